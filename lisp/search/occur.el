;;; occur.el --- list the lines that match a regexp  -*- lexical-binding: t -*-

;; A hit is (LINE START END MATCHES): the number of its first line, the bounds
;; of its whole lines, and the (START . END) of each match on them.

(defvar list-matching-lines-default-context-lines 0
  "How many lines `occur' shows around each match unless it is told.")

(defvar list-matching-lines-face 'match
  "The face of the matches in a listing.")

(defvar list-matching-lines-buffer-name-face 'underline
  "The face of the line that names a buffer in a listing.")

(defvar occur-excluded-properties
  '(read-only invisible intangible field mouse-face help-echo local-map keymap yank-handler follow-link)
  "The text properties that a listing does not copy; t for all.")

(defvar-local occur--buffers nil
  "The buffers that were searched for this listing.")

(defvar occur-hook nil
  "Hook run in the listing once `occur' has found matches.")

(define-derived-mode occur-mode special-mode "Occur"
  "Major mode for the listing that `occur' makes.")

(defun occur--matches (regexp start end)
  "Return the (START . END) of each match of REGEXP in the lines from START to END.
As in Emacs, an empty match counts again if the search for it began earlier."
  (let ((text (buffer-substring-no-properties start end)) (index 0) (matches nil))
    (while (and (< index (length text)) (string-match regexp text index))
      (push (cons (+ start (match-beginning 0)) (+ start (match-end 0))) matches)
      (setq index (max (match-end 0) (1+ index))))
    (nreverse matches)))

(defun occur--hits (regexp from to)
  "Return the hits of REGEXP in the current buffer from FROM to TO."
  (let ((case-fold-search (isearch--folds-case-p regexp t)) (hits nil))
    (save-excursion
      (goto-char from)
      (while (and (< (point) to) (re-search-forward regexp to t))
        (let* ((start (save-excursion (goto-char (match-beginning 0)) (pos-bol)))
               (end (pos-eol))
               (matches (or (occur--matches regexp start end) (list (cons start start)))))
          (push (list (line-number-at-pos start) start end matches) hits)
          (goto-char end)
          (forward-line 1))))
    (nreverse hits)))

(defun occur--match-count (hits)
  "Return the number of matches in HITS."
  (apply #'+ (mapcar (lambda (hit) (length (nth 3 hit))) hits)))

(defun occur--tally (hits)
  "Describe how many matches and lines HITS has."
  (let ((matches (occur--match-count hits)) (lines (length hits)))
    (concat (format "%d match%s" matches (if (= matches 1) "" "es"))
            (and (/= matches lines) (format " in %d line%s" lines (if (= lines 1) "" "s"))))))

(defun occur--context (from to)
  "Return the listing of the whole lines from FROM to TO, as context."
  (mapconcat (lambda (line) (concat "       :" line "\n"))
             (and (< from to)
                  (split-string (string-remove-suffix "\n" (buffer-substring from to)) "\n"))))

(defun occur--entry (hit)
  "Return the listing of HIT."
  (let* ((start (nth 1 hit))
         (text (buffer-substring start (nth 2 hit)))
         (target (mapcar (lambda (match) (cons (copy-marker (car match)) (copy-marker (cdr match))))
                         (nth 3 hit))))
    (if (eq occur-excluded-properties t)
        (set-text-properties 0 (length text) nil text)
      (remove-list-of-text-properties 0 (length text) occur-excluded-properties text))
    (dolist (match (nth 3 hit))
      (add-text-properties (- (car match) start) (- (cdr match) start)
                           (list 'face list-matching-lines-face 'occur-match t) text))
    (propertize (concat (propertize (format "%7d:" (car hit)) 'occur-prefix t)
                        (string-replace "\n" "\n       :" text)
                        "\n")
                'occur-target target)))

(defun occur--line-start (position offset)
  "Return the start of the line OFFSET lines after the one at POSITION."
  (save-excursion (goto-char position) (forward-line offset) (point)))

(defun occur--listing (hits context)
  "Return the listing of HITS, with CONTEXT lines around each, or before it if negative."
  (let ((shown nil) (pieces nil))
    (while hits
      (let* ((hit (pop hits))
             (before (occur--line-start (nth 1 hit) (- (abs context))))
             (after (occur--line-start (nth 2 hit) 1)))
        (when (and shown (/= context 0) (>= before shown))
          (push "-------\n" pieces))
        (push (occur--context (max before (or shown before)) (nth 1 hit)) pieces)
        (push (occur--entry hit) pieces)
        (setq shown (min (occur--line-start after (max context 0))
                         (if hits (nth 1 (car hits)) (point-max))))
        (push (occur--context after shown) pieces)))
    (apply #'concat (nreverse pieces))))

(defun occur--collect (regexp template)
  "Return a line for each match of REGEXP in the current buffer, as TEMPLATE rewrites it."
  (let ((lines nil))
    (save-excursion
      (goto-char (point-min))
      (while (and (not (eobp)) (re-search-forward regexp nil t))
        (let ((text (match-substitute-replacement template)))
          (push (if (string-suffix-p "\n" text) text (concat text "\n")) lines))
        (when (and (= (match-beginning 0) (point)) (not (eobp)))
          (forward-char 1))))
    (apply #'concat (nreverse lines))))

(defun occur--section (regexp hits nlines region alone)
  "Return the part of a listing for HITS, those of REGEXP in the current buffer.
NLINES and REGION are as for `occur'.  ALONE says that no other buffer was searched."
  (if (stringp nlines)
      (occur--collect regexp nlines)
    (concat (propertize (concat (occur--tally hits)
                                (and alone (format " for \"%s\"" regexp))
                                " in buffer: " (buffer-name)
                                (and region (format " within region: %d-%d" (caar region) (cdar region)))
                                "\n")
                        'face list-matching-lines-buffer-name-face)
            (occur--listing hits (or nlines list-matching-lines-default-context-lines)))))

(defun occur--list (regexp nlines buffers region)
  "List the lines of BUFFERS that match REGEXP; NLINES and REGION are as for `occur'."
  (when (member regexp '(nil ""))
    (error "Occur doesn't work with the empty regexp"))
  (let ((all-hits nil) (sections nil) (listing (get-buffer-create "*Occur*")))
    (dolist (buffer buffers)
      (with-current-buffer buffer
        (when-let* ((hits (occur--hits regexp (or (caar region) (point-min)) (or (cdar region) (point-max)))))
          (setq all-hits (append hits all-hits))
          (push (occur--section regexp hits nlines region (null (cdr buffers))) sections))))
    (let ((count (occur--match-count all-hits)))
      (message "Searched %d buffer%s; %s match%s for \"%s\""
               (length buffers) (if (cdr buffers) "s" "")
               (if all-hits count "no") (if (= count 1) "" "es") regexp))
    (if (null all-hits)
        (kill-buffer listing)
      (with-current-buffer listing
        (let ((inhibit-read-only t))
          (if (stringp nlines) (fundamental-mode) (occur-mode))
          (setq occur--buffers buffers)
          (erase-buffer)
          (when (and (cdr buffers) (not (stringp nlines)))
            (insert (format "%s total for \"%s\":\n" (occur--tally all-hits) regexp)))
          (apply #'insert sections))
        (unless (stringp nlines) (goto-char (point-min)))
        (set-buffer-modified-p nil)
        (setq buffer-read-only t)
        (display-buffer listing)
        (run-hooks 'occur-hook)))))

(defun occur (regexp &optional nlines region)
  "List the lines of the current buffer that match REGEXP in the buffer *Occur*.
NLINES is the number of context lines; if it is a string, the listing has
just the matches, rewritten by that template.  REGION, a list of one
\(START . END), limits the search."
  (interactive (list (read-regexp "List lines matching")))
  (occur--list regexp nlines (list (current-buffer)) region))

(defun multi-occur (bufs regexp &optional nlines)
  "Like `occur' with REGEXP and NLINES, for each of the buffers BUFS."
  (occur--list regexp nlines (seq-filter #'buffer-live-p (mapcar #'get-buffer bufs)) nil))

(defun multi-occur-in-matching-buffers (bufregexp regexp &optional allbufs)
  "Like `occur' with REGEXP, for each buffer whose file's name matches BUFREGEXP.
ALLBUFS goes by the names of buffers instead."
  (interactive "sList lines in files matching: \nsList lines matching: \nP")
  (multi-occur (seq-filter (lambda (buffer)
                             (when-let* ((name (if allbufs (buffer-name buffer) (buffer-file-name buffer))))
                               (string-match bufregexp name)))
                           (buffer-list))
               regexp))

(defalias 'list-matching-lines #'occur)

;;;; In the listing

(defun occur-rename-buffer (&optional unique-p _interactive-p)
  "Name the listing after the buffers that were searched, with a suffix if UNIQUE-P needs one."
  (interactive "P\np")
  (with-current-buffer (if (derived-mode-p 'occur-mode) (current-buffer) "*Occur*")
    (rename-buffer (format "*Occur: %s*" (mapconcat #'buffer-name occur--buffers "/")) unique-p)))

(defun occur--move (count finder failure)
  "Move to the end of the COUNTth match that FINDER's changes of properties lead to.
FAILURE is the message for when there is none."
  (dotimes (_ (or count 1))
    (let ((position (point)))
      (while (progn (setq position (or (funcall finder position 'occur-match) (user-error failure)))
                    (not (get-text-property (1- position) 'occur-match))))
      (goto-char position))))

(defun occur-next (&optional n)
  "Move to the Nth next match of the listing."
  (interactive "p")
  (occur--move n #'next-single-property-change "No more matches"))

(defun occur-prev (&optional n)
  "Move to the Nth previous match of the listing."
  (interactive "p")
  (occur--move n #'previous-single-property-change "No earlier matches"))

(defun occur-mode-find-occurrence ()
  "Return a marker at the first match that this line of the listing shows."
  (let ((marker (caar (get-text-property (point) 'occur-target))))
    (cond ((null marker) (error "No occurrence on this line"))
          ((null (marker-buffer marker)) (error "Buffer for this occurrence was killed"))
          (t marker))))

(defun occur-mode-goto-occurrence (&optional _event)
  "Go to the first match that this line of the listing shows."
  (interactive)
  (let ((marker (occur-mode-find-occurrence)))
    (pop-to-buffer (marker-buffer marker))
    (goto-char marker)))

(provide 'occur)
