;;; arguments.el --- optional arguments, errors and hook calls of the buffer primitives  -*- lexical-binding: t -*-

(defmacro each (&rest forms)
  "Return the value or the error of each of FORMS, run in a buffer of three lines."
  `(mapcar (lambda (form)
             (with-temp-buffer
               (insert "abc\ndef\nghi")
               (condition-case err (eval form t) (error err))))
           ',forms))

(defmacro logged (&rest body)
  "Return the value of BODY, its calls of the change hooks, the text, point and the undo list."
  `(let ((log nil))
     (setq-local before-change-functions (list (lambda (&rest args) (push (cons 'before args) log)))
                 after-change-functions (list (lambda (&rest args) (push (cons 'after args) log))))
     (setq buffer-undo-list nil)
     (list (progn ,@body) (nreverse log) (buffer-string) (point) buffer-undo-list)))

(probe property-errors
  (each (get-text-property 99 'a)
        (get-text-property 5 'a "abc")
        (put-text-property 99 99 'a 1)
        (put-text-property 9 1 'a 1 "abc")
        (get-char-property 99 'a)
        (add-text-properties 1 2 'a)
        (invisible-p 99)
        (field-beginning 99)
        (text-property-any 1 99 'a 1)
        (next-property-change 0)
        (remove-text-properties 1 2 '(a))))

(probe property-limits
  (each (next-property-change 1 nil t)
        (next-single-property-change 1 'a nil 99)
        (next-single-char-property-change 1 'a nil 99)
        (next-char-property-change 1 99)
        (next-single-char-property-change 0 'a "abc" 9)
        (next-single-char-property-change 5 'a nil 2)
        (next-single-char-property-change 12 'a nil 20)
        (previous-single-char-property-change 3 'a nil 7)
        (text-property-any 2 2 'a nil)
        (text-property-not-all 2 2 'a 1)
        (object-intervals "abc")
        (previous-property-change 3 nil 5)
        (next-char-property-change 5 2)))

(probe property-order
  (each (propertize "a" 'b 1 'c 2 'b 3)
        (propertize (propertize "a" 'x 1 'y 2) 'b 1 'c 2)
        (progn (add-text-properties 1 3 '(a 1 b 2)) (buffer-substring 1 2))
        (progn (put-text-property 1 3 'a 1) (put-text-property 3 5 'a 1) (buffer-string))
        (progn (put-text-property 1 5 'a 1) (goto-char 3) (insert "x") (delete-char -1) (buffer-string))))

(probe property-hooks
  (each (logged (put-text-property 2 3 'a 1) (put-text-property 2 6 'a 1) (remove-text-properties 1 9 '(a)))
        (logged (set-text-properties 1 3 nil) (set-text-properties 1 3 '(x 1 y 2)) (set-text-properties 1 3 '(z 1 y 3)))
        (logged (add-text-properties 1 3 '(a 1 b 2)) (setq buffer-undo-list nil) (remove-list-of-text-properties 2 9 '(b a)))
        (logged (add-face-text-property 1 3 'bold) (add-face-text-property 2 5 'bold) (add-face-text-property 2 5 '(a b) t))))

(probe overwriting
  (each (logged (subst-char-in-region 1 12 ?\n ?x))
        (logged (subst-char-in-region 1 12 ?\n ?x t))
        (subst-char-in-region 1 3 ?a ?é)
        (logged (translate-region 1 12 (let ((s (apply #'string (number-sequence 0 127)))) (aset s ?b ?X) s)))
        (let ((table (make-char-table 'translation-table))) (aset table ?b ?é) (aset table ?e [?1 ?2]) (list (translate-region 1 12 table) (buffer-string)))
        (logged (goto-char 2) (transpose-regions 1 3 6 9))
        (logged (transpose-regions 1 3 6 8))
        (transpose-regions 1 4 3 8)
        (replace-buffer-contents (current-buffer))))

(probe combined-hooks
  (each (logged (combine-change-calls 2 6 (goto-char 3) (insert "x") (delete-char 2)))
        (logged (combine-change-calls 2 6 (goto-char 3) (insert "x")) (primitive-undo 1 buffer-undo-list) (setq buffer-undo-list nil))
        (logged (setq before-change-functions nil) (combine-after-change-calls (insert "x") (goto-char 3) (delete-char 1)))
        (logged (with-silent-modifications (insert "x")))))

(probe change-groups
  (each (logged (insert "x") (ignore-errors (atomic-change-group (insert "y") (delete-region 1 3) (error "Stop"))))
        (progn (ignore-errors (atomic-change-group (erase-buffer) (error "Stop"))) (list (buffer-string) (point) buffer-undo-list))
        (logged (atomic-change-group (insert "x") 7))
        (logged (insert "x") (atomic-change-group (insert "y")))
        (logged (with-undo-amalgamate (insert "x") (undo-boundary) (delete-region 1 2)))
        (undo)
        (primitive-undo 1 '((apply 1 1 20 ignore)))))

(probe overlay-hooks
  (each (mapcar (lambda (edit) (let* (log (o (make-overlay 3 6))) (dolist (p '(modification-hooks insert-in-front-hooks insert-behind-hooks)) (overlay-put o p (list (lambda (_ &rest args) (push (cons p args) log))))) (eval edit) (delete-overlay o) (nreverse log))) '((progn (goto-char 3) (insert "x")) (progn (goto-char 4) (insert "x")) (progn (goto-char 6) (insert "x")) (delete-region 1 3) (delete-region 2 4) (put-text-property 4 5 'a 1)))))

(probe overlay-order
  (each (let ((os (list (make-overlay 1 5) (make-overlay 2 4) (make-overlay 1 5) (make-overlay 1 3) (make-overlay 2 2) (make-overlay 1 9)))) (mapcar (lambda (l) (mapcar (lambda (o) (length (memq o os))) l)) (list (overlays-at 2) (overlays-in 1 9) (car (overlay-lists)))))
        (make-overlay (make-marker) 2)
        (let ((o (make-overlay 1 2 nil t t))) (overlay-put o 'a 1) (overlay-put o 'b 2) (list (overlay-properties o) (overlay-properties (copy-overlay o)) (equal o (copy-overlay o))))
        (progn (make-overlay 12 12) (make-overlay 5 5) (narrow-to-region 1 5) (list (length (overlays-in 1 5)) (length (overlays-in 1 12)) (length (overlays-in 5 9))))))

(probe columns
  (each (logged (goto-char 2) (move-to-column 12 t))
        (logged (insert "\tx") (move-to-column 5 t))
        (logged (move-to-column 9 1))
        (logged (indent-to 2 1))
        (mapcar (lambda (s) (erase-buffer) (insert s) (current-column)) (list "\1" "\200" "\u0080" "\177" (propertize "ab" 'display "xyz") (propertize "ab" 'display '(space :width 5)) (propertize "ab" 'display '(space :align-to 7)) (propertize "ab" 'display '(space :relative-width 3)) (propertize "ab" 'display '("xyz")) (propertize "ab" 'invisible t) (concat "ab" (propertize "\nc" 'invisible t) "d") "e\u0301" "a\rb"))
        (progn (setq buffer-invisibility-spec '((x . t))) (insert (propertize "ab" 'invisible 'x)) (current-column))))

(probe argument-errors
  (each (forward-char 'a)
        (forward-line 1.0)
        (line-number-at-pos 0)
        (delete-char 1)
        (line-end-position 'a)
        (insert-byte 256 1)
        (get-byte 99)
        (get-byte 0 "é")
        (buffer-size "x")
        (compare-buffer-substrings nil 1 99 nil 1 2)
        (set-marker (make-marker) 1.0)
        (rename-buffer "")
        (rename-buffer "*scratch*")
        (make-indirect-buffer "nope" "x")
        (kill-buffer "nope")
        (get-buffer-create "")
        (progn (narrow-to-region 1 2) (set-buffer-multibyte nil))))

(probe comparing
  (each (compare-buffer-substrings nil 1 3 nil 5 7)
        (compare-buffer-substrings nil 1 4 nil 1 3)
        (progn (insert "ABC") (list (compare-buffer-substrings nil 1 4 nil 12 15) (let ((case-fold-search nil)) (compare-buffer-substrings nil 1 4 nil 12 15))))
        (buffer-line-statistics)))

(probe bytes
  (each (progn (set-buffer-multibyte nil) (insert "é" 300 "\351") (buffer-string))
        (progn (set-buffer-multibyte nil) (insert "\303\251\303 \355\240\200\300\200") (set-buffer-multibyte t) (append (buffer-substring 12 (point-max)) nil))
        (progn (set-buffer-multibyte nil) (insert "\303\251") (set-buffer-multibyte 'to) (buffer-size))
        (logged (set-buffer-multibyte nil))
        (progn (insert (propertize "é日" 'k 1) "x") (set-buffer-multibyte nil) (buffer-string))))

(probe modified-state
  (each (progn (restore-buffer-modified-p 'autosaved) (buffer-modified-p))
        (list (set-buffer-modified-p t) (restore-buffer-modified-p 3))
        (list (buffer-modified-tick) (buffer-chars-modified-tick))
        (progn (setq-local tab-width 3 buffer-read-only t buffer-invisibility-spec nil) (kill-all-local-variables) (list tab-width buffer-read-only buffer-invisibility-spec mode-name))))

(probe marks
  (each (progn (dolist (p '(2 4 6)) (push-mark p t)) (pop-mark) (list (mark) (mapcar #'marker-position mark-ring)))
        (progn (goto-line 2) (list (point) (mark t)))
        (progn (set-mark 2) (exchange-point-and-mark) (list (point) (mark) mark-active transient-mark-mode))
        (progn (set-mark 1) (let ((transient-mark-mode t) (mark-even-if-inactive nil)) (deactivate-mark) (mark)))
        (progn (mark-whole-buffer) (list (point) (mark)))
        (progn (set-mark 2) (activate-mark) (deactivate-mark) (list mark-active transient-mark-mode))))

(probe skipping
  (each (mapcar (lambda (set) (goto-char 1) (skip-chars-forward set)) '("a\\" "^" "" "c-a" "a-" "a\\-c" "a-\\c" "[:alpha:]\n" "^[:space:]" "[:a" "\\^a"))))

(probe message-log
  (each (progn (message "one") (message "one") (message "one") (message "go...") (message "go...done") (with-current-buffer "*Messages*" (goto-char (point-max)) (buffer-substring (pos-bol -1) (point))))))

(probe searching-by-property
  (each (progn (put-text-property 2 4 'k 1) (put-text-property 4 6 'k 2) (put-text-property 8 10 'k 1) (mapcar (lambda (args) (mapcar (lambda (f) (mapcar (lambda (p) (goto-char p) (let ((m (apply f 'k args))) (if m (list (prop-match-beginning m) (prop-match-end m) (prop-match-value m) (point)) (point)))) '(1 3 7 12))) '(text-property-search-forward text-property-search-backward))) '(nil (1 t) (1 nil) (nil t) (1 t t) (nil nil t))))))
