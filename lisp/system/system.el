;;; system.el --- facts about the user, the system and this program  -*- lexical-binding: t -*-

(defvar user-login-name (user-login-name)
  "The name of this user.")
(defvar user-real-login-name (user-real-login-name)
  "The name of this process's user.")
(defvar user-full-name (user-full-name)
  "The full name of this user.")
(defvar system-name (system-name)
  "The name of this machine.")
(defvar mail-host-address nil
  "The name of this machine in mail addresses, if not `system-name'.")
(defvar user-mail-address (or (getenv "EMAIL") (concat (user-login-name) "@" (system-name)))
  "The mail address of this user.")
(defvar installation-directory nil
  "Always nil, as in an installed Emacs.")
(defvar tty-erase-char nil
  "Always nil: there is no terminal to erase on.")
(defvar system-messages-locale nil
  "Has no effect: messages are in English.")
(defvar system-time-locale nil
  "Has no effect: days and months have their English names.")
(defvar window-setup-hook nil
  "Never run, as in batch Emacs.")
(defvar emacs-startup-hook nil
  "Never run, as in batch Emacs.")
(defvar after-init-hook nil
  "Never run: a script starts after it would have been.")
(defvar emacs-build-number 1
  "The number of this build, which is always the first.")
(defvar lisp-directory (expand-file-name "lisp/" data-directory)
  "The directory of the bundled library.")
(defvar source-directory data-directory
  "The directory of elbatch's sources.")
(defvar inhibit-startup-screen t
  "Has no effect: a batch run shows no greeting.")
(defvaralias 'inhibit-startup-message 'inhibit-startup-screen)
(defvar site-run-file nil
  "Always nil: no site file is loaded.")

(defun exec-path ()
  "Return the directories in which programs are looked for."
  exec-path)

(defmacro with-environment-variables (variables &rest body)
  "Evaluate BODY with VARIABLES, each (NAME VALUE), set in the environment."
  (declare (indent 1))
  (unless (consp variables)
    (error "Invalid VARIABLES: %s" variables))
  `(let ((process-environment (copy-sequence process-environment)))
     ,@(mapcar (lambda (variable) `(setenv ,@variable)) variables)
     ,@body))

(defun invocation-name ()
  "Return the name of this program."
  invocation-name)

(defun invocation-directory ()
  "Return the directory that holds this program."
  invocation-directory)

(defun daemonp ()
  "Return nil: this is no server."
  nil)

(defun null-device ()
  "Return the file that discards what is written to it."
  null-device)

(defun path-separator ()
  "Return what separates the directories of a search path."
  path-separator)

(defun emacs-version (&optional here)
  "Return a description of the version of Emacs that is followed; with HERE, insert it."
  (interactive "P")
  (let ((description (format "GNU Emacs %s (elbatch, %s)" emacs-version system-configuration)))
    (if here (insert description) description)))

(defun locale-info (item)
  "Return the locale's ITEM: its `codeset', or the names of its `days' or `months'."
  (pcase item
    ('codeset "UTF-8")
    ('days (vector "Sunday" "Monday" "Tuesday" "Wednesday" "Thursday" "Friday" "Saturday"))
    ('months (vector "January" "February" "March" "April" "May" "June" "July" "August"
                     "September" "October" "November" "December"))))

(provide 'system)
;;; system.el ends here
