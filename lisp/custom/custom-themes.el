;;; custom-themes.el --- named sets of settings that are enabled together  -*- lexical-binding: t -*-

;; A theme's `theme-settings' property lists its settings, each (PROPERTY SYMBOL THEME VALUE).  While it is
;; enabled, (THEME VALUE) is in that PROPERTY of SYMBOL, `theme-value' or `theme-face'; the first entry wins.

(defvar custom-known-themes '(user changed) "The themes that have been declared.")
(defvar custom-enabled-themes nil "The enabled themes, strongest first.")
(defvar custom-theme-directory "~/.emacs.d/" "The folder of the user's own themes.")
(defvar custom-theme-load-path (list 'custom-theme-directory t) "Where themes are found: folders, or variables that hold one.")
(defvar custom-safe-themes '(default) "Accepted for scripts that set it; loading a theme never asks.")
(defvar enable-theme-functions nil "Functions called with each theme that has been enabled.")
(defvar disable-theme-functions nil "Functions called with each theme that has been disabled.")

(defun custom-theme-p (theme)
  "Return non-nil if THEME has been declared."
  (memq theme custom-known-themes))

(defun custom-check-theme (theme)
  "Signal an error unless THEME has been declared."
  (unless (custom-theme-p theme) (error "Unknown theme `%s'" theme)))

(defun custom-theme-enabled-p (theme)
  "Return non-nil if THEME is enabled."
  (memq theme custom-enabled-themes))

(defun custom-make-theme-feature (theme)
  "Return the feature that the file of THEME provides."
  (intern (format "%s-theme" theme)))

(defun custom-declare-theme (theme feature &optional doc properties)
  "Declare THEME, whose file provides FEATURE, with DOC and the plist PROPERTIES."
  (when (memq theme '(nil user changed)) (error "Custom theme cannot be named %S" theme))
  (cl-pushnew theme custom-known-themes)
  (put theme 'theme-feature feature)
  (when doc (put theme 'theme-documentation doc))
  (when properties (put theme 'theme-properties properties)))

(defmacro deftheme (theme &optional doc &rest properties)
  "Declare THEME, with DOC and the keyword list PROPERTIES."
  (declare (doc-string 2) (indent 1))
  `(custom-declare-theme ',theme ',(custom-make-theme-feature theme) ,doc (list ,@properties)))

(defun provide-theme (theme)
  "Announce that the file of THEME has loaded."
  (custom-check-theme theme)
  (provide (get theme 'theme-feature)))

(defun custom-themes--record (property theme entries)
  "Make ENTRIES, each (SYMBOL VALUE ...), the settings of PROPERTY that THEME has for their symbols."
  (custom-check-theme theme)
  (pcase-dolist (`(,symbol ,value) entries)
    (put theme 'theme-settings
         (cons (list property symbol theme value)
               (seq-remove (lambda (setting) (equal (take 2 setting) (list property symbol))) (get theme 'theme-settings))))))

(defun custom-theme-set-variables (theme &rest args)
  "Give THEME the settings ARGS, which are as for `custom-set-variables'."
  (if (eq theme 'user) (apply #'custom-set-variables args) (custom-themes--record 'theme-value theme args)))

(defun custom-theme-set-faces (theme &rest args)
  "Give THEME the settings ARGS, which are as for `custom-set-faces'."
  (if (eq theme 'user) (apply #'custom-set-faces args) (custom-themes--record 'theme-face theme args)))

(defun custom-theme-recalc-variable (variable)
  "Give VARIABLE the value that the strongest theme has for it, or else its standard one."
  (let ((source (or (cdar (get variable 'theme-value)) (get variable 'standard-value))))
    (put variable 'saved-value (cdar (get variable 'theme-value)))
    (when (and source (default-boundp variable)) (custom--set variable (eval (car source) t)))))

(defun custom-themes--apply (theme enabled)
  "Put the settings of THEME in force, behind the user's own, or unless ENABLED withdraw them."
  (pcase-dolist (`(,property ,symbol ,_ ,value) (get theme 'theme-settings))
    (let* ((entries (assq-delete-all theme (get symbol property))) (user (assq 'user entries)))
      (when (and enabled (not entries) (eq property 'theme-value) (default-boundp symbol))
        (setq entries `((changed ,(custom-quote (default-value symbol))))))
      (put symbol property (delq nil `(,user ,(and enabled (list theme value)) ,@(remq user entries))))
      (cond ((eq property 'theme-value) (custom-theme-recalc-variable symbol))
            ((facep symbol) (face-spec-recalc symbol nil))))))

(defun enable-theme (theme)
  "Put the settings of THEME in force, over those of other themes."
  (interactive "SEnable custom theme: ")
  (unless (custom-theme-p theme) (error "Undefined Custom theme %s" theme))
  (unless (eq theme 'user)
    (custom-themes--apply theme t)
    (setq custom-enabled-themes (cons theme (remq theme custom-enabled-themes))))
  (run-hook-with-args 'enable-theme-functions theme))

(defun disable-theme (theme)
  "Withdraw the settings of THEME."
  (interactive "SDisable custom theme: ")
  (when (custom-theme-enabled-p theme)
    (custom-themes--apply theme nil)
    (setq custom-enabled-themes (remq theme custom-enabled-themes))
    (run-hook-with-args 'disable-theme-functions theme)))

(defun custom-themes--folders ()
  "Return the folders of `custom-theme-load-path' that exist."
  (seq-filter (lambda (folder) (and (stringp folder) (file-directory-p folder)))
              (mapcar (lambda (entry) (if (symbolp entry) (symbol-value entry) entry)) custom-theme-load-path)))

(defun custom-available-themes ()
  "Return the themes that have a file in `custom-theme-load-path'."
  (seq-uniq (cl-loop for folder in (custom-themes--folders)
                     append (mapcar (lambda (file) (intern (string-remove-suffix "-theme.el" file)))
                                    (directory-files folder nil ".-theme\\.el\\'")))))

(defun load-theme (theme &optional _no-confirm no-enable)
  "Load the file of THEME and, unless NO-ENABLE, enable it."
  (interactive "SLoad custom theme: ")
  (let ((file (or (locate-file (format "%s-theme.el" theme) (custom-themes--folders))
                  (error "Unable to find theme file for `%s'" theme))))
    (disable-theme theme)
    (put theme 'theme-settings nil)
    (load file nil t)
    (unless no-enable (enable-theme theme))
    t))

(defun require-theme (feature &optional noerror)
  "Like `require' of FEATURE with NOERROR, but look in `custom-theme-load-path'."
  (let ((load-path (append (custom-themes--folders) load-path))) (require feature nil noerror)))

(provide 'custom-themes)
