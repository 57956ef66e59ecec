;;; elec-pair.el --- inserting closing delimiters as opening ones are typed  -*- lexical-binding: t -*-

(defun elec-pair--setting (value &rest args)
  "Return VALUE, or its result for ARGS if it is a function."
  (if (functionp value)
      ;; The function may delete and restore the typed character, which would displace a marker.
      (let ((origin (point))) (prog1 (apply value args) (goto-char origin)))
    value))

(defun electric-pair-syntax-info (char)
  "Return (CLASS PARTNER UNCONDITIONAL LITERAL) if the typed CHAR is a delimiter.
UNCONDITIONAL says that an alist names it, and LITERAL is the start of a string or comment around it."
  (let* ((literal (nth 8 (save-excursion (syntax-ppss (max (point-min) (1- (point)))))))
         (pairs (if literal electric-pair-text-pairs electric-pair-pairs))
         (class (char-syntax char)))
    (cond ((memq class '(?\( ?\) ?\" ?$)) (list class (or (matching-paren char) char) nil literal))
          ((assq char pairs) (list (if (eq (cdr (assq char pairs)) char) ?\" ?\() (cdr (assq char pairs)) t literal))
          ((rassq char pairs) (list ?\) (car (rassq char pairs)) t literal)))))

;;;; Balance

(defun elec-pair--unmatched (direction)
  "Return the nearest bracket around point, in DIRECTION, that has no partner; nil if all have one."
  (save-excursion
    (let ((state (syntax-ppss)))
      (save-restriction
        (when (nth 8 state) (narrow-to-region (1+ (nth 8 state)) (lisp--end-of-literal state)))
        (catch 'found
          (while-let ((edge (ignore-error scan-error (scan-lists (point) direction 1))))
            (let ((bracket (if (> direction 0) (char-before edge) (char-after edge)))
                  (other (ignore-error scan-error (scan-lists edge (- direction) 0))))
              (unless (and other (eq (matching-paren bracket) (if (> direction 0) (char-after other) (char-before other))))
                (throw 'found bracket))
              (goto-char edge))))))))

(defun elec-pair--before-typing (function)
  "Return the result of FUNCTION on the text as it was without the character before point."
  (let ((typed (delete-and-extract-region (1- (point)) (point))))
    (unwind-protect (save-excursion (funcall function))
      (insert-and-inherit typed))))

(defun elec-pair--open-string-p (quote)
  "Say whether the text ends inside a string that QUOTE opened."
  (eq quote (nth 3 (syntax-ppss (point-max)))))

(defun electric-pair-inhibit-if-helps-balance (char)
  "Say whether the opener CHAR, just typed, is the missing partner of a later delimiter."
  (pcase (electric-pair-syntax-info char)
    (`(?\( ,partner . ,_) (elec-pair--before-typing (lambda () (eq (elec-pair--unmatched 1) partner))))
    (`(?\" . ,_) (elec-pair--before-typing (lambda () (elec-pair--open-string-p char))))))

(defun elec-pair--in-quotes-p (quote)
  "Say whether point is in a string that QUOTE opened, or after an odd number of them in a comment."
  (let ((state (syntax-ppss)))
    (if (nth 4 state)
        (= 1 (% (how-many (regexp-quote (string quote)) (nth 8 state) (point)) 2))
      (eq quote (nth 3 state)))))

(defun electric-pair-skip-if-helps-balance (char)
  "Say whether the closer CHAR, just typed, would have no partner."
  (pcase (electric-pair-syntax-info char)
    (`(?\) ,partner . ,_)
     (elec-pair--before-typing (lambda ()
                                 (and (memq (char-after (or (nth 1 (syntax-ppss)) 0)) (list nil partner))
                                      (not (eq (elec-pair--unmatched -1) partner))))))
    (`(?\" . ,_) (elec-pair--before-typing (lambda () (elec-pair--in-quotes-p char))))))

(defun electric-pair-conservative-inhibit (char)
  "Say whether the opener CHAR, just typed, is next to a word or to another like it."
  (or (eq char (char-after))
      (eq char (char-before (1- (point))))
      (eq (char-syntax (following-char)) ?w)))

(defun electric-pair-default-inhibit (char)
  "Say whether to leave the opener CHAR unpaired, as `electric-pair-preserve-balance' has it."
  (if electric-pair-preserve-balance (electric-pair-inhibit-if-helps-balance char) (electric-pair-conservative-inhibit char)))

(defun electric-pair-default-skip-self (char)
  "Say whether the closer CHAR steps over an equal one, as `electric-pair-preserve-balance' has it."
  (or (not electric-pair-preserve-balance) (electric-pair-skip-if-helps-balance char)))

;;;; Typing

(defun elec-pair--skip (char class unconditional)
  "Step over the next delimiter in place of CHAR, just typed, if that is called for; say whether it was.
CLASS and UNCONDITIONAL are as in `electric-pair-syntax-info'."
  (let* ((blanks (and (not (and (eq class ?\") (nth 3 (syntax-ppss)) electric-pair-preserve-balance))
                      (elec-pair--setting electric-pair-skip-whitespace)))
         (target (save-excursion
                   (when blanks (skip-chars-forward (concat electric-pair-skip-whitespace-chars)))
                   (and (eq (char-after) char) (point)))))
    (when (and target (or unconditional (elec-pair--setting electric-pair-skip-self char)))
      (let ((typed (point)))
        (goto-char (1+ target))
        (delete-region (1- typed) (if (eq blanks 'chomp) target typed))
        t))))

(defun elec-pair--wrap-region (char class partner)
  "Put CHAR, just typed, of CLASS, and its PARTNER around the region."
  (let ((ahead (>= (mark) (point))) (opens (not (eq class ?\)))))
    (cond ((or (eq class ?\") (eq ahead opens))
           (save-excursion (goto-char (mark)) (insert partner)))
          (t (delete-char -1)
             (insert partner)
             (goto-char (mark))
             (insert char)))))

(defun elec-pair--between-pair-p (before after)
  "Say whether the characters BEFORE and AFTER are a pair of brackets."
  (and before after (eq (char-syntax before) ?\() (eq (matching-paren before) after)))

(defun electric-pair-post-self-insert-function ()
  "Pair or skip the delimiter that was just typed."
  (let ((char last-command-event))
    (when (and electric-pair-mode (eq char (char-before)))
      (pcase (electric-pair-syntax-info char)
        ('nil (when (and (eq char ?\n) (elec-pair--between-pair-p (char-before (1- (point))) (char-after))
                         (elec-pair--setting electric-pair-open-newline-between-pairs))
                (save-excursion (newline 1 t))))
        ((and `(,class ,partner . ,_) (guard (use-region-p))) (elec-pair--wrap-region char class partner))
        (`(,class ,partner ,unconditional ,_)
         (cond ((nth 5 (save-excursion (syntax-ppss (1- (point))))))
               ((and (not (eq class ?\()) (elec-pair--skip char class unconditional)))
               ((or (eq class ?\)) overwrite-mode))
               ((or unconditional (not (elec-pair--setting electric-pair-inhibit-predicate char)))
                (save-excursion (insert partner)))))))))

(defun electric-pair-delete-pair (arg &optional killp)
  "Delete ARG characters on each side of point.  KILLP kills them."
  (interactive "*p\nP")
  (delete-char arg)
  (backward-delete-char-untabify arg killp))

(defun elec-pair--in-empty-pair (command)
  "Return COMMAND if point is between the halves of a pair that DEL should delete whole."
  (and (not (bobp)) (elec-pair--setting electric-pair-delete-adjacent-pairs)
       (pcase (electric-pair-syntax-info (char-before))
         (`(,(or ?\( ?\" ?$) ,partner . ,_) (and (eq partner (char-after)) command)))))

(defvar electric-pair-mode-map
  (define-keymap "DEL" '(menu-item "" electric-pair-delete-pair :filter elec-pair--in-empty-pair))
  "The keys of `electric-pair-mode'.")

(define-minor-mode electric-pair-mode
  "Insert the closing delimiter when an opening one is typed."
  :global t
  (add-hook 'post-self-insert-hook #'electric-pair-post-self-insert-function -10))

(defun electric-pair-local-mode (&optional arg)
  "Like the function `electric-pair-mode' with ARG, in this buffer only."
  (interactive '(toggle))
  (add-hook 'post-self-insert-hook #'electric-pair-post-self-insert-function -10)
  (minor-mode--switch 'electric-pair-local-mode 'electric-pair-mode arg))

(provide 'elec-pair)
