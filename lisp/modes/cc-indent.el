;;; cc-indent.el --- indenting C  -*- lexical-binding: t -*-

;; cc-scopes.el tells what is open at a line.  From that and its first token the line gets a role and a column
;; to measure from, and the style gives the role's offset.

(require 'cc-scopes)
(require 'cc-styles)

(defun cc-indent--shift (column role &optional scope)
  "Return COLUMN moved by the offset of ROLE, for a line in SCOPE."
  (let ((offset (cc-styles--offset role)))
    (pcase offset
      ((app (language-offset _ c-basic-offset) (and (pred integerp) columns)) (+ column columns))
      (`[,absolute] absolute)
      ((and (or 'c-lineup-arglist 'c-lineup-arglist-intro-after-paren) (guard scope))
       (save-excursion
         (goto-char (1+ (cc-scope-open scope)))
         (unless (looking-at-p "[ \t]*$") (skip-chars-forward " \t"))
         (current-column)))
      ((and (or 'c-lineup-arglist-close-under-paren 'c-lineup-close-paren) (guard scope))
       (if (and (eq offset 'c-lineup-close-paren) (cc-indent--bare-p scope)) column (indent--column-at (cc-scope-open scope))))
      (_ (language-cannot-indent " with the offset %S for `%s'" offset role)))))

(defun cc-indent--bare-p (scope)
  "Return non-nil if no code follows the bracket of SCOPE on its line."
  (let ((first (cc-scope-first scope)))
    (or (not first) (> first (save-excursion (goto-char (cc-scope-open scope)) (pos-eol))))))

(defun cc-indent--line-column (scope position)
  "Return the column that POSITION in SCOPE counts for: that of its line, and a level for each construct opened there."
  (+ (language-indentation-at position) (* c-basic-offset (cc-scopes--levels scope position))))

(defun cc-indent--base (scope)
  "Return the column from which the contents of SCOPE are measured."
  (pcase (cc-scope-kind scope)
    ((or 'top 'directive) 0)
    ('group (language-indentation-at (cc-scope-anchor scope)))
    (_ (+ (language-indentation-at (cc-scope-anchor scope)) (* c-basic-offset (cc-scope-levels scope))))))

(defun cc-indent--first-column (scope)
  "Return the column for the first statement or element in SCOPE."
  (cc-indent--shift (cc-indent--base scope)
                    (alist-get (cc-scope-kind scope)
                               '((top . topmost-intro) (extern . inextern-lang) (class . inclass) (function . defun-block-intro)
                                 (block . statement-block-intro) (list . brace-list-intro) (directive . cpp-define-intro)))))

(defun cc-indent--next-column (scope)
  "Return the column for a further statement or element in SCOPE."
  (let ((previous (cc-scope-previous scope)))
    (if (and previous (or (memq (cc-scope-kind scope) '(function block list))
                          (and (eq (cc-scope-kind scope) 'directive) (language-starts-line-p previous))))
        (indent--column-at previous)
      (cc-indent--first-column scope))))

(defun cc-indent--start-column (scope)
  "Return the column from which the later lines of the statement in progress in SCOPE are measured."
  (let ((start (cc-scope-start scope)))
    (cond ((language-same-line-p (cc-scope-label scope) start) (cc-indent--line-column scope start))
          ((and (cc-scopes--code-p scope) (not (eq (cc-scope-kind scope) 'directive))) (indent--column-at start))
          (t (language-indentation-at start)))))

;;;; Roles

(defun cc-indent--keyword-group-p (scope regexp)
  "Return non-nil if the parenthesis of SCOPE follows a match of REGEXP."
  (save-excursion (goto-char (cc-scope-open scope)) (looking-back (concat "\\_<\\(?:" regexp "\\)[ \t]*") (pos-bol))))

(defun cc-indent--operand-column (scope)
  "Return the column of the operands of the `asm' statement of SCOPE, if the line at point adds to a list of them."
  (and (equal (cc-scope-last scope) ",")
       (cc-indent--keyword-group-p scope "_*asm_*\\(?:[ \t]+[[:alpha:]_]+\\)?")
       (re-search-backward "^[ \t]*:[ \t]*" (cc-scope-open scope) t)
       (indent--column-at (match-end 0))))

(defun cc-indent--call-column (scope)
  "Return the column from which the first argument in SCOPE is measured, when that starts a line."
  (let ((outer (cc-scope-parent scope)))
    (if (and (eq (cc-scope-kind outer) 'group) (language-same-line-p (cc-scope-open outer) (cc-scope-open scope)))
        (1+ (indent--column-at (cc-scope-open outer)))
      (cc-indent--base scope))))

(defun cc-indent--in-group (scope)
  "Return the column for the line at point, in the parentheses or square brackets of SCOPE."
  (let ((base (cc-indent--base scope)))
    (cond ((looking-at-p "[])]") (cc-indent--shift base 'arglist-close scope))
          ((not (cc-scope-first scope)) (cc-indent--shift (cc-indent--call-column scope) 'arglist-intro scope))
          ((save-excursion (cc-indent--operand-column scope)))
          ((and (cc-scope-start scope) (cc-indent--keyword-group-p scope "for"))
           (cc-indent--shift (indent--column-at (cc-scope-start scope)) 'statement-cont))
          ((cc-indent--bare-p scope) (cc-indent--shift (language-indentation-at (cc-scope-first scope)) 'arglist-cont scope))
          (t (cc-indent--shift base 'arglist-cont-nonempty scope)))))

(defun cc-indent--brace-role (scope)
  "Return the role of a brace that starts a line within the statement in progress in SCOPE."
  (pcase (cc-scopes--brace-kind scope (point))
    ('list 'brace-list-open) ('class 'class-open) ('extern 'extern-lang-open) ('function 'defun-open) (_ 'substatement-open)))

(defun cc-indent--in-declarations (scope)
  "Return the column for the line at point, in a SCOPE that holds declarations."
  (if (not (cc-scope-start scope))
      (cc-indent--first-column scope)
    (cc-indent--shift (cc-indent--start-column scope)
                      (cond ((eq (char-after) ?{) (cc-indent--brace-role scope))
                            ((cc-scopes--has-p scope 'parameters) 'knr-argdecl-intro)
                            ((or (cc-scopes--has-p scope '=) (member (cc-scope-last scope) '("," "}"))) 'statement-cont)
                            ((and (cc-scopes--has-p scope 'group) (not (looking-at-p "/[*/]"))) 'func-decl-cont)
                            (t 'topmost-intro-cont)))))

(defun cc-indent--in-code (scope)
  "Return the column for the line at point, in a SCOPE that holds statements."
  (let ((header (cdar (cc-scope-headers scope)))
        (resumed (and (looking-at "\\(?:else\\|while\\)\\_>") (cc-scopes--resumed scope (match-string 0))))
        (brace (eq (char-after) ?{)))
    (cond ((and (cc-scope-start scope) (not header) (cc-scopes--declarations-p scope))
           (max (cc-indent--first-column scope) (cc-indent--in-declarations scope)))
          ((cc-scope-start scope)
           (cc-indent--shift (cc-indent--start-column scope)
                             (if (and brace (not (cc-scopes--has-p scope '=))) (cc-indent--brace-role scope) 'statement-cont)))
          ((cc-scope-condition scope) (cc-indent--shift (language-indentation-at header) 'statement-cont))
          (resumed (cc-indent--shift (language-indentation-at (cdar resumed))
                                     (if (equal (caar resumed) "if") 'else-clause 'do-while-closure)))
          ((and (not (cc-scopes--declarations-p scope)) (cc-scopes--label-p))
           (cond ((match-beginning 1) (cc-indent--shift (cc-indent--base scope) 'case-label))
                 (header (cc-indent--shift (language-indentation-at header) 'substatement-label))
                 (t (cc-indent--shift (cc-indent--base scope) 'label))))
          (header (cc-indent--shift (cc-indent--line-column scope header) (if brace 'substatement-open 'substatement)))
          ((cc-scope-label scope)
           (cc-indent--shift (language-indentation-at (cc-scope-label scope))
                             (if brace 'statement-case-open 'statement-case-intro)))
          (t (cc-indent--next-column scope)))))

(defun cc-indent--code-column (scopes)
  "Return the column for the line at point, inside SCOPES, if it does not continue a comment or a string."
  (let* ((scope (car scopes)) (kind (cc-scope-kind scope)))
    (cond ((and (eq (char-after) ?#) (not (cc-scopes--directive scopes))) (cc-indent--shift 0 'cpp-macro))
          ((eq kind 'group) (cc-indent--in-group scope))
          ((and (eq (char-after) ?}) (cc-scope-open scope)) (cc-indent--base scope))
          ((eq kind 'list) (cc-indent--next-column scope))
          ((and (eq kind 'directive) (not (save-excursion (goto-char (cc-scope-open scope)) (looking-at-p "#[ \t]*define"))))
           (cc-indent--shift 0 'cpp-macro-cont))
          ((cc-scopes--code-p scope) (cc-indent--in-code scope))
          (t (cc-indent--in-declarations scope)))))

(defun cc-indent--under-comment-p ()
  "Return non-nil if the comment at point stands in the column of one that ends the last line with text."
  (let ((column (current-column)))
    (save-excursion (and (forward-comment -1) (= (current-column) column)))))

(defun cc-indent--column (scopes)
  "Return the column for the line at point, which is inside SCOPES."
  (let ((state (language-state)))
    (cond ((or (nth 3 state) (eq (char-after) ?\f)) nil)
          ((nth 4 state) (language-block-comment-column (nth 8 state)))
          ((and (bolp) (looking-at-p "/[*/]") (not (cc-scopes--directive scopes))
                (not cc-styles--indents-margin-comments)) 0)
          ((and (looking-at-p "/[*/]") (cc-indent--under-comment-p)) nil)
          ;; In the GNU style, only directives and comments may touch the margin inside a function.
          ((and cc-styles--clears-margin (not (looking-at-p "#\\|/[*/]"))
                (seq-find (lambda (scope) (eq (cc-scope-kind scope) 'function))
                          (if (eq (char-after) ?}) (cdr scopes) scopes)))
           (max (if (integerp c-label-minimum-indentation) c-label-minimum-indentation 1)
                (save-excursion (cc-indent--code-column scopes))))
          (t (cc-indent--code-column scopes)))))

;;;; Commands

(defun cc-indent--move-to (column)
  "Indent this line afresh to COLUMN, unless it is there already."
  (back-to-indentation)
  (unless (= (current-column) column)
    (delete-region (pos-bol) (point))
    (indent-to column)))

(defun cc-indent--line ()
  "Indent this line, in a style that has been checked."
  (language-indent-by-reading #'cc-scopes--read #'cc-indent--column #'cc-indent--move-to))

;;;###autoload
(defun c-indent-line (&optional _syntax _quiet _ignore-point-pos)
  "Indent this line of C."
  (cc-styles--check)
  (cc-indent--line))

(defun cc-indent--align-backslashes (start end)
  "Line up the backslashes that end the lines of the macro from START to END."
  (let ((gaps nil) (widest 0))
    (indent--each-line
     start end
     (lambda ()
       (end-of-line)
       (let ((backslash (and (eq (char-before) ?\\) (goto-char (1- (point))))))
         (unless (nth 3 (language-state))
           (skip-chars-backward " \t")
           (setq widest (max widest (current-column)))
           (when backslash (push (cons (point) backslash) gaps))))))
    (let ((column (min c-backslash-max-column (max c-backslash-column (* tab-width (1+ (/ widest tab-width)))))))
      (pcase-dolist (`(,from . ,to) gaps)
        (unless (and (< from to) (= (indent--column-at to) column))
          (delete-region (goto-char from) to)
          (indent-to column 1))))))

;;;###autoload
(defun c-indent-region (start end &optional quiet)
  "Indent the lines of C from START to END, and line up the backslashes of their macros.
QUIET leaves out the messages about the progress."
  (cc-styles--check)
  (let ((end (copy-marker end)))
    (funcall (if quiet #'indent--each-line #'indent--each-line-reporting)
             start end (lambda () (unless (looking-at-p "[ \t]*$") (cc-indent--line))))
    (save-excursion
      (goto-char start)
      (while (and c-auto-align-backslashes (< (point) end) (re-search-forward "^#.*\\\\$" end t))
        (let ((stop (copy-marker (cc-scopes--directive-end (point)))))
          (cc-indent--align-backslashes (pos-bol) stop)
          (goto-char stop))))
    (set-marker end nil)))

(provide 'cc-indent)
