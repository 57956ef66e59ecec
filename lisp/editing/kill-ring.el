;;; kill-ring.el --- killing and yanking  -*- lexical-binding: t -*-

(defvar kill-ring nil "The killed texts, newest first.")
(defvar kill-ring-max 120 "How many texts `kill-ring' keeps.")
(defvar kill-ring-yank-pointer nil "The tail of `kill-ring' that starts with the text to yank.")
(defvar kill-do-not-save-duplicates nil "Non-nil skips a kill that equals the newest one.")
(defvar kill-read-only-ok nil "Non-nil makes killing read-only text a plain copy, with no error.")
(defvar kill-transform-function nil "Function that rewrites each killed text, or returns nil to drop it.")
(defvar kill-whole-line nil "Non-nil has `kill-line' take the newline too, from the start of a line.")
(defvar kill-append-merge-undo nil "Has no effect without a command loop.")
(defvar save-interprogram-paste-before-kill nil "Non-nil saves the clipboard in the ring before a kill.")
(defvar interprogram-cut-function nil "Function that is given each killed text, or nil.")
(defvar interprogram-paste-function nil "Function that may return outside text to yank, or nil.")
(defvar yank-pop-change-selection nil "Non-nil gives `interprogram-cut-function' each text rotated to.")
(defvar yank-transform-functions nil "Hook whose functions each rewrite the text about to be yanked.")
(defvar yank-undo-function nil "Function of two positions with which `yank-pop' removes the last yank.")
(defvar yank-excluded-properties
  '(category field follow-link fontified font-lock-face help-echo intangible invisible keymap local-map
             mouse-face read-only yank-handler)
  "Text properties that yanking drops; t means all.")
(defvar yank-handled-properties
  '((font-lock-face . yank-handle-font-lock-face-property) (category . yank-handle-category-property))
  "Alist of (PROPERTY . FUNCTION); FUNCTION gets the value and bounds of each run of yanked text.")

;;;; The ring

(defun kill-ring--store (string replace)
  "Make STRING the newest kill, in place of the last one if REPLACE."
  (cond ((and kill-do-not-save-duplicates (equal-including-properties string (car kill-ring))))
        ((and replace kill-ring) (setcar kill-ring string))
        (t (setq kill-ring (ntake kill-ring-max (cons string kill-ring)))))
  (setq kill-ring-yank-pointer kill-ring))

(defun kill-ring--import ()
  "Add what `interprogram-paste-function' offers to the ring; return nil if it has nothing."
  (let ((offered (and interprogram-paste-function (funcall interprogram-paste-function))))
    (dolist (text (reverse (ensure-list offered))) (kill-ring--store text nil))
    offered))

(defun kill-new (string &optional replace)
  "Add STRING to the kill ring, in place of its newest text if REPLACE."
  (when (or (not kill-transform-function) (setq string (funcall kill-transform-function string)))
    (when save-interprogram-paste-before-kill (kill-ring--import))
    (kill-ring--store string replace)
    (when interprogram-cut-function (funcall interprogram-cut-function string))))

(defun kill-append (string before-p)
  "Join STRING to the newest kill: at its front if BEFORE-P, else at its end."
  (let ((old (car kill-ring)))
    (kill-new (if before-p (concat string old) (concat old string))
              (or (= (length old) 0) (not (get-text-property 0 'yank-handler old))))
    nil))

(defun current-kill (n &optional do-not-move)
  "Return the kill N places older than the one to yank, and make it that one unless DO-NOT-MOVE."
  (cond ((and (= n 0) (kill-ring--import)) (car kill-ring))
        ((null kill-ring) (error "Kill ring is empty"))
        (t (let ((tail (nthcdr (mod (- n (length kill-ring-yank-pointer)) (length kill-ring)) kill-ring)))
             (unless do-not-move
               (setq kill-ring-yank-pointer tail)
               (when (and yank-pop-change-selection (> n 0) interprogram-cut-function)
                 (funcall interprogram-cut-function (car tail))))
             (car tail)))))

(defun rotate-yank-pointer (arg)
  "Make the kill ARG places older the one to yank."
  (interactive "p")
  (current-kill arg))

;;;; Killing

(defun kill-ring--take (beg end region delete)
  "Save the text from BEG to END, or the region if REGION; remove it if DELETE."
  (let ((text (if region (funcall region-extract-function delete) (filter-buffer-substring beg end delete)))
        (backward (and (not region) (< end beg))))
    (cond ((null text))
          ((eq last-command 'kill-region) (kill-append text backward))
          (t (kill-new text)))
    (setq deactivate-mark t)
    nil))

(defun copy-region-as-kill (beg end &optional region)
  "Save the text from BEG to END in the kill ring; with REGION, save the region."
  (interactive (list (region-beginning) (region-end) 'region))
  (kill-ring--take beg end region nil))

(defun kill-ring-save (beg end &optional region)
  "Save the text from BEG to END in the kill ring; with REGION, save the region."
  (interactive (list (region-beginning) (region-end) 'region))
  (copy-region-as-kill beg end region))

(defun kill-region (beg end &optional region)
  "Move the text from BEG to END to the kill ring; with REGION, move the region.
After another kill command, the text joins that kill."
  (interactive (list (region-beginning) (region-end) 'region))
  (let ((refusal (condition-case failure (kill-ring--take beg end region t)
                   ((buffer-read-only text-read-only) failure))))
    (when refusal (kill-ring--take beg end region nil))
    (setq this-command 'kill-region)
    (cond ((not refusal))
          (kill-read-only-ok (message "Read only text copied to kill ring"))
          (t (barf-if-buffer-read-only)
             (signal 'text-read-only (list (current-buffer)))))
    nil))

(defun append-next-kill (&optional _interactive)
  "Have the next kill join the newest one."
  (interactive)
  (setq last-command 'kill-region))

(defun kill-ring--over (motion count)
  "Kill the text that MOTION passes when it is called with COUNT."
  (let ((origin (point)))
    (funcall motion count)
    (kill-region origin (point))))

(defun kill-word (arg)
  "Kill the next ARG words."
  (interactive "p")
  (kill-ring--over #'forward-word arg))

(defun backward-kill-word (arg)
  "Kill the last ARG words before point."
  (interactive "p")
  (kill-word (- arg)))

(defun kill-sentence (&optional arg)
  "Kill up to the end of the ARGth sentence."
  (interactive "p")
  (kill-ring--over #'forward-sentence arg))

(defun backward-kill-sentence (&optional arg)
  "Kill back to the start of the ARGth sentence."
  (interactive "p")
  (kill-ring--over #'backward-sentence arg))

(defun kill-paragraph (arg)
  "Kill up to the end of the ARGth paragraph."
  (interactive "p")
  (kill-ring--over #'forward-paragraph arg))

(defun backward-kill-paragraph (arg)
  "Kill back to the start of the ARGth paragraph."
  (interactive "p")
  (kill-ring--over #'backward-paragraph arg))

(defun kill-forward-chars (arg)
  "Kill the next ARG characters."
  (kill-region (point) (+ (point) (prefix-numeric-value arg))))

(defun kill-backward-chars (arg)
  "Kill the last ARG characters before point."
  (kill-forward-chars (- (prefix-numeric-value arg))))

(defun kill-ring--pass-line-rest (_)
  "Move to the end of the line, and past it if only blanks were in the way."
  (when (eobp) (signal 'end-of-buffer nil))
  (let* ((end (save-excursion (end-of-visible-line) (point)))
         (blank (save-excursion
                  (unless (bound-and-true-p show-trailing-whitespace) (skip-chars-forward " \t" end))
                  (= (point) end))))
    (if (or blank (and kill-whole-line (bolp))) (forward-visible-line 1) (goto-char end))))

(defun kill-line (&optional arg)
  "Kill the rest of the line, or its newline if the rest is blank.  With ARG, kill that many lines."
  (interactive "P")
  (kill-ring--over (if arg #'forward-visible-line #'kill-ring--pass-line-rest) (prefix-numeric-value arg)))

(defun kill-whole-line (&optional arg)
  "Kill ARG whole lines, counting back if it is negative; 0 kills this line but for its newline."
  (interactive "p")
  (setq arg (or arg 1))
  (let ((start (save-excursion (forward-visible-line 0) (point)))
        (end (save-excursion (end-of-visible-line) (point))))
    (cond ((and (> arg 0) (= start (point-max))) (signal 'end-of-buffer nil))
          ((and (< arg 0) (= end (point-min))) (signal 'beginning-of-buffer nil)))
    (save-excursion
      (cond ((> arg 0) (forward-visible-line arg) (setq end (point)))
            ((< arg 0) (forward-visible-line (1+ arg)) (setq start (max (point-min) (1- (point)))))))
    (unless (eq last-command 'kill-region)
      (kill-new "")
      (setq last-command 'kill-region))
    ;; The two halves join an earlier kill on the side where they lay.
    (let ((far (copy-marker (if (< arg 0) start end))))
      (kill-region (point) (if (< arg 0) end start))
      (kill-region (point) (prog1 (marker-position far) (set-marker far nil))))))

(defun kill-ring--zap (count char interactive short)
  "Kill through the COUNTth CHAR, or up to it if SHORT.  INTERACTIVE makes capitals match exactly."
  (let ((case-fold-search (and case-fold-search (not (and interactive (char-uppercase-p char)))))
        (step (cond ((not short) 0) ((< count 0) -1) (t 1))))
    (kill-ring--over (lambda (count)
                       (forward-char step)
                       (unwind-protect (search-forward (string char) nil nil count)
                         (backward-char step)))
                     count)))

(defun zap-to-char (arg char &optional interactive)
  "Kill through the ARGth CHAR.  With INTERACTIVE, a capital matches only itself."
  (interactive "p\ncZap to char: \np")
  (kill-ring--zap arg char interactive nil))

(defun zap-up-to-char (arg char &optional interactive)
  "Kill up to the ARGth CHAR, and leave it.  With INTERACTIVE, a capital matches only itself."
  (interactive "p\ncZap up to char: \np")
  (kill-ring--zap arg char interactive t))

;;;; Yanking

(defun yank-handle-font-lock-face-property (face start end)
  "Give the text from START to END the face FACE, unless font-lock looks after this buffer."
  (when (and face (not (bound-and-true-p font-lock-defaults))) (put-text-property start end 'face face)))

(defun yank-handle-category-property (category start end)
  "Give the text from START to END those properties of the symbol CATEGORY that it lacks."
  (while (and category (< start end))
    (let ((next (next-property-change start nil end)) (own (text-properties-at start)))
      (set-text-properties start next (symbol-plist category))
      (add-text-properties start next own)
      (setq start next))))

(defun remove-yank-excluded-properties (start end)
  "Apply `yank-handled-properties' and `yank-excluded-properties' from START to END."
  (let ((inhibit-read-only t))
    (dolist (entry yank-handled-properties)
      (let ((from start))
        (while (< from end)
          (let ((to (next-single-property-change from (car entry) nil end)))
            (funcall (cdr entry) (get-text-property from (car entry)) from to)
            (setq from to)))))
    (if (eq yank-excluded-properties t)
        (set-text-properties start end nil)
      (remove-list-of-text-properties start end yank-excluded-properties))))

(defun kill-ring--insert-piece (piece)
  "Insert PIECE, which has one `yank-handler' throughout."
  (let ((handler (get-text-property 0 'yank-handler piece)) (start (point)))
    (setq yank-undo-function t)
    (funcall (or (car handler) #'insert) (or (nth 1 handler) piece))
    (unless (nth 2 handler) (remove-yank-excluded-properties start (point)))
    (when (and (> (point) start) (text-properties-at (1- (point))))
      (let ((inhibit-read-only t)) (put-text-property (1- (point)) (point) 'rear-nonsticky t)))
    (when (eq yank-undo-function t) (setq yank-undo-function (nth 3 handler)))
    (when (nth 4 handler) (setq this-command (nth 4 handler)))))

(defun insert-for-yank (string)
  "Insert STRING as yanking does, which obeys its `yank-handler' and drops some properties."
  (run-hook-wrapped 'yank-transform-functions
                    (lambda (transform) (setq string (funcall transform string)) nil))
  (let ((from 0))
    (while from
      (let ((to (next-single-property-change from 'yank-handler string)))
        (kill-ring--insert-piece (substring string from to))
        (setq from to)))))

(defun insert-buffer-substring-as-yank (buffer &optional start end)
  "Insert the text of BUFFER from START to END, without the properties that yanking drops."
  (let ((origin (point)))
    (insert-buffer-substring buffer start end)
    (remove-yank-excluded-properties origin (point))))

(defun kill-ring--swap-point-and-mark ()
  "Exchange point and the mark, which stays as active as it was."
  (let ((other (mark t)))
    (set-marker (mark-marker) (point))
    (goto-char other)))

(defun yank (&optional arg)
  "Insert the newest kill, or the ARGth, with the mark before it; after it if ARG is a list."
  (interactive "*P")
  (setq this-command t)
  (push-mark)
  (insert-for-yank (current-kill (cond ((listp arg) 0) ((eq arg '-) -2) (t (1- arg)))))
  (when (consp arg) (kill-ring--swap-point-and-mark))
  (when (eq this-command t) (setq this-command 'yank))
  nil)

(defun yank-from-kill-ring (string &optional arg)
  "Insert STRING as if it were yanked, with the mark before it; after it if ARG is a list."
  (interactive (list (completing-read "Yank from kill-ring: " kill-ring) current-prefix-arg))
  (push-mark)
  (insert-for-yank string)
  (when (consp arg) (kill-ring--swap-point-and-mark)))

(defun kill-ring--in-context (text)
  "Return TEXT, changed so that it stays inside the string or line comment at point."
  (let ((state (syntax-ppss)))
    (cond ((characterp (nth 3 state)) (string-replace (string (nth 3 state)) (string ?\\ (nth 3 state)) text))
          ((and (nth 4 state) (equal comment-end ""))
           (comment-normalize-vars)
           (string-replace "\n" (concat "\n" (comment-padright comment-start (comment-add nil))) text))
          (t text))))

(defun yank-in-context (&optional arg)
  "Like `yank' with ARG, but keep the text inside the string or comment at point."
  (interactive "*P")
  (let ((yank-transform-functions (cons #'kill-ring--in-context yank-transform-functions)))
    (yank arg)))

(defun yank-pop (&optional arg)
  "Replace the text just yanked by the kill ARG places older."
  (interactive "p")
  (unless (eq last-command 'yank) (user-error "Previous command was not a yank"))
  (setq this-command 'yank)
  (let ((inhibit-read-only t) (point-first (< (point) (mark t))))
    (funcall (or yank-undo-function #'delete-region) (min (point) (mark t)) (max (point) (mark t)))
    (set-marker (mark-marker) (point))
    (insert-for-yank (current-kill (or arg 1)))
    (when point-first (kill-ring--swap-point-and-mark))
    nil))

(provide 'kill-ring)
