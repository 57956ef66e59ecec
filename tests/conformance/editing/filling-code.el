;;; filling-code.el --- filling and commenting in the bundled language modes  -*- lexical-binding: t -*-

(defun after-command (mode text command)
  "Return TEXT after calling COMMAND at its bar, in MODE and 30 columns."
  (with-temp-buffer
    (insert text)
    (funcall mode)
    (setq fill-column 30 indent-tabs-mode nil)
    (goto-char (point-min))
    (search-forward "|")
    (delete-char -1)
    (funcall command)
    (substring-no-properties (buffer-string))))

(defun filled (modes &rest texts)
  "Return each of TEXTS as `fill-paragraph' leaves it in each of MODES."
  (mapcan (lambda (mode) (mapcar (lambda (text) (after-command mode text #'fill-paragraph)) texts)) modes))

(defconst c-family '(c-mode c++-mode java-mode js-mode))

(probe block-of-one-line
  (filled c-family "/* one |two three four five six seven */\nx;\n" "/* one |two three four five six */\n"
          "x = 1; /* one |two three four five six seven */ y;\n" "/** one |two three four five six seven */\n"))
(probe block-with-an-example
  (filled c-family "  /* one |two three\n   * four five six seven eight nine ten\n   */\n"
          "  /* one |two three\n     four five six seven eight nine ten.  */\n"
          "/*\n * one |two three\n * four five six seven eight\n *\n * next\n * one\n */\n"
          "/*|\n   one two three four five six seven\n*/\n"))
(probe tags (filled c-family "/**\n * one |two\n * @param a three\n */\n"))
(probe line-comments (filled c-family "x; // note\n// one |two three four five six seven\n// eight\ny;\n"))
(probe code-stays (filled (cons 'python-mode c-family) "a;\nb|;\nc;\n"))
(probe region-of-line-comments
  (mapcar (lambda (mode)
            (after-command mode "|  // one two three four five six seven\n" (lambda () (fill-region 1 (point-max)))))
          c-family))

(probe docstrings
  (filled '(python-mode)
          "def f():\n    \"\"\"One |two three four five six seven eight.\"\"\"\n    x\n"
          "def f():\n    \"\"\"\n    One |two.\n    \"\"\"\n    x\n"
          "def f():\n    \"\"\"Sum.\n\n    One |two three four five six seven.\n\n    Last\n    one.\"\"\"\n"
          "x = 1 # one |two three four five six seven\ny\n"))

(probe justify-t-asks-the-text
  (after-command #'text-mode "|one two three four five sixteen seven\n" (lambda () (fill-region 1 (point-max) t))))
(probe unsqueezed-sentence
  (after-command #'text-mode "|why?\nend.\nno\n"
                 (lambda () (let ((sentence-end-double-space nil)) (fill-region 1 (point-max) nil t)))))

(probe box-leaves-room-for-tabs (after-command #'sh-mode "|\ta\tb\n\tc\n" (lambda () (comment-box 1 (point-max) 1))))
(probe thick-box (after-command #'css-mode "|a\nb\n" (lambda () (comment-box 1 (point-max) 2))))
(probe triple-at-the-margin
  (after-command #'emacs-lisp-mode "|  (a)\n"
                 (lambda () (let ((comment-style 'indent-or-triple)) (comment-region 1 (point-max))))))
(probe hyphens-in-xml
  (after-command #'nxml-mode "|<!-- a --- b -\\- c -->\n" (lambda () (comment-region 1 (point-max)))))
