;;; display-test.el --- snapshot tests of what a mode shows  -*- lexical-binding: t -*-

;; elbatch --batch -l display-test.el -f ert-run-tests-batch-and-exit

(require 'ert)
(require 'outline)

(defmacro with-notes (&rest body)
  "Run BODY in a small outline, shown in a frame of 28 columns and 7 rows."
  `(with-temp-buffer
     (set-frame-size nil 28 7)
     (switch-to-buffer (current-buffer))
     (insert "* Plans\nWalk to the river before the moon is up.\n* Done\nLit the lantern.\n")
     (outline-mode)
     (setq mode-line-format '("" mode-name ", line %l"))
     (goto-char (point-min))
     ,@body))

(defun snapshot ()
  "Return the rows above the echo area, without their padding."
  (mapcar #'string-trim-right (butlast (elbatch-screen-lines))))

(ert-deftest long-lines-wrap-between-words ()
  (with-notes
   (visual-line-mode)
   (should (equal (snapshot) '("* Plans"
                               "Walk to the river before"
                               "the moon is up."
                               "* Done"
                               "Lit the lantern."
                               "Outline, line 1")))))

(ert-deftest folded-entries-end-in-dots ()
  (with-notes
   (outline-hide-body)
   (should (equal (take 3 (snapshot)) '("* Plans..." "* Done..." "")))))

(ert-deftest headings-have-their-face ()
  (with-notes
   (should (eq (get-text-property 0 'face (car (snapshot))) 'outline-1))))
