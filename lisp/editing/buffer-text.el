;;; buffer-text.el --- copying, replacing and restricting a buffer's text  -*- lexical-binding: t -*-

(defvar filter-buffer-substring-function #'buffer-substring--filter
  "Function that does the work of `filter-buffer-substring'.")

(defvar filter-buffer-substring-functions nil
  "Obsolete hook whose functions each get the next such function, then the arguments of the filter.")

(defun buffer-substring--filter (beg end &optional delete)
  "Return the text from BEG to END; DELETE also deletes it."
  (let ((filter (lambda (beg end delete) (if delete (delete-and-extract-region beg end) (buffer-substring beg end))))
        wrappers)
    (run-hook-wrapped 'filter-buffer-substring-functions (lambda (wrapper) (push wrapper wrappers) nil))
    (dolist (wrapper wrappers) (setq filter (apply-partially wrapper filter)))
    (funcall filter beg end delete)))

(defun filter-buffer-substring (beg end &optional delete)
  "Return the text from BEG to END in the form fit for copying; DELETE also deletes it."
  (funcall filter-buffer-substring-function beg end delete))

(defun insert-into-buffer (buffer &optional start end)
  "Insert this buffer's text from START to END into BUFFER."
  (let ((source (current-buffer)))
    (with-current-buffer buffer
      (insert-buffer-substring source start end))))

(defun insert-buffer (buffer)
  "Insert the text of BUFFER after point, and put the mark after it."
  (interactive "*bInsert buffer: ")
  (push-mark (save-excursion (insert-buffer-substring buffer) (point))))

(defun buffer-text--send (buffer start end function)
  "Call FUNCTION in BUFFER, made if need be, with the text from START to END."
  (let ((text (buffer-substring start end)))
    (with-current-buffer (get-buffer-create buffer)
      (barf-if-buffer-read-only)
      (funcall function text))))

(defun append-to-buffer (buffer start end)
  "Insert the text from START to END into BUFFER, before its point."
  (interactive "BAppend to buffer: \nr")
  (buffer-text--send buffer start end #'insert))

(defun prepend-to-buffer (buffer start end)
  "Insert the text from START to END into BUFFER, after its point."
  (interactive "BPrepend to buffer: \nr")
  (buffer-text--send buffer start end (lambda (text) (save-excursion (insert text)))))

(defun copy-to-buffer (buffer start end)
  "Make the text from START to END the whole text of BUFFER."
  (interactive "BCopy to buffer: \nr")
  (buffer-text--send buffer start end (lambda (text) (erase-buffer) (save-excursion (insert text)))))

(defun replace-region-contents (beg end replace-fn &optional max-secs max-costs)
  "Replace the text from BEG to END, by small edits, with what REPLACE-FN returns.
It runs narrowed to that text, and returns a string or a buffer.
MAX-SECS and MAX-COSTS are as for `replace-buffer-contents'."
  (save-excursion
    (save-restriction
      (narrow-to-region beg end)
      (goto-char (point-min))
      (let* ((target (current-buffer))
             (source (funcall replace-fn))
             (update (lambda (from)
                       (with-current-buffer target (replace-buffer-contents from max-secs max-costs)))))
        (if (bufferp source)
            (funcall update source)
          (with-temp-buffer
            (insert source)
            (funcall update (current-buffer))))))))

(defun buffer-line-statistics (&optional buffer-or-name)
  "Return the number of lines of BUFFER-OR-NAME, and their greatest and mean size in bytes."
  (with-current-buffer (or buffer-or-name (current-buffer))
    (save-excursion
      (save-restriction
        (widen)
        (goto-char (point-min))
        (let ((lines 0) (longest 0) (mean 0.0))
          (while (not (eobp))
            (let ((size (- (position-bytes (pos-eol)) (position-bytes (point)))))
              (setq lines (1+ lines) longest (max longest size) mean (+ mean (/ (- size mean) lines))))
            (forward-line 1))
          (list lines longest mean))))))

(defun buffer-text--restricted (call body)
  "Return a form that runs BODY after CALL, which is given the :label that BODY starts with."
  (let ((labeled (eq (car body) :label)))
    `(save-restriction
       (,@call ,(and labeled (cadr body)))
       (progn ,@(if labeled (cddr body) body)))))

(defmacro with-restriction (start end &rest rest)
  "Run the body REST narrowed from START to END.
If it starts with :label LABEL, it cannot widen past that without the label."
  (declare (indent 2))
  (buffer-text--restricted (list 'elbatch--narrow-with-label start end) rest))

(defmacro without-restriction (&rest rest)
  "Run the body REST widened; if it starts with :label LABEL, past that restriction too."
  (declare (indent 0))
  (buffer-text--restricted (list 'elbatch--widen-with-label) rest))

(provide 'buffer-text)
;;; buffer-text.el ends here
