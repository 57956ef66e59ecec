;;; edits.el --- the setting of a random sequence of edits  -*- lexical-binding: t -*-

(defvar fuzz-markers nil "The markers of the case, newest first.")
(defvar fuzz-overlays nil "The overlays of the case, newest first.")
(defvar fuzz-log nil "The values of the steps and the calls of the hooks, newest first.")

(defvar fuzz-avoided nil "The known differences that the steps keep clear of.")

(put 'fuzz-category 'k 9)

(defun fuzz-plain (value)
  "Return a copy of VALUE that prints alike whenever it means the same."
  (cond ((stringp value)
         (cons (substring-no-properties value) (fuzz-properties value)))
        ((overlayp value) (list 'overlay (overlay-start value) (overlay-end value)))
        ((bufferp value) 'buffer)
        ((consp value) (cons (fuzz-plain (car value)) (fuzz-plain (cdr value))))
        (t value)))

(defun fuzz-properties (string)
  "Return (INDEX . SORTED-PROPERTIES) for each change of properties in STRING."
  (let ((runs nil) (previous nil))
    (dotimes (index (length string))
      (let ((plist (text-properties-at index string)) (pairs nil))
        (while plist (push (cons (pop plist) (pop plist)) pairs))
        (setq pairs (sort pairs (lambda (a b) (string< (car a) (car b)))))
        (unless (equal pairs previous) (push (cons index pairs) runs))
        (setq previous pairs)))
    (nreverse runs)))

(defun fuzz-note (&rest values)
  "Add VALUES to the log."
  (push (fuzz-plain values) fuzz-log)
  nil)

(defun fuzz-forget-hooks ()
  "Keep Emacs from calling the last insertion's hooks again in a buffer without properties."
  (let ((fuzz-log nil))
    (with-temp-buffer (insert (propertize "a" 'k 1) "b" "c"))))

(defun fuzz-check-point ()
  "Log it if point is past the accessible text, where Emacs can leave it."
  (when (> (point) (point-max)) (fuzz-note :stray-point)))

(defmacro fuzz-step (form)
  "Log the value of FORM, or its error."
  `(progn (fuzz-check-point)
          (fuzz-note (condition-case problem ,form (error problem)))
          (fuzz-check-point)))

(defun fuzz-cancel ()
  "Cancel a group of changes.  That widens, so see first what widening does to point."
  (save-restriction (widen) (fuzz-check-point))
  (error "Cancel"))

(defun fuzz-position (number)
  "Return an accessible position that depends on NUMBER."
  (+ (point-min) (% number (1+ (- (point-max) (point-min))))))

(defun fuzz-overlay (number)
  "Return an overlay that depends on NUMBER."
  (unless fuzz-overlays (push (make-overlay 1 3) fuzz-overlays))
  (nth (% number (length fuzz-overlays)) fuzz-overlays))

(defun fuzz-names (overlays)
  "Return a sorted number for each of OVERLAYS."
  (sort (mapcar (lambda (overlay) (length (memq overlay fuzz-overlays))) overlays) #'<))

(defun fuzz-undo (count)
  "Undo COUNT steps."
  (undo-boundary)
  (when (consp buffer-undo-list)
    (primitive-undo count (cdr buffer-undo-list))
    nil))

(defun fuzz-replace-contents (text)
  "Add as many letters as TEXT has at both ends of the accessible text, by `replace-buffer-contents'."
  (let ((target (current-buffer)) (old (buffer-string)) (new (make-string (length text) ?q)))
    (with-temp-buffer
      (let ((source (current-buffer)) (inhibit-read-only t))
        (fuzz-forget-hooks)
        (with-silent-modifications (insert new old new))
        (with-current-buffer target (replace-buffer-contents source))))))

(defun fuzz-insert-copy (start end)
  "Insert the text from START to END, by way of another buffer."
  (let ((target (current-buffer)) (text (buffer-substring start end)))
    (with-temp-buffer
      (fuzz-forget-hooks)
      (with-silent-modifications (insert text))
      (unless (bobp) (insert-into-buffer target)))))

(defun fuzz-sparing-sibling (function &rest arguments)
  "Call FUNCTION with ARGUMENTS, then undo any narrowing of the text's other buffer if that avoids a difference."
  (let* ((sibling (and (memq 'sibling-narrowing fuzz-avoided)
                       (or (buffer-base-buffer) (get-buffer "indirect"))))
         (before (and sibling (with-current-buffer sibling (cons (point-min) (point-max))))))
    (apply function arguments)
    (when sibling
      (with-current-buffer sibling
        (let* ((transposes (eq function #'transpose-regions))
               (start (if (and transposes (> (car before) 1)) (point-min) (car before))))
          (cond ((> start (point-max)) (narrow-to-region (car before) (cdr before)))
                ((/= start (point-min)) (narrow-to-region start (point-max))))
          (goto-char (point)))))
    nil))

(defun fuzz-uncontested-property (position property)
  "Like `get-pos-property', unless several overlays that touch POSITION have PROPERTY."
  (if (> (seq-count (lambda (overlay)
                      (and (overlay-buffer overlay) (overlay-get overlay property)
                           (<= (overlay-start overlay) position (overlay-end overlay))))
                    fuzz-overlays)
         1)
      :contested
    (get-pos-property position property)))

(defun fuzz-count-propertized ()
  "Return how many accessible characters have properties."
  (seq-count #'text-properties-at (number-sequence (point-min) (1- (point-max)))))

(defun fuzz-transpose (leave-markers &rest positions)
  "Call `transpose-regions' with POSITIONS in order and LEAVE-MARKERS.
Emacs garbles multibyte text and its properties, so it is given only ASCII.
Return `:spread-properties' if more characters have properties afterwards."
  (when (= (position-bytes (1+ (buffer-size))) (1+ (buffer-size)))
    (let ((count (fuzz-count-propertized)))
      (apply #'fuzz-sparing-sibling #'transpose-regions (append (sort positions #'<) (list leave-markers)))
      (and (> (fuzz-count-propertized) count) :spread-properties))))

(defun fuzz-replace (one other &rest arguments)
  "Call `replace-match' with ARGUMENTS on the text between ONE and OTHER, and return the match data."
  (set-match-data (list (min one other) (max one other)))
  (apply (if (= one other) #'fuzz-sparing-sibling #'funcall) #'replace-match arguments)
  (match-data t))

(defun fuzz-set-properties (start end properties)
  "Give PROPERTIES to the text from START to END, after splitting the runs there if that avoids a difference."
  (when (and (memq 'cut-runs fuzz-avoided) (object-intervals (current-buffer))
             (or inhibit-read-only (not (text-property-not-all start end 'read-only nil))))
    (with-silent-modifications
      (put-text-property start end 'fuzz-cut t)
      (remove-text-properties start end '(fuzz-cut nil))))
  (set-text-properties start end properties))

(defmacro fuzz-without-label (start end _keyword _label &rest body)
  "Run BODY in a restriction from START to END that has no label."
  `(with-restriction ,start ,end ,@body))

(defun fuzz-indirect-buffer ()
  "Return a buffer that shares the text of the case."
  (or (get-buffer "indirect") (make-indirect-buffer (current-buffer) "indirect")))

(defmacro fuzz-edit (text &rest steps)
  "Run STEPS in a buffer of TEXT, and return the log and the buffer's state."
  `(let ((fuzz-markers nil) (fuzz-overlays nil) (fuzz-log nil))
     (fuzz-forget-hooks)
     (insert ,text)
     (buffer-enable-undo)
     (undo-boundary)
     ,@steps
     (fuzz-plain-state)))

(defun fuzz-plain-state ()
  "Return the log and the buffer's state."
  (list (reverse fuzz-log) :point (point) (point-min) (point-max) (mark t) (buffer-modified-p)
        :markers (mapcar #'marker-position fuzz-markers)
        :overlays (fuzz-plain fuzz-overlays)
        :text (fuzz-plain (progn (widen) (buffer-string)))
        :runs (copy-tree (object-intervals (current-buffer)))
        :undo (fuzz-plain (seq-remove #'fuzz-marker-entry-p buffer-undo-list))
        :undone (let ((inhibit-read-only t))
                  (fuzz-undo 99)
                  (fuzz-plain (buffer-string)))))

(defun fuzz-marker-entry-p (entry)
  "Return t if the undo ENTRY is a marker's.  Which there are depends on garbage collection."
  (markerp (car-safe entry)))

(provide 'edits)
