;;; fill-breaks.el --- choosing where a filled line ends  -*- lexical-binding: t -*-

(defconst fill--no-line-start
  (concat "!'),-.:;?]_}~¨¯°±´·×÷ˇˉˍ༈་།༎༏༐༑༒༔༴༽ཿ‐–—―‖’”‥…‧′″‾℃℉∶╴、。〃々〆〇〉》」』】〕〗〜〞ぁぃぅぇぉっゃゅょゎ゛゜ゝゞ"
          "ァィゥェォッャュョヮヵヶ・ーヽヾㄥ仝︰︱︳︴︶︸︺︼︾﹀﹂﹄﹉﹊﹋﹌﹍﹎﹏﹐﹑﹒﹔﹕﹖﹗﹚﹜﹞﹩！＂），．／：；？＼］＾＿｀｜｝～｡｣ｧｨｩｪｫｬｭｮｯｰﾞﾟ￣")
  "The characters that must not start a line of East Asian text.")
(defconst fill--no-line-end
  "([`{§°ༀ༁༂༃༄༅༆༇༈༉༊༼྅࿁࿂‘“′″‵℃℉〃〈《「『【〔〖〝ㄅㄆㄇㄈㄉㄊㄋㄌㄍㄎㄏㄐㄑㄒㄓㄔㄕㄖㄗㄘㄙㄨ︵︷︹︻︽︿﹁﹃﹙﹛﹝﹫＂（＠［｛｢"
  "The characters that must not end a line of East Asian text.")
(defvar kinsoku-limit 4 "How many columns a line may run over, to keep punctuation off the start of the next.")

(defvar fill-nospace-between-words-table
  (let ((table (make-char-table nil)))
    (dolist (range '((#x2ea . #x2eb) (#x2e80 . #x2fdf) (#x3000 . #x312f) (#x31a0 . #x9fff) (#xf900 . #xfaff)
                     (#xfe30 . #xfe4f) (#xff00 . #xffef) (#x1aff0 . #x1b16f) (#x1f200 . #x1f2ff) (#x20000 . #x2fa1f)))
      (set-char-table-range table range t))
    table)
  "Char-table of the characters of scripts that put no spaces between words.")

(defun fill--free-break-p (char)
  "Say whether a line may break beside CHAR with no space there."
  (and char (> char 127) (aref (char-category-set char) ?|)))

(defun fill--unspaced-p (char)
  "Say whether CHAR belongs to a script that puts no spaces between words."
  (and char (> char 127) (aref fill-nospace-between-words-table char)))

(defun fill-single-word-nobreak-p ()
  "Forbid a break after a sentence's first word or before its last."
  (or (looking-at-p (concat "[ \t]*\\sw+\\(?:" (sentence-end) "\\)[ \t]*$"))
      (save-excursion
        (skip-chars-backward " \t")
        (and (< (skip-syntax-backward "w") 0) (< (skip-chars-backward " \t") 0)
             (< (skip-chars-backward ".?!:") 0) (looking-at-p (sentence-end))))))

(defun fill-french-nobreak-p ()
  "Forbid a break before closing punctuation, or after an opening mark or a lone letter, as French does."
  (or (looking-at-p "[ \t]*[])}»?!;:-]")
      (save-excursion
        (skip-chars-backward " \t")
        (or (and (memq (char-before) '(?\[ ?\( ?{ ?«)) t)
            (and (memq (char-before (1- (point))) '(?\s ?\t)) (eq (char-syntax (char-before)) ?w))))))

(defun fill-single-char-nobreak-p ()
  "Forbid a break after a word of one letter."
  (save-excursion
    (skip-chars-backward " \t")
    (and (> (- (point) 2) 0) (progn (backward-char 2) (looking-at-p "[[:space:]][[:alpha:]]")))))

(defun fill-polish-nobreak-p ()
  "Forbid a break after a word of one letter, whatever comes before it."
  (save-excursion
    (skip-chars-backward " \t")
    (and (> (- (point) 2) 0) (progn (backward-char 2) (looking-at-p "[^[:alpha:]]\\cl")))))

(defun fill-nobreak-p ()
  "Say whether the line must not be broken at point."
  (or (and fill-nobreak-invisible (invisible-p (point)))
      (and (not (bolp))
           ;; A period with one space ends no sentence, but would at the end of a line.
           (or (and sentence-end-double-space (or (eq (char-before) ?.) (eq (char-before (1- (point))) ?.))
                    (save-excursion (skip-chars-backward " ") (and (eq (char-before) ?.) (looking-at-p " [^ ]"))))
               (and (not use-hard-newlines)
                    (save-excursion (skip-chars-forward " \t") (and (not (eolp)) (looking-at-p paragraph-start))))
               (run-hook-with-args-until-success 'fill-nobreak-predicate)))))

(defun fill--breakable-p ()
  "Say whether a line may end at point, which follows a character that is not blank."
  (let ((before (char-before)) (after (following-char)))
    (cond ((memq before '(?\s ?\t)) nil)
          ((memq after '(?\s ?\t))
           (let ((origin (point)))
             (skip-chars-forward " \t")
             (prog1 (not (fill-nobreak-p)) (goto-char origin))))
          (t (and (or (fill--free-break-p before) (fill--free-break-p after)) (not (fill-nobreak-p)))))))

(defun fill--among-p (char chars)
  "Say whether CHAR is one of the string CHARS."
  (and char (string-search (string char) chars)))

(defun fill--kinsoku-break (step bound)
  "Return the nearest place, by STEP from point and short of BOUND, that East Asian punctuation allows."
  (save-excursion
    (forward-char step)
    (while (and (> (* step (- bound (point))) 0)
                (or (fill--among-p (char-after) fill--no-line-start)
                    (fill--among-p (char-before) fill--no-line-end)
                    (not (or (fill--free-break-p (char-before)) (eq (char-before) ?\s)))))
      (forward-char step))
    (point)))

(defun fill--respect-kinsoku (start limit)
  "Move the break at point away from punctuation that forbids it, in a line from START to LIMIT."
  (let ((shorter (fill--kinsoku-break -1 start)))
    (cond ((fill--among-p (char-after) fill--no-line-start)
           (let ((longer (fill--kinsoku-break 1 limit)))
             (cond ((< (save-excursion (goto-char longer) (current-column)) (+ (current-fill-column) kinsoku-limit))
                    (goto-char longer))
                   ((> shorter start) (goto-char shorter)))))
          ((and (fill--among-p (char-before) fill--no-line-end) (> shorter start)) (goto-char shorter)))))

(defun fill--nearest-break (start limit)
  "Move back to the last place after START where the line may end, or failing that on to the first before LIMIT."
  (while (and (> (point) start) (not (fill--breakable-p))) (backward-char))
  (when (<= (point) start)
    (goto-char (1+ start))
    (while (and (< (point) limit) (not (fill--breakable-p))) (forward-char)))
  (when (and enable-kinsoku (< (point) limit) (not (memq (char-after) '(?\s ?\t)))
             (or (fill--unspaced-p (char-before)) (fill--unspaced-p (char-after))))
    (fill--respect-kinsoku start limit)))

(defun fill-move-to-break-point (linebeg)
  "Move to where the line that starts at LINEBEG should end, at point or before it if that is possible."
  (fill--nearest-break linebeg (pos-eol)))

(defun fill--find-break (start limit)
  "Move to where the line whose text begins at START should end, at LIMIT at the latest."
  (let* ((column (max 0 (current-fill-column))) (reached (move-to-column column)))
    (if (>= (point) limit)
        (goto-char limit)
      (when (> reached column) (backward-char))
      (fill--nearest-break start limit))))

(defun fill-newline ()
  "Break the line at point, and start the new one with the margin and `fill-prefix'."
  (skip-chars-backward " \t")
  (let* ((break (point))
         (properties (text-properties-at break))
         (text (save-excursion (skip-chars-forward " \t") (point)))
         ;; Joining lines of such scripts adds no space, so one that was there must be remembered.
         (space (and (< break text) (or (fill--free-break-p (char-before)) (fill--free-break-p (char-after text)))
                     (buffer-substring break text))))
    (insert "\n")
    (when properties
      (set-text-properties break (point) properties)
      (remove-list-of-text-properties break (point) '(hard display)))
    (when space (put-text-property break (point) 'fill-space space))
    (delete-char (- text break)))
  (cond ((and fill-indent-according-to-mode (not fill-prefix)) (indent--in-passing))
        ((> (current-left-margin) 0) (indent-to (current-left-margin))))
  (unless (member fill-prefix '(nil "")) (insert-before-markers-and-inherit fill-prefix)))

(defun fill--break-lines (start to justify)
  "Break the one line whose text runs from START to the marker TO, and JUSTIFY the results."
  (goto-char start)
  (while (< (point) to)
    (fill--find-break (point) to)
    (if (save-excursion (skip-chars-forward " \t" to) (>= (point) to))
        (progn (goto-char to)
               (when justify (justify-current-line justify t t))
               ;; Padding a line that is all prefix moves TO on.
               (goto-char to))
      (fill-newline)
      (when justify (save-excursion (end-of-line 0) (justify-current-line justify nil t))))))

(provide 'fill-breaks)
