;;; Random layout cases, made by tools/screen-cases.ts  -*- lexical-binding: t -*-

(defun cover (text &rest properties)
  (let ((overlay (make-overlay (point) (progn (insert text) (point)))))
    (while properties (overlay-put overlay (pop properties) (pop properties)))))

(defun marked (text &rest properties)
  (insert (apply #'propertize text properties)))

(defun at-each-position (function)
  (mapcar (lambda (position) (goto-char position) (funcall function)) (number-sequence 1 (point-max))))

(defun shown-char-p ()
  "Say whether the character after point is shown as itself."
  (and (not (eobp)) (> (char-after) 32) (> (char-width (char-after)) 0)
       (not (invisible-p (point))) (not (get-char-property (point) 'display))))

(defun cell-of-point (rows)
  "Return 100 times point's row plus its column, or contradiction if ROWS have another character there."
  (pcase-let ((`(,x . ,y) (posn-x-y (posn-at-point))))
    (cond ((and x (or (and (not (bobp)) (invisible-p (1- (point))))
                      (seq-contains-p (truncate-string-to-width (nth y rows) (+ x (char-width (char-after))) x) (char-after))))
           (+ x (* 100 y)))
          ((and truncate-lines (>= (current-column) 6)) 'cut)
          (t 'contradiction))))

(defun row-starts ()
  "Return where the rows start, with contradiction for one that posn-at-point puts on a row above."
  (let (starts)
    (while (and (< (length starts) 20) (= 1 (vertical-motion 1)))
      (push (if (or truncate-lines (eq (char-after) ?\t) (eq (cdr (posn-x-y (posn-at-point))) (1+ (length starts))))
                (point)
              'contradiction)
            starts))
    (nreverse starts)))

(defun layout (columns)
  "Return the rows, where they start, and each shown character's cell, in a window of COLUMNS."
  (setq-local truncate-partial-width-windows nil auto-hscroll-mode nil)
  (setq buffer-invisibility-spec '(t (fold . t)))
  (set-window-buffer (split-window nil (1+ columns) 'right) (get-buffer-create " blank"))
  (goto-char 1)
  (set-window-start nil 1)
  (let* ((rows (probe-screen 0 22)) (filled (reverse rows)))
    (while (and filled (string-match-p "\\`[# ]*|\\'" (car filled))) (pop filled))
    (list (cons :rows (nreverse filled))
          (cons :starts (row-starts))
          (cons :cells (delq nil (at-each-position (lambda () (and (shown-char-p) (cell-of-point rows)))))))))

(probe-window seed-1
  (setq word-wrap t)
  (marked " " 'display '(space :width 4)) (marked "overlapping " 'invisible 't) (insert "river ") (cover "river " 'after-string "a b") (cover "the" 'invisible 't) (insert "on")
  (layout 23))

(probe-window seed-2
  (setq tab-width 3)
  (marked " " 'display '(space :width 5)) (insert "overlapping") (cover "a " 'display "a b") (marked "lantern " 'invisible 't) (insert "a" "é")
  (layout 13))

(probe-window seed-3
  (setq word-wrap t tab-width 2)
  (insert "river " "a " "moon " "river " "日本" "\n" "overlapping ")
  (layout 13))

(probe-window seed-4
  (setq word-wrap t)
  (insert "quiet" "quiet " "river " "\n" "a " "e\u0301" "quiet ")
  (layout 13))

(probe-window seed-5
  (setq line-prefix "# ")
  (insert "quiet " "a") (marked "a" 'invisible 't) (insert "😀" "lantern" "overlapping" "\n")
  (layout 10))

(probe-window seed-6
  (setq )
  (insert "quiet") (marked "a " 'display "<>") (insert "river " "\C-a" "the " "lantern" "on ")
  (layout 10))

(probe-window seed-7
  (setq )
  (insert "moon " "  " "lantern " "\n" "😀" "日本" "quiet ")
  (layout 25))

(probe-window seed-8
  (setq word-wrap t tab-width 2)
  (insert "moon " "😀" "a ") (marked "moon \n" 'invisible 'fold) (insert "overlapping ") (cover "overlapping " 'display "X") (insert "\n" "\n")
  (layout 11))

(probe-window seed-9
  (setq word-wrap t wrap-prefix "> ")
  (insert "\n" "語" "\n" "moon " "\C-a" "moon " "\C-a") (cover "the" 'before-string "[shown]")
  (layout 25))

(probe-window seed-10
  (setq word-wrap t)
  (insert "日本" "quiet " "e\u0301" "quiet" "é" "overlapping ") (cover "on " 'display "<>") (insert "on")
  (layout 17))

(probe-window seed-11
  (setq word-wrap t)
  (insert "日本" "e\u0301" "a" "on " "e\u0301" "\t" "a " "é")
  (layout 15))

(probe-window seed-12
  (setq tab-width 4 line-prefix "# ")
  (cover "river " 'invisible 't) (insert "the" "quiet" "river") (marked "a\n" 'invisible 't) (insert "quiet" "quiet " "\n")
  (layout 21))

(probe-window seed-13
  (setq tab-width 4)
  (marked "a \n" 'invisible 'fold) (insert "moon " "日本" "on" "\t" "moon" "quiet ") (cover "a " 'before-string "X") (insert "on")
  (layout 17))

(probe-window seed-14
  (setq word-wrap t)
  (insert "on ") (cover "moon " 'invisible 'fold) (insert "  " "\t" "the ") (marked "moon " 'invisible 't) (insert "\n") (cover "quiet " 'invisible 'fold) (insert "é")
  (layout 22))

(probe-window seed-15
  (setq )
  (insert "a ") (cover "the" 'before-string "a b") (insert "on" "😀" "on " "river ") (cover "a " 'invisible 't) (marked "the " 'invisible 't) (marked "river" 'invisible 'fold)
  (layout 23))

(probe-window seed-16
  (setq truncate-lines t line-prefix "# ")
  (insert "a" "語") (marked "the " 'display "<>") (cover "river " 'invisible 't) (insert "日本" "overlapping" "the" "quiet " "the ")
  (layout 19))

(probe-window seed-18
  (setq word-wrap t)
  (insert "overlapping" "the ") (cover "a " 'before-string "[shown]") (insert "river " "語" "quiet " "\n") (marked "moon \n" 'invisible 'fold) (insert "\n" "the ")
  (layout 22))

(probe-window seed-19
  (setq word-wrap t wrap-prefix "> ")
  (insert "overlapping " "lantern " "\n" "e\u0301") (marked "quiet\n" 'invisible 't) (insert "  " "lantern " "\t") (marked " " 'display '(space :width 1)) (insert "\n")
  (layout 24))

(probe-window seed-20
  (setq )
  (insert "\n" "overlapping " "日本" "quiet " "a " "overlapping " "😀" "a ") (cover "a" 'display "<>") (marked "river " 'display "X")
  (layout 24))

(probe-window seed-21
  (setq )
  (insert "\C-a" "\C-a" "a" "on ") (marked " " 'display '(space :width 1)) (insert "the") (cover "overlapping " 'invisible 'fold) (cover "on " 'invisible 'fold) (insert "lantern " "lantern ")
  (layout 25))

(probe-window seed-22
  (setq truncate-lines t)
  (insert "e\u0301" "overlapping" "moon" "a " "river") (marked "quiet" 'display "[shown]") (insert "quiet ") (marked " " 'display '(space :align-to 5)) (marked " " 'display '(space :align-to 2)) (insert "on") (cover "a" 'before-string "日")
  (layout 24))

(probe-window seed-23
  (setq word-wrap t line-prefix "# ")
  (marked " " 'display '(space :width 1)) (insert "quiet " "\n" "lantern " "a" "語") (marked "lantern" 'invisible 'fold) (cover "the " 'display "日") (insert "moon " "lantern " "\t")
  (layout 12))

(probe-window seed-24
  (setq truncate-lines t)
  (marked " " 'display '(space :align-to 2)) (insert "語") (marked " " 'display '(space :width 3)) (insert "a " "é" "\n" "the" "a ") (cover "lantern" 'invisible 't) (insert "lantern " "a ")
  (layout 16))

(probe-window seed-25
  (setq )
  (insert "quiet" "e\u0301" "語") (cover "a " 'before-string "X") (insert "\n" "quiet" "語") (cover "quiet" 'after-string "<>") (insert "\C-a" "overlapping ") (marked "the " 'display "X")
  (layout 25))

(probe-window seed-26
  (setq word-wrap t tab-width 3 wrap-prefix "> ")
  (insert "quiet " "\n") (marked "river" 'invisible 'fold) (insert "on " "on " "moon " "river " "overlapping " "moon " "a ") (marked "river " 'invisible 'fold) (insert "lantern ")
  (layout 13))

(probe-window seed-27
  (setq truncate-lines t)
  (insert "quiet " "river " "quiet" "\C-a" "\t" "moon " "\n" "\n" "on " "\n" "on " "a ")
  (layout 21))

(probe-window seed-28
  (setq line-prefix "# ")
  (insert "moon" "on " "  ") (marked "lantern " 'invisible 'fold) (insert "quiet " "on " "語" "moon " "quiet " "quiet " "moon ") (marked "overlapping " 'display "a b")
  (layout 19))

(probe-window seed-29
  (setq truncate-lines t)
  (insert "moon " "quiet " "on " "river ") (cover "a " 'after-string "日") (insert "\n" "  " "  " "moon") (marked "a \n" 'invisible 't) (marked "quiet " 'display "[shown]") (marked "a " 'display "X")
  (layout 21))

(probe-window seed-32
  (setq tab-width 2 line-prefix "# ")
  (insert "日本" "on" "moon" "river " "quiet" "river" "the " "\t" "river " "overlapping") (marked "a " 'display "<>") (insert "é" "moon ")
  (layout 22))

(probe-window seed-33
  (setq tab-width 5 wrap-prefix "> ")
  (cover "the" 'invisible 'fold) (insert "lantern " "\n" "é" "a" "e\u0301" "overlapping " "a" "overlapping ") (marked "the" 'display "日") (insert "\n") (marked "a\n" 'invisible 't) (insert "river")
  (layout 17))

(probe-window seed-34
  (setq truncate-lines t)
  (marked "river " 'invisible 't) (marked " " 'display '(space :width 7)) (insert "a " "é" "the" "a " "overlapping") (cover "a" 'invisible 't) (insert "lantern " "a " "lantern " "\t") (cover "river" 'display "X")
  (layout 19))

(probe-window seed-35
  (setq truncate-lines t)
  (marked "on " 'invisible 't) (insert "\n") (cover "quiet " 'before-string "a b") (insert "\C-a")
  (layout 19))

(probe-window seed-36
  (setq )
  (insert "a " "overlapping " "the " "😀")
  (layout 23))

(probe-window seed-37
  (setq )
  (insert "a " "moon ") (marked " " 'display '(space :width 7)) (insert "\n")
  (layout 24))

(probe-window seed-38
  (setq word-wrap t wrap-prefix "> ")
  (insert "overlapping " "overlapping " "  " "quiet ")
  (layout 24))

(probe-window seed-39
  (setq )
  (insert "overlapping ") (marked "the " 'display "<>") (insert "on " "overlapping ")
  (layout 12))

(probe-window seed-40
  (setq word-wrap t)
  (insert "lantern") (cover "on " 'after-string "<>") (insert "the " "\n" "the ")
  (layout 17))

(probe-window seed-41
  (setq truncate-lines t)
  (insert "\n" "river" "\n" "the ") (marked "the " 'display "a b")
  (layout 19))

(probe-window seed-42
  (setq word-wrap t)
  (insert "e\u0301") (cover "overlapping " 'invisible 'fold) (marked " " 'display '(space :width 2)) (insert "moon" "a ")
  (layout 16))

(probe-window seed-43
  (setq word-wrap t tab-width 2 line-prefix "# ")
  (insert "e\u0301" "\n" "\n" "😀" "moon ")
  (layout 12))

(probe-window seed-44
  (setq word-wrap t tab-width 2 wrap-prefix "> ")
  (marked " " 'display '(space :align-to 5)) (insert "the" "a " "\t" "日本")
  (layout 18))

(probe-window seed-45
  (setq truncate-lines t)
  (marked " " 'display '(space :width 6)) (insert "\t" "a ") (marked "on " 'invisible 'fold) (marked "overlapping " 'display "X") (insert "\t")
  (layout 14))

(probe-window seed-46
  (setq tab-width 2 line-prefix "# ")
  (insert "quiet " "lantern " "the " "on" "😀") (marked "a " 'invisible 'fold)
  (layout 14))

(probe-window seed-48
  (setq truncate-lines t)
  (insert "moon ") (marked " " 'display '(space :width 4)) (insert "overlapping") (marked "the " 'display "日") (insert "\t") (marked " " 'display '(space :align-to 5))
  (layout 13))

(probe-window seed-49
  (setq truncate-lines t)
  (insert "moon ") (cover "the " 'invisible 't) (insert "river" "lantern ") (cover "river" 'invisible 'fold) (insert "😀" "lantern ")
  (layout 20))

(probe-window seed-50
  (setq word-wrap t)
  (insert "moon " "e\u0301") (marked "quiet" 'invisible 't) (insert "the " "日本" "日本") (marked " " 'display '(space :width 6))
  (layout 12))

(probe-window seed-51
  (setq line-prefix "# ")
  (insert "the " "\n" "\C-a" "\C-a" "overlapping " "lantern " "the ")
  (layout 22))

(probe-window seed-52
  (setq word-wrap t tab-width 4 wrap-prefix "> ")
  (insert "\n" "\t" "river " "a " "overlapping " "\t" "the ")
  (layout 21))

(probe-window seed-53
  (setq word-wrap t wrap-prefix "> ")
  (insert "日本" "river" "\n" "moon " "  " "lantern") (cover "overlapping " 'invisible 'fold)
  (layout 10))

(probe-window seed-54
  (setq )
  (insert "\t") (marked " " 'display '(space :align-to 2)) (insert "e\u0301") (cover "lantern" 'before-string "<>") (insert "\n" "\n" "\n" "on ")
  (layout 17))

(probe-window seed-55
  (setq truncate-lines t)
  (marked "moon " 'invisible 't) (insert "a " "lantern" "the " "\n") (marked " " 'display '(space :align-to 4)) (marked "river " 'display "a b") (insert "a ")
  (layout 22))

(probe-window seed-56
  (setq truncate-lines t tab-width 4)
  (marked "lantern" 'invisible 'fold) (insert "the " "\C-a" "日本" "\n") (marked "quiet " 'display "日") (cover "moon " 'display "[shown]") (insert "quiet ")
  (layout 18))

(probe-window seed-57
  (setq truncate-lines t)
  (insert "a") (marked "river" 'invisible 't) (insert "lantern " "quiet " "on ") (marked "river " 'display "日") (insert "\t") (marked "quiet \n" 'invisible 't)
  (layout 16))

(probe-window seed-58
  (setq )
  (insert "overlapping " "é" "\n" "overlapping " "river " "é" "quiet " "the" "\n")
  (layout 15))

(probe-window seed-59
  (setq tab-width 4)
  (insert "overlapping" "\t" "\C-a" "😀" "e\u0301" "river " "quiet" "quiet ") (marked "river " 'invisible 'fold)
  (layout 10))

(probe-window seed-60
  (setq word-wrap t tab-width 5 line-prefix "# ")
  (insert "overlapping " "\n" "a" "on " "river" "the " "a " "  ") (marked " " 'display '(space :width 5))
  (layout 19))

(probe-window seed-61
  (setq wrap-prefix "> ")
  (insert "lantern " "a " "\n" "overlapping " "lantern " "quiet " "\n") (marked "lantern " 'invisible 'fold) (insert "\n")
  (layout 10))

(probe-window seed-62
  (setq truncate-lines t)
  (insert "\n" "the " "quiet ") (marked "on " 'display "a b") (cover "lantern " 'display "<>") (insert "\n" "😀" "river " "on")
  (layout 12))

(probe-window seed-64
  (setq wrap-prefix "> ")
  (insert "e\u0301") (cover "quiet" 'after-string "日") (insert "moon ") (marked "on \n" 'invisible 't) (insert "  " "\n") (cover "quiet " 'after-string "日") (cover "a " 'before-string "X") (insert "語" "lantern ")
  (layout 15))

(probe-window seed-66
  (setq word-wrap t line-prefix "# ")
  (marked " " 'display '(space :align-to 2)) (insert "\n" "overlapping" "e\u0301" "\n" "\t" "\t" "on " "\n" "\n")
  (layout 21))
