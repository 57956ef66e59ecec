;;; key-sequences.el --- reading events until they name a command  -*- lexical-binding: t -*-

(require 'input-events)

(defvar num-input-keys 0 "How many key sequences have been read.")
(defvar key-sequences--start 0 "Where the last key sequence starts among the events of the current command.")
(defvar key-sequences--raw [] "The last key sequence, before it was translated.")

;;;; Translation

(defun key-sequences--replace-suffix (keys map)
  "Return KEYS with the longest suffix that MAP translates replaced, or nil if there is none."
  (cl-loop for start below (length keys)
           for translation = (lookup-key map (substring keys start))
           when (functionp translation) do (setq translation (funcall translation nil))
           when (arrayp translation) return (vconcat (substring keys 0 start) (listify-key-sequence translation))))

(defun key-sequences--unshifted (keys)
  "Return KEYS without the shift key on the last event, or nil if that has none."
  (let* ((event (aref keys (1- (length keys)))) (modifiers (event-modifiers event)))
    (and (memq 'shift modifiers)
         (vconcat (substring keys 0 -1) (list (event-convert-list `(,@(remq 'shift modifiers) ,(event-basic-type event))))))))

(defun key-sequences--translate (keys keep-shift)
  "Return what KEYS stand for: themselves if they are bound, else a plainer spelling that is.
KEEP-SHIFT rules out the one without the shift key."
  (dolist (map (list input-decode-map key-translation-map))
    (setq keys (or (key-sequences--replace-suffix keys map) keys)))
  (cond ((key-binding keys t) keys)
        ((key-sequences--replace-suffix keys local-function-key-map))
        ((when-let* ((unshifted (and (not keep-shift) (key-sequences--unshifted keys)))
                     ((key-binding unshifted t)))
           (setq this-command-keys-shift-translated t)
           unshifted))
        (t keys)))

(defun key-sequences--unfinished-p (keys)
  "Say whether KEYS are a prefix, or are unbound and end in the start of a translation."
  (if-let* ((binding (key-binding keys t)))
      (keymapp binding)
    (cl-loop for start below (length keys)
             thereis (seq-some (lambda (map) (keymapp (lookup-key map (substring keys start))))
                               (list input-decode-map local-function-key-map key-translation-map)))))

;;;; Reading

(defun key-sequences--record (earlier keys raw)
  "Note that the current command has read KEYS, typed as RAW, after the events EARLIER."
  (setq input-events--command-keys (vconcat earlier keys) key-sequences--start (length earlier) key-sequences--raw raw))

(defun key-sequences--compact (keys)
  "Return the vector KEYS as a string if they are all ASCII characters, with or without meta."
  (if (seq-every-p (lambda (event) (and (natnump event) (< (logand event (lognot ?\M-\0)) 128))) keys)
      (apply #'unibyte-string (mapcar (lambda (event) (if (< event 128) event (+ 128 (logand event 127)))) keys))
    keys))

(defun read-key-sequence-vector (prompt &optional continue-echo dont-downcase-last &rest _options)
  "Return the vector of the next keys, up to where they are no longer a prefix.  PROMPT is as for `read-event'.
With CONTINUE-ECHO they add to `this-command-keys'.  DONT-DOWNCASE-LAST keeps the shift key on an unbound key."
  (setq this-command-keys-shift-translated nil)
  (let ((keys []) (raw []) (earlier (if continue-echo input-events--command-keys [])))
    (while (let ((event (list (read-event prompt))))
             (setq raw (vconcat raw event) keys (key-sequences--translate (vconcat keys event) dont-downcase-last))
             (and (input-events--available-p) (key-sequences--unfinished-p keys))))
    (setq num-input-keys (1+ num-input-keys) last-nonmenu-event (aref keys (1- (length keys))))
    (key-sequences--record earlier keys raw)
    keys))

(defun read-key-sequence (prompt &rest options)
  "Like `read-key-sequence-vector' with PROMPT and OPTIONS, but return a string if the keys fit in one."
  (key-sequences--compact (apply #'read-key-sequence-vector prompt options)))

;;;; The keys of the current command

(defun this-command-keys-vector ()
  "Return the keys that ran the current command, as a vector."
  input-events--command-keys)

(defun this-command-keys ()
  "Return the keys that ran the current command, as a string if they fit in one."
  (key-sequences--compact input-events--command-keys))

(defun this-single-command-keys ()
  "Return the last key sequence and any events read since, as a vector."
  (substring input-events--command-keys key-sequences--start))

(defun this-single-command-raw-keys ()
  "Return the last key sequence as it was before translation."
  key-sequences--raw)

(defun clear-this-command-keys (&optional _keep-record)
  "Forget the keys that ran the current command."
  (setq input-events--command-keys [] key-sequences--start 0)
  nil)

(provide 'key-sequences)
