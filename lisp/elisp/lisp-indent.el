;;; lisp-indent.el --- indenting Lisp code  -*- lexical-binding: t -*-

;; An indentation is a column, or a list that starts with one.  A bare column also holds for the
;; following lines of the same list, which saves `lisp-indent-region' most of its work.

(defvar lisp-body-indent 2 "The columns by which the body of a form is indented.")
(defvar lisp-indent-offset nil "If a number, the columns by which every continuation line is indented.")
(defvar lisp-indent-function #'lisp-indent-function
  "The function that indents special forms, given a position and the parser state there.")
(defvar calculate-lisp-indent-last-sexp nil
  "The start of the expression before the line whose indentation is being computed.")

(put 'lisp-body-indent 'safe-local-variable #'integerp)
(put 'lisp-indent-offset 'safe-local-variable (lambda (value) (or (null value) (integerp value))))

(defun lisp-indent--column-at (position)
  "Move to POSITION and return its column."
  (goto-char position)
  (current-column))

(defun lisp-indent--next-start (from limit)
  "Return the start of the first expression from FROM, without its prefix, or LIMIT."
  (parse-partial-sexp from limit nil t)
  (point))

(defun lisp-indent--element-after (start limit)
  "Return the start of the expression after the one at START, or LIMIT."
  (lisp-indent--next-start (min limit (or (scan-sexps start 1) limit)) limit))

(defun lisp-indent--line-of (position)
  "Return the start of the line that holds POSITION."
  (goto-char position)
  (pos-bol))

(defun lisp-indent--under (position)
  "Move to the prefix of the expression at POSITION, and return that column."
  (goto-char position)
  (backward-prefix-chars)
  (current-column))

(defun lisp-indent--under-line-of (last)
  "Move to the first expression on the line of LAST, and return that column."
  (parse-partial-sexp (lisp-indent--line-of last) last 0 t)
  (lisp-indent--under (point)))

(defun lisp-indent--call-column (open last)
  "Move to what a plain call aligns with, and return that column.
The list starts at OPEN, and its last element so far at LAST."
  (let ((head (lisp-indent--next-start (1+ open) last)))
    (cond ((looking-at-p "\\s(") (current-column))
          ((> (lisp-indent--line-of last) head) (lisp-indent--under-line-of last))
          ((or (= head last) (eq (char-syntax (char-after (1+ open))) ?\s)) (lisp-indent--under head))
          (t (lisp-indent--under (lisp-indent--element-after head last))))))

(defun lisp-indent--keyword-column (open last)
  "Return the column of a keyword that starts the line on which the element at LAST belongs.
The list starts at OPEN."
  (goto-char last)
  (backward-prefix-chars)
  (while (and (> (point) (1+ open))
              (save-excursion
                (let ((blanks (skip-chars-backward " \t")))
                  (not (or (bolp) (and (< blanks 0) (eq (char-before) ?\()))))))
    (forward-sexp -1))
  (and (> (point) (1+ open)) (eq (char-after) ?:) (current-column)))

(defun lisp-indent--compute (position state)
  "Return the indentation of the line that starts at POSITION, whose parser state is STATE."
  (let ((open (nth 1 state)) (last (nth 2 state)))
    (cond ((nth 3 state) nil)
          ((or (null open) (<= (car state) 0)) 0)
          ((integerp lisp-indent-offset) (+ (lisp-indent--column-at open) lisp-indent-offset))
          ((null last) (lisp-indent--column-at (1+ open)))
          (t (let ((plain (lisp-indent--call-column open last))
                   (calculate-lisp-indent-last-sexp last))
               (or (and lisp-indent-function (funcall lisp-indent-function position state))
                   (and (progn (goto-char position) (skip-chars-forward " \t") (eq (char-after) ?:))
                        (lisp-indent--keyword-column open last))
                   plain))))))

(defun calculate-lisp-indent (&optional parse-start)
  "Return the indentation for the current line of Lisp, or nil inside a string.
PARSE-START is a top-level position to parse from, or the parser state at the line's start."
  (save-excursion
    (let ((position (pos-bol)))
      (lisp-indent--compute position
                            (cond ((consp parse-start)
                                   (if (or (nth 2 parse-start) (not (nth 1 parse-start)))
                                       parse-start
                                     (syntax-ppss position)))
                                  (parse-start (parse-partial-sexp parse-start position))
                                  (t (syntax-ppss position)))))))

(defun lisp-indent--head (open)
  "Return the interned symbol that the list at OPEN starts with, if any."
  (goto-char (1+ open))
  (and (looking-at-p "\\sw\\|\\s_")
       (intern-soft (buffer-substring-no-properties (point) (scan-sexps (point) 1)))))

(defun lisp-indent--local-function-p (state)
  "Say whether the list around STATE is one of the definitions of a form like `cl-flet'."
  (let ((opens (last (nth 9 state) 3)))
    (and (cddr opens)
         (memq (lisp-indent--head (car opens)) '(cl-flet cl-flet* cl-labels cl-macrolet cl-symbol-macrolet))
         (= (lisp-indent--element-after (point) (car (cddr opens))) (cadr opens)))))

(defun lisp-indent-function (indent-point state)
  "Return the indentation at INDENT-POINT, whose parser state is STATE, if the form is special.
The `lisp-indent-function' property of its operator is `defun', the number of arguments before
the body, or a function to call with the same arguments."
  (let* ((plain (current-column))
         (last calculate-lisp-indent-last-sexp)
         (head (lisp-indent--next-start (1+ (nth 1 state)) last)))
    (if (not (looking-at-p "\\sw\\|\\s_"))
        (if (> (lisp-indent--line-of last) head) (lisp-indent--under-line-of last) (lisp-indent--under head))
      (let* ((operator (intern-soft (buffer-substring-no-properties head (scan-sexps head 1))))
             (spec (and operator (function-get operator 'lisp-indent-function))))
        (cond ((or (eq spec 'defun) (lisp-indent--local-function-p state))
               (lisp-indent-defform state indent-point))
              ((integerp spec) (lisp-indent-specform spec state indent-point plain))
              (spec (goto-char (scan-sexps head 1))
                    (funcall spec indent-point state)))))))

(defun lisp-indent-specform (count state indent-point normal-indent)
  "Return the indentation at INDENT-POINT in a form with COUNT arguments before its body.
STATE is the parser state there, and NORMAL-INDENT what a plain call would get."
  (let* ((open (nth 1 state))
         (body (+ (lisp-indent--column-at open) lisp-body-indent))
         (element (lisp-indent--element-after (1+ open) indent-point))
         (index 0))
    (while (and (< element indent-point) (<= index count))
      (setq index (1+ index)
            element (lisp-indent--element-after element indent-point)))
    (cond ((< index count) (list (if (< index 2) (+ body lisp-body-indent) normal-indent) open))
          ((and (= index count) (or (= count 0) (<= body normal-indent))) body)
          (t normal-indent))))

(defun lisp-indent-defform (state _indent-point)
  "Return the indentation of the second line of the definition around STATE; nil on later lines."
  (let ((open (nth 1 state)))
    (when (<= (lisp-indent--line-of (nth 2 state)) open)
      (+ (lisp-indent--column-at open) lisp-body-indent))))

(defun lisp-indent--apply (indentation)
  "Give the current line INDENTATION, unless it starts with a comment that has a place of its own."
  (forward-line 0)
  (skip-chars-forward " \t")
  (cond ((null indentation))
        ((not (eq (char-syntax (following-char)) ?<))
         (indent-line-to (or (car-safe indentation) indentation)))
        ((looking-at-p "\\s<\\s<\\s<"))
        ((looking-at-p "\\s<\\s<") (indent-line-to (or (car-safe indentation) indentation)))
        (t (comment-indent) (back-to-indentation))))

(defun lisp-indent-line (&optional indent)
  "Indent the current line as Lisp, or to INDENT."
  (interactive)
  (let ((from-end (- (point-max) (point))))
    (lisp-indent--apply (or indent (calculate-lisp-indent)))
    (goto-char (max (point) (- (point-max) from-end)))
    nil))

(defun lisp-indent--line-indenter (depth)
  "Return a function that indents successive lines, at whose starts it is called, from DEPTH on."
  (let ((known (list nil)))
    (lambda ()
      (let* ((position (pos-bol)) (state (syntax-ppss position)))
        (while (< depth (car state)) (push nil known) (setq depth (1+ depth)))
        (while (> depth (car state)) (setq known (or (cdr known) (list nil)) depth (1- depth)))
        (unless (nth 3 state)
          (let ((indentation (or (car known) (lisp-indent--compute position state))))
            (when (integerp indentation) (setcar known indentation))
            (goto-char position)
            (unless (eolp) (lisp-indent--apply indentation))))))))

(defun lisp-indent--lines (start end &optional after-each)
  "Indent the lines from that of START to END, calling AFTER-EACH on every one."
  (save-excursion
    (let ((limit (copy-marker end))
          (indent (lisp-indent--line-indenter (car (syntax-ppss (lisp-indent--line-of start))))))
      (while (< (point) limit)
        (funcall indent)
        (when after-each (funcall after-each))
        (forward-line))
      (set-marker limit nil))))

(defun lisp-indent-region (start end)
  "Indent the lines from START to END as Lisp."
  (let ((reporter (make-progress-reporter "Indenting region..." start end)))
    (lisp-indent--lines start end)
    (progress-reporter-done reporter)))

(defun lisp-indent--align-comment ()
  "Align the comment that follows code on this line, if there is one."
  (let ((start (nth 8 (syntax-ppss (pos-eol)))))
    (when (and start (nth 4 (syntax-ppss))
               (> start (progn (back-to-indentation) (point))))
      (comment-indent))))

(defun indent-sexp (&optional endpos)
  "Indent the later lines of the expression after point, or the lines up to ENDPOS."
  (interactive)
  (let ((end (copy-marker (or endpos
                              (save-excursion
                                (let ((line-end (pos-eol)))
                                  (forward-sexp)
                                  (while (and (< (point) line-end)
                                              (< (lisp-indent--next-start (point) line-end) line-end)
                                              (ignore-error scan-error (forward-sexp) t)))
                                  (point)))))))
    (when (< (pos-eol) end)
      (save-excursion (lisp-indent--align-comment))
      (lisp-indent--lines (pos-bol 2) end #'lisp-indent--align-comment))
    (set-marker end nil)
    nil))

(defun lisp-comment-indent ()
  "Return the column for the comment at point, or nil to indent it as code."
  (let ((column (and (looking-at-p "\\s<\\s<")
                     (save-excursion
                       (skip-chars-backward " \t")
                       (and (eq (char-syntax (preceding-char)) ?\() (current-column))))))
    (if column (cons column column) (comment-indent-default))))

(provide 'lisp-indent)
