;;; window.el --- finding and selecting windows, and their parameters  -*- lexical-binding: t -*-

(defvar ignore-window-parameters nil "Non-nil makes window commands disregard the parameters that replace them.")

(defun window-normalize-window (window &optional live-only)
  "Return WINDOW, or the selected one for nil.  It must be valid, or live if LIVE-ONLY."
  (cond ((null window) (selected-window))
        ((if live-only (window-live-p window) (window-valid-p window)) window)
        (t (error "%s is not a %s window" window (if live-only "live" "valid")))))

(defun window-normalize-buffer (buffer-or-name)
  "Return the live buffer BUFFER-OR-NAME, or the current one for nil."
  (let ((buffer (if buffer-or-name (get-buffer buffer-or-name) (current-buffer))))
    (cond ((buffer-live-p buffer) buffer)
          (buffer (error "Buffer %s is not a live buffer" buffer))
          (t (error "No such buffer %s" buffer-or-name)))))

(defun window-normalize-frame (frame)
  "Return FRAME, or the selected one for nil."
  (if (memq frame (list nil (selected-frame))) (selected-frame) (error "%s is not a live frame" frame)))

(defun window--live (window)
  "Return the live WINDOW, or the selected one for nil, as the primitives take it."
  (cond ((null window) (selected-window))
        ((window-live-p window) window)
        (t (signal 'wrong-type-argument (list 'window-live-p window)))))

(defun window--valid (window)
  "Return the valid WINDOW, or the selected one for nil, as the primitives take it."
  (cond ((null window) (selected-window))
        ((window-valid-p window) window)
        (t (signal 'wrong-type-argument (list 'window-valid-p window)))))

;;;; Selecting

(defun window--call-keeping-selection (window function)
  "Call FUNCTION with WINDOW, if non-nil, selected; then restore the selection and the current buffer."
  (let ((selected (selected-window)))
    (save-current-buffer
      (unwind-protect
          (progn (when window (select-window window t))
                 (funcall function))
        (when (window-live-p selected) (select-window selected t))))))

(defmacro save-selected-window (&rest body)
  "Run BODY, then select the same window and make the same buffer current again."
  (declare (indent 0))
  `(window--call-keeping-selection nil (lambda () nil ,@body)))

(defmacro with-window-non-dedicated (window &rest body)
  "Run BODY while WINDOW, or the selected one, is not dedicated to its buffer."
  (declare (indent 1))
  `(cl-letf (((window-dedicated-p (or ,window (selected-window))) nil)) ,@body))

(defmacro with-selected-window (window &rest body)
  "Run BODY with WINDOW selected and its buffer current."
  (declare (indent 1))
  `(window--call-keeping-selection (or ,window (select-window nil)) (lambda () nil ,@body)))

(defmacro save-window-excursion (&rest body)
  "Run BODY, then restore the windows and what they show."
  (declare (indent 0))
  (let ((saved (make-symbol "configuration")))
    `(let ((,saved (current-window-configuration)))
       (unwind-protect (progn ,@body) (set-window-configuration ,saved)))))

(defun window-configuration-frame (config)
  "Return the frame whose windows CONFIG records."
  (and (window-configuration-equal-p config config) (selected-frame)))

(defalias 'compare-window-configurations #'window-configuration-equal-p)

(defun frame-selected-window (&optional frame-or-window)
  "Return the selected window of FRAME-OR-WINDOW's frame."
  (and (frame-root-window frame-or-window) (selected-window)))

(defun set-frame-selected-window (frame window &optional norecord)
  "Select WINDOW of FRAME; NORECORD is as in `select-window'."
  (and (frame-terminal frame) (select-window window norecord)))

;;;; The tree

(defun window-frame (&optional window)
  "Return the frame that holds WINDOW."
  (and (window--valid window) (selected-frame)))

(defun window-minibuffer-p (&optional window)
  "Return t if WINDOW is that of the echo area."
  (eq (window--valid window) (minibuffer-window)))

(defun minibuffer-window-active-p (window)
  "Say whether WINDOW is reading input."
  (and window (eq window (active-minibuffer-window))))

(defun frame-root-window-p (window)
  "Return t if WINDOW holds all the others."
  (eq window (frame-root-window window)))

(defun frame-first-window (&optional frame-or-window)
  "Return the live window at the top left of FRAME-OR-WINDOW's frame."
  (car (window--leaves (frame-root-window frame-or-window))))

(defun window-child (window) "Return the first window that WINDOW holds." (car (window--children window)))
(defun window-last-child (window) "Return the last window that WINDOW holds." (car (last (window--children window))))
(defun window-child-count (window) "Return how many children WINDOW has." (length (window--children window)))

(defun window-top-child (&optional window)
  "Return the first child of WINDOW if its children are stacked."
  (and (not (window--side-by-side-p window)) (window-child window)))

(defun window-left-child (&optional window)
  "Return the first child of WINDOW if its children are side by side."
  (and (window--side-by-side-p window) (window-child window)))

(defun window--siblings (window)
  "Return WINDOW and its siblings, in order."
  (if (window-parent window) (window--children (window-parent window)) (list (frame-root-window) (minibuffer-window))))

(defun window-next-sibling (&optional window)
  "Return the sibling below or to the right of WINDOW."
  (cadr (memq (window--valid window) (window--siblings window))))

(defun window-prev-sibling (&optional window)
  "Return the sibling above or to the left of WINDOW."
  (cadr (memq (window--valid window) (reverse (window--siblings window)))))

(defun window-right (window)
  "Return the next child of WINDOW's parent."
  (and window (window-parent window) (window-next-sibling window)))
(defun window-left (window)
  "Return the previous child of WINDOW's parent."
  (and window (window-parent window) (window-prev-sibling window)))

(defun window-combined-p (&optional window horizontal)
  "Return the first sibling if WINDOW is one of a stack, or of a row if HORIZONTAL."
  (when-let* ((parent (window-parent (window-normalize-window window))))
    (if horizontal (window-left-child parent) (window-top-child parent))))

(defun window-combinations (window &optional horizontal ignore-fixed)
  "Return the most windows inside WINDOW that are stacked, or side by side if HORIZONTAL.
With IGNORE-FIXED, those of a fixed size among them do not count."
  (let ((counts (mapcar (lambda (child)
                          (if (and ignore-fixed (window-size-fixed-p child horizontal))
                              0
                            (window-combinations child horizontal ignore-fixed)))
                        (window--children window))))
    (cond ((null counts) 1)
          ((eq (window--side-by-side-p window) (and horizontal t)) (apply #'+ counts))
          (t (apply #'max counts)))))

(defun window--inside-p (window ancestor)
  "Say whether WINDOW is ANCESTOR or lies inside it."
  (and window (or (eq window ancestor) (window--inside-p (window-parent window) ancestor))))

(defun window--subtree (window)
  "Return WINDOW, or (STACKED EDGES CHILD...) if it has children."
  (if (window-live-p window)
      window
    `(,(not (window--side-by-side-p window)) ,(window-edges window)
      ,@(mapcar #'window--subtree (window--children window)))))

(defun window-tree (&optional frame)
  "Return the nested list of FRAME's windows, and its minibuffer window."
  (list (window--subtree (frame-root-window (window-normalize-frame frame))) (minibuffer-window)))

(defun walk-window-tree (fun &optional frame any minibuf)
  "Call FUN with each live window of FRAME, or with each valid one if ANY; with MINIBUF t, that one too."
  (walk-window-subtree fun (frame-root-window frame) any)
  (and (eq minibuf t) (funcall fun (minibuffer-window))))

(defun walk-window-subtree (fun &optional window any)
  "Call FUN with each live window that WINDOW is or holds, or with each valid one if ANY."
  (let ((window (or window (selected-window))))
    (when (or any (window-live-p window)) (funcall fun window))
    (dolist (child (and (window-valid-p window) (window--children window)))
      (walk-window-subtree fun child any))))

;;;; The cyclic order

(defun window-list-1 (&optional window minibuf _all-frames)
  "Return the live windows from WINDOW on; with MINIBUF t, that of the echo area too."
  (let* ((all (append (window--leaves (frame-root-window)) (list (minibuffer-window))))
         (tail (memq (window--live window) all))
         (cycle (append tail (butlast all (length tail)))))
    (if (eq minibuf t) cycle (delq (minibuffer-window) cycle))))

(defun window-list (&optional frame minibuf window)
  "Return the live windows of FRAME from WINDOW on; with MINIBUF t, that of the echo area too."
  (unless (or (null window) (windowp window)) (signal 'wrong-type-argument (list 'windowp window)))
  (unless (memq frame (list nil (selected-frame))) (error "Window is on a different frame"))
  (window-list-1 window minibuf))

(defun next-window (&optional window minibuf _all-frames)
  "Return the live window after WINDOW, counting that of the echo area if MINIBUF is t."
  (or (car (delq (window--live window) (window-list-1 window minibuf))) (window--live window)))

(defun previous-window (&optional window minibuf _all-frames)
  "Return the live window before WINDOW, counting that of the echo area if MINIBUF is t."
  (car (last (window-list-1 window minibuf))))

(defun walk-windows (fun &optional minibuf _all-frames)
  "Call FUN with each live window, the selected one first; MINIBUF is as in `next-window'."
  (save-selected-window (dolist (window (window-list-1 nil minibuf)) (funcall fun window))))

(defun count-windows (&optional minibuf _all-frames)
  "Return the number of live windows; MINIBUF is as in `next-window'."
  (length (window-list-1 nil minibuf)))

(defun one-window-p (&optional _nomini _all-frames)
  "Return t if the frame is not split."
  (window-live-p (frame-root-window)))

(defun other-window (count &optional all-frames _interactive)
  "Select the window COUNT steps on, passing over those with a `no-other-window' parameter."
  (interactive "p\ni\np")
  (let ((own (and (not ignore-window-parameters) (window-parameter nil 'other-window))))
    (if (functionp own)
        (funcall own count all-frames)
      (let* ((others (seq-remove #'window-no-other-p (cdr (window-list-1))))
             (stops (if (and others (window-no-other-p)) others (cons (selected-window) others)))
             (steps (if (and (> count 0) (eq stops others)) (1- count) count)))
        (select-window (if (= count 0) (selected-window) (nth (mod steps (length stops)) stops)))
        nil))))

(defun window-no-other-p (&optional window)
  "Say whether `other-window' passes over WINDOW."
  (and (not ignore-window-parameters) (window-parameter window 'no-other-window)))

(defun get-window-with-predicate (predicate &optional minibuf _all-frames default)
  "Return the first window after the selected one that satisfies PREDICATE, or else DEFAULT."
  (seq-find predicate (window-list-1 (next-window nil minibuf) minibuf) default))

(defalias 'some-window #'get-window-with-predicate)

(defun window--best (score dedicated not-selected no-other)
  "Return the first window with the highest SCORE.  The other arguments are those of `get-mru-window'."
  (let (best)
    (dolist (window (window-list-1) best)
      (unless (or (and (not dedicated) (window-dedicated-p window))
                  (and not-selected (eq window (selected-window)))
                  (and no-other (window-no-other-p window))
                  (and best (<= (funcall score window) (funcall score best))))
        (setq best window)))))

(defun get-mru-window (&optional _all-frames dedicated not-selected no-other)
  "Return the most recently used window.
DEDICATED admits dedicated ones.  NOT-SELECTED rules out the selected one, and NO-OTHER
those that `other-window' passes over."
  (window--best #'window-use-time dedicated not-selected no-other))

(defun window--staleness (window)
  "Return a number that is greater the fitter WINDOW is for reuse."
  (- (if (and (window-full-width-p window) (not (eq window (selected-window)))) most-positive-fixnum 0)
     (window-use-time window)))

(defun get-lru-window (&optional _all-frames dedicated not-selected no-other)
  "Return the least recently used window, a full-width one if possible.  Arguments: see `get-mru-window'."
  (window--best #'window--staleness dedicated not-selected no-other))

(defun get-largest-window (&optional _all-frames dedicated not-selected no-other)
  "Return the window with the largest area.  Arguments: see `get-mru-window'."
  (window--best (lambda (window) (* (window-total-width window) (window-total-height window)))
                dedicated not-selected no-other))

(defun get-buffer-window (&optional buffer-or-name _all-frames)
  "Return a window that shows BUFFER-OR-NAME, the selected one if possible, or nil."
  (let ((buffer (if buffer-or-name (get-buffer buffer-or-name) (current-buffer))))
    (and buffer (car (window--showing buffer nil)))))

(defun window--showing (buffer minibuf)
  "Return the windows that show BUFFER; MINIBUF is as in `next-window'."
  (delq nil (mapcar (lambda (window) (and (eq (window-buffer window) buffer) window)) (window-list-1 nil minibuf))))

(defun get-buffer-window-list (&optional buffer-or-name minibuf _all-frames)
  "Return the windows that show BUFFER-OR-NAME; MINIBUF is as in `next-window'."
  (let ((buffer (if buffer-or-name (get-buffer buffer-or-name) (current-buffer))))
    (unless (buffer-live-p buffer) (error "No such live buffer %s" buffer-or-name))
    (window--showing buffer minibuf)))

;;;; Attributes

(defun window-parameters (&optional window)
  "Return a copy of the alist of WINDOW's parameters."
  (copy-alist (window--field (window--valid window) 'parameters)))

(defun window-parameter (window parameter)
  "Return the value of WINDOW's PARAMETER."
  (cdr (assq parameter (window--field window 'parameters))))

(defun set-window-parameter (window parameter value)
  "Set WINDOW's PARAMETER to VALUE, and return that."
  (let ((parameters (window--field window 'parameters)))
    (if (assq parameter parameters)
        (setcdr (assq parameter parameters) value)
      (window--set-field window 'parameters (cons (cons parameter value) parameters)))
    value))

(defun window-with-parameter (parameter &optional value frame any minibuf)
  "Return the first window whose PARAMETER is VALUE, or non-nil.  See `walk-window-tree' for the rest."
  (catch 'found
    (walk-window-tree (lambda (window)
                        (let ((own (window-parameter window parameter)))
                          (when (and own (or (null value) (eq own value))) (throw 'found window))))
                      frame any minibuf)))

(defun window-dedicated-p (&optional window)
  "Return non-nil if WINDOW is reserved for its buffer."
  (window--field (window--live window) 'dedicated))

(defun set-window-dedicated-p (window flag)
  "Reserve WINDOW for its buffer if FLAG is non-nil, strongly if it is t."
  (window--set-field (window--live window) 'dedicated flag))

(defun window-cursor-type (&optional window)
  "Return WINDOW's cursor type; t stands for its buffer's."
  (window--field (window--live window) 'cursor-type))

(defun set-window-cursor-type (window type)
  "Set WINDOW's cursor type to TYPE."
  (unless (or (memq type '(nil t box hollow bar hbar))
              (and (memq (car-safe type) '(box bar hbar)) (integerp (cdr type))))
    (error "Invalid cursor type"))
  (window--set-field (window--live window) 'cursor-type type))

(provide 'window)
