;;; completion-in-region.el --- completing text in a buffer  -*- lexical-binding: t -*-

(defvar completion-in-region-function #'completion-in-region--default
  "The function that does the work of `completion-in-region'.")

(defun completion-in-region--show (names)
  "List NAMES, as `completion-all-completions' gives them, in the buffer *Completions*."
  (message "Making completion list...")
  (with-current-buffer (get-buffer-create "*Completions*")
    (erase-buffer)
    (insert (format "%d possible completions:\n" (safe-length names))
            (string-join (sort (take (safe-length names) names)) "\n"))))

(defun completion-in-region--finish (text status)
  "Tell the exit function that TEXT was completed, with STATUS."
  (when-let* ((function (plist-get completion-extra-properties :exit-function)))
    (funcall function text status)))

(defun completion-in-region--default (start end collection &optional predicate)
  "Complete the text from START to END in COLLECTION under PREDICATE; return nil if nothing matches."
  (let* ((input (buffer-substring-no-properties start end))
         (point (max 0 (- (min (point) end) start)))
         (result (completion-try-completion input collection predicate point))
         (text (car-safe result)))
    (cond ((null result) (message "No match"))
          ((eq result t) (goto-char end) (completion-in-region--finish input 'finished) (message "Sole completion"))
          ((not (equal text input))
           (let ((kept (length (completion-styles--shared (list text input) nil))))
             (unless (string-prefix-p (substring input 0 kept) text) (setq kept 0))
             (goto-char (+ start kept))
             (delete-region (point) end)
             (insert-and-inherit (substring-no-properties text kept))
             (backward-char (- (length text) (cdr result))))
           (when (test-completion text collection predicate)
             (completion-in-region--finish text (if (eq (try-completion text collection predicate) t) 'finished 'exact))))
          ((test-completion text collection predicate)
           (completion-in-region--finish text 'exact)
           (message "Complete, but not unique"))
          (t (completion-in-region--show (completion-all-completions input collection predicate point))))
    (and result t)))

(defun completion-in-region (start end collection &optional predicate)
  "Complete the text from START to END in COLLECTION under PREDICATE."
  (funcall completion-in-region-function start end collection predicate))

(defun completion-in-region--offer (function)
  "Return what FUNCTION offers to complete, unless it yields to others for want of a match."
  (pcase (funcall function)
    ((and `(,start ,_ ,table . ,properties)
          (guard (eq (plist-get properties :exclusive) 'no))
          (guard (not (try-completion (buffer-substring-no-properties start (point)) table
                                      (plist-get properties :predicate)))))
     nil)
    (offer offer)))

(defun completion-at-point ()
  "Complete the text at point, as the first of `completion-at-point-functions' with an offer says."
  (interactive)
  (pcase (run-hook-wrapped 'completion-at-point-functions #'completion-in-region--offer)
    ((and (pred functionp) function) (funcall function))
    (`(,start ,end ,table . ,properties)
     (let ((completion-extra-properties properties))
       (completion-in-region start end table (plist-get properties :predicate))))
    (result result)))

(provide 'completion-in-region)
