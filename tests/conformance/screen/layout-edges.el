;;; layout-edges.el --- margins, strings, scrolling and line numbers  -*- lexical-binding: t -*-

(defun all-windows () (window-list nil 'never (frame-first-window)))

(defun edges () (mapcar #'window-edges (all-windows)))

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

(defun numbered-lines (count)
  (dotimes (i count) (insert (format "L%03d\n" (1+ i))))
  (goto-char (point-min))
  (redisplay t))

(defun text-columns (count)
  (setq-local truncate-partial-width-windows nil)
  (set-window-buffer (split-window nil (1+ count) 'right) (get-buffer-create " blank")))

(defun rows (count) (goto-char (point-min)) (force-window-update) (probe-screen 0 count))

(defun cover (from to &rest properties)
  (let ((overlay (make-overlay from to)))
    (while properties (overlay-put overlay (pop properties) (pop properties)))
    overlay))

(defun shown (text spec) (propertize text 'display spec))

(defun motion-from (position lines) (goto-char position) (list (vertical-motion lines) (point)))

(defun moves (lines) (mapcar (lambda (p) (motion-from p lines)) (number-sequence (point-min) (point-max))))

(defun cells ()
  (redisplay t)
  (mapcar (lambda (p) (posn-x-y (posn-at-point p))) (number-sequence (point-min) (point-max))))

(defun top-and-point () (redisplay t) (list (line-number-at-pos (window-start)) (line-number-at-pos)))

(defun to-line (line) (goto-char (point-min)) (forward-line (1- line)))

(defun run-commands (&rest commands)
  (let ((last-command nil) (this-command nil) (temporary-goal-column 0))
    (mapcar (lambda (command)
              (setq this-command command)
              (prog1 (condition-case err (progn (funcall command 1) (point)) (error (list (car err) (point))))
                (setq last-command command)))
            commands)))

(probe-window margin-strings
  (text-columns 20)
  (set-window-margins nil 4 3)
  (insert (shown "a" '((margin left-margin) "LEFTTOOLONG"))
          "one"
          (shown "b" '((margin right-margin) "R"))
          "\n"
          (shown "a" '((margin left-margin) "1"))
          (shown "a" '((margin left-margin) "2"))
          "abcdefghijklmnop\nx")
  (cover (point-max) (point-max) 'before-string (shown "x" '((margin left-margin) "日本語")))
  (rows 5))

(probe-window margin-strings-without-margins (insert "a" (shown "b" '((margin left-margin) "L")) "c") (rows 1))

(probe-window margin-width-variables
  (insert "abc")
  (setq left-margin-width 2 right-margin-width 5)
  (list (rows 1)
        (progn (set-window-buffer nil (current-buffer)) (rows 1))
        (window-margins)
        (window-body-width)
        (cells)))

(probe-window overlay-newline-motion
  (insert "ab\ncd\nef")
  (cover 2 2 'after-string "X\nY\nZ")
  (cover 4 5 'before-string "top\n")
  (list (rows 7) (moves 1) (moves -1) (moves 0) (cells) (count-screen-lines)))

(probe-window overlay-newline-at-line-end
  (insert "ab\ncd\nef")
  (cover 3 3 'after-string "\nnote")
  (list (rows 5) (moves 1) (moves -1) (moves 2) (cells) (count-screen-lines)))

(probe-window overlay-at-buffer-end
  (insert "ab")
  (cover 3 3 'after-string "X\nY")
  (list (rows 3) (cells) (moves 1) (window-text-pixel-size)))

(probe-window overlay-in-empty-buffer (cover 1 1 'before-string "<" 'after-string ">") (list (rows 1) (cells)))

(probe-window equal-priority-strings
  (insert "abcd")
  (cover 2 4 'before-string "<1" 'after-string "1>")
  (cover 2 4 'before-string "<2" 'after-string "2>")
  (cover 2 3 'before-string "<3")
  (cover 1 4 'after-string "4>")
  (rows 1))

(probe-window folded-overlay-strings
  (setq buffer-invisibility-spec '((f . t)))
  (insert "abcdefghijkl")
  (cover 2 4 'invisible 'f 'before-string "<" 'after-string ">")
  (put-text-property 6 8 'invisible 'f)
  (cover 6 8 'before-string "[" 'after-string "]")
  (cover 9 11 'invisible 'f 'display "D")
  (rows 1))

(probe-window overlay-inside-display
  (insert "a" (shown "bcd" "X") "e")
  (cover 3 4 'before-string "<" 'after-string ">")
  (cover 2 5 'before-string "[" 'after-string "]")
  (rows 1))

(probe-window nested-display-strings
  (insert "a"
          (shown "b"
                 (concat "1" (shown "2" "N") (propertize "3" 'invisible t) (shown " " '(space :width 3)) "4"))
          "c")
  (rows 1))

(probe-window space-widths
  (dolist (w '(0 1 2.5 (3) (+ 1 2) (- 5 2) (2 . 2) -1 fill-column (0.1 . text) nil foo (2 . width)))
    (insert "a" (shown " " (list 'space :width w)) "b\n"))
  (rows 13))

(probe-window stretch-over-newline (insert "a" (shown "x\ny" '(space :width 2)) "b") (rows 2))

(probe-window hscroll-wide-tabs
  (text-columns 10)
  (setq-local auto-hscroll-mode nil)
  (insert "日本語日本語日本語\na\tb\tc\n\1\1\1\1\1\1\nabc")
  (mapcar (lambda (n) (set-window-hscroll nil n) (rows 4)) '(1 2 3 9)))

(probe-window scroll-sideways
  (insert (make-string 300 ?x))
  (goto-char 1)
  (each (scroll-left 10)
        (progn (redisplay t) (list (window-hscroll) (point)))
        (scroll-left)
        (scroll-right 5)
        (scroll-right 500)
        (scroll-left 7 t)
        (progn (goto-char 2) (redisplay t) (window-hscroll))
        (set-window-hscroll nil -3)))

(probe-window number-widths
  (dotimes (i 120) (insert (format "l%d\n" i)))
  (setq display-line-numbers t)
  (list (rows 1)
        (progn (to-line 90) (probe-screen 0 1))
        (progn (to-line 121) (probe-screen 10 13))
        (progn (setq display-line-numbers-width 5) (rows 1))
        (progn (setq display-line-numbers-width nil display-line-numbers-offset 10) (rows 1))
        (progn (setq display-line-numbers-offset 0) (narrow-to-region 10 30) (rows 1))
        (progn (setq display-line-numbers-widen t) (rows 1))))

(probe-window visual-numbers
  (text-columns 14)
  (insert "abcdefghijklmnop\n" (propertize "x\ny\n" 'invisible t) "z\nw")
  (mapcar (lambda (s)
            (setq display-line-numbers s)
            (goto-char (point-max))
            (force-window-update)
            (probe-screen 0 5))
          '(t relative visual)))

(probe-window numbers-and-motion
  (text-columns 14)
  (setq display-line-numbers t)
  (insert "abcdefghijklmnop\nabcdef")
  (list (cells)
        (motion-from 1 '(3 . 1))
        (window-max-chars-per-line)
        (window-text-pixel-size)
        (posn-point (posn-at-x-y 1 0))
        (progn (goto-char 3) (run-commands 'next-line 'next-line))))

(probe-window unibyte-buffer (set-buffer-multibyte nil) (insert "a\351\200b") (rows 1))

(probe-window word-wrap-long-spaces
  (text-columns 10)
  (setq word-wrap t)
  (insert "abcdefghi jkl\nabcdefghi  \nab             cd\nabcd\tefgh\tij\n日本語 日本語 日本語")
  (rows 12))

(probe-window word-wrap-by-category
  (text-columns 10)
  (setq word-wrap t)
  (setq-local word-wrap-by-category t)
  (insert "ab 日本語日本語。日本")
  (rows 4))

(probe-window selective-motion
  (insert "a\n  b\n  c\nd\re\nf")
  (list (progn (setq selective-display 1) (list (moves 1) (cells)))
        (progn (setq selective-display t) (list (moves 1) (moves -1) (cells)))))

(probe-window vertical-border
  (split-window nil 5 'right)
  (setq buffer-display-table (make-display-table))
  (set-display-table-slot buffer-display-table 'vertical-border ?!)
  (list (rows 1) (substring (car (probe-screen 23 24)) 0 8)))

(probe-window goal-column-visual
  (insert "abcdef\na\n\tx\n日本語\nabcdef")
  (goto-char 4)
  (run-commands 'next-line
                'next-line
                'next-line
                'next-line
                'next-line
                'previous-line
                'previous-line
                'previous-line
                'previous-line
                'previous-line))

(probe-window next-line-prefix
  (text-columns 12)
  (setq wrap-prefix ">>>")
  (insert (make-string 30 ?x) "\n" (shown "a" "12345") "bcdefg")
  (goto-char 6)
  (list (run-commands 'next-line 'next-line 'next-line 'next-line)
        (progn (goto-char 14) (run-commands 'previous-line))
        (progn (goto-char 34) (run-commands 'previous-line))))

(probe-window next-line-truncated
  (setq truncate-lines t)
  (insert (make-string 200 ?x) "\n" (make-string 200 ?y) "\nz")
  (goto-char 150)
  (redisplay t)
  (run-commands 'next-line 'next-line 'previous-line))

(probe-window visual-kill
  (text-columns 12)
  (visual-line-mode)
  (insert "pale moon over quiet water\nnext")
  (each (progn (goto-char 3) (kill-visual-line) (buffer-string))
        (progn (goto-char 1) (kill-visual-line 1) (buffer-string))
        (progn (end-of-line) (kill-visual-line) (buffer-string))))

(probe-window visual-ends
  (text-columns 10)
  (insert (make-string 22 ?x) "\nab")
  (mapcar (lambda (p)
            (list (progn (goto-char p) (end-of-visual-line) (point))
                  (progn (goto-char p) (beginning-of-visual-line) (point))))
          '(1 9 10 20 23 26)))

(probe-window count-lines-odd
  (insert "ab" (propertize "\ncd\n" 'invisible t) (make-string 100 ?x) "\n" (make-string 100 ?y))
  (list (count-screen-lines)
        (count-screen-lines 1 5)
        (count-screen-lines 1 7)
        (count-screen-lines 50 150)
        (count-screen-lines 1 86)
        (count-screen-lines 1 84)
        (count-screen-lines 1 85)
        (progn
          (setq truncate-lines t)
          (list (count-screen-lines) (count-screen-lines 1 107) (count-screen-lines 108 208)))))

(probe-window scroll-margin-motion
  (numbered-lines 100)
  (setq-local scroll-margin 3)
  (mapcar (lambda (l) (to-line l) (top-and-point)) '(19 20 21 22 25 60 52 50 48 100 101 2)))

(probe-window scroll-margin-paging
  (numbered-lines 100)
  (setq-local scroll-margin 3)
  (list (progn (scroll-up) (top-and-point))
        (progn (scroll-up 2) (top-and-point))
        (progn (scroll-down) (top-and-point))
        (progn (scroll-down) (top-and-point))
        (progn (set-window-start nil 201) (top-and-point))))

(probe-window scroll-step-motion
  (numbered-lines 100)
  (setq-local scroll-step 3)
  (mapcar (lambda (l) (to-line l) (top-and-point)) '(24 27 31 50 38 34 20)))

(probe-window scroll-aggressive
  (numbered-lines 200)
  (setq scroll-up-aggressively 0.25 scroll-down-aggressively 0.0)
  (mapcar (lambda (l) (to-line l) (top-and-point)) '(24 40 100 80 70 10)))

(probe-window scroll-preserve
  (numbered-lines 100)
  (mapcar (lambda (v)
            (to-line 5)
            (forward-char 2)
            (set-window-start nil 1)
            (redisplay t)
            (let ((scroll-preserve-screen-position v))
              (list (progn (scroll-up 2) (top-and-point))
                    (progn (scroll-up) (top-and-point))
                    (current-column)
                    (progn (scroll-down 1) (top-and-point)))))
          '(t always)))

(probe-window scroll-commands
  (numbered-lines 30)
  (let ((scroll-error-top-bottom t))
    (mapcar (lambda (s) (list (condition-case e (funcall (car s) (cdr s)) (error e)) (top-and-point)))
            '((scroll-up-command) (scroll-up-command) (scroll-up-command) (scroll-down-command) (scroll-down-command) (scroll-down-command) (scroll-down-command) (scroll-up-command . 3) (scroll-down-command . 9) (scroll-down-command . 9)))))

(probe-window recenter-cycle
  (numbered-lines 100)
  (to-line 50)
  (let ((this-command 'recenter-top-bottom) (last-command nil) (recenter-positions '(middle top bottom 3 0.25)))
    (mapcar (lambda (_) (recenter-top-bottom) (setq last-command this-command) (top-and-point)) '(1 2 3 4 5 6))))

(probe-window window-line-margin
  (numbered-lines 100)
  (to-line 50)
  (setq-local scroll-margin 2)
  (redisplay t)
  (list (top-and-point) (mapcar (lambda (l) (list (move-to-window-line l) (line-number-at-pos))) '(0 1 -1 nil))))

(probe-window even-height-centre
  (split-window nil 11)
  (numbered-lines 100)
  (list (progn (to-line 50) (top-and-point))
        (progn (recenter) (top-and-point))
        (move-to-window-line nil)
        (progn (set-window-start nil 1) (top-and-point))
        (progn (scroll-up) (top-and-point))))

(probe-window end-visibility
  (numbered-lines 23)
  (list (pos-visible-in-window-p (point-max))
        (window-end)
        (format-mode-line "%p")
        (progn (goto-char (point-max)) (top-and-point))
        (progn
          (delete-char -1)
          (goto-char 1)
          (set-window-start nil 1)
          (redisplay t)
          (list (pos-visible-in-window-p (point-max)) (window-end) (format-mode-line "%p")))))

(probe-window hscroll-visibility
  (insert (make-string 200 ?x) "\nab")
  (setq-local auto-hscroll-mode nil)
  (set-window-hscroll nil 30)
  (redisplay t)
  (each (pos-visible-in-window-p 5)
        (pos-visible-in-window-p 5 nil t)
        (posn-at-point 5)
        (pos-visible-in-window-p 150 nil t)
        (pos-visible-in-window-p 203 nil t)
        (motion-from 40 '(3 . 0))))

(probe-window truncated-visibility
  (insert (make-string 200 ?x) "\nab")
  (setq truncate-lines t)
  (goto-char 1)
  (redisplay t)
  (each (pos-visible-in-window-p 150)
        (pos-visible-in-window-p 150 nil t)
        (posn-x-y (posn-at-point 150))
        (pos-visible-in-window-p 201 nil t)
        (motion-from 1 '(120 . 0))))

(probe-window fontification
  (let (seen)
    (dotimes (i 60) (insert "line\n"))
    (goto-char 1)
    (setq-local fontification-functions
                (list (lambda (p)
                        (push p seen)
                        (put-text-property p (min (point-max) (+ p 50)) 'fontified t)
                        (put-text-property p (1+ p) 'display "F"))))
    (list (rows 2) (nreverse seen))))

(probe-window other-window-point
  (numbered-lines 100)
  (let ((w (split-window)))
    (set-window-point w 300)
    (redisplay t)
    (list (window-start w)
          (window-end w)
          (pos-visible-in-window-p nil w t)
          (format-mode-line "%l %p" nil w)
          (probe-screen 23 24))))

(probe-window edits-above-start
  (numbered-lines 100)
  (to-line 50)
  (redisplay t)
  (list (progn (delete-region 1 200) (top-and-point)) (progn (erase-buffer) (insert "a") (top-and-point))))

(probe-window percent-middle
  (numbered-lines 300)
  (mapcar (lambda (l) (to-line l) (recenter 0) (redisplay t) (format-mode-line "%p|%P|%o|%q|%6p|"))
          '(2 10 150 270 278 279)))

(probe-window frame-resize
  (each (set-frame-size nil 40 12)
        (frame-width)
        (frame-height)
        (edges)
        (progn
          (split-window)
          (split-window nil nil t)
          (set-frame-height nil 21)
          (set-frame-width nil 61)
          (edges))
        (window-edges (minibuffer-window))
        (set-frame-size nil 80 25)
        (edges)))
