;;; css-indent.el --- indenting CSS, SCSS and Less  -*- lexical-binding: t -*-

(require 'css-mode)

(defun css-indent--interpolation-p (open)
  "Return non-nil if the brace at OPEN starts an interpolation."
  (memq (char-before open) '(?# ?@)))

(defun css-indent--item-start (open)
  "Return the start of the selector, declaration or at-rule that reaches point, inside the bracket at OPEN."
  (save-excursion
    (let ((limit (if open (1+ open) (point-min))) (done nil))
      (while (not done)
        (forward-comment (- (point)))
        (let ((start (and (> (point) limit) (memq (char-syntax (char-before)) '(?\) ?\" ?|))
                          (ignore-error scan-error (scan-sexps (point) -1)))))
          (cond ((or (<= (point) limit) (eq (char-before) ?\;)) (setq done t))
                ((and (eq (char-before) ?}) (not (and start (css-indent--interpolation-p start)))) (setq done t))
                (start (goto-char start))
                ((zerop (skip-syntax-backward "w_")) (backward-char))))))
    (language-next-code)))

(defun css-indent--selector-p (start)
  "Return non-nil if the item at START leads to a block."
  (save-excursion
    (goto-char start)
    (while (and (re-search-forward "[{};]" nil 'move)
                (or (not (language-in-code-p (1- (point))))
                    (and (eq (char-before) ?{) (css-indent--interpolation-p (1- (point))) (search-forward "}" nil t)))))
    (eq (char-before) ?{)))

(defun css-indent--opener-column (open)
  "Return the column that the bracket at OPEN stands for: its own, or that of its item if it ends its line."
  (goto-char open)
  (cond ((or (language-starts-line-p) (not (language-ends-line-p (1+ open)))) (current-column))
        ((eq (char-after) ?{) (language-indentation-at (css-indent--item-start (nth 1 (language-state)))))
        (t (current-indentation))))

(defun css-indent--first-column (open)
  "Return the column of the first item inside the bracket at OPEN, or at top level if that is nil."
  (cond ((null open) (prog-first-column))
        ((language-ends-line-p (1+ open)) (+ (css-indent--opener-column open) css-indent-offset))
        (t (indent--column-at (language-next-code (1+ open))))))

(defun css-indent--sibling-column (open)
  "Return the column of the item that ends before point, inside the brace at OPEN, if it starts a line."
  (save-excursion
    (goto-char (language-previous-code))
    (when (and open (> (point) (1+ open)))
      (goto-char (if (eq (char-before) ?}) (nth 1 (language-state (1- (point)))) (1- (point))))
      (let ((start (css-indent--item-start open)))
        (and (language-starts-line-p start) (indent--column-at start))))))

(defun css-indent--value-column (start colon)
  "Return the column for the line at point, in the value that follows COLON in the declaration at START."
  (let ((value (language-next-code (1+ colon))))
    (if (>= value (point)) (+ (indent--column-at start) css-indent-offset) (indent--column-at value))))

(defun css-indent--column ()
  "Return the column for the line at point."
  (let* ((state (language-state))
         (open (nth 1 state)))
    (cond ((nth 8 state) (and (nth 4 state) (css-indent--comment-column (nth 8 state))))
          ((and open (looking-at-p "[])}]")) (css-indent--opener-column open))
          ((and open (not (eq (char-after open) ?{))) (css-indent--first-column open))
          (t (let* ((start (css-indent--item-start open))
                    (colon (and (< start (point)) (not (css-indent--selector-p start))
                                (save-excursion (let ((end (point))) (goto-char start) (search-forward ":" end t))))))
               (cond ((>= start (point)) (or (css-indent--sibling-column open) (css-indent--first-column open)))
                     (colon (css-indent--value-column start (1- colon)))
                     (t (indent--column-at start))))))))

(defun css-indent--comment-column (start)
  "Return the column for the line at point, in the comment that opens at START, or nil if it is the writer's affair."
  (when (eq (char-after) ?*)
    (let ((closes (looking-at-p "\\*/")))
      (forward-line -1)
      (back-to-indentation)
      (cond ((<= (point) start) (1+ (indent--column-at start)))
            ((eq (char-after) ?*) (current-column))
            (closes (1- (indent--column-at start)))))))

;;;###autoload
(defun css-indent-line ()
  "Indent this line of a style sheet."
  (interactive)
  (language-indent-line #'css-indent--column))

(provide 'css-indent)
