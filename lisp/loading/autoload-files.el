;;; autoload-files.el --- files of autoloads  -*- lexical-binding: t -*-

(defvar lisp-mode-autoload-regexp "^;;;###\\(\\([-[:alnum:]]+?\\)-\\)?\\(autoload\\)"
  "Matches an autoload cookie.")

(defvar definition-prefixes (make-hash-table :test #'equal)
  "For a prefix, the files that define names with it.")

(defun register-definition-prefixes (file prefixes)
  "Note that FILE defines names with each of PREFIXES."
  (dolist (prefix prefixes) (push file (gethash prefix definition-prefixes))))

(defun autoload-files--autoload (name library doc arguments interactive macro)
  "Return the call of `autoload' for NAME in LIBRARY.  DOC gets a usage line, unless ARGUMENTS is t."
  `(autoload ',name ,library ,(if (eq arguments t) doc (help-add-fundoc-usage doc arguments))
     ,@(cond (macro '(nil t))
             ((and (consp interactive) (cddr interactive)) `(',(cddr interactive)))
             (interactive '(t)))))

(defun autoload-files--stubs (form library)
  "Return the forms that stand for FORM, of LIBRARY, in a file of autoloads."
  (pcase form
    (`(progn . ,forms) forms)
    (`(,(and definer (or 'defun 'cl-defun 'defmacro 'cl-defmacro)) ,name ,arguments . ,body)
     (cons (autoload-files--autoload name library (and (stringp (car body)) (car body)) (or arguments t)
                                     (assq 'interactive (take 3 body)) (memq definer '(defmacro cl-defmacro)))
           (when-let* ((indent (assq 'indent (cdr (assq 'declare (take 3 body))))))
             `((function-put ',name 'lisp-indent-function ,(macroexp-quote (cadr indent)))))))
    (`(define-derived-mode ,name ,_ ,_ . ,rest)
     (list (autoload-files--autoload name library (and (stringp (car rest)) (car rest)) nil t nil)))
    (`(,(or 'define-minor-mode 'define-globalized-minor-mode 'define-generic-mode) ,name . ,rest)
     (list (autoload-files--autoload name library (seq-find #'stringp rest) t t nil)))
    (`(defcustom ,name ,value ,doc . ,options)
     `((defvar ,name ,value ,doc) (custom-autoload ',name ,library ,(not (plist-get options :set)))))
    (_ (list form))))

(defun autoload-files--format (form)
  "Return FORM as a line of text, on which only a docstring breaks."
  (let ((show (lambda (object) (prin1-to-string object nil '(t (escape-newlines . t))))))
    (if (and (memq (car-safe form) '(autoload defvar defconst defsubst)) (stringp (nth 3 form)))
        (format "(%s \"\\\n%s%s)\n" (mapconcat show (take 3 form) " ")
                (substring (prin1-to-string (nth 3 form) nil t) 1)
                (mapconcat (lambda (object) (concat " " (funcall show object))) (nthcdr 4 form)))
      (concat (funcall show form) "\n"))))

(defun autoload-files--prefixes (names &optional depth)
  "Return the prefixes, of three characters or more, that cover NAMES.  These agree in DEPTH characters."
  (let ((depth (or depth 0)))
    (mapcan (lambda (group)
              (let ((common (try-completion "" (cdr group))))
                (if (> (length common) 2) (list common) (autoload-files--prefixes (cdr group) (length common)))))
            (seq-group-by (lambda (name) (aref name depth)) (seq-filter (lambda (name) (length> name depth)) names)))))

(defun autoload-files--other-names ()
  "Return the names that the current buffer defines without an autoload cookie."
  (goto-char (point-min))
  (let (names)
    (while (re-search-forward "^(\\(?:cl-\\)?def\\([^ \t\n]+\\)[ \t]+'?\\([^][ \t\n()\"]+\\)" nil t)
      (unless (or (member (match-string 1) '("face" "group" "method" "advice" "ine-key"))
                  (save-excursion (forward-line -1) (looking-at-p ";;;###autoload")))
        (push (match-string 2) names)))
    names))

(defun autoload-files--section (file directory)
  "Return the text that FILE adds to a file of autoloads in DIRECTORY, or nil if there is none."
  (with-temp-buffer
    (insert-file-contents file)
    (let* ((name (file-relative-name file directory))
           (library (file-name-sans-extension name))
           (case-fold-search nil)
           (completion-ignore-case nil)
           lines)
      (while (re-search-forward "^;;;###autoload" nil t)
        (if (looking-at-p "[ \t]*$")
            (dolist (form (autoload-files--stubs (read (current-buffer)) library))
              (push (autoload-files--format form) lines))
          (push (concat (buffer-substring (point) (pos-eol)) "\n") lines)))
      (when-let* ((prefixes (autoload-files--prefixes (autoload-files--other-names))))
        (push (autoload-files--format `(register-definition-prefixes ,library ',(sort prefixes))) lines))
      (and lines (format "\n\f\n;;; Generated autoloads from %s\n\n%s" name (apply #'concat (nreverse lines)))))))

(defun autoload-files--text (file sections extra-data)
  "Return the contents of the file of autoloads FILE, which holds EXTRA-DATA and SECTIONS."
  (let ((name (file-name-nondirectory file)))
    (concat ";;; " name " --- automatically extracted autoloads (do not edit)   -*- lexical-binding: t -*-\n"
            ";; Generated by the `loaddefs-generate' function.\n\n;; This file is part of GNU Emacs.\n\n;;; Code:\n\n"
            (and extra-data (concat (string-trim-right extra-data "\n+") "\n\n"))
            (apply #'concat sections)
            (format "\f\n;;; End of scraped data\n\n(provide '%S)\n\n" (intern (file-name-base file)))
            ";; Local " "Variables:\n;; version-control: never\n;; no-byte-compile: t\n;; no-update-autoloads: t\n"
            ";; no-native-compile: t\n;; coding: utf-8-emacs-unix\n;; End:\n\n;;; " name " ends here\n")))

(defun loaddefs-generate (dir output-file &optional excluded-files extra-data _include-package-version _generate-full)
  "Write the autoloads of the Lisp files in DIR, one or a list, to OUTPUT-FILE.
EXCLUDED-FILES are left out, and the text EXTRA-DATA comes first."
  (let* ((output-file (expand-file-name output-file))
         (files (mapcan (lambda (directory) (directory-files directory t "\\`[^.=].*\\.el\\'")) (ensure-list dir)))
         (sections (mapcar (lambda (file) (autoload-files--section file (file-name-directory output-file)))
                           (seq-difference files (cons output-file (mapcar #'expand-file-name excluded-files)))))
         (coding-system-for-write 'utf-8-emacs-unix))
    (when files
      (with-temp-file output-file (insert (autoload-files--text output-file sections extra-data))))
    nil))

(defun loaddefs-generate-batch ()
  "Call `loaddefs-generate' with the output file and the directories left on the command line."
  (let ((output-file (expand-file-name (car command-line-args-left))) (directories (cdr command-line-args-left)))
    (setq command-line-args-left nil)
    (loaddefs-generate directories output-file)))

(provide 'autoload-files)
(provide 'loaddefs-gen)
