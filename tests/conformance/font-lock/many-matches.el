;;; many-matches.el --- keywords that match often enough to be swept  -*- lexical-binding: t -*-

(defvar mm-face 'from-variable)

(defun mm-runs (line keywords &optional prepare)
  "Fontify seven copies of LINE, and return the runs of the last two."
  (dotimes (_ 7) (insert line))
  (when prepare (funcall prepare))
  (setq font-lock-defaults (list keywords))
  (font-lock-ensure)
  (narrow-to-region (- (point-max) (* 2 (length line))) (point-max))
  (probe-runs 'face))

(probe overrides
  (mm-runs "ab \"ab\" cd ef gh\n"
           '(("ab" . mm-face) ("b " 0 'overlapping) ("\"a" 0 'forced t) ("cd" 0 'first) ("cd e" 0 'kept keep)
             ("f g" 0 'before prepend) ("gh" 0 'after append))))

(probe groups-that-miss-or-are-empty
  (mm-runs "a ab\n" '(("a\\(b\\)?\\(x*\\)" (1 'second nil t) (2 'empty) (0 'whole keep)) ("\\<" 0 'nothing))))

(probe other-properties-stay
  (mm-runs (concat "a" (propertize "bb" 'note t) "c\n") '(("b" 0 'inside) ("c" 0 'beside)))
  (list (probe-runs 'face) (probe-runs 'note)))

(probe anchored-at-point
  (mm-runs "let a b; c\n" '(("let" (0 'word) ("\\= \\([a-z]\\)" nil nil (1 mm-face))))))

(probe syntax-properties
  (mm-runs "a-b a-b\n" '(("\\<a\\w+" 0 'joined))
           (lambda ()
             (setq-local syntax-propertize-function (syntax-propertize-rules ("^a\\(-\\)" (1 "w")))))))

(probe a-missing-group-is-an-error
  (dotimes (_ 7) (insert "ab "))
  (insert "a")
  (setq font-lock-defaults '((("a\\(b\\)?" 1 'second))))
  (font-lock-ensure))
