;;; rare-arguments.el --- unusual arguments and states in the small libraries  -*- lexical-binding: t -*-

(mapc #'require '(ansi-color face-remap rect sgml-mode))

(probe lexical-binding-at-the-end-is-warned-of
  (insert "x\n;; Local " "Variables:\n;; lexical-binding: t\n;; End:\n")
  (hack-local-variables)
  (list file-local-variables-alist hack-local-variables--warned-lexical))

(probe safe-indentation-settings
  (mapc #'require '(js python))
  (mapcar (lambda (setting) (and (safe-local-variable-p (car setting) (cdr setting)) t))
          '((js-indent-first-init . dynamic) (js-paren-indent-offset . 1) (python-indent-def-block-scale . 1)
            (python-indent-def-block-scale . -1) (python-indent-guess-indent-offset) (python-indent-block-paren-deeper . t))))

(probe timer-time-is-a-place
  (let ((timer (timer-set-time (timer-create) 1 7)))
    (setf (timer--time timer) 5)
    (list (timer--time timer) (timer--repeat-delay timer))))

(probe remapping-to-one-face
  (setq-local face-remapping-alist (list (cons 'bold 'italic)))
  (face-remap-add-relative 'bold 'underline)
  face-remapping-alist)

(probe table-without-first-predicate (completion-table-with-predicate '("a" "b") nil t "" nil t))

(probe removing-from-invisibility-spec
  (mapcar (lambda (spec) (setq buffer-invisibility-spec spec) (remove-from-invisibility-spec t)) '(t nil (t a))))

(probe killing-a-read-only-rectangle
  (insert "ab\ncd")
  (setq buffer-read-only t)
  (let ((kill-read-only-ok t)) (list (kill-rectangle 1 5) killed-rectangle (buffer-string))))

(probe ansi-unknown-and-malformed-codes
  (mapcar (lambda (codes) (with-temp-buffer (ansi-color-apply (format "\e[1;2;5;6;31m\e[%smx" codes))))
          '("21" "22" "25" "26" "27" "8" "9" "20" "28" "53" "98" "108" "39" "38;5;300" "38;5" "38;7" "38;2;1;2"
            "38;2;300;2;2" "38;2;1;2;3;4" "48;5;9;3" "58;5;3")))

(probe ansi-filtering-keeps-no-colour
  (insert "\e[31ma")
  (ansi-color-filter-region 1 (point-max))
  (insert "b")
  (let ((ansi-color-apply-face-function #'ansi-color-apply-text-property-face)) (ansi-color-apply-on-region 2 3))
  (buffer-string))

(probe sgml-quoting
  (insert "<a b=\"c\" d='e'>&amp;")
  (sgml-quote 1 (point-max))
  (buffer-string))

(probe sgml-unquoting
  (insert "&#60;&#x3e;&#65;&#x3C;&lt &#60 &amp;lt;&nbsp;&ltx;&quot;&apos;")
  (sgml-quote 1 (point-max) t)
  (buffer-string))

(probe duplicate-lines-from-mid-line
  (mapcar (lambda (arguments)
            (erase-buffer)
            (insert "ab\ncd\nab\ncd\nb\n")
            (list (apply #'delete-duplicate-lines arguments) (buffer-string)))
          '((2 15) (3 11) (1 8) (2 15 t) (2 11 t) (1 10 t))))
