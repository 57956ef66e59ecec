;;; comment-region.el --- turning code into comments, and back  -*- lexical-binding: t -*-

(defun comment-add (arg)
  "Return how many extra starter characters the prefix argument ARG asks for."
  (cond (arg (1- (prefix-numeric-value arg)))
        ((= (length (comment-string-strip comment-start t t)) 1) comment-add)
        (t 0)))

(defun comment--split-delimiter (str)
  "Return the leading whitespace, the core and the trailing whitespace of STR, unless it is blank."
  (when (and (stringp str) (string-match "\\`\\([ \t]*\\)\\([^ \t]\\(?:.*[^ \t]\\)?\\)\\([ \t]*\\)\\'" str))
    (list (match-string 1 str) (match-string 2 str) (match-string 3 str))))

(defun comment--padding ()
  "Return `comment-padding' as a string."
  (if (integerp comment-padding) (make-string comment-padding ?\s) (or comment-padding "")))

(defun comment--optional (text)
  "Return a regexp in which each character of TEXT is optional."
  (mapconcat (lambda (char) (concat (regexp-quote (string char)) "?")) text))

(defun comment--repeatable-p ()
  "Return non-nil if delimiters may be lengthened, which an ender of one character that nests forbids."
  (not (and comment-quote-nested (= (length (comment-string-strip comment-end t t)) 1))))

(defun comment-padright (str &optional n)
  "Return the starter STR with N more of its last character, and with padding.
If N is `re', return a regexp for any such text."
  (let ((parts (comment--split-delimiter str)))
    (when parts
      (let* ((core (nth 1 parts)) (padding (comment--padding))
             (after (concat (nth 2 parts) (substring padding (min (length padding) (length (nth 2 parts))))))
             (repeats (comment--repeatable-p)))
        (if (eq n 're)
            (concat (comment--optional (car parts)) (regexp-quote core) (and repeats "+") (comment--optional after))
          (concat (car parts) core (and repeats (make-string (max 0 (or n 0)) (aref core (1- (length core)))))
                  after))))))

(defun comment-padleft (str &optional n)
  "Return the ender STR with N more of its first character, and with padding.
If N is `re', return a regexp for any such text."
  (let ((parts (comment--split-delimiter str)))
    (when parts
      (let* ((core (nth 1 parts)) (padding (comment--padding))
             (before (concat (substring padding (min (length padding) (length (car parts)))) (car parts)))
             (repeats (comment--repeatable-p)))
        (if (eq n 're)
            (concat (comment--optional before) (regexp-quote (substring core 0 1)) (and repeats "+")
                    (regexp-quote (substring core 1)))
          (concat before (and repeats (make-string (max 0 (or n 0)) (aref core 0))) core (nth 2 parts)))))))

(defun comment-quote-nested-default (cs ce unp)
  "Put a backslash into each starter CS and ender CE of the accessible text; with UNP, take one out.
An ender of one character cannot be split, so it becomes ! and a quoted starter."
  (let ((stand-in (and (= (length ce) 1) (concat "!" cs)))
        (quoted (lambda (delimiter)
                  (concat (regexp-quote (substring delimiter 0 1)) (if unp "\\\\+" "\\\\*")
                          (regexp-quote (substring delimiter 1))))))
    (goto-char (point-min))
    (while (re-search-forward (concat (funcall quoted cs) "\\|" (funcall quoted ce)) nil t)
      (goto-char (1+ (match-beginning 0)))
      (if unp (delete-char 1) (insert "\\")))
    (when stand-in
      (goto-char (point-min))
      (while (search-forward (if unp stand-in ce) nil t)
        (replace-match (if unp ce stand-in) t t)))))

(defun comment-quote-nested (cs ce unp)
  "Defuse the starters CS and enders CE in the accessible text; with UNP, restore them."
  (setq cs (comment-string-strip cs t t) ce (comment-string-strip ce t t))
  (when (and comment-quote-nested (not (equal ce "")))
    (funcall comment-quote-nested-function cs ce unp)))

;;;; Commenting

(defun comment--extents ()
  "Return the least indentation and the greatest width of the lines from point on."
  (save-excursion
    ;; As in Emacs, the position of the region's end caps the indentation, and a tab gets room to grow.
    (let ((least (+ (point-max) (current-column)))
          (most 0)
          (slack (if (and (bolp) (save-excursion (search-forward "\t" nil t))) (1- tab-width) 0)))
      (while (progn (unless (looking-at-p "[ \t]*$")
                      (skip-chars-forward " \t")
                      (setq least (min (current-column) least)))
                    (end-of-line)
                    (setq most (max most (current-column)))
                    (unless (eobp) (forward-char) t)))
      (cons least (+ most slack)))))

(defun comment--rule (left right width filler)
  "Return a line of WIDTH columns that joins the delimiters LEFT and RIGHT by FILLER characters."
  (setq left (comment-string-strip left nil t) right (comment-string-strip right t nil))
  (concat left (make-string (max 0 (- width (length left) (length right))) filler) right))

(defun comment--mark-lines (first-start start end last-end column width)
  "Put delimiters around each line from point on that is to be commented.
START and END are those of every line but for FIRST-START and LAST-END.  Starters go in COLUMN,
and enders in column WIDTH, if that is non-nil."
  (let ((skips-empty (not (or (eq comment-empty-lines t) (and comment-empty-lines (null last-end))
                              (and last-end (null end)) width)))
        (starter first-start))
    (while (let ((last (= (pos-eol) (point-max))))
             (unless (and skips-empty (looking-at-p "[ \t]*$"))
               (when (< (current-column) column) (move-to-column column t))
               (insert starter)
               (end-of-line)
               (when width (indent-to width))
               (insert (or (if last last-end end) ""))
               (setq starter start))
             (end-of-line)
             (unless last (forward-char) t)))))

(defun comment-region-internal (beg end cs ce &optional ccs cce block lines indent)
  "Comment the text from BEG to END with the starter CS and the ender CE.
CCS and CCE are for the lines between.  BLOCK aligns the enders, LINES puts CS and CE on lines
of their own, and INDENT indents the starters."
  (when (equal ce "") (setq ce nil))
  (unless ccs (setq ccs cs cce ce))
  (when (equal cce "") (setq cce nil))
  (save-excursion
    (goto-char end)
    (unless (or (not (equal comment-end "")) (eolp))
      (insert "\n")
      (indent--in-passing))
    (save-restriction
      (narrow-to-region beg end)
      (when ce (comment-quote-nested comment-start comment-end nil))
      (setq end (point-max)))
    (goto-char beg)
    (save-restriction
      (narrow-to-region (pos-bol) end)
      (let* ((extents (comment--extents))
             (column (if indent (car extents) 0))
             (margin (concat "\n" (indent--blanks-to-column column)))
             (core (comment-string-strip cs t t))
             (overhang (- (length (string-trim (or ce ""))) (length (string-trim (or cce "")))))
             (filler (if (and (= (length core) 1) (not (equal comment-end ""))) ?= (aref core (1- (length core)))))
             (width (and block (+ (- (cdr extents) column) (length ccs) (length cce)))))
        (when lines
          (setq cs (concat (if block (comment--rule cs (or cce "") width filler) (comment-string-strip cs nil t))
                           margin ccs)
                ce (concat cce margin
                           (if block (comment--rule ccs (or ce "") (+ width overhang) filler) (or ce (comment-string-strip ccs nil t))))))
        (comment--mark-lines cs ccs cce ce column (and block (+ (cdr extents) (length ccs))))))))

(defun comment--mirrored (starter extra)
  "Return an ender that is STARTER, with EXTRA more characters, backward."
  (reverse (comment-padright starter extra)))

(defun comment-region-default-1 (beg end &optional arg)
  "Comment the text from BEG to END, in the `comment-style'.  See `comment-region' for ARG."
  (let* ((style (cdr (assq comment-style comment-styles)))
         (multi (and (nth 0 style) comment-continue (not (equal comment-end ""))))
         (indent (if (eq (nth 3 style) 'multi-char)
                     (> (length (comment-string-strip comment-start t t)) 1)
                   (nth 3 style))))
    (goto-char beg)
    (skip-chars-forward " \t\n\r")
    (setq beg (max beg (pos-bol)))
    (goto-char end)
    (skip-chars-backward " \t\n\r")
    (setq end (min end (pos-eol)))
    (when (>= beg end) (error "Nothing to comment"))
    (cond ((or (consp arg) (< (prefix-numeric-value arg) 0))
           (save-restriction
             (narrow-to-region beg end)
             (uncomment-region beg end (and (atom arg) (- (prefix-numeric-value arg))))))
          (t (let* ((whole-lines (and (<= beg (save-excursion (goto-char beg) (back-to-indentation) (point)))
                                      (progn (goto-char end) (skip-syntax-forward " " (pos-eol)) (eolp))))
                    (triple (and (not arg) (not indent) (eq (nth 3 style) 'multi-char)
                                 (progn (goto-char beg) (looking-at-p "[ \t]"))))
                    (extra (* (comment-add arg) (if triple 2 1)))
                    (start (comment-padright comment-start extra))
                    (ender (comment-padleft comment-end extra))
                    (block (and (nth 1 style) (or (and whole-lines (nth 2 style)) (not ender)))))
               (comment-region-internal
                beg end
                (if (string-match-p comment-start-skip start) start (comment-padright comment-start))
                (or ender (and block (comment--mirrored comment-start extra)))
                (and multi (comment-padright comment-continue extra))
                (and multi block (comment--mirrored (comment-string-strip comment-continue t t) extra))
                block (and whole-lines (nth 2 style) (or ender block)) indent))))))

(defun comment--as-one-change (reach function beg end arg)
  "Call FUNCTION with BEG, END and ARG, as one change up to REACH if `comment-combine-change-calls' says so."
  (if comment-combine-change-calls
      (combine-change-calls beg reach (funcall function beg end arg))
    (funcall function beg end arg)))

(defun comment-region-default (beg end &optional arg)
  "Call `comment-region-default-1' with BEG, END and ARG, as one change."
  (comment--as-one-change (save-excursion (goto-char end) (pos-bol 2)) #'comment-region-default-1 beg end arg))

(defun comment-region (beg end &optional arg)
  "Comment the lines from BEG to END.
A number ARG is how many starter characters to use, or if negative to remove; a list uncomments."
  (interactive "*r\nP")
  (comment-normalize-vars)
  (save-excursion (funcall comment-region-function (min beg end) (max beg end) arg)))

(defun comment-box (beg end &optional arg)
  "Comment the lines from BEG to END, inside a box whose sides are ARG characters thick."
  (interactive "*r\np")
  (comment-normalize-vars)
  (let ((comment-style (if (cadr (assq comment-style comment-styles)) 'box-multi 'box)))
    (comment-region beg end (+ comment-add (or arg 1)))))

;;;; Uncommenting

(defun comment--delete-if-blank-line ()
  "Delete the current line, with a newline of the accessible text, if it is blank."
  (when (save-excursion (forward-line 0) (looking-at-p "[ \t]*$"))
    (cond ((< (pos-eol) (point-max)) (delete-region (pos-bol) (pos-bol 2)) t)
          ((> (pos-bol) (point-min)) (delete-region (pos-eol 0) (point-max)) t))))

(defun comment--strip-starter (text count)
  "Delete the starter from point up to at most TEXT, or only COUNT of its characters if it has that many spare."
  (let ((start (point)))
    (if (looking-at (comment-padright comment-start 're))
        (goto-char (match-end 0))
      (goto-char text)
      (skip-chars-backward " \t" start)
      (when (looking-at (regexp-quote (comment--padding))) (goto-char (match-end 0))))
    (let ((core-end (save-excursion (skip-chars-backward " \t" start) (point))))
      (if (and count (>= (- core-end start count) (length (comment-string-strip comment-start t t))))
          (delete-region (- core-end count) core-end)
        (delete-region start (point))
        ;; Spaces that the next tab absorbs were put there to make room for the starter.
        (while (and (eq (char-after) ?\t) (without-restriction (and (eq (char-before) ?\s) (> (% (current-column) tab-width) 0))))
          (without-restriction (delete-char -1)))))))

(defun comment--strip-ender (text count)
  "Delete the ender of the accessible comment, whose words start at TEXT; COUNT is as for its starter."
  (goto-char text)
  (skip-chars-backward " \t")
  (when (re-search-forward (concat "\\(?:" comment-end-skip "\\)\\'") nil t)
    (let* ((blanks (match-beginning 0))
           (core (progn (goto-char blanks)
                        (when (re-search-forward (concat (comment-padleft comment-end 're) "\\'") nil t)
                          (goto-char (match-beginning 0)))
                        (skip-chars-forward " \t")
                        (point))))
      (cond ((not count) (delete-region blanks (point-max)))
            ((>= (- (point-max) core count) (length (comment-string-strip comment-end t t))) (delete-char count))
            (t (delete-region core (point-max)))))
    (when (> (pos-bol) (point-min)) (comment--delete-if-blank-line))))

(defun comment--strip-box-side ()
  "Delete the right side of the accessible comment, if it is a box: one that opens with a rule.
As in Emacs, a rule of ten characters or fewer does not count."
  (when-let* ((mark (and comment-continue (string-trim comment-continue)))
              ((not (equal mark "")))
              (run (concat (regexp-quote (reverse mark)) "+")))
    (goto-char (point-min))
    (when (looking-at-p (concat "[^ \t\n]\\{11,\\}\n.*[ \t]" run "$"))
      (while (re-search-forward (concat "\\([^ \t\n]\\)[ \t]+" run "\n") nil t) (replace-match "\\1\n")))))

(defun comment--strip-delimiters (text count)
  "Uncomment the accessible text, which is one comment whose words start at TEXT.
If COUNT is non-nil, remove only that many characters of each delimiter."
  (unless (or count (equal comment-end "")) (comment--strip-box-side))
  (goto-char (point-max))
  (let ((closed (not (bolp))))
    (cond ((not closed))
          ((not (equal comment-end "")) (comment--strip-ender (min text (point-max)) count))
          ((comment--two-character-ender-p) (delete-char -2) (delete-horizontal-space) (comment--delete-if-blank-line)))
    (goto-char (point-min))
    (comment--strip-starter (min text (point-max)) count)
    (unless (equal comment-end "")
      (let ((continuation (comment-padright comment-continue 're))
            (opens-alone (and (looking-at-p "[ \t]*\n") (point))))
        (while (and continuation (= (forward-line) 0) (bolp) (not (eobp)))
          (when (looking-at (concat "[ \t]*?\\(" continuation "\\)"))
            (delete-region (match-beginning 1) (match-end 1))))
        (when opens-alone
          (goto-char opens-alone)
          (delete-region (point) (progn (forward-line) (skip-chars-forward " \t") (point)))))
      (comment-quote-nested comment-start comment-end t))))

(defun comment--next-to-strip (limit)
  "Move into the next comment that starts before LIMIT, and return its start.
What was uncommented before point may open a string, so that text is parsed only if nothing is found without it."
  (let ((origin (point)))
    (or (and comment-use-syntax (comment--next-by-syntax limit nil))
        (progn (goto-char origin) (comment-search-forward limit t)))))

(defun uncomment-region-default-1 (beg end &optional arg)
  "Uncomment the comments that start between BEG and END.  See `uncomment-region' for ARG."
  (let ((limit (copy-marker end))
        (count (and (integerp arg) (abs arg)))
        start)
    (goto-char beg)
    (while (and (< (point) limit) (setq start (comment--next-to-strip limit)))
      (let ((text (point)))
        (goto-char start)
        (unless (or (comment-forward) (eobp)) (error "Can't find the comment end"))
        (save-restriction
          (narrow-to-region start (point))
          (comment--strip-delimiters text count)
          (goto-char (point-max)))))
    (set-marker limit nil)))

(defun uncomment-region-default (beg end &optional arg)
  "Call `uncomment-region-default-1' with BEG, END and ARG, as one change."
  (comment--as-one-change end #'uncomment-region-default-1 beg end arg))

(defun uncomment-region (beg end &optional arg)
  "Uncomment the lines from BEG to END.  A number ARG is how many starter characters to remove."
  (interactive "*r\nP")
  (comment-normalize-vars)
  (save-excursion (funcall uncomment-region-function (min beg end) (max beg end) arg)))

(defun comment-or-uncomment-region (beg end &optional arg)
  "Uncomment the text from BEG to END if it is all comments, and else comment it, passing on ARG."
  (interactive "*r\nP")
  (comment-normalize-vars)
  (funcall (if (comment-only-p beg end) #'uncomment-region #'comment-region) beg end arg))

(defun comment-line (n)
  "Comment or uncomment the region's lines, or else N lines, and move past them."
  (interactive "p")
  (if (use-region-p)
      (comment-or-uncomment-region (save-excursion (goto-char (region-beginning)) (pos-bol))
                                   (save-excursion (goto-char (region-end)) (pos-eol)))
    (when (and (eq last-command 'comment-line-backward) (> n 0)) (setq n (- n)))
    (let ((edges (list (pos-bol) (goto-char (pos-eol n)))))
      (comment-or-uncomment-region (apply #'min edges) (apply #'max edges)))
    (forward-line 1)
    (back-to-indentation)
    (when (< n 0) (setq this-command 'comment-line-backward))))

(provide 'comment-region)
