;;; rx.el --- regexps written as Lisp forms  -*- lexical-binding: t -*-

;; A form is translated to a fragment, (SHAPE . PARTS).  PARTS are strings,
;; and expressions that give strings at run time.  SHAPE says where the
;; fragment can stand without a group around it:
;;
;;   atom   anywhere, even before a postfix operator
;;   chain  anywhere in a sequence
;;   head   at the start of a sequence, since it begins with ^
;;   tail   at the end of a sequence, since it ends with $
;;   loose  only on its own

(defvar rx-constituents nil
  "Alist of extra rx names in the old style; `rx-define' is the better way.
An element is (NAME . REGEXP), (NAME . OTHER-NAME), or
\(NAME FUNCTION MIN-ARGS MAX-ARGS), where FUNCTION turns a form into a regexp.")

(defvar rx--scope nil
  "Alist of the local definitions in force, each (NAME [PARAMETERS] FORM).")

(defvar rx--lazy nil
  "Non-nil inside `minimal-match'.")

(defvar rx--expanding-macro nil
  "Non-nil when a fragment may hold expressions for run time.")

(defconst rx--anchors
  '(((line-start bol) head "^")
    ((line-end eol) tail "$")
    ((string-start bos bot buffer-start) atom "\\`")
    ((string-end eos eot buffer-end) atom "\\'")
    ((point) atom "\\=")
    ((word-start bow) atom "\\<")
    ((word-end eow) atom "\\>")
    ((word-boundary) atom "\\b")
    ((not-word-boundary) atom "\\B")
    ((symbol-start) atom "\\_<")
    ((symbol-end) atom "\\_>")
    ((not-wordchar) atom "[^[:word:]]"))
  "The symbols that stand for a fixed fragment, as (NAMES . FRAGMENT).")

(defconst rx--named-sets
  '(((nonl not-newline any) ((0 . 9) (11 . #x3fffff)))
    ((anychar anything) ((0 . #x3fffff)))
    ((unmatchable) nil))
  "The symbols that stand for a set of characters, as (NAMES . SET).")

(defconst rx--operators
  '(((seq : and sequence) . rx--sequence-form)
    ((or |) . rx--choice-form)
    ((any in char not-char intersection) . rx--set-form)
    ((not) . rx--not-form)
    ((zero-or-more 0+ * *? one-or-more 1+ + +? zero-or-one opt optional \? ?\s \?? ??)
     . rx--postfix-form)
    ((= >= ** repeat) . rx--interval-form)
    ((minimal-match maximal-match) . rx--greediness-form)
    ((group submatch group-n submatch-n) . rx--group-form)
    ((backref) . rx--backref-form)
    ((syntax not-syntax category) . rx--class-form)
    ((literal regexp regex) . rx--text-form)
    ((rx--opaque) . rx--opaque-form)
    ((eval)))
  "The built-in forms, as (NAMES . TRANSLATOR).
TRANSLATOR is called with the name and the list of arguments.")

(defconst rx--syntax-designators
  '((whitespace . ?-) (word . ?w) (symbol . ?_) (punctuation . ?.)
    (open-parenthesis . ?\() (close-parenthesis . ?\)) (string-quote . ?\")
    (string-delimiter . ?|) (escape . ?\\) (character-quote . ?/)
    (expression-prefix . ?\') (paired-delimiter . ?$) (comment-start . ?<)
    (comment-end . ?>) (comment-delimiter . ?!)))

(defconst rx--category-letters
  '((alpha-numeric-two-byte . ?A) (arabic . ?b) (ascii . ?a) (base . ?.) (base-vowel . ?1)
    (can-break . ?|) (chinese . ?c) (chinese-two-byte . ?C) (chinse-two-byte . ?C)
    (combining-diacritic . ?^) (consonant . ?0) (cyrillic . ?y) (cyrillic-two-byte . ?Y)
    (digit . ?6) (ethiopic . ?e) (greek . ?g) (greek-two-byte . ?G) (hebrew . ?w)
    (indian . ?i) (indian-two-byte . ?I) (japanese . ?j) (japanese-hiragana-two-byte . ?H)
    (japanese-katakana . ?k) (japanese-katakana-two-byte . ?K) (japanese-roman . ?r)
    (korean . ?h) (korean-hangul-two-byte . ?N) (lao . ?o) (latin . ?l)
    (lower-diacritical-mark . ?3) (not-at-beginning-of-line . ?>) (not-at-end-of-line . ?<)
    (semivowel-lower . ?9) (space-for-indent . ?\s) (strong-left-to-right . ?L)
    (strong-right-to-left . ?R) (symbol . ?5) (thai . ?t) (tibetan . ?q) (tone-mark . ?4)
    (upper-diacritical-mark . ?2) (vietnamese . ?v)
    (vowel-modifying-diacritical-mark . ?7) (vowel-sign . ?8)))

(defun rx--entry (name table)
  "Return the element of TABLE among whose names is NAME."
  (while (and table (not (memq name (caar table))))
    (setq table (cdr table)))
  (car table))

(defun rx--sole-argument (name arguments)
  "Return the one element of ARGUMENTS, those of the form NAME."
  (unless (and arguments (null (cdr arguments)))
    (error "rx `%s' form takes exactly one argument" name))
  (car arguments))

;;;; Definitions

(defun rx--built-in-symbol-p (name)
  "Return non-nil if the symbol NAME on its own has a built-in meaning."
  (or (rx--entry name rx--anchors) (rx--entry name rx--named-sets) (rx-sets-class name)))

(defun rx--checked-definition (name definition)
  "Return DEFINITION, ([PARAMETERS] FORM), if it is a valid one for NAME."
  (cond ((not (symbolp name)) (error "Bad `rx' definition name: %S" name))
        ((or (rx--built-in-symbol-p name) (rx--entry name rx--operators))
         (error "Cannot redefine built-in rx name `%s'" name))
        ((not (memq (proper-list-p definition) '(1 2)))
         (error "Bad `rx' definition of %s: %S" name definition))
        ((and (cdr definition)
              (or (nlistp (car definition)) (memq nil (mapcar #'symbolp (car definition)))))
         (error "Bad argument list for `rx' definition %s: %S" name (car definition)))
        (t definition)))

(defun rx--checked-bindings (bindings)
  "Return BINDINGS, a list of local definitions, if all are valid."
  (dolist (binding bindings bindings)
    (unless (consp binding)
      (error "Bad `rx-let' binding: %S" binding))
    (rx--checked-definition (car binding) (cdr binding))))

(defun rx--substitute (template values)
  "Return the list of forms that TEMPLATE becomes.
VALUES maps each parameter to the list of forms that takes its place."
  (cond ((assq template values) (cdr (assq template values)))
        ((atom template) (list template))
        (t (let ((forms nil))
             (while (consp template)
               (setq forms (append forms (rx--substitute (pop template) values))))
             (list (append forms (and template (car (rx--substitute template values)))))))))

(defun rx--instantiate (name parameters template arguments)
  "Return TEMPLATE, the body of the definition NAME, with ARGUMENTS for PARAMETERS."
  (let* ((rest (memq '&rest parameters))
         (needed (- (length parameters) (length rest)))
         (given (length arguments)))
    (cond ((< given needed)
           (error "Expanding rx def `%s': too few arguments (got %d, need %s%d)"
                  name given (if rest "at least " "") needed))
          ((and (> given needed) (not rest))
           (error "Expanding rx def `%s': too many arguments (got %d, need %d)" name given needed)))
    (let* ((values (mapcar (lambda (parameter) (list parameter (pop arguments)))
                           (take needed parameters)))
           (forms (rx--substitute template
                                  (if rest (cons (cons (cadr rest) arguments) values) values))))
      (if (cdr forms)
          (error "Expanding rx def `%s': must result in a single value" name)
        (car forms)))))

(defun rx--old-style (form name)
  "Return what FORM, named NAME, means by `rx-constituents'."
  (let ((meaning (cdr (assq name rx-constituents))))
    (cond ((stringp meaning) (list 'rx--opaque meaning))
          ((consp meaning) (list 'rx--opaque (funcall (car meaning) form)))
          ((consp form) (cons meaning (cdr form)))
          (t meaning))))

(defun rx--resolve (form)
  "Expand definitions and `eval' until FORM is something built in, or unknown."
  (let* ((name (if (consp form) (car form) form))
         (definition (and (symbolp name)
                          (or (cdr (assq name rx--scope)) (get name 'rx-definition)))))
    (cond ((characterp form) (string form))
          ((and (consp form) (eq name 'eval))
           (rx--resolve (eval (rx--sole-argument name (cdr form)) lexical-binding)))
          ((null definition)
           (if (and (assq name rx-constituents)
                    (not (if (consp form) (rx--entry name rx--operators) (rx--built-in-symbol-p name))))
               (rx--resolve (rx--old-style form name))
             form))
          ((symbolp form)
           (when (cdr definition) (error "Not an `rx' symbol definition: %s" name))
           (rx--resolve (car definition)))
          ((cdr definition)
           (rx--resolve (rx--instantiate name (car definition) (cadr definition) (cdr form))))
          (t (error "Not an `rx' form definition: %s" name)))))

;;;; Sets of characters

(defun rx--resolve-deeply (form)
  "Resolve FORM, and the arguments of the set operations in it."
  (setq form (rx--resolve form))
  (if (memq (car-safe form) '(or | not intersection))
      (cons (car form) (mapcar #'rx--resolve-deeply (cdr form)))
    form))

(defun rx--as-set (form)
  "Return the set of characters that the deeply resolved FORM matches, or nil."
  (let ((name (car-safe form)))
    (cond ((stringp form) (and (= (length form) 1) (rx-sets-parse (list form))))
          ((symbolp form)
           (if (rx-sets-class form)
               (list nil (rx-sets-class form))
             (cdr (rx--entry form rx--named-sets))))
          ((memq name '(any in char)) (rx-sets-parse (cdr form)))
          ((memq name '(or |))
           (let ((sets (mapcar #'rx--as-set (cdr form))))
             (unless (memq nil sets)
               (let ((union (or (car sets) (list nil))))
                 (dolist (set (cdr sets) union)
                   (setq union (rx-sets-union union set)))))))
          ((eq name 'not-char) (rx--as-set `(not (any ,@(cdr form)))))
          ((eq name 'not)
           (let* ((inner (rx--sole-argument name (cdr form)))
                  (set (rx--as-set inner)))
             (cond ((eq (car-safe inner) 'not) (rx--as-set (cadr inner)))
                   ((and set (not (cdr set))) (list (rx-sets-invert (car set)))))))
          ((eq name 'intersection)
           (list (rx-sets-invert (rx-sets-merge (mapcan #'rx--spans-outside (cdr form)))))))))

(defun rx--spans-outside (form)
  "Return the spans that FORM, an argument of `intersection', leaves out."
  (let ((set (rx--as-set form)))
    (when (or (null set) (cdr set))
      (error "Cannot be used in rx intersection: %S" form))
    (rx-sets-invert (car set))))

(defun rx--set-fragment (set &optional negated)
  "Return the fragment for a character in SET, or outside it if NEGATED."
  (let ((regexp (rx-sets-regexp set negated)))
    (list (if (equal regexp regexp-unmatchable) 'chain 'atom) regexp)))

(defun rx--set-form (name arguments)
  "Translate the set of characters NAME with ARGUMENTS."
  (if (eq name 'not-char)
      (rx--set-fragment (rx-sets-parse arguments) t)
    (rx--set-fragment (rx--as-set (rx--resolve-deeply (cons name arguments))))))

(defun rx--not-form (name arguments)
  "Translate the negation NAME with ARGUMENTS."
  (let* ((form (rx--resolve-deeply (rx--sole-argument name arguments)))
         (set (rx--as-set form)))
    (cond ((eq (car-safe form) 'not)
           ;; Whatever cannot be negated once is an error here too.
           (rx--translate form)
           (rx--translate (cadr form)))
          (set (rx--set-fragment set t))
          ((memq (car-safe form) '(syntax category)) (rx--class-form (car form) (cdr form) t))
          ((eq form 'word-boundary) (rx--translate 'not-word-boundary))
          (t (error "Illegal argument to rx `not': %S" form)))))

(defun rx--class-form (name arguments &optional negated)
  "Translate the syntax class or category NAME with ARGUMENTS, perhaps NEGATED."
  (let* ((class (rx--sole-argument name arguments))
         (negated (or negated (eq name 'not-syntax)))
         (letter (cond ((eq name 'category)
                        (or (cdr (assq class rx--category-letters))
                            (if (characterp class) class (error "Unknown rx category `%s'" class))))
                       ((cdr (assq class rx--syntax-designators)))
                       ((characterp class) class)
                       ((and (symbolp class) (= (length (symbol-name class)) 1))
                        (string-to-char (symbol-name class)))
                       (t (error "Unknown rx syntax name `%s'" class)))))
    (list 'atom (cond ((eq name 'category) (string ?\\ (if negated ?C ?c) letter))
                      ((eq letter ?w) (if negated "\\W" "\\w"))
                      (t (string ?\\ (if negated ?S ?s) letter))))))

;;;; Fragments

(defun rx--parts (fragment shapes)
  "Return the parts of FRAGMENT, in a shy group unless its shape is in SHAPES."
  (if (memq (car fragment) shapes)
      (cdr fragment)
    `("\\(?:" ,@(cdr fragment) "\\)")))

(defun rx--join (left right)
  "Return the fragment that matches the fragment LEFT, then RIGHT."
  (cond ((null (cdr right)) left)
        ((null (cdr left)) right)
        (t `(,(if (eq (car left) 'head)
                  (if (eq (car right) 'tail) 'loose 'head)
                (if (eq (car right) 'tail) 'tail 'chain))
             ,@(rx--parts left '(atom chain head))
             ,@(rx--parts right '(atom chain tail))))))

(defun rx--sequence (forms)
  "Translate FORMS, to be matched one after another."
  (let ((fragment (list 'chain)))
    (dolist (form forms fragment)
      (setq fragment (rx--join fragment (rx--translate form))))))

(defun rx--sequence-form (_name arguments)
  "Translate a sequence of ARGUMENTS."
  (rx--sequence arguments))

(defun rx--strings (form)
  "Return the strings that the deeply resolved FORM chooses from.
If it holds anything else, the list has nil in it."
  (cond ((stringp form) (list form))
        ((memq (car-safe form) '(or |)) (mapcan #'rx--strings (cdr form)))
        (t (list nil))))

(defun rx--choice-form (name arguments)
  "Translate NAME, a choice among ARGUMENTS."
  (let* ((form (rx--resolve-deeply (cons name arguments)))
         (strings (rx--strings form))
         (branches nil)
         (pending nil))
    (cond ((null (cdr form)) (rx--translate 'unmatchable))
          ((null (cddr form)) (rx--translate (cadr form)))
          ((not (memq nil strings)) (list 'atom (regexp-opt strings)))
          (t
           ;; Neighbours that each match one character become one set.
           (dolist (branch (cdr form))
             (let ((set (rx--as-set branch)))
               (when (and set pending)
                 (setq set (rx-sets-union pending set))
                 (pop branches))
               (push (if set (rx--set-fragment set) (rx--translate branch)) branches)
               (setq pending set)))
           (if (cdr branches)
               (cons 'loose (cdr (mapcan (lambda (branch) (cons "\\|" (copy-sequence (cdr branch))))
                                         (nreverse branches))))
             (car branches))))))

(defun rx--repeated (forms shape operator)
  "Return a fragment of SHAPE in which the postfix OPERATOR applies to FORMS."
  (let ((body (rx--sequence forms)))
    (if (cdr body) `(,shape ,@(rx--parts body '(atom)) ,operator) body)))

(defun rx--postfix-form (name arguments)
  "Translate the repetition NAME of ARGUMENTS."
  (let ((operator (cond ((memq name '(zero-or-more 0+ * *?)) "*")
                        ((memq name '(one-or-more 1+ + +?)) "+")
                        (t "?")))
        (lazy (or (memq name '(*? +? \?? ??))
                  (and rx--lazy (not (memq name '(* + \? ?\s)))))))
    (rx--repeated arguments 'chain (if lazy (concat operator "?") operator))))

(defun rx--interval-form (name arguments)
  "Translate the counted repetition NAME with ARGUMENTS."
  (when (and (eq name 'repeat) (null (cdr arguments)))
    (error "rx `repeat' requires at least 2 arguments"))
  (let* ((ranged (or (eq name '**) (and (eq name 'repeat) (cddr arguments))))
         (min (pop arguments))
         (max (cond (ranged (pop arguments)) ((not (eq name '>=)) min))))
    (cond ((and ranged (not (and (natnump min) (natnump max) (<= min max))))
           (error "rx `%s' range error" name))
          ((not (natnump min))
           (error "rx `%s' first argument must be nonnegative" name)))
    (rx--repeated arguments 'atom
                  (if (eql min max) (format "\\{%d\\}" min) (format "\\{%d,%s\\}" min (or max ""))))))

(defun rx--greediness-form (name arguments)
  "Translate ARGUMENTS with the greediness that NAME asks for."
  (let ((rx--lazy (eq name 'minimal-match)))
    (rx--sequence arguments)))

(defun rx--group-form (name arguments)
  "Translate the group NAME with ARGUMENTS."
  (let ((opening "\\("))
    (when (memq name '(group-n submatch-n))
      (unless (and (integerp (car arguments)) (> (car arguments) 0))
        (error "rx `group-n' requires a positive number as first argument"))
      (setq opening (format "\\(?%d:" (pop arguments))))
    `(atom ,opening ,@(cdr (rx--sequence arguments)) "\\)")))

(defun rx--backref-form (_name arguments)
  "Translate a back-reference with ARGUMENTS."
  (let ((number (car arguments)))
    (unless (and (integerp number) (<= 1 number 9) (null (cdr arguments)))
      (error "rx `backref' requires an argument in the range 1..9"))
    (list 'atom (format "\\%d" number))))

(defun rx--single-item-p (regexp)
  "Return non-nil if it is plain that a postfix operator would cover all of REGEXP."
  (let ((case-fold-search nil))
    (string-match-p
     (concat "\\`\\(?:[^$*+?[\\^]"                           ; a character
             "\\|\\\\\\(?:[^()|_cCsS]\\|[_cCsS].\\)"          ; an escape
             "\\|\\[\\^?]?\\(?:\\[:[a-z]+:]\\|[^]]\\)*]"      ; brackets
             "\\|\\\\(\\(?:[^\\]\\|\\\\[^)]\\)*\\\\)\\)\\'")  ; a group with none inside
     regexp)))

(defun rx--opaque-form (_name arguments)
  "Translate ARGUMENTS, the regexp of one of `rx-constituents', which is grouped however simple it is."
  (cons 'loose arguments))

(defun rx--text-form (name arguments)
  "Translate NAME, which takes ARGUMENTS as literal text or as a regexp."
  (let* ((name (if (eq name 'regex) 'regexp name))
         (text (rx--sole-argument name arguments)))
    (cond ((not (or (stringp text) rx--expanding-macro))
           (error "rx `%s' form with non-string argument" name))
          ((eq name 'regexp)
           (list (if (and (stringp text) (rx--single-item-p text)) 'atom 'loose) text))
          ((stringp text) (rx--translate text))
          (t `(chain (regexp-quote ,text))))))

(defun rx--translate (form)
  "Return the fragment for the rx FORM."
  (setq form (rx--resolve form))
  (cond ((equal form "") (list 'chain))
        ((stringp form) (list (if (= (length form) 1) 'atom 'chain) (regexp-quote form)))
        ((symbolp form)
         (cond ((cdr (rx--entry form rx--anchors)))
               ((rx--as-set form) (rx--set-fragment (rx--as-set form)))
               (t (error "Unknown rx symbol `%s'" form))))
        ((atom form) (error "Bad rx expression: %S" form))
        ((rx--entry (car form) rx--operators)
         (funcall (cdr (rx--entry (car form) rx--operators)) (car form) (cdr form)))
        ((symbolp (car form)) (error "Unknown rx form `%s'" (car form)))
        (t (error "Bad rx operator `%S'" (car form)))))

;;;; Entry points

(defun rx-to-string (form &optional no-group)
  "Return the regexp for the rx FORM.
Unless NO-GROUP, a postfix operator after the result applies to all of it."
  (let ((fragment (let ((rx--expanding-macro nil))
                    (rx--translate form))))
    (apply #'concat (if no-group (cdr fragment) (rx--parts fragment '(atom))))))

(defun rx--macro-scope ()
  "Return the definitions of the `rx-let' forms around the macro being expanded."
  (cdr (assq :rx-locals macroexpand-all-environment)))

(defun rx--expression (forms)
  "Return an expression whose value is the regexp for the sequence FORMS."
  (let ((rx--scope (rx--macro-scope))
        (rx--expanding-macro t)
        (parts nil))
    (dolist (part (cdr (rx--sequence forms)))
      (push (if (and (stringp part) (stringp (car parts))) (concat (pop parts) part) part)
            parts))
    (if (cdr parts) (cons 'concat (nreverse parts)) (or (car parts) ""))))

(defmacro rx (&rest regexps)
  "Expand to the regexp that matches the rx forms REGEXPS in sequence.
The result is a string, unless a `literal' or `regexp' form holds an
expression to evaluate at run time."
  (rx--expression regexps))

(defmacro rx-define (name &rest definition)
  "Give NAME a meaning in every rx form.
DEFINITION is an rx form, after a list of parameters if NAME takes arguments."
  (declare (indent defun))
  `(eval-and-compile
     (put ',name 'rx-definition ',(rx--checked-definition name definition))
     ',name))

(defmacro rx-let (bindings &rest body)
  "Evaluate BODY with BINDINGS known to the `rx' macro calls in it.
Each binding is (NAME FORM) or (NAME PARAMETERS FORM)."
  (declare (indent 1))
  (let ((scope (append (rx--checked-bindings bindings) (rx--macro-scope))))
    (macroexpand-all `(progn ,@body) `((:rx-locals ,@scope) ,@macroexpand-all-environment))))

(defun rx--call-with-bindings (bindings function)
  "Call FUNCTION with the definitions BINDINGS known to `rx-to-string'."
  (let ((rx--scope (append (rx--checked-bindings bindings) rx--scope)))
    (funcall function)))

(defmacro rx-let-eval (bindings &rest body)
  "Evaluate BODY with the value of BINDINGS known to `rx-to-string'.
That value is a list like the first argument of `rx-let'."
  (declare (indent 1))
  `(rx--call-with-bindings ,bindings (lambda () ,@body)))

(dolist (form '(group-n submatch-n)) (put form 'lisp-indent-function 1))
(put '** 'lisp-indent-function 2)

(provide 'rx)
