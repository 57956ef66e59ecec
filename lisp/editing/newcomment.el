;;; newcomment.el --- finding, aligning and continuing comments  -*- lexical-binding: t -*-

(defun comment-string-strip (str beforep afterp)
  "Return STR without whitespace at its start if BEFOREP, and at its end if AFTERP."
  (string-trim str (if beforep "[ \t\n]+" "\\`") (if afterp "[ \t\n]+" "\\'")))

(defun comment-string-reverse (s)
  "Return S backward."
  (reverse s))

(defun comment--delimiters-have-syntax-p ()
  "Say whether the syntax table knows the comments that `comment-start' and `comment-end' make."
  (let ((table (syntax-table))
        (sample (concat comment-start " x " (if (equal comment-end "") "\n" comment-end))))
    (with-temp-buffer
      (set-syntax-table table)
      (save-excursion (insert sample))
      (and (forward-comment 1) (eobp)))))

(defun comment--repeatable (delimiter)
  "Return a regexp for DELIMITER without padding, whose last character may repeat."
  (concat (regexp-quote (comment-string-strip delimiter t t)) "+"))

(defun comment-normalize-vars (&optional noerror)
  "Derive the comment variables that the mode left unset.  With NOERROR, accept having no comments."
  (unless (or comment-start noerror)
    (let ((start (read-string "No comment syntax is defined.  Use: ")))
      (when (equal start "") (error "No comment syntax defined"))
      (setq-local comment-start start comment-start-skip nil)))
  (when comment-start
    (when (eq comment-use-syntax 'undecided)
      (setq-local comment-use-syntax (comment--delimiters-have-syntax-p)))
    (when (integerp comment-padding)
      (setq comment-padding (make-string comment-padding ?\s)))
    (unless (or comment-continue (equal comment-end ""))
      (let ((rest (substring comment-start 1)))
        (setq-local comment-continue (concat (if (string-match-p "\\S-\\S-" comment-start) " " "|") rest))))
    (unless (and comment-start-skip (string-match-p comment-start-skip comment-start))
      (setq-local comment-start-skip
                  (concat (if comment-use-syntax "\\(?:" "\\(\\(?:^\\|[^\\\n]\\)\\(?:\\\\\\\\\\)*\\)\\(?:")
                          "\\s<+\\|" (comment--repeatable comment-start) "\\)[ \t]*")))
    (let ((end (if (equal comment-end "") "\n" (comment-string-strip comment-end t t))))
      (unless (and comment-end-skip (string-match-p comment-end-skip (if (equal comment-end "") end comment-end)))
        (setq-local comment-end-skip
                    (concat "[ \t]*\\(\\s>" (unless comment-quote-nested "+") "\\|"
                            (regexp-quote (substring end 0 1))
                            (unless (and comment-quote-nested (= (length end) 1)) "+")
                            (regexp-quote (substring end 1)) "\\)"))))))

;;;; Finding comments

(defun comment--starter-position ()
  "Return where the comment starts, after a match of `comment-start-skip'."
  (or (match-end 1) (match-beginning 0)))

(defun comment--skip-starter ()
  "Move from the start of a comment over its starter and padding."
  (let ((start (point)))
    (cond ((or (looking-at comment-start-skip)
               (save-restriction
                 (narrow-to-region start (point-max))
                 (looking-at comment-start-skip)))
           (goto-char (match-end 0)))
          (t (forward-char)
             (skip-syntax-forward "<!" (pos-eol))
             (skip-chars-forward " \t")))))

(defun comment--next-by-syntax (limit state)
  "Move into the next comment that starts before LIMIT, parsing on from STATE, and return its start."
  (let ((origin (point)))
    (when (nth 4 state)
      (setq state (parse-partial-sexp origin limit nil nil state 'syntax-table)))
    (setq state (parse-partial-sexp (point) limit nil nil state t))
    (when (and (nth 4 state) (>= (nth 8 state) origin))
      (goto-char (nth 8 state))
      (comment--skip-starter)
      (nth 8 state))))

(defun comment-search-forward (limit &optional noerror)
  "Move into the next comment that starts before LIMIT, and return its start.
If there is none, move to LIMIT, and signal an error unless NOERROR."
  (setq limit (or limit (point-max)))
  (cond ((if comment-use-syntax
             (comment--next-by-syntax limit (syntax-ppss))
           (and (re-search-forward comment-start-skip limit 'move) (comment--starter-position))))
        (noerror nil)
        (t (error "No comment"))))

(defun comment-search-backward (&optional limit noerror)
  "Move into the previous comment that starts after LIMIT, and return its start.
If there is none, signal an error unless NOERROR."
  (let (start)
    (while (and (not start) (re-search-backward comment-start-skip limit 'move))
      (let ((end (match-end 0)))
        (forward-line 0)
        (setq start (comment-search-forward end t))
        (unless start (forward-line 0))))
    (cond (start) (noerror nil) (t (error "No comment")))))

(defun comment-beginning ()
  "If point is in a comment, move to the start of its text and return where the comment starts."
  (if comment-use-syntax
      (let ((state (syntax-ppss)))
        (when (nth 4 state)
          (goto-char (nth 8 state))
          (comment--skip-starter)
          (nth 8 state)))
    (let* ((origin (point)) (start (comment-search-backward nil t)))
      (and start (not (and comment-end-skip (save-excursion (re-search-forward comment-end-skip origin t))))
           start))))

(defun comment-forward (&optional n)
  "Move over N comments, even where the syntax table lacks them; say whether all were there."
  (setq n (or n 1))
  (cond ((< n 0) (error "No comment-backward"))
        (comment-use-syntax (forward-comment n))
        (t (while (and (> n 0)
                       (progn (skip-syntax-forward " ")
                              (or (forward-comment 1)
                                  (and (looking-at comment-start-skip)
                                       (goto-char (match-end 0))
                                       (re-search-forward comment-end-skip nil 'move)))))
             (setq n (1- n)))
           (= n 0))))

(defun comment--two-character-ender-p ()
  "Say whether the two characters before point have the syntax of a comment's ender."
  (let ((flagged (lambda (position bit) (/= 0 (logand (car (or (syntax-after position) '(0))) (ash 1 bit)))))
        (first-of-ender 18) (second-of-ender 19))
    (and (funcall flagged (- (point) 2) first-of-ender) (funcall flagged (1- (point)) second-of-ender))))

(defun comment-enter-backward ()
  "Move from the end of a comment to the end of its text."
  (let ((end (point)))
    (cond ((bolp) (unless (bobp) (backward-char)) (skip-syntax-backward " "))
          ((with-restriction (pos-bol) end
             (goto-char (point-min))
             (re-search-forward (concat "\\(?:" comment-end-skip "\\)\\'") nil 'move))
           (goto-char (match-beginning 0)))
          ((comment--two-character-ender-p) (backward-char 2) (skip-syntax-backward " ")))))

(defun comment-only-p (beg end)
  "Say whether there is nothing but comments and whitespace from BEG to END."
  (save-excursion
    (goto-char beg)
    (while (and (< (point) end) (comment-forward)))
    (>= (point) end)))

;;;; Aligning comments

(defun comment--go-to-neighbour (direction)
  "Move to the start of the comment on the next line in DIRECTION, and say whether there is one."
  (when-let* ((start (and (= (forward-line direction) 0) (bolp) (comment-search-forward (pos-eol) t))))
    (goto-char start)))

(defun comment--room ()
  "Return (LEAST . MOST), the columns at which the comment at point clears the code and fits the line."
  (let ((least (save-excursion (skip-chars-backward " \t") (if (bolp) 0 (+ (current-column) comment-inline-offset))))
        (width (- (indent--column-at (pos-eol)) (current-column))))
    (cons least (- (or comment-fill-column fill-column) width))))

(defun comment-choose-indent (&optional indent)
  "Return the column for the comment at point: that of the one above, if it fits.
Otherwise come as near to INDENT, or `comment-column', as suits this comment and those just below.
INDENT may also be (LEAST . MOST), the columns allowed."
  (pcase-let ((`(,least . ,most) (if (consp indent) indent (comment--room)))
              (above (save-excursion (and (comment--go-to-neighbour -1) (current-column)))))
    (if (and above (<= least above most))
        above
      (save-excursion
        (while (when-let* ((room (and (comment--go-to-neighbour 1) (comment--room)))
                           ((and (<= (car room) most) (<= least (cdr room)))))
                 (setq least (max least (car room)) most (min most (cdr room))))))
      (max least (min (if (integerp indent) indent comment-column) most)))))

(defun comment-indent-default ()
  "Return the column for the comment at point, or nil to indent it as code."
  (cond ((and (looking-at "\\s<\\s<\\(\\s<\\)?") (or (match-end 1) (/= (current-column) (current-indentation))))
         0)
        ((or (/= (current-column) (current-indentation))
             (and (> comment-add 0) (looking-at-p "\\s<\\(\\S<\\|\\'\\)")))
         comment-column)))

(defun comment--align-here (&optional new)
  "Put the comment that starts at point in its column, and stay at its start.
If it is NEW, keep the whitespace before it where that fits."
  (let ((column (save-excursion (funcall comment-indent-function))))
    (if (null column)
        (progn (indent--in-passing) (back-to-indentation))
      (when (or (consp column) (save-excursion (skip-chars-backward " \t") (not (bolp))))
        (setq column (comment-choose-indent column)))
      (unless (= column (current-column))
        (unless (and new (< (current-column) column))
          (delete-region (point) (progn (skip-chars-backward " \t") (point))))
        (indent-to column)))))

(defun comment-indent (&optional continue)
  "Align this line's comment, or start one.  With CONTINUE, start it with `comment-continue'."
  (interactive "*")
  (comment-normalize-vars)
  (forward-line 0)
  (let* ((empty (looking-at-p "[ \t]*$"))
         (starter (or (and continue comment-continue) (and empty block-comment-start) comment-start))
         (ender (if (and continue comment-continue) "" (or (and empty block-comment-end) comment-end)))
         (start (comment-search-forward (pos-eol) t))
         (new (not start)))
    (if (and new comment-insert-comment-function)
        (funcall comment-insert-comment-function)
      (when new
        (end-of-line)
        (setq start (point))
        (insert starter)
        (save-excursion (insert ender)))
      ;; In an empty comment, point goes in the middle of the blanks.
      (when (and (not new) (not (equal comment-end "")) (looking-at-p comment-end-skip))
        (let ((end (point)))
          (forward-char (/ (- end (progn (skip-chars-backward " \t") (point))) 2))))
      (let ((text-offset (- (point) start)))
        (goto-char start)
        (comment--align-here new)
        (forward-char text-offset)))))

(defun comment-set-column (arg)
  "Set `comment-column': to the current column, to the previous comment's if ARG; `-' kills the comment."
  (interactive "P")
  (if (eq arg '-)
      (comment-kill nil)
    (comment-normalize-vars)
    (setq comment-column (save-excursion
                           (when arg (forward-line 0) (goto-char (comment-search-backward)))
                           (current-column)))
    (message "Comment column set to %d" comment-column)
    (when arg (comment-indent))))

(defun comment-kill (arg)
  "Kill the first comment on this line, and on as many lines as ARG says."
  (interactive "P")
  (comment-normalize-vars)
  (dotimes (_ (prefix-numeric-value arg))
    (save-excursion
      (forward-line 0)
      (let ((start (comment-search-forward (pos-eol) t)))
        (when start
          (goto-char start)
          (kill-region (save-excursion (skip-syntax-backward " ") (point))
                       (progn (comment-forward) (if (bolp) (1- (point)) (point))))
          (indent--in-passing))))
    (when arg (forward-line))))

(defun comment-dwim (arg)
  "Comment or uncomment the region, or else start or align this line's comment; with ARG, kill it."
  (interactive "*P")
  (comment-normalize-vars)
  (cond ((use-region-p) (comment-or-uncomment-region (region-beginning) (region-end) arg))
        ((not (save-excursion (forward-line 0) (looking-at-p "\\s-*$")))
         (if arg (comment-kill (and (integerp arg) arg)) (comment-indent)))
        (comment-insert-comment-function (funcall comment-insert-comment-function))
        (t (let ((extra (comment-add arg)))
             (indent--in-passing)
             (insert (comment-padright comment-start extra))
             (save-excursion
               (unless (equal comment-end "") (insert (comment-padleft comment-end extra)))
               (indent--in-passing))))))

;;;; Continuing comments

(defun comment--break-line (soft)
  "Replace the whitespace around point by a newline, which is a soft one if SOFT."
  (delete-horizontal-space)
  (if soft (insert-and-inherit ?\n) (newline 1)))

(defun comment--ender (start)
  "Return the text that closes a comment like the one at START, or nil if the end of the line does."
  (save-excursion
    (goto-char start)
    (let ((closed (comment-forward)))
      (cond ((bolp) nil)
            ((and closed (comment--two-character-ender-p)) (buffer-substring (- (point) 2) (point)))
            ((and comment-use-syntax (not (equal comment-end ""))
                  (not (eq (char-after (1+ start)) (aref (concat (string-trim comment-start) " ") 1))))
             nil)
            ((not (equal comment-end "")) comment-end)))))

(defun comment--ends-with-line-p (start)
  "Say whether a newline ends the comment at START, or would if the text had one there."
  (save-excursion
    (goto-char start)
    (let ((table (syntax-table)) (line (buffer-substring-no-properties start (pos-eol))))
      (if (or (comment-forward) (not comment-use-syntax))
          (bolp)
        (with-temp-buffer
          (set-syntax-table table)
          (insert line "\n")
          (not (nth 4 (parse-partial-sexp 1 (point)))))))))

(defun comment--split (starter ender column soft)
  "Close the comment at point with ENDER, if any, and open one with STARTER in COLUMN after a newline, SOFT or not."
  (comment--break-line soft)
  (when ender (save-excursion (backward-char) (insert (comment-padleft ender 0))))
  (indent-to column)
  (insert starter)
  (let ((from-end (- (point-max) (point))))
    (backward-char (length starter))
    (when (or ender (> (length (string-trim starter)) 1) (= comment-add 0)) (comment--align-here))
    (goto-char (- (point-max) from-end))
    nil))

(defun comment-indent-new-line (&optional soft)
  "Break the line at point, continuing the comment if in one.  SOFT asks for a soft newline."
  (interactive)
  (comment-normalize-vars t)
  (let* (text
         (start (and comment-start (save-excursion (prog1 (comment-beginning) (setq text (point))))))
         (column (and start (save-excursion (goto-char start) (current-column)))))
    (cond ((and comment-auto-fill-only-comments (not start) (not (called-interactively-p 'interactive))) nil)
          ((and fill-prefix (or (not start) (not adaptive-fill-mode) (string-match-p comment-start-skip fill-prefix))
                (or (not start) (equal comment-end "") comment-multi-line))
           (comment--break-line soft)
           (indent-to-left-margin)
           (insert-and-inherit fill-prefix))
          ((not start) (comment--break-line soft) (indent--in-passing))
          ((and comment-multi-line (not (comment--ends-with-line-p start)))
           (comment--break-line soft)
           (indent--in-passing))
          (t (skip-chars-backward " \t")
             (comment--split (buffer-substring start (min text (point))) (comment--ender start) column soft)))))

(defalias 'indent-for-comment #'comment-indent)
(defalias 'set-comment-column #'comment-set-column)
(defalias 'kill-comment #'comment-kill)
(defalias 'indent-new-comment-line #'comment-indent-new-line)

(provide 'newcomment)
