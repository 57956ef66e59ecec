;;; typing.el --- the commands behind ordinary keys: characters, newlines and deletion  -*- lexical-binding: t -*-

(defvar-local overwrite-mode nil "Nil, `overwrite-mode-textual' or `overwrite-mode-binary'.")
(defvar post-self-insert-hook '(electric-indent-post-self-insert-function)
  "Hook run after `self-insert-command' has inserted a character.")
(defvar delete-active-region t "Non-nil has deleting a character take an active region; `kill' kills it.")
(defvar auto-fill-chars
  (let ((table (make-char-table 'auto-fill-chars)))
    (dolist (chars '(?\s ?\n (#x3041 . #x30ff) (#x3400 . #x4db5) (#x4e00 . #x9fbb) (#xf900 . #xfaff) (#xff00 . #xff9f)))
      (set-char-table-range table chars t))
    table)
  "Char-table of the characters that run `auto-fill-function' when typed.")

(defun overwrite-mode (&optional arg)
  "Have typed characters replace those at point, unless ARG is below 1."
  (interactive '(toggle))
  (minor-mode--switch 'overwrite-mode 'overwrite-mode arg 'overwrite-mode-textual))

(defun binary-overwrite-mode (&optional arg)
  "Have typed characters replace any at point, newlines too, unless ARG is below 1."
  (interactive '(toggle))
  (minor-mode--switch 'binary-overwrite-mode 'overwrite-mode arg 'overwrite-mode-binary))

(defun typing--make-room (char count)
  "Delete what COUNT copies of CHAR overwrite, and return how many spaces keep the rest in place."
  (let ((origin (point)))
    (cond ((eq overwrite-mode 'overwrite-mode-binary)
           (delete-region origin (min (point-max) (+ origin count)))
           0)
          ((or (eq char ?\n) (eolp)) 0)
          (t (let* ((target (+ (current-column) (* count (char-width char))))
                    (excess (max 0 (- (move-to-column target) target))))
               (when (and (> excess 0) (eq (char-before) ?\t))
                 (backward-char)
                 (setq excess 0))
               (delete-region origin (point))
               excess)))))

(defun typing--insert (char count)
  "Insert COUNT copies of CHAR, with the overwriting, abbrevs and filling that typing involves."
  (when (and (bound-and-true-p abbrev-mode) (not (bobp))
             (not (eq (char-syntax char) ?w)) (eq (char-syntax (char-before)) ?w))
    (expand-abbrev))
  (let ((padding (if overwrite-mode (typing--make-room char count) 0)))
    (insert-char char count t)
    (save-excursion (insert-char ?\s padding t)))
  (when (and auto-fill-function (aref auto-fill-chars char))
    (when (eq char ?\n) (backward-char))
    (unless (and comment-start comment-auto-fill-only-comments (not (nth 4 (syntax-ppss))))
      (funcall auto-fill-function))
    (when (and (eq char ?\n) (not (eobp))) (forward-char))))

(defun self-insert-command (n &optional c)
  "Insert N copies of the character C, or of the last key, as if typed."
  (interactive (list (prefix-numeric-value current-prefix-arg) last-command-event))
  (unless (fixnump n) (signal 'wrong-type-argument (list 'fixnump n)))
  (when (< n 0) (error "Negative repetition argument %d" n))
  (if c (setq last-command-event c) (setq c last-command-event))
  (when (< n 2) (undo-auto-amalgamate))
  (when (and (characterp c) (> n 0))
    (typing--insert c n)
    (run-hooks 'post-self-insert-hook))
  nil)

(defun quoted-insert (arg)
  "Read a character, and insert it ARG times as it is."
  (interactive "*p")
  (insert-char (read-quoted-char) arg t))

(defun set-hard-newline-properties (from to)
  "Mark the newlines from FROM to TO as ones that filling keeps."
  (let ((nonsticky (get-text-property from 'rear-nonsticky)))
    (put-text-property from to 'hard t)
    (when (and (listp nonsticky) (not (memq 'hard nonsticky)))
      (put-text-property from to 'rear-nonsticky (cons 'hard nonsticky)))))

(defun use-hard-newlines (&optional arg insert)
  "Let only hard newlines end paragraphs, unless ARG is below 1.
Unless INSERT is `never', the newlines that now end paragraphs become hard, if none is yet."
  (interactive '(toggle))
  (when (and (setq use-hard-newlines (minor-mode--wanted arg use-hard-newlines))
             (not (eq insert 'never)) (not (text-property-any (point-min) (point-max) 'hard t)))
    (save-excursion
      (goto-char (point-min))
      (while (search-forward "\n" nil t)
        (when (or (looking-at-p paragraph-start) (looking-at-p paragraph-separate)
                  (save-excursion (forward-line -1) (looking-at-p paragraph-separate)))
          (set-hard-newline-properties (1- (point)) (point))))))
  use-hard-newlines)

(defun newline (&optional arg interactive)
  "Insert ARG newlines, or one, and move to the margin.  INTERACTIVE runs `post-self-insert-hook'."
  (interactive "*P\np")
  (barf-if-buffer-read-only)
  (let ((count (prefix-numeric-value arg))
        (after-page-break (and (bolp) (looking-at-p page-delimiter)))
        (origin (point))
        (last-command-event ?\n))
    (when (< count 0) (error "Repetition argument has to be non-negative"))
    (when (> count 0)
      (let ((auto-fill-function (and (not arg) auto-fill-function))) (typing--insert ?\n count))
      (when use-hard-newlines (set-hard-newline-properties (- (point) count) (point)))
      (when (> (current-left-margin) 0)
        (save-excursion
          (goto-char origin)
          (forward-line 0)
          (when (looking-at "[ \t]+$") (delete-region (point) (match-end 0))))
        (unless after-page-break (move-to-left-margin nil t)))
      (when interactive (run-hooks 'post-self-insert-hook))))
  nil)

(defun open-line (n)
  "Insert N newlines after point.  At the start of a line, the new lines get the margin and fill prefix."
  (interactive "*p")
  (let ((at-start (bolp)) (origin (point)) (abbrev-mode nil))
    (newline n)
    (goto-char origin)
    (when at-start
      (save-excursion
        (dotimes (_ n)
          (when (> (current-left-margin) 0) (indent-to (current-left-margin)))
          (when fill-prefix (insert-and-inherit fill-prefix))
          (forward-line 1))))
    (end-of-line)))

(defun split-line (&optional arg)
  "Move the rest of the line down, to the same column.
The new line repeats `fill-prefix', or ARG if that is a string; any other ARG means no prefix."
  (interactive "*P")
  (skip-chars-forward " \t")
  (let* ((column (current-column))
         (prefix (if arg (and (stringp arg) arg) fill-prefix))
         (repeated (and prefix (string-prefix-p prefix (buffer-substring (pos-bol) (pos-eol))))))
    (save-excursion
      (newline 1)
      (when repeated (insert-and-inherit prefix))
      (indent-to column 0))
    (point)))

(defun default-indent-new-line (&optional soft force)
  "Break the line at point and indent, continuing any comment.  SOFT asks for a soft newline.
FORCE breaks it even outside comments, where `comment-auto-fill-only-comments' would not."
  (interactive (list nil t))
  (if comment-start
      (let ((comment-auto-fill-only-comments (and (not force) comment-auto-fill-only-comments)))
        (funcall comment-line-break-function soft))
    (delete-horizontal-space)
    (if soft (insert-and-inherit ?\n) (newline 1))
    (if fill-prefix
        (progn (indent-to-left-margin) (insert-and-inherit fill-prefix))
      (indent--in-passing))))

(defalias 'backward-delete-char #'delete-backward-char)

(defun delete-backward-char (n &optional killflag)
  "Delete N characters before point, or an active region.  KILLFLAG kills them."
  (interactive "p\nP")
  (unless (integerp n) (signal 'wrong-type-argument (list 'integerp n)))
  (cond ((and (= n 1) delete-active-region (use-region-p))
         (delete-active-region (eq delete-active-region 'kill)))
        ((and overwrite-mode (> n 0) (not (eolp)) (not (memq (char-before) '(?\t ?\n))))
         (let ((column (current-column)))
           (delete-char (- n) killflag)
           (save-excursion (insert-char ?\s (- column (current-column))))))
        (t (delete-char (- n) killflag))))

(defun delete-forward-char (n &optional killflag)
  "Delete N characters after point, or an active region.  KILLFLAG kills them."
  (interactive "p\nP")
  (unless (integerp n) (signal 'wrong-type-argument (list 'integerp n)))
  (if (and (= n 1) delete-active-region (use-region-p))
      (delete-active-region (eq delete-active-region 'kill))
    (delete-char n killflag)))

(defun delete-active-region (&optional killp)
  "Delete the region, or kill it if KILLP.  Return t."
  (funcall (if killp #'kill-region #'delete-region) (region-beginning) (region-end))
  t)

(provide 'typing)
