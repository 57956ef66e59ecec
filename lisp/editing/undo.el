;;; undo.el --- undoing changes, alone and in groups  -*- lexical-binding: t -*-

(defvar undo-limit 160000
  "Has no effect: undo lists are never shortened.")

(defvar undo-strong-limit 240000
  "Has no effect: undo lists are never shortened.")

(defvar undo-outer-limit nil
  "Has no effect: undo lists are never shortened.")

(defvar undo-ask-before-discard nil
  "Has no effect: undo lists are never shortened.")

(defvar undo-in-progress nil
  "Non-nil while the `undo' commands change the buffer.")

(defvar undo-no-redo nil
  "Non-nil makes `undo' pass over the steps that were themselves undos.")

(defvar pending-undo-list nil
  "What a run of `undo' commands has yet to undo, or t when that is nothing.")

(defvar undo-equiv-table (make-hash-table :test #'eq :weakness t)
  "Maps the undo list as an undo left it to the older list with the same text.")

(defun undo--check-accessible (from to)
  "Signal an error unless the text from FROM to TO is accessible."
  (unless (and (<= (point-min) from) (<= to (point-max)))
    (error "Changes to be undone are outside visible portion of buffer")))

(defun undo--marker-entry-p (entry)
  "Return non-nil if ENTRY is the adjustment of a marker."
  (and (markerp (car-safe entry)) (integerp (cdr entry))))

(defun undo--move-marker (entry)
  "Move the marker of ENTRY back by its adjustment."
  (set-marker (car entry) (- (car entry) (cdr entry)) (marker-buffer (car entry))))

(defun undo--reinsert (text signed rest)
  "Put TEXT back at the position SIGNED, and return REST past its marker entries."
  (let ((position (abs signed))
        (displaced nil))
    (undo--check-accessible position position)
    (while (undo--marker-entry-p (car rest))
      (let ((marker (caar rest)))
        (when (and (eq (marker-buffer marker) (current-buffer)) (= marker position))
          (push (car rest) displaced)))
      (pop rest))
    (goto-char position)
    (insert text)
    (when (> signed 0) (goto-char position))
    (mapc #'undo--move-marker displaced)
    rest))

(defun undo--call (call)
  "Carry out CALL, what follows `apply' in an entry."
  (let ((buffer (current-buffer)))
    (if (not (integerp (car call)))
        (apply (car call) (cdr call))
      (undo--check-accessible (nth 1 call) (nth 2 call))
      (let ((start (copy-marker (nth 1 call)))
            (end (copy-marker (nth 2 call) t)))
        (apply (nth 3 call) (nthcdr 4 call))
        (unless (and (= start (nth 1 call)) (= end (+ (nth 2 call) (car call))))
          (error "Changes undone by function are different from the announced ones"))
        (set-marker start nil)
        (set-marker end nil)))
    (unless (eq buffer (current-buffer))
      (error "Undo function switched buffer"))))

(defun undo--entry (entry rest)
  "Undo ENTRY, and return what is left of REST, the entries that follow it."
  (let ((head (car-safe entry))
        (tail (cdr-safe entry)))
    (cond ((integerp entry) (goto-char entry))
          ((and (integerp head) (integerp tail))
           (undo--check-accessible head tail)
           (goto-char head)
           (delete-region head tail))
          ((and (stringp head) (integerp tail))
           (setq rest (undo--reinsert head tail rest)))
          ((eq head t)
           (let ((visited (if (buffer-file-name (buffer-base-buffer))
                              (with-current-buffer (or (buffer-base-buffer) (current-buffer))
                                (visited-file-modtime))
                            0)))
             (when (or (equal tail visited) (and (consp tail) (consp visited) (time-equal-p tail visited)))
               (set-buffer-modified-p nil))))
          ((and (null head) (consp (cdr-safe (cdr-safe tail))))
           (let ((range (cddr tail)))
             (undo--check-accessible (car range) (cdr range))
             (put-text-property (car range) (cdr range) (car tail) (cadr tail))))
          ((eq head 'apply) (undo--call tail))
          ((undo--marker-entry-p entry)
           (when (marker-buffer head) (undo--move-marker entry)))
          (t (error "Unrecognized entry in undo list %S" entry)))
    rest))

(defun primitive-undo (n list)
  "Undo the first N steps of the undo list LIST, and return the rest of it."
  (let ((inhibit-read-only (or inhibit-read-only (not buffer-read-only)))
        (before buffer-undo-list)
        (called nil))
    (dotimes (_ n)
      (while (car list)
        (when (eq (car-safe (car list)) 'apply) (setq called t))
        (setq list (undo--entry (car list) (cdr list))))
      (pop list))
    ;; A function that recorded nothing must still leave a step to redo.
    (when (and called (listp before) (eq before buffer-undo-list))
      (push (list 'apply 'cdr nil) buffer-undo-list))
    list))

(defun undo--past-boundaries (list)
  "Return the undo list LIST without its leading boundaries."
  (while (and (consp list) (null (car list)))
    (pop list))
  list)

(defun undo--equivalent (list)
  "Return the older state that LIST is equivalent to, if an undo made its first step."
  (gethash (undo--past-boundaries list) undo-equiv-table))

(defun undo-copy-list-1 (elt)
  "Return a copy of the undo entry ELT, which shares the elements of ELT."
  (if (consp elt) (cons (car elt) (undo-copy-list-1 (cdr elt))) elt))

(defun undo-copy-list (list)
  "Return a copy of the undo LIST whose entries can be changed."
  (mapcar #'undo-copy-list-1 list))

(defun undo--range (entry)
  "Return the range (FROM . TO) of the current text that undoing ENTRY touches, or nil."
  (let ((head (car-safe entry)))
    (cond ((integerp head) entry)
          ((stringp head) (cons (abs (cdr entry)) (abs (cdr entry))))
          ((and (consp entry) (null head)) (nthcdr 3 entry)))))

(defun undo--in-region (start end)
  "Return the undo list of the changes from START to END alone, for the text as it is."
  (let ((kept nil)
        ;; Each is (POSITION . GROWTH) for a change that stays, the oldest first.
        (staying nil))
    (dolist (entry (undo--past-boundaries buffer-undo-list))
      (let* ((range (undo--range entry))
             (from (car range))
             (to (cdr range))
             (growth (cond ((integerp (car-safe entry)) (- to from))
                           ((stringp (car-safe entry)) (- (length (car entry))))
                           (t 0))))
        (when range
          (dolist (change staying)
            (when (>= from (car change)) (setq from (max (car change) (+ from (cdr change)))))
            (when (> to (car change)) (setq to (max (car change) (+ to (cdr change))))))
          (setq to (max from to)))
        (cond ((null entry) (when (car kept) (push nil kept)))
              ((null range))
              ((not (<= start from to end)) (push (cons (car range) growth) staying))
              (t (push (cond ((integerp (car entry)) (cons from to))
                             ((car entry) (cons (car entry) (if (< (cdr entry) 0) (- from) from)))
                             (t `(nil ,(nth 1 entry) ,(nth 2 entry) ,from . ,to)))
                       kept)
                 (setq end (- end growth))
                 (dolist (change staying)
                   (when (> (car change) (car range))
                     (setcar change (max (car range) (- (car change) growth)))))))))
    (cons nil (nreverse kept))))

(defun undo-start (&optional beg end)
  "Begin a run of undos, of the changes from BEG to END if those are given."
  (when (eq buffer-undo-list t)
    (user-error "No undo information in this buffer"))
  (setq pending-undo-list
        (if (and beg end (/= beg end))
            (undo--in-region (min beg end) (max beg end))
          buffer-undo-list)))

(defvar undo-in-region nil
  "Non-nil if the current run of undos keeps to a region.")

(defun undo-more (n)
  "Undo N more steps of the run that `undo-start' began."
  (unless (listp pending-undo-list)
    (user-error "No further undo information%s" (if undo-in-region " for region" "")))
  (let ((undo-in-progress t))
    (setq pending-undo-list (or (primitive-undo n pending-undo-list) t))))

(defun undo (&optional arg)
  "Undo the last step, or the last ARG steps; repeat the command to go further back.
With an active region, or a prefix that is no number, keep to the region."
  (interactive "*P")
  (unless (and (eq last-command 'undo)
               (or (eq pending-undo-list t) (undo--equivalent buffer-undo-list)))
    (setq undo-in-region (and (or (region-active-p) (and arg (not (numberp arg)))) t))
    (apply #'undo-start (and undo-in-region (list (region-beginning) (region-end))))
    (undo-more 1))
  (setq this-command 'undo)
  (let ((older (gethash pending-undo-list undo-equiv-table)))
    (while (and undo-no-redo (consp older))
      (setq pending-undo-list older
            older (gethash older undo-equiv-table)))
    (when (and undo-no-redo (eq older t))
      (setq pending-undo-list t))
    (undo-more (if (numberp arg) arg 1))
    (puthash (undo--past-boundaries buffer-undo-list)
             (if undo-in-region 'undo-in-region pending-undo-list)
             undo-equiv-table)
    ;; Where point was would spoil the place that a redo leaves it.
    (let ((tail buffer-undo-list))
      (while (cadr tail)
        (if (integerp (cadr tail)) (setcdr tail (cddr tail)) (pop tail))))
    (message "%s%s" (if (and older (not undo-no-redo)) "Redo" "Undo") (if undo-in-region " in region" ""))))

(defun undo-only (&optional arg)
  "Undo ARG steps as `undo' does, without undoing earlier undos."
  (interactive "*p")
  (let ((undo-no-redo t))
    (undo arg)))

(defun undo-redo (&optional arg)
  "Take back the last ARG undos."
  (interactive "*p")
  (unless (undo--equivalent buffer-undo-list)
    (user-error "No undone changes to redo"))
  (let* ((undo-in-progress t)
         (rest (primitive-undo (or arg 1) (undo--past-boundaries buffer-undo-list))))
    (message "Redo")
    (setq this-command 'undo
          pending-undo-list (or (undo--equivalent rest) (undo--past-boundaries rest))
          buffer-undo-list rest)))

(defvar undo-auto-current-boundary-timer nil
  "Always nil: no timer adds undo boundaries.")

(defvar amalgamating-undo-limit 20
  "The most repeats of one command that `undo-auto-amalgamate' makes into one step.")

(defvar undo--amalgamated 0
  "How many repeats of the current command have joined one step.")

(defun undo-auto-amalgamate ()
  "Have this command's changes join those of the last, if that was the same command."
  (if (and this-command (eq this-command last-command) (< undo--amalgamated amalgamating-undo-limit))
      (progn (setq undo--amalgamated (1+ undo--amalgamated))
             (setq buffer-undo-list (undo--past-boundaries buffer-undo-list)))
    (setq undo--amalgamated 0))
  nil)

;;; Change groups

(defun prepare-change-group (&optional buffer)
  "Return a handle on the changes that BUFFER is about to undergo."
  (let ((buffer (if buffer (get-buffer buffer) (current-buffer))))
    (list (cons buffer (buffer-local-value 'buffer-undo-list buffer)))))

(defun undo--each-member (handle function)
  "Call FUNCTION with the saved undo list of each live buffer of HANDLE, in that buffer."
  (dolist (member handle)
    (when (buffer-live-p (car member))
      (with-current-buffer (car member)
        (funcall function (cdr member))))))

(defun undo--newer-than (saved)
  "Return a new list of the undo entries that were added since the list was SAVED."
  (let ((entries nil)
        (tail buffer-undo-list))
    (while (and (consp tail) (not (eq tail saved)))
      (push (pop tail) entries))
    (nreverse entries)))

(defun activate-change-group (handle)
  "Start recording the changes of the group HANDLE."
  (undo--each-member
   handle (lambda (_saved)
            (cond ((eq buffer-undo-list t) (setq buffer-undo-list nil))
                  ;; An insertion in the group must not merge into this older one.
                  ((integerp (car-safe (car buffer-undo-list)))
                   (let ((start (caar buffer-undo-list)))
                     (push (cons start start) buffer-undo-list)))))))

(defun accept-change-group (handle)
  "End the group HANDLE, and keep its changes."
  (undo--each-member handle (lambda (saved) (when (eq saved t) (setq buffer-undo-list t)))))

(defun cancel-change-group (handle)
  "End the group HANDLE, and undo its changes."
  (undo--each-member
   handle (lambda (saved)
            (let ((entries (delq nil (undo--newer-than saved)))
                  (undo-in-progress t))
              (save-restriction
                (widen)
                (save-excursion (primitive-undo 1 entries)))
              (setq buffer-undo-list saved)))))

(defun undo-amalgamate-change-group (handle)
  "Make the changes of the group HANDLE one step of undo."
  (undo--each-member
   handle (lambda (saved)
            (when (consp buffer-undo-list)
              (setq buffer-undo-list (nconc (delq nil (undo--newer-than saved)) (and (listp saved) saved)))))))

(defun undo--call-in-group (function atomic)
  "Call FUNCTION in a change group: if ATOMIC, one that fails whole, else one of one step."
  (let ((handle (prepare-change-group))
        (failed atomic))
    (activate-change-group handle)
    (unwind-protect
        (prog1 (funcall function) (setq failed nil))
      (if failed (cancel-change-group handle) (accept-change-group handle))
      (unless atomic (undo-amalgamate-change-group handle)))))

(defmacro atomic-change-group (&rest body)
  "Run BODY; if it does not return, undo its changes to the current buffer."
  (declare (indent 0))
  `(undo--call-in-group (lambda () ,@(or body '(nil))) t))

(defmacro with-undo-amalgamate (&rest body)
  "Run BODY, and make its changes to the current buffer one step of undo."
  (declare (indent 0))
  `(undo--call-in-group (lambda () ,@(or body '(nil))) nil))

;;; Combined calls of the change hooks

(defvar undo--combining nil
  "Non-nil inside `combine-change-calls'.")

(defun undo--wrap-and-run-primitive-undo (beg end list)
  "Undo the entries LIST, as one change of the text from BEG to END."
  (combine-change-calls-1 beg end (lambda () (primitive-undo 1 list))))

(defun combine-change-calls-1 (beg end body)
  "Call BODY, whose changes from BEG to END count as one for the hooks and for undo."
  (if undo--combining
      (funcall body)
    (let* ((undo--combining t)
           (from (+ beg 0))
           (old-end (+ end 0))
           (end-marker (copy-marker old-end t))
           (older buffer-undo-list)
           (announce (lambda (&rest arguments)
                       (unless inhibit-modification-hooks
                         (let ((inhibit-modification-hooks t))
                           (apply #'run-hook-with-args arguments))))))
      (funcall announce 'before-change-functions from old-end)
      (when (listp older) (setq buffer-undo-list nil))
      (prog1 (unwind-protect
                 (let ((before-change-functions nil)
                       (after-change-functions nil))
                   (funcall body))
               (when (and (listp older) (listp buffer-undo-list))
                 (let ((entries (delq nil buffer-undo-list))
                       (to (marker-position end-marker)))
                   (setq buffer-undo-list
                         (if entries
                             (cons (list 'apply (- old-end to) from to
                                         #'undo--wrap-and-run-primitive-undo from to entries)
                                   older)
                           older)))))
        (funcall announce 'after-change-functions from (marker-position end-marker) (- old-end from))
        (set-marker end-marker nil)))))

(defmacro combine-change-calls (beg end &rest body)
  "Run BODY, whose changes from BEG to END count as one for the hooks and for undo."
  (declare (indent 2))
  `(combine-change-calls-1 ,beg ,end (lambda () ,@(or body '(nil)))))

(defmacro combine-after-change-calls (&rest body)
  "Run BODY, and call `after-change-functions' once for all its changes where possible."
  (declare (indent 0))
  `(unwind-protect
       (let ((combine-after-change-calls t)) ,@body)
     (combine-after-change-execute)))

(provide 'undo)
;;; undo.el ends here
