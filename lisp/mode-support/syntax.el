;;; syntax.el --- syntax properties and parser states  -*- lexical-binding: t -*-

(defvar syntax-propertize-chunk-size 500
  "The least number of characters that `syntax-propertize' handles at a time.")

(defvar-local syntax-propertize-extend-region-functions (list #'syntax-propertize-wholelines)
  "Functions that get the bounds of text to propertize, and may return wider ones as a cons.")

(defvar syntax-wholeline-max 10000
  "The length past which a line is propertized in pieces.")

(defun syntax-propertize-wholelines (start end)
  "Return the bounds of the whole lines from START to END, or nil if they are just those."
  (save-excursion
    (let ((from (progn (goto-char start) (pos-bol)))
          (to (progn (goto-char end) (if (bolp) end (pos-bol 2)))))
      (unless (and (= from start) (= to end))
        (cons from to)))))

(defun syntax-propertize-multiline (start end)
  "Return START and END as a cons, moved out of text with the `syntax-multiline' property."
  (cons (if (and (> start (point-min)) (get-text-property (1- start) 'syntax-multiline))
            (previous-single-property-change start 'syntax-multiline nil (point-min))
          start)
        (if (get-text-property end 'syntax-multiline)
            (next-single-property-change end 'syntax-multiline nil (point-max))
          end)))

(defun syntax--extended-region (start end)
  "Return the bounds that no extending function widens further, from START and END."
  (let ((growing t))
    (while growing
      (setq growing nil)
      (run-hook-wrapped 'syntax-propertize-extend-region-functions
                        (lambda (extend)
                          (let ((wider (funcall extend start end)))
                            (when (and wider (or (< (car wider) start) (> (cdr wider) end)))
                              (setq start (min start (car wider))
                                    end (max end (cdr wider))
                                    growing t)))
                          nil))))
  (cons start end))

(defun syntax-propertize (pos)
  "Make sure that the text before POS has its `syntax-table' properties."
  (when (< syntax-propertize--done pos)
    (if (null syntax-propertize-function)
        (setq syntax-propertize--done (max pos (point-max)))
      (setq-local parse-sexp-lookup-properties t)
      (save-excursion
        (with-silent-modifications
          (with-syntax-table (or syntax-ppss-table (syntax-table))
            (let* ((start (max (point-min) (min syntax-propertize--done (point-max))))
                   (end (min (point-max) (max pos (+ start syntax-propertize-chunk-size))))
                   ;; Searches and parses made on the way must not start another round.
                   (bounds (let ((syntax-propertize--done most-positive-fixnum))
                             (syntax--extended-region start end))))
              (setq syntax-propertize--done (cdr bounds))
              (remove-list-of-text-properties (car bounds) (cdr bounds) '(syntax-table syntax-multiline))
              (let ((syntax-propertize--done most-positive-fixnum))
                (funcall syntax-propertize-function (car bounds) (cdr bounds))))))))))

;;;; Rules

(defun syntax--shifted (group offset)
  "Return the number of a rule's GROUP, when OFFSET groups come before the rule's own."
  (if (= group 0) 0 (+ group offset)))

(defun syntax--renumber (regexp offset)
  "Return REGEXP with OFFSET added to its back references and explicit group numbers."
  (replace-regexp-in-string
   "\\\\\\(?:\\([1-9]\\)\\|(\\?\\([0-9]+\\):\\|[^z-a]\\)\\|\\[\\^?]?\\(?:\\[:[a-z]+:]\\|[^]]\\)*]"
   (lambda (piece)
     (let ((reference (match-string 1 piece)) (group (match-string 2 piece)))
       (cond (group (format "\\(?%d:" (+ offset (string-to-number group))))
             ((not reference) piece)
             ((> (+ offset (string-to-number reference)) 9)
              (error "Too many groups come before the back reference in %S" regexp))
             (t (format "\\%d" (+ offset (string-to-number reference)))))))
   regexp t t))

(defun syntax--group-count (regexp)
  "Return the highest group number of REGEXP."
  (let ((count (regexp-opt-depth regexp)) (start 0))
    (while (string-match "\\\\(\\?\\([0-9]+\\):" regexp start)
      (setq count (max count (string-to-number (match-string 1 regexp)))
            start (match-end 0)))
    count))

(defun syntax--action-form (action offset)
  "Return the code for ACTION, a (GROUP SYNTAX) of a rule that OFFSET groups come before."
  (let ((group (syntax--shifted (car action) offset))
        (syntax (cadr action)))
    (let ((place `(put-text-property (match-beginning ,group) (match-end ,group) 'syntax-table))
          (from (make-symbol "from")) (to (make-symbol "to")) (value (make-symbol "value")))
      `(when (match-beginning ,group)
         ,(cond ((stringp syntax) `(,@place ',(string-to-syntax syntax)))
                ((and (eq (car-safe syntax) 'prog1) (stringp (cadr syntax)))
                 `(progn (,@place ',(string-to-syntax (cadr syntax))) ,@(cddr syntax)))
                (t `(let ((,from (match-beginning ,group)) (,to (match-end ,group)) (,value ,syntax))
                      (when ,value
                        (put-text-property ,from ,to 'syntax-table
                                           (if (stringp ,value) (string-to-syntax ,value) ,value))))))))))

(defun syntax--keep-groups (offset marker)
  "Reduce the match data to the whole match and the groups between OFFSET and MARKER."
  (let ((data (match-data t)))
    (set-match-data (nconc (take 2 data) (nthcdr (* 2 (1+ offset)) (take (* 2 marker) data))))))

(defun syntax--rule-forms (actions offset marker)
  "Return the code for the ACTIONS of a rule whose groups lie between OFFSET and MARKER.
Forms among them see the match data that the rule's regexp alone would give."
  (if (seq-every-p #'stringp (mapcar #'cadr actions))
      (mapcar (lambda (action) (syntax--action-form action offset)) actions)
    `((syntax--keep-groups ,offset ,marker) ,@(mapcar (lambda (action) (syntax--action-form action 0)) actions))))

(defmacro syntax-propertize-precompile-rules (&rest rules)
  "Return RULES in a form that `syntax-propertize-rules' accepts through a variable."
  `',(mapcar (lambda (rule) (cons (eval (car rule) t) (cdr rule))) rules))

(defmacro syntax-propertize-rules (&rest rules)
  "Return a `syntax-propertize-function' that applies RULES, which are searched for together.
A rule is (REGEXP (GROUP SYNTAX)...), or a variable that holds precompiled rules.  SYNTAX is a
descriptor, or a form whose non-nil value becomes the property.  It may use `start' and `end'."
  (let ((offset 0) regexps clauses)
    (dolist (entry rules)
      (dolist (rule (if (symbolp entry) (symbol-value entry) (list entry)))
        (let* ((regexp (eval (car rule) t))
               (marker (+ offset (syntax--group-count regexp) 1)))
          ;; An empty group at the end of each alternative tells which one matched.
          (push (format "\\(?:%s\\)\\(?%d:\\)" (syntax--renumber regexp offset) marker) regexps)
          (push `((match-beginning ,marker) ,@(syntax--rule-forms (cdr rule) offset marker))
                clauses)
          (setq offset marker))))
    `(lambda (start end)
       (goto-char start)
       (while (and (< (point) end) (re-search-forward ,(mapconcat #'identity (nreverse regexps) "\\|") end t))
         (cond ,@(nreverse clauses))))))

(defun syntax-propertize-via-font-lock (keywords)
  "Return a `syntax-propertize-function' that applies the syntactic font-lock KEYWORDS."
  (lambda (start end)
    (dlet ((font-lock-syntactic-keywords keywords))
      (font-lock-fontify-syntactic-keywords-region start end))))

;;;; Parser states

(defun syntax-ppss-depth (ppss) "Return the depth in brackets of PPSS." (nth 0 ppss))
(defun ppss-depth (ppss) "Return the depth in brackets of PPSS." (nth 0 ppss))
(defun ppss-innermost-start (ppss) "Return the start of the list around PPSS." (nth 1 ppss))
(defun ppss-last-complete-sexp-start (ppss) "Return the start of the expression before PPSS." (nth 2 ppss))
(defun ppss-string-terminator (ppss) "Return what ends the string that PPSS is in." (nth 3 ppss))
(defun ppss-comment-depth (ppss) "Return non-nil, or the nesting, if PPSS is in a comment." (nth 4 ppss))
(defun ppss-quoted-p (ppss) "Say whether PPSS follows an escape character." (nth 5 ppss))
(defun ppss-min-depth (ppss) "Return the least depth met on the way to PPSS." (nth 6 ppss))
(defun ppss-comment-style (ppss) "Return the style of the comment that PPSS is in." (nth 7 ppss))
(defun ppss-comment-or-string-start (ppss) "Return where PPSS's comment or string starts." (nth 8 ppss))
(defun ppss-open-parens (ppss) "Return the brackets that are open in PPSS, outermost first." (nth 9 ppss))
(defun ppss-two-character-syntax (ppss) "Return the syntax of a half-read delimiter of PPSS." (nth 10 ppss))

(defun make-ppss (&rest fields)
  "Return a parser state with FIELDS, a plist whose keys are named after the `ppss-' functions."
  (mapcar (lambda (key) (plist-get fields key))
          '(:depth :innermost-start :last-complete-sexp-start :string-terminator :comment-depth :quoted-p :min-depth
            :comment-style :comment-or-string-start :open-parens :two-character-syntax)))

(defun syntax-ppss-context (ppss)
  "Return `string' or `comment' if PPSS is inside one."
  (cond ((nth 3 ppss) 'string) ((nth 4 ppss) 'comment)))

(defun syntax-ppss-toplevel-pos (ppss)
  "Return the start of the outermost list, string or comment around PPSS, if any."
  (or (car (nth 9 ppss)) (nth 8 ppss)))

(defalias 'syntax-ppss-after-change-function #'syntax-ppss-flush-cache)

(provide 'syntax)
