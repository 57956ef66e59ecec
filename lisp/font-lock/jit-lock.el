;;; jit-lock.el --- fontifying text when it is needed  -*- lexical-binding: t -*-

;; Text whose `fontified' property is nil has yet to be given to `jit-lock-functions'.

(defvar-local jit-lock-mode nil "Non-nil if text is fontified on demand.")
(defvar jit-lock-functions nil "Functions that fontify the text between their two arguments.")
(defvar jit-lock-chunk-size 1500 "How many characters are fontified at a time for display.")
(defvar jit-lock-contextually 'syntax-driven "If t, a change makes all the text after it stale.")
(defvar jit-lock-after-change-extend-region-functions nil
  "Functions of a change's start, end and old length that may move `jit-lock-start' and `jit-lock-end'.")
(defvar jit-lock-start)
(defvar jit-lock-end)

(defun jit-lock-mode (arg)
  "Fontify text on demand if ARG is non-nil, or else stop."
  (setq jit-lock-mode arg)
  (dolist (entry '((after-change-functions . jit-lock-after-change) (fontification-functions . jit-lock-function)))
    (if arg (add-hook (car entry) (cdr entry) nil t) (remove-hook (car entry) (cdr entry) t)))
  (when arg (jit-lock-refontify)))

(defun jit-lock-register (fun &optional contextual)
  "Have FUN called with the bounds of text that needs fontifying.  CONTEXTUAL says that changes affect later text."
  (add-hook 'jit-lock-functions fun nil t)
  (when (and contextual jit-lock-contextually) (setq-local jit-lock-contextually t))
  (jit-lock-mode t))

(defun jit-lock-unregister (fun)
  "Stop calling FUN to fontify text."
  (remove-hook 'jit-lock-functions fun t)
  (unless (remq t jit-lock-functions) (jit-lock-mode nil)))

(defun jit-lock-refontify (&optional beg end)
  "Mark the text from BEG to END, by default all of it, as needing fontification."
  (with-silent-modifications
    (save-restriction
      (widen)
      (put-text-property (or beg (point-min)) (or end (point-max)) 'fontified nil))))

(defun jit-lock--run (start end)
  "Fontify from START to END, and mark as done all that every function covered."
  (let ((from nil) (to nil))
    (put-text-property start end 'fontified t)
    (run-hook-wrapped 'jit-lock-functions
                      (lambda (function)
                        (let* ((result (funcall function start end))
                               (bounds (if (eq (car-safe result) 'jit-lock-bounds) (cdr result) (cons start end))))
                          (setq from (max (or from (point-min)) (car bounds)) to (min (or to (point-max)) (cdr bounds)))
                          nil)))
    (when from (put-text-property from to 'fontified t))))

(defun jit-lock-fontify-now (&optional start end)
  "Fontify what needs it from START to END, by default in all the accessible text."
  (setq start (or start (point-min)) end (min (or end (point-max)) (point-max)))
  (with-silent-modifications
    (save-excursion
      (save-match-data
        (while (setq start (and (< start end) (text-property-any start end 'fontified nil)))
          (let ((stop (or (text-property-not-all start end 'fontified nil) end)))
            (jit-lock--run start stop)
            (setq start stop)))))))

(defun jit-lock-function (start)
  "Fontify a chunk of text from START on, for display."
  (when jit-lock-mode (jit-lock-fontify-now start (+ start jit-lock-chunk-size))))

(defun jit-lock-after-change (start end old-len)
  "Mark as stale the text from START to END, which has replaced OLD-LEN characters."
  (when jit-lock-mode
    (let ((jit-lock-start start) (jit-lock-end end))
      (save-match-data (run-hook-with-args 'jit-lock-after-change-extend-region-functions start end old-len))
      ;; A deletion leaves no text of its own to mark.
      (jit-lock-refontify jit-lock-start (max jit-lock-end (min (1+ start) (point-max)))))))

(define-minor-mode jit-lock-debug-mode
  "Let errors in `jit-lock-functions' reach the debugger, as they always do in batch use."
  :global t)

(provide 'jit-lock)
