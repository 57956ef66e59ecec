;;; special-display.el --- the old way to give some buffers a display of their own  -*- lexical-binding: t -*-

(defvar special-display-buffer-names nil "The names of special buffers, each alone or at the head of its arguments.")
(defvar special-display-regexps nil "Like `special-display-buffer-names', with regexps for names.")
(defvar special-display-function #'special-display-popup-frame "The function that shows a special buffer.")
(defvar special-display-frame-alist '((height . 14) (width . 80) (unsplittable . t))
  "The parameters for the frame of a special buffer.")

(defun special-display-p (buffer-name)
  "Return the arguments for showing the buffer BUFFER-NAME if it is special, t if it has none, and else nil."
  (let ((entry (or (seq-find (lambda (entry) (equal (car (ensure-list entry)) buffer-name)) special-display-buffer-names)
                   (seq-find (lambda (entry) (string-match-p (car (ensure-list entry)) buffer-name)) special-display-regexps))))
    (if (stringp entry) t (cdr entry))))

(defun special-display-popup-frame (buffer &optional args)
  "Show the special BUFFER as ARGS say: a function's name and its arguments, or an alist.
Without `same-window' or `same-frame' there, it needs a new frame, which a batch run cannot make."
  (cond ((and args (symbolp (car args))) (apply (car args) buffer (cdr args)))
        ((get-buffer-window buffer))
        ((alist-get 'same-window args) (display-buffer-same-window buffer nil))
        ((alist-get 'same-frame args) (let (special-display-buffer-names special-display-regexps) (display-buffer buffer)))
        (t (error "Unknown terminal type"))))

(defun special-display--action (buffer _alist)
  "Show BUFFER by `special-display-function', if it is special."
  (when-let* ((args (and special-display-function (special-display-p (buffer-name buffer)))))
    (funcall special-display-function buffer (and (listp args) args))))

(provide 'special-display)
