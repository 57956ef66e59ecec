;;; lone-marks.el --- lines that hold only a comment or a prefix  -*- lexical-binding: t -*-

(load (expand-file-name "../in-mode.el" (file-name-directory load-file-name)) nil t)

(probe lisp-indent-line-1
  (mapcar (lambda (s) (eval `(in emacs-lisp ,s (lisp-indent-line)))) '("|; one" "  |  ; one" ";one|" "; o|ne" "|;one" ";| one" "|;   one" "|;")))

(probe fill-individual-1
  (val text "> quoted text that is l|ong\n> and goes on.\n>\n> > deeper quote here\n> > more\nReply text.\n" (setq fill-column 70) (fill-individual-paragraphs 38 75) (list (mark t) (car kill-ring))))
