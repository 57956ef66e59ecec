;;; commands.el --- commands that indent, and the choice of a C style  -*- lexical-binding: t -*-

(defun in-each-mode (action)
  "Return point and the text after calling ACTION in the middle of a sample of each language."
  (mapcar (pcase-lambda (`(,mode ,before ,after))
            (with-temp-buffer
              (insert before)
              (save-excursion (insert after))
              (funcall mode)
              (funcall action)
              (widen)
              (list (point) (buffer-substring-no-properties (point-min) (point-max)))))
          '((c-mode "int f()\n{\nif (a) {\nx;" "\n}\n}\n")
            (js-mode "function f() {\nif (a) {\nx;" "\n}\n}\n")
            (css-mode "@media x {\na {\nb: c;" "\n}\n}\n")
            (sh-mode "f() {\nif a; then\nx" "\nfi\n}\n")
            (python-mode "def f():\n  if a:\n    x" "\n  y\n")
            (nxml-mode "<a>\n<b>\n<c/>" "\n</b>\n</a>\n")
            (mhtml-mode "<div>\n<b>\n<br>" "\n</b>\n</div>\n"))))

(probe new-line (in-each-mode (lambda () (newline-and-indent) (insert "z"))))
(probe typed-new-line (in-each-mode (lambda () (newline 1 t))))
(probe tab (in-each-mode #'indent-for-tab-command))
(probe part (in-each-mode (lambda () (indent-region (1- (point)) (+ (point) 2)))))
(probe comment (in-each-mode (lambda () (insert "\n") (comment-dwim nil))))

(defun indent-c ()
  "Indent a sample of C, and return it with the settings."
  (goto-char (point-max))
  (insert "int f()\n{\nif (a)\n{\nswitch (x) {\ncase 1:\nx;\n}\n}\n}\n")
  (indent-region (point-min) (point-max))
  (list c-basic-offset c-indentation-style (buffer-substring-no-properties (point-min) (point-max))))

(defvar c-default-style)
(probe default-style (let ((c-default-style "bsd")) (c-mode) (indent-c)))
(probe added-style
  (c-add-style "mine" '("k&r" (c-basic-offset . 6) (indent-tabs-mode . nil) (c-offsets-alist (case-label . *))))
  (let ((c-default-style '((c-mode . "mine")))) (c-mode) (indent-c)))
(probe file-style
  (insert "/* -*- c-file-style: \"stroustrup\"; c-basic-offset: 1 -*- */\n")
  (c-mode)
  (hack-local-variables)
  (indent-c))

(probe indenting-after-widening
  (insert "if (a) {\nb;\nc;\n}\n")
  (js-mode)
  (save-restriction (narrow-to-region 10 15) (goto-char 10) (js-indent-line))
  (forward-line)
  (js-indent-line)
  (substring-no-properties (buffer-string)))

(probe python-fills-no-open-string
  (insert "x = '''abc def")
  (python-mode)
  (goto-char 9)
  (fill-paragraph)
  (substring-no-properties (buffer-string)))

(probe python-shifts-from-mid-line
  (python-mode)
  (mapcan (lambda (shift)
            (mapcar (lambda (bounds)
                      (erase-buffer)
                      (insert "    a\n    b\n    c\n")
                      (apply shift bounds)
                      (substring-no-properties (buffer-string)))
                    '((3 13) (6 9) (1 8) (7 7))))
          '(python-indent-shift-left python-indent-shift-right)))
