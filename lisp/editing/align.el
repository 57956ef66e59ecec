;;; align.el --- lining up the matches of regexps  -*- lexical-binding: t -*-

;; A rule finds gaps, each (START END LAST): three markers.  The blanks from START to END are resized.
;; LAST ends the text whose right edge is lined up, and is END for a rule that lines up left edges.

(defvar align-default-spacing 1 "The least number of columns that alignment leaves between two fields.")
(defvar align-to-tab-stop 'indent-tabs-mode
  "Non-nil counts spacing in tab stops.  A symbol stands for its own value.")
(defvar align-region-separate "^\\s-*[{}]?\\s-*$"
  "What divides the sections that `align' treats one by one: a regexp, `group' or `entire'.")
(defvar align-indent-before-aligning nil "Non-nil has `align' indent the region first.")
(defvar-local align-mode-rules-list nil "If non-nil, this buffer's stand-in for `align-rules-list'.")
(defvar-local align-mode-exclude-rules-list nil "If non-nil, this buffer's stand-in for `align-exclude-rules-list'.")

;;;; Gaps

(defun align--gap (group justify)
  "Return the gap in GROUP of the last match: all of it, or with JUSTIFY its leading blanks."
  (let* ((start (match-beginning group)) (last (match-end group))
         (end (if justify (save-excursion (goto-char start) (skip-syntax-forward " " last) (point)) last)))
    (list (copy-marker start t) (copy-marker end t) (copy-marker last t))))

(defun align--resize (gap column)
  "Make GAP end in COLUMN."
  (goto-char (nth 1 gap))
  (let ((start (marker-position (car gap))) (now (current-column)))
    (cond ((< now column)
           (delete-region (point) (progn (skip-chars-backward " \t" start) (point)))
           (indent-to column))
          ((and (> now column) (<= (indent--column-at start) column))
           (move-to-column column t)
           (delete-region (max (point) start) (nth 1 gap))))))

(defun align--target (widest spacing rule)
  "Return the column for what follows gaps that start by WIDEST, with SPACING, under RULE."
  (let ((fixed (alist-get 'column rule))
        (tab-stop (alist-get 'tab-stop rule align-to-tab-stop)))
    (cond (fixed (max (1+ widest) (if (symbolp fixed) (symbol-value fixed) fixed)))
          ((< spacing 0) (- spacing))
          ((if (symbolp tab-stop) (symbol-value tab-stop) t)
           (dotimes (_ spacing) (setq widest (indent-next-tab-stop widest)))
           widest)
          (t (+ widest spacing)))))

(defun align--width (gap)
  "Return the width of the text after GAP whose right edge is lined up."
  (if (= (nth 1 gap) (nth 2 gap)) 0 (- (indent--column-at (nth 2 gap)) (indent--column-at (nth 1 gap)))))

(defun align--line-up (gaps spacing rule)
  "Resize GAPS so that what follows them lines up, at least SPACING after their starts, under RULE."
  (let* ((widths (mapcar #'align--width gaps))
         (last-start (apply #'max (mapcar (lambda (gap) (indent--column-at (car gap))) gaps)))
         (column (+ (align--target last-start spacing rule) (apply #'max widths))))
    (dolist (gap gaps) (align--resize gap (- column (pop widths))))))

;;;; Applying rules

(defun align--search (rule limit)
  "Find the next match of RULE before LIMIT."
  (let ((regexp (alist-get 'regexp rule))
        (case-fold-search (alist-get 'case-fold rule case-fold-search)))
    (if (stringp regexp) (re-search-forward regexp limit t) (funcall regexp limit nil))))

(defun align--accepted-p (rule group excluded)
  "Say whether GROUP of RULE's last match is to be aligned, given the EXCLUDED spans."
  (let ((start (match-beginning group)) (valid (alist-get 'valid rule)))
    (and start
         (not (seq-some (lambda (span) (< (car span) start (cdr span))) excluded))
         (or (not valid) (save-excursion (save-match-data (funcall valid)))))))

(defun align--newline-match-p (rule end)
  "Say whether RULE, searching up to END, matches just the newline at point."
  (save-excursion (eql (1+ (point)) (and (align--search rule end) (point)))))

(defun align--rows (rule end excluded)
  "Return the gaps of RULE from point to END, as a list for each line, leaving out the EXCLUDED spans."
  (let ((groups (ensure-list (alist-get 'group rule 1))) rows row line-end)
    (while (and (< (point) end) (align--search rule end))
      (unless (and line-end (<= (match-beginning 0) line-end))
        (push (nreverse row) rows)
        (setq row nil line-end (pos-eol)))
      (when (align--accepted-p rule (car groups) excluded)
        (dolist (group groups)
          (when (match-beginning group) (push (align--gap group (alist-get 'justify rule)) row)))
        ;; As in Emacs, a match that is the line's newline counts for two columns.
        (when (and (= (match-beginning 0) line-end) (> (point) line-end)) (push (car row) row)))
      (cond ((not (alist-get 'repeat rule)) (forward-line (if (and (bolp) (> (point) (match-beginning 0))) 0 1)))
            ((and (= (point) (match-beginning 0)) (not (eobp))) (forward-char)))
      (when (and (>= (point) line-end) (not (and (= (point) line-end) (align--newline-match-p rule end))))
        (setq line-end nil)))
    (delq nil (nreverse (cons (nreverse row) rows)))))

(defun align--apply (rule beg end &optional excluded)
  "Align the text from BEG to END by RULE, leaving out the EXCLUDED spans."
  (goto-char beg)
  ;; Every match is found before anything moves, as a resized gap could match again.
  (let ((rows (align--rows rule end excluded))
        (spacings (ensure-list (alist-get 'spacing rule align-default-spacing))))
    (while rows
      (align--line-up (mapcar #'car rows) (if (cdr spacings) (pop spacings) (car spacings)) rule)
      (setq rows (delq nil (mapcar #'cdr rows))))))

(defun align-regexp (beg end regexp &optional group spacing repeat)
  "Line up the matches of REGEXP on the lines from BEG to END, by resizing the blanks in its GROUP.
GROUP is 1 by default; a negative one lines up the right edges of that group.
SPACING is the least gap, or minus a column to align to.  REPEAT goes on to later matches on the lines."
  (interactive (list (region-beginning) (region-end) (concat "\\(\\s-*\\)" (read-string "Align regexp: "))))
  (setq group (or group 1))
  (save-excursion
    (align--apply `((regexp . ,regexp) (group . ,(abs group)) (justify . ,(< group 0))
                    (spacing . ,(or spacing align-default-spacing)) (repeat . ,repeat))
                  (min beg end) (max beg end))))

;;;; Rule lists

(defun align--applies-p (rule)
  "Say whether RULE is for the current buffer."
  (let ((modes (assq 'modes rule)) (condition (alist-get 'run-if rule)))
    (and (or (not modes) (derived-mode-p (eval (cdr modes) t)))
         (or (not condition) (funcall condition)))))

(defun align--excluded (rules beg end)
  "Return the spans from BEG to END that the exclusion RULES match."
  (let (spans)
    (dolist (rule rules spans)
      (when (align--applies-p (setq rule (cdr rule)))
        (goto-char beg)
        (while (and (< (point) end) (align--search rule end))
          (let ((group (alist-get 'group rule 1)))
            (when (match-beginning group) (push (cons (1- (match-beginning group)) (match-end group)) spans)))
          (when (= (point) (match-beginning 0)) (forward-char)))))))

(defun align--section-end (rule separate end)
  "Return where the section at point ends, by END at the latest, for RULE and the divider SEPARATE."
  (save-excursion
    (cond ((stringp separate) (if (re-search-forward separate end t) (min end (pos-bol 2)) end))
          ((eq separate 'group)
           (while (and (< (point) end) (prog1 (align--search rule (min end (pos-eol))) (forward-line 1))))
           (min end (point)))
          (t end))))

(defun align-region (beg end separate rules exclude-rules)
  "Align each section from BEG to END, as SEPARATE divides them, by RULES and not where EXCLUDE-RULES match."
  (save-excursion
    (let ((end (copy-marker end t)))
      (when align-indent-before-aligning (indent-region beg end))
      (pcase-dolist (`(,_ . ,rule) rules)
        (when (align--applies-p rule)
          (goto-char beg)
          (while (< (point) end)
            (let* ((start (point))
                   (stop (copy-marker (align--section-end rule (alist-get 'separate rule separate) end) t)))
              (align--apply rule start stop (align--excluded exclude-rules start stop))
              (goto-char stop))))))))

(defun align--section-around-point (separate)
  "Return the bounds of the lines around point that lie between matches of SEPARATE."
  (let ((regexp (if (stringp separate) separate "^\\s-*$")))
    (cons (save-excursion (if (re-search-backward regexp nil t) (pos-bol 2) (point-min)))
          (save-excursion (if (re-search-forward regexp nil t) (pos-bol) (point-max))))))

(defun align (beg end &optional separate rules exclude-rules)
  "Align the text from BEG to END, or the section around point if they are nil, as suits the major mode.
SEPARATE, RULES and EXCLUDE-RULES stand in for `align-region-separate', `align-rules-list'
and `align-exclude-rules-list'."
  (interactive "r")
  (setq separate (or separate align-region-separate))
  (let ((bounds (if (and beg end) (cons beg end) (align--section-around-point separate))))
    (align-region (car bounds) (cdr bounds) separate (or rules align-mode-rules-list align-rules-list)
                  (or exclude-rules align-mode-exclude-rules-list align-exclude-rules-list))))

(defun align-entire (beg end &optional rules exclude-rules)
  "Align the text from BEG to END as one section.  RULES and EXCLUDE-RULES are as in `align'."
  (interactive "r")
  (align beg end 'entire rules exclude-rules))

(defun align-current (&optional rules exclude-rules)
  "Align the section around point.  RULES and EXCLUDE-RULES are as in `align'."
  (interactive)
  (align nil nil nil rules exclude-rules))

(defun align-newline-and-indent ()
  "Align the section around point, then start a new line and indent it."
  (interactive)
  (align-current)
  (newline-and-indent))

(provide 'align)
