;;; local-variables.el --- finding the settings that a file makes for itself  -*- lexical-binding: t -*-

;; Every visit runs this.  Judging and applying settings is in local-settings.el,
;; and reading a folder's in dir-locals.el; most files need neither.

(defvar enable-local-variables t
  "Which of a file's settings apply: t, all if all are safe; :safe, the safe ones; :all; or nil, none.")
(defvar enable-local-eval 'maybe "Whether `eval' settings run: t, always; nil, never; or else only safe ones.")
(defvar enable-dir-local-variables t "Whether folders' settings apply.")
(defvar hack-local-variables--warned-lexical nil
  "Non-nil once a `lexical-binding' at the end of a file, where it does not count, has been warned of.")
(defvar permanently-enabled-local-variables '(lexical-binding read-symbol-shorthands)
  "The variables that a file may set even if `enable-local-variables' is nil.")
(defvar inhibit-local-variables-regexps
  (list "\\.\\(?:tar\\|t[bg]z\\|arc\\|zip\\|lzh\\|lha\\|zoo\\|[jew]ar\\|xpi\\|rar\\|7z\\|sx[dmicw]\\|odt\\|diff\\|patch\\|tiff?\\|gif\\|png\\|jpe?g\\)\\'")
  "Regexps for the names of files whose text is not searched for settings.")
(defvar before-hack-local-variables-hook nil "Hook run before `file-local-variables-alist' is applied, if it is not empty.")
(defvar hack-local-variables-hook nil "Hook run after a file's settings are applied.")
(defvar-local file-local-variables-alist nil "The settings that apply to this buffer, from its file and folder.")
(put 'file-local-variables-alist 'permanent-local t)
(defvar-local dir-local-variables-alist nil "The settings that this buffer has from its folder.")
(defvar dir-locals-file ".dir-locals.el" "The name of the file that holds a folder's settings.")
(defvar dir-locals-directory-cache nil "List of (FOLDER CLASS TIME) for the folders whose settings are known.")
(defvar hack-dir-local-get-variables-functions (list #'local-variables--from-directory)
  "Functions that return (FOLDER . SETTINGS) for this buffer, or a list of those.")

(defun inhibit-local-variables-p ()
  "Return non-nil if the buffer's file is of a kind whose text is not searched for settings."
  (let ((name (file-name-sans-versions (or buffer-file-name (buffer-name))))
        (regexps inhibit-local-variables-regexps)
        (case-fold-search t))
    (while (and regexps (not (string-match-p (car regexps) name))) (pop regexps))
    (consp regexps)))

(defun local-variables--cookie ()
  "Return the text between the -*- marks of point's line, or of the next in a script or manual page."
  (and (search-forward "-*-" (pos-eol (if (looking-at-p "#!\\|'\\\\\"") 2 1)) t)
       (looking-at "[ \t]*\\(.*?\\)[ \t]*-\\*-")
       (match-string-no-properties 1)))

(defun local-variables--block ()
  "Return (PREFIX SUFFIX) for the block of settings near the end of the text, and move into it; or nil."
  (goto-char (point-max))
  (search-backward "\n\f" (max (point-min) (- (point-max) 3000)) 'move)
  (when (let ((case-fold-search t)) (search-forward (concat "Local " "Variables:") nil t))
    (prog1 (list (buffer-substring-no-properties (pos-bol) (match-beginning 0))
                 (progn (skip-chars-forward " \t") (buffer-substring-no-properties (point) (pos-eol))))
      (forward-line))))

(defun local-variables--in-block ()
  "Return the settings of the block near the end of the text.
They leave out `lexical-binding', which is decided before a file's end is read."
  (let* ((affixes (local-variables--block))
         (settings (and affixes (apply #'local-settings--parse-block affixes))))
    (when (and (assq 'lexical-binding settings) (not hack-local-variables--warned-lexical))
      (setq hack-local-variables--warned-lexical t)
      (display-warning 'files (format-message "%s: `lexical-binding' at end of file unreliable"
                                              (file-name-nondirectory (or buffer-file-name "")))))
    (assq-delete-all 'lexical-binding settings)))

(defun local-variables--in-text ()
  "Return the alist of settings in the buffer's text."
  (save-excursion
    (save-restriction
      (widen)
      (append (hack-local-variables-prop-line) (local-variables--in-block)))))

(defun hack-local-variables-prop-line (&optional handle-mode)
  "Return the settings of the first line.
If HANDLE-MODE is t, only return the mode that it names; if it is otherwise non-nil, leave modes out."
  (let* ((cookie (save-excursion (goto-char (point-min)) (local-variables--cookie)))
         (settings (and cookie (local-settings--parse-cookie cookie))))
    (cond ((eq handle-mode t) (and (assq 'mode settings) (local-variables--mode-function (cdr (assq 'mode settings)))))
          (handle-mode (assq-delete-all 'mode settings))
          (t settings))))

(defun local-variables--mode-function (name)
  "Return the function for the mode that a setting calls NAME."
  (intern (concat (downcase (format "%s" name)) "-mode")))

(defun local-variables--cookie-modes (cookie)
  "Return the names of the modes in COOKIE, whatever state its other settings are in."
  (if (not (string-search ":" cookie))
      (and (not (equal cookie "")) (list cookie))
    (let ((case-fold-search t) (start 0) (names nil))
      (while (string-match "\\(?:\\`\\|[ \t;]\\)mode:[ \t]*\\([^ \t;]+\\)" cookie start)
        (push (match-string 1 cookie) names)
        (setq start (match-end 0)))
      (nreverse names))))

(defun local-variables--modes ()
  "Return the modes that the first line with text names, or else the major mode that the block at the end does."
  (save-excursion
    (save-restriction
      (widen)
      (goto-char (point-min))
      (skip-chars-forward " \t\n")
      (mapcar #'local-variables--mode-function
              (or (local-variables--cookie-modes (or (local-variables--cookie) ""))
                  (take 1 (mapcan (lambda (setting)
                                    (and (eq (car setting) 'mode) (not (string-suffix-p "-minor" (format "%s" (cdr setting))))
                                         (list (cdr setting))))
                                  (local-variables--in-block))))))))

(defun local-variables--directory (&optional file)
  "Return the nearest folder above FILE, by default the buffer's, that has settings; or nil."
  (and (or dir-locals-directory-cache (local-variables--possible-above-p file dir-locals-file))
       (local-variables--find-directory file)))

(defun local-variables--find-directory (file)
  "Like `local-variables--directory' for FILE, by looking in each folder."
  (let ((folder (file-name-directory (expand-file-name (or file buffer-file-name default-directory))))
        (second (concat (file-name-sans-extension dir-locals-file) "-2.el")))
    (unless (elbatch--may-read-p folder) (setq folder nil))
    (while (and folder
                (not (let ((known (assoc folder dir-locals-directory-cache))) (and known (null (nth 2 known)))))
                (not (file-exists-p (concat folder dir-locals-file)))
                (not (file-exists-p (concat folder second))))
      (let ((parent (file-name-directory (directory-file-name folder))))
        (setq folder (and (not (equal parent folder)) (elbatch--may-read-p parent) parent))))
    folder))

(defun local-variables--from-directory ()
  "Return (FOLDER . SETTINGS) for the settings that the buffer's folder gives it."
  (let ((folder (local-variables--directory)))
    (and folder (cons folder (dir-locals--settings folder)))))

(defun local-variables--directory-modes ()
  "Return the entries like those of `auto-mode-alist' that the buffer's folder has."
  (let ((folder (and enable-local-variables enable-dir-local-variables (local-variables--directory))))
    (and folder (dir-locals--modes folder))))

(defun hack-dir-local-variables ()
  "Add the acceptable settings of the buffer's folder to `file-local-variables-alist', without applying them."
  (when (and enable-local-variables enable-dir-local-variables)
    (run-hook-wrapped 'hack-dir-local-get-variables-functions
                      (lambda (function)
                        (let ((found (funcall function)))
                          (dolist (entry (if (stringp (car found)) (list found) found))
                            (when (cdr entry)
                              (setq dir-local-variables-alist (cdr entry))
                              (hack-local-variables-filter (cdr entry) (car entry)))))))))

(defun hack-dir-local-variables-non-file-buffer ()
  "Apply the settings of `default-directory' to a buffer that visits no file."
  (hack-dir-local-variables)
  (hack-local-variables-apply))

(defun hack-local-variables (&optional handle-mode _inhibit-locals)
  "Apply the settings that the buffer's text and folder make.
If HANDLE-MODE is t, only return the mode that the text names; if it is otherwise non-nil, leave modes out."
  (let ((searched (and (local-variables--possible-p) (not (inhibit-local-variables-p)))))
    (if (eq handle-mode t)
        (and searched enable-local-variables (car (local-variables--modes)))
      (setq file-local-variables-alist nil)
      (condition-case failure (hack-dir-local-variables)
        (error (message "Directory-local variables error: %s" failure)))
      (let ((settings (and searched (local-variables--in-text))))
        (when handle-mode (setq settings (assq-delete-all 'mode settings)))
        (when settings (hack-local-variables-filter settings nil)))
      (when file-local-variables-alist (hack-local-variables-apply))
      (run-hooks 'hack-local-variables-hook))))

(provide 'local-variables)
