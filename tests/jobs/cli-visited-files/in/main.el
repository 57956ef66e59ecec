;;; -*- lexical-binding: t -*-
(when (member "-scriptload" command-line-args)
  (princ (format "%S\n" (nthcdr 3 command-line-args)))
  (kill-emacs))
