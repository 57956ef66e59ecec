;;; peg.el --- parsing buffer text by expression grammars  -*- lexical-binding: t -*-

;; An expression becomes a form that moves over what it matches and returns
;; non-nil.  Actions wait in `peg--actions' until the whole match has succeeded,
;; and then run in order on `peg--stack'.

(defvar peg--actions nil "The pending actions, the latest first, each as (POSITION . FUNCTION).")
(defvar peg--stack nil "The values that actions have left.")
(defvar peg--failure nil "The farthest position at which matching failed, and what was expected there.")

(define-error 'peg-search-failed "Parse error at %d (expecting %S)")

(defconst peg--anchors
  '((null . t) (fail . nil) (bob . (bobp)) (eob . (eobp)) (bol . (bolp)) (eol . (eolp))
    (bow . (looking-at-p "\\<")) (eow . (looking-at-p "\\>")) (bos . (looking-at-p "\\_<")) (eos . (looking-at-p "\\_>")))
  "The rules that match no text, each with its test.")

(defconst peg--syntax-classes
  '((whitespace . ?-) (word . ?w) (symbol . ?_) (punctuation . ?.) (open . ?\() (close . ?\)) (string . ?\")
    (escape . ?\\) (charquote . ?/) (math . ?$) (prefix . ?') (comment . ?<) (endcomment . ?>)
    (comment-fence . ?!) (string-fence . ?|))
  "The name and the letter of each syntax class.")

(defun peg--fail (expected)
  "Note that EXPECTED was not found at point, and return nil."
  (cond ((> (point) (car peg--failure)) (setq peg--failure (list (point) expected)))
        ((= (point) (car peg--failure)) (cl-pushnew expected (cdr peg--failure) :test #'equal)))
  nil)

(defun peg--take (regexp expected)
  "Move past REGEXP, or fail for want of EXPECTED."
  (let ((case-fold-search nil))
    (if (looking-at regexp) (goto-char (match-end 0)) (peg--fail expected))))

(defun peg--rule-name (name)
  "Return the name of the function for the rule NAME."
  (intern (format "peg-rule %s" name)))

(defun peg--attempt (expression &optional only-look)
  "Return code that matches EXPRESSION, and goes back if that fails or if ONLY-LOOK."
  (let ((point (make-symbol "point")) (actions (make-symbol "actions")) (matched (make-symbol "matched")))
    `(let* ((,point (point)) (,actions peg--actions) (,matched ,(peg--code expression)))
       (when (or ,only-look (not ,matched))
         (goto-char ,point)
         (setq peg--actions ,actions))
       ,matched)))

(defun peg--set-code (members)
  "Return code that matches one character among MEMBERS: characters, strings, ranges and classes."
  (let* ((parts (mapcar (lambda (member)
                          (cond ((stringp member) (append member nil))
                                ((and (symbolp member) (string-match-p "\\`.-.\\'" (symbol-name member)))
                                 (list (cons (aref (symbol-name member) 0) (aref (symbol-name member) 2))))
                                (t (list member))))
                        members))
         (regexp (rx-to-string `(any ,@(apply #'append parts)) t)))
    `(peg--take ,regexp ,regexp)))

(defun peg--action-code (specification)
  "Return code that queues SPECIFICATION, which is (VARIABLES... -- FORMS...)."
  (let* ((forms (or (memq '-- specification) (error "Malformed stack action: %S" specification)))
         (variables (butlast specification (length forms))))
    (peg--code `(action (let ,(mapcar (lambda (variable) `(,variable (pop peg--stack))) (reverse variables))
                          ,@(mapcar (lambda (form) `(push ,form peg--stack)) (cdr forms)))))))

(defun peg--code (expression)
  "Return code that matches EXPRESSION."
  (pcase expression
    ((or (and (pred stringp) text) `(str ,text)) `(peg--take ,(regexp-quote text) ,text))
    (`(char ,char) (peg--code (string char)))
    ((pred vectorp) (peg--set-code (append expression nil)))
    (`(range ,from ,to) (peg--set-code (list (cons from to))))
    (`(set ,ranges ,chars ,classes) (peg--set-code (append ranges chars classes)))
    ((pred symbolp) (peg--code (list expression)))
    ('(any) '(peg--take "[^z-a]" '(any)))
    (`(syntax-class ,class) `(peg--take ,(string ?\\ ?s (alist-get class peg--syntax-classes)) ',expression))
    (`(and . ,parts) `(and ,@(mapcar #'peg--code parts)))
    (`(or . ,choices) `(or ,@(mapcar #'peg--attempt choices)))
    (`(opt . ,parts) `(or ,(peg--attempt `(and ,@parts)) t))
    (`(* . ,parts) (let ((start (make-symbol "start")))
                     `(not (while (let ((,start (point))) (and ,(peg--attempt `(and ,@parts)) (> (point) ,start)))))))
    (`(+ . ,parts) (peg--code `(and ,@parts (* ,@parts))))
    (`(if . ,parts) (peg--attempt `(and ,@parts) t))
    (`(not . ,parts) `(or (not ,(peg--attempt `(and ,@parts) t)) (peg--fail ',expression)))
    (`(guard ,form) `(or ,form (peg--fail ',expression)))
    (`(action ,form) `(push (cons (point) (lambda () ,form)) peg--actions))
    (`(,(or '\` 'stack-action) ,specification) (peg--action-code specification))
    (`(region . ,parts) (peg--code `(and (stack-action (-- (point))) ,@parts (stack-action (-- (point))))))
    (`(substring . ,parts)
     (peg--code `(and (region ,@parts) (stack-action (from to -- (buffer-substring-no-properties from to))))))
    (`(replace ,part ,text)
     (peg--code `(and (region ,part) (stack-action (from to -- (delete-region from to)))
                      (action (progn (pop peg--stack) (insert-before-markers ,text))))))
    (`(list . ,parts)
     (peg--code `(and (stack-action (-- 'peg--list-start)) ,@parts
                      (action (let ((items (reverse (seq-take-while (lambda (item) (not (eq item 'peg--list-start))) peg--stack))))
                                (setq peg--stack (cons items (nthcdr (1+ (length items)) peg--stack))))))))
    (`(call . ,call) (peg--code call))
    (`(funcall . ,_) expression)
    (`(,(and (pred symbolp) name) . ,arguments)
     (if-let* ((anchor (assq name peg--anchors)))
         `(or ,(cdr anchor) (peg--fail ',name))
       `(,(peg--rule-name name) ,@arguments)))
    (_ (error "Invalid parsing expression: %S" expression))))

(defmacro peg (&rest pexs)
  "Return a matcher for PEXS in sequence, to give to `peg-run'."
  `(lambda () ,(peg--code `(and ,@pexs))))

(defun peg--run-actions (actions)
  "Run ACTIONS, each at its position, and return the stack that they leave."
  (let ((peg--stack nil)
        (placed (mapcar (lambda (action) (cons (copy-marker (car action)) (cdr action))) (reverse actions))))
    (save-excursion
      (pcase-dolist (`(,marker . ,function) placed)
        (goto-char marker)
        (set-marker marker nil)
        (funcall function)))
    peg--stack))

(defun peg-run (peg-matcher &optional failure-function success-function)
  "Match PEG-MATCHER at point; return the stack that its actions leave, or t without actions.
On failure, move to where it happened and call FAILURE-FUNCTION with what was
expected.  SUCCESS-FUNCTION instead gets a function that runs the actions."
  (let ((peg--actions nil) (peg--failure (list (point))))
    (if (funcall peg-matcher)
        (let* ((actions peg--actions)
               (finish (lambda () (or (null actions) (peg--run-actions actions)))))
          (funcall (or success-function #'funcall) finish))
      (goto-char (car peg--failure))
      (and failure-function (funcall failure-function (cdr peg--failure))))))

(defun peg-signal-failure (failures)
  "Signal that one of FAILURES was expected at point."
  (signal 'peg-search-failed (list (point) failures)))

(defmacro define-peg-rule (name args &rest pexs)
  "Define the rule NAME, with the parameters ARGS, as PEXS in sequence."
  (declare (indent 2))
  (while (keywordp (car pexs))
    (setq pexs (cddr pexs)))
  `(defun ,(peg--rule-name name) ,args ,(peg--code `(and ,@pexs))))

(defmacro define-peg-ruleset (name &rest rules)
  "Let NAME stand in `with-peg-rules' for RULES, each (NAME ARGS PEXS...)."
  (declare (indent 1))
  `(eval-and-compile (put ',name 'peg--rules ',rules)))

(defmacro with-peg-rules (rules &rest body)
  "Run BODY with RULES, each (NAME PEXS...) or the name of a rule set."
  (declare (indent 1))
  `(cl-labels ,(mapcar (pcase-lambda (`(,name ,args . ,pexs)) (list (peg--rule-name name) args (peg--code `(and ,@pexs))))
                       (seq-mapcat (lambda (rule)
                                     (if (symbolp rule) (get rule 'peg--rules) `((,(car rule) () ,@(cdr rule)))))
                                   rules))
     ,@body))

(defmacro peg-parse (&rest pexs)
  "Match the first of the rules PEXS at point, or else those expressions; signal on failure."
  (if (and (consp (car pexs)) (cdar pexs) (symbolp (caar pexs))
           (not (memq (caar pexs) '(and or opt * + if not guard action \` stack-action region substring replace
                                    list range char str set syntax-class call funcall))))
      `(with-peg-rules ,pexs (peg-run (peg ,(caar pexs)) #'peg-signal-failure))
    `(peg-run (peg ,@pexs) #'peg-signal-failure)))

(provide 'peg)
