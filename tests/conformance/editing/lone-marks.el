;;; lone-marks.el --- lines that hold only a comment or a prefix  -*- lexical-binding: t -*-

(defmacro in (mode text &rest body)
  "Run BODY in MODE on TEXT, where | is point and ¶ an active mark.  Return the text after, or the error."
  `(with-temp-buffer
     (let ((inhibit-message t) kill-ring kill-ring-yank-pointer last-command this-command)
       (,(intern (format "%s-mode" mode)))
       (save-excursion (insert ,text))
       (when (search-forward "¶" nil t)
         (delete-char -1) (set-mark (point)) (setq-local transient-mark-mode t) (goto-char 1))
       (when (search-forward "|" nil t) (delete-char -1))
       (condition-case err
           (progn ,@body (concat (buffer-substring-no-properties (point-min) (point)) "|"
                                 (buffer-substring-no-properties (point) (point-max))))
         (error err)))))

(defmacro val (mode text &rest body)
  "Like `in' with MODE, TEXT and BODY, but return the value of BODY too."
  `(let* (value (text (in ,mode ,text (setq value (progn ,@body))))) (list value text)))

(probe lisp-indent-line-1
  (mapcar (lambda (s) (eval `(in emacs-lisp ,s (lisp-indent-line)))) '("|; one" "  |  ; one" ";one|" "; o|ne" "|;one" ";| one" "|;   one" "|;")))

(probe fill-individual-1
  (val text "> quoted text that is l|ong\n> and goes on.\n>\n> > deeper quote here\n> > more\nReply text.\n" (setq fill-column 70) (fill-individual-paragraphs 38 75) (list (mark t) (car kill-ring))))
