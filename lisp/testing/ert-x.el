;;; ert-x.el --- buffers, files and input for use in tests  -*- lexical-binding: t -*-

(require 'ert)

(defvar ert-temp-file-prefix "emacs-test-" "How the names of tests' temporary files start.")
(defvar ert-temp-file-suffix nil "How the names of tests' temporary files end, or nil.")
(defvar ert-resource-directory-format "%s-resources/" "Names the resource folder of a test file.")
(defvar ert-resource-directory-trim-left-regexp "" "What to drop from the front of a test file's name.")
(defvar ert-resource-directory-trim-right-regexp "\\(-tests?\\)?\\.el" "What to drop from the end of a test file's name.")
(defvar ert-remote-temporary-file-directory nil "A remote folder for tests; there is none.")
(defvar ert-x--buffers nil "The test buffers made so far.")

(defun ert-kill-all-test-buffers ()
  "Kill the buffers that failed tests have left."
  (interactive)
  (let ((live (seq-filter #'buffer-live-p ert-x--buffers)))
    (setq ert-x--buffers nil)
    (mapc #'kill-buffer live)
    (message "%s out of %s test buffers killed" (seq-count (lambda (buffer) (not (buffer-live-p buffer))) live) (length live))
    nil))

(defun ert-x--call-in-buffer (name function)
  "Call FUNCTION in a new buffer named after the test and NAME, which is killed unless it fails."
  (let* ((test (ert-running-test))
         (buffer (generate-new-buffer (format "*Test buffer (%s)%s*" (or (and test (ert-test-name test)) "<anonymous test>")
                                              (if name (format ": %s" name) "")))))
    (push buffer ert-x--buffers)
    (prog1 (with-current-buffer buffer (funcall function))
      (kill-buffer buffer))))

(defmacro ert-with-test-buffer (options &rest body)
  "Run BODY in a new buffer, which is kept if BODY fails.  OPTIONS may give its `:name'."
  (declare (indent 1))
  `(ert-x--call-in-buffer ,(plist-get options :name) (lambda () ,@body)))

(defmacro ert-with-buffer-selected (buffer &rest body)
  "Run BODY with BUFFER, or the current buffer, in the selected window."
  (declare (indent 1))
  `(save-window-excursion
     (with-current-buffer (or ,buffer (current-buffer))
       (set-window-buffer nil (current-buffer))
       ,@body)))

(defmacro ert-with-test-buffer-selected (options &rest body)
  "Like `ert-with-test-buffer' with OPTIONS and BODY, with the buffer in the selected window."
  (declare (indent 1))
  `(ert-with-test-buffer ,options (ert-with-buffer-selected nil ,@body)))

(defun ert-call-with-buffer-renamed (buffer-name thunk)
  "Call THUNK while any buffer named BUFFER-NAME is out of the way; kill the one that THUNK makes."
  (let ((original (get-buffer buffer-name)))
    (when original
      (with-current-buffer original (rename-buffer (format "%s orig buffer" buffer-name) t)))
    (unwind-protect (funcall thunk)
      (when (get-buffer buffer-name) (kill-buffer buffer-name))
      (when original (with-current-buffer original (rename-buffer buffer-name))))))

(defmacro ert-with-buffer-renamed (spec &rest body)
  "Run BODY while the buffer that SPEC, a list (NAME), names is out of the way."
  (declare (indent 1))
  `(ert-call-with-buffer-renamed ,(car spec) (lambda () ,@body)))

(defun ert-simulate-command (command)
  "Run COMMAND, a list of a function and its arguments, with the hooks of the command loop."
  (cl-assert (listp command) t)
  (cl-assert (commandp (car command)) t)
  (setq deactivate-mark nil this-original-command (car command)
        this-command (or (command-remapping (car command)) (car command)))
  (run-hooks 'pre-command-hook)
  (prog1 (apply this-command (cdr command))
    (run-hooks 'post-command-hook)
    (setq real-last-command (car command) last-command this-command)
    (when (and deactivate-mark transient-mark-mode) (deactivate-mark))))

(defun ert-run-idle-timers ()
  "Call the function of each idle timer."
  (dolist (timer (copy-sequence (bound-and-true-p timer-idle-list))) (timer-event-handler timer)))

(defmacro ert-simulate-keys (keys &rest body)
  "Run BODY with KEYS as the input of whatever it reads; reading past them quits."
  (declare (indent 1))
  `(let ((unread-command-events (append ,keys (make-list 3 ?\C-g))) (executing-kbd-macro t)) ,@body))

(defun ert-filter-string (s &rest regexps)
  "Return S without the matches of REGEXPS, each a regexp or a list (REGEXP GROUP)."
  (dolist (entry regexps s)
    (setq s (replace-regexp-in-string (car (ensure-list entry)) "" s t t (cadr (ensure-list entry))))))

(defun ert-propertized-string (&rest args)
  "Join the strings among ARGS; a property list among them applies to the strings after it."
  (let (properties)
    (mapconcat (lambda (arg)
                 (cl-etypecase arg
                   (string (apply #'propertize arg properties))
                   (list (setq properties arg) "")))
               args)))

(defun ert-buffer-string-reindented (&optional buffer)
  "Return the text of BUFFER as it would be if it were reindented."
  (with-current-buffer (or buffer (current-buffer))
    (let ((text (buffer-string)) (mode major-mode))
      (with-temp-buffer
        (insert text)
        (funcall mode)
        (indent-region (point-min) (point-max))
        (buffer-string)))))

(defun ert-x--call-capturing (collect function)
  "Call FUNCTION, and hand COLLECT the text of each message and of what is printed to the echo area."
  (let* ((printer (lambda (show)
                    (lambda (object &optional stream &rest _)
                      (when (eq stream t) (funcall collect (funcall show object))))))
         (watchers `((message . ,(lambda (format &rest args)
                                   (unless (member format '(nil ""))
                                     (funcall collect (concat (apply #'format-message format args) "\n")))))
                     (princ . ,(funcall printer (lambda (object) (format "%s" object))))
                     (prin1 . ,(funcall printer #'prin1-to-string))
                     (print . ,(funcall printer (lambda (object) (format "\n%S\n" object)))))))
    (pcase-dolist (`(,name . ,watcher) watchers) (advice-add name :before watcher))
    (unwind-protect (funcall function)
      (pcase-dolist (`(,name . ,watcher) watchers) (advice-remove name watcher)))))

(defmacro ert-with-message-capture (var &rest body)
  "Run BODY, and collect its messages in the string VAR."
  (declare (indent 1))
  (let ((text (make-symbol "text")))
    `(let ((,var ""))
       (ert-x--call-capturing (lambda (,text) (setq ,var (concat ,var ,text))) (lambda () ,@body)))))

(defun ert-x--resource-directory (file)
  "Return the folder with the resources of the test FILE."
  (let ((shared (expand-file-name "resources/" (file-name-directory file))))
    (if (file-directory-p shared)
        shared
      (expand-file-name (format ert-resource-directory-format
                                (string-trim file ert-resource-directory-trim-left-regexp
                                             ert-resource-directory-trim-right-regexp))))))

(defmacro ert-resource-directory ()
  "Return the folder with the resources of the test file that this form is in."
  `(ert-x--resource-directory
    ,(or load-file-name
         '(or (and (ert-running-test) (ert-test-file-name (ert-running-test))) buffer-file-name))))

(defmacro ert-resource-file (file)
  "Return the full name of FILE in `ert-resource-directory'."
  `(expand-file-name ,file (ert-resource-directory)))

(cl-defun ert-x--call-with-file (function usual-suffix &key prefix suffix directory text coding buffer)
  "Call FUNCTION with a temporary file and, if BUFFER, a buffer that visits it; then delete both.
PREFIX, SUFFIX or else USUAL-SUFFIX, DIRECTORY, TEXT and CODING say how to make it."
  (let* ((name (let ((coding-system-for-write (or coding coding-system-for-write)))
                 (make-temp-file (or prefix ert-temp-file-prefix) directory (or suffix ert-temp-file-suffix usual-suffix) text)))
         (visitor (and buffer (find-file-literally name))))
    (unwind-protect (funcall function (if directory (file-name-as-directory name) name) visitor)
      (when (buffer-live-p visitor)
        (with-current-buffer visitor (set-buffer-modified-p nil))
        (kill-buffer visitor))
      (ignore-errors (if directory (delete-directory name t) (delete-file name))))))

(defun ert-x--usual-suffix ()
  "Return the end for the names of temporary files, which tells the test file that made them."
  (when-let* ((file (or (macroexp-file-name) buffer-file-name)))
    (concat "-" (replace-regexp-in-string "-?tests?\\'" "" (file-name-base file)))))

(defmacro ert-with-temp-file (name &rest body)
  "Run BODY with NAME bound to the name of a temporary file.
BODY may start with `:prefix', `:suffix', `:text', `:coding', `:directory', and `:buffer' VARIABLE."
  (declare (indent 1))
  (cl-check-type name symbol)
  (let (options (buffer '_))
    (while (keywordp (car body))
      (let ((key (pop body)) (value (pop body)))
        (unless (memq key '(:prefix :suffix :text :coding :directory :buffer)) (error "Invalid keywords: %s" key))
        (when (eq key :buffer) (setq buffer value value t))
        (setq options `(,@options ,key ,value))))
    `(ert-x--call-with-file (lambda (,name ,buffer) ,@body) ,(ert-x--usual-suffix) ,@options)))

(defmacro ert-with-temp-directory (name &rest body)
  "Run BODY with NAME bound to the name of a temporary folder."
  (declare (indent 1))
  (cl-loop for key in body by #'cddr while (keywordp key)
           when (memq key '(:text :directory)) do (error "Invalid keyword for directory: %s" key))
  `(ert-with-temp-file ,name :directory t ,@body))

(provide 'ert-x)
