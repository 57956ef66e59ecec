;;; buttons-and-help.el --- buttons, docstrings, abbrev case and moving subtrees  -*- lexical-binding: t -*-

(defmacro each (&rest forms)
  "List the value of each of FORMS, or the error it signals."
  `(list ,@(mapcar (lambda (form) `(condition-case err ,form (error err))) forms)))

(define-button-type 'bh-link 'size 1)
(define-button-type 'bh-web-link :supertype 'bh-link 'colour 'blue)

(probe button-types-inherit
  (each (button-type-get 'bh-web-link 'size) (button-type-subtype-p 'bh-web-link 'button)
        (button-type-subtype-p 'bh-link 'bh-web-link) (button-type-get 'bh-none 'size)))

(probe overlay-and-text-buttons
  (insert-button "one" :type 'bh-web-link)
  (insert " ")
  (insert-text-button "two" 'size 2)
  (insert-text-button "three")
  (mapcar (lambda (position)
            (when-let* ((button (button-at position)))
              (list (button-label button) (button-start button) (button-end button) (button-type button)
                    (button-get button 'size) (overlayp button))))
          '(1 4 6 8)))

(probe moving-among-buttons
  (insert "x ")
  (insert-text-button "a") (insert " ") (insert-text-button "b" 'skip t) (insert " ") (insert-button "c")
  (goto-char 1)
  (each (button-label (forward-button 1)) (button-label (forward-button 1)) (forward-button 1)
        (button-label (forward-button 1 t)) (backward-button 1 nil nil t) (button-label (previous-button 7))))

(probe pushing-buttons
  (let ((pushed nil))
    (insert (buttonize "go" (lambda (data) (push data pushed)) 'payload) " ")
    (insert-button "on" 'action (lambda (button) (push (button-label button) pushed)))
    (each (push-button 1) (push-button 3) (push-button 4) pushed (button-put (button-at 4) 'category 'x))))

(defun bh-sample (a &optional b) "Use `a'.\n\n(fn X Y)" (list a b))

(probe docstrings-and-usage
  (each (documentation 'bh-sample) (help-split-fundoc (documentation 'bh-sample t) 'bh-sample)
        (help-split-fundoc "Plain." 'f t) (help-add-fundoc-usage "Doc." '(a (b 1) &rest _c))
        (help-function-arglist 'bh-sample) (help-function-arglist 'substring) (documentation 'bh-absent)
        (progn (put 'bh-sample 'note '(concat "a" "b")) (documentation-property 'bh-sample 'note))))

(probe abbrev-expansion-follows-case
  (setq local-abbrev-table (make-abbrev-table))
  (define-abbrev local-abbrev-table "foo" "find outer otter")
  (define-abbrev local-abbrev-table "x" "yy")
  (mapcar (lambda (typed) (erase-buffer) (insert typed) (expand-abbrev) (list (buffer-string) (point)))
          '("FOO" "Foo" "fOO" "X" "a foo " "foox")))

(probe moving-subtrees
  (insert "* A\n** B\nb\n* C\nc\n")
  (outline-mode)
  (goto-char 1)
  (each (progn (outline-move-subtree-down 1) (list (point) (buffer-string))) (outline-move-subtree-down 1)
        (progn (outline-move-subtree-up 1) (buffer-string))))
