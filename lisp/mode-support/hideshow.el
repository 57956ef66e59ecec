;;; hideshow.el --- folding bracketed blocks and comments  -*- lexical-binding: t -*-

;; A fold is an overlay whose `invisible' property is `hs', and whose `hs' property is `code' or `comment'.
;; It runs from the end of the block's first line to its closing delimiter.

(defvar hs-special-modes-alist
  (mapcar (lambda (mode) (list mode "{" "}" "/[*/]" nil)) '(c-mode c++-mode java-mode js-mode))
  "List of (MODE START END COMMENT-START FORWARD-SEXP): how a major mode's blocks look.
START is a regexp, or a list of one and the group that is the opening delimiter.")
(defvar hs-hide-comments-when-hiding-all t "Non-nil has `hs-hide-all' fold comments too.")
(defvar hs-allow-nesting nil "Non-nil keeps the folds inside a block when it is unfolded.")
(defvar hs-set-up-overlay #'ignore "Function that is given the overlay of each new fold.")
(defvar hs-hide-hook nil "Hook run after text is folded.")
(defvar hs-show-hook nil "Hook run after text is unfolded.")

(defvar-local hs-block-start-regexp nil "Regexp for the start of a block.")
(defvar-local hs-block-start-mdata-select nil "The group of `hs-block-start-regexp' that is the opening delimiter.")
(defvar-local hs-block-end-regexp nil "Regexp for the closing delimiter of a block.")
(defvar-local hs-c-start-regexp nil "Regexp for the start of a comment.")
(defvar-local hs-forward-sexp-func #'forward-sexp "Function of a count that moves from an opening delimiter past its block.")

(defun hs-grok-mode-type ()
  "Learn how the major mode's blocks and comments look."
  (unless (and comment-start comment-end) (error "%s Mode doesn't support Hideshow Minor Mode" (format-mode-line mode-name)))
  (pcase-let ((`(,start ,end ,comment ,forward) (cdr (assq major-mode hs-special-modes-alist))))
    (setq hs-block-start-regexp (or (car (ensure-list start)) "\\s(")
          hs-block-start-mdata-select (or (cadr (ensure-list start)) 0)
          hs-block-end-regexp (or end "\\s)")
          hs-c-start-regexp (or comment (regexp-quote (string-trim-right comment-start)))
          hs-forward-sexp-func (or forward #'forward-sexp))))

(define-minor-mode hs-minor-mode
  "Fold and unfold blocks of code."
  :lighter " hs"
  (if (not hs-minor-mode)
      (progn (remove-from-invisibility-spec '(hs . t))
             (hs-discard-overlays (point-min) (point-max)))
    (hs-grok-mode-type)
    (setq-local line-move-ignore-invisible t)
    (add-to-invisibility-spec '(hs . t))))

;;;; Folds

(defun hs-overlay-at (position)
  "Return the fold at POSITION, or nil."
  (seq-find (lambda (overlay) (overlay-get overlay 'hs)) (overlays-at position)))

(defun hs-discard-overlays (from to)
  "Remove the folds between FROM and TO."
  (dolist (overlay (overlays-in from to))
    (when (overlay-get overlay 'hs) (delete-overlay overlay))))

(defun hs-make-overlay (b e kind &optional b-offset _e-offset)
  "Fold the text from B to E, which is of KIND and whose block starts B-OFFSET from B; return the overlay."
  (let ((overlay (make-overlay b e)))
    (overlay-put overlay 'invisible 'hs)
    (overlay-put overlay 'hs kind)
    (overlay-put overlay 'hs-b-offset (or b-offset 0))
    (funcall hs-set-up-overlay overlay)
    overlay))

(defun hs--fold (start end kind)
  "Fold the text of KIND that runs from START to END, but for its first line."
  (let ((from (save-excursion (goto-char start) (pos-eol))))
    (when (< (1+ from) end)
      (unless hs-allow-nesting (hs-discard-overlays from end))
      (hs-make-overlay from end kind (and (eq kind 'code) (- start from))))))

(defun hs--fold-block ()
  "Fold the block whose start was just matched, and move past it."
  (let ((start (match-end 0)))
    (goto-char (match-beginning hs-block-start-mdata-select))
    (funcall hs-forward-sexp-func 1)
    (hs--fold start (if (looking-back hs-block-end-regexp start) (match-beginning 0) (point)) 'code)))

(defun hs-inside-comment-p ()
  "Return the start and end of the run of whole-line comments that point is in or before, or nil."
  (save-excursion
    (let ((state (syntax-ppss)))
      (if (nth 4 state) (goto-char (nth 8 state)) (skip-chars-forward " \t"))
      (when (and (not (nth 3 state)) (looking-at-p hs-c-start-regexp) (= (current-column) (current-indentation)))
        (forward-comment (- (buffer-size)))
        (unless (bobp) (forward-line 1))
        (skip-chars-forward " \t\n\f")
        (list (point) (progn (forward-comment (buffer-size)) (skip-chars-backward " \t\n\f") (pos-eol)))))))

(defun hs--fold-comment ()
  "Fold the comments at point and move past them; return nil if there are none."
  (when-let* ((bounds (hs-inside-comment-p)))
    (hs--fold (car bounds) (cadr bounds) 'comment)
    (goto-char (cadr bounds))))

(defun hs-find-block-beginning ()
  "Move to the start of the innermost block around point, and return it; or return nil."
  (let* ((origin (point))
         (found (looking-at hs-block-start-regexp)))
    (while (and (not found) (re-search-backward hs-block-start-regexp nil t))
      (setq found (save-excursion
                    (save-match-data
                      (goto-char (match-beginning hs-block-start-mdata-select))
                      (and (not (nth 8 (syntax-ppss))) (progn (funcall hs-forward-sexp-func 1) (> (point) origin)))))))
    (if found (point) (goto-char origin) nil)))

(defun hs--fold-level (level end comments)
  "Fold the blocks from point to END that are LEVEL blocks deep, and with COMMENTS the comments between them."
  (let ((regexp (concat hs-block-start-regexp "\\|" hs-c-start-regexp)))
    (while (and (< (point) end) (re-search-forward regexp end t))
      (let ((after (point)))
        (goto-char (match-beginning 0))
        (cond ((nth 8 (syntax-ppss)))
              ((not (looking-at hs-block-start-regexp)) (when comments (hs--fold-comment)))
              ((<= level 1) (hs--fold-block))
              (t (hs--fold-inside (1- level))))
        (goto-char (max after (point)))))))

(defun hs--fold-inside (level)
  "Fold the blocks LEVEL deep in the one whose start was just matched, and move past it."
  (let ((inside (match-end 0))
        (end (progn (goto-char (match-beginning hs-block-start-mdata-select)) (funcall hs-forward-sexp-func 1) (point))))
    (goto-char inside)
    (hs--fold-level level (1- end) nil)
    (goto-char end)))

;;;; Commands

(defun hs-already-hidden-p ()
  "Return the fold of the block or comment at point, or nil."
  (save-excursion
    (when-let* ((start (or (car (hs-inside-comment-p)) (progn (end-of-line) (hs-find-block-beginning)))))
      (goto-char start))
    (hs-overlay-at (pos-eol))))

(defun hs-hide-all ()
  "Fold every top-level block, and the comments if `hs-hide-comments-when-hiding-all' says so."
  (interactive)
  (when hs-minor-mode
    (save-excursion
      (unless hs-allow-nesting (hs-discard-overlays (point-min) (point-max)))
      (goto-char (point-min))
      (hs--fold-level 1 (point-max) hs-hide-comments-when-hiding-all))
    (beginning-of-line)
    (run-hooks 'hs-hide-hook)))

(defun hs-show-all ()
  "Unfold everything."
  (interactive)
  (when hs-minor-mode
    (hs-discard-overlays (point-min) (point-max))
    (run-hooks 'hs-show-hook)))

(defun hs-hide-block (&optional end)
  "Fold the block or comment at point, and move to the start of the fold, or with END past it."
  (interactive "P")
  (when hs-minor-mode
    (when-let* ((start (or (car (hs-inside-comment-p)) (hs-find-block-beginning))))
      (let* ((comment (hs--fold-comment))
             (inside (unless comment (looking-at hs-block-start-regexp) (match-end 0)))
             (fold (unless comment (hs--fold-block))))
        (cond ((not end) (goto-char start) (goto-char (or inside (pos-eol))))
              (fold (goto-char (overlay-end fold)))))
      (run-hooks 'hs-hide-hook))))

(defun hs-show-block (&optional end)
  "Unfold the block or comment at point, and move to the start of its text, or with END past it."
  (interactive "P")
  (when-let* ((fold (and hs-minor-mode (or (hs-overlay-at (pos-eol)) (hs-already-hidden-p)))))
    (goto-char (if end (overlay-end fold) (+ (overlay-start fold) (overlay-get fold 'hs-b-offset))))
    (delete-overlay fold)
    (run-hooks 'hs-show-hook)))

(defun hs-hide-level (arg)
  "Fold the blocks that are ARG levels inside the one at point."
  (interactive "p")
  (when hs-minor-mode
    (save-excursion
      (if (and (hs-find-block-beginning) (looking-at hs-block-start-regexp))
          (hs--fold-inside arg)
        (goto-char (point-min))
        (hs--fold-level arg (point-max) nil)))
    (run-hooks 'hs-hide-hook)))

(defun hs-toggle-hiding (&optional _event)
  "Unfold the block at point if it is folded, or else fold it."
  (interactive)
  (if (hs-already-hidden-p) (hs-show-block) (hs-hide-block)))

(provide 'hideshow)
