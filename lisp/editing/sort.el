;;; sort.el --- reordering the lines and other records of a region  -*- lexical-binding: t -*-

;; `sort-lines' and `sort--rearrange' are built in.

(defvar sort-fields-syntax-table
  (let ((table (make-syntax-table)))
    (modify-syntax-entry '(0 . 255) "w" table)
    (dolist (char '(?\s ?\t ?\n)) (modify-syntax-entry char " " table))
    (modify-syntax-entry ?. "_" table)
    table)
  "A syntax table in which fields are symbols, for packages that sort by fields.")

(defvar sort-numeric-base 10 "The base in which `sort-numeric-fields' reads numbers that name none.")

(defconst sort--quiet-size 50000 "The most characters that are sorted without messages about the progress.")

(defun sort--report (step)
  "Announce STEP if there is much text to sort."
  (when (> (- (point-max) (point-min)) sort--quiet-size) (message step)))

(defun sort--key-text (key)
  "Return KEY, or the text that it delimits if it is a cons of positions."
  (if (consp key)
      (let ((text (buffer-substring-no-properties (car key) (cdr key))))
        (if sort-fold-case (downcase text) text))
    key))

(defun sort--records (records reverse predicate)
  "Reorder RECORDS, a list of (KEY START . END) in buffer order, by PREDICATE; downward if REVERSE."
  (when records
    (sort--report "Sorting records...")
    (let* ((key (if (or predicate (atom (caar records))) #'car (lambda (record) (sort--key-text (car record)))))
           (sorted (sort records :reverse reverse :lessp predicate :key key)))
      (sort--report "Reordering buffer...")
      (sort--rearrange records sorted)
      (sort--report "Reordering buffer... Done")))
  nil)

(defun sort-subr (reverse nextrecfun endrecfun &optional startkeyfun endkeyfun predicate)
  "Sort the records from point to the end of the accessible text, downward if REVERSE.
ENDRECFUN moves from a record's start to its end, and NEXTRECFUN from there to the next.
STARTKEYFUN returns the key, or moves to its start; ENDKEYFUN then moves to its end.
PREDICATE compares two keys, of which one found by motion is a cons of positions."
  (sort--report "Finding sort keys...")
  (save-excursion
    (let (records)
      (while (not (eobp))
        (let* ((start (point))
               (at-end nil)
               (key (catch 'key
                      (or (and startkeyfun (funcall startkeyfun))
                          (let ((key-start (point)))
                            (funcall (or endkeyfun endrecfun))
                            (setq at-end (not endkeyfun))
                            (cons key-start (point)))))))
          (cond (at-end)
                (endrecfun (funcall endrecfun))
                (t (funcall nextrecfun)))
          (when key (push (cons key (cons start (point))) records))
          (when (and endrecfun nextrecfun) (funcall nextrecfun))))
      (sort--records (nreverse records) reverse predicate))))

(defun sort--within (beg end function &rest args)
  "Apply FUNCTION to ARGS at the start of a narrowing to BEG and END."
  (save-excursion
    (save-restriction
      (narrow-to-region beg end)
      (goto-char (point-min))
      (let ((inhibit-field-text-motion t)) (apply function args)))))

(defun sort-paragraphs (reverse beg end)
  "Sort the paragraphs from BEG to END, downward if REVERSE."
  (interactive "P\nr")
  (sort--within beg end #'sort-subr reverse
                (lambda () (while (and (not (eobp)) (looking-at-p paragraph-separate)) (forward-line 1)))
                (lambda () (forward-paragraph) (unless (bolp) (insert "\n")))))

(defun sort-pages (reverse beg end)
  "Sort the pages from BEG to END, downward if REVERSE."
  (interactive "P\nr")
  (sort--within beg end #'sort-subr reverse (lambda () (skip-chars-forward "\n")) #'forward-page))

(defun sort-skip-fields (n)
  "Move to the start of this line's Nth field; a negative N counts from its end."
  (if (> n 0)
      (dotimes (index n)
        (when (> index 0) (skip-chars-forward "^ \t\n"))
        (skip-chars-forward " \t"))
    (end-of-line)
    (dotimes (index (- n))
      (when (> index 0) (skip-chars-backward "^ \t\n"))
      (skip-chars-backward " \t")))
  (when (if (> n 0) (eolp) (bolp))
    (error "Line has too few fields: %s" (buffer-substring (pos-bol) (pos-eol))))
  (when (<= n 0) (skip-chars-backward "^ \t\n"))
  nil)

(defun sort--by-field (field beg end read-key blank-key)
  "Sort the lines from BEG to END by what READ-KEY returns at the start of their FIELDth field.
BLANK-KEY, if non-nil, is the key of a blank line."
  (sort--within beg end
                (lambda ()
                  (sort--report "Finding sort keys...")
                  (let (records)
                    (while (not (eobp))
                      (let* ((start (point))
                             (key (if (and blank-key (progn (skip-chars-forward " \t") (eolp)))
                                      blank-key
                                    (sort-skip-fields (if (= field 0) 1 field))
                                    (funcall read-key))))
                        (push (cons key (cons start (pos-eol))) records)
                        (forward-line 1)))
                    (sort--records (nreverse records) nil nil)))))

(defun sort--field-at-point ()
  "Move over the field at point, and return its text."
  (buffer-substring-no-properties (point) (progn (skip-chars-forward "^ \t\n") (point))))

(defun sort-fields (field beg end)
  "Sort the lines from BEG to END by the text of their FIELDth field, counted from the end if negative."
  (interactive "p\nr")
  (sort--by-field field beg end (if sort-fold-case (lambda () (downcase (sort--field-at-point))) #'sort--field-at-point) nil))

(defun sort--number-at-point ()
  "Return the number at point, in hexadecimal after 0x and in octal after 0."
  (let ((base (cond ((not (eq (following-char) ?0)) sort-numeric-base)
                    ((looking-at-p "0[xX][[:xdigit:]]") (forward-char 2) 16)
                    ((looking-at-p "0[0-7]") 8)
                    (t sort-numeric-base))))
    (string-to-number (sort--field-at-point) base)))

(defun sort-numeric-fields (field beg end)
  "Sort the lines from BEG to END by the number in their FIELDth field, counted from the end if negative."
  (interactive "p\nr")
  (sort--by-field field beg end #'sort--number-at-point 0))

(defun sort-regexp-fields (reverse record-regexp key-regexp beg end)
  "Sort the matches of RECORD-REGEXP from BEG to END, downward if REVERSE.
KEY-REGEXP finds the key in each: \\\\N is a group of the record, \\\\& all of it."
  (interactive "P\nsRegexp specifying records to sort: \nsRegexp specifying key within record: \nr")
  (let ((group (cond ((member key-regexp '("" "\\&")) 0)
                     ((string-match-p "\\`\\\\[1-9]\\'" key-regexp) (- (aref key-regexp 1) ?0)))))
    (sort--within
     beg end
     (lambda ()
       (let (records)
         (while (and (not (eobp)) (re-search-forward record-regexp nil t) (< (match-beginning 0) (point-max)))
           (let ((start (match-beginning 0)) (end (point)))
             (when (if group (match-beginning group) (goto-char start) (re-search-forward key-regexp end t))
               (push (cons (cons (match-beginning (or group 0)) (match-end (or group 0))) (cons start end))
                     records))
             (goto-char (if (= start end) (1+ end) end))))
         (sort--records (nreverse records) reverse nil))))))

(defun sort-columns (reverse &optional beg end)
  "Sort the lines from BEG to END by their text between those two columns, downward if REVERSE.
In text without properties, whole lines decide ties."
  (interactive "P\nr")
  (save-excursion
    (let* ((one (progn (goto-char (min beg end)) (current-column)))
           (first (pos-bol))
           (other (progn (goto-char (max beg end)) (current-column)))
           (last (pos-bol 2))
           (plain (not (text-properties-at first))))
      (when (save-excursion (goto-char first) (search-forward "\t" last t))
        (error "sort-columns does not work with tabs -- use M-x untabify"))
      (when (and plain (< first last) (not (eq (char-before last) ?\n)))
        (goto-char last)
        (insert "\n")
        (setq last (point)))
      (sort--within first last #'sort-subr reverse #'forward-line #'end-of-line
                    (lambda ()
                      (let ((key (sort--key-text (cons (progn (move-to-column (min one other)) (point))
                                                       (progn (move-to-column (max one other)) (point))))))
                        (if plain (vector key (buffer-substring (pos-bol) (pos-eol))) key)))))))

(defun reverse-region (beg end)
  "Reverse the order of the whole lines from BEG to END."
  (interactive "r")
  (save-excursion
    (let ((from (progn (goto-char (min beg end)) (if (bolp) (point) (pos-bol 2))))
          (to (progn (goto-char (max beg end)) (unless (and (eolp) (not (bolp))) (forward-line -1)) (pos-eol))))
      (when (>= from to) (user-error "There are no full lines in the region"))
      (goto-char from)
      (insert (mapconcat #'identity (nreverse (split-string (delete-and-extract-region from to) "\n")) "\n")))))

(defun delete-duplicate-lines (beg end &optional reverse adjacent keep-blanks interactive)
  "Delete the lines from BEG to END that repeat an earlier one, or a later one if REVERSE.
ADJACENT compares only neighbours, and KEEP-BLANKS spares empty lines.
Return how many went; INTERACTIVE also says so."
  (interactive (append (list (region-beginning) (region-end))
                       (mapcar (lambda (size) (equal current-prefix-arg (list size))) '(4 16 64))
                       '(t)))
  (let ((seen (make-hash-table :test #'equal)) (count 0) lines previous doomed)
    (save-excursion
      (goto-char beg)
      (while (< (point) end)
        (push (cons (buffer-substring-no-properties (pos-bol) (pos-eol)) (pos-bol)) lines)
        (forward-line 1))
      (dolist (line (if reverse lines (nreverse lines)))
        (let ((text (car line)))
          (cond ((and keep-blanks (equal text "")))
                ((if adjacent (equal text previous) (gethash text seen)) (push (cdr line) doomed))
                (t (puthash text t seen)
                   (setq previous text)))))
      (dolist (start (if reverse (nreverse doomed) doomed))
        (goto-char start)
        (delete-region start (pos-bol 2))
        (setq count (1+ count))))
    (when interactive
      (message "Deleted %d %sduplicate line%s%s" count (if adjacent "adjacent " "") (if (= count 1) "" "s")
               (if reverse " backward" "")))
    count))

(provide 'sort)
