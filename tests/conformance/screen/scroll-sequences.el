;;; scroll-sequences.el --- random steps of scrolling  -*- lexical-binding: t -*-

(defun all-windows () (window-list nil 'never (frame-first-window)))

(defun plain (value)
  "Return VALUE with each window replaced by its place in the frame."
  (cond ((windowp value) (list 'w (or (seq-position (all-windows) value) (window-valid-p value))))
        ((framep value) 'frame)
        ((stringp value) (replace-regexp-in-string "#<window[^>]*>" "W" (substring-no-properties value)))
        ((consp value) (cons (plain (car value)) (plain (cdr value))))
        (t value)))

(defmacro each (&rest forms)
  "Return the value or the error of each of FORMS."
  `(list ,@(mapcar (lambda (form) `(plain (condition-case err ,form (error err)))) forms)))

(defun view () (redisplay t) (list (window-start) (point) (window-end)))

(defun text (n seed)
  (dotimes (i n) (insert (make-string (% (* (+ i seed) 37) (if (= (% seed 2) 0) 20 170)) ?x) "\n"))
  (goto-char 1)
  (redisplay t))

(probe-window s0
  (split-window nil 12)
  (setq-local scroll-preserve-screen-position t)
  (text 15 0)
  (each (progn (scroll-down 5) (view))
        (progn (forward-line 6) (view))
        (progn (forward-line 5) (view))
        (progn (recenter nil) (view))))

(probe-window s1
  (split-window nil 9)
  (setq-local scroll-margin 2)
  (text 15 1)
  (each (progn (move-to-window-line 3) (view))
        (progn (forward-line 20) (view))
        (progn (recenter -3) (view))
        (progn (scroll-up 5) (view))))

(probe-window s2
  (text 15 2)
  (each (progn (scroll-up nil) (view))
        (progn (set-window-start nil (pos-bol 10)) (view))
        (progn (forward-line 30) (view))
        (progn (goto-char 1305) (view))))

(probe-window s3
  (split-window nil 9)
  (setq-local scroll-conservatively 3)
  (text 60 3)
  (each (progn (forward-line 7) (view))
        (progn (set-window-start nil (pos-bol 2)) (view))
        (progn (forward-line 0) (view))
        (progn (scroll-down nil) (view))))

(probe-window s4
  (setq-local scroll-conservatively 3)
  (text 15 4)
  (each (progn (move-to-window-line nil) (view))
        (progn (goto-char 242) (view))
        (progn (goto-char 1073) (view))
        (progn (scroll-up nil) (view))))

(probe-window s5
  (setq-local scroll-conservatively 101)
  (text 15 5)
  (each (progn (goto-char 2172) (view))
        (progn (scroll-up nil) (view))
        (progn (forward-line 12) (view))
        (progn (scroll-up nil) (view))))

(probe-window s6
  (text 15 6)
  (each (progn (recenter -3) (view))
        (progn (set-window-start nil (pos-bol -9)) (view))
        (progn (forward-line 12) (view))
        (progn (scroll-down 5) (view))))

(probe-window s7
  (setq header-line-format "h")
  (text 15 7)
  (each (progn (forward-line 30) (view))
        (progn (scroll-up nil) (view))
        (progn (forward-line -25) (view))
        (progn (move-to-window-line 0) (view))))

(probe-window s8
  (setq-local scroll-conservatively 3)
  (text 15 8)
  (each (progn (scroll-up nil) (view))
        (progn (goto-char (point-max)) (view))
        (progn (forward-line -6) (view))
        (progn (scroll-down 1) (view))))

(probe-window s9
  (setq-local scroll-step 1)
  (text 15 9)
  (each (progn (goto-char (point-max)) (view))
        (progn (move-to-window-line nil) (view))
        (progn (forward-line -20) (view))
        (progn (scroll-down nil) (view))))

(probe-window s10
  (split-window nil 9)
  (text 60 10)
  (each (progn (scroll-down nil) (view))
        (progn (recenter -1) (view))
        (progn (scroll-down 1) (view))
        (progn (scroll-up 5) (view))))

(probe-window s11
  (split-window nil 9)
  (setq-local scroll-step 1)
  (text 60 11)
  (each (progn (set-window-start nil (pos-bol -10)) (view))
        (progn (set-window-start nil (pos-bol -13)) (view))
        (progn (forward-line 21) (view))
        (progn (forward-line 23) (view))))

(probe-window s12
  (split-window nil 9)
  (setq-local scroll-step 1)
  (text 15 12)
  (each (progn (recenter 0) (view))
        (progn (goto-char 1886) (view))
        (progn (set-window-start nil (pos-bol -13)) (view))
        (progn (move-to-window-line 0) (view))))

(probe-window s13
  (split-window nil 12)
  (setq-local scroll-conservatively 101)
  (text 60 13)
  (each (progn (goto-char 761) (view))
        (progn (goto-char 2177) (view))
        (progn (scroll-down 1) (view))
        (progn (set-window-start nil (pos-bol 0)) (view))))

(probe-window s14
  (text 15 14)
  (each (progn (forward-line 12) (view))
        (progn (forward-line 8) (view))
        (progn (set-window-start nil (pos-bol -10)) (view))
        (progn (recenter nil) (view))))

(probe-window s15
  (split-window nil 9)
  (setq-local scroll-conservatively 3)
  (text 15 15)
  (each (progn (goto-char 149) (view))
        (progn (recenter -1) (view))
        (progn (recenter 0) (view))
        (progn (move-to-window-line 3) (view))))

(probe-window s16
  (split-window nil 9)
  (setq header-line-format "h")
  (text 60 16)
  (each (progn (scroll-down nil) (view))
        (progn (goto-char 912) (view))
        (progn (goto-char 2467) (view))
        (progn (scroll-down 1) (view))))

(probe-window s17
  (split-window nil 12)
  (setq-local scroll-preserve-screen-position t)
  (text 60 17)
  (each (progn (forward-line 21) (view))
        (progn (set-window-start nil (pos-bol -11)) (view))
        (progn (set-window-start nil (pos-bol -5)) (view))
        (progn (goto-char 284) (view))))

(probe-window s18
  (split-window nil 9)
  (setq-local scroll-margin 2)
  (text 60 18)
  (each (progn (goto-char (point-max)) (view))
        (progn (forward-line 8) (view))
        (progn (recenter 0) (view))
        (progn (forward-line 6) (view))))

(probe-window s19
  (split-window nil 9)
  (text 15 19)
  (each (progn (scroll-down nil) (view))
        (progn (scroll-down nil) (view))
        (progn (forward-line 2) (view))
        (progn (forward-line 4) (view))))

(probe-window s20
  (split-window nil 12)
  (setq-local scroll-margin 2)
  (text 60 20)
  (each (progn (move-to-window-line nil) (view))
        (progn (scroll-up 1) (view))
        (progn (forward-line 6) (view))
        (progn (scroll-down nil) (view))))

(probe-window s21
  (split-window nil 12)
  (setq-local scroll-margin 2)
  (text 15 21)
  (each (progn (goto-char (point-max)) (view))
        (progn (recenter 0) (view))
        (progn (forward-line 29) (view))
        (progn (goto-char (point-max)) (view))))

(probe-window s22
  (split-window nil 9)
  (setq-local scroll-margin 2)
  (text 60 22)
  (each (progn (forward-line 1) (view))
        (progn (forward-line -16) (view))
        (progn (forward-line 1) (view))
        (progn (goto-char 2320) (view))))

(probe-window s23
  (split-window nil 12)
  (setq-local scroll-conservatively 101)
  (text 15 23)
  (each (progn (recenter 3) (view))
        (progn (goto-char (point-max)) (view))
        (progn (set-window-start nil (pos-bol -15)) (view))
        (progn (recenter 0) (view))))
