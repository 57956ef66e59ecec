;;; cl-indent.el --- indenting Common Lisp  -*- lexical-binding: t -*-

;; An operator's `common-lisp-indent-function' property is its layout.  That is a list with an entry for each
;; argument: an offset, nil for the plain column, `&lambda' for a lambda list, a function, or (&whole OFFSET
;; . LAYOUT) for an argument with a layout of its own.  The entry after `&rest' repeats, and `&body' is
;; `&rest 2'.  A number N stands for N arguments at 4 and a body.  A path lists the index of the line's place
;; in the operator's form, then in that argument, and so on.

(defvar lisp-indent-maximum-backtracking 3 "How many lists out from a line an operator may be, to affect it.")
(defvar lisp-indent-defun-method '(4 &lambda &body) "The layout of definitions.")
(defvar lisp-tag-indentation 1 "The offset of a tag in a `tagbody'.")
(defvar lisp-tag-body-indentation 3 "The offset of a statement in a `tagbody'.")
(defvar lisp-backquote-indentation t "Non-nil indents a backquoted list as code, and nil as data.")
(defvar lisp-simple-loop-indentation 1 "The offset of the forms of a `loop' without keywords.")
(defvar lisp-loop-keyword-indentation 6 "The offset of a line of a `loop' that starts with a keyword.")
(defvar lisp-loop-forms-indentation 6 "The offset of the other lines of a `loop' with keywords.")
(defvar lisp-lambda-list-keyword-alignment nil "Non-nil lines up the keywords, such as &key, of a lambda list.")
(defvar lisp-lambda-list-keyword-parameter-alignment nil "Non-nil lines up the parameters that follow such a keyword.")
(defvar lisp-lambda-list-keyword-parameter-indentation 2 "The offset of those parameters from their keyword otherwise.")

(pcase-dolist (`(,layout . ,operators)
               '((0 progn return)
                 (1 block catch eval-when locally multiple-value-prog1 prog1 throw unless when)
                 (2 prog2)
                 ((2) with-standard-io-syntax)
                 ((4 2) defpackage multiple-value-setf multiple-value-setq pprint-logical-block with-output-to-string)
                 ((4 2 2) defconstant defparameter defvar)
                 ((4 2 2 2) defconst defcustom)
                 ((4 &body) multiple-value-call)
                 ((4 4 &body) progv)
                 ((5 &body) unwind-protect)
                 ((nil &body) return-from)
                 ((&rest nil) if)
                 ((&lambda &body) :method with-compilation-unit)
                 ((4 &lambda &body) defgeneric define-modify-macro define-setf-expander define-setf-method defmacro
                  defsubst deftype defun)
                 ((4 &lambda 4 &body) defsetf)
                 ((&rest (&whole 2 &rest 1)) cond)
                 ((4 &rest (&whole 2 &rest 1)) case ccase ctypecase ecase etypecase typecase)
                 ((4 &rest (&whole 2 &lambda &body)) handler-case restart-case)
                 ((6 4 (&whole 2 &rest 1) (&whole 2 &rest 1)) defclass define-condition)
                 (((&whole 4 &rest (&whole 2 &rest 1)) &rest (&whole 2 &rest 1)) defstruct)
                 (((&whole 4 2 1) &body) dolist dotimes)
                 (((&whole 4 1 &rest 1) &body) print-unreadable-object)
                 (((&whole 4 &rest (&whole 1 1 2)) &body) compiler-let handler-bind let let* restart-bind symbol-macrolet)
                 (((&whole 4 &rest (&whole 1 &lambda &body)) &body) flet generic-flet generic-labels labels macrolet)
                 (((&whole 6 &rest 1) 4 &body) destructuring-bind multiple-value-bind with-accessors
                  with-condition-restarts with-slots)
                 ((&lambda &rest cl-indent--lambda-body) lambda)
                 ((&lambda &rest lisp-indent-tagbody) prog prog*)
                 (lisp-indent-tagbody tagbody)
                 (lisp-indent-do do do*)
                 (lisp-indent-defmethod defmethod)))
  (dolist (operator operators) (put operator 'common-lisp-indent-function layout)))

;;;; Reading the surroundings

(defun cl-indent--name-at (position)
  "Return the name of the symbol at POSITION, in lower case, or nil."
  (save-excursion
    (goto-char position)
    (skip-chars-forward "'`,@# \t\n")
    (and (looking-at "\\(?:\\sw\\|\\s_\\)+") (downcase (match-string-no-properties 0)))))

(defun cl-indent--index (open position)
  "Return how many elements of the list at OPEN come before the one at POSITION."
  (let ((index 0) (end (1+ open)))
    (while (and (setq end (ignore-error scan-error (scan-sexps end 1))) (<= end position))
      (setq index (1+ index)))
    index))

(defun cl-indent--layout (name)
  "Return the layout of the operator called NAME, with or without its package; Emacs Lisp's is the last resort."
  (let* ((bare (intern-soft (if (string-match ":\\([^:]+\\)\\'" name) (match-string 1 name) name)))
         (layout (or (get (intern-soft name) 'common-lisp-indent-function)
                     (get bare 'common-lisp-indent-function)
                     (let ((own (get bare 'lisp-indent-function))) (and (or (integerp own) (eq own 'defun)) own)))))
    (cond ((eq layout 'defun) lisp-indent-defun-method)
          ((and layout (symbolp layout) (not (fboundp layout))) (get layout 'common-lisp-indent-function))
          (t layout))))

(defun cl-indent--data-p (open)
  "Say whether the list at OPEN is a vector, or is quoted."
  (let ((prefix (char-before open)))
    (or (eq prefix ?#)
        (and (eq prefix ?') (not (eq (char-before (1- open)) ?#)))
        (and (eq prefix ?`) (not lisp-backquote-indentation)))))

;;;; Layouts

(defun cl-indent--lambda-list (line open)
  "Return the column for the LINE that starts there, in the lambda list at OPEN."
  (save-excursion
    (let* ((keyword "&\\(?:optional\\|rest\\|key\\|allow-other-keys\\|aux\\|whole\\|body\\|environment\\)\\(?:[ \t]\\|$\\)")
           (at-keyword (progn (goto-char line) (skip-chars-forward " \t") (looking-at-p keyword))))
      (cond ((if at-keyword
                 (not (and lisp-lambda-list-keyword-alignment (goto-char open) (re-search-forward keyword line t)))
               (not (re-search-backward keyword open t)))
             (1+ (indent--column-at open)))
            (at-keyword (indent--column-at (match-beginning 0)))
            ((and lisp-lambda-list-keyword-parameter-alignment
                  (save-excursion (goto-char (match-end 0)) (skip-chars-forward " \t") (and (not (eolp)) (current-column)))))
            (t (+ (current-column) lisp-lambda-list-keyword-parameter-indentation))))))

(defun cl-indent--entry (layout index)
  "Return the entry of LAYOUT for the argument INDEX, from 1, as (ENTRY . FIRST).
FIRST is nil for the later arguments that a `&rest' covers."
  (while (and (> index 1) layout (not (memq (car layout) '(&rest &body))))
    (setq layout (cdr layout) index (1- index)))
  (pcase (car layout)
    ('&body (cons lisp-body-indent (= index 1)))
    ('&rest (cons (cadr layout) (= index 1)))
    (entry (cons entry t))))

(defun cl-indent--follow (layout path state line column plain)
  "Return the indentation that LAYOUT gives the LINE at PATH, whose parser STATE has a list at COLUMN.
PLAIN is the column for a function call."
  (pcase-let ((`(,entry . ,first) (cl-indent--entry layout (car path))) (deeper (cdr path)))
    (cond ((eq entry '&lambda)
           (cond ((not deeper) (+ column 4)) ((cdr deeper) plain) (t (cl-indent--lambda-list line (nth 1 state)))))
          ((null entry) plain)
          ((symbolp entry) (funcall entry path state line column plain))
          ((integerp entry) (if (and first (not deeper)) (+ column entry) plain))
          (deeper (cl-indent--follow (cddr entry) deeper state line column plain))
          ((and first (cadr entry)) (+ column (cadr entry)))
          (t plain))))

(defun lisp-indent-tagbody (path _state indent-point sexp-column normal-indent)
  "Return the column at INDENT-POINT, at PATH in a `tagbody' in SEXP-COLUMN; deeper lines get NORMAL-INDENT."
  (cond ((cdr path) normal-indent)
        ((save-excursion (goto-char indent-point) (looking-at-p "[ \t]*\\(?:\\sw\\|\\s_\\)"))
         (+ sexp-column lisp-tag-indentation))
        (t (+ sexp-column lisp-tag-body-indentation))))

(defun lisp-indent-do (path &rest place)
  "Return the column at PATH in a `do'.  PLACE holds the other arguments of `lisp-indent-tagbody'."
  (if (> (car path) 2)
      (let ((lisp-tag-body-indentation lisp-body-indent)) (apply #'lisp-indent-tagbody path place))
    (apply #'cl-indent--follow '((&whole nil &rest 1) (&whole nil &rest 1)) path place)))

(defun lisp-indent-defmethod (path state &rest place)
  "Return the column at PATH in a `defmethod' with the parser STATE.  PLACE is as in `lisp-indent-do'."
  (let ((qualifiers (save-excursion
                      (goto-char (1+ (car (last (nth 9 state) (length path)))))
                      (forward-sexp 2)
                      (let ((count 0))
                        (while (progn (forward-comment (buffer-size)) (looking-at-p "\\sw\\|\\s_"))
                          (forward-sexp)
                          (setq count (1+ count)))
                        count))))
    (apply #'cl-indent--follow (append (make-list (1+ qualifiers) 4) '(&lambda &body)) path state place)))

(defun cl-indent--lambda-body (path state _line column plain)
  "Return the column at PATH in the body of a `lambda' with the parser STATE, in COLUMN; PLAIN is the usual one."
  (let ((outer (car (last (nth 9 state) 2))))
    (cond ((or (cdr path) (> (car path) 3)) plain)
          ((equal (cl-indent--name-at (1+ outer)) "function") (+ (indent--column-at outer) lisp-body-indent))
          (t (+ column lisp-body-indent)))))

(defun cl-indent--loop (line open)
  "Return the column for the LINE that starts there, in the `loop' at OPEN."
  (save-excursion
    (+ (indent--column-at open)
       (cond ((progn (goto-char (1+ open)) (forward-sexp) (forward-comment (buffer-size)) (not (looking-at-p "\\sw\\|:")))
              lisp-simple-loop-indentation)
             ((progn (goto-char line) (looking-at-p "[ \t]*\\(?::?\\sw\\|;\\)")) lisp-loop-keyword-indentation)
             (t lisp-loop-forms-indentation)))))

(defun cl-indent--by-operator (name path state line plain)
  "Return the indentation that the operator called NAME gives LINE, at PATH with STATE, or nil if it has no say.
PLAIN is the column for a function call."
  (let ((layout (or (cl-indent--layout name)
                    (and (not (cdr path)) (string-match-p "\\`\\(?:.+:\\)?\\(?:with\\|without\\|do\\)-" name)
                         '(&lambda &body))))
        (column (indent--column-at (nth 1 state))))
    (cond ((null layout) nil)
          ((integerp layout)
           (cond ((cdr path) plain)
                 ((<= (car path) layout) (+ column 4))
                 ((= (car path) (1+ layout)) (+ column lisp-body-indent))
                 (t plain)))
          ((symbolp layout) (funcall layout path state line column plain))
          (t (cl-indent--follow layout path state line column plain)))))

(defun cl-indent--search-outward (line state plain)
  "Return the indentation that the nearest operator with a say gives LINE, whose parser state is STATE.
PLAIN is the column for a function call."
  (let ((opens (take lisp-indent-maximum-backtracking (reverse (nth 9 state))))
        (position line)
        path found)
    (while (and opens (not found))
      (let* ((open (pop opens)) (name (cl-indent--name-at (1+ open))))
        (push (cl-indent--index open position) path)
        (setq position open
              found (cond ((cl-indent--data-p open) (1+ (indent--column-at (nth 1 state))))
                          ((and name (cl-indent--by-operator name path state line plain)))
                          ;; What a comma evaluates is code, whatever the template around it is.
                          ((memq (char-before open) '(?, ?@)) (and (cdr path) plain))))))
    found))

(defun common-lisp-indent-function (indent-point state)
  "Return the indentation of Common Lisp at INDENT-POINT, whose parser state is STATE.
This is a value for the variable `lisp-indent-function'."
  (let* ((plain (current-column))
         (open (nth 1 state))
         (name (or (cl-indent--name-at (1+ open)) ""))
         (column (cond ((string-match-p "\\`\\(?:cl[-:]\\)?loop\\'" name) (cl-indent--loop indent-point open))
                       ((and (string-match-p "\\`\\(?:.+:\\)?def" name) (not (cl-indent--layout name))
                             (memq (cl-indent--search-outward indent-point state plain) (list nil plain)))
                        (cl-indent--follow lisp-indent-defun-method (list (cl-indent--index open indent-point))
                                           state indent-point (indent--column-at open) plain))
                       (t (cl-indent--search-outward indent-point state plain)))))
    (if (integerp column) (list column open) column)))

(provide 'cl-indent)
