;;; prefix-arguments.el --- the keys that give the next command a number  -*- lexical-binding: t -*-

(defvar universal-argument-map
  (let ((map (define-keymap "C-u" #'universal-argument-more
               "-" `(menu-item "" negative-argument :filter ,(lambda (command) (and (not (integerp prefix-arg)) command))))))
    (dotimes (digit 10 map) (define-key map (vector (+ ?0 digit)) #'digit-argument)))
  "The keys that go on with a prefix argument.")

(defun prefix-command-preserve-state ()
  "Let the next command see the prefix argument and the last command that this one saw."
  (setq this-command last-command real-this-command real-last-command prefix-arg current-prefix-arg))

(defun prefix-arguments--give (value &optional complete)
  "Give the next command the raw prefix argument VALUE, which more keys can extend unless it is COMPLETE."
  (prefix-command-preserve-state)
  (setq prefix-arg value)
  (unless complete (set-transient-map universal-argument-map)))

(defun universal-argument ()
  "Give the next command a prefix argument of four."
  (interactive)
  (prefix-arguments--give (list 4)))

(defun universal-argument-more (arg)
  "Give the next command four times the prefix argument ARG, or after digits end it."
  (interactive "P")
  (prefix-arguments--give (cond ((consp arg) (list (* 4 (car arg)))) ((eq arg '-) (list -4)) (t arg)) (integerp arg)))

(defun negative-argument (arg)
  "Give the next command the prefix argument ARG with its sign changed."
  (interactive "P")
  (prefix-arguments--give (cond ((integerp arg) (- arg)) ((eq arg '-) nil) (t '-))))

(defun digit-argument (arg)
  "Give the next command the prefix argument ARG with the typed digit added."
  (interactive "P")
  (let ((digit (- (logand last-command-event 127) ?0)))
    (prefix-arguments--give (cond ((integerp arg) (+ (* 10 arg) (if (< arg 0) (- digit) digit)))
                                     ((eq arg '-) (if (zerop digit) '- (- digit)))
                                     (t digit)))))

(provide 'prefix-arguments)
