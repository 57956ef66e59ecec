;;; fill.el --- breaking paragraphs into lines  -*- lexical-binding: t -*-

;; A paragraph is filled in place, so that markers and properties stay with their words: its lines
;; are joined into one, whose spacing is made regular, and that line is then broken.

(defconst fill--unspaced
  "[\u02ea\u02eb\u2e80-\u2fdf\u3000-\u312f\u31a0-\u9fff\uf900-\ufaff\ufe30-\ufe4f\uff00-\uffef\U00020000-\U0002fa1f]"
  "Regexp for a character of a script that puts no spaces between words.")
(defconst fill--no-line-start "[]!)_~}:;',.?、。，．・：；？！゛゜´｀¨＾￣＿ヽヾゝゞ〃仝々〆〇ー—‐／＼〜‖｜…‥’”）〕］｝〉》」』】°′″℃ぁぃぅぇぉっゃゅょゎァィゥェォッャュョヮヵヶ]"
  "Regexp for a character that must not start a line of East Asian text.")
(defconst fill--no-line-end "[[({`‘“（〔［｛〈《「『【°′″℃＠§]"
  "Regexp for a character that must not end a line of East Asian text.")

(defun current-fill-column ()
  "Return `fill-column', less the `right-margin' property on this line."
  (and fill-column (- fill-column (or (get-text-property (pos-bol) 'right-margin) 0))))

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
  (let ((word (buffer-substring-no-properties (save-excursion (skip-chars-backward "^ \t\n") (point)) (point))))
    (string-match-p (concat "\\(?:" (sentence-end) "\\)\\'") (concat word "  "))))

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
          (delete-region (cond ((= from beg) (1+ from))
                               ((bolp) from)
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
      (delete-region (point) (min to (match-end 0))))
    (goto-char from)
    (looking-at regexp)
    (min to (match-end 0))))

(defun fill--join-lines (from to)
  "Turn each newline from FROM to TO into the space that belongs between its neighbours."
  (goto-char from)
  (while (search-forward "\n" to t)
    (backward-char)
    (let ((before (save-excursion (and (> (point) from) (progn (backward-char) (looking-at-p fill--unspaced)))))
          (after (save-excursion (forward-char) (looking-at-p fill--unspaced))))
      (if (if fill-separate-heterogeneous-words-with-space (and before after) (or before after))
          (delete-char 1)
        (when (and (not (memq (char-before) '(nil ?\s ?\t))) (fill--sentence-ends-p))
          (insert-and-inherit " "))
        (subst-char-in-region (point) (1+ (point)) ?\n ?\s)))))

;;;; Breaking

(defun fill-single-word-nobreak-p ()
  "Forbid a break after a sentence's first word or before its last."
  (or (looking-at-p (concat "[ \t]*\\sw+\\(?:" (sentence-end) "\\)"))
      (save-excursion
        (skip-chars-backward " \t")
        (and (< (skip-syntax-backward "w") 0) (< (skip-chars-backward " \t") 0)
             (< (skip-chars-backward ".?!:") 0) (looking-at-p (sentence-end))))))

(defun fill-french-nobreak-p ()
  "Forbid a break before closing punctuation or after an opening mark, as French does."
  (or (looking-at-p "[ \t]*[])}»?!;:-]")
      (save-excursion (skip-chars-backward " \t") (and (memq (char-before) '(?\[ ?\( ?{ ?«)) t))))

(defun fill-single-char-nobreak-p ()
  "Forbid a break after a word of one letter."
  (save-excursion
    (skip-chars-backward " \t")
    (and (> (- (point) 2) 0) (progn (backward-char 2) (looking-at-p "[[:space:]][[:alpha:]]")))))

(defun fill-polish-nobreak-p ()
  "Forbid a break after a word of one letter, whatever comes before it."
  (save-excursion
    (skip-chars-backward " \t")
    (and (> (- (point) 2) 0) (progn (backward-char 2) (looking-at-p "[^[:alpha:]][[:alpha:]]")))))

(defun fill-nobreak-p ()
  "Say whether the line must not be broken at point."
  (or (and fill-nobreak-invisible (invisible-p (point)))
      (and (not (bolp))
           ;; A period with one space ends no sentence, but would at the end of a line.
           (or (and sentence-end-double-space
                    (save-excursion (skip-chars-backward " ") (and (eq (char-before) ?.) (looking-at-p " [^ ]"))))
               (and (not use-hard-newlines)
                    (save-excursion (skip-chars-forward " \t") (and (not (eolp)) (looking-at-p paragraph-start))))
               (run-hook-with-args-until-success 'fill-nobreak-predicate)))))

(defun fill--breakable-p ()
  "Say whether a line may end at point, which follows a character that is not blank."
  (let ((before (char-before)) (after (following-char)))
    (cond ((memq before '(?\s ?\t)) nil)
          ((memq after '(?\s ?\t))
           (save-excursion (skip-chars-forward " \t") (not (fill-nobreak-p))))
          ((and (< before #x2e80) (< after #x2e80)) nil)
          (t (and (or (looking-at-p fill--unspaced) (string-match-p fill--unspaced (string before)))
                  (not (and enable-kinsoku (string-match-p fill--no-line-end (string before))))
                  (not (fill-nobreak-p)))))))

(defun fill--respect-kinsoku (start)
  "Move the break at point so that no forbidden character starts the next line; the text begins at START."
  (when (and enable-kinsoku (or (> (following-char) #x2e7f) (> (preceding-char) #x2e7f))
             (looking-at (concat fill--no-line-start "+")))
    (let ((past (match-end 0)))
      (if (< (save-excursion (goto-char past) (current-column)) (+ (current-fill-column) 4))
          (goto-char past)
        (while (and (> (point) (1+ start)) (or (looking-at-p fill--no-line-start) (not (fill--breakable-p))))
          (backward-char))))))

(defun fill--find-break (start limit)
  "Move to where the line whose text begins at START should end, at LIMIT at the latest."
  (let ((column (current-fill-column)))
    (when (> (move-to-column column) column) (backward-char))
    (if (>= (point) limit)
        (goto-char limit)
      (let ((overflow (point)))
        (while (and (> (point) start) (not (fill--breakable-p))) (backward-char))
        (when (<= (point) start)
          (goto-char (max overflow (1+ start)))
          (while (and (< (point) limit) (not (fill--breakable-p))) (forward-char)))
        (when (< (point) limit) (fill--respect-kinsoku start))))))

(defun fill-newline ()
  "Break the line at point, and start the new one with the margin and `fill-prefix'."
  (skip-chars-backward " \t")
  (insert-and-inherit "\n")
  (remove-list-of-text-properties (1- (point)) (point) '(hard display))
  (delete-region (point) (save-excursion (skip-chars-forward " \t") (point)))
  (cond ((and fill-indent-according-to-mode (not fill-prefix)) (indent-according-to-mode))
        ((> (current-left-margin) 0) (indent-to (current-left-margin))))
  (when fill-prefix (insert-before-markers-and-inherit fill-prefix)))

(defun fill--break-lines (start to justify)
  "Break the one line whose text runs from START to the marker TO, and JUSTIFY the results."
  (goto-char start)
  (while (< (point) to)
    (fill--find-break (point) to)
    (if (save-excursion (skip-chars-forward " \t" to) (>= (point) to))
        (progn (goto-char to)
               (when justify (justify-current-line justify t t)))
      (fill-newline)
      (when justify (save-excursion (end-of-line 0) (justify-current-line justify nil t))))))

;;;; Paragraphs and regions

(defun fill--paragraph-text (from to justify nosqueeze squeeze-after)
  "Fill from FROM to the marker TO, which ends a line's text.  Return the prefix used.
JUSTIFY, NOSQUEEZE and SQUEEZE-AFTER are as in `fill-region-as-paragraph'."
  (let ((fill-prefix (if (and adaptive-fill-mode (member fill-prefix '(nil "")))
                         (let ((guess (fill-context-prefix from to)))
                           (and (not (and guess fill-indent-according-to-mode (string-blank-p guess))) guess))
                       fill-prefix)))
    (goto-char from)
    (if (eq justify 'none)
        (goto-char to)
      (when (and (> (current-left-margin) (current-indentation)) (not (memq justify '(right center))))
        (indent-to-left-margin))
      (remove-list-of-text-properties from to '(hard))
      (let ((start (fill--strip-prefixes from to fill-prefix)))
        (fill--join-lines start to)
        (unless (and nosqueeze (not (eq justify 'full)))
          (canonically-space-region (or squeeze-after start) to)
          (goto-char to)
          (delete-region (progn (skip-chars-backward " \t" start) (point)) to))
        (fill--break-lines start to (and (not (eq justify 'left)) justify))))
    fill-prefix))

(defun fill-region-as-paragraph (from to &optional justify nosqueeze squeeze-after)
  "Fill the text from FROM to TO as one paragraph, and return the prefix that its lines got.
JUSTIFY is `full', `right', `center', `left' or `none'; nil asks the text, and t means `full'.
NOSQUEEZE keeps runs of spaces; SQUEEZE-AFTER keeps those before that position."
  (interactive "*r\nP")
  (unless (memq justify '(nil none full center left right)) (setq justify 'full))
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
                                           (or justify (progn (goto-char start) (or (current-justification) 'none)))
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
               (and fill-paragraph-handle-comment comment-start
                    (let ((fill-paragraph-handle-comment nil)) (fill-comment-paragraph justify)))
               (if (and fill-paragraph-handle-comment comment-start)
                   (fill--code-paragraph justify)
                 (fill--plain-paragraph justify)))
      (when (and unmodified-text (buffer-modified-p) (equal unmodified-text (buffer-hash)))
        (restore-buffer-modified-p nil)))))

;;;; Comments

(defun fill--code-paragraph (justify)
  "Fill, with JUSTIFY, the paragraph at point, which lines of comment bound."
  (let* ((comment (concat "\\|[ \t]*\\(?:" (or comment-start-skip (regexp-quote comment-start)) "\\)"))
         (paragraph-start (concat paragraph-start comment))
         (paragraph-separate (concat paragraph-separate comment)))
    (fill--plain-paragraph justify)))

(defun fill--comment-on-line ()
  "Return (START . TEXT), the positions of this line's comment and of its text, or nil."
  (save-excursion
    (comment-normalize-vars)
    (forward-line 0)
    (let ((start (comment-search-forward (pos-eol) t)))
      (and start (cons start (point))))))

(defun fill-comment-paragraph (&optional justify)
  "Fill, with JUSTIFY, the comment paragraph on this line.  Return nil if there is none."
  (when-let* ((comment (fill--comment-on-line)))
    (save-excursion
      (let* ((opener (buffer-substring-no-properties (car comment) (cdr comment)))
             (leader (string-trim opener))
             (line (concat "[ \t]*" (regexp-quote leader)
                           "\\(?:[^" (regexp-quote (substring leader -1)) "\n]\\|$\\)"))
             (after-code (progn (goto-char (car comment)) (skip-chars-backward " \t") (not (bolp))))
             (indentation (progn (goto-char (car comment))
                                 (if after-code
                                     (let ((column (current-column)))
                                       (if indent-tabs-mode
                                           (concat (make-string (/ column tab-width) ?\t)
                                                   (make-string (% column tab-width) ?\s))
                                         (make-string column ?\s)))
                                   (buffer-substring (pos-bol) (point)))))
             (end (save-excursion (while (and (= (forward-line 1) 0) (bolp) (looking-at-p line))) (point)))
             (start (progn (forward-line 0)
                           (unless after-code
                             (while (and (not (bobp)) (save-excursion (forward-line -1) (looking-at-p line)))
                               (forward-line -1)))
                           (point)))
             (bare (concat "\\|[ \t]*" (regexp-quote leader) "[ \t]*\\(?:"))
             (paragraph-ignore-fill-prefix nil)
             (paragraph-start (concat paragraph-start bare paragraph-start "\\)"))
             (paragraph-separate (concat paragraph-separate bare paragraph-separate "\\)")))
        (save-restriction
          (narrow-to-region start end)
          (goto-char (cdr comment))
          (let* ((to (progn (forward-paragraph) (point)))
                 (from (progn (backward-paragraph) (point)))
                 (guess (and adaptive-fill-mode (not after-code) (not fill-prefix) (fill-context-prefix from to)))
                 (fill-prefix (if (and guess (string-match-p (concat "\\`" line) guess))
                                  guess
                                (concat indentation opener))))
            (or (fill-region-as-paragraph from to justify nil (and after-code (cdr comment))) t)))))))

;;;; Paragraphs told apart by indentation

(defun fill--line-prefix ()
  "Return the prefix of the line at point."
  (save-excursion
    (move-to-left-margin)
    (or (and adaptive-fill-mode (fill-match-adaptive-prefix))
        (buffer-substring (point) (progn (skip-chars-forward " \t") (point))))))

(defun fill-individual-paragraphs (min max &optional justify citation-regexp)
  "Fill from MIN to MAX, where a change of indentation starts a new paragraph.
JUSTIFY is as in `fill-region'.  With CITATION-REGEXP, mail headers at the start are left alone."
  (interactive "*r\nP")
  (save-excursion
    (save-restriction
      (narrow-to-region (progn (goto-char min) (pos-bol)) max)
      (goto-char (point-min))
      (while (and citation-regexp (not (eobp)) (looking-at-p "[ \t]*\\(?:[^ \t\n]+:\\|$\\)")) (forward-line 1))
      (while (not (eobp))
        (if (looking-at-p paragraph-separate)
            (forward-line 1)
          (let ((start (point)) (fill-prefix (fill--line-prefix)))
            (forward-line 1)
            (while (and (not (eobp)) (not (looking-at-p paragraph-separate))
                        (let ((prefix (fill--line-prefix)))
                          (cond (fill-individual-varying-indent
                                 (when (< (length prefix) (length fill-prefix)) (setq fill-prefix prefix))
                                 t)
                                (t (equal prefix fill-prefix)))))
              (forward-line 1))
            (let ((adaptive-fill-mode nil)) (fill-region-as-paragraph start (point) justify))))))))

(defun fill-nonuniform-paragraphs (min max &optional justifyp citation-regexp)
  "Fill the paragraphs from MIN to MAX, each to its smallest indentation.
JUSTIFYP and CITATION-REGEXP are as in `fill-individual-paragraphs'."
  (interactive "*r\nP")
  (let ((fill-individual-varying-indent t))
    (fill-individual-paragraphs min max justifyp citation-regexp)))

;;;; Filling while typing

(defun do-auto-fill ()
  "Break the current line until point is within `fill-column'.  Return t if filling applies here."
  (unless (or (not fill-column) (not (current-justification)) (<= (current-column) (current-fill-column))
              (and auto-fill-inhibit-regexp (save-excursion (forward-line 0) (looking-at-p auto-fill-inhibit-regexp))))
    (let* ((end (copy-marker (point) t))
           (fill-prefix (or fill-prefix
                            (and adaptive-fill-mode
                                 (let ((guess (fill-context-prefix
                                               (save-excursion (fill-forward-paragraph -1) (skip-chars-forward "\n") (point))
                                               (save-excursion (fill-forward-paragraph 1) (point)))))
                                   (and (not (equal guess "")) guess))))))
      (while (and (> (current-column) (current-fill-column))
                  (progn (forward-line 0)
                         (when (and fill-prefix (looking-at (regexp-quote fill-prefix))) (goto-char (match-end 0)))
                         (skip-chars-forward " \t")
                         (fill--find-break (point) end)
                         (< (save-excursion (skip-chars-forward " \t") (point)) (pos-eol)))
                  (< (point) end))
        (if comment-start (funcall comment-line-break-function t) (fill-newline))
        (goto-char end))
      (goto-char end)
      (set-marker end nil)
      t)))

(defvar auto-fill-mode-hook nil "Hook run when `auto-fill-mode' is called.")

(defun auto-fill-mode (&optional arg)
  "Break long lines as they are typed, unless ARG is below 1."
  (interactive '(toggle))
  (setq auto-fill-function (and (typing--switch arg auto-fill-function) normal-auto-fill-function))
  (run-hooks 'auto-fill-mode-hook)
  auto-fill-function)

(defun turn-on-auto-fill ()
  "Break long lines as they are typed."
  (auto-fill-mode 1))

(defun turn-off-auto-fill ()
  "Leave long lines as they are typed."
  (auto-fill-mode -1))

(provide 'fill)
