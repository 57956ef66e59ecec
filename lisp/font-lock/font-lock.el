;;; font-lock.el --- putting faces on strings, comments and keywords  -*- lexical-binding: t -*-

(defvar font-lock-beg)
(defvar font-lock-end)

(defmacro font-lock--quietly (&rest body)
  "Run BODY so that its changes of properties, and its motion, leave no trace."
  `(save-excursion (save-match-data (with-silent-modifications ,@body))))

(defun font-lock-specified-p (mode)
  "Return non-nil if the buffer says how to fontify it.  MODE counts keywords that were added for its mode."
  (or font-lock-defaults
      (if (eq (car font-lock-keywords) t) (cadr font-lock-keywords) font-lock-keywords)
      (and mode (assq major-mode font-lock-keywords-alist))
      (and mode font-lock-set-defaults font-lock-major-mode (not (eq font-lock-major-mode major-mode)))))

;;; Entry points

(defun font-lock-ensure (&optional beg end)
  "Make sure that the text from BEG to END, by default all that is accessible, is fontified."
  (when (font-lock-specified-p t)
    (font-lock-set-defaults)
    (funcall font-lock-ensure-function (or beg (point-min)) (or end (point-max)))))

(defun font-lock--ensure-region (beg end)
  "Fontify from BEG to END, unless the whole buffer is fontified."
  (unless font-lock-fontified (save-excursion (font-lock-fontify-region beg end))))

(defun font-lock-flush (&optional beg end)
  "Declare the faces from BEG to END out of date, if `font-lock-mode' is on."
  (when (and font-lock-mode font-lock-fontified)
    (funcall font-lock-flush-function (or beg (point-min)) (or end (point-max)))))

(defun font-lock-fontify-region (beg end &optional loudly)
  "Fontify from BEG to END.  LOUDLY is passed to `font-lock-fontify-region-function'."
  (font-lock-set-defaults)
  (save-restriction
    (unless font-lock-dont-widen (widen))
    (funcall font-lock-fontify-region-function beg end loudly)))

(defun font-lock-unfontify-region (beg end)
  "Remove font-lock's properties from BEG to END."
  (font-lock--quietly (funcall font-lock-unfontify-region-function beg end)))

(defun font-lock-fontify-buffer (&optional _interactively)
  "Fontify the whole buffer."
  (interactive "p")
  (font-lock-set-defaults)
  (funcall font-lock-fontify-buffer-function))

(defun font-lock-unfontify-buffer ()
  "Remove font-lock's properties from the whole buffer."
  (funcall font-lock-unfontify-buffer-function))

(defun font-lock-fontify-block (&optional arg)
  "Fontify the block around point, or ARG lines on each side."
  (interactive "P")
  (save-mark-and-excursion
    (if (and font-lock-mark-block-function (not arg))
        (progn (funcall font-lock-mark-block-function) (font-lock-fontify-region (point) (mark t)))
      (let ((lines (if arg (prefix-numeric-value arg) 16)))
        (font-lock-fontify-region (pos-bol (- 1 lines)) (pos-bol (1+ lines)))))))

(defun font-lock-update (&optional _arg)
  "Have the buffer fontified afresh, by turning `font-lock-mode' on again."
  (interactive "P")
  (font-lock-unfontify-buffer)
  (font-lock-mode 1))

(defun font-lock-debug-fontify ()
  "Apply `font-lock-defaults' afresh, and fontify the whole buffer at once."
  (interactive)
  (font-lock-refresh-defaults)
  (save-excursion (font-lock-fontify-region (point-min) (point-max))))

(defun font-lock-default-fontify-buffer ()
  "Fontify the whole buffer, and remember having done so."
  (save-restriction
    (unless font-lock-dont-widen (widen))
    (save-excursion (font-lock-fontify-region (point-min) (point-max) font-lock-verbose))
    (setq font-lock-fontified t)))

(defun font-lock-default-unfontify-buffer ()
  "Unfontify the whole buffer."
  (save-restriction
    (widen)
    (font-lock-unfontify-region (point-min) (point-max))
    (setq font-lock-fontified nil)))

(defun font-lock-default-unfontify-region (beg end)
  "Remove the properties that font-lock manages from BEG to END."
  (remove-list-of-text-properties
   beg end `(face font-lock-multiline ,@(and font-lock-syntactic-keywords '(syntax-table)) ,@font-lock-extra-managed-props)))

;;; Choosing the region

(defun font-lock--move-bounds (beg end)
  "Make BEG and END the region to fontify, and return t if that changes it."
  (prog1 (not (and (= beg font-lock-beg) (= end font-lock-end)))
    (setq font-lock-beg beg font-lock-end end)))

(defun font-lock-extend-region-wholelines ()
  "Extend the region to fontify to whole lines."
  (font-lock--move-bounds (progn (goto-char font-lock-beg) (pos-bol))
                          (progn (goto-char font-lock-end) (if (bolp) (point) (pos-bol 2)))))

(defun font-lock-extend-region-multiline ()
  "Extend the region to fontify over the `font-lock-multiline' text at its ends."
  (let ((beg font-lock-beg) (end font-lock-end))
    (when (and (> beg (point-min)) (get-text-property (1- beg) 'font-lock-multiline))
      (setq beg (previous-single-property-change beg 'font-lock-multiline nil (point-min))))
    (when (get-text-property (max (point-min) (1- end)) 'font-lock-multiline)
      (setq end (or (text-property-any end (point-max) 'font-lock-multiline nil) (point-max))))
    (font-lock--move-bounds beg end)))

(defun font-lock--extended-region (beg end)
  "Return (BEG . END) as `font-lock-extend-region-functions' leave it, once none wants more."
  (let ((font-lock-beg beg) (font-lock-end end) (settled nil))
    ;; After a change, the other functions get another look.
    (while (let ((mover (run-hook-wrapped 'font-lock-extend-region-functions
                                          (lambda (function) (and (not (eq function settled)) (funcall function) function)))))
             (setq settled (and (eq mover (car-safe font-lock-extend-region-functions)) mover))
             mover))
    (cons font-lock-beg font-lock-end)))

;;; The passes

(defun font-lock-default-fontify-region (beg end loudly)
  "Fontify at least the text from BEG to END, and return the bounds of what was done.  LOUDLY is passed on."
  (font-lock--quietly
   (with-syntax-table (or font-lock-syntax-table (syntax-table))
     (let* ((region (font-lock--extended-region beg end)) (beg (car region)) (end (cdr region)))
       (font-lock-unfontify-region beg end)
       (if (and font-lock-syntactic-keywords (not syntax-propertize-function))
           (font-lock-fontify-syntactic-keywords-region beg end)
         (syntax-propertize end))
       (unless font-lock-keywords-only (font-lock-fontify-syntactically-region beg end loudly))
       (font-lock-fontify-keywords-region beg end loudly)
       `(jit-lock-bounds ,beg . ,end)))))

(defun font-lock-fontify-keywords-region (start end &optional _loudly)
  "Apply `font-lock-keywords' from START to END."
  (unless (eq (car font-lock-keywords) t)
    (setq font-lock-keywords (font-lock-compile-keywords font-lock-keywords)))
  (let ((case-fold-search font-lock-keywords-case-fold-search))
    (dolist (keyword (cddr font-lock-keywords))
      (font-lock--apply-keyword keyword start end 'face))))

(defvar-local font-lock-syntactically-fontified 0 "How far `font-lock-syntactic-keywords' have been applied.")

(defun font-lock-fontify-syntactic-keywords-region (start end)
  "Apply `font-lock-syntactic-keywords' from START, or from where they stopped, to END."
  (setq-local parse-sexp-lookup-properties t)
  (let ((case-fold-search font-lock-keywords-case-fold-search)
        (from (max (point-min) (min start font-lock-syntactically-fontified))))
    (setq font-lock-syntactically-fontified end)
    (dolist (keyword (cddr (font-lock-compile-keywords (font-lock-eval-keywords font-lock-syntactic-keywords))))
      (font-lock--apply-keyword keyword from end 'syntax-table))))

(defun font-lock--syntactic-face (state)
  "Return the face of the string or comment that the parser STATE is in."
  (if (nth 3 state) font-lock-string-face font-lock-comment-face))

(defun font-lock-fontify-syntactically-region (beg end &optional loudly)
  "Fontify the strings and comments from BEG to END.  LOUDLY is passed on."
  (funcall font-lock-fontify-syntactically-function beg end loudly))

(defun font-lock-default-fontify-syntactically (start end &optional _loudly)
  "Fontify the strings and comments from START to END."
  (when (and comment-start (not (and comment-start-skip comment-end-skip))) (comment-normalize-vars t))
  (font-lock--mark-strings-and-comments start end (syntax-ppss start)
                                        (or font-lock-comment-start-skip comment-start-skip)
                                        (or font-lock-comment-end-skip comment-end-skip)))

;;; Helpers for keywords

(defun font-lock-prepend-text-property (start end prop value &optional object)
  "Put VALUE before the values of PROP from START to END of OBJECT."
  (font-lock--merge-property start end prop value 'prepend object))

(defun font-lock-append-text-property (start end prop value &optional object)
  "Put VALUE after the values of PROP from START to END of OBJECT."
  (font-lock--merge-property start end prop value 'append object))

(defun font-lock-fillin-text-property (start end prop value &optional object)
  "Set PROP to VALUE where it is nil from START to END of OBJECT."
  (font-lock--merge-property start end prop value 'keep object))

(defun font-lock--remove-face-from-text-property (start end prop value &optional object)
  "Take VALUE out of the values of PROP from START to END of OBJECT."
  (while (< start end)
    (let* ((next (next-single-property-change start prop object end))
           (old (get-text-property start prop object))
           (left (remq value (ensure-list old))))
      (cond ((not (memq value (ensure-list old))))
            (left (put-text-property start next prop (if (cdr left) left (car left)) object))
            (t (remove-list-of-text-properties start next (list prop) object)))
      (setq start next))))

(defun font-lock-apply-syntactic-highlight (highlight)
  "Give a group of the last match a `syntax-table' property, as HIGHLIGHT, (GROUP SYNTAX OVERRIDE LAXMATCH), says."
  (pcase-let* ((`(,group ,form ,override ,lax) highlight)
               (start (match-beginning group))
               (end (match-end group)))
    (if (not start)
        (unless lax (error "No match %d in highlight %S" group highlight))
      (let* ((syntax (eval form t)) (value (if (stringp syntax) (string-to-syntax syntax) syntax)))
        (cond ((eq override 'keep) (font-lock-fillin-text-property start end 'syntax-table value))
              ((or override (not (text-property-not-all start end 'syntax-table nil)))
               (put-text-property start end 'syntax-table value)))))))

(defun font-lock-match-c-style-declaration-item-and-skip-to-next (limit)
  "Match the next declared name before LIMIT as group 1, with group 2 set for a function, and move past its comma."
  (when (and (looking-at "[ \t\n*&(]*\\(\\(?:\\sw\\|\\s_\\)+\\)[ \t)]*\\((\\)?") (<= (match-end 1) limit))
    (goto-char (match-end 1))
    (while (and (< (point) limit) (not (memq (char-after) '(?, ?\;))))
      (goto-char (min limit (or (and (memq (char-syntax (char-after)) '(?\( ?\")) (ignore-errors (scan-sexps (point) 1)))
                                (1+ (point))))))
    (goto-char (if (eq (char-after) ?,) (1+ (point)) limit))))

(provide 'font-lock)
