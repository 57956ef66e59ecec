;;; margins.el --- the left and right margins of filled text  -*- lexical-binding: t -*-

(defun current-left-margin ()
  "Return the left margin of the current line."
  (let ((position (pos-bol)))
    (when (and (= position (point-max)) (> position (point-min))) (setq position (1- position)))
    (max 0 (+ left-margin (or (get-text-property position 'left-margin) 0)))))

(defun move-to-left-margin (&optional n force)
  "Move to the left margin of the line N - 1 lines down.  With FORCE, indent up to it if need be."
  (interactive (list (prefix-numeric-value current-prefix-arg) t))
  (beginning-of-line n)
  (skip-chars-forward " \t")
  (let ((margin (current-left-margin)))
    (cond ((> (current-column) margin)
           (when (and (> (move-to-column margin force) margin) (not force)) (backward-char)))
          (force (indent-line-to margin)))))

(defun indent-to-left-margin ()
  "Indent the current line to its left margin."
  (save-excursion (indent-line-to (current-left-margin)))
  (when (save-excursion (skip-chars-backward " \t") (bolp))
    (skip-chars-forward " \t")))

(defun delete-to-left-margin (&optional from to)
  "Delete the indentation up to the left margin in the lines between FROM and TO."
  (indent--each-line (indent--next-line-start (or from (point-min))) (or to (point-max))
                     (lambda () (delete-region (point) (progn (move-to-left-margin nil t) (point))))))

(defun margins--change (from to property change)
  "Give each value of the margin PROPERTY from FROM to TO to CHANGE, and store what it returns."
  (while (< from to)
    (let ((next (next-single-property-change from property nil to))
          (width (funcall change (or (get-text-property from property) 0))))
      (if (= width 0)
          (remove-list-of-text-properties from next (list property))
        (put-text-property from next property width))
      (setq from next))))

(defun margins--change-left (from to change)
  "Apply CHANGE to the left margin of the text from FROM to TO, and shift its lines to match."
  (save-excursion
    (goto-char from)
    (skip-chars-backward " \t")
    (when (bolp) (setq from (point)))
    (setq to (copy-marker to))
    (indent--each-line (indent--next-line-start from) to
                       (lambda ()
                         (let ((old (or (get-text-property (point) 'left-margin) 0)))
                           (indent--replace-indentation (+ (current-indentation) (- (funcall change old) old))))))
    (margins--change from (marker-position to) 'left-margin change)
    (when auto-fill-function (fill-region from to nil t t))
    (set-marker to nil)))

(defun set-left-margin (from to width)
  "Give the text from FROM to TO a left margin of WIDTH."
  (interactive "r\nNSet left margin to column: ")
  (margins--change-left from to (lambda (_) width)))

(defun set-right-margin (from to width)
  "Give the text from FROM to TO a right margin of WIDTH."
  (interactive "r\nNSet right margin to width: ")
  (margins--change from to 'right-margin (lambda (_) width))
  (when auto-fill-function (save-excursion (fill-region from to nil t t))))

(defun margins--step (inc)
  "Return the columns that the prefix argument INC stands for."
  (if inc (prefix-numeric-value inc) standard-indent))

(defun increase-left-margin (from to inc)
  "Widen the left margin from FROM to TO by INC, or by `standard-indent'."
  (interactive "*r\nP")
  (margins--change-left from to (lambda (old) (max (- left-margin) (+ old (margins--step inc))))))

(defun decrease-left-margin (from to inc)
  "Narrow the left margin from FROM to TO by INC, or by `standard-indent'."
  (interactive "*r\nP")
  (increase-left-margin from to (- (margins--step inc))))

(defun increase-right-margin (from to inc)
  "Widen the right margin from FROM to TO by INC, or by `standard-indent'."
  (interactive "r\nP")
  (margins--change from to 'right-margin (lambda (old) (+ old (margins--step inc)))))

(defun decrease-right-margin (from to inc)
  "Narrow the right margin from FROM to TO by INC, or by `standard-indent'."
  (interactive "*r\nP")
  (increase-right-margin from to (- (margins--step inc))))

(defun beginning-of-line-text (&optional n)
  "Move past the indentation and the fill prefix of the line N - 1 lines down."
  (interactive "^p")
  (beginning-of-line n)
  (skip-chars-forward " \t")
  (when (if (and fill-prefix (not (equal fill-prefix "")))
            (looking-at (regexp-quote fill-prefix))
          (and adaptive-fill-mode adaptive-fill-regexp (looking-at adaptive-fill-regexp)))
    (goto-char (match-end 0)))
  (when (memq (current-justification) '(center right)) (skip-chars-forward " \t")))

(provide 'margins)
