;;; pp.el --- printing Lisp objects over several lines  -*- lexical-binding: t -*-

(defvar pp-escape-newlines t "The value of `print-escape-newlines' while pretty-printing.")
(defvar pp-max-width t "The width for `pp-emacs-lisp-code': a number, t for the window's, or nil for none.")
(defvar pp-use-max-width nil "Non-nil makes `pp-29' lay out as `pp-emacs-lisp-code' does.")
(defvar pp-default-function #'pp-fill
  "The layout function, called with an object to insert or with the bounds of a text.")

(defun pp--insert-flat (object)
  "Insert OBJECT on one line."
  (let ((print-escape-newlines pp-escape-newlines) (print-quoted t))
    (prin1 object (current-buffer))))

(defun pp--break-line ()
  "Replace the spaces around point by a line break and indentation."
  (delete-horizontal-space)
  (insert "\n")
  (lisp-indent-line))

(defun pp--lay-out (layout object-or-beg end)
  "Call LAYOUT at the start of the text from OBJECT-OR-BEG to END, with a marker at its end.
Without END, that text is the object OBJECT-OR-BEG, inserted first."
  (let ((start (if end object-or-beg (point))))
    (unless end (pp--insert-flat object-or-beg))
    (let ((limit (copy-marker (or end (point)) t)))
      (goto-char start)
      (funcall layout limit)
      (goto-char limit)
      (set-marker limit nil))))

;;; Filling

(defconst pp--opener "\\(?:['`,@]\\|#[0-9]+=\\|#'\\)*\\(?:#[s^]*\\)?[([]"
  "Matches the start of an expression that has elements, with its prefixes.")

(defun pp--forward-element ()
  "Move past the next expression, whose prefix may be a word, as in a record or a bool-vector."
  (forward-comment (buffer-size))
  (when (or (looking-at pp--opener) (looking-at "['`,@]*#&[0-9]+\""))
    (goto-char (1- (match-end 0))))
  (if (looking-at "['`,@]*##") (goto-char (match-end 0)) (forward-sexp)))

(defun pp--fits-p (start end)
  "Return non-nil if the text from START to END is on one line, within `fill-column'."
  (and (<= (- end start) fill-column)
       (save-excursion (goto-char end) (and (<= (pos-bol) start) (<= (current-column) fill-column)))))

(defun pp--start-own-line ()
  "Move the expression after point to a new line, unless it is the first in its line or list."
  (let ((remaining (- (point-max) (point))))
    (skip-chars-backward " \t")
    (when (looking-back "[ \t]\\." (- (point) 2))
      (backward-char 2))
    (cond ((bolp))
          ((not (looking-back "\\(?:\\`\\|[^\\]\\)[([]" (max (point-min) (- (point) 2)))) (pp--break-line))
          ;; Emacs parts a backquote from a list whose first element is too long.
          ((progn (skip-chars-backward "([',#") (eq (char-before) ?`)) (pp--break-line)))
    (goto-char (- (point-max) remaining))))

(defun pp--break-after-header ()
  "End the line after the special arguments of the form whose name is after point."
  (let ((count (and (looking-at "\\(?:\\sw\\|\\s_\\)+") (get (intern-soft (match-string 0)) 'lisp-indent-function))))
    (when (eq count 'defun) (setq count 2))
    (when (natnump count)
      (save-excursion
        (when (and (ignore-error scan-error (dotimes (_ (1+ count) t) (pp--forward-element)))
                   (not (looking-at-p "[ \t]*\\(?:$\\|)\\)")))
          (insert "\n")
          (delete-horizontal-space))))))

(defun pp--fill-elements (limit)
  "Fill the expressions from point to LIMIT, or to the end of the list around point."
  (let (after-long)
    (while (progn (forward-comment (buffer-size)) (and (< (point) limit) (not (looking-at-p "\\s)"))))
      (when (looking-at "\\. +") (goto-char (match-end 0)))
      (when (and (bolp) (not (bobp))) (lisp-indent-line))
      (let* ((start (point))
             (length (- (progn (pp--forward-element) (point)) start))
             (fits (lambda () (pp--fits-p (point) (+ (point) length)))))
        (goto-char start)
        (when after-long (pp--start-own-line))
        (unless (funcall fits)
          ;; Emacs leaves the mark of a splice behind.
          (when (looking-at-p ",@[([]")
            (forward-char 2)
            (cl-decf length 2))
          (pp--start-own-line))
        (let ((line (pos-bol)))
          (if (or (funcall fits) (not (looking-at pp--opener)))
              (forward-char length)
            (goto-char (match-end 0))
            (when (eq (char-after (match-beginning 0)) ?\() (pp--break-after-header))
            (pp--fill-elements limit)
            (forward-char))
          (setq after-long (> (pos-bol) line)))))))

(defun pp-fill (object-or-beg &optional end)
  "Insert the object OBJECT-OR-BEG, or lay out the text from there to END, filling each line."
  (interactive "r")
  (pp--lay-out #'pp--fill-elements object-or-beg end))

;;; A line for each list

(defun pp--split-lists (limit)
  "Start a line at each list and after each list, from point to LIMIT."
  (let ((start (point)))
    (while (re-search-forward "\\([ \t]+\\)['`#^]*\\s(\\|\\s)+\\([ \t]*\\)" limit t)
      (let ((gap (if (match-end 1) 1 2)))
        (unless (or (save-match-data (save-excursion (nth 8 (syntax-ppss (match-beginning 0)))))
                    (eq (char-before (match-beginning 0)) ?\\)
                    (memq (if (= gap 1) (char-before (match-beginning 0)) (char-after)) '(?\n)))
          (replace-match "\n" t t nil gap))))
    (goto-char start)
    (indent-sexp limit)))

(defun pp-28 (beg &optional end)
  "Insert the object BEG, or lay out the text from there to END, with a line for each list."
  (interactive "r")
  (pp--lay-out #'pp--split-lists beg end))

(defun pp-29 (beg-or-sexp &optional end)
  "Like `pp-28' with BEG-OR-SEXP and END, but obey `pp-use-max-width' for an object."
  (if (and pp-use-max-width (not end)) (pp-emacs-lisp-code beg-or-sexp) (pp-28 beg-or-sexp end)))

;;; Code

(defun pp--passes-p (start width)
  "Return non-nil if a line from START to point passes the column WIDTH."
  (save-excursion
    (while (and (<= (current-column) width) (> (pos-bol) start))
      (goto-char (1- (pos-bol))))
    (> (current-column) width)))

(defun pp--insert-argument (form width)
  "Insert FORM after a space, or on a new line if it would pass the column WIDTH."
  (let ((start (point)))
    (insert " ")
    (pp--insert-code form width)
    (when (and width (pp--passes-p start width))
      (delete-region start (point))
      (pp--insert-on-new-line form width))))

(defun pp--insert-on-new-line (form width)
  "Insert FORM on a line of its own, within the column WIDTH."
  (pp--break-line)
  (pp--insert-code form width))

(defun pp--header-length (operator)
  "Return how many arguments of OPERATOR come before its body, or nil if it has no body."
  (let ((indent (get operator 'lisp-indent-function)) (doc (get operator 'doc-string-elt)))
    (cond ((null indent) nil)
          ((integerp doc) (1- doc))
          ((eq indent 'defun) 2)
          ((natnump indent) indent))))

(defun pp--insert-definition (operator arguments header width)
  "Insert the first HEADER of the ARGUMENTS of OPERATOR on this line and the others below, within the column WIDTH."
  (dolist (argument (take header arguments))
    (insert " ")
    (cond ((null argument) (insert "()"))
          ((and (eq operator 'let) (proper-list-p argument)) (pp--insert-sequence argument width #'pp--insert-on-new-line))
          (t (pp--insert-code argument width))))
  (setq arguments (nthcdr header arguments))
  (while arguments
    (let ((form (pop arguments)))
      (pp--insert-on-new-line form width)
      (when (and (keywordp form) arguments)
        (insert " ")
        (pp--insert-code (pop arguments) width)))))

(defun pp--insert-call (form width)
  "Insert the call FORM within the column WIDTH, with its body on separate lines."
  (let ((header (pp--header-length (car form))) (line (pos-bol)))
    (insert "(")
    (pp--insert-flat (car form))
    (if header
        (pp--insert-definition (car form) (cdr form) header width)
      (dolist (argument (cdr form))
        (funcall (if (> (pos-bol) line) #'pp--insert-on-new-line #'pp--insert-argument) argument width)))
    (insert ")")))

(defun pp--insert-sequence (items width &optional insert-next)
  "Insert the list or vector ITEMS within the column WIDTH, all but the first by INSERT-NEXT."
  (insert (if (vectorp items) "[" "("))
  (seq-do-indexed (lambda (item index)
                    (funcall (if (zerop index) #'pp--insert-code (or insert-next #'pp--insert-argument)) item width))
                  items)
  (insert (if (vectorp items) "]" ")")))

(defun pp--insert-code (form width)
  "Insert FORM as code, within the column WIDTH."
  (pcase form
    (`(,(and (or 'quote 'function '\` '\, '\,@) mark) ,quoted)
     (insert (pcase mark ('quote "'") ('function "#'") (_ (symbol-name mark))))
     (pp--insert-code quoted width))
    ((and (pred integerp) (guard (<= ?0 form ?z))) (insert (prin1-char form)))
    ((pred vectorp) (pp--insert-sequence form width))
    ((or (pred atom) (pred (not proper-list-p))) (pp--insert-flat form))
    (`(,(pred symbolp) . ,_) (pp--insert-call form width))
    (_ (pp--insert-sequence form width))))

(defun pp-emacs-lisp-code (sexp &optional end)
  "Insert SEXP laid out as source code; with END, lay out the text from SEXP to there."
  (when end
    (goto-char sexp)
    (setq sexp (read (delete-and-extract-region sexp end))))
  (let ((width (if (eq pp-max-width t) (window-body-width) pp-max-width))
        (pp-escape-newlines print-escape-newlines))
    (insert (pp-to-string sexp (lambda (form) (pp--insert-code form width))))))

;;; Entry points

(defun pp-to-string (object &optional pp-function)
  "Return the text of OBJECT with a final newline, laid out by PP-FUNCTION or `pp-default-function'."
  (with-temp-buffer
    (lisp-mode-variables nil)
    (set-syntax-table emacs-lisp-mode-syntax-table)
    (funcall (or pp-function pp-default-function) object)
    (unless (or (bolp) (and (atom object) (eq (or pp-function pp-default-function) 'pp-28)))
      (insert "\n"))
    (buffer-string)))

(defun pp (object &optional stream)
  "Print OBJECT to STREAM, laid out by `pp-default-function'.
In a current buffer of Emacs Lisp, the layout takes the surrounding code into account."
  (if (not (and (eq (or stream standard-output) (current-buffer)) (eq (syntax-table) emacs-lisp-mode-syntax-table)))
      (princ (pp-to-string object) stream)
    (funcall pp-default-function object)
    (unless (bolp) (insert "\n"))))

(defun pp-buffer ()
  "Lay out the Lisp text of the current buffer."
  (interactive)
  (funcall pp-default-function (point-min) (point-max))
  (unless (bolp) (insert "\n"))
  (goto-char (point-min)))

(defun pp-display-expression (expression out-buffer-name &optional lisp)
  "Show EXPRESSION in the buffer OUT-BUFFER-NAME, laid out as code if LISP."
  (with-output-to-temp-buffer out-buffer-name
    (princ (pp-to-string expression (and lisp #'pp-emacs-lisp-code)))))

(defun pp-eval-expression (expression)
  "Show the value of EXPRESSION in a buffer."
  (interactive "xEval: ")
  (pp-display-expression (eval expression lexical-binding) "*Pp Eval Output*"))

(defun pp-macroexpand-expression (expression)
  "Show in a buffer what one step of expansion makes of EXPRESSION."
  (interactive "xMacroexpand: ")
  (pp-display-expression (macroexpand-1 expression) "*Pp Macroexpand Output*"))

(defun pp-last-sexp ()
  "Return the form before point."
  (elisp--preceding-sexp))

(defun pp-eval-last-sexp (arg)
  "Show the value of the form before point in a buffer, or with ARG insert it."
  (interactive "P")
  (if arg (insert (pp-to-string (eval (pp-last-sexp) lexical-binding))) (pp-eval-expression (pp-last-sexp))))

(defun pp-macroexpand-last-sexp (arg)
  "Show one step of expansion of the form before point in a buffer, or with ARG insert it."
  (interactive "P")
  (if arg (insert (pp-to-string (macroexpand-1 (pp-last-sexp)))) (pp-macroexpand-expression (pp-last-sexp))))

(provide 'pp)
