;;; after-load.el --- code that waits for a file to load  -*- lexical-binding: t -*-

(defvar after-load--pending nil
  "Functions whose feature is provided by a file that is still loading.
Each element is (FILE . FUNCTION).")

(defun load-history-regexp (file)
  "Return a regexp for the full names under which FILE may be loaded."
  (concat (if (file-name-absolute-p file) "\\`" "\\(\\`\\|/\\)")
          (regexp-quote (string-remove-suffix ".elc" (string-remove-suffix ".el" file)))
          "\\(\\.elc?\\)?\\(\\.gz\\)?\\'"))

(defun after-load--run-at-end (function)
  "Call FUNCTION at the end of the file being loaded, or now if there is none."
  (if load-file-name
      (setq after-load--pending
            (append after-load--pending (list (cons load-file-name function))))
    (funcall function)))

(defun after-load--loaded-p (key)
  "Return non-nil if KEY, a feature or a regexp of file names, is loaded."
  (if (symbolp key)
      (featurep key)
    (assoc key load-history
           (lambda (file regexp) (and (stringp file) (string-match-p regexp file))))))

(defun eval-after-load (file form)
  "Evaluate FORM whenever FILE has been loaded, and now if it is already.
FILE is a feature or a file name.  FORM may also be a function."
  (declare (indent 1))
  (let* ((function (if (functionp form) form (eval `(lambda () ,form) lexical-binding)))
         (key (if (stringp file) (load-history-regexp file) file))
         (waiting (if (symbolp key) (apply-partially #'after-load--run-at-end function) function))
         (entry (or (assoc key after-load-alist) (car (push (list key) after-load-alist)))))
    (unless (member waiting (cdr entry))
      (nconc entry (list waiting)))
    (when (or (after-load--loaded-p key)
              (and (stringp file) (featurep (intern-soft file))))
      (funcall function))))

(defun do-after-load-evaluation (abs-file)
  "Run what waits for ABS-FILE, which has just been loaded."
  (dolist (entry after-load-alist)
    (when (and (stringp (car entry)) (string-match-p (car entry) abs-file))
      (mapc #'funcall (cdr entry))))
  (run-hook-with-args 'after-load-functions abs-file)
  (while-let ((due (assoc abs-file after-load--pending)))
    (setq after-load--pending (remq due after-load--pending))
    (funcall (cdr due))))

(provide 'after-load)
;;; after-load.el ends here
