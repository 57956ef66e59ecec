;;; bytecomp.el --- what programs ask of the byte compiler  -*- lexical-binding: t -*-

;; Source is always what gets loaded, so compiling a file writes nothing.  It
;; does what else a build relies on: it reads the file, expands its macros,
;; loads what it requires, and reports errors.

(defvar byte-compile-warnings t "The kinds of warning wanted: t, a list of kinds, or (not KINDS...).")
(defvar byte-compile-error-on-warn nil "Non-nil makes each warning an error.")
(defvar byte-compile-verbose nil "Has no effect.")
(defvar byte-compile-dynamic nil "Has no effect.")
(defvar byte-compile-dynamic-docstrings t "Has no effect.")
(defvar byte-compile-docstring-max-column 80 "Has no effect.")
(defvar byte-optimize t "Has no effect.")
(defvar byte-compile-debug nil "Non-nil lets errors out of `byte-compile-file'.")
(defvar byte-compile-log-buffer "*Compile-Log*" "Has no effect: warnings are messages.")
(defvar byte-compile-dest-file-function nil "Function from a source's name to that of its compiled file.")
(defvar byte-compile-not-obsolete-vars nil "Has no effect.")
(defvar byte-compile-not-obsolete-funcs nil "Has no effect.")
(defvar byte-compile-current-buffer nil "The buffer that holds the file being checked.")
(defvar byte-compile-bound-variables nil "Always nil: no compiler is tracking variables.")
(defvar byte-compile-function-environment nil "Always nil: no compiler is tracking functions.")
(defvar byte-compile-macro-environment nil "Always nil: no compiler is tracking macros.")
(defvar byte-compile-current-form nil "Always nil: no compiler is at work on a form.")
(defvar byte-compile-root-dir nil "Always nil: errors name a file as it was given.")
(defvar no-byte-compile nil "As a file-local variable, non-nil keeps the file from being checked.")
(defvar emacs-lisp-file-regexp "\\.el\\'" "Matches the names of Emacs Lisp sources.")
(defvar byte-boolean-vars
  '(parse-sexp-lookup-properties print-quoted print-escape-newlines print-escape-control-characters
    print-escape-multibyte print-escape-nonascii print-integers-as-characters garbage-collection-messages)
  "Built-in variables that turn every non-nil value into t.")

(defun byte-compile-warning-enabled-p (warning &optional _symbol)
  "Say whether `byte-compile-warnings' asks for the kind WARNING."
  (pcase byte-compile-warnings
    ((or 't 'all) t)
    (`(not . ,unwanted) (not (memq warning unwanted)))
    (wanted (memq warning wanted))))

(defun byte-compile-warn (format &rest args)
  "Show a warning made from FORMAT and ARGS."
  (let ((text (apply #'format-message format args)))
    (if byte-compile-error-on-warn (error "%s" text) (message "Warning: %s" text))))

(defun byte-compile-warn-x (_form format &rest args)
  "Show a warning made from FORMAT and ARGS."
  (apply #'byte-compile-warn format args))

(defun byte-compile-disable-warning (warning)
  "Take the kind WARNING out of `byte-compile-warnings'."
  (setq byte-compile-warnings (pcase byte-compile-warnings
                                ((or 't 'all) (list 'not warning))
                                (`(not . ,unwanted) `(not ,@(remq warning unwanted) ,warning))
                                (wanted (remq warning wanted)))))

(defun byte-compile-enable-warning (warning)
  "Add the kind WARNING to `byte-compile-warnings'."
  (setq byte-compile-warnings (pcase byte-compile-warnings
                                ((or 't 'all) byte-compile-warnings)
                                (`(not . ,unwanted) (cons 'not (remq warning unwanted)))
                                (wanted `(,@(remq warning wanted) ,warning)))))

(defun byte-compile-dest-file (filename)
  "Return the name that Emacs would give the compiled form of FILENAME."
  (if byte-compile-dest-file-function
      (funcall byte-compile-dest-file-function filename)
    (concat (replace-regexp-in-string "\\.el\\(?:\\.gz\\)?\\'" "" filename) ".elc")))

(defun bytecomp--check-form (form macros)
  "Expand the top-level FORM, with the local MACROS; return those that the next form has."
  (let ((form (macroexpand form macros)))
    (pcase form
      (`(,(or 'progn 'prog1) . ,forms)
       (dolist (inner forms macros) (setq macros (bytecomp--check-form inner macros))))
      (`(defalias ',name (cons 'macro ,expander) . ,_)
       (cons (cons name (eval (macroexpand-all expander macros) lexical-binding)) macros))
      (`(require . ,_) (eval form lexical-binding) macros)
      (_ (macroexpand-all form macros) macros))))

(defun bytecomp--check-buffer ()
  "Check each form of the current buffer."
  (let ((byte-compile-current-buffer (current-buffer)) macros)
    (goto-char (point-min))
    (while (progn (forward-comment (buffer-size)) (not (eobp)))
      (let ((form (read (current-buffer))))
        (setq macros (save-excursion (bytecomp--check-form form macros)))))))

(defun byte-compile-file (filename &optional load)
  "Check that FILENAME can be read and expanded, and return t if so.  With LOAD, load it too."
  (interactive "fByte compile file: ")
  (with-temp-buffer
    (insert-file-contents filename)
    (delay-mode-hooks (emacs-lisp-mode))
    (let ((enable-local-variables :safe)) (hack-local-variables))
    (let* ((byte-compile-current-file (expand-file-name filename))
           (outcome (if no-byte-compile
                        'no-byte-compile
                      (condition-case failure
                          (progn (bytecomp--check-buffer) t)
                        (error (when byte-compile-debug (signal (car failure) (cdr failure)))
                               (message "%s:%d: Error: %s" filename (line-number-at-pos) (error-message-string failure))
                               nil)))))
      (when (and outcome load) (load byte-compile-current-file nil nil t))
      outcome)))

(defun byte-recompile-file (filename &optional _force _arg load)
  "Check FILENAME as `byte-compile-file' does, with LOAD."
  (byte-compile-file filename load))

(defun bytecomp--check-files (files)
  "Check each of FILES, and return t if all are sound."
  (not (memq nil (mapcar #'byte-compile-file files))))

(defun byte-recompile-directory (directory &optional _arg _force _follow-symlinks)
  "Check each source under DIRECTORY, and return t if all are sound."
  (interactive "DByte recompile directory: ")
  (bytecomp--check-files (directory-files-recursively directory "\\`[^.].*\\.el\\'")))

(defun batch-byte-compile (&optional _noforce)
  "Check the files and directories left on the command line, and exit with status 1 if one is unsound."
  (let ((files (mapcan (lambda (name)
                         (if (file-directory-p name) (directory-files name t "\\`[^.].*\\.el\\'") (list name)))
                       command-line-args-left)))
    (setq command-line-args-left nil)
    (kill-emacs (if (bytecomp--check-files files) 0 1))))

(defmacro dont-compile (&rest body)
  "Evaluate BODY with dynamic binding."
  (declare (indent 0))
  `(eval '(progn ,@body)))

(provide 'bytecomp)
(provide 'byte-run)
(provide 'byte-opt)
