;;; command-loop.el --- turning the keys of a keyboard macro into commands  -*- lexical-binding: t -*-

(require 'input-events)

(defvar pre-command-hook nil "Hook run before each command of a keyboard macro.")
(defvar post-command-hook nil "Hook run after each command of a keyboard macro.")
(defvar num-input-keys 0 "How many key sequences have been read as commands.")
(defvar command-loop--depth 0 "How many recursive edits are under way.")
(defvar command--keys [] "The key sequence that ran the current command.")

;;;; Key sequences

(defun command-loop--unshifted (event)
  "Return EVENT without the shift key, or nil if it has none."
  (and (memq 'shift (event-modifiers event))
       (event-convert-list (append (remq 'shift (event-modifiers event)) (list (event-basic-type event))))))

(defun command-loop--replace-suffix (keys map)
  "Return KEYS with the longest suffix that MAP translates replaced, or nil if there is none."
  (cl-loop for start below (length keys)
           for translation = (lookup-key map (substring keys start))
           when (functionp translation) do (setq translation (funcall translation nil))
           when (arrayp translation) return (vconcat (substring keys 0 start) (listify-key-sequence translation))))

(defun command-loop--translate (keys)
  "Return what KEYS stand for: themselves if they are bound, else a plainer spelling that is."
  (setq keys (or (command-loop--replace-suffix keys key-translation-map) keys))
  (let* ((last (aref keys (1- (length keys))))
         (ending (lambda (event) (and event (vconcat (substring keys 0 -1) (list event)))))
         (unshifted (funcall ending (command-loop--unshifted last))))
    (cond ((key-binding keys t) keys)
          ((command-loop--replace-suffix keys local-function-key-map))
          ((and unshifted (key-binding unshifted t)) (setq this-command-keys-shift-translated t) unshifted)
          (t keys))))

(defun command-loop--compact (keys)
  "Return the vector KEYS as a string if they are all ASCII characters."
  (if (seq-every-p (lambda (event) (and (natnump event) (< event 128))) keys) (concat keys) keys))

(defun read-key-sequence-vector (prompt &rest _options)
  "Return the vector of the next keys, up to where they are no longer a prefix.  PROMPT is as for `read-event'."
  (setq this-command-keys-shift-translated nil)
  (let ((keys []) (earlier command--keys))
    (while (progn (setq keys (command-loop--translate (vconcat keys (list (read-event prompt)))))
                  (and (input-events--available-p) (keymapp (key-binding keys t)))))
    (setq num-input-keys (1+ num-input-keys) command--keys (vconcat earlier keys))
    keys))

(defun read-key-sequence (prompt &rest _options)
  "Like `read-key-sequence-vector' with PROMPT, but return a string if the keys fit in one."
  (command-loop--compact (read-key-sequence-vector prompt)))

(defun this-command-keys-vector ()
  "Return the keys that ran the current command, as a vector."
  command--keys)

(defalias 'this-single-command-keys #'this-command-keys-vector)
(defalias 'this-single-command-raw-keys #'this-command-keys-vector)

(defun this-command-keys ()
  "Return the keys that ran the current command, as a string if they fit in one."
  (command-loop--compact command--keys))

(defun clear-this-command-keys (&optional _keep-record)
  "Forget the keys that ran the current command."
  (setq command--keys [])
  nil)

;;;; Running commands

(defun command-loop--run-hook (hook)
  "Run HOOK.  A function that signals an error is reported and taken off it."
  (run-hook-wrapped hook (lambda (function)
                           (condition-case-unless-debug failure (progn (funcall function) nil)
                             (error (message "Error in %s (%S): %S" hook function failure)
                                    (remove-hook hook function (local-variable-p hook))
                                    nil)))))

(defun command-loop--finish ()
  "End the current command, which becomes the last one."
  (command-loop--run-hook 'post-command-hook)
  (setq last-command this-command real-last-command real-this-command last-prefix-arg current-prefix-arg
        this-command nil real-this-command nil))

(defun command-loop--step ()
  "Read a key sequence, and run its command in the current buffer."
  (setq command--keys [])
  (let* ((keys (read-key-sequence-vector nil)) (command (key-binding keys t)))
    (unless (keymapp command)
      (setq last-command-event (aref keys (1- (length keys))) deactivate-mark nil quit-flag nil
            this-command command real-this-command command this-original-command (key-binding keys t t))
      (command-loop--run-hook 'pre-command-hook)
      (undo-boundary)
      (command-execute (or this-command 'undefined))
      (command-loop--finish)
      (when deactivate-mark (deactivate-mark)))))

(defun command-loop--run ()
  "Run the commands of all the keys that are available, in the buffer of the selected window."
  (setq prefix-arg nil command--keys [])
  (command-loop--finish)
  (while (input-events--available-p)
    (set-buffer (window-buffer))
    (command-loop--step)))

(defun execute-kbd-macro (macro &optional count loopfunc)
  "Run the keys of MACRO COUNT times, or if that is 0 until an error, stopping when LOOPFUNC returns nil.
The commands act on the buffer of the selected window."
  (let ((keys (indirect-function macro)) (left (prefix-numeric-value count)))
    (unless (arrayp keys) (error "Keyboard macros must be strings or vectors"))
    (while (and left (or (null loopfunc) (funcall loopfunc)))
      (let ((executing-kbd-macro keys) (executing-kbd-macro-index 0))
        (command-loop--run))
      (setq left (and (/= left 1) (> (length keys) 0) (1- left))))))

(defun recursion-depth ()
  "Return how many recursive edits are under way, those of the minibuffer included."
  command-loop--depth)

(defun recursive-edit ()
  "Run the commands of the available keys, until one throws to `exit' or the keyboard macro ends.
A thrown t signals `quit', a string is an error's message, and a function is called."
  (interactive)
  (unless (or executing-kbd-macro unread-command-events) (error "A recursive edit needs keys, and elbatch has no keyboard"))
  (let ((outcome (let ((command-loop--depth (1+ command-loop--depth)) (standard-output t) (standard-input t))
                   (save-current-buffer (catch 'exit (command-loop--run))))))
    (cond ((eq outcome t) (signal 'quit nil))
          ((stringp outcome) (error "%s" outcome))
          ((functionp outcome) (funcall outcome) nil))))

(defun command-loop--leave (outcome)
  "End the innermost recursive edit with OUTCOME."
  (if (> command-loop--depth 0) (throw 'exit outcome) (user-error "No recursive edit is in progress")))

(defun exit-recursive-edit ()
  "Return from the innermost recursive edit."
  (interactive)
  (command-loop--leave nil))

(defun abort-recursive-edit ()
  "Have the innermost recursive edit signal `quit'."
  (interactive)
  (command-loop--leave t))

(defun undefined ()
  "Say that the keys just typed have no command."
  (interactive)
  (ding)
  (message "%s is undefined" (key-description command--keys)))

(defun keyboard-quit ()
  "Deactivate the mark, and signal `quit'."
  (interactive)
  (deactivate-mark)
  (signal 'quit nil))

(defun keyboard-escape-quit ()
  "Deactivate the mark, or if it is not active keep only the selected window."
  (interactive)
  (if (region-active-p) (deactivate-mark) (delete-other-windows)))

(defun top-level ()
  "Abandon all that is running."
  (interactive)
  (throw 'top-level nil))

;;;; Prefix arguments

(defvar universal-argument-map
  (let ((map (define-keymap "C-u" #'universal-argument-more
               "-" `(menu-item "" negative-argument :filter ,(lambda (command) (and (not (integerp prefix-arg)) command))))))
    (dotimes (digit 10 map) (define-key map (vector (+ ?0 digit)) #'digit-argument)))
  "The keys that go on with a prefix argument.")

(defun prefix-command-preserve-state ()
  "Let the next command see the prefix argument and the last command that this one saw."
  (setq this-command last-command real-this-command real-last-command prefix-arg current-prefix-arg))

(defun command-loop--give-prefix (value &optional complete)
  "Give the next command the raw prefix argument VALUE, which more keys can extend unless it is COMPLETE."
  (prefix-command-preserve-state)
  (setq prefix-arg value)
  (unless complete (set-transient-map universal-argument-map)))

(defun universal-argument ()
  "Give the next command a prefix argument of four."
  (interactive)
  (command-loop--give-prefix (list 4)))

(defun universal-argument-more (arg)
  "Give the next command four times the prefix argument ARG, or after digits end it."
  (interactive "P")
  (command-loop--give-prefix (cond ((consp arg) (list (* 4 (car arg)))) ((eq arg '-) (list -4)) (t arg)) (integerp arg)))

(defun negative-argument (arg)
  "Give the next command the prefix argument ARG with its sign changed."
  (interactive "P")
  (command-loop--give-prefix (cond ((integerp arg) (- arg)) ((eq arg '-) nil) (t '-))))

(defun digit-argument (arg)
  "Give the next command the prefix argument ARG with the typed digit added."
  (interactive "P")
  (let ((digit (- (logand last-command-event 127) ?0)))
    (command-loop--give-prefix (cond ((integerp arg) (+ (* 10 arg) (if (< arg 0) (- digit) digit)))
                                     ((eq arg '-) (if (zerop digit) '- (- digit)))
                                     (t digit)))))

(provide 'command-loop)
