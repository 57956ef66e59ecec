;;; regexp.el --- the setting of a random search  -*- lexical-binding: t -*-

(defvar fuzz-backtracks-fully nil
  "Non-nil keeps Emacs from concluding that a repetition need not give anything back.")

(defun fuzz-pattern (regexp)
  "Return REGEXP, with something opaque and empty after each repetition if `fuzz-backtracks-fully'."
  (if (not fuzz-backtracks-fully)
      regexp
    (save-match-data
      (replace-regexp-in-string "\\\\.\\|[*+][*+?]*"
                                (lambda (token)
                                  (if (eq (aref token 0) ?\\) token (concat token "\\(?:\\=\\|\\)")))
                                regexp t t))))

(defmacro fuzz-search (folds text point narrowing call)
  "Return the value of CALL, with what it did to a buffer of TEXT and to the match data.
FOLDS is the value of `case-fold-search'.  POINT and NARROWING prepare the buffer."
  `(let ((case-fold-search ,folds))
     (fuzz-prepare ,text ,point ,narrowing)
     (let ((value ,call))
       (list value (point) (buffer-string) (delq (current-buffer) (match-data t))))))

(defun fuzz-search-all (folds regexp seed backward)
  "Return a digest of editing at each match of REGEXP in a long text made from SEED.
That is enough work for the search to change to generated code.  FOLDS is
the value of `case-fold-search', and BACKWARD the direction."
  (let ((case-fold-search folds) (letters (substring "ab\n abB-я😀" 0 (+ 7 (% seed 4)))) (digest 0))
    (dotimes (_ 400)
      (setq seed (% (+ (* seed 1103) 12345) 65521))
      (insert (aref letters (% seed (length letters)))))
    (dotimes (_ 6) (insert (buffer-string)))
    (unless backward (goto-char 1))
    (while (and (not (if backward (bobp) (eobp)))
                (re-search-forward regexp nil t (if backward -1 1)))
      (dolist (bound (butlast (match-data t)))
        (setq digest (% (+ (* digest 31) (or bound 0)) 1000003)))
      (when (zerop (% digest 50))
        (save-excursion (goto-char (+ (point) -300 (% digest 601))) (insert "a") (delete-char -1)))
      (when (= (match-beginning 0) (match-end 0))
        (goto-char (+ (point) (if backward -1 1)))))
    digest))

(defun fuzz-override-syntax (offset descriptor)
  "Give the syntax DESCRIPTOR to two characters, OFFSET after the start."
  (put-text-property (min (+ (point-min) offset) (point-max)) (min (+ (point-min) offset 2) (point-max))
                     'syntax-table (string-to-syntax descriptor)))

(defun fuzz-prepare (text point narrowing)
  "Insert TEXT with the gap in its middle, narrow to NARROWING and go to POINT."
  (insert (substring text (/ (length text) 2)))
  (goto-char 1)
  (insert (substring text 0 (/ (length text) 2)))
  (when narrowing
    (narrow-to-region (min (car narrowing) (point-max)) (min (cadr narrowing) (point-max))))
  (goto-char point)
  (set-match-data nil))

(provide 'regexp)
