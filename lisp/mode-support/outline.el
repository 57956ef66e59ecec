;;; outline.el --- the outline modes, and moving among headings  -*- lexical-binding: t -*-

(defvar outline-blank-line nil
  "Non-nil leaves an empty line before a heading visible.")

(defvar outline-view-change-hook nil
  "Hook run after text is folded or unfolded.")

(defvar outline-insert-heading-hook nil
  "Hook run by `outline-insert-heading'.")

(defvar outline-isearch-open-invisible-function nil
  "Function that opens a fold for a search, in place of the usual one.")

(defvar outline-minor-mode-prefix "\C-c@"
  "The prefix key of the commands of `outline-minor-mode'.")

(defvar outline-minor-mode-cycle nil
  "Whether TAB on a heading would cycle it in `outline-minor-mode'.")

(defvar outline-minor-mode-highlight nil
  "Non-nil gives headings their faces in `outline-minor-mode': `override', `append', or else where they have none.")

(define-error 'outline-before-first-heading "Before first heading")

(defface outline-1 '((t :inherit font-lock-function-name-face)) "Face for headings of level 1.")
(defface outline-2 '((t :inherit font-lock-variable-name-face)) "Face for headings of level 2.")
(defface outline-3 '((t :inherit font-lock-keyword-face)) "Face for headings of level 3.")
(defface outline-4 '((t :inherit font-lock-comment-face)) "Face for headings of level 4.")
(defface outline-5 '((t :inherit font-lock-type-face)) "Face for headings of level 5.")
(defface outline-6 '((t :inherit font-lock-constant-face)) "Face for headings of level 6.")
(defface outline-7 '((t :inherit font-lock-builtin-face)) "Face for headings of level 7.")
(defface outline-8 '((t :inherit font-lock-string-face)) "Face for headings of level 8.")

(defvar outline-font-lock-faces
  [outline-1 outline-2 outline-3 outline-4 outline-5 outline-6 outline-7 outline-8]
  "The faces of headings by level; deeper levels start over.")

(defvar outline-font-lock-keywords '((outline--match-heading-line 0 (outline-font-lock-face)))
  "Font-lock keywords for `outline-mode'.")

(defvar outline-mode-prefix-map
  (let ((map (make-sparse-keymap)))
    (dolist (binding '((?\C-a . outline-show-all) (?\C-b . outline-backward-same-level)
                       (?\C-c . outline-hide-entry) (?\C-d . outline-hide-subtree)
                       (?\C-e . outline-show-entry) (?\C-f . outline-forward-same-level)
                       (?\C-i . outline-show-children) (?\C-k . outline-show-branches)
                       (?\C-l . outline-hide-leaves) (?\C-m . outline-insert-heading)
                       (?\C-n . outline-next-visible-heading) (?\C-o . outline-hide-other)
                       (?\C-p . outline-previous-visible-heading) (?\C-q . outline-hide-sublevels)
                       (?\C-s . outline-show-subtree) (?\C-t . outline-hide-body)
                       (?\C-u . outline-up-heading) (?\C-v . outline-move-subtree-down)
                       (?\C-^ . outline-move-subtree-up) (?\C-< . outline-promote)
                       (?\C-> . outline-demote) (?@ . outline-mark-subtree)))
      (define-key map (vector (car binding)) (cdr binding)))
    map)
  "The outline commands, without their prefix key.")

(defun outline--map-with-prefix (prefix)
  "Return a keymap with the outline commands after the key PREFIX."
  (let ((map (make-sparse-keymap)))
    (define-key map prefix outline-mode-prefix-map)
    map))

(defvar outline-mode-map (nconc (outline--map-with-prefix "\C-c") (list (cons 'backtab #'outline-cycle-buffer)))
  "Keymap for `outline-mode'.")

(defvar outline-minor-mode-map (outline--map-with-prefix outline-minor-mode-prefix)
  "Keymap for `outline-minor-mode'.")

(defun outline--start-folding ()
  "Prepare the current buffer for folds."
  (setq-local line-move-ignore-invisible t)
  (add-to-invisibility-spec '(outline . t))
  (add-hook 'change-major-mode-hook #'outline-show-all nil t))

(define-derived-mode outline-mode text-mode "Outline"
  "Major mode for text under headings whose level is their number of stars."
  (outline--start-folding)
  (setq-local paragraph-start (format "%s\\|\\(?:%s\\)" paragraph-start outline-regexp)
              paragraph-separate (format "%s\\|\\(?:%s\\)" paragraph-separate outline-regexp)
              font-lock-defaults '(outline-font-lock-keywords t)
              imenu-generic-expression `((nil ,(format "^\\(?:%s\\).*$" outline-regexp) 0))))

(defun outline--minor-keywords ()
  "Return the font-lock keywords that `outline-minor-mode-highlight' asks for."
  `((outline--match-heading-line 0 (outline-font-lock-face)
                                 ,(alist-get outline-minor-mode-highlight '((override . t) (append . append))))))

(define-minor-mode outline-minor-mode
  "Fold and move among the headings of any major mode."
  :lighter " Outl"
  (if outline-minor-mode
      (progn (outline--start-folding)
             (when outline-minor-mode-highlight
               (font-lock-add-keywords nil (outline--minor-keywords) t)
               (font-lock-flush)))
    (when outline-minor-mode-highlight (font-lock-remove-keywords nil (outline--minor-keywords)))
    (setq line-move-ignore-invisible nil)
    (remove-from-invisibility-spec '(outline . t))
    (outline-show-all)))

;;;; Finding headings

(defun outline-level ()
  "Return the level of the heading just matched: by `outline-heading-alist', else its length."
  (or (cdr (assoc (match-string 0) outline-heading-alist))
      (- (match-end 0) (match-beginning 0))))

(defun outline-search-text-property (property &optional value bound move backward looking-at)
  "Find a heading by the text PROPERTY, which must be VALUE if that is given.
BOUND, MOVE, BACKWARD and LOOKING-AT are as for `outline-search-function'."
  (let* ((limit (or bound (if backward (point-min) (point-max))))
         (marked (lambda (position)
                   (let ((found (get-text-property position property)))
                     (if value (equal found value) found))))
         (start (point)))
    (cond (looking-at)
          (backward
           (while (and (setq start (and (> start limit)
                                        (previous-single-property-change start property nil limit)))
                       (not (funcall marked start)))))
          (t (while (and (setq start (and (< start limit) start)) (not (funcall marked start)))
               (setq start (next-single-property-change start property nil limit)))))
    (cond ((and start (funcall marked start))
           (let ((end (next-single-property-change start property nil (point-max))))
             (set-match-data (list start end (current-buffer)))
             (unless looking-at (goto-char (if backward start end)))
             t))
          ((and move (not looking-at)) (goto-char limit) nil))))

(defun outline-search-level (&optional bound move backward looking-at)
  "Find a heading by the text property `outline-level'.
BOUND, MOVE, BACKWARD and LOOKING-AT are as for `outline-search-function'."
  (outline-search-text-property 'outline-level nil bound move backward looking-at))

(defun outline--search (&optional backward bound)
  "Search for a heading, BACKWARD or not, and go to its start or else to BOUND."
  (when (if outline-search-function
            (funcall outline-search-function bound 'move backward)
          (re-search-forward (concat "^\\(?:" outline-regexp "\\)") bound 'move (if backward -1 1)))
    (goto-char (match-beginning 0))))

(defun outline-invisible-p (&optional pos)
  "Return non-nil if the character after POS, by default point, is folded."
  (eq (get-char-property (or pos (point)) 'invisible) 'outline))

(defun outline-on-heading-p (&optional invisible-ok)
  "Return t if this line is a heading, and is visible unless INVISIBLE-OK."
  (save-excursion
    (beginning-of-line)
    (and (bolp)
         (or invisible-ok (not (outline-invisible-p)))
         (if outline-search-function
             (funcall outline-search-function nil nil nil t)
           (looking-at outline-regexp)))))

(defun outline-next-heading ()
  "Move to the next heading, folded or not; with none, move to the end and return nil."
  (interactive)
  (when (and (bolp) (not (eobp)))
    (forward-char 1)
    (when outline-search-function (end-of-line)))
  (outline--search))

(defun outline-previous-heading ()
  "Move to the previous heading, folded or not; with none, move to the start and return nil."
  (interactive)
  (outline--search t))

(defun outline--step (backward &optional invisible-ok)
  "Move to the next heading, or the previous if BACKWARD; a visible one unless INVISIBLE-OK."
  (let ((found nil))
    (while (and (setq found (if backward (outline-previous-heading) (outline-next-heading)))
                (not invisible-ok)
                (outline-invisible-p)))
    found))

(defun outline-back-to-heading (&optional invisible-ok)
  "Move to the heading that this line belongs to; a visible one unless INVISIBLE-OK."
  (beginning-of-line)
  (or (outline-on-heading-p invisible-ok)
      (goto-char (or (save-excursion (outline--step t invisible-ok))
                     (signal 'outline-before-first-heading nil)))))

(defun outline--level ()
  "Return the level of the heading that was just matched at point."
  (save-excursion (funcall outline-level)))

(defun outline--current-level (&optional invisible-ok)
  "Move as `outline-back-to-heading' does with INVISIBLE-OK, and return the level."
  (outline-back-to-heading invisible-ok)
  (outline--level))

(defun outline--step-out (level backward &optional invisible-ok)
  "Move to the nearest heading no deeper than LEVEL, and return its level or nil.
BACKWARD and INVISIBLE-OK are as for `outline--step'."
  (let ((found nil))
    (while (and (setq found (and (outline--step backward invisible-ok) (outline--level)))
                (> found level)))
    found))

(defun outline-next-visible-heading (arg)
  "Move to the ARGth next visible heading, or previous one if ARG is negative."
  (interactive "p")
  (goto-char (if (< arg 0) (pos-bol) (pos-eol)))
  (dotimes (_ (abs arg))
    (outline--step (< arg 0))))

(defun outline-previous-visible-heading (arg)
  "Move to the ARGth previous visible heading."
  (interactive "p")
  (outline-next-visible-heading (- arg)))

(defun outline--sibling (backward)
  "Move to the next visible heading of this level, or the previous if BACKWARD.
Return its position, or nil if this level's list ends first."
  (let ((origin (point)) (level (progn (outline-on-heading-p t) (outline--level))))
    (and (or (eql (outline--step-out level backward) level)
             ;; A text may start with headings deeper than its first level.
             (and backward (bobp) (< (point) origin) (outline-on-heading-p) (> (outline--level) level)))
         (point))))

(defun outline-get-next-sibling ()
  "Move to the next heading of this level under the same parent; return its position or nil."
  (outline--sibling nil))

(defun outline-get-last-sibling ()
  "Move to the previous heading of this level under the same parent; return its position or nil."
  (outline--sibling t))

(defun outline--move-among-siblings (count backward)
  "Move over COUNT headings of the current level, BACKWARD or not."
  (outline-back-to-heading)
  (dotimes (_ count)
    (goto-char (or (save-excursion (outline--sibling backward))
                   (error "No %s same-level heading" (if backward "previous" "following"))))))

(defun outline-forward-same-level (arg)
  "Move to the ARGth next heading of this level under the same parent."
  (interactive "p")
  (outline--move-among-siblings arg nil))

(defun outline-backward-same-level (arg)
  "Move to the ARGth previous heading of this level under the same parent."
  (interactive "p")
  (outline--move-among-siblings arg t))

(defun outline-up-heading (arg &optional invisible-ok)
  "Move up ARG levels of headings; to a visible one unless INVISIBLE-OK."
  (interactive "p")
  (let ((level (outline--current-level invisible-ok)))
    (when (<= level 1) (error "Already at top level of the outline"))
    (dotimes (_ arg)
      (when (and level (> level 1))
        (setq level (outline--step-out (1- level) t invisible-ok))))
    (outline-on-heading-p t)))

;;;; The parts of an entry

(defun outline-end-of-heading ()
  "Move to the end of the heading at point."
  (when (re-search-forward outline-heading-end-regexp nil 'move)
    (forward-char -1)))

(defun outline--before-line-break ()
  "Move from the start of a heading to the end of the text before it."
  (forward-char -1)
  (when (and outline-blank-line (bolp) (not (bobp)))
    (forward-char -1)))

(defun outline-next-preface ()
  "Move to the end of the text before the next heading."
  (end-of-line)
  (cond ((and (not (eobp)) (progn (forward-char 1) (outline--search))) (outline--before-line-break))
        ((and (bolp) (not (bobp))) (forward-char -1)))
  nil)

(defun outline-end-of-subtree ()
  "Move to the end of the current heading's subtree."
  (when (outline--step-out (outline--current-level) nil t)
    (outline--before-line-break)))

(defun outline--end-of (motion)
  "Return the position that MOTION reaches from the current heading."
  (save-excursion (outline-back-to-heading t) (funcall motion) (point)))

(defun outline-map-region (fun beg end)
  "Call FUN at the start of each heading from BEG to END, with the heading just matched."
  (save-excursion
    (goto-char beg)
    (let ((end (copy-marker end))
          (found (outline--search nil end)))
      (while (and found (< (point) end))
        (save-excursion (funcall fun))
        (setq found (outline-next-heading)))
      (set-marker end nil)
      nil)))

(defun outline--match-heading-line (limit)
  "Match the next heading's whole line before LIMIT, for font-lock."
  (when (outline--search nil limit)
    (looking-at ".*\n?")
    (goto-char (match-end 0))))

(defun outline-font-lock-face ()
  "Return the face for the heading at which the last match starts."
  (save-excursion
    (goto-char (match-beginning 0))
    (save-match-data
      (aref outline-font-lock-faces (mod (1- (outline--current-level t)) (length outline-font-lock-faces))))))

(provide 'outline)
(provide 'noutline)
