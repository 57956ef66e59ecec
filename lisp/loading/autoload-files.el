;;; autoload-files.el --- files of autoloads  -*- lexical-binding: t -*-

(defvar lisp-mode-autoload-regexp "^;;;###\\(\\([-[:alnum:]]+?\\)-\\)?\\(autoload\\)"
  "Matches an autoload cookie.")

(defvar definition-prefixes (make-hash-table :test #'equal)
  "For a prefix, the files that define names with it.")

(defun register-definition-prefixes (file prefixes)
  "Note that FILE defines names with each of PREFIXES."
  (dolist (prefix prefixes) (push file (gethash prefix definition-prefixes))))

(defun autoload-files--stub (form library)
  "Return what stands for FORM, of LIBRARY, in a file of autoloads."
  (pcase form
    (`(,(and definer (or 'defun 'cl-defun 'defmacro 'cl-defmacro)) ,name ,_ . ,body)
     (let ((macro (memq definer '(defmacro cl-defmacro))))
       `(autoload ',name ,library ,(and (stringp (car body)) (car body))
          ,(and (not macro) (assq 'interactive (take 3 body)) t) ,(and macro t))))
    (`(,(or 'define-derived-mode 'define-minor-mode 'define-globalized-minor-mode 'define-generic-mode) ,name . ,rest)
     `(autoload ',name ,library ,(seq-find #'stringp (if (eq (car form) 'define-derived-mode) (cddr rest) rest)) t))
    (`(defcustom ,name ,value ,doc . ,_) `(defvar ,name ,value ,doc))
    (_ form)))

(defun autoload-files--scan (file)
  "Return the forms that the autoload cookies of FILE ask for."
  (with-temp-buffer
    (insert-file-contents file)
    (let (forms)
      (while (re-search-forward "^;;;###autoload[ \t]*" nil t)
        (push (if (eolp)
                  (autoload-files--stub (read (current-buffer)) (file-name-base file))
                (read (current-buffer)))
              forms))
      (nreverse forms))))

(defun loaddefs-generate (dir output-file &optional excluded-files extra-data _include-package-version _generate-full)
  "Write the autoloads of the Lisp files in DIR, one or a list, to OUTPUT-FILE.
EXCLUDED-FILES are left out, and the text EXTRA-DATA comes first."
  (let* ((skipped (mapcar #'expand-file-name (cons output-file excluded-files)))
         (files (mapcan (lambda (directory) (directory-files directory t "\\`[^.=].*\\.el\\'")) (ensure-list dir)))
         (forms (mapcan #'autoload-files--scan (seq-difference files skipped)))
         (print-length nil) (print-level nil))
    (with-temp-file output-file
      (insert ";; Generated autoloads  -*- lexical-binding: t -*-\n" (or extra-data "") "\n")
      (dolist (form `(,@forms (provide ',(intern (file-name-base output-file)))))
        (print form (current-buffer))))))

(defun loaddefs-generate-batch ()
  "Call `loaddefs-generate' with the output file and the directories left on the command line."
  (let ((output-file (expand-file-name (car command-line-args-left))) (directories (cdr command-line-args-left)))
    (setq command-line-args-left nil)
    (loaddefs-generate directories output-file)))

(provide 'autoload-files)
(provide 'loaddefs-gen)
