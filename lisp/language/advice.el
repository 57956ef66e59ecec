;;; advice.el --- the old `defadvice', on top of `advice-add'  -*- lexical-binding: t -*-

;; A function's pieces are kept in its `ad-advice-info' property, each as
;; (NAME CLASS ENABLED FUNCTION).  Activation installs the enabled ones.

(defvar ad-return-value nil
  "The value that an advised function is about to return.")

(defvar advice--old-arguments nil
  "The arguments of the advised call in progress.")

(defun advice--old-bindings (arglist)
  "Return (PARAMETER PLACE) for each parameter of ARGLIST."
  (let ((index -1) (rest (cadr (memq '&rest arglist))))
    (mapcar (lambda (parameter)
              (list parameter
                    `(,(if (eq parameter rest) 'nthcdr 'nth) ,(setq index (1+ index)) advice--old-arguments)))
            (remq '&rest (remq '&optional arglist)))))

(defmacro ad-get-arg (position)
  "Return argument POSITION of the advised call."
  `(nth ,position advice--old-arguments))

(defmacro ad-get-args (position)
  "Return the arguments of the advised call from POSITION on."
  `(nthcdr ,position advice--old-arguments))

(defmacro ad-set-args (position values)
  "Make VALUES the arguments of the advised call from POSITION on."
  `(setq advice--old-arguments (append (take ,position advice--old-arguments) ,values)))

(defmacro ad-set-arg (position value)
  "Make VALUE argument POSITION of the advised call."
  `(ad-set-args ,position (cons ,value (ad-get-args (1+ ,position)))))

(defmacro defadvice (function args &rest body)
  "Run BODY before, after or around the calls of FUNCTION.
ARGS is (CLASS NAME [POSITION] [ARGLIST] FLAG...).  The flag `activate' makes
it take effect at once.  In around advice, `ad-do-it' makes the call."
  (declare (doc-string 3) (indent 2))
  (let* ((flags (cddr args))
         (arglist (or (seq-find #'consp flags) (and (fboundp function) (help-function-arglist function t)))))
    (when (and (stringp (car body)) (cdr body)) (pop body))
    `(progn
       (advice--old-record
        ',function ',(cadr args) ',(car args) ,(not (memq 'disable flags))
        (lambda (advice--proceed)
          (cl-symbol-macrolet ((ad-do-it (funcall advice--proceed))
                               ,@(and (listp arglist) (advice--old-bindings arglist)))
            ,@(seq-remove (lambda (form) (eq (car-safe form) 'interactive)) body))))
       ,(and (or (memq 'activate flags) (memq 'act flags)) `(ad-activate ',function))
       ',function)))

(defun advice--old-piece (function class name)
  "Return the piece of advice of FUNCTION with CLASS and NAME, or nil."
  (seq-find (lambda (piece) (equal (take 2 piece) (list name class))) (get function 'ad-advice-info)))

(defun advice--old-record (function name class enabled body)
  "Give FUNCTION the piece of advice NAME of CLASS, ENABLED or not, which calls BODY."
  (put function 'ad-advice-info
       (cons (list name class enabled body)
             (remq (advice--old-piece function class name) (get function 'ad-advice-info)))))

(defun advice--old-nest (arounds original)
  "Call ORIGINAL inside the around advice AROUNDS, and return `ad-return-value'."
  (if arounds
      (funcall (car arounds) (lambda () (advice--old-nest (cdr arounds) original)))
    (setq ad-return-value (apply original advice--old-arguments)))
  ad-return-value)

(defun ad-activate (function &optional _compile)
  "Make the enabled advice of FUNCTION take effect."
  (let* ((bodies (lambda (class)
                   (mapcan (lambda (piece) (and (eq (nth 1 piece) class) (nth 2 piece) (list (nth 3 piece))))
                           (get function 'ad-advice-info))))
         (befores (funcall bodies 'before))
         (arounds (funcall bodies 'around))
         (afters (funcall bodies 'after)))
    (ad-deactivate function)
    (advice-add function :around
                (lambda (original &rest arguments)
                  (let ((advice--old-arguments arguments) (ad-return-value nil))
                    (dolist (body befores) (funcall body nil))
                    (advice--old-nest arounds original)
                    (dolist (body afters) (funcall body nil))
                    ad-return-value))
                '((name . defadvice)))))

(defun ad-deactivate (function)
  "Stop the advice of FUNCTION from having effect."
  (advice-remove function 'defadvice))

(defun ad-unadvise (function)
  "Deactivate and forget the advice of FUNCTION."
  (ad-deactivate function)
  (put function 'ad-advice-info nil))

(defun advice--old-existing (function class name)
  "Return the piece of advice of FUNCTION with CLASS and NAME, which must exist."
  (or (advice--old-piece function class name)
      (error "`%s' has no %s advice `%s'" function class name)))

(defun ad-enable-advice (function class name)
  "Include the advice of FUNCTION with CLASS and NAME from the next activation on."
  (setcar (cddr (advice--old-existing function class name)) t))

(defun ad-disable-advice (function class name)
  "Leave out the advice of FUNCTION with CLASS and NAME from the next activation on."
  (setcar (cddr (advice--old-existing function class name)) nil))

(defun ad-remove-advice (function class name)
  "Forget the advice of FUNCTION with CLASS and NAME, from the next activation on."
  (put function 'ad-advice-info
       (remq (advice--old-existing function class name) (get function 'ad-advice-info))))

(provide 'advice)
