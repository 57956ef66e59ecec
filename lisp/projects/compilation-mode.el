;;; compilation-mode.el --- moving through a tool's messages, and visiting their places  -*- lexical-binding: t -*-

(require 'compilation-messages)

(defvar compilation-error "error" "What the commands call a message.")
(defvar compilation-skip-threshold 1 "The least severity that motion stops at: 0 for notes, 1 for warnings, 2 for errors.")
(defvar compilation-skip-to-next-location t "Non-nil has motion pass over further messages about the same place.")
(defvar compilation-error-screen-columns t "Non-nil if messages count screen columns, and not characters.")
(defvar compilation-first-column 1 "The number that messages give the first column.")
(defvar compilation-search-path '(nil) "The folders of the files that messages name; nil stands for the tool's own.")
(defvar compilation-mode-font-lock-keywords '((compilation--ensure-parse)) "Font-lock keywords for a tool's output.")
(defvar-local compilation-current-error nil "A marker at the message that was visited last.")

(defvar-keymap compilation-minor-mode-map
  :doc "Keys for the messages in any buffer."
  "RET" #'compile-goto-error "M-n" #'compilation-next-error "M-p" #'compilation-previous-error "g" #'recompile)

(defvar-keymap compilation-shell-minor-mode-map :doc "Keys for the messages in a shell." "M-RET" #'compile-goto-error)
(defvar-keymap compilation-mode-map :doc "Keys for a tool's output." :parent compilation-minor-mode-map)

(defun compilation-setup (&optional minor)
  "Prepare this buffer for finding messages; MINOR leaves its font-lock keywords alone."
  (setq-local next-error-function #'compilation-next-error-function)
  (if minor
      (font-lock-add-keywords nil '((compilation--ensure-parse)))
    (setq-local font-lock-defaults '((compilation-mode--keywords) t))))

(defun compilation-mode--keywords ()
  "Return this buffer's font-lock keywords, which start by finding its messages."
  (seq-uniq (cons '(compilation--ensure-parse) compilation-mode-font-lock-keywords)))

(put 'compilation-mode 'mode-class 'special)

(define-derived-mode compilation-mode nil "Compilation"
  "Major mode for the output of a compiler or a like tool, whose messages name places in files."
  (setq buffer-read-only t)
  (compilation-setup))

(define-minor-mode compilation-minor-mode "Find the messages of compilers in this buffer."
  :lighter " Compilation"
  (when compilation-minor-mode (compilation-setup t)))

(define-minor-mode compilation-shell-minor-mode "Find the messages of compilers in this shell."
  :lighter " Shell-Compile"
  (when compilation-shell-minor-mode (compilation-setup t)))

(defun compilation-mode--adopt-settings (mode)
  "Give this buffer, for each setting compilation-X, the value of any variable X with the prefix of MODE."
  (dolist (suffix '("-error" "-error-regexp-alist" "-error-regexp-alist-alist" "-error-face" "-warning-face" "-info-face"
                    "-error-screen-columns" "-first-column" "-search-path" "-skip-threshold" "-mode-font-lock-keywords"
                    "-directory-matcher" "-finish-functions" "-buffer-name-function"))
    (let ((own (intern-soft (concat (string-remove-suffix "-mode" (symbol-name mode)) suffix))))
      (when (and own (boundp own)) (set (make-local-variable (intern (concat "compilation" suffix))) (symbol-value own))))))

(defmacro define-compilation-mode (mode name doc &rest body)
  "Define MODE, called NAME and documented by DOC, as `compilation-mode' and then BODY.
A variable such as foo-error-regexp-alist gives foo-mode its value of the like compilation variable."
  (declare (indent defun))
  `(define-derived-mode ,mode compilation-mode ,name ,doc (compilation-mode--adopt-settings ',mode) ,@body))

(defun compilation-buffer-p (buffer)
  "Say whether messages are being found in BUFFER."
  (eq (buffer-local-value 'next-error-function buffer) #'compilation-next-error-function))

;;;; Motion

(defun compilation-mode--messages ()
  "Return (POSITION . MESSAGE) for each message of this buffer, in order."
  (compilation--ensure-parse (point-max))
  (cl-loop for (start) being the intervals property 'compilation-message
           when (get-text-property start 'compilation-message) collect (cons start it)))

(defun compilation-mode--here (position)
  "Return (POSITION . MESSAGE) for the message on the line at POSITION, or nil."
  (compilation--ensure-parse position)
  (save-excursion
    (goto-char position)
    (when-let* ((start (if (get-text-property position 'compilation-message)
                           (previous-single-property-change (1+ position) 'compilation-message nil (point-min))
                         (text-property-not-all (pos-bol) (pos-eol) 'compilation-message nil))))
      (cons start (get-text-property start 'compilation-message)))))

(defun compilation-mode--worth-stop-p (message previous other-file)
  "Say whether motion stops at MESSAGE after PREVIOUS; with OTHER-FILE, only if their files differ."
  (let ((place (compilation--message->loc message)) (before (and previous (compilation--message->loc previous))))
    (and (>= (compilation--message->type message) compilation-skip-threshold)
         (not (and compilation-skip-to-next-location (equal place before)))
         (not (and other-file before (equal (compilation--loc->file-struct place) (compilation--loc->file-struct before)))))))

(defun compilation-next-error (n &optional different-file pt)
  "Move over N messages from PT or point, and return the one reached.  DIFFERENT-FILE counts only changes of file."
  (interactive "p")
  (unless (compilation-buffer-p (current-buffer)) (error "Not in a compilation buffer"))
  (let* ((from (or pt (point)))
         (current (and (or (zerop n) (get-text-property from 'compilation-message)) (compilation-mode--here from)))
         (ahead (seq-filter (lambda (entry) (funcall (if (< n 0) #'< #'>) (car entry) (or (car current) from)))
                            (funcall (if (< n 0) #'nreverse #'identity) (compilation-mode--messages)))))
    (dotimes (_ (abs n))
      (while (and ahead (not (compilation-mode--worth-stop-p (cdar ahead) (cdr current) different-file))) (pop ahead))
      (setq current (or (pop ahead) (user-error (if (< n 0) "Moved back before first %s" "Past last %s") compilation-error))))
    (goto-char (or (car current) (user-error "No %s here" compilation-error)))
    (cdr current)))

(defun compilation-previous-error (n)
  "Move back over N messages."
  (interactive "p")
  (compilation-next-error (- n)))

(defun compilation-next-file (n)
  "Move to the first message about the Nth next file."
  (interactive "p")
  (compilation-next-error n t))

;;;; Visiting

(defun compilation-find-file (_marker filename directory &rest formats)
  "Return a buffer that visits FILENAME, as one of FORMATS spells it, in DIRECTORY or `compilation-search-path'."
  (cl-loop for folder in compilation-search-path
           for file = (cl-loop for format in (or formats '("%s"))
                               for name = (expand-file-name (format format filename) (or folder directory))
                               when (file-exists-p name) return name)
           when file return (find-file-noselect file)
           finally (user-error "Cannot find the file `%s'" filename)))

(defun compilation-mode--marker (location)
  "Return a marker at the LOCATION of a message, in a buffer that visits its file."
  (pcase-let ((`((,name ,folder) ,formats) (compilation--loc->file-struct location))
              (column (and (compilation--loc->col location) (max 0 (- (compilation--loc->col location) compilation-first-column))))
              (screen compilation-error-screen-columns))
    (with-current-buffer (apply #'compilation-find-file (point-marker) name (and folder (expand-file-name folder)) formats)
      (save-excursion
        (without-restriction
          (goto-char (point-min))
          (forward-line (1- (or (compilation--loc->line location) 1)))
          (cond ((not column) (back-to-indentation))
                (screen (move-to-column column))
                (t (goto-char (min (pos-eol) (+ (point) column)))))
          (point-marker))))))

(defun compilation-goto-locus (msg mk _end-mk)
  "Show the message at the marker MSG, and select a window at the marker MK."
  (when-let* ((window (display-buffer (marker-buffer msg)))) (set-window-point window msg))
  (pop-to-buffer (marker-buffer mk))
  (unless (<= (point-min) mk (point-max)) (widen))
  (goto-char mk))

(defun compilation-next-error-function (n &optional reset)
  "Visit the place of the Nth message after the one visited last, or with RESET from the top."
  (interactive "p")
  (let* ((from (and (not reset) compilation-current-error))
         (at-top (and (not from) (> n 0) (compilation-mode--here (point-min))))
         (message (compilation-next-error (if (and at-top (compilation-mode--worth-stop-p (cdr at-top) nil nil)) (1- n) n)
                                          nil (or from (point-min)))))
    (setq compilation-current-error (point-marker))
    (compilation-goto-locus compilation-current-error (compilation-mode--marker (compilation--message->loc message)) nil)))

(defun compile-goto-error (&optional _event)
  "Visit the place of the message at point."
  (interactive)
  (setq compilation-current-error (point-marker) next-error-last-buffer (current-buffer))
  (next-error 0))

(provide 'compilation-mode)
