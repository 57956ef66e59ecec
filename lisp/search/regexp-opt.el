;;; regexp-opt.el --- compact regexps for sets of strings  -*- lexical-binding: t -*-

;; The strings are factored by common prefixes and suffixes.  Each step gives
;; a cons of a regexp and its shape: `atom' for one character or bracket
;; expression, `optional' for something that ends in `?', and nil otherwise.

(defun regexp-opt (strings &optional paren)
  "Return a regexp that matches the longest possible one of STRINGS.
With PAREN nil the regexp makes no numbered group.  With `words' or
`symbols' it is one group between boundaries of that kind, a string PAREN
is the text that opens the group, and any other value asks for a plain group."
  (let ((shaped (if strings
                    (regexp-opt--factor strings)
                  (list regexp-unmatchable))))
    (cond ((null paren) (regexp-opt--enclose shaped))
          ((stringp paren) (concat paren (car shaped) "\\)"))
          ((eq paren 'words) (concat "\\<\\(" (car shaped) "\\)\\>"))
          ((eq paren 'symbols) (concat "\\_<\\(" (car shaped) "\\)\\_>"))
          (t (concat "\\(" (car shaped) "\\)")))))

(defun regexp-opt--enclose (shaped)
  "Return the regexp of SHAPED, in a shy group unless it has a shape."
  (if (cdr shaped) (car shaped) (concat "\\(?:" (car shaped) "\\)")))

(defun regexp-opt--factor (strings)
  "Return the shaped regexp for STRINGS, which may come in any order."
  (let ((distinct nil))
    (dolist (string (sort (copy-sequence strings) #'string<))
      (unless (equal string (car distinct))
        (push string distinct)))
    (regexp-opt--factor-sorted (nreverse distinct))))

(defun regexp-opt--shared-length (strings from-end)
  "Count the characters that STRINGS share at their start, or end if FROM-END."
  (let* ((model (car strings))
         (shared (length model)))
    (dolist (other (cdr strings) shared)
      (let ((limit (min shared (length other))))
        (setq shared 0)
        (while (and (< shared limit)
                    (if from-end
                        (eq (aref model (- (length model) shared 1))
                            (aref other (- (length other) shared 1)))
                      (eq (aref model shared) (aref other shared))))
          (setq shared (1+ shared)))))))

(defun regexp-opt--either (first second)
  "Return the shaped regexp that tries the sorted strings FIRST, then SECOND."
  (list (concat (car (regexp-opt--factor-sorted first))
                "\\|"
                (car (regexp-opt--factor-sorted second)))))

(defun regexp-opt--factor-sorted (strings)
  "Return the shaped regexp for STRINGS, which are sorted and distinct."
  (let ((first (car strings)) (letters nil) (longer nil))
    (dolist (string strings)
      (if (= (length string) 1) (push string letters) (push string longer)))
    (cond ((null (cdr strings))
           (cons (regexp-quote first) (and letters 'atom)))
          ((equal first "")
           (cons (concat (regexp-opt--enclose (regexp-opt--factor-sorted (cdr strings))) "?")
                 'optional))
          ((null longer)
           (cons (regexp-opt-charset (mapcar #'string-to-char letters)) 'atom))
          ((and (cdr letters) (= (length first) 1))
           (regexp-opt--either (nreverse longer) (nreverse letters)))
          (t (regexp-opt--factor-ends strings)))))

(defun regexp-opt--factor-ends (strings)
  "Return the shaped regexp for STRINGS, by what they start or end with."
  (let* ((first (car strings))
         (head (regexp-opt--shared-length strings nil))
         (tail (if (> head 0) 0 (regexp-opt--shared-length strings t))))
    (if (> (+ head tail) 0)
        (let ((middles (mapcar (lambda (string) (substring string head (- (length string) tail)))
                               strings)))
          (list (concat (regexp-quote (substring first 0 head))
                        (regexp-opt--enclose (regexp-opt--factor middles))
                        (regexp-quote (substring first (- (length first) tail))))))
      (let ((alike nil))
        (while (eq (aref (car strings) 0) (aref first 0))
          (push (pop strings) alike))
        (regexp-opt--either (nreverse alike) strings)))))

(defun regexp-opt-charset (chars)
  "Return a regexp that matches any one character in the list CHARS."
  (let ((runs nil))
    (dolist (char (sort (copy-sequence chars) #'<))
      (cond ((memq char '(?\] ?^ ?-)))
            ((and runs (<= char (1+ (cdar runs)))) (setcdr (car runs) char))
            (t (push (cons char char) runs))))
    (let ((members (concat (and (memq ?\] chars) "]")
                           (mapconcat (lambda (run)
                                        (if (> (- (cdr run) (car run)) 2)
                                            (string (car run) ?- (cdr run))
                                          (concat (number-sequence (car run) (cdr run)))))
                                      (nreverse runs))
                           (and (memq ?^ chars) "^")
                           (and (memq ?- chars) "-"))))
      (cond ((equal members "") regexp-unmatchable)
            ((= (length members) 1) (regexp-quote members))
            ((equal members "^-") "[-^]")
            (t (concat "[" members "]"))))))

(defun regexp-opt-depth (regexp)
  "Return how many groups in REGEXP get their number implicitly."
  ;; A malformed regexp is an error.
  (string-match-p regexp "")
  (let ((count 0) (index -1))
    (while (setq index (string-search "\\(" regexp (1+ index)))
      (when (and (subregexp-context-p regexp index)
                 (not (eq (aref regexp (+ index 2)) ??)))
        (setq count (1+ count))))
    count))

(defun subregexp-context-p (regexp pos &optional start)
  "Return non-nil if a subexpression could begin at index POS of REGEXP.
That is not so after a backslash, or within brackets or an interval.
START, if given, is an earlier index at which one could."
  (condition-case problem
      (progn (string-match-p (substring regexp (or start 0) pos) "") t)
    (invalid-regexp
     (not (member (cadr problem) '("Trailing backslash" "Unmatched [ or [^" "Unmatched \\{"))))))

(provide 'regexp-opt)
