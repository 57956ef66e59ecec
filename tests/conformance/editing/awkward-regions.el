;;; awkward-regions.el --- regions that start in strings or end in prefixes  -*- lexical-binding: t -*-

(load (expand-file-name "../in-mode.el" (file-name-directory load-file-name)) nil t)

(probe uncomment-region-1
  (in emacs-lisp ";; \"a\n;; b\n(c) ; d\n" (uncomment-region 1 (point-max))))

(probe uncomment-region-2
  (in emacs-lisp ";; \"a\nb\"\n(c) ; d\n" (uncomment-region 1 (point-max))))

(probe uncomment-region-3
  (in emacs-lisp ";; \"a\nb\"\n(c) ; d\n\"e\" ; f\n" (uncomment-region 1 (point-max))))

(probe uncomment-region-4
  (in emacs-lisp "\"a\nb\"\n(c) ; d\n" (uncomment-region 4 (point-max))))

(probe uncomment-region-5
  (in emacs-lisp "\"a\n;; b\"\n(c) ; d\n" (uncomment-region 4 (point-max))))

(probe uncomment-region-6
  (in emacs-lisp "\"a\n;; b\n\"\n(c) ; d\n" (uncomment-region 4 9)))

(probe uncomment-region-7
  (in emacs-lisp ";; \"a\n;; b\"\n;; c\n" (uncomment-region 1 (point-max))))

(probe uncomment-region-8
  (in python "# s = '''a\n# b\n# '''\n# c\n" (uncomment-region 1 (point-max))))

(probe fill-region-as-paragraph-1
  (in text "> quoted text that is long\n> and goes on.\n>\n" (setq-local fill-column 24 fill-prefix "  " left-margin 2 default-justification 'right) (fill-region-as-paragraph 1 44)))

(probe do-auto-fill-1
  (in text "a |b" (setq-local default-justification 'right fill-column 10) (do-auto-fill)))
