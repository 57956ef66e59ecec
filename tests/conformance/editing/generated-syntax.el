;;; generated-syntax.el --- parsing, indentation and comments on generated text  -*- lexical-binding: t -*-

(defvar seed 7)

(defun draw (limit)
  (setq seed (% (* seed 48271) 2147483647))
  (% (/ seed 7) limit))

(defun pick (choices) (nth (draw (length choices)) choices))

(defun on-texts (count make-text function)
  "Return, for COUNT texts from MAKE-TEXT, the text, a position, FUNCTION's result there and what it leaves."
  (setq seed 7)
  (mapcar (lambda (_)
            (erase-buffer)
            (insert (funcall make-text))
            (goto-char (1+ (draw (point-max))))
            (list (buffer-string) (point)
                  (condition-case failure (let ((inhibit-message t)) (funcall function)) (error failure))
                  (point) (buffer-substring-no-properties (point-min) (point-max))))
          (make-list count nil)))

(defun made-of (&rest pieces)
  (lambda () (mapconcat (lambda (_) (pick pieces)) (make-list (1+ (draw 8)) nil))))

(defun lisp-text (&optional depth)
  (if (and depth (or (= depth 0) (= (draw 3) 0)))
      (pick '("a" ":key" "\"s\"" "'q" ",@w" "#'f"))
    (concat "(" (pick '("" "foo" "if" "when" "progn" "defun" "lambda" "let"))
            (mapconcat (lambda (_) (concat (pick '(" " " " "\n" "\n  " "\n;; c\n")) (lisp-text (1- (or depth 2)))))
                       (make-list (draw 5) nil))
            ")")))

(defun scans ()
  (list (save-excursion (parse-partial-sexp 1 (point)))
        (ignore-errors (scan-sexps (point) 1)) (ignore-errors (scan-sexps (point) -1))
        (save-excursion (forward-comment 1) (point)) (save-excursion (forward-comment -1) (point))))

(defun use-syntax (&rest entries)
  (set-syntax-table (make-syntax-table))
  (setq-local parse-sexp-ignore-comments t)
  (while entries (modify-syntax-entry (pop entries) (pop entries))))

(probe scans-with-two-comment-styles
  (use-syntax ?/ ". 124b" ?* ". 23" ?\n "> b" ?' "\"")
  (on-texts 40 (made-of "/* " " */" "// " "\n" "a" "(" ")" "\"" "'" "\\") #'scans))

(probe scans-with-nested-comments
  (use-syntax ?\( "()1n" ?\) ")(4n" ?* ". 23n")
  (on-texts 40 (made-of "(*" "*)" "a" " " "(" ")" "\"") #'scans))

(probe scans-with-fences-and-math
  (use-syntax ?! "!" ?| "|" ?$ "$")
  (on-texts 40 (made-of "!" "|" "$" "a" " " "(" ")" "\\") #'scans))

(probe cached-states-follow-edits
  (emacs-lisp-mode)
  (setq seed 7)
  (dotimes (_ 300) (insert (lisp-text) "\n"))
  (mapcar (lambda (_)
            (goto-char (1+ (draw (buffer-size))))
            (insert (pick '("\"" "(" ")" ";" "\\")))
            (let ((state (syntax-ppss (1+ (draw (buffer-size))))))
              (list (nth 9 state) (nth 3 state) (nth 4 state) (nth 8 state))))
          (make-list 40 nil)))

(probe lisp-indentation
  (emacs-lisp-mode)
  (on-texts 40 #'lisp-text (lambda () (indent-region 1 (point-max)) nil)))

(probe definition-motion
  (emacs-lisp-mode)
  (on-texts 30 (made-of "(a)\n" "(b\n c)\n" "\n" ";; c\n")
            (lambda ()
              (mapcar (lambda (n) (list (save-excursion (beginning-of-defun n) (point)) (save-excursion (end-of-defun n) (point))))
                      '(1 2 -1)))))

(probe whitespace-commands
  (mapcar (lambda (command) (on-texts 8 (made-of "a" "bb " "\n" "  " "\t") (lambda () (eval command t) nil)))
          '((indent-line-to 9) (indent-rigidly 1 (point-max) 3) (indent-relative) (tab-to-tab-stop)
            (tabify 1 (point-max)) (untabify 1 (point-max)) (set-left-margin 1 (point-max) 2) (newline-and-indent))))

(probe commenting
  (emacs-lisp-mode)
  (mapcar (lambda (command) (on-texts 10 (made-of "a" "bb " "\n" "  " "; c\n" ";; d\n") (lambda () (eval command t) nil)))
          '((comment-region (point) (point-max)) (uncomment-region 1 (point-max)) (comment-line 1) (comment-dwim nil))))

(probe words-end-where-scripts-change
  (insert "abcабв 日本語ひらがなカタカナ éa")
  (goto-char 1)
  (mapcar (lambda (_) (forward-word) (point)) (make-list 6 nil)))

(probe category-tables
  (let ((table (make-category-table)))
    (define-category ?x "Ours" table)
    (modify-category-entry '(?a . ?c) ?x table)
    (modify-category-entry ?b ?x table t)
    (list (category-set-mnemonics (char-category-set ?a)) (category-set-mnemonics (char-category-set ?я))
          (get-unused-category table) (condition-case failure (define-category ?x "Again" table) (error failure))
          (progn (set-category-table table) (mapcar (lambda (char) (category-set-mnemonics (char-category-set char))) "abcd")))))

(probe comment-found-inside-a-false-one
  (use-syntax ?/ ". 124" ?* ". 23bn" ?\n ">")
  (mapcar (lambda (text) (erase-buffer) (insert text) (list (forward-comment -1) (point)))
          '("/*//\n" "//**/" "*//**/")))

(probe comment-starter-that-could-begin-a-pair
  (use-syntax ?a "< 1")
  (insert "a")
  (list (parse-partial-sexp 1 2) (parse-partial-sexp 1 2 nil nil nil t)))
