;;; advice.el --- the old `defadvice', on top of `advice-add'  -*- lexical-binding: t -*-

;; A function's pieces are kept in its `ad-advice-info' property, each as
;; (NAME CLASS ENABLED FUNCTION).  Activation installs the enabled ones.

(defvar advice--old-functions nil
  "The functions that have been given advice.")

(defvar ad-redefinition-action 'warn
  "Accepted for programs that set it; redefining an advised function never warns.")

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

(defun advice--old-pad (count)
  "Extend the arguments of the advised call to COUNT, so that omitted ones can be set."
  (setq advice--old-arguments
        (append advice--old-arguments (make-list (max 0 (- count (length advice--old-arguments))) nil))))

(defun advice--old-body (function arglist body)
  "Return the form for the function that runs BODY, advice of FUNCTION with ARGLIST or else FUNCTION's."
  (setq arglist (or arglist (and (fboundp function) (help-function-arglist function t))))
  `(lambda (advice--proceed)
     (advice--old-pad ,(if (listp arglist) (length (remq '&optional (butlast arglist (length (memq '&rest arglist))))) 0))
     (cl-symbol-macrolet ((ad-do-it (funcall advice--proceed)) ,@(and (listp arglist) (advice--old-bindings arglist)))
       ,@(cdr (macroexp-parse-body body)))))

(defmacro defadvice (function args &rest body)
  "Run BODY before, after or around the calls of FUNCTION.
ARGS is (CLASS NAME [POSITION] [ARGLIST] FLAG...).  The flag `activate' makes
it take effect at once.  In around advice, `ad-do-it' makes the call."
  (declare (doc-string 3) (indent 2))
  (let* ((flags (cddr args))
         (flag (lambda (name)
                 (seq-some (lambda (given) (and given (symbolp given) (string-prefix-p (symbol-name given) name))) flags))))
    `(progn
       (advice--old-record ',function ',(cadr args) ',(car args) ,(not (funcall flag "disable"))
                           ,(advice--old-body function (seq-find #'consp flags) body) ',(car flags))
       ,(and (funcall flag "activate") `(ad-activate ',function))
       ',function)))

(defun ad-add-advice (function advice class position)
  "Give FUNCTION the ADVICE, (NAME PROTECTED ENABLED (advice . LAMBDA)), at POSITION in CLASS."
  (pcase-let ((`(,name ,_ ,enabled (,_ lambda ,arglist . ,body)) advice))
    (advice--old-record function name class enabled (eval (advice--old-body function arglist body) t) position)))

(defun ad-find-advice (function class name)
  "Return the piece of advice of FUNCTION with CLASS and NAME, or nil."
  (seq-find (lambda (piece) (equal (take 2 piece) (list name class))) (get function 'ad-advice-info)))

(defun advice--old-record (function name class enabled body position)
  "Give FUNCTION the piece of advice NAME of CLASS, ENABLED or not, which calls BODY.
A new piece goes first, unless POSITION is `last' or a number."
  (let* ((pieces (get function 'ad-advice-info))
         (old (ad-find-advice function class name))
         (index (cond ((eq position 'last) (length pieces)) ((natnump position) position) (t 0))))
    (add-to-list 'advice--old-functions function)
    (if old
        (setcdr (cdr old) (list enabled body))
      (put function 'ad-advice-info `(,@(take index pieces) ,(list name class enabled body) ,@(nthcdr index pieces))))))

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
  (or (ad-find-advice function class name)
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

(defun ad-is-advised (function)
  "Return non-nil if FUNCTION has any advice, active or not."
  (get function 'ad-advice-info))

(defun ad-is-active (function)
  "Return t if the advice of FUNCTION has been activated."
  (and (advice-member-p 'defadvice function) t))

(defun ad-update (function &optional _compile)
  "Activate the advice of FUNCTION again, if it is active."
  (when (ad-is-active function) (ad-activate function)))

(defun advice--old-matching (regexp)
  "Return (FUNCTION . PIECE) for each piece of advice whose name matches REGEXP."
  (cl-loop for function in advice--old-functions
           append (cl-loop for piece in (get function 'ad-advice-info)
                           when (string-match-p regexp (symbol-name (car piece))) collect (cons function piece))))

(defun ad-enable-regexp (regexp)
  "Enable each piece of advice whose name matches REGEXP."
  (dolist (entry (advice--old-matching regexp)) (setf (nth 2 (cdr entry)) t)))

(defun ad-disable-regexp (regexp)
  "Disable each piece of advice whose name matches REGEXP."
  (dolist (entry (advice--old-matching regexp)) (setf (nth 2 (cdr entry)) nil)))

(defun ad-activate-regexp (regexp &optional _compile)
  "Activate each function that has advice whose name matches REGEXP."
  (dolist (entry (advice--old-matching regexp)) (ad-activate (car entry))))

(defun ad-deactivate-regexp (regexp)
  "Deactivate each function that has advice whose name matches REGEXP."
  (dolist (entry (advice--old-matching regexp)) (ad-deactivate (car entry))))

(defun ad-update-regexp (regexp &optional _compile)
  "Call `ad-update' on each function that has advice whose name matches REGEXP."
  (dolist (entry (advice--old-matching regexp)) (ad-update (car entry))))

(defun ad-activate-all (&optional _compile)
  "Activate the advice of every function."
  (ad-activate-regexp ""))

(defun ad-deactivate-all ()
  "Deactivate the advice of every function."
  (ad-deactivate-regexp ""))

(provide 'advice)
