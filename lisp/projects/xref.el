;;; xref.el --- asking a backend for definitions and references  -*- lexical-binding: t -*-

(require 'cl-lib)

(defvar xref-backend-functions nil "Functions that return the backend for this buffer, or nil.")
(defvar xref-prompt-for-identifier '(not xref-find-definitions xref-find-definitions-other-window
                                         xref-find-definitions-other-frame)
  "The commands that ask for an identifier: t, a list, or (not COMMAND...).")
(defvar xref-after-jump-hook nil "Hook run after going to a location.")
(defvar xref-after-return-hook nil "Hook run after `xref-go-back'.")
(defvar xref--departures nil "Markers for the places that jumps have left, latest first.")

;;;; Items and locations

(cl-defstruct (xref-item (:constructor xref-make (summary location))) summary location)
(cl-defstruct (xref-match-item (:include xref-item) (:constructor xref-make-match (summary location length))) length)
(cl-defstruct (xref-file-location (:constructor xref-make-file-location (file line column))) file line column)
(cl-defstruct (xref-buffer-location (:constructor xref-make-buffer-location (buffer position))) buffer position)
(cl-defstruct (xref-bogus-location (:constructor xref-make-bogus-location (message))) message)

(cl-defgeneric xref-match-length (item)
  "Return how long the match of ITEM is, or nil."
  (and (xref-match-item-p item) (xref-match-item-length item)))

(cl-defgeneric xref-location-line (location)
  "Return the line number of LOCATION, or nil."
  (and (xref-file-location-p location) (xref-file-location-line location)))

(cl-defgeneric xref-location-group (location)
  "Return the heading, such as a file name, under which LOCATION is listed."
  (cl-etypecase location
    (xref-file-location (xref-file-location-file location))
    (xref-buffer-location (let ((buffer (xref-buffer-location-buffer location)))
                            (or (buffer-file-name buffer) (format "(buffer %s)" (buffer-name buffer)))))
    (xref-bogus-location "(No location)")))

(cl-defgeneric xref-location-marker (location)
  "Return a marker at LOCATION."
  (pcase-exhaustive location
    ((cl-struct xref-file-location file line column)
     (with-current-buffer (find-file-noselect file)
       (save-excursion
         (without-restriction
           (goto-char (point-min))
           (forward-line (1- line))
           (copy-marker (min (pos-eol) (+ (point) column)))))))
    ((cl-struct xref-buffer-location buffer position) (set-marker (make-marker) position buffer))
    ((cl-struct xref-bogus-location message) (user-error "%s" message))))

;;;; Backends

(defun xref-find-backend ()
  "Return the backend for this buffer."
  (run-hook-with-args-until-success 'xref-backend-functions))

(cl-defgeneric xref-backend-definitions (backend identifier) "Return the items that BACKEND has for the definitions of IDENTIFIER.")
(cl-defgeneric xref-backend-references (backend identifier) "Return the items that BACKEND has for the uses of IDENTIFIER.")
(cl-defgeneric xref-backend-apropos (backend pattern) "Return the items that BACKEND has for the names that match PATTERN.")
(cl-defgeneric xref-backend-identifier-completion-table (backend) "Return the identifiers that BACKEND knows.")

(cl-defgeneric xref-backend-identifier-at-point (_backend)
  "Return the identifier at point, or nil."
  (thing-at-point 'symbol t))

(defun xref-matches-in-files (regexp files)
  "Return an item for each match of REGEXP in FILES."
  (mapcan (lambda (file)
            (with-temp-buffer
              (insert-file-contents file)
              (cl-loop while (and (not (eobp)) (re-search-forward regexp nil t))
                       for size = (- (match-end 0) (match-beginning 0))
                       collect (save-excursion
                                 (goto-char (match-beginning 0))
                                 (xref-make-match (buffer-substring (pos-bol) (pos-eol))
                                                  (xref-make-file-location file (line-number-at-pos) (- (point) (pos-bol)))
                                                  size))
                       when (and (zerop size) (not (eobp))) do (forward-char))))
          files))

;;;; Going there and back

(defun xref-push-marker-stack (&optional m)
  "Remember the marker M, or point, for `xref-go-back'."
  (push (or m (point-marker)) xref--departures))

(defun xref-marker-stack-empty-p ()
  "Say whether `xref-go-back' has nowhere to go."
  (not xref--departures))

(defun xref-clear-marker-stack ()
  "Forget the places that jumps have left."
  (setq xref--departures nil))

(defun xref--go (marker hook)
  "Show the place of MARKER in the selected window, and run HOOK."
  (switch-to-buffer (or (marker-buffer marker) (user-error "The marked buffer has been deleted")))
  (goto-char marker)
  (run-hooks hook))

(defun xref-go-back ()
  "Return to the place that the last jump left."
  (interactive)
  (xref--go (or (pop xref--departures) (user-error "At start of xref history")) 'xref-after-return-hook))

(defalias 'xref-pop-marker-stack #'xref-go-back)

(defun xref--list (items)
  "Show ITEMS, by group, in the buffer *xref*."
  (pop-to-buffer "*xref*")
  (let ((inhibit-read-only t))
    (erase-buffer)
    (pcase-dolist (`(,group . ,members) (seq-group-by (lambda (item) (xref-location-group (xref-item-location item))) items))
      (insert group "\n")
      (dolist (item members)
        (let ((line (xref-location-line (xref-item-location item))))
          (insert (if line (format "%d:" line) "  ") (xref-item-summary item) "\n")))))
  (special-mode)
  (goto-char (point-min)))

(defun xref--ask (kind identifier)
  "Return the backend's items of KIND, `definitions' or `references', for IDENTIFIER; there must be some."
  (or (funcall (if (eq kind 'definitions) #'xref-backend-definitions #'xref-backend-references)
               (or (xref-find-backend) (user-error "No backend for cross-references in this buffer")) identifier)
      (user-error "No %s found for: %s" kind identifier)))

(defun xref--read-identifier (prompt)
  "Return the identifier at point, or the answer to PROMPT where `xref-prompt-for-identifier' asks for that."
  (let ((here (xref-backend-identifier-at-point (xref-find-backend))))
    (if (or current-prefix-arg (not here)
            (pcase xref-prompt-for-identifier
              (`(not . ,commands) (not (memq this-command commands)))
              (commands (or (eq commands t) (memq this-command commands)))))
        (read-string (format-prompt prompt here) nil nil here)
      here)))

(defun xref-find-definitions (identifier)
  "Go to the definition of IDENTIFIER, or list them if it has several."
  (interactive (list (xref--read-identifier "Find definitions of")))
  (let ((items (xref--ask 'definitions identifier)))
    (xref-push-marker-stack)
    (if (cdr items) (xref--list items) (xref--go (xref-location-marker (xref-item-location (car items))) 'xref-after-jump-hook))))

(defun xref-find-references (identifier)
  "List the uses of IDENTIFIER."
  (interactive (list (xref--read-identifier "Find references of")))
  (let ((items (xref--ask 'references identifier)))
    (xref-push-marker-stack)
    (xref--list items)))

(provide 'xref)
