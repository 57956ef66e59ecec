;;; display-buffer.el --- choosing a window for a buffer  -*- lexical-binding: t -*-

;; An action is (FUNCTIONS . ALIST).  Each function gets a buffer and the merged alist, and
;; returns the window in which it showed the buffer, or nil to let the next one try.

(defvar display-buffer-overriding-action (list nil) "The action that `display-buffer' tries first.")
(defvar display-buffer-alist nil "Entries (CONDITION . ACTION) for the buffers that satisfy `buffer-match-p'.")
(defvar display-buffer-base-action (list nil) "The action that `display-buffer' tries after its caller's.")
(defconst display-buffer-fallback-action
  '(( display-buffer--by-name display-buffer-reuse-window display-buffer--pop-up-if-allowed
      display-buffer-in-previous-window display-buffer-use-some-window))
  "The action that `display-buffer' tries last.")
(defvar display-buffer--same-window-action '(display-buffer-same-window (inhibit-same-window))
  "The action for the selected window.")
(defvar display-buffer-mark-dedicated nil "The dedication that `display-buffer' gives to new windows.")
(defvar pop-up-windows t "Non-nil lets `display-buffer' split a window.")
(defvar pop-up-frames nil "Non-nil has `display-buffer' ask `pop-up-frame-function' for a frame.")
(defvar pop-up-frame-alist nil "The parameters of a frame that `display-buffer' asks for.")
(defvar pop-up-frame-function (lambda () (error "Cannot make a second frame"))
  "The function that gives `display-buffer' a frame.")
(defvar same-window-buffer-names nil "The names of buffers to show in the selected window.")
(defvar same-window-regexps nil "Regexps for the names of buffers to show in the selected window.")
(defvar split-window-preferred-function #'split-window-sensibly
  "The function with which `display-buffer' splits a window.")
(defvar split-height-threshold 80 "The least height at which `split-window-sensibly' stacks windows; nil for never.")
(defvar split-width-threshold 160
  "The least width at which `split-window-sensibly' puts windows side by side; nil for never.")
(defvar even-window-sizes t
  "Non-nil lets `display-buffer' even out two windows; `width-only' and `height-only' limit that.")

(defun display-buffer (buffer-or-name &optional action _frame)
  "Show BUFFER-OR-NAME in some window without selecting it, and return the window.
ACTION is (FUNCTIONS . ALIST); any other non-nil value rules out the selected window."
  (interactive "BDisplay buffer: \nP")
  (let* ((buffer (if (bufferp buffer-or-name) buffer-or-name (get-buffer buffer-or-name)))
         (_ (unless (buffer-live-p buffer) (error "Invalid buffer")))
         (actions (list display-buffer-overriding-action
                        (cdr (seq-find (lambda (entry) (buffer-match-p (car entry) (buffer-name buffer) action))
                                       display-buffer-alist))
                        '(special-display--action)
                        (if (listp action) action '(nil (inhibit-same-window . t)))
                        display-buffer-base-action
                        display-buffer-fallback-action))
         (alist (apply #'append (mapcar #'cdr actions)))
         (functions (apply #'append (mapcar (lambda (action)
                                              (if (functionp (car action)) (list (car action)) (car action)))
                                            actions)))
         (window nil))
    (while (and functions (not (setq window (funcall (pop functions) buffer alist)))))
    (when (window-live-p window)
      (when-let* ((entry (assq 'post-command-select-window alist)) (chosen (if (cdr entry) window (selected-window))))
        (letrec ((select (lambda ()
                           (remove-hook 'post-command-hook select)
                           (when (window-live-p chosen) (select-window chosen)))))
          (add-hook 'post-command-hook select)))
      window)))

(defun pop-to-buffer (buffer-or-name &optional action norecord)
  "Show BUFFER-OR-NAME by `display-buffer' with ACTION, select its window, and return the buffer.
NORECORD is as in `select-window'."
  (interactive "BPop to buffer: \nP")
  (let* ((buffer (window-normalize-buffer-to-switch-to buffer-or-name)) (window (display-buffer buffer action)))
    (when window (select-window window norecord))
    (set-buffer buffer)))

(defun pop-to-buffer-same-window (buffer &optional norecord)
  "Select BUFFER, in the selected window if that is possible.  NORECORD is as in `select-window'."
  (pop-to-buffer buffer display-buffer--same-window-action norecord))

(defun switch-to-buffer-other-window (buffer-or-name &optional norecord)
  "Select BUFFER-OR-NAME in another window.  NORECORD is as in `select-window'."
  (interactive "BSwitch to buffer in other window: ")
  (let ((pop-up-windows t)) (pop-to-buffer buffer-or-name t norecord)))

(defun switch-to-buffer-other-frame (buffer-or-name &optional norecord)
  "Select BUFFER-OR-NAME in the frame that `pop-up-frame-function' gives.  NORECORD is as in `select-window'."
  (interactive "BSwitch to buffer in other frame: ")
  (pop-to-buffer buffer-or-name '((display-buffer-reuse-window display-buffer-pop-up-frame)
                                  (inhibit-same-window . t)) norecord))

;;;; Using a window

(defun display-buffer-record-window (type window buffer)
  "Note for `quit-window' that WINDOW, of TYPE `reuse' or `window' for a new one, is about to show BUFFER."
  (let ((old (window-buffer window)) (record (window-parameter window 'quit-restore)))
    (cond ((not (eq type 'reuse))
           (set-window-parameter window 'quit-restore (list type type (selected-window) buffer)))
          ((eq old buffer) (when record (setcar record 'same)))
          (t (set-window-parameter
              window 'quit-restore
              (list 'other (list old (window-start window) (set-marker (make-marker) (window-point window) old)
                                 (window-size window (window-combined-p window t)))
                    (selected-window) buffer))))))

(defun display-buffer--set-size (window size horizontal)
  "Give WINDOW the SIZE that an action asks for, as its height or, if HORIZONTAL, its width."
  (let ((total (window-size window horizontal)))
    (if (functionp size)
        (ignore-errors (funcall size window))
      (when-let* ((wanted (cond ((integerp size) size)
                                ((floatp size) (round (* size (window-size (frame-root-window) horizontal))))
                                ((consp size) (+ (cdr size) (- total (window-body-size window horizontal))))))
                  ((window-combined-p window horizontal))
                  ((window-resizable-p window (- wanted total) horizontal 'safe)))
        (window--resize window (- wanted total) horizontal 'safe)))))

(defun window--display-buffer (buffer window type &optional alist)
  "Show BUFFER in WINDOW as ALIST asks, and return WINDOW.  TYPE is as in `display-buffer-record-window'."
  (when (and (buffer-live-p buffer) (window-live-p window))
    (display-buffer-record-window type window buffer)
    (unless (eq buffer (window-buffer window))
      (set-window-dedicated-p window nil)
      (set-window-buffer window buffer)
      (set-window-dedicated-p window (alist-get 'dedicated alist
                                                (and (eq type 'window) display-buffer-mark-dedicated))))
    (when (eq type 'window)
      (set-window-prev-buffers window nil)
      (when (assq 'dedicated alist) (set-window-dedicated-p window (alist-get 'dedicated alist))))
    (when (alist-get 'bump-use-time alist) (window-bump-use-time window))
    (when-let* ((body (alist-get 'body-function alist)))
      (funcall body window))
    (when (eq (nth 1 (window-parameter window 'quit-restore)) 'window)
      (display-buffer--set-size window (alist-get 'window-height alist) nil)
      (display-buffer--set-size window (alist-get 'window-width alist) t)
      (when-let* ((preserve (alist-get 'preserve-size alist)))
        (window-preserve-size window t (car preserve))
        (window-preserve-size window nil (cdr preserve))))
    (dolist (parameter (alist-get 'window-parameters alist))
      (set-window-parameter window (car parameter) (cdr parameter)))
    window))

(defun display-buffer--candidates (alist)
  "Return the live windows that ALIST allows, the selected one first."
  (if (alist-get 'inhibit-same-window alist) (delq (selected-window) (window-list-1)) (window-list-1)))

(defun display-buffer-same-window (buffer alist)
  "Show BUFFER in the selected window, unless that is dedicated or ALIST forbids it."
  (unless (or (alist-get 'inhibit-same-window alist) (window-minibuffer-p) (window-dedicated-p))
    (window--display-buffer buffer (selected-window) 'reuse alist)))

(defun same-window-p (buffer-name)
  "Say whether the buffer BUFFER-NAME belongs in the selected window."
  (and (stringp buffer-name)
       (or (member buffer-name same-window-buffer-names)
           (assoc buffer-name same-window-buffer-names)
           (seq-some (lambda (entry) (string-match-p (or (car-safe entry) entry) buffer-name)) same-window-regexps))
       t))

(defun display-buffer--by-name (buffer alist)
  "Show BUFFER in the selected window if `same-window-p' says so.  ALIST is the action's."
  (and (same-window-p (buffer-name buffer))
       (or (display-buffer-reuse-window buffer alist) (display-buffer-same-window buffer alist))))

(defun display-buffer--reuse-among (windows buffer alist)
  "Return the first of WINDOWS that shows BUFFER already, set up as ALIST asks."
  (window--display-buffer buffer (seq-find (lambda (window) (eq (window-buffer window) buffer)) windows) 'reuse alist))

(defun display-buffer-reuse-window (buffer alist)
  "Return a window that ALIST allows and that shows BUFFER already."
  (display-buffer--reuse-among (display-buffer--candidates alist) buffer alist))

(defun display-buffer-reuse-mode-window (buffer alist)
  "Show BUFFER in a window whose buffer has its major mode, or one that ALIST gives as `mode'."
  (let* ((modes (ensure-list (or (alist-get 'mode alist) (buffer-local-value 'major-mode buffer))))
         (mode-of (lambda (window) (buffer-local-value 'major-mode (window-buffer window))))
         (windows (seq-filter (lambda (window) (provided-mode-derived-p (funcall mode-of window) modes))
                              (reverse (display-buffer--candidates alist))))
         (window (seq-find (lambda (window) (memq (funcall mode-of window) modes)) windows (car windows))))
    (window--display-buffer buffer window 'reuse alist)))

(defun display-buffer-in-previous-window (buffer alist)
  "Show BUFFER in a window that showed it before, or in ALIST's `previous-window'."
  (let* ((given (alist-get 'previous-window alist))
         (given (if (and (symbolp given) (boundp given)) (symbol-value given) given))
         (windows (seq-remove #'window-dedicated-p (display-buffer--candidates alist)))
         (earlier (seq-filter (lambda (window) (assq buffer (window-prev-buffers window))) windows)))
    (window--display-buffer buffer (car (or (memq given windows) (remq (selected-window) earlier) earlier))
                            'reuse alist)))

(defun display-buffer--even-out (window)
  "Give WINDOW and the selected window equal sizes, if they are a pair and the latter is larger."
  (let ((horizontal (window-combined-p window t)))
    (when (and even-window-sizes
               (not (eq even-window-sizes (if horizontal 'height-only 'width-only)))
               (window-parent window)
               (eq (window-parent window) (window-parent))
               (= (window-child-count (window-parent)) 2)
               (> (window-size nil horizontal) (window-size window horizontal)))
      (window--resize (selected-window) (/ (- (window-size window horizontal) (window-size nil horizontal)) 2)
                      horizontal))))

(defun display-buffer--stalest (alist)
  "Return the least recently used window that is not selected and has the size that ALIST asks for."
  (let ((fits (lambda (window)
                (pcase-let ((width (alist-get 'window-min-width alist 0))
                            (height (alist-get 'window-min-height alist 0)))
                  (and (not (window-dedicated-p window))
                       (if (numberp width) (>= (window-total-width window) width) (window-full-width-p window))
                       (if (numberp height) (>= (window-total-height window) height) (window-full-height-p window))
                       (<= (window-use-time window) (alist-get 'lru-time alist most-positive-fixnum)))))))
    (car (sort (seq-filter fits (cdr (window-list-1))) :key #'window--staleness :reverse t))))

(defun display-buffer-use-some-window (buffer alist)
  "Show BUFFER in an existing window, by default the least recently used.  ALIST is the action's."
  (let* ((not-selected (alist-get 'inhibit-same-window alist))
         (window (or (display-buffer--stalest nil)
                     (seq-find (lambda (window) (eq (window-buffer window) buffer)) (display-buffer--candidates alist))
                     (get-largest-window nil nil not-selected))))
    (when (window--display-buffer buffer window 'reuse alist)
      (display-buffer--even-out window)
      window)))

(defun display-buffer-use-least-recent-window (buffer alist)
  "Show BUFFER in a window other than the selected one, and count that as used.  ALIST is the action's."
  (let ((alist (append alist '((inhibit-same-window . t) (bump-use-time . t)))))
    (or (display-buffer-reuse-window buffer alist)
        (window--display-buffer buffer (display-buffer--stalest alist) 'reuse alist)
        (display-buffer-pop-up-window buffer alist)
        (window--display-buffer buffer (display-buffer--stalest (list (assq 'lru-time alist))) 'reuse alist))))

(defun display-buffer-full-frame (buffer alist)
  "Show BUFFER in the frame's only window.  ALIST is the action's."
  (when-let* ((window (or (display-buffer-reuse-window buffer alist)
                          (display-buffer-same-window buffer alist)
                          (display-buffer-use-some-window buffer alist))))
    (delete-other-windows window)
    window))

(defun display-buffer-no-window (_buffer alist)
  "End the search for a window with none, if ALIST has `allow-no-window'."
  (and (alist-get 'allow-no-window alist) 'fail))

(defun display-buffer-use-some-frame (buffer alist)
  "Show BUFFER in the frame if ALIST's `frame-predicate' accepts it; by default only another would do."
  (and (funcall (alist-get 'frame-predicate alist #'ignore) (selected-frame))
       (window--display-buffer buffer (get-lru-window nil nil (alist-get 'inhibit-same-window alist)) 'reuse alist)))

(defun display-buffer-pop-up-frame (buffer alist)
  "Show BUFFER in the frame that `pop-up-frame-function' returns.  ALIST is the action's."
  (let ((pop-up-frame-alist (append (alist-get 'pop-up-frame-parameters alist) pop-up-frame-alist)))
    (when-let* ((frame (and pop-up-frame-function (with-current-buffer buffer (funcall pop-up-frame-function)))))
      (window--display-buffer buffer (frame-selected-window frame) 'frame alist))))

;;;; Making a window

(defun window-splittable-p (window &optional horizontal)
  "Say whether WINDOW is high enough for `split-window-sensibly', or wide enough if HORIZONTAL."
  (let ((threshold (if horizontal split-width-threshold split-height-threshold)))
    (and (window-live-p window)
         (not (window-parameter window 'window-side))
         (not (window-size-fixed-p window horizontal 'preserved))
         (numberp threshold)
         (>= (window-size window horizontal) (max threshold (* 2 (window-min-size window horizontal)))))))

(defun split-window-sensibly (&optional window)
  "Split WINDOW in a direction in which it is large, or because it is the only one of use; else return nil."
  (let ((window (or window (selected-window))))
    (cond ((window-splittable-p window) (split-window-below nil window))
          ((window-splittable-p window t) (split-window-right nil window))
          ((and (not (window-minibuffer-p window))
                (seq-every-p #'window-dedicated-p (remq window (window-list-1)))
                (let ((split-height-threshold 0)) (window-splittable-p window)))
           (split-window-below nil window)))))

(defun display-buffer--split (window function buffer alist)
  "Show BUFFER in the window that FUNCTION splits off WINDOW, if it can.  ALIST is the action's."
  (let* ((sized (or (alist-get 'window-height alist) (alist-get 'window-width alist)))
         (window-combination-limit (if (or (eq window-combination-limit 'display-buffer)
                                           (and sized (eq window-combination-limit 'window-size)))
                                       t
                                     window-combination-limit)))
    (and window (not (frame-parameter nil 'unsplittable))
         (window--display-buffer buffer (ignore-errors (funcall function window)) 'window alist))))

(defun display-buffer-pop-up-window (buffer alist)
  "Show BUFFER in a window split off the largest or the least recently used one.  ALIST is the action's."
  (or (display-buffer--split (get-largest-window nil t) split-window-preferred-function buffer alist)
      (display-buffer--split (get-lru-window nil t) split-window-preferred-function buffer alist)))

(defun display-buffer--pop-up-if-allowed (buffer alist)
  "Show BUFFER in a new frame or window, as `pop-up-frames' and `pop-up-windows' allow.  ALIST is the action's."
  (or (and (not (memq (alist-get 'pop-up-frames alist pop-up-frames) '(nil graphic-only)))
           (display-buffer-pop-up-frame buffer alist))
      (and pop-up-windows (display-buffer-pop-up-window buffer alist))))

(defun display-buffer-below-selected (buffer alist)
  "Show BUFFER in a window below the selected one, a new one if need be.  ALIST is the action's."
  (let* ((below (window-in-direction 'below))
         (least (alist-get 'window-min-height alist))
         (fits (and below (or (not (numberp least)) (>= (window-total-height below) least)))))
    (or (and fits (eq (window-buffer below) buffer) (window--display-buffer buffer below 'reuse alist))
        (and (or (not (numberp least)) (>= (- (window-total-height) least) (window-min-size)))
             (let ((split-height-threshold 0) (split-width-threshold nil))
               (display-buffer--split (selected-window) split-window-preferred-function buffer alist)))
        (and fits (not (window-dedicated-p below)) (window--display-buffer buffer below 'reuse alist)))))

(defun display-buffer-at-bottom (buffer alist)
  "Show BUFFER in a window at the bottom of the frame, a new one if need be.  ALIST is the action's."
  (let ((lowest (window-at-side-list nil 'bottom)))
    (or (display-buffer--reuse-among lowest buffer alist)
        (display-buffer--split (window-main-window) #'split-window buffer alist)
        (window--display-buffer buffer (car (seq-remove #'window-dedicated-p lowest)) 'reuse alist))))

(defun display-buffer-in-direction (buffer alist)
  "Show BUFFER in ALIST's `direction' from its `window', which may be `main' or `root'.
Unless ALIST has a `window-height', a new window is fitted to the buffer."
  (when-let* ((direction (alist-get 'direction alist)))
    (let* ((given (alist-get 'window alist))
           (reference (cond ((or (eq given 'main) (memq direction '(leftmost top rightmost bottom)))
                             (window-main-window))
                            ((eq given 'root) (frame-root-window))
                            ((window-valid-p given) given)
                            (t (selected-window))))
           (side (pcase direction
                   ((or 'left 'leftmost) 'left) ((or 'right 'rightmost) 'right) ((or 'above 'up 'top) 'above)
                   (_ 'below)))
           (edge (window--edge-index side))
           (there (if (window-live-p reference)
                      (delq nil (list (window-in-direction side reference)))
                    (seq-filter (lambda (window)
                                  (= (nth edge (window-edges window)) (nth edge (window-edges reference))))
                                (window--leaves reference)))))
      (or (display-buffer--reuse-among there buffer alist)
          (let ((window-combination-limit t))
            (display-buffer--split reference (lambda (window) (split-window window nil side)) buffer
                                   (append alist '((window-height . fit-window-to-buffer)))))
          (unless (window-live-p reference)
            (window--display-buffer buffer (car (seq-remove #'window-dedicated-p there)) 'reuse alist))))))

(defun display-buffer-in-atom-window (buffer alist)
  "Show BUFFER in a new window on ALIST's `side' of its `window', and make the two atomic."
  (let* ((ignore-window-parameters t)
         (window-combination-limit t)
         (new (split-window (alist-get 'window alist) nil (alist-get 'side alist))))
    (window-make-atom (window-parent new))
    (window--display-buffer buffer new 'window alist)))

(provide 'display-buffer)
