;;; input-events.el --- reading the keys that a keyboard macro or a script supplies  -*- lexical-binding: t -*-

;; There is no keyboard, so every event comes from `unread-command-events'.  A running macro keeps its rest there.

(defun read-event (&optional _prompt _inherit-input-method seconds)
  "Return the next of `unread-command-events'.  If there is none, wait SECONDS and return nil, or else signal."
  (cond (unread-command-events
         (let ((event (pop unread-command-events)))
           (setq last-input-event (if (memq (car-safe event) '(t no-record)) (cdr event) event))
           (when executing-kbd-macro (setq command--keys (vconcat command--keys (list last-input-event))))
           last-input-event))
        (seconds (sleep-for seconds) nil)
        (t (error "No key to read: elbatch has no keyboard, and `unread-command-events' is empty"))))

(defun input-pending-p (&optional _check-timers)
  "Say whether there are keys to read, other than those of a keyboard macro."
  (and unread-command-events (not executing-kbd-macro)))

(defun discard-input ()
  "Drop the keys that wait to be read."
  (setq unread-command-events nil))

(defun input-events--as-character (event)
  "Return the character that the function key EVENT stands for, or else EVENT."
  (or (alist-get event '((return . ?\r) (tab . ?\t) (backspace . ?\d) (escape . ?\e))) event))

(defun read-char (&optional prompt inherit-input-method seconds)
  "Like `read-event' with PROMPT, INHERIT-INPUT-METHOD and SECONDS, but the event must be a character."
  (let ((event (input-events--as-character (read-event prompt inherit-input-method seconds))))
    (when (and event (not (integerp event)))
      (push event unread-command-events)
      (error "Non-character input-event"))
    event))

(defun read-char-exclusive (&optional prompt inherit-input-method seconds)
  "Like `read-char' with PROMPT, INHERIT-INPUT-METHOD and SECONDS, but pass over events that are no characters."
  (let (event)
    (while (and (setq event (input-events--as-character (read-event prompt inherit-input-method seconds)))
                (not (integerp event))))
    event))

(defun read-key (&optional prompt _disable-fallbacks)
  "Like `read-event' with PROMPT, but function keys such as `return' become characters."
  (input-events--as-character (read-event prompt)))

(defun minibuffer-complete ()
  "Complete the answer that keys are typing, by `minibuffer-completion-table'."
  (interactive)
  (completion-in-region (point-min) (point-max) minibuffer-completion-table minibuffer-completion-predicate))

(defun input-events--read-line (&optional initial)
  "Return the text that the pending keys make of INITIAL, up to a RET."
  (with-temp-buffer
    (insert (or (car-safe initial) initial ""))
    (when minibuffer-completion-table (use-local-map (define-keymap "TAB" #'minibuffer-complete)))
    (let (command--keys this-command last-command prefix-arg current-prefix-arg)
      (while (and unread-command-events (not (memq (input-events--as-character (car unread-command-events)) '(?\r ?\n))))
        (command-loop--step)))
    (pop unread-command-events)
    (buffer-string)))

(provide 'input-events)
