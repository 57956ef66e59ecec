;;; register.el --- named places for text, numbers and positions  -*- lexical-binding: t -*-

(defvar register-alist nil "Alist of (NAME . CONTENTS) for the registers.")
(defvar register-separator nil "The register whose text goes between pieces collected in another.")

(cl-defstruct (registerv (:constructor nil) (:copier nil)
                         (:constructor registerv-make (data &key print-func jump-func insert-func)))
  "Contents of a register that come with the functions to print, jump to and insert their DATA."
  data print-func jump-func insert-func)

(defun get-register (register)
  "Return what REGISTER holds, or nil."
  (cdr (assq register register-alist)))

(defun set-register (register value)
  "Store VALUE in REGISTER, and return it."
  (let ((entry (assq register register-alist)))
    (if entry (setcdr entry value) (push (cons register value) register-alist))
    value))

(defun register-read-with-preview (prompt)
  "Ask for the name of a register with PROMPT."
  (read-char prompt))

(defun point-to-register (register &optional _arg)
  "Store a marker at point in REGISTER."
  (interactive "cPoint to register: \nP")
  (set-register register (point-marker)))

(defun jump-to-register (register &optional _delete)
  "Go to the position, file, buffer or window layout in REGISTER."
  (interactive "cJump to register: \nP")
  (let ((value (get-register register)))
    (cond ((and (registerv-p value) (registerv-jump-func value))
           (funcall (registerv-jump-func value) (registerv-data value)))
          ((markerp value)
           (switch-to-buffer (or (marker-buffer value) (user-error "That register's buffer no longer exists")))
           (unless (or (= (point) value) (eq last-command 'jump-to-register)) (push-mark))
           (goto-char value))
          ((eq (car-safe value) 'file) (find-file (cdr value)))
          ((eq (car-safe value) 'buffer) (switch-to-buffer (cdr value)))
          ((eq (type-of (car-safe value)) 'window-configuration)
           (set-window-configuration (car value))
           (goto-char (cadr value)))
          (t (user-error "Register doesn't contain a buffer position or configuration")))))
(defalias 'register-to-point #'jump-to-register)

(defun window-configuration-to-register (register &optional _arg)
  "Store the layout of the windows, and point, in REGISTER."
  (interactive "cWindow configuration to register: \nP")
  (set-register register (list (current-window-configuration) (point-marker))))

(defun number-to-register (number register)
  "Store NUMBER in REGISTER; if it is nil, read the number after point."
  (interactive "P\ncNumber to register: ")
  (set-register register (cond (number (prefix-numeric-value number))
                               ((looking-at "\\s-*-?[0-9]+")
                                (goto-char (match-end 0))
                                (string-to-number (match-string 0)))
                               (t 0))))

(defun increment-register (prefix register)
  "Add PREFIX to the number in REGISTER, or the region to its text."
  (interactive "P\ncIncrement register: ")
  (let ((value (get-register register)))
    (cond ((numberp value) (set-register register (+ value (prefix-numeric-value prefix))))
          ((string-or-null-p value) (append-to-register register (region-beginning) (region-end) prefix))
          (t (user-error "Register does not contain a number or text")))))

(defun copy-to-register (register start end &optional delete-flag region)
  "Store the text from START to END, or the region if REGION, in REGISTER.  DELETE-FLAG removes it."
  (interactive "cCopy to register: \nr\nP")
  (when region (setq start (region-beginning) end (region-end)))
  (set-register register (filter-buffer-substring start end delete-flag))
  (setq deactivate-mark t)
  nil)

(defun register--collect (register start end delete in-front)
  "Add the text from START to END to REGISTER, at the start if IN-FRONT.  DELETE removes it."
  (let ((old (get-register register))
        (new (filter-buffer-substring start end))
        (between (and register-separator (get-register register-separator))))
    (unless (string-or-null-p old) (user-error "Register does not contain text"))
    (set-register register (cond ((not old) new) (in-front (concat new between old)) (t (concat old between new))))
    (setq deactivate-mark t)
    (when delete (delete-region start end))))

(defun append-to-register (register start end &optional delete-flag)
  "Add the text from START to END after that in REGISTER.  DELETE-FLAG removes it."
  (interactive "cAppend to register: \nr\nP")
  (register--collect register start end delete-flag nil))

(defun prepend-to-register (register start end &optional delete-flag)
  "Add the text from START to END before that in REGISTER.  DELETE-FLAG removes it."
  (interactive "cPrepend to register: \nr\nP")
  (register--collect register start end delete-flag t))

(defun copy-rectangle-to-register (register start end &optional delete-flag)
  "Store the rectangle with corners START and END in REGISTER.  DELETE-FLAG removes it."
  (interactive "cCopy rectangle to register: \nr\nP")
  (set-register register (funcall (if delete-flag #'delete-extract-rectangle #'extract-rectangle) start end))
  nil)

(defun insert-register (register &optional arg)
  "Insert what REGISTER holds, with the mark after it, or with point after it if ARG."
  (interactive "*cInsert register: \nP")
  (let ((value (get-register register)))
    (push-mark)
    (cond ((stringp value) (insert-for-yank value))
          ((and (registerv-p value) (registerv-insert-func value))
           (funcall (registerv-insert-func value) (registerv-data value)))
          ((numberp value) (insert (number-to-string value)))
          ((and (markerp value) (marker-position value)) (insert (number-to-string (marker-position value))))
          ((stringp (car-safe value)) (insert-rectangle value))
          (t (user-error "Register does not contain text")))
    (unless arg (exchange-point-and-mark))))

(defun view-register (register)
  "Describe what REGISTER holds, in the buffer *Output*."
  (interactive "cView register: ")
  (let ((value (get-register register)) (name (single-key-description register)))
    (if (null value)
        (message "Register %s is empty" name)
      (with-output-to-temp-buffer "*Output*"
        (princ (format "Register %s contains %s" name
                       (cond ((stringp value) (concat "the text:\n" value))
                             ((and (registerv-p value) (registerv-print-func value))
                              (with-output-to-string (funcall (registerv-print-func value) (registerv-data value))))
                             ((stringp (car-safe value))
                              (concat "the rectangle:\n" (mapconcat (lambda (row) (concat "    " row "\n")) value)))
                             ((and (markerp value) (marker-buffer value))
                              (format "a buffer position:\n    buffer %s, position %d"
                                      (marker-buffer value) (marker-position value)))
                             (t (prin1-to-string value)))))))))

(provide 'register)
