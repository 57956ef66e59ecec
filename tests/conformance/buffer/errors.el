;;; errors.el --- odd and wrong arguments of the buffer primitives  -*- lexical-binding: t -*-

(probe set-buffer
  (set-buffer nil))
(probe set-buffer-2
  (set-buffer "nosuch"))
(probe set-buffer-3
  (set-buffer 3))
(probe get-buffer
  (get-buffer nil))
(probe get-buffer-create
  (get-buffer-create ""))
(probe get-buffer-create-2
  (get-buffer-create 'a))
(probe buffer-name
  (buffer-name 3))
(probe buffer-name-2
  (buffer-name "x"))
(probe get-buffer-create-3
  (progn (get-buffer-create "dup") (list (generate-new-buffer-name "dup") (generate-new-buffer-name "dup" "dup") (generate-new-buffer-name "dup" "dup<2>") (generate-new-buffer-name ""))))
(probe generate-new-buffer-name
  (generate-new-buffer-name "dup" 3))
(probe insert
  (generate-new-buffer ""))
(probe buffer-name-3
  (buffer-name (get-buffer-create (propertize "pp" 'a 1))))
(probe buffer-last-name
  (list (rename-buffer "dup" t) (buffer-last-name) (rename-buffer "dup<2>" t) (rename-buffer "dup<2>")))
(probe insert-2
  (rename-buffer 'a))
(probe kill-buffer
  (kill-buffer "nosuch"))
(probe kill-buffer-2
  (kill-buffer 3))
(probe kill-buffer-3
  (let ((b (generate-new-buffer "k"))) (kill-buffer b) (with-current-buffer b 1)))
(probe kill-buffer-4
  (let ((b (generate-new-buffer "k"))) (kill-buffer b) (insert-buffer-substring b)))
(probe kill-buffer-5
  (let ((b (generate-new-buffer "k"))) (kill-buffer b) (list (set-marker (make-marker) 1 b) (buffer-local-value 'tab-width b))))
(probe kill-buffer-6
  (let ((b (generate-new-buffer "k"))) (kill-buffer b) (get-text-property 1 'a b)))
(probe kill-buffer-7
  (let ((b (generate-new-buffer "k"))) (kill-buffer b) (buffer-enable-undo b)))
(probe buffer-enable-undo
  (buffer-enable-undo "nosuch"))
(probe insert-buffer-substring
  (insert-buffer-substring "nosuch"))
(probe insert-buffer-substring-2
  (insert-buffer-substring nil))
(probe compare-buffer-substrings
  (compare-buffer-substrings "nosuch" nil nil nil nil nil))
(probe compare-buffer-substrings-2
  (progn (insert "ab") (compare-buffer-substrings nil 1 9 nil 1 2)))
(probe set-buffer-modified-p
  (list (set-buffer-modified-p 3) (restore-buffer-modified-p 'autosaved) (buffer-modified-p) (not-modified) (buffer-modified-p)))
(probe char-after
  (progn (insert "ab") (list (char-after 1.0))))
(probe insert-3
  (goto-char nil))
(probe make-marker
  (goto-char (make-marker)))
(probe point-marker
  (progn (insert "ab") (let ((m (point-marker))) (with-temp-buffer (insert "x") (list (markerp (goto-char m)) (point))))))
(probe forward-char
  (forward-char 1.0))
(probe forward-char-2
  (forward-char (expt 2 70)))
(probe forward-line
  (progn (insert "a\nb") (list (forward-line (expt 2 70)) (forward-line (- (expt 2 70))) (forward-line most-positive-fixnum))))
(probe forward-line-2
  (forward-line 'a))
(probe line-beginning-position
  (line-beginning-position 'a))
(probe end-of-line
  (end-of-line 1.5))
(probe beginning-of-line
  (beginning-of-line (expt 2 70)))
(probe count-lines
  (count-lines 1 5))
(probe count-lines-2
  (count-lines nil 1))
(probe line-number-at-pos
  (line-number-at-pos 5))
(probe line-number-at-pos-3
  (line-number-at-pos (make-marker)))
(probe buffer-substring
  (buffer-substring 0 1))
(probe buffer-substring-2
  (buffer-substring nil 1))
(probe buffer-substring-no-properties
  (buffer-substring-no-properties 1 9))
(probe delete-region
  (delete-region 1 9))
(probe delete-region-2
  (delete-region 'a 1))
(probe delete-and-extract-region
  (delete-and-extract-region 1 1))
(probe delete-char
  (delete-char 1))
(probe delete-char-2
  (delete-char -1))
(probe delete-char-3
  (delete-char nil))
(probe delete-char-4
  (progn (insert "abc") (delete-char -5 t)))
(probe delete-char-5
  (progn (insert "abc") (list (delete-char -2 t) (car kill-ring) (buffer-string))))
(probe insert-4
  (insert 1.0))
(probe insert-5
  (insert -1))
(probe insert-6
  (insert 'a))
(probe insert-7
  (insert nil))
(probe insert-char
  (progn (insert-char ?a -1) (insert-char ?b nil) (insert-char #x3fff80 2) (buffer-string)))
(probe insert-char-2
  (insert-char "a"))
(probe insert-char-3
  (insert-char ?a 'x))
(probe insert-byte
  (insert-byte 256 1))
(probe set-buffer-multibyte
  (progn (set-buffer-multibyte nil) (insert "é" ?é 200 ?漢) (insert-char ?漢) (buffer-string)))
(probe char-after-3
  (progn (insert "\351") (list (buffer-string) (char-after 1) (position-bytes 2) (byte-to-position 2) (get-byte 1))))
(probe insert-8
  (progn (insert "é漢") (list (mapcar #'byte-to-position '(0 1 2 3 4 5 6 7)) (mapcar #'position-bytes '(0 1 2 3 4)))))
(probe narrow-to-region
  (narrow-to-region 0 1))
(probe narrow-to-region-2
  (narrow-to-region nil 1))
(probe narrow-to-region-3
  (progn (insert "abc") (narrow-to-region 2 3) (erase-buffer) (list (buffer-size) (buffer-narrowed-p))))
(probe with-restriction
  (progn (insert "abcde") (with-restriction 2 4 :label 'a (erase-buffer)) (buffer-string)))
(probe with-restriction-2
  (progn (insert "abcde") (with-restriction 2 5 :label 'a (with-restriction 3 4 :label 'b (without-restriction :label 'b (list (point-min) (point-max) (progn (narrow-to-region 1 6) (point-min))))))))
(probe copy-marker
  (copy-marker 'a))
(probe copy-marker-2
  (copy-marker 1.0))
(probe copy-marker-3
  (copy-marker nil t))
(probe copy-marker-4
  (copy-marker -5))
(probe set-marker
  (set-marker (make-marker) 'a))
(probe set-marker-2
  (set-marker (make-marker) 1 "x"))
(probe set-marker-3
  (set-marker 1 1))
(probe marker-position
  (marker-position 1))
(probe point-marker-2
  (progn (insert "abc") (let ((m (point-marker))) (set-marker m nil) (list (marker-last-position m) (marker-last-position (make-marker))))))
(probe narrow-to-region-4
  (progn (insert "abc") (narrow-to-region 2 3) (list (marker-position (copy-marker 9)) (marker-position (set-marker (make-marker) 1)))))
(probe marker-buffer
  (list (mark) (mark t) (marker-buffer (mark-marker))))
(probe region-beginning
  (region-beginning))
(probe transient-mark-mode
  (let ((transient-mark-mode t) (mark-even-if-inactive nil)) (mark)))
(probe make-overlay
  (make-overlay 1 1 "x"))
(probe make-overlay-2
  (make-overlay 'a 1))
(probe make-overlay-3
  (make-overlay (make-marker) 1))
(probe make-overlay-4
  (progn (insert "abc") (let ((o (make-overlay 9 -1))) (list (overlay-start o) (overlay-end o) (overlay-properties o) (overlay-put o 'a 1) (overlay-put o 'b 2) (overlay-put o 'a 3) (overlay-properties o) (overlay-properties (copy-overlay o))))))
(probe copy-overlay
  (progn (insert "abc") (let ((o (copy-overlay (make-overlay 2 3 nil t t)))) (goto-char 3) (insert "x") (goto-char 2) (insert "y") (list (overlay-start o) (overlay-end o)))))
(probe make-overlay-5
  (let ((o (make-overlay 1 1))) (delete-overlay o) (list o (overlay-buffer o) (copy-overlay o) (overlay-start (move-overlay o 1 1)))))
(probe overlay-get
  (overlay-get 1 'a))
(probe overlays-at
  (overlays-at nil))
(probe make-overlay-6
  (progn (insert "abcd") (make-overlay 1 3) (make-overlay 2 4) (make-overlay 1 5) (make-overlay 2 4) (make-overlay 5 5) (mapcar (lambda (l) (mapcar (lambda (o) (cons (overlay-start o) (overlay-end o))) l)) (list (overlays-at 2) (overlays-at 2 t) (overlays-in 1 5) (overlays-in 4 2) (car (overlay-lists)) (overlays-in 5 9) (overlays-at 99)))))
(probe dotimes
  (progn (insert "abcd") (dotimes (i 9) (overlay-put (make-overlay 1 (+ 2 (% i 3))) 'n i)) (mapcar (lambda (o) (overlay-get o 'n)) (overlays-in 1 5))))
(probe overlay-put
  (progn (insert "abcd") (overlay-put (make-overlay 1 5) 'k 1) (remove-overlays 2 3) (mapcar (lambda (o) (list (overlay-start o) (overlay-end o) (overlay-get o 'k))) (overlays-in 1 5))))
(probe make-overlay-7
  (progn (insert "abcd") (make-overlay 2 4) (narrow-to-region 3 4) (list (next-overlay-change 1) (previous-overlay-change 5) (next-overlay-change 9) (length (overlays-at 2)))))
(probe get-text-property
  (get-text-property 5 'a))
(probe get-text-property-2
  (get-text-property 5 'a "ab"))
(probe get-text-property-3
  (get-text-property -1 'a "ab"))
(probe get-text-property-4
  (get-text-property 1 'a 'x))
(probe get-text-property-5
  (get-text-property nil 'a))
(probe get-char-property
  (get-char-property 5 'a))
(probe get-char-property-2
  (get-char-property 5 'a "ab"))
(probe text-properties-at
  (text-properties-at 2 "ab"))
(probe text-properties-at-2
  (text-properties-at 0 ""))
(probe text-properties-at-3
  (text-properties-at 1 ""))
(probe put-text-property
  (put-text-property 0 5 'a 1 (copy-sequence "ab")))
(probe put-text-property-2
  (put-text-property 5 5 'a 1))
(probe put-text-property-3
  (put-text-property 1 5 'a 1))
(probe add-text-properties
  (add-text-properties 0 1 '(a) (copy-sequence "ab")))
(probe add-text-properties-2
  (let ((s (copy-sequence "ab"))) (add-text-properties 0 1 'a s) s))
(probe set-text-properties
  (let ((s (copy-sequence "ab"))) (list (set-text-properties 0 1 nil s) (set-text-properties 1 0 '(a 1) s) (set-text-properties 0 0 nil s) (remove-text-properties 0 2 '(a) s) s)))
(probe remove-list-of-text-properties
  (remove-list-of-text-properties 0 1 'a (propertize "a" 'a 1)))
(probe remove-text-properties
  (remove-text-properties 0 1 'a (propertize "a" 'a 1)))
(probe insert-9
  (propertize "a" 'a))
(probe insert-10
  (propertize 1))
(probe insert-11
  (list (propertize "") (propertize "a" "k" 1 2 3) (propertize (propertize "ab" 'a 1) 'b 2 'a 3 'b 4)))
(probe next-property-change
  (next-property-change 5 "ab"))
(probe next-property-change-2
  (list (next-property-change 0 "ab" 1) (next-property-change 0 "ab" 9) (next-property-change 0 "ab" t) (previous-property-change 2 "ab" -3) (next-single-property-change 1 'a "ab" 0) (next-single-char-property-change 0 'a "ab" 9) (previous-single-char-property-change 2 'a "ab" -2)))
(probe next-single-char-property-change-2
  (progn (insert "abc") (next-single-char-property-change 9 'a)))
(probe previous-single-char-property-change
  (progn (insert "abc") (previous-single-char-property-change 9 'a)))
(probe text-property-any
  (progn (insert "abc") (list (text-property-any 1 1 'a nil) (text-property-any 1 4 'a nil) (text-property-not-all 1 4 'a 1) (text-property-not-all 2 2 'a 1) (text-property-any 4 1 'a nil))))
(probe text-property-any-2
  (text-property-any 1 9 'a nil))
(probe delete-char-6
  (progn (insert (propertize "ab" 'read-only "Mine")) (delete-char -1)))
(probe inhibit-read-only
  (progn (insert (propertize "ab" 'read-only 'x)) (let ((inhibit-read-only '(x))) (delete-char -1)) (let ((inhibit-read-only '(y))) (delete-char -1))))
(probe delete-char-7
  (progn (insert (propertize "ab" 'inhibit-read-only t)) (setq buffer-read-only t) (goto-char 2) (insert "x") (delete-char 1) (buffer-string)))
(probe field-beginning
  (field-beginning 9))
(probe field-string
  (field-string 9))
(probe field-at-pos
  (progn (insert (propertize "ab" 'field 'p) "cd") (list (field-at-pos 3) (field-at-pos 2) (field-string 1) (delete-field 1) (buffer-string))))
(probe subst-char-in-region
  (subst-char-in-region 1 1 ?a ?é))
(probe subst-char-in-region-2
  (subst-char-in-region 1 1 "a" ?b))
(probe translate-region
  (progn (insert "abc") (list (translate-region 1 4 (concat (make-string 97 ?.) "xb")) (buffer-string))))
(probe translate-region-2
  (translate-region 1 1 3))
(probe transpose-regions
  (progn (insert "abcdef") (transpose-regions 1 4 3 6)))
(probe transpose-regions-2
  (progn (insert "abcdef") (transpose-regions 6 5 2 1) (buffer-string)))
(probe buffer-hash
  (progn (insert "abc") (list (buffer-hash) (buffer-line-statistics))))
(probe buffer-line-statistics
  (progn (insert "a\n\nccc\n") (buffer-line-statistics)))
(probe buffer-access-fontify-functions
  (progn (insert "abc") (let ((buffer-access-fontify-functions (list (lambda (a b) (put-text-property a b 'f 1))))) (buffer-substring 1 3))))
(probe buffer-match-p
  (progn (insert "abc") (list (buffer-match-p "temp" (current-buffer)) (buffer-match-p '(major-mode . fundamental-mode) (current-buffer)) (buffer-match-p '(not t) (current-buffer)) (length (match-buffers "\\`dup\\'")))))
(probe make-indirect-buffer
  (make-indirect-buffer (current-buffer) ""))
(probe make-indirect-buffer-2
  (make-indirect-buffer nil "i1"))
(probe clone-indirect-buffer
  (progn (insert "abc") (let ((b (clone-indirect-buffer "i2" nil))) (list (buffer-name b) (with-current-buffer b (point)) (eq (buffer-base-buffer b) (current-buffer))))))
(probe clone-buffer
  (progn (rename-buffer "cl") (insert "abc") (let ((b (clone-buffer))) (with-current-buffer b (list (buffer-name) (buffer-string))))))
(probe buffer-swap-text
  (buffer-swap-text (current-buffer)))
(probe buffer-swap-text-2
  (buffer-swap-text "x"))
(probe skip-chars-forward
  (list (skip-chars-forward "") (skip-chars-forward "^") (skip-chars-backward "z-a" 99)))
(probe skip-chars-forward-2
  (skip-chars-forward "[:foo:]"))
(probe skip-chars-forward-3
  (skip-chars-forward 'a))
(probe skip-chars-forward-4
  (progn (insert "a-]^\\é\351B") (goto-char 1) (list (skip-chars-forward "a-") (skip-chars-forward "]\\^") (skip-chars-forward "\\\\") (skip-chars-forward "[:nonascii:]") (skip-chars-forward "\351") (skip-chars-forward "[:lower:]"))))
(probe insert-12
  (list page-delimiter paragraph-start paragraph-separate))
(probe add-hook
  (let ((l nil)) (add-hook 'first-change-hook (lambda () (push 1 l)) nil t) (insert "a") (insert "b") (set-buffer-modified-p nil) (put-text-property 1 2 'a 1) l))
(probe add-hook-2
  (let ((l nil)) (insert "abcdef") (add-hook 'before-change-functions (lambda (&rest a) (push a l)) nil t) (add-hook 'after-change-functions (lambda (&rest a) (push a l)) nil t) (combine-change-calls 2 5 (goto-char 3) (insert "x") (delete-char 1)) l))
(probe char-equal
  (progn (insert "ab") (list (char-equal ?a ?A) (insert-for-yank "x") (filter-buffer-substring 1 2 t) (buffer-string))))
(probe skip-chars-forward-5
  (progn (insert #x3fffe9) (mapcar (lambda (c) (goto-char 1) (and (> (skip-chars-forward (format "[:%s:]" c)) 0) c)) '(alpha alnum nonascii multibyte unibyte ascii graph print punct word space lower))))
(probe set-mark
  (progn (rename-buffer "cl<3>") (insert "abcd") (set-mark 2) (narrow-to-region 2 4) (goto-char 3) (text-mode) (setq-local foo 2) (make-overlay 2 3) (with-current-buffer (clone-buffer) (list (buffer-name) (point) (point-min) (point-max) (mark t) major-mode foo (buffer-modified-p) (buffer-size) (overlays-in 1 5) (consp buffer-undo-list)))))
(probe clone-buffer-2
  (progn (put 'nc-mode 'no-clone t) (setq major-mode 'nc-mode) (clone-buffer)))
(probe get-buffer-create-4
  (progn (get-buffer-create "km1") (get-buffer-create " km2") (list (kill-matching-buffers "km" nil t) (get-buffer "km1") (buffer-live-p (get-buffer " km2")) (kill-matching-buffers-no-ask "km" t) (get-buffer " km2"))))
(probe insert-13
  (progn (insert "a" (propertize "\n" 'field 'boundary) (propertize "b" 'field 'q)) (mapcar #'field-at-pos '(1 2 3 4))))
(probe multi-occur-in-matching-buffers
  (progn (rename-buffer "ob") (insert "a\nba\n") (multi-occur-in-matching-buffers "\\`ob" "a" t) (with-current-buffer "*Occur*" (substring-no-properties (buffer-string)))))
(probe forward-line-3
  (progn (insert "a\nb") (list (forward-line (expt 2 70)) (forward-line (- (expt 2 70))) (forward-line most-positive-fixnum))))
(probe with-restriction-3
  (progn (insert "abcde") (with-restriction 2 4 :label 'a (erase-buffer)) (buffer-string)))
(probe buffer-line-statistics-2
  (progn (insert "a\n\nccc\n") (buffer-line-statistics)))
(probe buffer-access-fontified-property
  (progn (insert "abc") (let* ((n 0) (buffer-access-fontified-property 'f) (buffer-access-fontify-functions (list (lambda (a b) (setq n (1+ n)) (put-text-property a b 'f 1))))) (list (buffer-substring 1 3) (buffer-substring 1 2) (buffer-substring-no-properties 1 4) n))))
(probe make-overlay-8
  (progn (insert "ab") (make-overlay 3 3) (make-overlay 2 3) (length (car (overlay-lists)))))
