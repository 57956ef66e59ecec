;;; outline-folding.el --- hiding and showing the parts of an outline  -*- lexical-binding: t -*-

;; Folded text lies under overlays whose `invisible' property is `outline'.
;; A fold starts at the end of a heading and stops before the newline that
;; precedes the next visible line.

(defun outline-flag-region (from to flag)
  "Fold the text from FROM to TO if FLAG is non-nil, else unfold it."
  (remove-overlays from to 'invisible 'outline)
  (when flag
    (let ((fold (make-overlay from to nil t)))
      (overlay-put fold 'evaporate t)
      (overlay-put fold 'invisible 'outline)
      (overlay-put fold 'isearch-open-invisible
                   (or outline-isearch-open-invisible-function #'outline-isearch-open-invisible))))
  (run-hooks 'outline-view-change-hook))

(defun outline-isearch-open-invisible (_overlay)
  "Unfold the entry at point."
  (outline-show-entry))

(defmacro outline--changing-view (&rest body)
  "Run BODY, keeping point, and run `outline-view-change-hook' just once."
  `(progn (let ((outline-view-change-hook nil)) (save-excursion ,@body))
          (run-hooks 'outline-view-change-hook)))

(defun outline-show-all ()
  "Unfold everything."
  (interactive)
  (outline-flag-region (point-min) (point-max) nil))

(defun outline-show-heading ()
  "Unfold the heading at point."
  (outline-flag-region (if (bobp) (point) (save-excursion (outline--before-line-break) (point)))
                       (save-excursion (outline-end-of-heading) (point))
                       nil))

(defun outline-hide-entry ()
  "Fold the text directly under the current heading."
  (interactive)
  (save-excursion
    (outline-back-to-heading)
    (outline-end-of-heading)
    (outline-flag-region (point) (progn (outline-next-preface) (point)) t)))

(defun outline-show-entry ()
  "Unfold the current heading and the text directly under it."
  (interactive)
  (save-excursion
    (outline-back-to-heading t)
    (outline-flag-region (max (point-min) (1- (point)))
                         (progn (outline-next-preface)
                                (if (= (1+ (point)) (point-max)) (point-max) (point)))
                         nil)))

(defun outline-hide-region-body (start end)
  "Fold all but the headings from START to END."
  (outline--changing-view
   (save-restriction
     (narrow-to-region start end)
     (outline-map-region (lambda ()
                           (outline-end-of-heading)
                           (outline-flag-region (point) (progn (outline-next-preface) (point)) t))
                         start end))))

(defun outline-hide-body ()
  "Fold the text under every heading."
  (interactive)
  (outline-hide-region-body (point-min) (point-max)))

(defun outline-show-only-headings ()
  "Show every heading, and nothing under any."
  (interactive)
  (outline-show-all)
  (outline-hide-body))

(defun outline-hide-leaves ()
  "Fold the text under the current heading and under its descendants."
  (interactive)
  (save-excursion
    (outline-back-to-heading)
    (outline-hide-region-body (point) (progn (outline-end-of-subtree) (point)))))

(defun outline-flag-subtree (flag)
  "Fold everything under the current heading if FLAG is non-nil, else unfold it."
  (save-excursion
    (outline-back-to-heading)
    (outline-flag-region (outline--end-of #'outline-end-of-heading) (outline--end-of #'outline-end-of-subtree) flag)))

(defun outline-hide-subtree (&optional _event)
  "Fold everything under the current heading."
  (interactive)
  (outline-flag-subtree t))

(defun outline-show-subtree (&optional _event)
  "Unfold everything under the current heading."
  (interactive)
  (outline-flag-subtree nil))

(defun outline--show-headings (deepest from to)
  "Unfold the headings from FROM to TO that are no deeper than DEEPEST."
  (outline-map-region (lambda () (when (<= (outline--level) deepest) (outline-show-heading))) from to))

(defun outline-show-children (&optional level)
  "Unfold the headings up to LEVEL levels under the current one; by default its children."
  (interactive "P")
  (outline--changing-view
   (let ((own (outline--current-level)))
     (outline--show-headings (if level
                                 (+ own (prefix-numeric-value level))
                               (save-excursion (if (outline-next-heading) (max (1+ own) (outline--level)) own)))
                             (point)
                             (outline--end-of #'outline-end-of-subtree)))))

(defun outline-show-branches ()
  "Unfold all the headings under the current one, but not their text."
  (interactive)
  (outline-show-children 1000))

(defun outline-hide-sublevels (levels)
  "Fold all but the headings of the first LEVELS levels, and the text before the first heading."
  (interactive "p")
  (when (< levels 1) (error "Must keep at least one level of headers"))
  (outline--changing-view
   (goto-char (point-min))
   (when (outline--search)
     (let ((start (point))
           (end (if (eq (char-before (point-max)) ?\n) (1- (point-max)) (point-max))))
       (outline-flag-region start end t)
       (outline--show-headings levels start end)
       (outline-flag-region end (point-max) nil)))))

(defun outline-hide-other ()
  "Fold all but the current entry, the headings above it and those of the top level."
  (interactive)
  (outline--changing-view
   (outline-hide-sublevels 1)
   (let ((level (outline--current-level t)))
     (outline-show-entry)
     (while (setq level (outline--step-out (1- level) t t))
       (outline-flag-region (max (point-min) (1- (point))) (pos-bol 2) nil)))))

(defun outline-toggle-children ()
  "Fold the current subtree, or if it is folded show its entry and children."
  (interactive)
  (save-excursion
    (outline-back-to-heading)
    (if (outline-invisible-p (pos-eol))
        (progn (outline-show-children) (outline-show-entry))
      (outline-hide-subtree))))

(defun outline--on-matching-headings (regexp function)
  "Call FUNCTION at each heading whose line matches REGEXP."
  (outline-map-region (lambda () (when (string-match-p regexp (buffer-substring (pos-bol) (pos-eol))) (funcall function)))
                      (point-min) (point-max)))

(defun outline-hide-by-heading-regexp (regexp)
  "Fold the subtree of each heading that matches REGEXP."
  (interactive "sRegexp: ")
  (outline--on-matching-headings regexp #'outline-hide-subtree))

(defun outline-show-by-heading-regexp (regexp)
  "Unfold the subtree of each heading that matches REGEXP."
  (interactive "sRegexp: ")
  (outline--on-matching-headings regexp (lambda () (outline-show-branches) (outline-show-entry))))

(defun outline-has-subheading-p ()
  "Return non-nil if headings lie under the current one."
  (save-excursion
    (let ((level (outline--current-level)))
      (and (outline-next-heading) (> (outline--level) level)))))

(defun outline-cycle (&optional _event)
  "Take the current subtree from unfolded to folded, to showing its children, and round."
  (interactive)
  (save-excursion
    (when (condition-case nil (outline-back-to-heading) (outline-before-first-heading nil))
      (let* ((start (outline--end-of #'outline-end-of-heading))
             (end (outline--end-of #'outline-end-of-subtree))
             (folds (seq-filter (lambda (overlay) (eq (overlay-get overlay 'invisible) 'outline))
                                (overlays-in start end))))
        (cond ((null folds) (outline-hide-subtree) (message "Hide all"))
              ((and (null (cdr folds)) (<= (overlay-start (car folds)) start)
                    (>= (overlay-end (car folds)) (1- end)) (outline-has-subheading-p))
               (outline-show-children)
               (message "Only headings"))
              (t (outline-show-subtree) (message "Show all")))))))

(defvar-local outline--buffer-view nil
  "What `outline-cycle-buffer' last showed: `top', `headings', or nil for everything.")

(defun outline--top-level ()
  "Return the level of the buffer's shallowest heading, or 1 if it has none."
  (let ((levels nil))
    (outline-map-region (lambda () (push (outline--level) levels)) (point-min) (point-max))
    (if levels (apply #'min levels) 1)))

(defun outline-cycle-buffer (&optional level)
  "Take the buffer from its top headings to all headings, to everything, and round.
LEVEL instead shows the headings down to that level."
  (interactive (list (and current-prefix-arg (prefix-numeric-value current-prefix-arg))))
  (setq outline--buffer-view (if level 'headings (cadr (memq outline--buffer-view '(nil top headings)))))
  (cond (level (outline-hide-sublevels level))
        ((eq outline--buffer-view 'top) (outline-hide-sublevels (outline--top-level)) (message "Top level headings"))
        (outline--buffer-view (outline-show-only-headings) (message "All headings"))
        (t (outline-show-all) (message "Show all"))))

(define-obsolete-function-alias 'hide-body #'outline-hide-body "25.1")
(define-obsolete-function-alias 'hide-entry #'outline-hide-entry "25.1")
(define-obsolete-function-alias 'hide-leaves #'outline-hide-leaves "25.1")
(define-obsolete-function-alias 'hide-other #'outline-hide-other "25.1")
(define-obsolete-function-alias 'hide-sublevels #'outline-hide-sublevels "25.1")
(define-obsolete-function-alias 'hide-subtree #'outline-hide-subtree "25.1")
(define-obsolete-function-alias 'show-all #'outline-show-all "25.1")
(define-obsolete-function-alias 'show-branches #'outline-show-branches "25.1")
(define-obsolete-function-alias 'show-children #'outline-show-children "25.1")
(define-obsolete-function-alias 'show-entry #'outline-show-entry "25.1")
(define-obsolete-function-alias 'show-subtree #'outline-show-subtree "25.1")

(provide 'outline-folding)
