;;; xdg.el --- the base folders of the freedesktop.org conventions  -*- lexical-binding: t -*-

(defun xdg--home (variable default)
  "Return the folder in the environment VARIABLE if its name is absolute, and else DEFAULT, expanded."
  (let ((value (getenv variable)))
    (if (and value (file-name-absolute-p value)) value (expand-file-name default))))

(defun xdg--folders (variable default)
  "Return the list of folders in the environment VARIABLE, or DEFAULT if that is unset or empty."
  (let ((value (getenv variable)))
    (if (member value '(nil "")) default (parse-colon-path value))))

(defun xdg-config-home () "Return the folder for the user's settings." (xdg--home "XDG_CONFIG_HOME" "~/.config"))
(defun xdg-cache-home () "Return the folder for the user's caches." (xdg--home "XDG_CACHE_HOME" "~/.cache"))
(defun xdg-data-home () "Return the folder for the user's data." (xdg--home "XDG_DATA_HOME" "~/.local/share"))
(defun xdg-state-home () "Return the folder for logs and histories." (xdg--home "XDG_STATE_HOME" "~/.local/state"))
(defun xdg-runtime-dir () "Return the folder for sockets and the like, or nil." (getenv "XDG_RUNTIME_DIR"))
(defun xdg-config-dirs () "Return the system's folders of settings." (xdg--folders "XDG_CONFIG_DIRS" (list "/etc/xdg")))

(defun xdg-data-dirs ()
  "Return the system's folders of data."
  (xdg--folders "XDG_DATA_DIRS" (list "/usr/local/share/" "/usr/share/")))

(provide 'xdg)
