;;; input-events.el --- reading the keys that a keyboard macro or a script supplies  -*- lexical-binding: t -*-

;; There is no keyboard, so every event comes from `unread-command-events', or else from the running macro.

(defvar unread-command-events nil "Events to read before those of a keyboard macro.")
(defvar executing-kbd-macro-index 0 "How many keys of `executing-kbd-macro' have been read.")
(defvar last-input-event nil "The last input event.")
(defvar last-nonmenu-event nil "The last input event that did not come from a menu.")
(defvar last-event-frame nil "The frame of the last input event.")
(defvar last-event-device nil "The device of the last input event.")
(defvar input-method-function #'list "Function that turns a typed character into a list of events.")
(defvar input-events--command-keys [] "The events of the current command: its key sequence, and those it has read.")
(defvar read-quoted-char-radix 8 "The base of the digits that `read-quoted-char' takes as a code.")

(defun input-events--available-p ()
  "Say whether there is an event to read."
  (or unread-command-events (and (arrayp executing-kbd-macro) (< executing-kbd-macro-index (length executing-kbd-macro)))))

(defun input-events--take ()
  "Remove and return the next event, which must be available."
  (if unread-command-events
      (let ((event (pop unread-command-events))) (if (memq (car-safe event) '(t no-record)) (cdr event) event))
    (car (listify-key-sequence (substring executing-kbd-macro executing-kbd-macro-index (cl-incf executing-kbd-macro-index))))))

(defun read-event (&optional _prompt _inherit-input-method seconds)
  "Return the next of `unread-command-events' or of the running macro's keys.
If there is none, wait SECONDS and return nil, or else signal an error."
  (cond ((input-events--available-p)
         (setq last-input-event (input-events--take))
         (when executing-kbd-macro
           (setq input-events--command-keys (vconcat input-events--command-keys (list last-input-event))))
         last-input-event)
        (seconds (sleep-for seconds) nil)
        (t (error "No key to read: elbatch has no keyboard, and `unread-command-events' is empty"))))

(defun input-pending-p (&optional _check-timers)
  "Say whether there are keys to read, other than those of a keyboard macro."
  (consp unread-command-events))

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
  (let ((key (input-events--as-character (read-event prompt))))
    (key-sequences--record [] (vector key) (vector last-input-event))
    key))

(defun read-quoted-char (&optional prompt)
  "Return the next key after PROMPT as a character; a run of digits gives a code, and a RET may end it."
  (let (code key)
    (while (and (or (not code) (input-events--available-p)) (cl-digit-char-p (setq key (read-char prompt)) read-quoted-char-radix))
      (setq code (+ (* (or code 0) read-quoted-char-radix) (cl-digit-char-p key read-quoted-char-radix)) key nil))
    (when (and code key (/= key ?\r)) (push key unread-command-events))
    (or code key)))

(provide 'input-events)
