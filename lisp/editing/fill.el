;;; fill.el --- breaking paragraphs into lines  -*- lexical-binding: t -*-

;; A paragraph is filled in place, so that markers and properties stay with their words: its lines
;; are joined into one, whose spacing is made regular, and that line is then broken.

(defun current-fill-column ()
  "Return `fill-column', less the `right-margin' property on this line."
  (if fill-column (- fill-column (or (get-text-property (pos-bol) 'right-margin) 0)) most-positive-fixnum))

(defun set-fill-column (arg)
  "Set `fill-column' to ARG, or to the current column if it is a list."
  (interactive "NSet fill-column to: ")
  (when (consp arg) (setq arg (current-column)))
  (unless (integerp arg) (error "set-fill-column requires an explicit argument"))
  (message "Fill column set to %d (was %d)" arg fill-column)
  (setq fill-column arg))

;;;; Joining

(defun fill--sentence-ends-p ()
  "Say whether the text before point is a sentence's closing punctuation."
  (let ((before (char-before)))
    (cond ((eq before ?:) colon-double-space)
          ((not sentence-end-double-space) nil)
          ((and (<= ?a before ?z) (not sentence-end) (not sentence-end-without-period)) nil)
          (t (fill--after-sentence-p)))))

(defun fill--after-sentence-p ()
  "Say whether the word before point would end a sentence if blank space followed."
  (let* ((text (concat (buffer-substring-no-properties (save-excursion (skip-chars-backward "^ \t\n") (point)) (point))
                       "  "))
         (end 0))
    (save-match-data
      (while (and (< end (length text)) (string-match (sentence-end) text end))
        (setq end (max (1+ end) (match-end 0)))))
    (= end (length text))))

(defun canonically-space-region (beg end)
  "Leave one space between the words from BEG to END, and two where a sentence had more than one."
  (interactive "*r")
  (save-excursion
    (let ((end (copy-marker (max beg end))) (beg (min beg end)))
      (subst-char-in-region beg end ?\t ?\s)
      (goto-char beg)
      (while (and (< (point) end) (search-forward "  " end t))
        (let ((from (match-beginning 0)) (to (progn (skip-chars-forward " " end) (point))))
          (goto-char from)
          (delete-region (cond ((eq (char-before) ?\n)
                                (skip-chars-backward " \n" beg)
                                (goto-char (if (and (> (point) beg) (fill--after-sentence-p)) to from)))
                               ((= from beg) (1+ from))
                               ((and (< to end) (eq (char-after to) ?\n) (fill--after-sentence-p)) to)
                               ((fill--sentence-ends-p) (+ from 2))
                               (t (1+ from)))
                         to)
          (skip-chars-forward " ")))
      (set-marker end nil)
      nil)))

(defun fill--strip-prefixes (from to prefix)
  "Remove PREFIX and the indentation from the lines after the one at FROM, up to TO.
Return where the text of that first line starts."
  (let ((regexp (if (and prefix (string-match-p "[^ \t]" prefix))
                    (concat "[ \t]*\\(?:" (mapconcat #'regexp-quote (split-string prefix "[ \t]+" t) "[ \t]*")
                            "[ \t]*\\)?")
                  "[ \t]*")))
    (goto-char from)
    (while (progn (forward-line 1) (< (point) to))
      (looking-at regexp)
      (delete-region (point) (match-end 0)))
    (goto-char from)
    (looking-at regexp)
    (min to (match-end 0))))

(defun fill--join-lines (from to nosqueeze)
  "Turn each newline from FROM to TO into the space that belongs between its neighbours.
With NOSQUEEZE, a sentence gets two spaces even where `sentence-end-double-space' is nil."
  (goto-char from)
  (while (search-forward "\n" to t)
    (backward-char)
    (let ((before (and (> (point) from) (fill--unspaced-p (char-before))))
          (after (fill--unspaced-p (char-after (1+ (point))))))
      (when (and (not (memq (char-before) '(nil ?\s ?\t))) (not before)
                 (or (fill--sentence-ends-p) (and nosqueeze (fill--after-sentence-p))))
        (insert-and-inherit " "))
      (if (if fill-separate-heterogeneous-words-with-space (and before after) (or before after))
          (progn (insert-and-inherit (or (get-text-property (point) 'fill-space) ""))
                 (delete-char 1))
        (subst-char-in-region (point) (1+ (point)) ?\n ?\s)))))

;;;; Paragraphs and regions

(defun fill--paragraph-text (from to justify nosqueeze squeeze-after)
  "Fill from FROM to the marker TO, which ends a line's text.  Return the prefix used.
JUSTIFY, NOSQUEEZE and SQUEEZE-AFTER are as in `fill-region-as-paragraph'."
  (let ((fill-prefix (if (and adaptive-fill-mode (member fill-prefix '(nil "")))
                         (let ((guess (fill-context-prefix from to)))
                           (and (not (and guess fill-indent-according-to-mode (string-blank-p guess))) guess))
                       fill-prefix)))
    (goto-char from)
    (if (not justify)
        (goto-char to)
      (cond ((memq justify '(right center)) (when (bolp) (indent-line-to (current-left-margin))))
            ((> (current-left-margin) (current-indentation)) (indent-to-left-margin)))
      (remove-list-of-text-properties from to '(hard))
      (let ((start (fill--strip-prefixes from to fill-prefix)))
        (fill--join-lines start to nosqueeze)
        (unless (and nosqueeze (not (eq justify 'full)))
          (canonically-space-region (or squeeze-after start) to)
          (goto-char to)
          (delete-region (progn (skip-chars-backward " \t" from) (point)) to))
        (fill--break-lines (min (or squeeze-after start) to) to (and (not (memq justify '(left none))) justify))))
    fill-prefix))

(defun fill-region-as-paragraph (from to &optional justify nosqueeze squeeze-after)
  "Fill the text from FROM to TO as one paragraph, and return the prefix that its lines got.
JUSTIFY is `full', `right', `center', `left' or `none'; nil and t ask the text, and any other value means `full'.
NOSQUEEZE keeps runs of spaces; SQUEEZE-AFTER keeps those before that position."
  (interactive "*r\nP")
  (unless (memq justify '(nil none full center left right)) (setq justify (and (not (eq justify t)) 'full)))
  (let ((end (max from to)) (start (min from to)))
    (goto-char start)
    (skip-chars-forward " \t\n")
    (when (< (point) end)
      (setq start (max start (pos-bol)))
      (goto-char end)
      ;; Of the newlines at the end, one stays.
      (let ((newlines (- (skip-chars-backward "\n"))))
        (when (> newlines 1) (delete-char (1- newlines))))
      (let* ((end (copy-marker (point) t))
             (prefix (fill--paragraph-text start end
                                           (or justify (progn (goto-char start) (current-justification)))
                                           nosqueeze squeeze-after)))
        (goto-char end)
        (set-marker end nil)
        (unless (eobp) (forward-char))
        prefix))))

(defun fill-forward-paragraph (arg)
  "Move over ARG paragraphs as filling sees them."
  (funcall fill-forward-paragraph-function arg))

(defun fill--each-paragraph (start limit justify nosqueeze)
  "Fill the paragraphs from START to the marker LIMIT, with JUSTIFY and NOSQUEEZE.  Return the last prefix."
  (goto-char start)
  (let (prefix)
    (while (< (point) limit)
      (let* ((origin (point))
             (end (if use-hard-newlines
                      (let ((hard (text-property-any (point) limit 'hard t)))
                        (while (and hard (not (eq (char-after hard) ?\n)))
                          (setq hard (text-property-any (1+ hard) limit 'hard t)))
                        (if hard (1+ hard) (marker-position limit)))
                    (fill-forward-paragraph 1)
                    (prog1 (min (point) limit) (fill-forward-paragraph -1)))))
        (when (< (point) start) (goto-char start))
        (if (and (>= (point) origin) (< (point) end))
            (let ((next (copy-marker end t)))
              (setq prefix (fill-region-as-paragraph (point) end justify nosqueeze))
              (when (< (point) next) (goto-char next))
              (set-marker next nil))
          (goto-char end))))
    prefix))

(defun fill-region (from to &optional justify nosqueeze to-eop)
  "Fill each paragraph from FROM to TO, and return the last prefix used.
JUSTIFY and NOSQUEEZE are as in `fill-region-as-paragraph'.  TO-EOP goes on to the paragraph's end."
  (interactive "*r\nP")
  (save-excursion
    (goto-char (max from to))
    (when to-eop
      (skip-chars-backward "\n")
      (fill-forward-paragraph 1))
    (let ((limit (copy-marker (point) t)))
      (prog1 (fill--each-paragraph (min from to) limit justify nosqueeze)
        (set-marker limit nil)))))

(defun fill--plain-paragraph (justify)
  "Fill the paragraph at or after point, with JUSTIFY, and return the prefix used."
  (save-excursion
    (when (eobp) (forward-line 0))
    (if (not (eq (fill-forward-paragraph 1) 0))
        ""
      (let ((end (point)))
        (fill-forward-paragraph -1)
        (if use-hard-newlines
            (fill-region (point) end justify)
          (fill-region-as-paragraph (point) end justify))))))

(defun fill-paragraph (&optional justify region)
  "Fill the paragraph at or after point; JUSTIFY is as in `fill-region-as-paragraph'.
With REGION, fill an active region instead.  Return the prefix used, or another true value."
  (interactive (list (and current-prefix-arg 'full) t))
  (let ((own fill-paragraph-function)
        (unmodified-text (and (not (buffer-modified-p)) (buffer-hash))))
    (prog1 (or (and region (use-region-p) (or (fill-region (region-beginning) (region-end) justify) t))
               (and own (not (eq own t))
                    (let ((fill-paragraph-function t) (fill-paragraph-handle-comment nil))
                      (funcall own justify)))
               (and fill-paragraph-handle-comment comment-start (equal comment-end "")
                    (let ((fill-paragraph-handle-comment nil)) (fill-comment-paragraph justify)))
               (if (and fill-paragraph-handle-comment comment-start)
                   (fill--code-paragraph justify)
                 (fill--plain-paragraph justify)))
      (when (and unmodified-text (buffer-modified-p) (equal unmodified-text (buffer-hash)))
        (restore-buffer-modified-p nil)))))

;;;; Paragraphs told apart by indentation

(defun fill--line-prefix ()
  "Return the prefix of the line at point."
  (save-excursion
    (move-to-left-margin)
    (or (fill-match-adaptive-prefix)
        (buffer-substring (point) (progn (skip-chars-forward " \t") (point))))))

(defun fill--textless-line-p ()
  "Say whether the line at point separates paragraphs, as a bare prefix does unless indentation may vary."
  (or (looking-at-p paragraph-separate)
      (and (not fill-individual-varying-indent) (equal (fill--line-prefix) (buffer-substring (point) (pos-eol))))))

(defun fill--opening-prefix ()
  "Return the prefix of the paragraph that starts at point, whose first line may be indented further than the second."
  (let ((first (fill--line-prefix))
        (second (save-excursion
                  (forward-line 1)
                  (and (not (eobp)) (not (fill--textless-line-p)) (fill--line-prefix)))))
    (if (and second (string-prefix-p second first)
             (or fill-individual-varying-indent (string-blank-p (substring first (length second)))))
        second
      first)))

(defun fill--pass-uniform-lines ()
  "Move over the lines that have this one's prefix, or any if indentation may vary.  Return the prefix."
  (let ((prefix (fill--opening-prefix)))
    (while (progn (forward-line 1)
                  (and (not (eobp)) (not (fill--textless-line-p))
                       (let ((own (fill--line-prefix)))
                         (cond ((not fill-individual-varying-indent) (equal own prefix))
                               ((or (equal own "") (string-prefix-p prefix own)))
                               (t (setq prefix own)))))))
    prefix))

(defun fill-individual-paragraphs (min max &optional justify citation-regexp)
  "Fill from MIN to MAX, where a change of indentation starts a new paragraph.
JUSTIFY is as in `fill-region'.  With CITATION-REGEXP, mail headers at the start are left alone."
  (interactive "*r\nP")
  (save-restriction
    (narrow-to-region (save-excursion (goto-char min) (pos-bol)) max)
    (save-excursion
      (goto-char (point-min))
      (while (and citation-regexp (not (eobp)) (looking-at-p "[ \t]*\\(?:[^ \t\n]+:\\|$\\)")) (forward-line 1))
      (while (not (eobp))
        (if (fill--textless-line-p)
            (forward-line 1)
          (let* ((start (point)) (fill-prefix (fill--pass-uniform-lines)) (adaptive-fill-mode nil))
            (fill-region-as-paragraph start (point) justify)))))))

(defun fill-nonuniform-paragraphs (min max &optional justifyp citation-regexp)
  "Fill the paragraphs from MIN to MAX, each to its smallest indentation.
JUSTIFYP and CITATION-REGEXP are as in `fill-individual-paragraphs'."
  (interactive "*r\nP")
  (let ((fill-individual-varying-indent t))
    (fill-individual-paragraphs min max justifyp citation-regexp)))

(provide 'fill)
