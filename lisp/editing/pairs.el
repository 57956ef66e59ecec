;;; pairs.el --- inserting, deleting and checking pairs of delimiters  -*- lexical-binding: t -*-

(defvar parens-require-spaces t
  "Whether `insert-pair' separates the pair from its neighbours by spaces.")
(defvar insert-pair-alist '((?\( ?\)) (?\[ ?\]) (?{ ?}) (?< ?>) (?\" ?\") (?' ?') (?` ?'))
  "The pairs of `insert-pair', each (OPEN CLOSE) or (KEY OPEN CLOSE).")
(defvar delete-pair-blink-delay 1
  "Accepted for compatibility: `delete-pair' never pauses.")

(defun pairs--pad (char bracket)
  "Insert a space if CHAR would run into a neighbour of the same class as BRACKET."
  (when (and parens-require-spaces char (memq (char-syntax char) (list ?w ?_ (char-syntax bracket))))
    (insert " ")))

(defun insert-pair (&optional arg open close)
  "Put OPEN and CLOSE around the region or the next ARG expressions, and leave point after OPEN."
  (interactive "P")
  (unless (and open close)
    (let ((pair (last (assq last-command-event insert-pair-alist) 2)))
      (setq open (car pair) close (cadr pair))))
  (cond ((not (and open close)) (insert last-command-event))
        ((and transient-mark-mode mark-active)
         (save-excursion (goto-char (region-end)) (insert close))
         (goto-char (region-beginning))
         (insert open))
        (t (let ((count (if arg (prefix-numeric-value arg) 0)))
             (cond ((> count 0) (skip-chars-forward " \t"))
                   ((< count 0) (forward-sexp count)))
             (pairs--pad (char-before) close)
             (insert open)
             (save-excursion
               (unless (= count 0) (forward-sexp (abs count)))
               (insert close)
               (pairs--pad (char-after) open))))))

(defun insert-parentheses (&optional arg)
  "Put parentheses around the region or the next ARG expressions."
  (interactive "P")
  (insert-pair arg ?\( ?\)))

(defun delete-pair (&optional arg)
  "Delete the delimiters around the next ARG expressions."
  (interactive "P")
  (setq arg (prefix-numeric-value arg))
  (save-excursion
    (if (< arg 0) (skip-chars-backward " \t") (skip-chars-forward " \t"))
    (let* ((other (save-excursion (forward-sexp arg) (point)))
           (start (min other (point)))
           (end (max other (point)))
           (pair (list (char-after start) (char-before end))))
      (unless (member pair (mapcar (lambda (entry) (last entry 2)) insert-pair-alist))
        (error (if (< arg 0) "Not after matching pair" "Not before matching pair")))
      (delete-region (1- end) end)
      (delete-region start (1+ start)))))

(defun move-past-close-and-reindent ()
  "Move past the next closing bracket, joined to the line before it, and start an indented line."
  (interactive)
  (up-list)
  (save-excursion
    (backward-char)
    (while (and (save-excursion (skip-chars-backward " \t") (and (bolp) (not (bobp))))
                (not (nth 4 (save-excursion (syntax-ppss (pos-eol 0))))))
      (delete-indentation)))
  (delete-horizontal-space t)
  (newline)
  (indent-according-to-mode))

(defun check-parens ()
  "Signal an error, with point at the fault, if brackets or quotes do not balance."
  (interactive)
  (condition-case failure
      (scan-sexps (point-min) (point-max))
    (scan-error (push-mark)
                (goto-char (nth 2 failure))
                (user-error "Unmatched bracket or quote"))))

(provide 'pairs)
