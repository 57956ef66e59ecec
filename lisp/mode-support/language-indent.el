;;; language-indent.el --- what the indenters of the bundled modes share  -*- lexical-binding: t -*-

;; An indenter is a function that is called with point at the first character of a line's text.
;; It returns the line's column, or nil to leave the line alone, and may move point.

(defun language-indent-line (indenter &optional mover)
  "Indent this line to the column that INDENTER returns, and keep point on its text.
MOVER takes the place of `indent-line-to'."
  (let* ((case-fold-search nil)
         (mover (or mover #'indent-line-to))
         (column (save-excursion (forward-line 0) (skip-chars-forward " \t") (funcall indenter))))
    (cond ((null column) 'noindent)
          ((> (current-column) (current-indentation)) (save-excursion (funcall mover (max 0 column))))
          (t (funcall mover (max 0 column))))))

(defun language-offset (offset step)
  "Return the columns that OFFSET stands for: a number, or a sign for a multiple of STEP.  Otherwise return nil."
  (if (integerp offset)
      offset
    (when-let* ((factor (alist-get offset '((+ . 1) (- . -1) (++ . 2) (-- . -2) (* . 0.5) (/ . -0.5)))))
      (truncate (* step factor)))))

(defun language-indentation-at (position)
  "Return the indentation of the line that holds POSITION."
  (save-excursion (goto-char position) (current-indentation)))

(defun language-starts-line-p (&optional position)
  "Return non-nil if only blanks come before POSITION, or point, on its line."
  (save-excursion (goto-char (or position (point))) (skip-chars-backward " \t") (bolp)))

(defun language-same-line-p (earlier later)
  "Return non-nil if the positions EARLIER, which may be nil, and LATER are on one line."
  (and earlier (save-excursion (goto-char later) (>= earlier (pos-bol)))))

(defun language-ends-line-p (position)
  "Return non-nil if only blanks and comments come after POSITION on its line."
  (save-excursion (goto-char position) (>= (language-next-code) (pos-eol))))

(defun language-next-code (&optional position)
  "Return the start of the first code after POSITION or point."
  (save-excursion (goto-char (or position (point))) (forward-comment (buffer-size)) (point)))

(defun language-previous-code (&optional position)
  "Return the end of the last code before POSITION or point."
  (save-excursion (goto-char (or position (point))) (forward-comment (- (point))) (point)))

(defun language-block-comment-column (start)
  "Return the column for the line at point, which continues the C comment that opens at START."
  (let ((stars (- (save-excursion (skip-chars-forward "*") (point)) (point)))
        (closes (looking-at-p "\\*+/")))
    (skip-chars-backward " \t\n")
    (cond ((> (pos-bol) start)
           (back-to-indentation)
           (if (and closes (not (eq (char-after) ?*))) (indent--column-at start) (current-column)))
          ;; The stars end where those of the opener do, if they have the room.
          ((> stars 0)
           (goto-char (1+ start))
           (+ (indent--column-at start) (if (> stars (skip-chars-forward "*")) 0 1)))
          (t (goto-char start)
             (indent--column-at (progn (looking-at "/\\*+\\(?:[ \t]+\\(?1:\\)[^ \t\n]\\|\\(?1:\\)\\)") (match-end 1)))))))

;;;; Indenters that read the text from its start

(defun language-skip-to-token (limit)
  "Move over blanks and comments, and return non-nil if a token starts there, before LIMIT."
  (while (and (< (point) limit) (progn (skip-chars-forward " \t\n\r\f" limit) (< (point) limit))
              (let ((start (point))) (forward-comment 1) (> (point) start))))
  (< (point) limit))

(defun language-pass-string ()
  "Move over the string at point, if there is one, and return non-nil."
  (when (looking-at-p "\\s\"\\|\\s|")
    (goto-char (or (ignore-error scan-error (scan-sexps (point) 1)) (point-max)))))

(defvar-local language--reading nil
  "How far the text has been read for indentation, as (TICK ORIGIN LINE POSITION STATE); ORIGIN is where it began.")

(defun language-indent-by-reading (reader indenter &optional mover)
  "Indent this line by what the text before it has left open.
READER gets a state, at first nil, and a limit; it moves over whole tokens that start before the limit, and returns
the new state, which INDENTER gets.  Indenting the lines of a region in order reads each token once.
MOVER is as for `language-indent-line'."
  (pcase-let ((`(,tick ,origin ,last-line ,position ,state) language--reading)
              (line (pos-bol))
              (case-fold-search nil))
    (unless (and (eql tick (buffer-chars-modified-tick)) (= origin (point-min)) (<= last-line line))
      (setq position (point-min) state nil))
    (setq language--reading nil)
    (save-excursion
      (goto-char position)
      (setq state (funcall reader state line))
      ;; A token may reach into the line, whose indentation is about to change.
      (setq position (if (> (point) line) (point-marker) (point))))
    (prog1 (language-indent-line (lambda () (funcall indenter state)) mover)
      (setq language--reading (list (buffer-chars-modified-tick) (point-min) line (+ position) state))
      (when (markerp position) (set-marker position nil)))))

(provide 'language-indent)
