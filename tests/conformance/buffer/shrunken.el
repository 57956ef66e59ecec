;;; shrunken.el --- cases that the fuzzers found  -*- lexical-binding: t -*-

(defmacro logging (&rest body)
  "Run BODY with undo on, and return the calls of the change hooks, the text and the undo list."
  `(let ((calls nil))
     (buffer-enable-undo)
     (undo-boundary)
     (add-hook 'before-change-functions (lambda (&rest args) (push args calls)) nil t)
     (add-hook 'after-change-functions (lambda (&rest args) (push args calls)) nil t)
     (setq buffer-undo-list nil)
     ,@body
     (list (nreverse calls) (buffer-string) (point) (buffer-modified-p) buffer-undo-list)))

(probe first-change-comes-before-point
  (insert "a") (set-buffer-modified-p nil) (logging (upcase-region 1 2)))
(probe replacement-is-converted-in-the-buffer
  (insert "Ca b") (logging (set-match-data '(1 3)) (replace-match (propertize "éa" 'k 1))))
(probe empty-replacement-of-empty-match
  (insert "ab") (logging (set-match-data '(2 2)) (replace-match "")))
(probe empty-buffer-substring
  (insert "ab") (logging (insert-buffer-substring (current-buffer) 2 2)))
(probe added-properties-in-order
  (insert "a") (logging (add-text-properties 1 2 '(k 2 face bold))))
(probe contents-start-an-undo-step
  (logging (insert "ab") (let ((target (current-buffer))) (with-temp-buffer (insert "xab") (let ((source (current-buffer))) (with-current-buffer target (replace-buffer-contents source)))))))
(probe adjacent-transposition
  (insert "abc") (logging (transpose-regions 1 2 2 3)))
(probe substitution-without-undo
  (mapcar (lambda (text) (erase-buffer) (insert text) (set-buffer-modified-p nil) (subst-char-in-region 1 (point-max) ?a ?z t) (buffer-modified-p)) '("ba" "ab" "aa")))
(probe face-added-to-nil
  (insert (propertize "a" 'face nil)) (add-face-text-property 1 2 'link t) (buffer-string))
(probe labeled-end-stays
  (insert "abcd") (with-restriction 2 3 :label 'x (goto-char 3) (insert "XY") (widen) (point-max)))
(probe combined-changes
  (insert "abc") (let ((calls nil)) (combine-after-change-calls (combine-after-change-calls (delete-region 2 4)) (add-hook 'after-change-functions (lambda (&rest args) (push args calls)) nil t)) calls))
(probe kept-line-after-newline
  (mapcar (lambda (text) (erase-buffer) (insert text) (goto-char 1) (keep-lines "A\n") (buffer-string)) '("A\nx\nb\nc" "A\nA\nb\nc" "A\nA\nA\nc\nd")))
(probe replacing-in-a-region
  (insert "ab ab") (list (replace-string-in-region "ab" "xyz" 1 6) (point) (replace-regexp-in-region "x" "y" 5 1)))
(probe rx-caret-and-repeat
  (list (rx (any digit "^ac-")) (rx (any "^_ac")) (condition-case err (rx-to-string '(repeat 1)) (error err))))
(probe byte-positions-across-edits
  (dotimes (i 3000) (insert (aref ["a" "é" "漢" "😀\n"] (% (* i i) 4)) (if (zerop (% i 7)) "漢" "")))
  (let ((seed 1) (sum 0))
    (dotimes (i 300 sum)
      (setq seed (% (+ (* seed 1103) 12345) 65521))
      (goto-char (% seed (point-max)))
      (when (zerop (% i 3)) (insert "é😀") (delete-char -1))
      (setq sum (+ sum (position-bytes (1+ (% (* seed 3) (point-max)))) (or (byte-to-position (% seed 7000)) 0))))))
(probe insertion-inside-nonsticky-read-only
  (insert (propertize "abcd" 'rear-nonsticky t 'read-only t) (propertize "ef" 'read-only t))
  (mapcar (lambda (place) (goto-char place) (condition-case err (insert "x") (error err))) '(6 5 3)))
(probe refused-changes-split-a-run
  (insert (propertize "abcdef" 'read-only t 'k 1))
  (ignore-errors (put-text-property 2 3 'face 'bold))
  (ignore-errors (remove-list-of-text-properties 2 5 '(k)))
  (mapcar #'car (object-intervals (current-buffer))))
(probe narrowing-takes-point-into-a-labeled-restriction
  (insert "abc")
  (with-restriction 2 3 :label 'outer
    (insert "xy")
    (list (progn (save-restriction (widen)) (point))
          (progn (save-restriction (narrow-to-region 2 3)) (point)))))
(probe blank-run-that-ends-after-a-copy
  (insert "abcd" (propertize "e" 'j 1))
  (let ((source (current-buffer)))
    (with-temp-buffer
      (insert (propertize "x" 'face 'bold 'front-sticky '(k)) "yz")
      (goto-char 2)
      (logging (insert-buffer-substring source 3 4)))))
(probe transposition-moves-point-in-an-indirect-buffer
  (insert "abcdef")
  (let ((other (make-indirect-buffer (current-buffer) "other")))
    (with-current-buffer other (goto-char 3))
    (transpose-regions 2 4 4 6)
    (prog1 (with-current-buffer other (point)) (kill-buffer other))))
(probe dotted-property-lists
  (mapcar (lambda (change)
            (let ((text (string ?a)))
              (condition-case problem (progn (funcall change 0 1 '(k 1 . x) text) text) (error problem))))
          '(set-text-properties add-text-properties)))
(probe combined-changes-pass-to-an-indirect-buffer
  (insert "a")
  (let ((other (make-indirect-buffer (current-buffer) "other")) (calls nil))
    (add-hook 'after-change-functions (lambda (&rest args) (push args calls)) nil t)
    (combine-after-change-calls (with-current-buffer other (delete-region 1 2)) (insert "b"))
    (kill-buffer other)
    calls))
(probe transposition-moves-the-narrowing-of-an-indirect-buffer
  (insert "abcdefgh")
  (let ((other (make-indirect-buffer (current-buffer) "other")))
    (with-current-buffer other (narrow-to-region 3 8))
    (transpose-regions 2 4 4 6)
    (prog1 (with-current-buffer other (buffer-string)) (kill-buffer other))))
