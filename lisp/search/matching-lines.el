;;; matching-lines.el --- count, keep, delete and copy the lines that match  -*- lexical-binding: t -*-

(defun matching-lines--read (action)
  "Return the arguments for an interactive call of a command that does ACTION."
  (list (read-regexp (concat action " lines matching")) nil nil t))

(defun matching-lines--region (start end interactive)
  "Return (FROM . TO), the text that a command given START, END and INTERACTIVE works on."
  (cond ((and start end) (cons (min start end) (max start end)))
        (start (cons start (point-max)))
        ((and interactive (use-region-p)) (cons (region-beginning) (region-end)))
        (t (cons (point) (point-max)))))

(defun matching-lines--report (count verb)
  "Say that VERB happened to COUNT lines."
  (message "%s %d matching line%s" verb count (if (= count 1) "" "s")))

(defun matching-lines--each (regexp start end interactive function)
  "Call FUNCTION with the bounds of the lines of each match of REGEXP, and count the calls.
START, END and INTERACTIVE are as for `flush-lines'."
  (let* ((region (matching-lines--region start end interactive))
         (limit (copy-marker (cdr region)))
         (case-fold-search (isearch--folds-case-p regexp t))
         (count 0))
    (goto-char (car region))
    (save-excursion
      (while (and (< (point) limit) (re-search-forward regexp limit t))
        (forward-line 1)
        (let ((to (point)))
          (goto-char (match-beginning 0))
          (forward-line 0)
          (let ((from (point)))
            (goto-char to)
            (funcall function from to)))
        (setq count (1+ count))))
    (set-marker limit nil)
    count))

(defun flush-lines (regexp &optional rstart rend interactive)
  "Delete each line that a match of REGEXP touches, and return how many matches did so.
The matches lie between RSTART and REND, by default point and the end of
the buffer.  INTERACTIVE uses an active region and reports the count."
  (interactive (progn (barf-if-buffer-read-only) (matching-lines--read "Delete")))
  (let ((count (matching-lines--each regexp rstart rend interactive #'delete-region)))
    (when interactive (matching-lines--report count "Deleted"))
    count))

(defun matching-lines--to-kill-ring (regexp start end interactive delete)
  "Make one kill of the lines that match REGEXP, and DELETE them if that is non-nil.
START, END and INTERACTIVE are as for `flush-lines'."
  (let* ((lines nil)
         (count (matching-lines--each regexp start end interactive
                                      (lambda (from to)
                                        (push (filter-buffer-substring from to delete) lines)))))
    (when lines (kill-new (apply #'concat (nreverse lines))))
    (when interactive (matching-lines--report count (if delete "Killed" "Copied")))
    count))

(defun kill-matching-lines (regexp &optional rstart rend interactive)
  "Like `flush-lines' with REGEXP, RSTART, REND and INTERACTIVE, but save the lines as a kill."
  (interactive (progn (barf-if-buffer-read-only) (matching-lines--read "Kill")))
  (matching-lines--to-kill-ring regexp rstart rend interactive t))

(defun copy-matching-lines (regexp &optional rstart rend interactive)
  "Like `kill-matching-lines' with REGEXP, RSTART, REND and INTERACTIVE, but delete nothing."
  (interactive (matching-lines--read "Copy"))
  (matching-lines--to-kill-ring regexp rstart rend interactive nil))

(defun keep-lines (regexp &optional rstart rend interactive)
  "Delete each whole line that no match of REGEXP touches.
The lines lie between RSTART and REND, by default point and the end of
the buffer.  INTERACTIVE uses an active region."
  (interactive (progn (barf-if-buffer-read-only) (matching-lines--read "Keep")))
  (let* ((region (matching-lines--region rstart rend interactive))
         (limit (progn (goto-char (cdr region))
                       (unless (eobp) (forward-line 0))
                       (point-marker)))
         (case-fold-search (isearch--folds-case-p regexp t)))
    (goto-char (car region))
    (save-excursion
      (unless (bolp) (forward-line 1))
      (let ((from (point)))
        (while (< (point) limit)
          (if (not (re-search-forward regexp limit 'move))
              (when (< from limit) (delete-region from limit))
            (let ((start (save-excursion (goto-char (match-beginning 0)) (pos-bol)))
                  (ends-with-newline (and (bolp) (< (match-beginning 0) (point)))))
              (when (< from start) (delete-region from start))
              (setq from (pos-bol 2))
              ;; Such a match keeps the next line too, where another may start.
              (unless ends-with-newline (goto-char from)))))))
    (set-marker limit nil)
    nil))

(defun how-many (regexp &optional rstart rend interactive)
  "Return the number of matches of REGEXP between RSTART and REND.
These default to point and the end of the buffer.  INTERACTIVE uses an
active region and reports the count."
  (interactive (list (read-regexp "Count matches of") nil nil t))
  (let ((region (matching-lines--region rstart rend interactive))
        (case-fold-search (isearch--folds-case-p regexp t))
        (count 0))
    (save-excursion
      (goto-char (car region))
      (while (and (< (point) (cdr region)) (re-search-forward regexp (cdr region) t))
        (setq count (1+ count))
        (when (and (= (match-beginning 0) (point)) (not (eobp)))
          (forward-char 1))))
    (when interactive (message "%d occurrence%s" count (if (= count 1) "" "s")))
    count))

(defalias 'count-matches #'how-many)
(defalias 'delete-matching-lines #'flush-lines)
(defalias 'delete-non-matching-lines #'keep-lines)

(provide 'matching-lines)
