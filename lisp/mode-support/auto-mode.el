;;; auto-mode.el --- choosing the major mode of a file  -*- lexical-binding: t -*-

(defun auto-mode--alist (groups)
  "Return an alist of regexps and modes from GROUPS, each a mode and its regexps."
  (mapcan (lambda (group) (mapcar (lambda (regexp) (cons regexp (car group))) (cdr group))) groups))

(defvar auto-mode-alist
  (nconc
   (auto-mode--alist
    '((text-mode "\\.\\(?:te?xt\\|article\\|letter\\)\\'")
      (lisp-data-mode "\\.dir-locals\\(?:-2\\)?\\.el\\'" "\\.eld\\'" "/archive-contents\\'")
      (emacs-lisp-mode "\\.el\\'" "/[._]\\(?:emacs\\|gnus\\|viper\\)\\'")
      (python-mode "\\.py[iw]?\\'")
      (c-mode "\\.\\(?:[ciy]\\|lex\\|yacc\\|xs\\)\\'")
      (c-or-c++-mode "\\.h\\'")
      (c++-mode "\\.\\(?:cc\\|hh\\|ii\\|CC?\\|HH?\\|[ch]\\(?:pp\\|xx\\|\\+\\+\\)\\)\\'")
      (java-mode "\\.java\\'")
      (javascript-mode "\\.\\(?:js[mx]?\\|har\\)\\'")
      (js-json-mode "\\.json\\'")
      (css-mode "\\.css\\'")
      (scss-mode "\\.scss\\'")
      (less-css-mode "\\.less\\'")
      (mhtml-mode "\\.[sx]?html?\\(?:\\.[a-zA-Z_]+\\)?\\'")
      (xml-mode "\\.\\(?:xml\\|xsl\\|svg\\|dbk\\)\\'")
      (sgml-mode "\\.\\(?:sgml?\\|dtd\\|docbook\\)\\'")
      (sh-mode "\\.\\(?:\\(?:[ckz]\\|ba\\)?sh\\|shar\\|m?spec\\)\\'" "/PKGBUILD\\'"
               "/\\.\\(?:z?profile\\|\\(?:bash_\\|z\\)?log\\(?:in\\|out\\)\\|bash_\\(?:profile\\|history\\)\\)\\'"
               "/\\.\\(?:\\(?:ba\\|z\\|m?k\\|t?c\\)?shrc\\|[kz]shenv\\|xinitrc\\|startxrc\\|xsession\\)\\'")
      (makefile-automake-mode "\\.am\\'")
      (makefile-gmake-mode "\\(?:\\.mk\\|\\.make\\|[Mm]akefile\\)\\'")
      (lisp-mode "\\.\\(?:li?sp\\|l\\|ml\\|asd\\)\\'")
      (ruby-mode "\\.\\(?:rbw?\\|ru\\|rake\\|gemspec\\|podspec\\)\\'" "/\\(?:Gem\\|Rake\\|Cap\\|Vagrant\\|Pod\\|Brew\\)file\\'")
      (perl-mode "\\.\\(?:p[lm]\\|perl\\|al\\)\\'")
      (sql-mode "\\.sql\\'")
      (diff-mode "\\.\\(?:diffs?\\|patch\\|rej\\)\\'")
      (latex-mode "\\.\\(?:tex\\|ltx\\|sty\\|cl[so]\\|bbl\\)\\'")
      (scheme-mode "\\.\\(?:scm\\|sls\\|sld\\|stk\\|ss\\|sch\\)\\'")
      (conf-toml-mode "\\.toml\\'")
      (conf-desktop-mode "\\.desktop\\'")
      (conf-javaprop-mode "\\.properties\\(?:\\.[-a-zA-Z0-9._]+\\)?\\'")
      (conf-mode "\\.\\(?:ini\\|lst\\|reg\\|sys\\)\\'" 
                 "/\\(?:Pipfile\\|\\.?\\(?:flake8\\|gitconfig\\|\\(?:hg\\|wget\\|screen\\|asound\\|msmtp\\)rc\\)\\)\\'"
                 "\\`/etc/\\(?:passwd\\|group\\|aliases\\|\\(?:default\\|sysconfig\\)/.+\\)\\'")
      (conf-space-mode "\\`/etc/\\(?:hosts\\|fstab\\|services\\)\\'")
      (conf-unix-mode "\\.la\\'" "/\\.\\(?:mailmap\\|editorconfig\\)\\'")))
   (list (list "\\.\\(?:orig\\|in\\|bak\\|gz\\|~?[0-9]+\\.[0-9][-.0-9]*~?\\)\\'" nil t)
         (cons "[/.]c\\(?:on\\)?f\\(?:i?g\\)?\\(?:\\.[-a-zA-Z0-9._]+\\)?\\'" 'conf-mode-maybe)))
  "Alist of regexps for file names, each with a major mode.
In an entry (REGEXP MODE t), the match is then cut off the name and the search starts again.")

(defconst auto-mode--per-file-alist
  '(("\\.\\(?:md\\|markdown\\)\\'" . markdown-mode) ("\\.ya?ml\\'" . yaml-mode) ("\\.go\\'" . go-mode)
    ("\\.rs\\'" . rust-mode) ("\\.\\(?:[cm]?ts\\|tsx\\)\\'" . typescript-mode) ("\\.[cm]js\\'" . javascript-mode)
    ("\\.\\(?:jsonc\\|geojson\\|webmanifest\\)\\'" . js-json-mode) ("/Cargo\\.lock\\'" . conf-toml-mode)
    ("\\.\\(?:xsd\\|xslt\\|rss\\|plist\\)\\'" . xml-mode))
  "The entries that follow `auto-mode-alist' when a script runs once for each file.")

(defvar interpreter-mode-alist
  (auto-mode--alist
   '((python-mode "python[0-9.]*") (ruby-mode "j?ruby[0-9.]*") (perl-mode "\\(?:mini\\)?perl5?") (scheme-mode "guile" "scm")
     (js-mode "node\\(?:js\\)?" "gjs" "rhino")
     (sh-mode "\\(?:[acjkwz]\\|da\\|mk\\|i?tc\\|\\(?:dt\\|pd\\|w\\)k\\|oa\\)?sh" "r?bash2?" "sh5" "es" "rc" "rpm")
     (text-mode "tail" "more" "less" "pg") (makefile-gmake-mode "make") (lisp-mode "clisp") (emacs-lisp-mode "emacs")))
  "Alist of regexps for the whole name of a script's interpreter, each with a major mode.")

(defvar magic-mode-alist nil "Alist of regexps or functions that recognise a buffer's start, each with a major mode.")

(defvar magic-fallback-mode-alist
  (list (cons #'auto-mode--html-p 'mhtml-mode) (cons "<\\?xml " 'xml-mode) (cons "<!DOCTYPE[ \t\r\n]" 'sgml-mode))
  "Like `magic-mode-alist', but tried after `auto-mode-alist'.")

(defvar magic-mode-regexp-match-limit 4000 "How much of a buffer `magic-mode-alist' sees.")
(defvar auto-mode-case-fold t "Whether to try `auto-mode-alist' again ignoring case.")
(defvar major-mode-remap-alist nil "The user's alist of major modes, each with the mode to use instead.")
(defvar major-mode-remap-defaults nil "Like `major-mode-remap-alist', but for packages to set, and weaker.")
(defvar initial-major-mode 'lisp-interaction-mode "The major mode of the buffer *scratch*.")

(defun auto-mode--html-p ()
  "Return non-nil if the markup at point opens an HTML document."
  (let ((case-fold-search t))
    (looking-at-p "\\(?:[ \t\r\n]\\|<\\?xml[^>]*>\\|<!--\\(?:-?[^-]\\)*-->\\)*<\\(?:!doctype[ \t\r\n]+\\)?html")))

(defun major-mode-remap (mode)
  "Return the major mode to use in place of MODE."
  (or (cdr (or (assq mode major-mode-remap-alist) (assq mode major-mode-remap-defaults))) mode))

(defun set-auto-mode-0 (mode &optional keep-mode-if-same)
  "Switch to MODE or its replacement, unless KEEP-MODE-IF-SAME and it is current.  Return nil if it is not defined."
  (let ((function (major-mode-remap mode)))
    (when (functionp function)
      (unless (and keep-mode-if-same (eq (indirect-function function) (indirect-function major-mode)))
        (funcall function))
      mode)))

(defun auto-mode--from-cookies (keep)
  "Switch to the mode that the text names, if any.  KEEP is as for `set-auto-mode-0'."
  (let ((chosen nil))
    (dolist (mode (and enable-local-variables (local-variables--possible-p) (not (inhibit-local-variables-p))
                       (local-variables--modes))
                  chosen)
      (if (set-auto-mode-0 mode keep)
          (setq chosen t)
        (message "Ignoring unknown mode `%s'" mode)))))

(defun auto-mode--interpreter-mode ()
  "Return the mode for the interpreter that the first line names."
  (save-excursion
    (goto-char (point-min))
    (when (and (eq (char-after) ?#)
               (looking-at "#![ \t]?\\(?:[^ \t\n]*/bin/env[ \t]+\\(?:--split-string=\\|-[^ \t\n]+[ \t]+\\)*\\)?\\([^ \t\n]+\\)")
               (not (inhibit-local-variables-p)))
      (let ((name (file-name-nondirectory (match-string 1))) (case-fold-search nil) (entries interpreter-mode-alist))
        (while (and entries (not (string-match-p (concat "\\`\\(?:" (caar entries) "\\)\\'") name))) (pop entries))
        (cdar entries)))))

(defun auto-mode--magic-mode (entries)
  "Return the mode of the first of ENTRIES that recognises the start of the buffer."
  (when entries
    (save-excursion
      (save-restriction
        (narrow-to-region (point-min) (min (point-max) (+ (point-min) magic-mode-regexp-match-limit)))
        (let ((case-fold-search nil))
          (while (and entries
                      (progn (goto-char (point-min))
                             (not (if (stringp (caar entries)) (looking-at (caar entries)) (funcall (caar entries))))))
            (pop entries))
          (cdar entries))))))

(defun auto-mode--entry (name entries fold)
  "Return the first of ENTRIES that matches the file NAME, ignoring case if FOLD."
  (let ((case-fold-search fold))
    (while (and entries (not (string-match (caar entries) name))) (pop entries))
    (car entries)))

(defun auto-mode--from-name (name entries keep)
  "Switch to the mode that ENTRIES give the file NAME, if any.  KEEP is as for `set-auto-mode-0'."
  (let* ((entry (or (auto-mode--entry name entries nil) (and auto-mode-case-fold (auto-mode--entry name entries t))))
         (mode (cdr entry)))
    (if (and (consp mode) (not (functionp mode)))
        (let ((shorter (substring name 0 (match-beginning 0))))
          (and (not (equal shorter name)) (auto-mode--from-name shorter entries keep)))
      (and mode (set-auto-mode-0 mode keep)))))

(defun set-auto-mode (&optional keep-mode-if-same)
  "Choose the major mode from the buffer's own word, its interpreter, its first text or its file's name.
KEEP-MODE-IF-SAME leaves the buffer alone if it is in that mode already."
  (let ((name (and buffer-file-name (file-name-sans-versions buffer-file-name)))
        (keep keep-mode-if-same))
    (or (auto-mode--from-cookies keep)
        (and name (auto-mode--from-name name (local-variables--directory-modes) keep))
        (set-auto-mode-0 (auto-mode--interpreter-mode) keep)
        (set-auto-mode-0 (auto-mode--magic-mode magic-mode-alist) keep)
        (and name (auto-mode--from-name name (if elbatch--per-file
                                                 (append auto-mode-alist auto-mode--per-file-alist)
                                               auto-mode-alist)
                                        keep))
        (set-auto-mode-0 (auto-mode--magic-mode magic-fallback-mode-alist) keep)
        (set-buffer-major-mode (current-buffer)))
    nil))

(defun set-buffer-major-mode (buffer)
  "Put BUFFER in the default major mode."
  (when (and (bufferp buffer) (not (buffer-live-p buffer))) (error "Attempt to set major mode for a dead buffer"))
  (let ((mode (if (equal (buffer-name buffer) "*scratch*")
                  initial-major-mode
                (or (default-value 'major-mode) (and (not (get major-mode 'mode-class)) major-mode)))))
    (when mode (with-current-buffer buffer (funcall mode)))
    nil))

(defun normal-mode (&optional find-file)
  "Choose the buffer's major mode afresh and apply its local variables.
FIND-FILE means that `enable-local-variables' is obeyed even if nil."
  (interactive)
  (kill-all-local-variables)
  (unless delay-mode-hooks (run-hooks 'change-major-mode-after-body-hook 'after-change-major-mode-hook))
  (let ((enable-local-variables (or enable-local-variables (not find-file))))
    (condition-case failure
        (progn (set-auto-mode)
               (when delay-mode-hooks (hack-local-variables 'no-mode)))
      (error (message "File mode specification error: %s" failure)))
    nil))

(provide 'auto-mode)
