;;; window-state.el --- window layouts as plain data  -*- lexical-binding: t -*-

;; A state is (LIMITS . NODE).  A node is (KIND ATTRIBUTE... CHILD...), where KIND is `leaf', `vc' for
;; stacked children or `hc' for children side by side.

(defun window-state--kept-parameters (window writable)
  "Return the parameters of WINDOW that a state keeps; only those that can be read back if WRITABLE."
  (let ((kept (seq-filter (lambda (parameter)
                            (let ((how (alist-get (car parameter) window-persistent-parameters)))
                              (if writable (eq how 'writable) how)))
                          (window-parameters window))))
    (dolist (name '(window-side window-slot))
      (when (window-parameter window name) (setf (alist-get name kept) (window-parameter window name))))
    (unless (or writable (assq 'clone-of kept)) (push (cons 'clone-of window) kept))
    kept))

(defun window-state--contents (window writable)
  "Return the attributes of the live WINDOW, with names and numbers for buffers and markers if WRITABLE."
  (let* ((buffer (window-buffer window))
         (name (lambda (buffer) (if writable (buffer-name buffer) buffer)))
         (place (lambda (position buffer) (if writable (+ position 0) (set-marker (make-marker) position buffer)))))
    `((buffer ,(funcall name buffer) (selected . ,(eq window (selected-window))) (hscroll . ,(window-hscroll window))
              (fringes . ,(window-fringes window)) (margins . ,(window-margins window))
              (scroll-bars . ,(window-scroll-bars window)) (vscroll . 0) (dedicated . ,(window-dedicated-p window))
              (point . ,(funcall place (window-point window) buffer))
              (start . ,(funcall place (window-start window) buffer)))
      ,@(when (window-next-buffers window) `((next-buffers ,@(mapcar name (window-next-buffers window)))))
      ,@(when (window-prev-buffers window)
          `((prev-buffers ,@(mapcar (pcase-lambda (`(,old ,start ,point))
                                      (list (funcall name old) (funcall place start old) (funcall place point old)))
                                    (window-prev-buffers window))))))))

(defun window-state--node (window writable)
  "Return the node for WINDOW.  WRITABLE is as in `window-state-get'."
  (let ((width (window-total-width window)) (height (window-total-height window))
        (parameters (window-state--kept-parameters window writable)))
    `(,(cond ((window-live-p window) 'leaf) ((window--side-by-side-p window) 'hc) (t 'vc))
      ,@(unless (window-next-sibling window) '((last . t)))
      (pixel-width . ,width) (pixel-height . ,height) (total-width . ,width) (total-height . ,height)
      (normal-height . ,(window-normal-size window)) (normal-width . ,(window-normal-size window t))
      ,@(unless (window-live-p window) `((combination-limit . ,(window-combination-limit window))))
      ,@(when parameters `((parameters ,@parameters)))
      ,@(if (window-live-p window)
            (window-state--contents window writable)
          (mapcar (lambda (child) (window-state--node child writable)) (window--children window))))))

(defun window-state-get (&optional window writable)
  "Return the state of WINDOW, by default of all the frame.  With WRITABLE, it can be printed and read."
  (let ((window (or window (frame-root-window))) (limits nil))
    (unless (window-valid-p window) (error "%s is not a live or internal window" window))
    (dolist (unit '("" "pixel-"))
      (pcase-dolist (`(,suffix . ,ignore) '(("") ("-ignore" . t) ("-safe" . safe)))
        (push (cons (intern (format "min-%sheight%s" unit suffix)) (window-min-size window nil ignore)) limits)
        (push (cons (intern (format "min-%swidth%s" unit suffix)) (window-min-size window t ignore)) limits)))
    (cons (nreverse limits) (window-state--node window writable))))

(defun window-state--history-entry (entry)
  "Return ENTRY of a state's history with a buffer and markers, or nil if the buffer is gone."
  (let ((buffer (get-buffer (car entry))))
    (and (buffer-live-p buffer)
         (cons buffer (mapcar (lambda (place) (set-marker (make-marker) place buffer)) (cdr entry))))))

(defun window-state--fill (node window)
  "Give the live WINDOW the contents of the leaf NODE.  Return nil if its buffer is gone."
  (pcase-let* ((`(,name . ,view) (alist-get 'buffer (cdr node))) (buffer (get-buffer name)))
    (when (buffer-live-p buffer)
      (set-window-dedicated-p window nil)
      (set-window-buffer-start-and-point window buffer (alist-get 'start view) (alist-get 'point view))
      (set-window-hscroll window (alist-get 'hscroll view 0))
      (set-window-margins window (car (alist-get 'margins view)) (cdr (alist-get 'margins view)))
      (set-window-dedicated-p window (alist-get 'dedicated view))
      (set-window-next-buffers window (delq nil (mapcar #'get-buffer (alist-get 'next-buffers (cdr node)))))
      (set-window-prev-buffers window (seq-keep #'window-state--history-entry (alist-get 'prev-buffers (cdr node))))
      (when (alist-get 'selected view) (select-window window))
      t)))

(defun window-state--build (node window)
  "Split the live WINDOW as NODE says, and fill the parts.  Return those whose buffers are gone."
  (let* ((horizontal (eq (car node) 'hc))
         (children (window-state--children node))
         (size-of (lambda (node) (alist-get (if horizontal 'total-width 'total-height) (cdr node))))
         (scale (/ (float (window-size window horizontal)) (funcall size-of node)))
         (parts (list window)))
    (dolist (child (butlast children))
      (let ((window-combination-limit (null (cdr parts))) (window-combination-resize nil))
        (push (split-window (car parts) (max 2 (round (* scale (funcall size-of child)))) horizontal) parts)
        (set-window-combination-limit (window-parent window) nil)))
    (let ((whole (if children (window-parent window) window)))
      (window--set-field whole 'parameters (copy-alist (alist-get 'parameters (cdr node)))))
    (if children
        (apply #'append (seq-mapn #'window-state--build children (nreverse parts)))
      (unless (window-state--fill node window) (list window)))))

(defun window-state-put (state &optional window ignore)
  "Make WINDOW look as STATE, from `window-state-get', says.  Nil means the whole frame.
IGNORE, t or `safe', lets windows be smaller than usual."
  (let ((target (cond ((window-valid-p window) window)
                      (window (let ((split-height-threshold 0)) (split-window-sensibly)))
                      (t (frame-root-window))))
        (ignore-window-parameters t))
    (pcase-dolist (`(,horizontal . ,name) '((nil . "height") (t . "width")))
      (let ((limit (intern (concat "min-" name (pcase ignore ('nil "") ('safe "-safe") (_ "-ignore"))))))
        (when (< (window-size target horizontal) (alist-get limit (car state) 0))
          (error "Window %s too small to accommodate state" target))))
    (let ((first (car (window--leaves target))))
      (window--keep-only first target)
      (let ((stale (window-state--build (cdr state) first)))
        (when (functionp window-restore-killed-buffer-windows)
          (funcall window-restore-killed-buffer-windows (selected-frame) (mapcar #'list stale) 'state))
        (dolist (part (and (memq window-restore-killed-buffer-windows '(nil delete)) stale))
          (when (window-deletable-p part) (delete-window part)))))))

(defun window-state--children (node)
  "Return the nodes inside NODE."
  (seq-filter (lambda (item) (memq (car item) '(leaf vc hc))) (cdr node)))

(defun window-state-buffers (state)
  "Return the buffers, or their names, that the windows of STATE show."
  (letrec ((collect (lambda (node)
                      (if (eq (car node) 'leaf)
                          (list (car (alist-get 'buffer (cdr node))))
                        (mapcan collect (window-state--children node))))))
    (funcall collect (cdr state))))

(defun window-swap-states (&optional window-1 window-2 size)
  "Exchange the contents of WINDOW-1 and WINDOW-2, by default the selected window and the next.
SIZE says to exchange sizes too: `height', `width', or t for both."
  (interactive)
  (let* ((first (window-normalize-window window-1 t))
         (second (if window-2 (window-normalize-window window-2 t) (next-window first)))
         (states (list (window-state-get first) (window-state-get second))))
    (unless (eq first second)
      (window-state-put (cadr states) first 'safe)
      (window-state-put (car states) second 'safe)
      (dolist (horizontal (pcase size ('t '(nil t)) ('height '(nil)) ('width '(t))))
        (let ((sizes (list (window-size second horizontal) (window-size first horizontal))))
          (dolist (window (list first second))
            (window-resize-no-error window (- (pop sizes) (window-size window horizontal)) horizontal t)))))))

(provide 'window-state)
