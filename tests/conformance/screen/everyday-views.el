;;; everyday-views.el --- what scripts and tests of modes ask of the screen  -*- lexical-binding: t -*-

(defun narrow-window (columns)
  (setq-local truncate-partial-width-windows nil)
  (set-window-buffer (split-window nil (1+ columns) 'right) (get-buffer-create " blank")))
(defun numbered (count) (dotimes (i count) (insert (format "line %d\n" (1+ i)))) (goto-char 1))
(defun top (rows) (goto-char 1) (redraw-display) (probe-screen 0 rows))
(defun view () (redisplay t) (list (line-number-at-pos (window-start)) (line-number-at-pos)))
(defun cover (from to &rest properties)
  (let ((overlay (make-overlay from to)))
    (while properties (overlay-put overlay (pop properties) (pop properties)))
    overlay))
(defun ml (&rest formats) (mapcar (lambda (format) (format-mode-line format 0)) formats))
(defun cells (&rest positions) (redisplay t) (mapcar (lambda (p) (posn-x-y (posn-at-point p))) positions))
(defun edges () (mapcar #'window-edges (window-list nil nil (frame-first-window))))
(defun commands (&rest commands)
  (let ((last-command nil) (temporary-goal-column 0))
    (mapcar (lambda (command)
              (setq this-command (car (ensure-list command)))
              (prog1 (condition-case err (progn (apply #'funcall (ensure-list command)) (point)) (error (list (car err) (point))))
                (setq last-command this-command)))
            commands)))
(defmacro try (&rest body) `(condition-case err (progn ,@body) (error (car err))))

(probe-window columns-with-display-strings
              (insert "a" (propertize "bcd" 'display "X") "e" (propertize " " 'display '(space :width 5)) "f")
              (list (mapcar (lambda (p) (goto-char p) (current-column)) '(1 2 3 5 6 7 8))
                    (mapcar (lambda (c) (list (move-to-column c) (point))) '(1 2 3 5 9))))
(probe-window columns-with-aligned-space-and-overlays
              (insert "a" (propertize " " 'display '(space :align-to 10)) "bc")
              (cover 3 4 'before-string "<<" 'after-string ">>")
              (list (current-column) (car (cells 5)) (top 1)))
(probe-window columns-with-a-display-table
              (setq buffer-display-table (make-display-table))
              (aset buffer-display-table ?a [?x ?y ?z])
              (insert "aab")
              (list (current-column) (string-width "ab") (char-width ?a) (top 1)))
(probe-window composed-columns
              (insert "a lambda b")
              (compose-region 3 9 ?λ)
              (list (current-column) (top 1) (cells 9 10)
                    (find-composition 4) (find-composition 1) (find-composition 1 8)))
(probe-window prettified-symbols
              (emacs-lisp-mode)
              (insert "(lambda (x) \"lambda\")")
              (prettify-symbols-mode)
              (font-lock-ensure)
              (top 1))
(probe-window empty-display-string (insert "a" (propertize "bc" 'display "") "d") (list (top 1) (cells 1 4)))
(probe-window display-on-a-newline (insert "a" (propertize "\n" 'display " ") "b\nc") (list (top 2) (count-screen-lines)))
(probe-window nested-display-in-a-string
              (insert "a" (propertize "b" 'display (concat "1" (propertize "2" 'display "N") (propertize "3" 'invisible t))) "c")
              (top 1))
(probe-window raised-and-tall-text
              (insert (propertize "a" 'display '(raise 1)) (propertize "b" 'display '(height 2)) (propertize "c d" 'display '(space-width 3))
                      (propertize "\n" 'line-height 3) "e")
              (top 2))
(probe-window both-margins
              (set-window-margins nil 4 6)
              (insert (propertize "x" 'display '((margin left-margin) "LEFTER")) "text" (propertize "y" 'display '((margin right-margin) "R")))
              (cover 2 2 'before-string (propertize " " 'display '((margin right-margin) "S")))
              (list (top 1) (window-body-width) (cells 2)))
(probe-window margin-text-without-margins (insert (propertize "x" 'display '((margin left-margin) "L")) "t") (top 1))
(probe-window margin-variables
              (setq left-margin-width 3)
              (insert "t")
              (list (top 1) (progn (set-window-buffer nil (current-buffer)) (top 1)) (window-margins)))
(probe-window strings-at-the-buffer-end
              (insert "a\n")
              (cover 3 3 'after-string "end\nmore")
              (list (top 3) (cells 3) (count-screen-lines) (window-text-pixel-size)))
(probe-window evaporating-and-empty-overlays
              (insert "abc")
              (cover 2 3 'before-string "[" 'evaporate t)
              (cover 2 2 'before-string "<" 'after-string ">" 'display "no")
              (list (top 1) (progn (delete-region 2 3) (top 1))))
(probe-window overlay-outside-the-restriction
              (insert "abcdef")
              (cover 1 3 'before-string "[" 'after-string "]") (cover 4 7 'before-string "<" 'after-string ">")
              (narrow-to-region 2 5)
              (probe-screen 0 1))
(probe-window invisible-lists
              (insert "a" (propertize "b" 'invisible '(x y)) "c" (propertize "d" 'invisible 'z) "e")
              (mapcar (lambda (spec) (setq buffer-invisibility-spec spec) (top 1)) '(t nil (x) ((y . t)) (x (y . t) z) ((z) (x . t)))))
(probe-window visible-mode-shows-all
              (insert "a" (propertize "b" 'invisible t))
              (visible-mode)
              (list (top 1) (ml 'minor-mode-alist)))
(probe-window folded-outline
              (insert "* A\ntext\n** B\nmore\n* C\n")
              (outline-mode) (outline-hide-sublevels 1)
              (list (top 3) (count-screen-lines) (commands 'next-line 'previous-line 'move-end-of-line 'move-beginning-of-line)))
(probe-window no-break-characters
              (insert "a\u00a0b\u00adc\u2011d\u2003e\u202ff")
              (mapcar (lambda (value) (setq-local nobreak-char-display value) (top 1)) '(t nil other)))
(probe-window no-break-as-ascii (insert "a\u00a0b\u2011c") (setq-local nobreak-char-ascii-display t) (top 1))
(probe-window glyphless-methods
              (let ((glyphless-char-display (copy-sequence glyphless-char-display)))
                (insert "a\u200bb\u200ec")
                (mapcar (lambda (method)
                          (set-char-table-range glyphless-char-display '(#x200b . #x200e) method)
                          (force-window-update) (insert "") (put-text-property 1 2 'x method)
                          (top 1))
                        '(zero-width thin-space empty-box hex-code "ZW" ("g" . "t")))))
(probe-window glyphless-ascii
              (setq-local glyphless-char-display (copy-sequence glyphless-char-display))
              (aset glyphless-char-display ?\C-a 'hex-code) (aset glyphless-char-display ?\r 'zero-width)
              (insert "a\C-ab\rc")
              (top 1))
(probe-window emoji-and-selectors (insert "a👍🏽b❤\ufe0fc🇫🇷d") (list (cells 2 4 7 10) (current-column) (string-pixel-width (buffer-string))))
(probe-window unibyte-buffer (set-buffer-multibyte nil) (insert "a\351\200\0\177") (list (top 1) (current-column)))
(probe-window odd-tab-widths (insert "a\tb") (mapcar (lambda (w) (setq tab-width w) (top 1)) '(0 1 -3 20 1001)))
(probe-window wrap-long-word-and-spaces
              (narrow-window 10) (setq word-wrap t)
              (insert "abcdefghijklmnop q          r s\tt u-v-w-x-y-z")
              (top 7))
(probe-window wrap-by-category
              (narrow-window 10) (setq word-wrap t) (setq-local word-wrap-by-category t)
              (insert "ab 日本語の文。です、 word")
              (top 4))
(probe-window space-prefixes
              (narrow-window 14) (setq wrap-prefix '(space :width 3) line-prefix '(space :align-to 1))
              (insert "abcdefghijklmnopqrstuvwxyz\nb")
              (list (top 4) (cells 1 14 28)))
(probe-window wrap-prefix-mode
              (narrow-window 16) (insert "  - one two three four five six\n")
              (visual-line-mode) (visual-wrap-prefix-mode)
              (top 3))
(probe-window line-numbers-options
              (numbered 12)
              (setq display-line-numbers t display-line-numbers-width 4)
              (list (top 1) (line-number-display-width) (line-number-display-width t) (cells 1)
                    (progn (narrow-to-region 15 40) (setq display-line-numbers-width nil) (top 1))
                    (progn (setq display-line-numbers-widen t) (top 1))))
(probe-window line-numbers-with-wrapping-and-folds
              (narrow-window 14) (insert "abcdefghijklmnopqr\nb" (propertize "\nc" 'invisible t) "\nd")
              (mapcar (lambda (style) (setq display-line-numbers style) (top 5)) '(t relative visual)))
(probe-window relative-numbers-above-the-window
              (numbered 100) (setq display-line-numbers 'relative) (forward-line 50)
              (list (probe-screen 0 1) (probe-screen 11 13)))
(probe-window hscroll-commands
              (insert (make-string 200 ?x) "\nshort") (setq truncate-lines t) (goto-char 1)
              (list (scroll-left 10) (scroll-right 3) (scroll-left) (scroll-right 500) (set-window-hscroll nil -2)))
(probe-window hscroll-step-and-margin
              (dotimes (i 40) (insert (format "%04d " i))) (setq truncate-lines t)
              (mapcar (lambda (case)
                        (set-window-hscroll nil 0) (goto-char 1) (redisplay t)
                        (let ((hscroll-step (nth 0 case)) (hscroll-margin (nth 1 case)))
                          (goto-char (nth 2 case)) (redisplay t) (window-hscroll)))
                      '((0 5 70) (0 5 76) (0 5 100) (1 5 100) (10 5 100) (0.25 5 100) (0 0 80) (1 0 81) (0 5 201) (0 20 65) (1 2 79))))
(probe-window scroll-step-variants
              (numbered 200)
              (mapcar (lambda (case)
                        (goto-char 1) (set-window-start nil 1) (redisplay t)
                        (let ((scroll-step (nth 0 case)) (scroll-conservatively (nth 1 case)) (scroll-margin (nth 2 case)))
                          (forward-line (nth 3 case)) (view)))
                      '((1 0 0 23) (3 0 0 24) (3 0 0 30) (0 5 0 27) (0 5 0 28) (0 101 3 80) (0 0 3 20) (0 0 3 19) (0 1 3 20))))
(probe-window aggressive-scrolling
              (numbered 200) (setq scroll-up-aggressively 0.25 scroll-down-aggressively 0.5)
              (list (view) (progn (forward-line 60) (view)) (progn (forward-line -30) (view))))
(probe-window preserved-screen-position
              (numbered 200)
              (mapcar (lambda (value)
                        (goto-char 1) (set-window-start nil 1) (forward-line 5) (forward-char 3) (redisplay t)
                        (let ((scroll-preserve-screen-position value))
                          (list (progn (scroll-up 2) (view)) (progn (scroll-up) (view)) (current-column) (progn (scroll-down) (view)))))
                      '(nil t always)))
(probe-window context-lines-and-errors
              (numbered 50)
              (let ((next-screen-context-lines 5) (scroll-error-top-bottom t))
                (list (commands 'scroll-down-command 'scroll-up-command 'scroll-up-command 'scroll-up-command 'scroll-up-command) (view))))
(probe-window recenter-cycle
              (numbered 100) (forward-line 50)
              (let ((last-command nil) (this-command 'recenter-top-bottom))
                (mapcar (lambda (_) (recenter-top-bottom) (setq last-command this-command) (view)) '(1 2 3 4))))
(probe-window window-line-cycle (numbered 100) (redisplay t)
              (commands 'move-to-window-line-top-bottom 'move-to-window-line-top-bottom 'move-to-window-line-top-bottom))
(probe-window buffer-ends-recenter (numbered 100) (redisplay t)
              (list (progn (end-of-buffer) (view)) (progn (beginning-of-buffer 5) (view)) (progn (goto-char (point-max)) (view))))
(probe-window other-window-ends
              (numbered 100)
              (let ((other (split-window)))
                (list (progn (end-of-buffer-other-window nil) (window-point other)) (window-start other)
                      (progn (beginning-of-buffer-other-window nil) (window-point other)))))
(probe-window deleting-what-is-shown (numbered 100) (forward-line 60) (view) (delete-region 1 (- (point) 16)) (view))
(probe-window erasing-resets-the-start (numbered 100) (forward-line 60) (view) (erase-buffer) (numbered 5) (view))
(probe-window positions-in-full
              (insert "ab\t日\nc")
              (redisplay t)
              (mapcar (lambda (p) (let ((posn (posn-at-point p)))
                                    (list (posn-point posn) (posn-col-row posn) (posn-actual-col-row posn)
                                          (posn-object-width-height posn) (posn-object-x-y posn) (posn-area posn))))
                      '(1 3 4 5 7)))
(probe-window cells-inside-wide-glyphs
              (insert "a\t日\C-ab") (redisplay t)
              (mapcar (lambda (x) (let ((posn (posn-at-x-y x 0))) (list (posn-point posn) (posn-actual-col-row posn) (posn-object-x-y posn))))
                      '(1 4 8 9 10 11 12 13)))
(probe-window cells-of-status-lines
              (setq header-line-format "head" mode-line-format "mode") (insert "a") (set-window-margins nil 2 2) (redisplay t)
              (mapcar (lambda (cell) (let ((posn (posn-at-x-y (car cell) (cdr cell) nil t)))
                                       (list (posn-area posn) (posn-point posn) (posn-x-y posn))))
                      '((1 . 0) (1 . 23) (0 . 1) (79 . 1) (2 . 1) (50 . 0))))
(probe-window line-heights (numbered 5) (forward-line 2) (redisplay t)
              (list (window-line-height) (window-line-height 0) (window-line-height -1) (window-line-height 'mode-line)
                    (window-line-height 'header-line) (window-line-height 30)))
(probe-window visual-line-commands
              (narrow-window 12) (insert "one two three four five six\nseven") (visual-line-mode) (goto-char 6) (redisplay t)
              (list (commands 'next-line 'end-of-visual-line 'next-line 'beginning-of-visual-line '(end-of-visual-line 2) '(beginning-of-visual-line -1) 'kill-visual-line)
                    (buffer-string)))
(probe-window line-motion-at-the-ends
              (insert "abc\nd") (goto-char 3) (redisplay t)
              (list (commands 'previous-line 'next-line 'next-line '(previous-line 5) '(next-line 5))
                    (let ((next-line-add-newlines t)) (commands 'next-line)) (buffer-string)))
(probe-window goal-column-through-wide-text
              (insert "abcde\n日本語\na\tb\n\nabcdef") (goto-char 4) (redisplay t)
              (commands 'next-line 'next-line 'next-line 'next-line '(previous-line 3) 'previous-logical-line '(next-logical-line 2)))
(probe-window next-line-in-truncated-text
              (insert (make-string 150 ?a) "\n" (make-string 150 ?b) "\nc") (setq truncate-lines t) (goto-char 120) (redisplay t)
              (commands 'next-line 'next-line 'previous-line))
(probe-window next-line-with-numbers-and-prefix
              (insert "abcdef\n" (propertize "ghijkl" 'line-prefix "  ") "\nmnopqr") (setq display-line-numbers t) (goto-char 4) (redisplay t)
              (commands 'next-line 'next-line))
(probe-window motion-with-a-known-column
              (insert "abcdef\nghijkl") (goto-char 3)
              (list (vertical-motion '(2.6 . 1) nil 2) (point) (vertical-motion '(100 . 0)) (point) (vertical-motion '(0 . -5)) (point)))
(probe-window compute-motion-with-controls
              (insert "a\C-ab\t日\nc" (propertize "hid" 'invisible t) "d")
              (mapcar (lambda (to) (compute-motion 1 '(0 . 0) to nil 20 nil nil)) '(2 3 5 6 7 12)))
(probe-window recursion-and-process-constructs
              (let ((process (start-process "p" (current-buffer) "sleep" "5")))
                (prog1 (ml "%s" "%[x%]" "%e" "%@" "%F" "%5s|") (delete-process process))))
(probe-window percentages-in-the-middle
              (numbered 200) (forward-line 100) (redisplay t) (ml "%p" "%P" "%o" "%q" '(-3 "%p") "%6p|" 'mode-line-percent-position))
(probe-window end-of-line-mnemonics
              (mapcar (lambda (coding) (setq buffer-file-coding-system coding) (ml "%z" "%Z" 'mode-line-mule-info))
                      '(utf-8-dos latin-1-mac no-conversion undecided utf-16le raw-text-unix nil shift_jis koi8-r)))
(probe-window lighters-of-standard-modes
              (text-mode) (auto-fill-mode) (overwrite-mode) (abbrev-mode) (visual-line-mode) (outline-minor-mode)
              (ml 'minor-mode-alist 'mode-name))
(probe-window lisp-mode-name (emacs-lisp-mode) (list (ml 'mode-name "%m") (progn (setq lexical-binding t) (ml 'mode-name))))
(probe-window which-function
              (emacs-lisp-mode) (insert "(defun foo ()\n  1)\n") (goto-char 17) (require 'which-func) (which-function))
(probe-window tabulated-header
              (tabulated-list-mode)
              (setq tabulated-list-format [("Name" 8 t) ("Size" 6 t :right-align t) ("Note" 0)] tabulated-list-padding 1
                    tabulated-list-entries '((1 ["a very long name" "12" "x"]) (2 ["日本" "3" ""])))
              (tabulated-list-init-header) (tabulated-list-print)
              (top 3))
(probe-window inactive-and-side-by-side-lines
              (setq mode-line-format '("%b %l" (:eval (if (window-dedicated-p) " D" "")))) (numbered 5)
              (let ((right (split-window-right))) (set-window-point right 15) (set-window-dedicated-p right t))
              (list (probe-screen 0 1) (probe-screen 23 24)))
(probe-window long-message-wraps (message "%s" (make-string 100 ?m)) (list (probe-screen 23 25) (window-height (minibuffer-window))))
(probe-window truncated-message (let ((message-truncate-lines t)) (message "%s" (make-string 100 ?m)) (probe-screen 24 25)))
(probe-window inhibited-message (message "a") (let ((inhibit-message t)) (message "b")) (list (current-message) (probe-screen 24 25)))
(probe-window pulsing-reporter
              (let ((reporter (make-progress-reporter "Work" nil nil nil nil 0)))
                (list (current-message) (progn (progress-reporter-update reporter) (current-message))
                      (progn (progress-reporter-done reporter) (current-message)))))
(probe-window balancing-nested-windows
              (split-window nil 5) (split-window (next-window) 20 t) (split-window (previous-window) 6)
              (list (progn (balance-windows) (edges)) (progn (balance-windows-area) (edges))))
(probe-window three-way-splits
              (split-window-right) (split-window-right) (split-window-below)
              (list (edges) (progn (balance-windows) (edges)) (progn (enlarge-window 3) (enlarge-window-horizontally 7) (edges))
                    (progn (maximize-window) (edges))))
(probe-window sizes-that-may-change
              (split-window)
              (list (window-sizable nil -20) (window-sizable-p nil 3) (window-min-size) (window-min-size nil t) (window-max-delta)
                    (window-min-delta)))
(probe-window deleting-vertically (split-window-right) (split-window-below) (delete-other-windows-vertically) (edges))
(probe-window walking-a-subtree
              (split-window-right) (split-window-below)
              (let (seen) (walk-window-subtree (lambda (window) (push (window-edges window) seen)) (window-parent)) seen))
(probe-window configuration-in-a-register
              (window-configuration-to-register ?w) (split-window) (jump-to-register ?w) (edges))
(probe-window pixel-truncation
              (list (truncate-string-pixelwise "abcdefgh" 4) (string-pixel-width "a\tb") (string-glyph-split "e\u0301x")))
(probe-window fringe-and-scroll-bar-setters
              (list (set-window-fringes nil 4 4) (set-window-scroll-bars nil 3) (window-body-width)))
(probe-window composition-details
              (insert "ab lambda cd") (compose-region 4 10 ?λ) (compose-region 11 13 "xyz")
              (list (find-composition 5 nil nil t) (find-composition 12 nil nil t) (find-composition 10) (find-composition 10 1)
                    (find-composition 2 4) (find-composition 2 5) (find-composition 3 nil (buffer-string))
                    (current-column) (progn (move-to-column 4) (point))))
(probe-window overlay-strings-with-odd-priorities
              (insert "ab") (cover 1 2 'before-string "A" 'priority '(nil . 5)) (cover 1 3 'before-string "B")
              (cover 2 3 'after-string "C" 'priority 1) (cover 1 3 'after-string "D" 'priority -1)
              (top 1))
(probe-window strings-inside-invisible-text
              (insert "abcdef") (put-text-property 2 5 'invisible t) (cover 3 4 'before-string "[" 'after-string "]")
              (cover 2 5 'before-string "<" 'after-string ">") (top 1))
(probe-window folded-overlay-with-a-string
              (insert "ab\ncd\nef") (cover 3 6 'invisible 'x 'after-string "!") (add-to-invisibility-spec '(x . t))
              (list (top 2) (cells 3 4 6 7)))
(probe-window stretches-by-expression
              (insert "a" (propertize "b" 'display '(space :align-to (- right 3))) "c" "\nx" (propertize "b" 'display
                                                                                                         '(space :align-to (+ center -2))) "y\n" (propertize "b" 'display '(space :align-to
                                                                                                                                                                                  (0.25 . text))) "z" (propertize "b" 'display '(space)) "w") (top 3))
(probe-window least-widths
              (insert (propertize "abcdefg" 'display '(min-width (3.0))) "|" (propertize "a" 'display '(min-width
                                                                                                        (4))) "|" (propertize "b" 'display '(min-width (4.0)))) (top 1))
(probe-window prefixes-from-overlays
              (insert "a\nb\n") (cover 1 3 'line-prefix "1 ") (cover 3 4 'line-prefix (propertize " " 'display '(space
                                                                                                                 :width 4))) (top 3))
(probe-window aliased-invisibility
              (insert (propertize "ab" 'hide t) "c") (setq-local char-property-alias-alist '((invisible hide)))
              (top 1))
(probe-window selective-display-and-empty-lines
              (insert "a\n  b\n\n  c\n\nd\n\te") (setq selective-display 2) (list (top 4) (count-screen-lines)
                                                                                (commands 'next-line 'next-line)))
(probe-window table-entries-of-any-length
              (setq buffer-display-table (make-display-table)) (aset buffer-display-table ?a [])
              (aset buffer-display-table ?b [?日 ?\t ?x]) (aset buffer-display-table ?\C-m [?\n])
              (insert "abc\rd") (list (top 2) (current-column)))
(probe-window scrolled-tabs-and-wide-characters
              (narrow-window 8) (setq truncate-lines t) (setq-local auto-hscroll-mode nil) (insert
                                                                                            "a\tbcdefghijk\n日本語日本語\n\nab") (mapcar (lambda (h) (set-window-hscroll nil h) (top 4)) '(1 2 7 20)))
(probe-window word-wrap-around-hidden-text
              (narrow-window 10) (setq word-wrap t) (insert "abc " (propertize "def ghi jkl" 'invisible t) "mno "
                                                            (propertize "x" 'display "pqr stu") " v") (list (top 3) (count-screen-lines)))
(probe-window point-at-a-full-row
              (narrow-window 10) (insert "123456789") (list (top 2) (progn (goto-char (point-max))
                                                                           (cells 10)) (progn (insert "0") (cells 10 11)) (count-screen-lines)))
(probe-window offset-line-numbers
              (numbered 5) (setq display-line-numbers t display-line-numbers-offset 97) (setq-local
                                                                                         display-line-numbers-major-tick 2) (top 5))
(probe-window odd-constructs
              (ml "%-5b" "%05l" "%3%" "%5*|" "%3n|" "%10m|" "%2I|" "%5c|%5C|" "%" "%5" '(0 "a") '(-0 "a") '(5) '(-2) '("a"
                                                                                                                       . "b") '(t) '(nil "a" "b" "c") '(:eval) '(:propertize) '(:eval "%b") '(:eval 5) '(:eval '(3 "x"))))
(probe-window properties-of-padding
              (mapcar (lambda (f) (format-mode-line f)) (list (propertize "%b x" 'face 'bold) '(:propertize "%5l" face
                                                                                                            bold) '(:propertize (6 "a") face bold) '(6 (:propertize "a" face bold)) (list -2
                                                                                                            (propertize "abc" 'a 1)))))
(probe-window mode-line-of-another-window
              (numbered 30) (let ((w (split-window))) (set-window-point w 100) (set-window-start w 50)
                                 (redisplay t) (list (format-mode-line "%l %c %p" 0 w) (format-mode-line "%l %c %p" 0))))
(probe-window status-lines-in-a-low-window
              (setq header-line-format "H" tab-line-format "T") (insert "x") (let ((window-min-height 1))
                                                                               (split-window nil 3) (probe-screen 0 4)))
(probe-window line-end-mnemonics-of-other-types
              (let ((eol-mnemonic-unix ?U) (eol-mnemonic-dos 5.0)) (list (progn (setq buffer-file-coding-system
                                                                                      'utf-8-unix) (ml "%Z")) (progn (setq buffer-file-coding-system 'utf-8-dos) (ml "%Z")))))
(probe-window echo-area-at-its-limit
              (let ((max-mini-window-height 2)) (message "1\n2\n3\n4") (list (probe-screen 22 25)
                                                                             (window-height))))
(probe-window message-or-buffer
              (list (display-message-or-buffer "one\ntwo") (current-message) (windowp (display-message-or-buffer
                                                                                       (mapconcat #'number-to-string (number-sequence 1 20) "\n")))))
(probe-window visible-positions-in-part
              (numbered 50) (redisplay t) (mapcar (lambda (p) (pos-visible-in-window-p p nil t))
                                                  (list 1 175 176 177 t -1 9999 nil)))
(probe-window cells-past-the-text
              (insert "ab\nc") (redisplay t) (mapcar (lambda (c) (let ((p (posn-at-x-y (car c)
                                                                                       (cdr c)))) (list (posn-point p) (posn-col-row p) (posn-actual-col-row p)))) '((10 . 0)
                                                                                                                                                                     (0 . 5) (10 . 1) (0 . 22))))
(probe-window cells-of-strings
              (insert "a" (propertize "b" 'display "XYZ") "c") (cover 3 4 'before-string "12")
              (redisplay t) (mapcar (lambda (x) (let ((p (posn-at-x-y x 0))) (list (posn-point p)
                                                                                   (posn-string p) (posn-object p)))) '(0 1 3 4 5 6)))
(probe-window sizes-of-text
              (insert "abc\n\n  日本\tx\n\n") (list (window-text-pixel-size) (window-text-pixel-size nil t t)
                                                    (window-text-pixel-size nil 2 8) (window-text-pixel-size nil nil nil 3) (window-text-pixel-size nil nil nil
                                                                                                                                                    nil 2 t) (buffer-text-pixel-size) (progn (setq line-prefix ">>") (window-text-pixel-size))
                                                    (progn (setq display-line-numbers t) (window-text-pixel-size))))
(probe-window scrolling-in-one-long-line
              (insert (make-string 4000 ?x)) (goto-char 3000) (redisplay t) (list (window-start)
                                                                                  (window-end) (progn (recenter 0) (window-start)) (progn (scroll-down 3) (window-start))
                                                                                  (progn (recenter -1) (window-start)) (point)))
(probe-window scrolling-over-hidden-text
              (numbered 100) (put-text-property 20 400 'invisible t) (redisplay t) (list (window-end)
                                                                                         (progn (scroll-up 2) (list (window-start) (point))) (progn (scroll-up 1) (list (window-start)
                                                                                                                                                                        (point))) (progn (scroll-down 2) (window-start))))
(probe-window scrolling-with-a-margin
              (numbered 100) (let ((scroll-margin 4)) (redisplay t) (list (progn (scroll-up 5)
                                                                                 (view)) (progn (scroll-up) (view)) (progn (scroll-down) (view)) (progn (move-to-window-line 0)
                                                                                 (view)) (progn (move-to-window-line -1) (view)))))
(probe-window scrolling-past-a-tall-string
              (numbered 100) (cover 50 50 'before-string "a\nb\nc\n") (redisplay t) (list (window-end)
                                                                                          (progn (scroll-up 7) (list (window-start) (point) (probe-screen 0 2))) (progn (scroll-up 1)
                                                                                                                                                                        (list (window-start) (probe-screen 0 2)))))
(probe-window motion-over-a-tall-string
              (insert "ab\ncd\nef") (cover 4 4 'before-string "X\nY\n") (list (progn (goto-char 1)
                                                                                     (list (vertical-motion 1) (point))) (list (vertical-motion 1) (point)) (progn (goto-char 8)
                                                                                     (list (vertical-motion -1) (point))) (count-screen-lines)))
(probe-window next-line-over-a-tall-replacement
              (insert "ab\ncd\nef") (put-text-property 4 6 'display "1\n2\n3") (goto-char 1) (redisplay t)
              (list (commands 'next-line 'next-line 'previous-line 'previous-line) (count-screen-lines)))
(probe-window rows-and-lines
              (narrow-window 10) (insert "abcdefghijklmnopqrstuvwxyz\nab") (goto-char 5) (redisplay t)
              (list (commands 'next-line 'next-line 'next-line 'previous-line) (let ((line-move-visual nil))
                                                                                 (commands 'next-line 'previous-line)) (progn (goto-char 12) (commands 'end-of-visual-line 'end-of-visual-line
                                                                                                                                                       'beginning-of-visual-line))))
(probe-window sizes-from-display-actions
              (let ((b (get-buffer-create "o"))) (prog1 (list (window-edges (display-buffer b
                                                                                            '(display-buffer-pop-up-window (window-height . 0.25)))) (progn (delete-other-windows)
                                                                                                                                                            (window-edges (display-buffer b '(display-buffer-in-direction (direction . left)
                                                                                                                                                                                                                          (window-width . 20))))) (progn (delete-other-windows) (window-edges (display-buffer b
                                                                                                                                                                                                                                                                                                              '(display-buffer-below-selected (window-height . fit-window-to-buffer))))) (progn
                                                                                                                                                            (delete-other-windows) (window-edges (display-buffer b '(display-buffer-in-direction
                                                                                                                                                                                                                     (direction . top) (window-height body-lines . 3)))))) (kill-buffer b))))
(probe-window point-of-another-window-follows-edits
              (numbered 50) (let ((w (split-window))) (set-window-point w 30) (delete-region 10 40)
                                 (list (window-point w) (progn (goto-char 10) (insert "xx") (window-point w)) (progn
                                                                                                                (narrow-to-region 50 60) (window-point w)) (progn (redisplay t) (list (window-point w)
                                                                                                                                                                                      (window-start w))))))
