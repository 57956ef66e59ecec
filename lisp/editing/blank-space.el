;;; blank-space.el --- deleting and adjusting spaces and blank lines  -*- lexical-binding: t -*-

(defvar delete-trailing-lines t "Non-nil has `delete-trailing-whitespace' drop empty lines at the end too.")
(defvar backward-delete-char-untabify-method 'untabify
  "How `backward-delete-char-untabify' treats blanks: `untabify', `hungry', `all' or nil.")

(defvar cycle-spacing-actions '(just-one-space delete-all-space restore)
  "What repeated calls of `cycle-spacing' do in turn.
Each is `just-one-space', `delete-all-space', `delete-space-after', `delete-space-before', `restore',
a function of the prefix argument, or a list of one of those and the argument to use.")
(defvar blank-space--cycle nil "The actions left to `cycle-spacing', and the blanks that were before and after point.")

(defun blank-space--edge (chars forward)
  "Return where the run of CHARS at point ends, or starts if FORWARD is nil, within the field."
  (save-excursion
    (let ((origin (point)))
      (if forward (skip-chars-forward chars) (skip-chars-backward chars))
      (constrain-to-field nil origin forward))))

(defun blank-space--delete (chars backward-only)
  "Delete the run of CHARS around point, or only its part before point if BACKWARD-ONLY."
  (delete-region (blank-space--edge chars nil) (if backward-only (point) (blank-space--edge chars t))))

(defun delete-horizontal-space (&optional backward-only)
  "Delete the spaces and tabs around point, or with BACKWARD-ONLY those before it."
  (interactive "*P")
  (blank-space--delete " \t" backward-only))

(defun delete-all-space (&optional backward-only)
  "Delete the blanks and line ends around point, or with BACKWARD-ONLY those before it."
  (interactive "*P")
  (blank-space--delete " \t\r\n" backward-only))

(defun just-one-space (&optional n)
  "Leave N spaces, or one, in place of the blanks around point.  If N is negative, newlines go too."
  (interactive "*p")
  (let* ((chars (if (and n (< n 0)) " \t\n\r" " \t"))
         (wanted (abs (or n 1)))
         (end (blank-space--edge chars t)))
    (goto-char (blank-space--edge chars nil))
    (let ((kept (skip-chars-forward " " (min end (+ (point) wanted)))))
      (delete-region (point) end)
      (insert-char ?\s (- wanted kept)))))

(defun blank-space--act (action arg)
  "Carry out ACTION, one of `cycle-spacing-actions', with the prefix argument ARG."
  (let ((chars (if (< (prefix-numeric-value arg) 0) " \t\n\r" " \t"))
        (kept (abs (prefix-numeric-value arg))))
    (pcase action
      (`(,inner inverted-arg) (blank-space--act inner (- (prefix-numeric-value arg))))
      (`(,(and inner (pred symbolp)) ,own) (blank-space--act inner own))
      ('just-one-space (just-one-space (prefix-numeric-value arg)))
      ('delete-all-space (blank-space--delete chars nil))
      ('delete-space-before (let ((start (blank-space--edge chars nil))) (delete-region (min (point) (+ start kept)) (point))))
      ('delete-space-after (let ((end (blank-space--edge chars t))) (delete-region (point) (max (point) (- end kept)))))
      ('restore)
      (_ (funcall action arg)))))

(defun cycle-spacing (&optional n)
  "Carry out the first of `cycle-spacing-actions' with N; repeated as a command, carry out the next."
  (interactive "*P")
  (if (and (car blank-space--cycle) this-command (eq last-command this-command))
      (progn (blank-space--delete " \t\n\r" nil)
             (insert (nth 1 blank-space--cycle))
             (save-excursion (insert (nth 2 blank-space--cycle))))
    (setq blank-space--cycle (list cycle-spacing-actions
                                   (buffer-substring (blank-space--edge " \t\n\r" nil) (point))
                                   (buffer-substring (point) (blank-space--edge " \t\n\r" t)))))
  (let ((action (pop (car blank-space--cycle))))
    (blank-space--act action n)
    action))

(defun fixup-whitespace ()
  "Leave one space at point, or none beside a parenthesis or the edge of a line."
  (interactive "*")
  (save-excursion
    (delete-horizontal-space)
    (unless (or (bolp) (eolp) (looking-at-p "\\s)")
                (save-excursion (backward-char) (looking-at-p "\\s(\\|\\s'")))
      (insert " "))))

(defun blank-space--join-to-previous ()
  "Join the line that starts at point to the one before it."
  (delete-char -1)
  (when (and fill-prefix (looking-at (regexp-quote fill-prefix)))
    (delete-region (point) (match-end 0)))
  (fixup-whitespace))

(defun delete-indentation (&optional arg beg end)
  "Join this line to the one before, or with ARG to the next.  Given BEG and END, join their lines."
  (interactive (cons current-prefix-arg (and (use-region-p) (list (region-beginning) (region-end)))))
  (if (and beg (not arg))
      (progn (goto-char end)
             (goto-char (max beg (pos-bol)))
             (while (> (pos-bol) beg)
               (forward-line 0)
               (blank-space--join-to-previous)))
    (forward-line (if arg 1 0))
    (when (eq (char-before) ?\n) (blank-space--join-to-previous))))
(defalias 'join-line #'delete-indentation)

(defun delete-line ()
  "Delete the current line, with its newline."
  (delete-region (pos-bol) (pos-bol 2)))

(defun delete-blank-lines ()
  "Shrink a run of blank lines at point to one, delete a lone one, or delete those after a line of text."
  (interactive "*")
  (let* ((blank (save-excursion (forward-line 0) (looking-at-p "[ \t]*$")))
         (first (save-excursion (skip-chars-backward " \t\n") (if (bobp) (point) (pos-bol 2))))
         (next-line (pos-bol 2))
         (next-text (save-excursion
                      (goto-char next-line)
                      (skip-chars-forward " \t\n")
                      (if (eobp) (point) (pos-bol))))
         (lone (and blank (= first (pos-bol)) (= next-text next-line) (> next-line (pos-eol))
                    (< next-line (point-max)))))
    (delete-region next-line next-text)
    (when blank
      (forward-line 0)
      (delete-region first (if lone next-line (point))))
    (when (and (bolp) (looking-at-p "[ \t]*\n?\\'")) (delete-region (point) (point-max)))))

(defun delete-trailing-whitespace (&optional start end)
  "Delete the blanks that end lines, from START to END or in all the text.
Form feeds stay.  Without END, `delete-trailing-lines' says whether final empty lines go too."
  (interactive (and (use-region-p) (list (region-beginning) (region-end))))
  (save-match-data
    (save-excursion
      (let ((limit (and end (copy-marker end))))
        (goto-char (or start (point-min)))
        (while (re-search-forward "[^\n\f[:graph:]]$\\|\\s-$" limit t)
          (let ((line-end (point)))
            (while (and (not (memq (char-before) '(nil ?\n ?\f))) (eq (char-syntax (char-before)) ?\s))
              (backward-char))
            (if (or (= (point) line-end)
                    (and (not inhibit-read-only) (text-property-not-all (point) line-end 'read-only nil)))
                (goto-char line-end)
              (delete-region (point) line-end))))
        (cond (limit (set-marker limit nil))
              ((and delete-trailing-lines (= (goto-char (point-max)) (1+ (buffer-size)))
                    (< (skip-chars-backward "\n") -1))
               (delete-region (1+ (point)) (point-max)))))))
  nil)

(defun ensure-empty-lines (&optional lines)
  "Put point at the start of a line with exactly LINES empty lines, or one, above it."
  (interactive "p")
  (unless (bolp) (insert "\n"))
  (let ((surplus (- (save-excursion (let ((run (- (skip-chars-backward "\n")))) (if (bobp) run (1- run))))
                    (or lines 1))))
    (if (> surplus 0) (delete-char (- surplus)) (insert-char ?\n (- surplus)))))

(defun backward-delete-char-untabify (arg &optional killp)
  "Delete ARG characters backward, treating a tab as the spaces it stands for.  KILLP kills them."
  (interactive "*p\nP")
  (let ((method backward-delete-char-untabify-method))
    (when (eq method 'untabify)
      (save-excursion
        (dotimes (_ arg)
          (when (eq (char-before) ?\t)
            (let ((column (current-column)))
              (backward-char)
              (insert-char ?\s (- column (current-column)))
              (delete-char 1)))
          (unless (bobp) (backward-char)))))
    (let ((run (- (point) (blank-space--edge (cond ((eq method 'hungry) " \t") ((eq method 'all) " \t\n\r") (t ""))
                                             nil))))
      (delete-backward-char (+ arg (max 0 (1- run))) killp))))

(provide 'blank-space)
