;;; paragraphs.el --- motion by paragraph, sentence and page  -*- lexical-binding: t -*-

;;;; Paragraphs

(defun paragraphs--unanchored (regexp)
  "Return REGEXP without a leading ^, so that it can match after a margin."
  (if (and (> (length regexp) 0) (eq (aref regexp 0) ?^)) (substring regexp 1) regexp))

(defun paragraphs--line-kind (separator opener prefix)
  "Classify the line that starts at point as `gap', `first', or nil for one that continues a paragraph.
SEPARATOR and OPENER are regexps.  With the regexp PREFIX, a line that lacks it is a first one."
  (let ((start (point)))
    (unless (and (eq left-margin 0) (not (get-text-property start 'left-margin))) (move-to-left-margin))
    (prog1 (cond ((looking-at separator) 'gap)
                 (prefix (and (not (looking-at prefix)) 'first))
                 ((not (looking-at opener)) nil)
                 ((or (not use-hard-newlines) (= start (point-min)) (get-text-property (1- start) 'hard))
                  'first))
      (goto-char start))))

(defun paragraphs--next (kind)
  "Move to the end of a paragraph, with KIND to classify lines.  Return nil if none was left."
  (forward-line 0)
  (while (and (not (eobp)) (eq (funcall kind) 'gap)) (forward-line 1))
  (unless (eobp)
    (forward-line 1)
    (while (not (or (eobp) (funcall kind))) (forward-line 1))
    t))

(defun paragraphs--after-empty-line-p ()
  "Say whether point starts a line that follows an empty one."
  (and (eq (char-before) ?\n) (memq (char-before (1- (point))) '(nil ?\n))))

(defun paragraphs--previous (kind separator)
  "Move to the start of a paragraph, with KIND to classify lines.  Return nil if none was left.
An empty line that matches SEPARATOR counts as the start of the paragraph after it."
  (if (and (paragraphs--after-empty-line-p) (not (looking-at separator))
           (save-excursion (backward-char) (looking-at separator)))
      (progn (backward-char) t)
    (backward-char)
    (forward-line 0)
    (while (and (not (bobp)) (eq (funcall kind) 'gap)) (forward-line -1))
    (unless (bobp)
      (let (found)
        (while (not (or (setq found (funcall kind)) (bobp))) (forward-line -1))
        (when (eq found 'gap) (forward-line 1))
        (when (paragraphs--after-empty-line-p) (backward-char))
        t))))

(defun forward-paragraph (&optional arg)
  "Move past ARG paragraph ends, or back to starts if it is negative.
Return how many could not be passed."
  (interactive "^p")
  (let* ((left (or arg 1))
         (origin (point))
         (prefix (and fill-prefix (not paragraph-ignore-fill-prefix) (not (equal fill-prefix ""))
                      (regexp-quote fill-prefix)))
         (opener (paragraphs--unanchored paragraph-start))
         (separator (if prefix
                        (concat (paragraphs--unanchored paragraph-separate) "\\|" prefix "[ \t]*$")
                      (paragraphs--unanchored paragraph-separate)))
         (kind (lambda () (paragraphs--line-kind separator opener prefix))))
    (while (and (> left 0) (not (eobp)) (paragraphs--next kind)) (setq left (1- left)))
    (while (and (< left 0) (not (bobp)) (paragraphs--previous kind separator)) (setq left (1+ left)))
    (constrain-to-field nil origin t)
    left))

(defun backward-paragraph (&optional arg)
  "Move back to the start of the ARGth paragraph."
  (interactive "^p")
  (forward-paragraph (- (or arg 1))))

(defun mark-paragraph (&optional arg allow-extend)
  "Put the region around ARG paragraphs.  With ALLOW-EXTEND, add them to an active region."
  (interactive "p\np")
  (setq arg (or arg 1))
  (cond ((= arg 0) (error "Cannot mark zero paragraphs"))
        ((and allow-extend (or (region-active-p) (and (eq last-command this-command) (mark t))))
         (set-mark (save-excursion (goto-char (mark)) (forward-paragraph arg) (point))))
        (t (forward-paragraph arg)
           (push-mark nil t t)
           (forward-paragraph (- arg)))))

(defun start-of-paragraph-text ()
  "Move back to the first character of a paragraph that is not blank."
  (let ((origin (point)))
    (backward-paragraph)
    (let ((start (point)))
      (skip-chars-forward " \t\n")
      (when (>= (point) origin)
        (goto-char start)
        (unless (bobp) (start-of-paragraph-text))))))

(defun end-of-paragraph-text ()
  "Move forward to the end of a paragraph's last line."
  (let ((origin (point)))
    (forward-paragraph)
    (when (eq (char-before) ?\n) (backward-char))
    (when (<= (point) origin)
      (forward-char)
      (unless (eobp) (end-of-paragraph-text)))))

;;;; Sentences

(defvar paragraphs--sentence-ending nil
  "The last regexp that the function `sentence-end' built, followed by the settings that it came from.")

(defun sentence-end ()
  "Return the regexp for the end of a sentence, with the blank space after it."
  (or sentence-end
      (let ((settings (list sentence-end-without-period sentence-end-base sentence-end-double-space
                            sentence-end-without-space))
            (space "[ \u00a0]"))
        (unless (equal settings (cdr paragraphs--sentence-ending))
          (setq paragraphs--sentence-ending
                (cons (format "%s\\(%s\\(%s\\)\\|[%s]+\\)[ \u00a0\t\n]*"
                              (if sentence-end-without-period (concat "\\w" space space "\\|") "")
                              sentence-end-base
                              (if sentence-end-double-space
                                  (concat "$\\|" space "$\\|\t\\|" space space)
                                "$\\|[\t \u00a0]")
                              sentence-end-without-space)
                      settings)))
        (car paragraphs--sentence-ending))))

(defun paragraphs--sentence-start (ending)
  "Move back to the start of a sentence, where ENDING is the regexp that ends one."
  (let* ((origin (point))
         (text-start (save-excursion (start-of-paragraph-text) (point)))
         (limit (save-excursion (goto-char text-start) (pos-bol))))
    (goto-char (cond ((not (re-search-backward ending limit t)) text-start)
                     ((or (< (match-end 0) origin) (re-search-backward ending limit t)) (match-end 0))
                     (t text-start)))))

(defun forward-sentence-default-function (&optional arg)
  "Move over ARG sentences, as the function `sentence-end' delimits them.  Return point."
  (let ((origin (point)) (ending (sentence-end)) (count (or arg 1)))
    (dotimes (_ (abs count))
      (cond ((< count 0) (paragraphs--sentence-start ending))
            ((re-search-forward ending (save-excursion (end-of-paragraph-text) (point)) 'move)
             (skip-chars-backward " \t\n"))))
    (constrain-to-field nil origin t)))

(defun forward-sentence (&optional arg)
  "Move past ARG sentence ends, or back to starts if it is negative."
  (interactive "^p")
  (funcall forward-sentence-function (or arg 1)))

(defun backward-sentence (&optional arg)
  "Move back to the start of the ARGth sentence."
  (interactive "^p")
  (forward-sentence (- (or arg 1))))

(defun mark-end-of-sentence (arg)
  "Set the mark ARG sentences ahead."
  (interactive "p")
  (push-mark (save-excursion
               (when (and (eq last-command this-command) (mark t)) (goto-char (mark t)))
               (forward-sentence arg)
               (point))
             nil t))

(defun count-sentences (start end)
  "Return how many sentences lie between START and END."
  (save-excursion
    (save-restriction
      (narrow-to-region start end)
      (goto-char (point-min))
      (let ((count 0) (inhibit-field-text-motion t))
        (while (let ((origin (point))) (ignore-errors (forward-sentence) (> (point) origin)))
          (setq count (1+ count)))
        ;; The last step passed only blank space.
        (if (and (> count 0) (memq (char-before) '(?\s ?\t ?\n))) (1- count) count)))))

(defun repunctuate-sentences (&optional _no-query start end)
  "Put two spaces after each sentence from START, or point, to END."
  (interactive)
  (let ((limit (copy-marker (or end (point-max)))))
    (when start (goto-char start))
    (while (re-search-forward "[.?!][]\"')]?\\( +\\)" limit t) (replace-match "  " t t nil 1))))

;;;; Pages

(defun forward-page (&optional count)
  "Move to just after the COUNTth page delimiter, backward if COUNT is negative."
  (interactive "^p")
  (setq count (or count 1))
  (dotimes (_ (abs count))
    (if (> count 0)
        (let ((origin (point)))
          (when (and (re-search-forward page-delimiter nil 'move) (= (point) origin) (not (eobp)))
            (forward-char)
            (re-search-forward page-delimiter nil 'move)))
      (let ((origin (point)))
        (while (and (re-search-backward page-delimiter nil 'move) (>= (match-end 0) origin) (not (bobp))
                    (or (< (point) origin) (progn (backward-char) t))))
        (when (and (looking-at page-delimiter) (< (match-end 0) origin)) (goto-char (match-end 0)))))))

(defun backward-page (&optional count)
  "Move back to the start of the COUNTth page."
  (interactive "^p")
  (forward-page (- (or count 1))))

(defun paragraphs--page-bounds (offset)
  "Return (START . END) for the page OFFSET pages from this one; END follows its delimiter."
  (save-excursion
    (let ((offset (if offset (prefix-numeric-value offset) 0)))
      (forward-page (if (< offset 0) (1- offset) offset)))
    (forward-page)
    (let ((end (point)))
      (forward-page -1)
      (cons (point) end))))

(defun mark-page (&optional arg)
  "Put the region around this page, or the one ARG pages away."
  (interactive "P")
  (let ((bounds (paragraphs--page-bounds arg)))
    (push-mark (cdr bounds) t t)
    (goto-char (car bounds))
    nil))

(defun narrow-to-page (&optional arg)
  "Narrow to this page, or to the one ARG pages away."
  (interactive "P")
  (widen)
  (let* ((bounds (paragraphs--page-bounds arg))
         (end (save-excursion
                (goto-char (car bounds))
                (if (re-search-forward page-delimiter (cdr bounds) t) (match-beginning 0) (cdr bounds))))
         (start (car bounds)))
    (narrow-to-region (if (and (< (point-min) start end) (eq (char-after start) ?\n)
                               (not (eq (char-before start) ?\n)))
                          (1+ start)
                        start)
                      end)))

(defun what-page ()
  "Show the number of this page, and of the line within it."
  (interactive)
  (save-excursion
    (save-restriction
      (widen)
      (let ((origin (point)) (page 1))
        (goto-char (point-min))
        (while (and (< (point) origin) (re-search-forward page-delimiter origin t))
          (when (= (match-beginning 0) (point)) (forward-char))
          (setq page (1+ page)))
        (message "Page %d, line %d" page (1+ (- (line-number-at-pos origin) (line-number-at-pos))))))))

(defun count-lines-page ()
  "Show how many lines this page has, and how many of them are before and after point."
  (interactive)
  (let* ((start (car (paragraphs--page-bounds nil)))
         (end (save-excursion (forward-page) (if (eobp) (point) (pos-bol))))
         (total (count-lines start end)))
    (message "Page has %d line%s (%d + %d)" total (if (= total 1) "" "s") (count-lines start (point)) (count-lines (point) end))))

(provide 'page)
(provide 'paragraphs)
