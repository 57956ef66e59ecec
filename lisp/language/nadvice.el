;;; nadvice.el --- advice  -*- lexical-binding: t -*-

;; An advised function is a chain of wrappers.  Every change takes the chain apart into a list of pieces,
;; each (HOW FUNCTION PROPS) and outermost first, and builds a new one.

(defvar advice--wrappers (make-hash-table :test #'eq :weakness 'key) "Maps each wrapper to (PIECE . INNER-FUNCTION).")

(defun advice--combine (how advice inner)
  "Return a function that combines ADVICE with INNER in the way HOW."
  (cond
   ((eq how :around) (lambda (&rest args) (apply advice inner args)))
   ((eq how :override) (lambda (&rest args) (apply advice args)))
   ((eq how :before) (lambda (&rest args) (apply advice args) (apply inner args)))
   ((eq how :after) (lambda (&rest args) (prog1 (apply inner args) (apply advice args))))
   ((eq how :before-while) (lambda (&rest args) (and (apply advice args) (apply inner args))))
   ((eq how :before-until) (lambda (&rest args) (or (apply advice args) (apply inner args))))
   ((eq how :after-while) (lambda (&rest args) (and (apply inner args) (apply advice args))))
   ((eq how :after-until) (lambda (&rest args) (or (apply inner args) (apply advice args))))
   ((eq how :filter-args) (lambda (&rest args) (apply inner (funcall advice args))))
   ((eq how :filter-return) (lambda (&rest args) (funcall advice (apply inner args))))
   (t (error "Unknown add-function location `%S'" how))))

(defun advice--interactive-arguments (advice inner)
  "Return the arguments for an interactive call of INNER under ADVICE."
  (let ((own (interactive-form advice)))
    (cond ((not own) (command--arguments inner))
          ((functionp (cadr own)) (funcall (command--arguments advice) (cadr (interactive-form inner))))
          (t (command--arguments advice)))))

(defun advice--wrap (piece inner)
  "Return a wrapper that applies PIECE to INNER."
  (let* ((advice (cadr piece))
         (combined (advice--combine (car piece) advice inner))
         (wrapper (if (or (commandp inner) (commandp advice))
                      (eval `(lambda (&rest args)
                               (interactive ,(if (and (not (commandp advice)) (stringp (cadr (interactive-form inner))))
                                                 (cadr (interactive-form inner))
                                               `(advice--interactive-arguments ',advice ',inner)))
                               (apply ',combined args))
                            t)
                    combined)))
    (puthash wrapper (cons piece inner) advice--wrappers)
    wrapper))

(defun advice--p (object)
  "Return t if OBJECT is a function that carries advice."
  (and (gethash object advice--wrappers) t))

(defun advice--car (function)
  "Return the outermost advice on FUNCTION."
  (nth 1 (car (gethash function advice--wrappers))))

(defun advice--how (function)
  "Return the way in which the outermost advice on FUNCTION is combined with it."
  (nth 0 (car (gethash function advice--wrappers))))

(defun advice--props (function)
  "Return the properties of the outermost advice on FUNCTION."
  (nth 2 (car (gethash function advice--wrappers))))

(defun advice--cdr (function)
  "Return FUNCTION without its outermost advice."
  (cdr (gethash function advice--wrappers)))

(defun advice--cd*r (function)
  "Return FUNCTION without any of its advice."
  (if (advice--p function) (advice--cd*r (advice--cdr function)) function))

(defun advice--pieces (function)
  "Return the pieces of advice on FUNCTION."
  (let ((link (gethash function advice--wrappers)))
    (and link (cons (car link) (advice--pieces (cdr link))))))

(defun advice--build (pieces function)
  "Return FUNCTION with PIECES instead of the advice that it has."
  (setq function (advice--cd*r function))
  (dolist (piece (reverse pieces) function)
    (setq function (advice--wrap piece function))))

(defun advice--find (advice pieces)
  "Return the one of PIECES whose function or name is ADVICE."
  (while (and pieces
              (not (equal advice (cadar pieces)))
              (not (and advice (equal advice (cdr (assq 'name (nth 2 (car pieces))))))))
    (pop pieces))
  (car pieces))

(defun advice--adding (piece pieces)
  "Return PIECES with PIECE at its depth, in place of any of the same name or function."
  (advice--combine (car piece) nil nil)
  (sort (cons piece (remq (advice--find (or (cdr (assq 'name (nth 2 piece))) (cadr piece)) pieces) pieces))
        :key (lambda (each) (or (cdr (assq 'depth (nth 2 each))) 0))))

(defun advice--added (function how advice props)
  "Return FUNCTION with ADVICE added in the way HOW, with PROPS."
  (advice--build (advice--adding (list how advice props) (advice--pieces function)) function))

(defun advice--removed (function advice)
  "Return FUNCTION without ADVICE."
  (let* ((pieces (advice--pieces function)) (piece (advice--find advice pieces)))
    (if piece (advice--build (remq piece pieces) function) function)))

(defun advice-function-member-p (advice function-def)
  "Return non-nil if ADVICE, a function or a name, is on FUNCTION-DEF."
  (and (advice--find advice (advice--pieces function-def)) function-def))

(defun advice-function-mapc (f function-def)
  "Call F with the function and the properties of each advice on FUNCTION-DEF."
  (dolist (piece (advice--pieces function-def)) (apply f (cdr piece))))

;;;; Places

(defun advice--forwarder (variable)
  "Return the function that calls the default value of VARIABLE."
  (or (get variable 'advice--forwarder)
      (put variable 'advice--forwarder (lambda (&rest args) (apply (default-value variable) args)))))

(defun advice--local-value (variable)
  "Return the function that VARIABLE holds in this buffer alone."
  (if (local-variable-p variable) (symbol-value variable) (advice--forwarder variable)))

(defalias '\(setf\ advice--local-value\)
  (lambda (function variable)
    (if (eq function (advice--forwarder variable))
        (kill-local-variable variable)
      (set (make-local-variable variable) function))))

(defun advice--change-place (place change args)
  "Return code that calls CHANGE on the function at PLACE and ARGS, and stores the result."
  (gv--update (cond ((symbolp place) `(default-value ',place))
                    ((eq (car place) 'local) `(advice--local-value ,(cadr place)))
                    ((eq (car place) 'var) (cadr place))
                    (t place))
              (lambda (old) `(,change ,old ,@args))))

(defmacro add-function (how place function &optional props)
  "Advise the function at PLACE with FUNCTION in the way HOW; PROPS give a name and depth.
PLACE may also be (local SYMBOL) or (var VARIABLE); a symbol means its default value."
  (advice--change-place place 'advice--added (list how function props)))

(defmacro remove-function (place function)
  "Take the advice FUNCTION, or that of this name, off the function at PLACE."
  (advice--change-place place 'advice--removed (list function)))

;;;; Named functions

(defun advice--symbol-function (symbol)
  "Return the function, with its advice, that SYMBOL or the macro of that name calls."
  (let ((definition (symbol-function symbol)))
    (if (eq (car-safe definition) 'macro) (cdr definition) definition)))

(defun advice--symbol-pieces (symbol)
  "Return the pieces of advice on SYMBOL, even if it has no definition yet."
  (or (get symbol 'advice--pending) (advice--pieces (advice--symbol-function symbol))))

(defun advice--install (symbol pieces definition)
  "Give SYMBOL its DEFINITION with the advice PIECES, which wait if that is still to come."
  (let ((waiting (or (not definition) (autoloadp definition))))
    (put symbol 'advice--pending (and waiting pieces))
    (put symbol 'defalias-fset-function (and pieces #'advice--redefine))
    (fset symbol (cond (waiting definition)
                       ((eq (car-safe definition) 'macro) (cons 'macro (advice--build pieces (cdr definition))))
                       (t (advice--build pieces definition))))
    nil))

(defun advice--redefine (symbol definition)
  "Give SYMBOL a new DEFINITION under the advice that it has."
  (advice--install symbol (advice--symbol-pieces symbol) definition))

(defun advice-add (symbol how function &optional props)
  "Advise the function SYMBOL with FUNCTION in the way HOW; PROPS give a name and depth."
  (when (special-form-p symbol) (error "Advice impossible: %S is a special form" symbol))
  (advice--install symbol (advice--adding (list how function props) (advice--symbol-pieces symbol))
                   (symbol-function symbol)))

(defun advice-remove (symbol function)
  "Take the advice FUNCTION, or that of this name, off the function SYMBOL."
  (let* ((pieces (advice--symbol-pieces symbol)) (piece (advice--find function pieces)))
    (when piece (advice--install symbol (remq piece pieces) (symbol-function symbol)))))

(defun advice-member-p (advice symbol)
  "Return non-nil if ADVICE, a function or a name, is on the function SYMBOL."
  (and (advice--find advice (advice--symbol-pieces symbol)) (or (symbol-function symbol) t)))

(defun advice-mapc (fun symbol)
  "Call FUN with the function and the properties of each advice on SYMBOL."
  (dolist (piece (advice--symbol-pieces symbol)) (apply fun (cdr piece))))

(defmacro define-advice (symbol args &rest body)
  "Advise SYMBOL with a function of BODY; ARGS is (HOW LAMBDA-LIST [NAME DEPTH])."
  (declare (indent 2) (doc-string 3))
  (unless (<= 2 (length args) 4) (signal 'wrong-number-of-arguments (list 2 4 (length args))))
  (let* ((name (nth 2 args))
         (function (and name (intern (format "%s@%s" symbol name))))
         (props (append (and (nth 3 args) `((depth . ,(nth 3 args)))) (and name `((name . ,name))))))
    (if name
        `(prog1 (defun ,function ,(cadr args) ,@body) (advice-add ',symbol ,(car args) #',function ',props))
      `(advice-add ',symbol ,(car args) (lambda ,(cadr args) ,@body) ',props))))

(provide 'nadvice)
