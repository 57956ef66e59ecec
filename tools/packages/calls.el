;;; calls.el --- call every public function of a library, and print the results  -*- lexical-binding: t -*-

;; The arguments of a call are chosen by the names of its parameters, from call-samples.el.  Each call starts
;; with the same buffer and the same folder.  For compat, the functions are those that it backports.

(require 'cl-lib)
(require 'ert-x)
(require 'time-date)
(load (expand-file-name "call-samples" (file-name-directory load-file-name)) nil t)

(defconst calls-per-function 16 "The most calls that are made up for one function.")

(defun calls--definitions (library)
  "Return (NAME . PARAMETERS) for each public function and macro of LIBRARY."
  (with-temp-buffer
    (dolist (file (if (eq library 'compat) '(compat-25 compat-26 compat-27 compat-28 compat-29) (list library)))
      (insert-file-contents (locate-library (format "%s.el" file) t)))
    (cl-loop while (re-search-forward "^(\\(?:compat-\\)?def\\(?:un\\|macro\\|subst\\) " nil t)
             for name = (read (current-buffer)) for parameters = (read (current-buffer))
             unless (string-match-p "[a-z]--" (symbol-name name)) collect (cons name parameters))))

(defun calls--samples (library parameter)
  "Return the forms that can be given for PARAMETER in LIBRARY."
  (cdr (or (assoc parameter (alist-get library call-samples-by-library) (lambda (names name) (memq name names)))
           (assoc parameter (alist-get t call-samples-by-library) (lambda (names name) (memq name names)))
           '(nil nil t))))

(defun calls--made-up (library name parameters)
  "Return calls of NAME, which has PARAMETERS in LIBRARY."
  (let ((state 1))
    (cl-flet ((below (limit) (% (/ (setq state (% (+ (* state 1103515245) 12345) 2147483648)) 65536) limit)))
      (delete-dups
       (cl-loop repeat calls-per-function
                collect (cons name (cl-loop with section = nil for parameter in parameters
                                            for samples = (calls--samples library parameter)
                                            if (memq parameter '(&optional &rest)) do (setq section parameter)
                                            else until (and (eq section '&optional) (zerop (below 3)))
                                            and append (cl-loop repeat (if (eq section '&rest) (1+ (below 3)) 1)
                                                                collect (nth (below (length samples)) samples)))))))))

(defun calls--lay-out (folder)
  "Make FOLDER hold the sample files and nothing else."
  (delete-directory folder t)
  (make-directory (expand-file-name "dir/empty" folder) t)
  (pcase-dolist (`(,name . ,text) call-samples-files)
    (write-region text nil (expand-file-name name folder) nil 'silent))
  (make-symbolic-link "a.txt" (expand-file-name "link" folder)))

(defun calls--shown (value)
  "Return VALUE, or for a function what it does to a few arguments."
  (if (and (functionp value) (not (symbolp value)))
      (mapcar (lambda (args) (condition-case failure (calls--shown (apply value args)) (error (car failure))))
              '((2) (3 4) ((1 2))))
    value))

(defun calls--outcome (form on-files)
  "Return the value of FORM or (! CONDITION), and the state after it; ON-FILES adds that of the folder."
  (when on-files (calls--lay-out default-directory))
  (with-temp-buffer
    (insert call-samples-text)
    (goto-char 6)
    (list (condition-case failure (calls--shown (eval (read (prin1-to-string form)) t))
            (wrong-number-of-arguments (list '! (car failure)))
            (error (cons '! failure)))
          (and (not (equal-including-properties (buffer-string) call-samples-text)) (buffer-string))
          (point)
          (and on-files
               (mapcar (lambda (file) (cons file (and (file-regular-p file) (file-attribute-size (file-attributes file)))))
                       (directory-files-recursively "." "" t))))))

(defun calls--run (library)
  "Print the outcome of each call in LIBRARY, and which functions no call succeeded in."
  (require library)
  (let* ((default-directory (expand-file-name "calls/"))
         (definitions (calls--definitions library))
         (print-escape-newlines t) (print-escape-control-characters t) (inhibit-message t)
         (untried nil))
    (make-directory default-directory t)
    (pcase-dolist (`(,name . ,parameters) definitions)
      (let ((written (seq-filter (lambda (form) (memq name (flatten-tree form))) (alist-get library call-samples-written)))
            (succeeded nil))
        (dolist (form (and (not (memq name call-samples-skipped)) (or written (calls--made-up library name parameters))))
          (let ((outcome (calls--outcome form (or (eq library 'f) (string-match-p "file\\|director" (symbol-name name))))))
            (unless (eq (car-safe (car outcome)) '!) (setq succeeded t))
            (princ (format "%S => %S\n" form outcome))))
        (unless succeeded (push name untried))))
    (princ (format "Note: %d of %d functions returned a value; not %s\n"
                   (- (length definitions) (length untried)) (length definitions) (nreverse untried)))))

(if command-line-args-left
    (calls--run (intern (pop command-line-args-left)))
  (dolist (library '(dash s f ht compat)) (princ (format "%s elpa-dash elpa-s elpa-%s\n" library library))))
