;;; mouse-events.el --- the parts of mouse events, which scripts can make up  -*- lexical-binding: t -*-

(defvar track-mouse nil "Non-nil asks for the movements of the mouse as events.")

(defmacro track-mouse (&rest body)
  "Evaluate BODY with the variable `track-mouse' set."
  (declare (indent 0))
  `(let ((track-mouse t)) ,@body))

(defun event-start (event)
  "Return the position at which EVENT starts; for a key, that of point."
  (or (and (consp event) (nth 1 event)) (posn-at-point) (list (selected-window) (point) '(0 . 0) 0)))

(defun event-end (event)
  "Return the position at which EVENT ends, which differs from its start for a drag."
  (if (and (consp event) (consp (nth 2 event))) (nth 2 event) (event-start event)))

(defun event-click-count (event)
  "Return how many clicks EVENT is the last of."
  (if (and (consp event) (integerp (nth 2 event))) (nth 2 event) 1))

(defun mouse-movement-p (object)
  "Say whether OBJECT is the event of a mouse movement."
  (eq (car-safe object) 'mouse-movement))

(defun device-class (_frame name)
  "Return the kind of the input device NAME, of which a terminal has only the two virtual ones."
  (cdr (assoc name '(("Virtual core pointer" . core-pointer) ("Virtual core keyboard" . core-keyboard)))))

(provide 'mouse-events)
