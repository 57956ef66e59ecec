;;; cl-loop.el --- the cl-loop macro  -*- lexical-binding: t -*-

;; The clauses become the conditions of one `while': each form is non-nil to go on.  Starting values
;; are all bound before the loop, and iteration variables advance at its end.

(require 'macroexp)

(defvar cl-loop--words nil "The part of the loop that is still to be parsed.")
(defvar cl-loop--name nil "The name of the loop's block.")
(defvar cl-loop--scopes nil "The lists of parallel bindings around the loop, innermost first.")
(defvar cl-loop--steps nil "The forms that end each iteration, last first.")
(defvar cl-loop--prologue nil "The forms of `initially', last first.")
(defvar cl-loop--epilogue nil "The forms of `finally', last first.")
(defvar cl-loop--result nil "The form for the loop's value, unless `finally return' gives one.")
(defvar cl-loop--final-value nil "A list of the form that `finally return' gave.")
(defvar cl-loop--accumulators nil "The variables that accumulate; the one under the key nil is unnamed.")
(defvar cl-loop--first nil "The variable that is non-nil in the first iteration, once one is needed.")

(defun cl-loop--accept (&rest words)
  "Skip the next word and return it, if it is one of WORDS."
  (and (memq (car cl-loop--words) words) (pop cl-loop--words)))

(defun cl-loop--next ()
  "Skip the next word or form, which must exist, and return it."
  (if cl-loop--words (pop cl-loop--words) (error "Malformed `cl-loop' macro")))

(defun cl-loop--forms ()
  "Skip and return the compound forms that come next."
  (let (forms)
    (while (consp (car cl-loop--words)) (push (pop cl-loop--words) forms))
    (nreverse forms)))

(defun cl-loop--bind (variable form)
  "Bind VARIABLE, or a new one if nil, to FORM around the loop; return it."
  (caaar (push (list (list (or variable (make-symbol "v")) form)) cl-loop--scopes)))

(defun cl-loop--parts (pattern form)
  "Return (VARIABLE FORM) for each variable of PATTERN, as a part of FORM."
  (cond ((consp pattern)
         (append (cl-loop--parts (car pattern) `(car ,form)) (cl-loop--parts (cdr pattern) `(cdr ,form))))
        (pattern (list (list pattern form)))))

(defun cl-loop--declare (pattern)
  "Bind the variables of PATTERN to nil around the loop."
  (push (mapcar #'car (cl-loop--parts pattern nil)) cl-loop--scopes))

(defun cl-loop--assign (pairs)
  "Return a form that sets each (PATTERN FORM) of PAIRS, in parallel."
  (if (and (not (cdr pairs)) (caar pairs) (symbolp (caar pairs)))
      (cons 'setq (car pairs))
    (let* ((parts nil)
           (values (mapcar (lambda (pair)
                             (let ((value (make-symbol "value")))
                               (setq parts (append parts (cl-loop--parts (car pair) value)))
                               (list value (cadr pair))))
                           pairs)))
      `(let ,values (setq ,@(apply #'append parts))))))

(defun cl-loop--first-time ()
  "Return a variable that is non-nil in the first iteration only."
  (or cl-loop--first (setq cl-loop--first (cl-loop--bind nil t))))

;;;; Iteration.  Each driver returns (TEST ASSIGNMENTS STEPS), the last two for `cl-loop--assign'.

(defun cl-loop--count (variable)
  "Parse a numeric range for VARIABLE."
  (let ((start 0) (by nil) (end nil) (down nil) (strict nil) word)
    (when (memq (car cl-loop--words) '(downto above)) (error "Must specify `from' value for downward cl-loop"))
    (while (setq word (cl-loop--accept 'from 'upfrom 'downfrom 'to 'upto 'downto 'above 'below 'by))
      (let ((form (cl-loop--next)))
        (when (and (eq word 'by) (numberp form) (<= form 0))
          (error "Loop `by' value is not positive: %s" form))
        (unless (numberp form) (setq form (cl-loop--bind nil form)))
        (when (memq word '(downfrom downto above)) (setq down t))
        (cond ((memq word '(from upfrom downfrom)) (setq start form))
              ((eq word 'by) (setq by form))
              (t (setq end form strict (memq word '(above below)))))))
    (setq variable (cl-loop--bind variable start))
    (list (or (not end) (list (if down (if strict '> '>=) (if strict '< '<=)) variable end))
          nil
          `((,variable (,(if down '- '+) ,variable ,(or by 1)))))))

(defun cl-loop--refer (variable place)
  "Make VARIABLE stand for PLACE inside the loop."
  (push (vector variable place) cl-loop--scopes)
  nil)

(defun cl-loop--element (pattern place by-reference)
  "Return assignments of PLACE to PATTERN, which stands for it if BY-REFERENCE."
  (if by-reference
      (cl-loop--refer pattern place)
    (cl-loop--declare pattern)
    (list (list pattern place))))

(defun cl-loop--walk (pattern form kind)
  "Drive PATTERN through the list FORM; KIND is `in', `in-ref' or `on'."
  (let* ((direct (and (eq kind 'on) pattern (symbolp pattern)))
         (tail (cl-loop--bind (and direct pattern) form))
         (by (and (cl-loop--accept 'by) (cl-loop--next))))
    (list `(consp ,tail)
          (and (not direct) (cl-loop--element pattern (if (eq kind 'on) tail `(car ,tail)) (eq kind 'in-ref)))
          `((,tail ,(cond ((not by) `(cdr ,tail))
                          ((and (macroexp-const-p by) (symbolp (cadr by))) (list (cadr by) tail))
                          (t `(funcall ,(cl-loop--bind nil by) ,tail))))))))

(defun cl-loop--index (pattern form accessor by-reference &optional index)
  "Drive PATTERN through the sequence FORM with ACCESSOR, counting in INDEX.
With BY-REFERENCE, it stands for the place of each element."
  (let ((sequence (cl-loop--bind nil form)) (index (cl-loop--bind index 0)))
    (list `(< ,index (length ,sequence))
          (cl-loop--element pattern (list accessor sequence index) by-reference)
          `((,index (1+ ,index))))))

(defun cl-loop--gather (mapper &rest args)
  "Return (KEY . VALUE) for each call that MAPPER makes, given a function and ARGS."
  (let (pairs)
    (apply mapper (lambda (key &optional value) (push (cons key value) pairs) nil) args)
    (nreverse pairs)))

(defun cl-loop--key-sequences (function keymap &optional prefix)
  "Call FUNCTION with each key sequence of KEYMAP, after PREFIX, and its binding."
  (map-keymap (lambda (event binding)
                (let ((keys (vconcat prefix (list event))))
                  (if (keymapp binding) (cl-loop--key-sequences function binding keys) (funcall function keys binding))))
              keymap))

(defun cl-loop--intervals (object property from to)
  "Return (START . END) for each run of PROPERTY in OBJECT between FROM and TO."
  (with-current-buffer (if (bufferp object) object (current-buffer))
    (let ((start (or from (if (stringp object) 0 (point-min))))
          (end (or to (if (stringp object) (length object) (point-max))))
          runs)
      (while (< start end)
        (push (cons start (setq start (if property
                                          (next-single-property-change start property object end)
                                        (next-property-change start object end))))
              runs))
      (nreverse runs))))

(defun cl-loop--overlays (buffer from to)
  "Return the overlays of BUFFER between FROM and TO."
  (with-current-buffer (or buffer (current-buffer))
    (overlays-in (or from (point-min)) (or to (point-max)))))

(defun cl-loop--being (pattern)
  "Parse the rest of a `being' clause for PATTERN."
  (cl-loop--accept 'the 'each)
  (let* ((word (cl-loop--next)) (options nil) option)
    (while (setq option (cl-loop--accept 'of 'in 'of-ref 'in-ref 'from 'to 'property 'using))
      (push (cons (or (cdr (assq option '((in . of) (in-ref . of-ref)))) option) (cl-loop--next)) options))
    (let* ((given (lambda (key) (cdr (assq key options))))
           (source (funcall given 'of))
           (other (cadr (funcall given 'using)))
           (pairs (lambda (mapper swapped)
                    (cl-loop--walk (if swapped (cons other pattern) (cons pattern other))
                                   `(cl-loop--gather #',mapper ,source) 'in))))
      (cond
       ((memq word '(element elements))
        (if (assq 'of-ref options)
            (cl-loop--index pattern (funcall given 'of-ref) 'elt t other)
          (cl-loop--index pattern `(vconcat ,source) 'aref nil other)))
       ((memq word '(hash-key hash-keys)) (funcall pairs 'maphash nil))
       ((memq word '(hash-value hash-values)) (funcall pairs 'maphash t))
       ((memq word '(key-code key-codes)) (funcall pairs 'map-keymap nil))
       ((memq word '(key-seq key-seqs)) (funcall pairs 'cl-loop--key-sequences nil))
       ((memq word '(key-binding key-bindings))
        (funcall pairs (if (memq (car (funcall given 'using)) '(key-seq key-seqs)) 'cl-loop--key-sequences 'map-keymap) t))
       ((memq word '(symbol symbols present-symbol present-symbols external-symbol external-symbols))
        (funcall pairs 'mapatoms nil))
       (t (cl-loop--walk
           pattern
           (cond ((memq word '(interval intervals)) `(cl-loop--intervals ,source ,@(mapcar given '(property from to))))
                 ((memq word '(overlay overlays extent extents)) `(cl-loop--overlays ,source ,@(mapcar given '(from to))))
                 ((memq word '(buffer buffers)) '(buffer-list))
                 ((memq word '(frame frames screen screens)) '(frame-list))
                 ((memq word '(window windows)) `(window-list ,source))
                 (t (error "Expected a `for' preposition, found %s" word)))
           'in))))))

(defun cl-loop--equals (pattern parallel)
  "Parse what follows `=' for PATTERN; PARALLEL says that `and' came before."
  (let* ((start (cl-loop--next))
         (then (and (cl-loop--accept 'then) (list (cl-loop--next)))))
    (cl-loop--declare pattern)
    (cond ((and (symbolp pattern) (or parallel (eq (car cl-loop--words) 'and)))
           `(t ((,pattern (if ,(cl-loop--first-time) ,start ,pattern))) ((,pattern ,(if then (car then) start)))))
          ((not then) `(t ((,pattern ,start)) nil))
          (t `(t ((,pattern (if ,(cl-loop--first-time) ,start ,@then))) nil)))))

(defun cl-loop--iterate (pattern form)
  "Drive PATTERN through the values of the iterator FORM."
  (let ((iterator (cl-loop--bind nil form)) (value (cl-loop--bind nil nil)))
    (list `(condition-case nil (progn (setq ,value (iter-next ,iterator)) t) (iter-end-of-sequence nil))
          (cl-loop--element pattern value nil)
          nil)))

(defun cl-loop--driver (parallel)
  "Parse one variable of a `for' clause; PARALLEL says that `and' came before."
  (let ((pattern (cl-loop--next)))
    (if (memq (car cl-loop--words) '(from upfrom downfrom to upto downto above below by))
        (cl-loop--count pattern)
      (let ((word (cl-loop--next)))
        (cond ((memq word '(in in-ref on)) (cl-loop--walk pattern (cl-loop--next) word))
              ((memq word '(across across-ref)) (cl-loop--index pattern (cl-loop--next) 'aref (eq word 'across-ref)))
              ((eq word '=) (cl-loop--equals pattern parallel))
              ((eq word 'being) (cl-loop--being pattern))
              ((eq word 'iter-by) (cl-loop--iterate pattern (cl-loop--next)))
              (t (error "Expected a `for' preposition, found %s" word)))))))

(defun cl-loop--for ()
  "Parse a `for' clause, and return its condition."
  (let ((drivers (list (cl-loop--driver nil))))
    (while (cl-loop--accept 'and)
      (cl-loop--accept 'for 'as)
      (setq drivers (append drivers (list (cl-loop--driver t)))))
    (let ((assignments (apply #'append (mapcar #'cadr drivers)))
          (steps (apply #'append (mapcar #'caddr drivers))))
      (when steps (push (cl-loop--assign steps) cl-loop--steps))
      `(and ,@(mapcar #'car drivers) ,@(and assignments `((progn ,(cl-loop--assign assignments) t)))))))

;;;; The other clauses

(defun cl-loop--with ()
  "Parse a `with' clause."
  (let (parts)
    (while (let ((pattern (cl-loop--next)))
             (setq parts (append parts (cl-loop--parts pattern (cl-loop--bind nil (and (cl-loop--accept '=) (cl-loop--next))))))
             (cl-loop--accept 'and)))
    (push parts cl-loop--scopes)
    t))

(defconst cl-loop--accumulations
  '((collect collecting nil) (append appending nil) (nconc nconcing nil) (concat concating "")
    (vconcat vconcating []) (sum summing 0) (count counting 0) (maximize maximizing nil) (minimize minimizing nil))
  "The two spellings of each accumulation, and its starting value.")

(defun cl-loop--accumulate (kind start)
  "Parse an accumulation of KIND from START, and return the form that does it."
  (let* ((form (cl-loop--next))
         (into (and (cl-loop--accept 'into) (cl-loop--next)))
         ;; Nobody can look at an unnamed list or string before the end, so it is built backwards.
         (backwards (and (not into) (memq kind '(collect append nconc concat))))
         (sum (cdr (assq into cl-loop--accumulators))))
    (unless sum
      (setq sum (cl-loop--bind into (and (not backwards) start)))
      (push (cons into sum) cl-loop--accumulators)
      (unless into
        (setq cl-loop--result (cond ((not backwards) sum)
                                    ((eq kind 'concat) `(apply #'concat (nreverse ,sum)))
                                    (t `(nreverse ,sum))))))
    `(setq ,sum
           ,(cond ((and backwards (memq kind '(collect concat))) `(cons ,form ,sum))
                  (backwards `(nconc (,(if (eq kind 'append) 'reverse 'nreverse) ,form) ,sum))
                  ((eq kind 'collect) `(nconc ,sum (list ,form)))
                  ((eq kind 'sum) `(+ ,sum ,form))
                  ((eq kind 'count) `(if ,form (1+ ,sum) ,sum))
                  ((memq kind '(maximize minimize))
                   (macroexp-let2 nil form form `(if ,sum (,(if (eq kind 'maximize) 'max 'min) ,sum ,form) ,form)))
                  (t (list kind sum form))))))

(defun cl-loop--branch ()
  "Parse clauses joined by `and', and return their condition."
  (let ((conditions (list (cl-loop--clause))))
    (while (cl-loop--accept 'and) (push (cl-loop--clause) conditions))
    (if (cdr conditions) (cons 'and (nreverse conditions)) (car conditions))))

(defun cl-loop--conditional (negated)
  "Parse a `when' clause, or `unless' if NEGATED, and return its condition."
  (let* ((test (cl-loop--next))
         (branches (list (cl-loop--branch) (or (not (cl-loop--accept 'else)) (cl-loop--branch)))))
    (cl-loop--accept 'end)
    (when negated (setq branches (nreverse branches)))
    (if (macroexp--mentions-p 'it branches) `(let ((it ,test)) (if it ,@branches)) `(if ,test ,@branches))))

(defun cl-loop--leave (form)
  "Return a form that ends the loop at once with the value of FORM."
  `(cl-return-from ,cl-loop--name ,form))

(defun cl-loop--clause ()
  "Parse a clause, and return a form that is non-nil if the loop is to go on."
  (let ((word (cl-loop--next)) (accumulation nil))
    (dolist (entry cl-loop--accumulations)
      (when (or (eq word (car entry)) (eq word (cadr entry))) (setq accumulation entry)))
    (cond
     ((memq word '(for as)) (cl-loop--for))
     (accumulation `(progn ,(cl-loop--accumulate (car accumulation) (nth 2 accumulation)) t))
     ((memq word '(do doing)) `(progn ,@(or (cl-loop--forms) (error "Syntax error on `do' clause")) t))
     ((memq word '(if when unless)) (cl-loop--conditional (eq word 'unless)))
     ((eq word 'with) (cl-loop--with))
     ((eq word 'while) (cl-loop--next))
     ((eq word 'until) `(not ,(cl-loop--next)))
     ((eq word 'repeat) (let ((left (cl-loop--bind nil (cl-loop--next)))) `(>= (setq ,left (1- ,left)) 0)))
     ((eq word 'return) (cl-loop--leave (cl-loop--next)))
     ((memq word '(always never))
      (setq cl-loop--result (or cl-loop--result t))
      `(or ,(if (eq word 'never) `(not ,(cl-loop--next)) (cl-loop--next)) ,(cl-loop--leave nil)))
     ((eq word 'thereis) (macroexp-let2 nil found (cl-loop--next) `(if ,found ,(cl-loop--leave found) t)))
     ((eq word 'named) (setq cl-loop--name (cl-loop--next)) t)
     ((eq word 'initially)
      (cl-loop--accept 'do 'doing)
      (push (macroexp-progn (cl-loop--forms)) cl-loop--prologue)
      t)
     ((eq word 'finally)
      (cond ((cl-loop--accept 'return) (setq cl-loop--final-value (list (cl-loop--next))))
            ((eq (car-safe (progn (cl-loop--accept 'do 'doing) (car cl-loop--words))) 'return)
             (setq cl-loop--final-value (list (cadr (cl-loop--next)))))
            (t (push (macroexp-progn (cl-loop--forms)) cl-loop--epilogue)))
      t)
     (t (error "Expected a cl-loop keyword, found %s" word)))))

(defmacro cl-loop (&rest loop-args)
  "Iterate as the Common Lisp clauses LOOP-ARGS say; with forms alone, repeat them."
  (if (not (memq t (mapcar (lambda (arg) (and (symbolp arg) (not (booleanp arg)))) loop-args)))
      `(cl-block nil (while t ,@loop-args))
    (let ((cl-loop--words loop-args) (conditions nil)
          cl-loop--name cl-loop--scopes cl-loop--steps cl-loop--prologue cl-loop--epilogue cl-loop--result
          cl-loop--final-value cl-loop--accumulators cl-loop--first)
      (while cl-loop--words (push (cl-loop--branch) conditions))
      (let ((form `(progn ,@(nreverse cl-loop--prologue)
                          (while (and ,@(nreverse (delq t conditions)))
                            ,@(nreverse cl-loop--steps)
                            ,@(and cl-loop--first `((setq ,cl-loop--first nil))))
                          ,@(nreverse cl-loop--epilogue)
                          ,(if cl-loop--final-value (car cl-loop--final-value) cl-loop--result))))
        (dolist (scope cl-loop--scopes)
          (setq form (cond ((vectorp scope) `(cl-symbol-macrolet (,(append scope nil)) ,form))
                           ((cdr scope) `(let ,scope ,form))
                           (t (macroexp-let* scope form)))))
        `(cl-block ,cl-loop--name ,form)))))

(provide 'cl-loop)
