;;; electric.el --- indenting and breaking lines as characters are typed  -*- lexical-binding: t -*-

(defvar electric-indent-mode t "Non-nil reindents the line when one of `electric-indent-chars' is typed.")
(defvar electric-indent-chars '(?\n) "The characters that reindent when typed.")
(defvar electric-indent-functions nil "Hook whose functions get a typed character, and return t to reindent.")
(defvar-local electric-indent-inhibit nil "Non-nil keeps typing from reindenting existing lines.")
(defvar electric-indent-functions-without-reindent
  '(indent-relative indent-to-left-margin indent-relative-first-indent-point indent-relative-maybe
    py-indent-line coffee-indent-line org-indent-line yaml-indent-line haskell-indentation-indent-line
    haskell-indent-cycle haskell-simple-indent)
  "Values of `indent-line-function' under which typing a newline leaves the line before it alone.")
(defvar electric-layout-rules nil
  "Where typed characters get newlines: a list of (CHAR . WHERE), and of functions from a character to WHERE.
WHERE is `before', `after', `around', `after-stay', a list of those, or a function that returns one.")

(defun electric-indent-mode (&optional arg)
  "Reindent as certain characters are typed, unless ARG is below 1."
  (interactive '(toggle))
  (setq-default electric-indent-mode (minor-mode--wanted arg electric-indent-mode)))

(defun electric-indent-local-mode (&optional arg)
  "Like the function `electric-indent-mode' with ARG, in this buffer only."
  (interactive '(toggle))
  (minor-mode--switch 'electric-indent-local-mode 'electric-indent-mode arg))

(defun electric-indent-post-self-insert-function ()
  "Reindent if the character just typed calls for it."
  (let* ((char last-command-event)
         (verdict (and electric-indent-mode (eq char (char-before))
                       (or (run-hook-with-args-until-success 'electric-indent-functions char)
                           (memq char electric-indent-chars))))
         (reindent (not (or electric-indent-inhibit
                            (memq indent-line-function electric-indent-functions-without-reindent)))))
    (cond ((memq verdict '(nil no-indent)))
          ((eq char ?\n)
           (save-excursion
             (backward-char)
             (when reindent (save-excursion (ignore-errors (indent-according-to-mode))))
             (end-of-line)
             (delete-horizontal-space t))
           (ignore-errors (indent-according-to-mode)))
          ((not electric-indent-inhibit) (ignore-errors (indent-according-to-mode))))))

(defun electric-newline-and-maybe-indent ()
  "Start a new line, and indent it unless `electric-indent-mode' is on."
  (interactive "*")
  (if electric-indent-mode (electric-indent-just-newline nil) (newline-and-indent)))

(defun electric-indent-just-newline (arg)
  "Insert ARG newlines, and indent nothing."
  (interactive "*P")
  (let ((electric-indent-mode nil)) (newline arg t)))

(defun electric--layout-rule (char)
  "Return the list of places where `electric-layout-rules' wants newlines for CHAR."
  (let ((where (seq-some (lambda (rule)
                           (if (functionp rule) (save-excursion (funcall rule char)) (and (eq (car rule) char) (cdr rule))))
                         electric-layout-rules)))
    (ensure-list (if (functionp where) (save-excursion (funcall where)) where))))

(defun electric--break-line ()
  "Type a newline, unless point is already at the start of a line's text."
  (unless (save-excursion (skip-chars-backward " \t") (bolp))
    (let ((electric-layout-mode nil) (electric-pair-mode nil)) (newline 1 t))))

(defun electric-layout-post-self-insert-function ()
  "Put newlines around the character just typed, as `electric-layout-rules' says."
  (when (and electric-layout-mode (eq last-command-event (char-before)) (not (nth 8 (syntax-ppss))))
    (dolist (where (electric--layout-rule last-command-event))
      (when (memq where '(before around)) (save-excursion (backward-char) (electric--break-line)))
      (when (memq where '(after around)) (electric--break-line))
      (when (eq where 'after-stay) (save-excursion (newline 1) (when electric-indent-mode (indent-according-to-mode)))))))

(define-minor-mode electric-layout-mode
  "Insert newlines around certain typed characters."
  :global t
  (add-hook 'post-self-insert-hook #'electric-layout-post-self-insert-function -20))

(defun electric-layout-local-mode (&optional arg)
  "Like the function `electric-layout-mode' with ARG, in this buffer only."
  (interactive '(toggle))
  (add-hook 'post-self-insert-hook #'electric-layout-post-self-insert-function -20)
  (minor-mode--switch 'electric-layout-local-mode 'electric-layout-mode arg))

(provide 'electric)
