;;; local-settings.el --- parsing, judging and applying a file's settings  -*- lexical-binding: t -*-

(defvar safe-local-variable-values nil "List of (VARIABLE . VALUE) that files may set.")
(defvar ignored-local-variable-values nil "List of (VARIABLE . VALUE) that are passed over in files.")
(defvar ignored-local-variables
  (list 'ignored-local-variables 'safe-local-variable-values 'file-local-variables-alist 'dir-local-variables-alist)
  "The variables that are passed over in files.")
(defvar safe-local-variable-directories nil "The folders all of whose settings are trusted.")
(defvar safe-local-eval-forms
  '((add-hook 'write-file-functions 'time-stamp) (add-hook 'write-file-hooks 'time-stamp)
    (add-hook 'before-save-hook 'time-stamp nil t)
    (add-hook 'before-save-hook 'delete-trailing-whitespace nil t))
  "The forms that an `eval' setting may run.")

;; Kept here rather than as properties, so that no variable's first use loads this file.
(defconst local-settings--safe
  '((integerp c-basic-offset comment-column fill-column left-margin lisp-body-indent lisp-indent-offset
              sort-numeric-base tab-width time-stamp-count time-stamp-line-limit cperl-indent-level perl-indent-level
              emacs-lisp-docstring-fill-column display-fill-column-indicator-column c-backslash-column css-indent-offset
              js-indent-level python-indent-offset sh-basic-offset js-expr-indent-offset js-switch-indent-offset
              nxml-attribute-indent nxml-child-indent sgml-attribute-offset sgml-basic-offset sh-indentation
              js-curly-indent-offset js-paren-indent-offset js-square-indent-offset)
    (natnump kept-new-versions kept-old-versions python-indent-def-block-scale)
    (booleanp js-chain-indent js-indent-align-list-continuation python-indent-block-paren-deeper
              python-indent-guess-indent-offset
              abbrev-mode buffer-read-only byte-compile-dynamic byte-compile-dynamic-docstrings colon-double-space
              comment-multi-line copyright-at-end-flag create-lockfiles indent-tabs-mode lexical-binding no-byte-compile
              no-native-compile no-update-autoloads paragraph-ignore-fill-prefix sentence-end-double-space
              sentence-end-without-period show-trailing-whitespace sort-fold-case truncate-lines word-wrap
              autoload-compute-prefixes checkdoc-force-docstrings-flag checkdoc-verb-check-experimental-flag
              bidi-display-reordering byte-compile-error-on-warn copyright-year-ranges diff-add-log-use-relative-names
              display-fill-column-indicator electric-quote-comment electric-quote-paragraph electric-quote-string
              enable-character-translation project-vc-merge-submodules vc-prepare-patches-separately)
    (stringp bug-reference-bug-regexp bug-reference-url-format comment-end comment-end-skip comment-start-skip
             compile-command default-directory generated-autoload-file generated-autoload-load-name
             outline-heading-end-regexp outline-regexp page-delimiter paragraph-separate paragraph-start
             sentence-end-base sentence-end-without-space tags-file-name time-stamp-end time-stamp-format
             time-stamp-pattern time-stamp-start time-stamp-time-zone compilation-directory copyright-names-regexp
             ispell-local-pdict project-vc-name vc-default-patch-addressee)
    (string-or-null-p c-file-style change-log-default-name comment-start fill-prefix ispell-local-dictionary sentence-end)
    (symbolp bidi-paragraph-direction byte-compile-warnings default-justification require-final-newline sh-shell
             js-indent-first-init version-control)
    (listp byte-compile-warnings read-symbol-shorthands tab-stop-list)
    (list-of-strings-p c-font-lock-extra-types c++-font-lock-extra-types checkdoc-ispell-list-words checkdoc-symbol-words
                       etags-regen-ignores project-vc-ignores)
    (null auto-fill-function auto-insert lisp-indent-offset vc-follow-symlinks))
  "Predicates, each with the standard variables whose values it shows to be safe.")

(defconst local-settings--risky
  '(auto-mode-alist buffer-auto-save-file-name buffer-file-name buffer-file-truename buffer-undo-list debugger
    default-text-properties enable-local-eval enable-local-variables eval exec-directory exec-path
    file-name-handler-alist font-lock-defaults format-alist frame-title-format global-mode-string header-line-format
    ignored-local-variable-values ignored-local-variables imenu--index-alist imenu-generic-expression inhibit-quit
    load-path magic-fallback-mode-alist magic-mode-alist max-lisp-eval-depth minor-mode-alist mode-line-format
    mode-line-process mode-name outline-level process-environment safe-local-eval-forms
    safe-local-variable-directories safe-local-variable-values standard-input standard-output unread-command-events)
  "The standard variables that are risky although their names do not say so.")

;;; Parsing

(defun local-settings--read (text start)
  "Return ((VARIABLE . VALUE) . END) for the setting at START of TEXT, or nil if none starts there."
  (when (eq start (string-match "[ \t]*\\([^][;\"'?()\\ \t\n]+\\)[ \t]*:[ \t]*" text start))
    (let* ((name (match-string 1 text))
           (value (let ((read-circle nil)) (read-from-string text (match-end 0)))))
      (cons (cons (intern (if (member (downcase name) '("mode" "coding")) (downcase name) name)) (car value))
            (cdr value)))))

(defun local-settings--parse-cookie (text)
  "Return the settings in TEXT, from between the -*- marks of a first line."
  (if (string-match-p "\\`[^ \t\n\r:;]+\\'" text)
      (list (cons 'mode (intern text)))
    (let ((start 0) (settings nil))
      (while (< start (length text))
        (let ((found (local-settings--read text start)))
          (if (not found)
              (progn (message "Malformed mode-line: %S in buffer %S" (substring text start) (buffer-name))
                     (setq settings nil start (length text)))
            (push (car found) settings)
            (setq start (or (string-match-p "[^ \t;]" text (cdr found)) (length text))))))
      (assq-delete-all 'coding (nreverse settings)))))

(defun local-settings--block-text (prefix suffix)
  "Return the lines from point to the end of the block, without PREFIX and SUFFIX; or nil if it has no end."
  (let* ((case-fold-search t)
         (start (point))
         (end (and (re-search-forward (concat "^" (regexp-quote prefix) "[ \t]*End:[ \t]*" (regexp-quote suffix) "\r?$") nil t)
                   (match-beginning 0))))
    (if (not end)
        (ignore (message "Local variables list is not properly terminated"))
      (mapconcat (lambda (line)
                   (unless (string-prefix-p prefix line t) (user-error "Local variables entry is missing the prefix"))
                   (unless (string-suffix-p suffix line t) (user-error "Local variables entry is missing the suffix"))
                   (concat (substring line (length prefix) (max (length prefix) (- (length line) (length suffix)))) "\n"))
                 (butlast (split-string (buffer-substring-no-properties start end) "\n"))))))

(defun local-settings--parse-block (prefix suffix)
  "Return the settings of the block at point, whose lines have PREFIX and SUFFIX."
  (let ((text (local-settings--block-text prefix suffix)) (start 0) (settings nil))
    (while (< start (length text))
      (let ((found (or (local-settings--read text start)
                       (user-error "Malformed local variable line: %S" (substring text start (string-search "\n" text start))))))
        (unless (eq (caar found) 'coding) (push (car found) settings))
        (setq start (1+ (or (string-search "\n" text (cdr found)) (length text))))))
    (nreverse settings)))

;;; Judging

(defun safe-local-variable-p (sym val)
  "Return non-nil if a file may give the variable SYM the value VAL."
  (or (member (cons sym val) safe-local-variable-values)
      (let* ((declared (get sym 'safe-local-variable))
             (tests (if declared
                        (list declared)
                      (mapcan (lambda (group) (and (memq sym (cdr group)) (list (car group)))) local-settings--safe))))
        (while (and tests (not (and (functionp (car tests)) (ignore-errors (funcall (car tests) val))))) (pop tests))
        (consp tests))))

(defun risky-local-variable-p (sym &optional _ignored)
  "Return non-nil if a file that set the variable SYM could make code run."
  (setq sym (indirect-variable sym))
  (or (get sym 'risky-local-variable)
      (and (memq sym local-settings--risky) t)
      (string-match-p (concat "-\\(?:\\(?:hook\\|function\\|form\\|command\\|predicate\\)s?\\|program\\|map\\|bindat-spec"
                              "\\|\\(?:map\\|mode\\|frame\\)-alist\\)\\'"
                              "\\|\\`font-lock-\\(?:syntactic-\\)?keywords\\(?:-[0-9]+\\)?\\'")
                      (symbol-name sym))))

(defun local-settings--constant-p (form)
  "Return non-nil if evaluating FORM runs no code."
  (or (booleanp form) (keywordp form) (numberp form) (stringp form) (eq (car-safe form) 'quote)))

(defun hack-one-local-variable-eval-safep (form)
  "Return non-nil if FORM, from an `eval' setting, is known to be harmless."
  (let* ((function (and (proper-list-p form) (symbolp (car form)) (car form)))
         (declared (and function (get function 'safe-local-eval-function)))
         (constant (and function (not (memq nil (mapcar #'local-settings--constant-p (cdr form)))))))
    (cond ((member form safe-local-eval-forms))
          ((not function) (atom form))
          ((eq function 'put)
           (and constant (= (length form) 4) (member (nth 2 form) '('lisp-indent-function 'lisp-indent-hook))
                (or (numberp (nth 3 form)) (equal (nth 3 form) ''defun))))
          ((eq declared t) constant)
          (declared (memq t (mapcar (lambda (test) (and (funcall test form) t))
                                    (if (functionp declared) (list declared) declared))))
          (t (and (string-suffix-p "-mode" (symbol-name function)) (member (cdr form) '(nil (1) (0) (-1))))))))

(defun local-settings--verdict (setting trusted)
  "Return `safe', `unsafe' or `ignored' for SETTING.  TRUSTED makes all that is not ignored safe."
  (let ((variable (car setting)))
    (cond ((or (memq variable ignored-local-variables) (member setting ignored-local-variable-values)
               (not (or enable-local-variables (memq variable permanently-enabled-local-variables))))
           'ignored)
          ((memq variable '(mode unibyte)) 'safe)
          ((not (eq variable 'eval)) (if (or trusted (safe-local-variable-p variable (cdr setting))) 'safe 'unsafe))
          ((not enable-local-eval) 'ignored)
          (elbatch--per-file 'unsafe)
          ((or trusted (eq enable-local-eval t) (member setting safe-local-variable-values)
               (hack-one-local-variable-eval-safep (cdr setting)))
           'safe)
          (t 'unsafe))))

(defun hack-local-variables-filter (variables dir-name)
  "Add the acceptable settings among VARIABLES to `file-local-variables-alist'.
DIR-NAME is the folder that they come from, or nil for the buffer's own text."
  (let ((trusted (or (eq enable-local-variables :all)
                     (and dir-name (member dir-name (mapcar (lambda (folder) (file-name-as-directory (expand-file-name folder)))
                                                            safe-local-variable-directories)))))
        (accepted nil) (refused nil))
    (dolist (setting variables)
      (let ((verdict (local-settings--verdict setting trusted)))
        (cond ((eq verdict 'safe) (push setting accepted))
              ((eq verdict 'unsafe)
               (setq refused t)
               (when elbatch--per-file
                 (message "%s: warning: skipped the local variable `%s', which is not known to be safe"
                          (string-remove-prefix
                           command-line-default-directory
                           (if dir-name (concat dir-name dir-locals-file) (or buffer-file-name (buffer-name))))
                          (car setting)))))))
    ;; Where Emacs would ask about the whole list, nobody is there to say yes.
    (when (or elbatch--per-file (memq enable-local-variables '(nil :safe :all)) (and (eq enable-local-variables t) (not refused)))
      (dolist (setting (nreverse accepted))
        (setq file-local-variables-alist
              (append (if (memq (car setting) '(eval mode))
                          file-local-variables-alist
                        (remq (assq (car setting) file-local-variables-alist) file-local-variables-alist))
                      (list setting)))))))

;;; Applying

(defun hack-one-local-variable (var val)
  "Apply the setting of VAR, which may be `mode' or `eval', to VAL."
  (cond ((eq var 'mode)
         (set-auto-mode-0 (local-variables--mode-function val) t))
        ((eq var 'eval) (save-excursion (eval val t)))
        ;; A text property could carry a form for the mode line to run.
        (t (when (stringp val) (set-text-properties 0 (length val) nil val))
           (set (make-local-variable var) val))))

(defvar local-settings--running nil "The `mode' and `eval' settings being applied, which must not set themselves off.")

(defun hack-local-variables-apply ()
  "Apply the settings in `file-local-variables-alist'."
  (when file-local-variables-alist
    (run-hooks 'before-hack-local-variables-hook)
    (dolist (setting file-local-variables-alist)
      (unless (member setting local-settings--running)
        (let ((local-settings--running (cons setting local-settings--running)))
          (hack-one-local-variable (car setting) (cdr setting)))))))

(provide 'local-settings)
