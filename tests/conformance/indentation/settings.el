;;; settings.el --- the less common settings of indentation  -*- lexical-binding: t -*-

(defun settings-indent (mode text &rest settings)
  "Return TEXT indented in MODE with the local SETTINGS, variables and values in turn."
  (erase-buffer)
  (funcall mode)
  (insert text)
  (setq indent-tabs-mode nil)
  (while settings (set (make-local-variable (pop settings)) (pop settings)))
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))

(defconst settings-brackets "f(\na,\nb +\nc\n);\nx = [\n1,\n[2,\n3]\n];\nif (a) {\nb;\nswitch (c) {\ncase 1:\nd;\n}\n}\n")

(probe js-paren-offset (settings-indent #'js-mode settings-brackets 'js-paren-indent-offset 1))
(probe js-square-offset (settings-indent #'js-mode settings-brackets 'js-square-indent-offset 2))
(probe js-curly-offset (settings-indent #'js-mode settings-brackets 'js-curly-indent-offset -1))

(defconst settings-declarations
  "var a = {\nb: 1\n};\nvar c = [\n1\n],\nd = {\ne: 2\n};\nconst f = function () {\ng();\n},\nh = 1;\nlet i = j(\nk\n), l;\n{\nlet m = {\nn: [\n1\n]\n}\n, o;\n}\n")

(probe js-first-init-never (settings-indent #'js-mode settings-declarations))
(probe js-first-init-always (settings-indent #'js-mode settings-declarations 'js-indent-first-init t))
(probe js-first-init-dynamic (settings-indent #'js-mode settings-declarations 'js-indent-first-init 'dynamic))

(defconst settings-later-values
  "var a = 1, b = {\nc\n};\nvar\nd = {\ne\n},\nf;\nvar j = k(function () {\nl\n}), m;\nvar n = {\no\n}.p, q;\nvar r = function (a,\nb) {\nc\n}, d;\n")

(probe js-later-values-always (settings-indent #'js-mode settings-later-values 'js-indent-first-init t))
(probe js-later-values-dynamic (settings-indent #'js-mode settings-later-values 'js-indent-first-init 'dynamic))

(probe html-passes-settings-on
  (settings-indent #'mhtml-mode "<script>\nswitch (a) {\ncase 1:\nb;\n}\n</script>\n" 'js-switch-indent-offset 2))

(defconst settings-conditions
  "if (a and\nb):\n    c\nwhile (a and\nb):\n    c\nif (a and\n       b and\nc):\n    d\nfor(a,\nb) in c:\n    d\nif x(a,\nb):\n    c\nab (c,\nd)\nif (a(b,\nc)):\n    d\n")

(probe python-block-paren (settings-indent #'python-mode settings-conditions))
(probe python-block-paren-deeper (settings-indent #'python-mode settings-conditions 'python-indent-block-paren-deeper t))

(defconst settings-continuations
  "grep -e a \\\nb \\\nc\nif true; then\nx=1 cmd a |\nsort \\\n-r\na b && \\\nc d \\\ne\nfoo \\\n| bar\nfi\nfor a in b \\\nc; do\nd\ndone\nif a b \\\nc; then\nd\nfi\n")

(probe sh-continuation-default (settings-indent #'sh-mode settings-continuations))
(probe sh-continuation-always (settings-indent #'sh-mode settings-continuations 'sh-indent-after-continuation 'always))
(probe sh-continuation-always-operators
  (settings-indent #'sh-mode "a \\\n&& b c \\\n| e\na b |\nc d \\\ne \\\nf\ncase a in\nb|\\\nc) d e \\\nf;;\nesac\nx && y && \\\nz && \\\nw\nv\n"
                   'sh-indent-after-continuation 'always))
(probe sh-continuation-off (settings-indent #'sh-mode settings-continuations 'sh-indent-after-continuation nil))

(probe c-file-offsets
  (insert "/* -*- c-file-style: \"linux\"; c-file-offsets: ((case-label . 2) (label . 1)) -*- */\nf()\n{\nswitch (a) {\ncase 1:\nb;\n}\nout:\nc;\n}\n")
  (c-mode)
  (let ((enable-local-variables :all)) (hack-local-variables))
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))

(probe c-label-minimum
  (settings-indent #'c-mode "f()\n{\nout:\nc;\n}\n" 'c-label-minimum-indentation 0))
