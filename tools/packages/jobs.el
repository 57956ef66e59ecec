;;; jobs.el --- use a package for its main job on real files, and print the results  -*- lexical-binding: t -*-

(require 'cl-lib)

(defvar jobs--all nil "Each job's (NAME DEBIAN-PACKAGES WILDCARD FUNCTION).")
(defconst jobs--lisp "usr/share/emacs/site-lisp/elpa-src/" "Where the packages' own sources are.")
(defconst jobs--most-files 8 "How many of the files that match its wildcard a job gets.")

(defmacro jobs-define (name needs wildcard &rest body)
  "Define the job NAME, which requires that feature and runs BODY on the text of each file of WILDCARD.
NEEDS are the Debian packages that it takes, besides the one named after it.
Where that has another name, NAME is (FEATURE DEBIAN-PACKAGE)."
  (declare (indent 3))
  (pcase-let ((`(,feature ,package) (if (consp name) name (list name (intern (format "elpa-%s" name))))))
    `(push (list ',feature ',(cons package needs) ,wildcard (lambda () ,@body)) jobs--all)))

(defun jobs-print (value)
  "Print VALUE on one line."
  (let ((print-escape-newlines t)) (princ (format "%S\n" value))))

(defun jobs-text ()
  "Print the text of the buffer."
  (princ (concat (buffer-substring-no-properties (point-min) (point-max)) "\n")))

(defun jobs-property (property)
  "Print the runs of PROPERTY on each line."
  (goto-char (point-min))
  (while (not (eobp))
    (jobs-print (cl-loop for start = (point) then end while (< start (pos-eol))
                         for end = (next-single-property-change start property nil (pos-eol))
                         for value = (get-text-property start property)
                         when value collect (cons (buffer-substring-no-properties start end) value)))
    (forward-line)))

(defun jobs-faces ()
  "Print the runs of faces on each line."
  (font-lock-ensure)
  (jobs-property 'face))

(defun jobs-keys (keys)
  "Type KEYS into the buffer."
  (switch-to-buffer (current-buffer))
  (execute-kbd-macro (kbd keys)))

(defun jobs-indent ()
  "Print the text as the major mode indents it."
  (indent-region (point-min) (point-max))
  (jobs-text))

(defun jobs-forms ()
  "Return the Lisp forms of the buffer."
  (read (concat "(" (buffer-string) "\n)")))

(defun jobs-words ()
  "Return the different words of the buffer."
  (delete-dups (split-string (buffer-string) "\\W+" t)))

(defun jobs-regexps ()
  "Return the strings in the buffer's Lisp code that look like regexps."
  (seq-filter (lambda (item) (and (stringp item) (string-match-p "\\`.*\\\\[(|].*\\'" item))) (flatten-tree (jobs-forms))))

(defmacro jobs-each (spec form)
  "Print the value or error of FORM for each item; SPEC is as in `dolist'."
  (declare (indent 1))
  `(dolist ,spec (jobs-print (condition-case failure ,form (error failure)))))

;;;; Major modes

(jobs-define apache-mode (apache2) "etc/apache2/*/*.conf" (apache-mode) (jobs-faces) (jobs-indent))
(jobs-define nginx-mode (nginx-common) "etc/nginx/*.conf" (nginx-mode) (jobs-faces) (jobs-indent))
(jobs-define cmake-mode (cmake-data) "usr/share/cmake-*/Modules/CheckC*.cmake" (cmake-mode) (jobs-faces) (jobs-indent))
(jobs-define systemd (nginx-common) "lib/systemd/system/*.service" (systemd-mode) (jobs-faces))
(jobs-define muttrc-mode (neomutt) "usr/share/doc/neomutt/samples/*.rc" (muttrc-mode) (jobs-faces))
(jobs-define pod-mode (perl-doc) "usr/share/perl/*/pod/perlb*.pod" (pod-mode) (jobs-faces))
(jobs-define tuareg (elpa-caml libocamlgraph-ocaml-dev) "usr/share/doc/libocamlgraph-ocaml-dev/examples/*.ml"
  (tuareg-mode) (jobs-faces) (jobs-indent))
(jobs-define caml (libocamlgraph-ocaml-dev) "usr/share/doc/libocamlgraph-ocaml-dev/examples/*.ml" (caml-mode) (jobs-indent))
(jobs-define sml-mode (ml-yacc) "usr/share/doc/ml-yacc/examples/*/*.sml" (sml-mode) (jobs-faces) (jobs-indent))
(jobs-define web-mode (sphinx-common) "usr/share/sphinx/themes/basic/*.html"
  (web-mode) (web-mode-set-engine "django") (jobs-indent))
(jobs-define js2-mode (sphinx-common) "usr/share/sphinx/search/non-minified-js/d*.js"
  (js2-mode) (js2-reparse)
  (js2-visit-ast js2-mode-ast
                 (lambda (node end) (or end (jobs-print (list (js2-node-short-name node) (js2-node-abs-pos node)))))))
(jobs-define csv-mode (distro-info-data) "usr/share/distro-info/*.csv"
  (csv-mode) (csv-sort-fields 2 (point-min) (point-max)) (csv-transpose (point-min) (point-max)) (jobs-text))

(jobs-define (debian-changelog-mode elpa-dpkg-dev-el) (elpa-debian-el) "usr/share/doc/elpa-dpkg-dev-el/changelog.gz"
  (debian-changelog-mode) (jobs-faces))
(jobs-define (debian-copyright elpa-dpkg-dev-el) (elpa-debian-el) "usr/share/doc/elpa-d*-el/copyright"
  (debian-copyright-mode) (jobs-faces))
(jobs-define gitconfig-mode (nginx-common) "lib/systemd/system/nginx.service" (gitconfig-mode) (jobs-faces) (jobs-indent))
(jobs-define gitignore-mode (git) "usr/share/git-core/templates/info/exclude" (gitignore-mode) (jobs-faces))
(jobs-define (gnuplot elpa-gnuplot-mode) (gnuplot-doc) "usr/share/doc/gnuplot/examples/c*.dem"
  (require 'gnuplot-context) (gnuplot-mode) (jobs-faces) (jobs-indent))
(jobs-define haskell-mode (libhugs-base-bundled) "usr/lib/hugs/packages/base/Data/[B-E]*.hs"
  (haskell-mode) (jobs-faces)
  (goto-char (point-min))
  (while (zerop (forward-line 7)) (jobs-print (ignore-errors (haskell-indentation-find-indentations)))))
(jobs-define inform-mode (inform6-library) "usr/share/inform6/library/[i-l]*.h" (inform-mode) (jobs-faces) (jobs-indent))
(jobs-define racket-mode (elpa-pos-tip) (concat jobs--lisp "racket-mode-*/racket/[a-e]*.rkt")
  (racket-mode) (jobs-faces) (jobs-indent))
(jobs-define (ess-r-mode elpa-ess) () (concat jobs--lisp "ess-*/etc/ESSR/R/[a-m]*.R")
  (ess-r-mode) (jobs-faces) (jobs-indent))
(jobs-define fountain-mode (perl-doc) "usr/share/perl/*/pod/perlstyle.pod" (fountain-mode)  (jobs-faces))
;; These two get JavaScript, for want of files in their own languages.
(jobs-define kotlin-mode (sphinx-common) "usr/share/sphinx/search/non-minified-js/d*.js"
  (kotlin-mode) (jobs-faces) (jobs-indent))
(jobs-define meson-mode (sphinx-common) "usr/share/sphinx/search/non-minified-js/d*.js"
  (meson-mode) (jobs-faces) (jobs-indent))

;;;; Parsers and converters

(jobs-define esxml (elpa-kv graphviz-doc) "usr/share/doc/graphviz/html/schema/*.xml"
  (princ (esxml-to-xml (car (xml-parse-region)))))
(jobs-define xr (elpa-web-mode) (concat jobs--lisp "web-mode-*/web-mode.el") (jobs-each (regexp (jobs-regexps)) (xr regexp)))
(jobs-define pcre2el (elpa-a elpa-caml) (concat jobs--lisp "caml-*/caml*.el")
  (jobs-each (regexp (jobs-regexps)) (rxt-pcre-to-elisp (rxt-elisp-to-pcre regexp))))
(jobs-define faceup (elpa-s) (concat jobs--lisp "s-*/s.el")
  (emacs-lisp-mode) (font-lock-ensure) (princ (faceup-markup-buffer)))
(jobs-define markdown-toc (elpa-markdown-mode elpa-dash elpa-s) "usr/share/doc/elpa-markdown-*/README.md*"
  (markdown-mode) (markdown-toc-generate-toc) (jobs-text))
(jobs-define editorconfig (apache2) "etc/apache2/ports.conf"
  (require 'editorconfig-fnmatch)
  (jobs-each (word (jobs-words)) (mapcar (apply-partially #'editorconfig-fnmatch-p word) '("*{ss,ll}*" "{1..500}" "[!a-m]?*"))))

(jobs-define (muse-html elpa-muse) (perl-doc) "usr/share/perl/*/pod/perlstyle.pod"
  (require 'muse-latex)
  (dolist (style '("html" "latex"))
    (let ((text (buffer-string)))
      (with-temp-buffer (insert text) (muse-publish-markup-region (point-min) (point-max) "Style" style) (jobs-text)))))
(jobs-define package-lint (elpa-s elpa-ht elpa-a) (concat jobs--lisp "[as]-*/[as].el")
  (emacs-lisp-mode) (mapc #'jobs-print (package-lint-buffer)))
(jobs-define xml-rpc (elpa-s) (concat jobs--lisp "s-*/s.el")
  (jobs-each (word (take 50 (jobs-words)))
    (xml-rpc-xml-to-string (car (xml-rpc-value-to-xml-list `(("word" . ,word) ("size" . ,(length word))))))))
(jobs-define (elfeed-lib elpa-elfeed) (graphviz-doc) "usr/share/doc/graphviz/html/schema/*.xml"
  (require 'xml-query)
  (let ((tree (elfeed-xml-parse-region))) (mapc #'jobs-print (xml-query-all '(* * :name) tree)) (elfeed-xml-unparse (car tree)))
  (jobs-text))
(jobs-define subed (distro-info-data) "usr/share/distro-info/debian.csv"
  (let ((lines (split-string (delete-and-extract-region (point-min) (point-max)) "\n" t)))
    (require 'subed-srt)
    (subed-srt-mode)
    (seq-do-indexed (lambda (line n) (subed-append-subtitle nil (* n 2000) (+ (* n 2000) 1500) line)) lines)
    (subed-regenerate-ids) (jobs-text) (jobs-faces)))

(jobs-define (emacsql-compiler elpa-emacsql) (distro-info-data) "usr/share/distro-info/debian.csv"
  (jobs-each (line (split-string (buffer-string) "\n" t))
    (emacsql-format (emacsql-prepare [:insert-into releases :values $v1]) (vconcat (split-string line ",")))))
(jobs-define flycheck (elpa-dash elpa-pkg-info elpa-epl elpa-s) (concat jobs--lisp "s-*/s.el")
  (jobs-each (line '("a.c:3:7: warning: unused variable 'x' [-Wunused]" "<stdin>:1:2: error: expected ';'" "none"))
    (mapcar (lambda (found) (list (flycheck-error-line found) (flycheck-error-level found) (flycheck-error-message found)))
            (flycheck-parse-with-patterns line 'c/c++-gcc (current-buffer))))
  (jobs-each (checker flycheck-checkers) (flycheck-checker-get checker 'error-patterns)))
(jobs-define taxy (perl-doc) "usr/share/perl/*/pod/perlstyle.pod"
  (mapc #'jobs-print
        (taxy-plain (taxy-fill (jobs-words) (make-taxy :name "Words" :take (apply-partially #'taxy-take-keyed '(length)))))))
(jobs-define suggest (elpa-dash elpa-s elpa-f elpa-loop elpa-spinner) (concat jobs--lisp "s-*/s-pkg.el")
  (jobs-each (example '((("a-b") "A-B") (((1 2 3)) 6) (("a b") ("a" "b"))))
    (suggest--possibilities (mapcar #'prin1-to-string (car example)) (car example) (cadr example))))

;;;; Editing

(jobs-define paredit (elpa-s) (concat jobs--lisp "s-*/s.el")
  (emacs-lisp-mode) (paredit-mode)
  (while (search-forward "(when " nil t) (paredit-wrap-round) (paredit-forward-slurp-sexp) (paredit-splice-sexp))
  (goto-char (point-min))
  (while (search-forward "(if " nil t) (paredit-raise-sexp))
  (jobs-text))
(jobs-define rainbow-delimiters (elpa-s) (concat jobs--lisp "s-*/s.el") (emacs-lisp-mode) (rainbow-delimiters-mode) (jobs-faces))
(jobs-define hl-todo (elpa-compat elpa-caml) (concat jobs--lisp "caml-*/caml*.el") (emacs-lisp-mode) (hl-todo-mode) (jobs-faces))
(jobs-define writegood-mode (perl-doc) "usr/share/perl/*/pod/perlstyle.pod"
  (text-mode) (writegood-mode) (jobs-faces) (jobs-print (writegood-grade-level)))
(jobs-define expand-region (elpa-s) (concat jobs--lisp "s-*/s.el")
  (emacs-lisp-mode) (transient-mark-mode)
  (while (search-forward "(concat " nil t)
    (save-mark-and-excursion (dotimes (_ 3) (er/expand-region 1) (jobs-print (region-bounds))) (deactivate-mark))))
(jobs-define boxquote (nginx-common) "etc/nginx/nginx.conf"
  (boxquote-buffer) (goto-char (point-min)) (boxquote-title "nginx") (jobs-text) (boxquote-unbox) (jobs-text))
(jobs-define yasnippet (distro-info-data) "usr/share/distro-info/debian.csv"
  (yas-minor-mode)
  (dolist (line (split-string (delete-and-extract-region (point-min) (point-max)) "\n" t))
    (yas-expand-snippet (format "${1:%s} is ${1:$(upcase yas-text)} in `(buffer-size)`\n$0" (cadr (split-string line ","))))
    (yas-exit-all-snippets))
  (jobs-text))
(jobs-define iedit (elpa-s) (concat jobs--lisp "s-*/s.el")
  (set-window-buffer nil (current-buffer))
  (emacs-lisp-mode) (search-forward "(needle") (iedit-mode) (iedit-upcase-occurrences) (iedit-mode) (jobs-text))
(jobs-define ws-butler (apache2) "etc/apache2/*/*.conf" (ws-butler-clean-region (point-min) (point-max)) (jobs-text))
(jobs-define m-buffer (elpa-s) (concat jobs--lisp "s-*/s.el")
  (m-buffer-replace-match (m-buffer-match (current-buffer) "(defun \\(s-[^ ]+\\)") "(cl-defun \\1") (jobs-text))

(jobs-define adaptive-wrap (perl-doc) "usr/share/perl/*/pod/perlstyle.pod"
  (adaptive-wrap-prefix-mode) (jit-lock-fontify-now) (jobs-property 'wrap-prefix))
(jobs-define aggressive-indent (elpa-s) (concat jobs--lisp "s-*/s.el")
  (emacs-lisp-mode)
  (while (search-forward "(let " nil t) (replace-match "(when-let ") (aggressive-indent-indent-defun))
  (jobs-text))
(jobs-define folding () (concat jobs--lisp "folding-*/folding.el")
  (emacs-lisp-mode) (folding-mode 1) (folding-whole-buffer)
  (princ (replace-regexp-in-string "\r.*" "..." (buffer-substring-no-properties (point-min) (point-max)))))
(jobs-define highlight-numbers (elpa-parent-mode elpa-s) (concat jobs--lisp "s-*/s.el")
  (emacs-lisp-mode) (highlight-numbers-mode) (jobs-faces))
(jobs-define highlight-indentation (elpa-s) (concat jobs--lisp "s-*/s.el")
  (emacs-lisp-mode)
  (highlight-indentation-put-overlays-region (point-min) (point-max) 'highlight-indentation-overlay)
  (jobs-print (sort (mapcar #'overlay-start (overlays-in (point-min) (point-max))))))
(jobs-define rainbow-identifiers (elpa-s) (concat jobs--lisp "s-*/s.el") (emacs-lisp-mode) (rainbow-identifiers-mode) (jobs-faces))
(jobs-define rainbow-mode (sphinx-common) "usr/share/sphinx/themes/[a-n]*/static/*.css_t" (text-mode) (rainbow-mode) (jobs-faces))
(jobs-define hungry-delete (nginx-common) "etc/nginx/nginx.conf"
  (while (search-forward ";" nil t) (hungry-delete-forward 1)) (jobs-text))
(jobs-define move-text (nginx-common) "etc/nginx/nginx.conf"
  (while (and (search-forward ";" nil t) (not (eobp))) (move-text-line-up) (forward-line 3)) (jobs-text))
(jobs-define undo-tree (elpa-queue nginx-common) "etc/nginx/nginx.conf"
  (buffer-enable-undo) (undo-tree-mode)
  (dolist (word '("http" "gzip" "mail")) (search-forward word) (upcase-word -1) (undo-boundary))
  (undo-tree-undo 2) (insert "branch") (undo-boundary) (undo-tree-undo) (undo-tree-switch-branch 1) (undo-tree-redo)
  (jobs-text) (undo-tree-visualize) (jobs-text))
(jobs-define visual-regexp (nginx-common) "etc/nginx/nginx.conf"
  (jobs-keys "M-x vr/replace RET \\([a-z]+\\)_\\([a-z]+\\) RET \\2-\\1 RET") (jobs-text))
(jobs-define wgrep (nginx-common) "etc/nginx/nginx.conf"
  (write-region nil nil "wgrep.conf")
  (with-current-buffer (grep "grep -nH gzip wgrep.conf")
    (while (get-buffer-process (current-buffer)) (accept-process-output nil 0.1))
    (wgrep-change-to-wgrep-mode)
    (goto-char (point-min))
    (while (re-search-forward "^wgrep.*?\\(gzip\\)" nil t) (replace-match "zstd" t t nil 1))
    (wgrep-finish-edit))
  (with-current-buffer "wgrep.conf" (jobs-text)))
(jobs-define wc-mode (perl-doc) "usr/share/perl/*/pod/perlb*.pod" (jobs-print (wc-count)))
(jobs-define avy (nginx-common) "etc/nginx/nginx.conf"
  (jobs-keys "M-x avy-goto-char RET w s") (jobs-print (point)))
(jobs-define swiper (elpa-ivy nginx-common) "etc/nginx/nginx.conf"
  (jobs-keys "M-x swiper RET gzip SPC lev RET") (jobs-print (point)))
(jobs-define company (elpa-s) (concat jobs--lisp "s-*/s.el")
  (require 'company-dabbrev-code)
  (emacs-lisp-mode)
  (jobs-each (prefix '("s-tr" "s-c" "sep")) (sort (company-dabbrev-code 'candidates prefix))))
(jobs-define beginend (elpa-s) (concat jobs--lisp "s-*/s.el")
  (emacs-lisp-mode) (font-lock-ensure)
  (jobs-each (command '(beginend-prog-mode-goto-end beginend-prog-mode-goto-beginning)) (progn (funcall command) (point))))

(jobs-define evil (elpa-goto-chg nginx-common) "etc/nginx/nginx.conf"
  (buffer-enable-undo) (evil-local-mode)
  (jobs-keys "/gzip RET cwzstd <escape> n . gg A!! <escape> j . Vjj> dap u :%s/log/LOG/g RET :g/^$/d RET gg gUap")
  (jobs-text))
(jobs-define goto-chg (nginx-common) "etc/nginx/nginx.conf"
  (buffer-enable-undo)
  (dolist (word '("http" "gzip" "mail")) (search-forward word) (upcase-word -1) (undo-boundary))
  (goto-char (point-min))
  (local-set-key "g" #'goto-last-change) (jobs-keys "g g !") (jobs-text))
(jobs-define anzu (nginx-common) "etc/nginx/nginx.conf"
  (jobs-keys "M-x anzu-query-replace-regexp RET gzip\\(_.\\) RET z\\1 RET y n !") (jobs-text))
(jobs-define vimish-fold (elpa-f elpa-dash elpa-s nginx-common) "etc/nginx/nginx.conf"
  (vimish-fold (search-forward "events") (search-forward "}"))
  (jobs-each (overlay (overlays-in (point-min) (point-max)))
    (list (overlay-start overlay) (overlay-end overlay) (substring-no-properties (overlay-get overlay 'display)))))
(jobs-define (yasnippet-snippets elpa-yasnippet-snippets) (elpa-yasnippet)
    "usr/share/yasnippet-snippets/emacs-lisp-mode/defun"
  (emacs-lisp-mode) (yas-minor-mode)
  (jobs-each (file (directory-files "usr/share/yasnippet-snippets/emacs-lisp-mode" t "\\`[a-z]"))
    (progn (erase-buffer)
           (yas-expand-snippet (with-temp-buffer (insert-file-contents file) (cadr (yas--parse-template))))
           (yas-exit-all-snippets)
           (buffer-substring-no-properties (point-min) (point-max)))))

;;;; Libraries

(jobs-define flx (perl-doc) "usr/share/perl/*/pod/perlstyle.pod" (jobs-each (word (jobs-words)) (flx-score word "et")))
(jobs-define orderless (perl-doc) "usr/share/perl/*/pod/perlstyle.pod"
  (let ((completion-styles '(orderless)))
    (jobs-each (input '("in g" "^c e$" "Pe")) (completion-all-completions input (jobs-words) nil 0))))
(jobs-define treepy (elpa-s) (concat jobs--lisp "s-*/s.el")
  (jobs-each (form (jobs-forms)) (treepy-postwalk (lambda (node) (if (stringp node) (length node) node)) form)))
(jobs-define ctable (distro-info-data) "usr/share/distro-info/debian.csv"
  (let ((rows (mapcar (lambda (line) (take 3 (split-string line ","))) (split-string (buffer-string) "\n" t))))
    (princ (substring-no-properties (ctbl:get-table-text :model (ctbl:make-model-from-list (cdr rows) (car rows)))))))

(defun jobs--run (name)
  "Run the job NAME."
  (pcase-let ((`(,_ ,_ ,wildcard ,function) (assq name jobs--all)) (inhibit-message t)
              (user-emacs-directory (expand-file-name "state/")))
    (require 'flymake-proc)              ; Haskell mode sets its variables without requiring it.
    (require name)
    (dolist (file (take jobs--most-files (or (file-expand-wildcards wildcard) (error "No file matches %s" wildcard))))
      (with-current-buffer (generate-new-buffer "job")
        (insert-file-contents file)
        (funcall function)))))

(if command-line-args-left
    (jobs--run (intern (pop command-line-args-left)))
  (dolist (job (reverse jobs--all)) (princ (format "%s %s\n" (car job) (mapconcat #'symbol-name (cadr job) " ")))))
