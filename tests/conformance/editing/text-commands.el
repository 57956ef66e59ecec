;;; text-commands.el --- motion and editing commands on generated text  -*- lexical-binding: t -*-

(defun edited (text form)
  "Evaluate FORM on TEXT, where ¦ stands for point, in a new buffer; return the value and the text."
  (with-temp-buffer
    (insert text)
    (goto-char (point-min))
    (search-forward "¦")
    (delete-char -1)
    (let* ((kill-ring nil) (last-command nil) (this-command nil) (inhibit-message t)
           (value (condition-case failure (eval form t) (error failure))))
      (list (and (not (markerp value)) value)
            (concat (buffer-substring-no-properties (point-min) (point)) "¦"
                    (buffer-substring-no-properties (point) (point-max)))))))

(require 'sort)
(require 'elec-pair)

(defun type-text (text)
  (dolist (last-command-event (string-to-list text))
    (if (eq last-command-event ?\n) (newline 1 t) (self-insert-command 1))))

(probe forward-paragraph
  (list (edited "\na\f¦?\"a\n" '(forward-paragraph 3))
        (edited "\n¦\na. \n\n" '(forward-paragraph 1))
        (edited "a\n¦bb \t  " '(forward-paragraph -2))
        (edited "¦\n\f\n\f\n" '(let ((fill-prefix "> ") (paragraph-ignore-fill-prefix t)) (forward-paragraph -2)))
        (edited "¦\n?\"a?\"\n\f\nbb \n\f\n\n\n.  " '(let ((fill-prefix "> ") (paragraph-ignore-fill-prefix t)) (forward-paragraph 1)))
        (edited "\t¦\n. .  \f. " '(let ((fill-prefix "  ") (paragraph-ignore-fill-prefix nil)) (forward-paragraph 1)))
        (edited "\na¦a> \t\tbb   \t" '(let ((paragraph-start "[ \t\n\f>]")) (forward-paragraph 3)))
        (edited "  a  . > \n\f¦\n" '(let ((paragraph-start "[ \t\n\f>]")) (forward-paragraph 2)))
        (edited "¦\n\n" '(let ((paragraph-start "[ \t\n\f>]")) (forward-paragraph -1)))
        (edited ". ¦" '(let ((use-hard-newlines t)) (put-text-property 2 1 'hard t) (forward-paragraph -1)))
        (edited "  .  > \n\n.  ¦> \n\f\na" '(let ((use-hard-newlines t)) (put-text-property 5 15 'hard t) (forward-paragraph 1)))
        (edited "b¦b " '(let ((use-hard-newlines t)) (put-text-property 2 3 'hard t) (forward-paragraph 1)))
        (edited "a\t.  .  ?\"¦bb > " '(let ((left-margin 2) (paragraph-start "[>\n]")) (forward-paragraph 2)))
        (edited "¦\t> bb \t\n" '(let ((left-margin 2) (paragraph-start "[>\n]")) (forward-paragraph 2)))
        (edited "¦\t\f> \n\n  \n\nbb a" '(let ((left-margin 2) (paragraph-start "[>\n]")) (forward-paragraph 0)))))

(probe start-of-paragraph-text
  (list (edited "\n¦\n> a> ?\"" '(start-of-paragraph-text))
        (edited "\n\n\n\n\f?¦\"\n\n> " '(start-of-paragraph-text))))

(probe end-of-paragraph-text
  (list (edited "bb \n\f\n\t  ?\"\fbb   ¦. a" '(end-of-paragraph-text))))

(probe mark-paragraph
  (list (edited "b¦b " '(list (mark-paragraph 1) (mark t)))
        (edited "bb \n\f\n\t  ?\"\fbb   ¦. a" '(list (mark-paragraph 0) (mark t)))
        (edited ". ¦" '(list (mark-paragraph -1) (mark t)))))

(probe forward-sentence
  (list (edited "b¦b " '(let ((sentence-end-double-space t)) (forward-sentence -2)))
        (edited "\na¦a> \t\tbb   \t" '(let ((sentence-end-double-space t)) (forward-sentence 0)))
        (edited "\n\n\n\n  \nb¦b \f\n" '(let ((sentence-end-double-space t)) (forward-sentence 0)))))

(probe count-sentences
  (list (edited "  .  > \n\n.  ¦> \n\f\na" '(count-sentences 5 15))
        (edited "  a  . > \n\f¦\n" '(count-sentences 4 5))
        (edited "\n\n\n\n  \nb¦b \f\n" '(count-sentences 7 13))))

(probe forward-page
  (list (edited "\n\n¦  " '(forward-page 3))
        (edited "  \f.¦ " '(forward-page 3))
        (edited "\t¦\n. .  \f. " '(forward-page 3))))

(probe mark-page
  (list (edited "\n\n\n¦\na  \n\n\n\n\n. .  " '(list (mark-page -1) (mark t)))
        (edited "\n\n\n\n\f?¦\"\n\n> " '(list (mark-page 1) (mark t)))
        (edited "a\n¦bb \t  " '(list (mark-page -1) (mark t)))))

(probe narrow-to-page
  (list (edited "¦\n?\"a?\"\n\f\nbb \n\f\n\n\n.  " '(narrow-to-page nil))
        (edited "\n\n\t¦\f\n\n\f\nbb bb " '(narrow-to-page nil))
        (edited "  .  > \n\n.  ¦> \n\f\na" '(narrow-to-page nil))))

(probe transpose-chars
  (list (edited "bb \n\f\n\t  ?\"\fbb   ¦. a" '(transpose-chars 2))
        (edited "\n\n\n¦\na  \n\n\n\n\n. .  " '(transpose-chars nil))
        (edited "¦\t. \n" '(transpose-chars -2))))

(probe transpose-words
  (list (edited "\n\n\n\n\f?¦\"\n\n> " '(progn (set-mark 11) (list (transpose-words 2) (mark t))))
        (edited "¦\n\f\n\f\n" '(progn (set-mark 3) (list (transpose-words 1) (mark t))))
        (edited "b¦b " '(progn (set-mark 2) (list (transpose-words -2) (mark t))))))

(probe transpose-lines
  (list (edited "bb \n\f\n\t  ?\"\fbb   ¦. a" '(progn (set-mark 20) (transpose-lines 3)))
        (edited "¦\t> bb \t\n" '(progn (set-mark 9) (transpose-lines 2)))
        (edited "¦\n\n. \n\n> " '(progn (set-mark 5) (transpose-lines -1)))))

(probe transpose-sentences
  (list (edited "\n¦\n> a> ?\"" '(transpose-sentences 2))
        (edited "\n>   ¦> " '(transpose-sentences 1))
        (edited "a\n¦bb \t  " '(transpose-sentences 2))))

(probe transpose-paragraphs
  (list (edited "\n¦\na. \n\n" '(transpose-paragraphs -1))
        (edited "  a  . > \n\f¦\n" '(transpose-paragraphs 1))
        (edited "\n>   ¦> " '(transpose-paragraphs 1))))

(probe kill-line
  (list (edited "\n¦" '(let ((kill-whole-line t)) (list (kill-line 1) kill-ring)))
        (edited "\n>   ¦> " '(let ((kill-whole-line t)) (list (kill-line nil) kill-ring)))
        (edited "\t¦\n. .  \f. " '(let ((kill-whole-line t)) (list (kill-line 1) kill-ring)))))

(probe kill-whole-line
  (list (edited "\n¦" '(progn (kill-whole-line 1) kill-ring))
        (edited "\n¦\na. \n\n" '(progn (kill-whole-line 1) kill-ring))
        (edited "  a  . > \n\f¦\n" '(progn (kill-whole-line 2) kill-ring))
        (edited "  \n\n\n¦\f\n\t.  bb a\f. a" '(progn (put-text-property 12 9 'invisible t) (kill-whole-line) nil))))

(probe backward-kill-paragraph
  (list (edited "  \f.¦ " '(list (backward-kill-paragraph 2) kill-ring))))

(probe kill-sentence
  (list (edited "\n\n\n¦\na  \n\n\n\n\n. .  " '(list (kill-sentence 3) kill-ring))))

(probe backward-kill-word
  (list (edited ". ¦" '(list (backward-kill-word -1) kill-ring))))

(probe zap-to-char
  (list (edited "a\n¦bb \t  " '(list (zap-to-char 3 98) kill-ring))
        (edited "¦\n\f\n\f\n" '(list (zap-to-char 1 98) kill-ring))))

(probe zap-up-to-char
  (list (edited "b¦b " '(list (zap-up-to-char -2 98) kill-ring))))

(probe next-line
  (list (edited "  \n\n\n¦\f\n\t.  bb a\f. a" '(next-line 1))))

(probe next-logical-line
  (list (edited "¦\t\f> \n\n  \n\nbb a" '(next-logical-line 1))
        (edited "\n\n\n¦\na  \n\n\n\n\n. .  " '(next-logical-line 3))))

(probe beginning-of-line-text
  (list (edited "\n>   ¦> " '(beginning-of-line-text 1))))

(probe forward-visible-line
  (list (edited "\n¦\n> a> ?\"" '(forward-visible-line 3))
        (edited "¦\n\n" '(progn (put-text-property 3 3 'invisible t) (forward-visible-line 1) nil))))

(probe backward-to-indentation
  (list (edited "¦\t\f> \n\n  \n\nbb a" '(backward-to-indentation 1))))

(probe end-of-visible-line
  (list (edited "\na\f¦?\"a\n" '(progn (put-text-property 4 4 'invisible t) (end-of-visible-line) nil))))

(probe end-of-buffer
  (list (edited "\n>   ¦> " '(list (end-of-buffer nil) (mark t)))
        (edited "\n\n¦\n" '(list (end-of-buffer 10) (mark t)))
        (edited "\n\n\n\n  \nb¦b \f\n" '(list (end-of-buffer 10) (mark t)))))

(probe current-word
  (list (edited ". > \t\n\f\n.  \f¦  a\t" '(current-word nil nil))
        (edited "b¦b " '(current-word t nil))
        (edited "\na¦a> \t\tbb   \t" '(current-word t t))))

(probe count-words
  (list (edited ". ¦" '(count-words 2 1))
        (edited "\n>   ¦> " '(count-words 6 1))
        (edited "\n¦\na. \n\n" '(count-words 1 5))))

(probe delete-blank-lines
  (list (edited "¦\n\n. \n\n> " '(delete-blank-lines))
        (edited "\n\n¦\n" '(delete-blank-lines))
        (edited "\n¦" '(delete-blank-lines))))

(probe just-one-space
  (list (edited "\na\f¦?\"a\n" '(just-one-space -1))
        (edited "\n\n\t¦\f\n\n\f\nbb bb " '(just-one-space 2))
        (edited "\na¦a> \t\tbb   \t" '(just-one-space -1))))

(probe fixup-whitespace
  (list (edited "\n\n\n\n\f?¦\"\n\n> " '(fixup-whitespace))
        (edited "  \f.¦ " '(fixup-whitespace))
        (edited "bb \n\f\n\t  ?\"\fbb   ¦. a" '(fixup-whitespace))))

(probe delete-indentation
  (list (edited "\na\f¦?\"a\n" '(delete-indentation t 5 6))
        (edited "\n>   ¦> " '(delete-indentation t))
        (edited "\n\n¦  " '(delete-indentation t))
        (edited "\n\n\t¦\f\n\n\f\nbb bb " '(let ((fill-prefix "> ")) (delete-indentation nil)))
        (edited "\n¦\n> a> ?\"" '(let ((fill-prefix "> ")) (delete-indentation nil)))
        (edited "\n\n\n¦\na  \n\n\n\n\n. .  " '(let ((fill-prefix "> ")) (delete-indentation nil)))))

(probe delete-trailing-whitespace
  (list (edited "¦\t> bb \t\n" '(delete-trailing-whitespace))
        (edited "\n¦\na. \n\n" '(delete-trailing-whitespace))
        (edited "¦\t. \n" '(delete-trailing-whitespace))))

(probe ensure-empty-lines
  (list (edited "¦\t. \n" '(ensure-empty-lines nil))
        (edited "\na\f¦?\"a\n" '(ensure-empty-lines 2))
        (edited "\n\n\n\n  \nb¦b \f\n" '(ensure-empty-lines nil))))

(probe backward-delete-char-untabify
  (list (edited "\n¦\na. \n\n" '(let ((backward-delete-char-untabify-method 'untabify)) (backward-delete-char-untabify 1)))
        (edited "¦\t. \n" '(let ((backward-delete-char-untabify-method 'all)) (backward-delete-char-untabify -1)))
        (edited "\t¦\n. .  \f. " '(let ((backward-delete-char-untabify-method 'nil)) (backward-delete-char-untabify -1)))))

(probe open-line
  (list (edited "\na¦a> \t\tbb   \t" '(let ((fill-prefix "> ") (left-margin 0)) (open-line 0)))
        (edited "a\t.  .  ?\"¦bb > " '(let ((fill-prefix nil) (left-margin 2)) (open-line 1)))
        (edited "bb \n\f\n\t  ?\"\fbb   ¦. a" '(let ((fill-prefix "> ") (left-margin 0)) (open-line 1)))))

(probe split-line
  (list (edited "\n\n\t¦\f\n\n\f\nbb bb " '(let ((fill-prefix nil)) (split-line)))
        (edited "\t¦\n. .  \f. " '(let ((fill-prefix "> ")) (split-line)))
        (edited "  a  . > \n\f¦\n" '(let ((fill-prefix nil)) (split-line)))))

(probe newline
  (list (edited "b¦b " '(let ((left-margin 0)) (newline 2 t)))
        (edited "\n\n¦  " '(let ((left-margin 0)) (newline 2 nil)))
        (edited "  a  . > \n\f¦\n" '(let ((left-margin 0)) (newline 2 nil)))))

(probe electric-newline-and-maybe-indent
  (list (edited ". > \t\n\f\n.  \f¦  a\t" '(electric-newline-and-maybe-indent))
        (edited "  a  . > \n\f¦\n" '(electric-newline-and-maybe-indent))))

(probe reindent-then-newline-and-indent
  (list (edited ". ¦" '(reindent-then-newline-and-indent))))

(probe self-insert-command
  (list (edited ". ¦" '(let ((overwrite-mode 'overwrite-mode-binary)) (self-insert-command 1 120)))
        (edited "\t¦\n. .  \f. " '(let ((overwrite-mode 'overwrite-mode-binary)) (self-insert-command 2 26085)))
        (edited "  a  . > \n\f¦\n" '(let ((overwrite-mode 'overwrite-mode-textual)) (self-insert-command 2 9)))))

(probe duplicate-line
  (list (edited "\n\n\n\n  \nb¦b \f\n" '(duplicate-line nil))
        (edited "a\n¦bb \t  " '(duplicate-line 0))
        (edited "bb \n\f\n\t  ?\"\fbb   ¦. a" '(duplicate-line 2))))

(probe indent-line-to
  (list (edited "bb \n\f\n\t  ?\"\fbb   ¦. a" '(let ((indent-tabs-mode t)) (indent-line-to 13)))
        (edited "¦\n\n" '(let ((indent-tabs-mode t)) (indent-line-to 2)))
        (edited "¦\n\n. \n\n> " '(let ((indent-tabs-mode t)) (indent-line-to 6)))))

(probe indent-rigidly
  (list (edited "\n\n\n\n\f?¦\"\n\n> " '(indent-rigidly 3 11 1))
        (edited "\n¦\na. \n\n" '(indent-rigidly 1 5 8))
        (edited "¦\n?\"a?\"\n\f\nbb \n\f\n\n\n.  " '(indent-rigidly 18 19 1))))

(probe indent-rigidly-right-to-tab-stop
  (list (edited "  .  > \n\n.  ¦> \n\f\na" '(indent-rigidly-right-to-tab-stop 3 15))
        (edited "\n\n\n\n  \nb¦b \f\n" '(indent-rigidly-right-to-tab-stop 1 13))
        (edited "bb \n\f\n\t  ?\"\fbb   ¦. a" '(indent-rigidly-right-to-tab-stop 7 20))))

(probe indent-relative
  (list (edited "¦\n\n" '(indent-relative t nil))
        (edited "a\t.  .  ?\"¦bb > " '(indent-relative nil nil))
        (edited "¦\n?\"a?\"\n\f\nbb \n\f\n\n\n.  " '(indent-relative nil nil))))

(probe indent-region
  (list (edited "¦\t> bb \t\n" '(let ((fill-prefix nil)) (indent-region 2 9 3)))
        (edited "\n\n\n¦\na  \n\n\n\n\n. .  " '(let ((fill-prefix nil)) (indent-region 6 12 nil)))
        (edited "¦\n\f\n\f\n" '(let ((fill-prefix nil)) (indent-region 3 3 3)))
        (edited "?\\(;c\n;c\n)¦" '(progn (emacs-lisp-mode) (indent-region 5 6)))
        (edited "\n#'f ([;c\n  \"s ¦(\"" '(progn (emacs-lisp-mode) (indent-region 1 17)))
        (edited "#'f1.5\n\n¦" '(progn (emacs-lisp-mode) (indent-region 3 9)))))

(probe tab-to-tab-stop
  (list (edited "  \f.¦ " '(let ((tab-stop-list '(2 5))) (tab-to-tab-stop)))
        (edited "¦\n\n. \n\n> " '(let ((tab-stop-list '(3))) (tab-to-tab-stop)))))

(probe move-to-tab-stop
  (list (edited "\n\n\n\n  \nb¦b \f\n" '(let ((tab-stop-list 'nil)) (move-to-tab-stop)))))

(probe indent-for-tab-command
  (list (edited "a\t.  .  ?\"¦bb > " '(let ((tab-always-indent nil)) (indent-for-tab-command)))
        (edited "¦\n\f\n\f\n" '(let ((tab-always-indent nil)) (indent-for-tab-command)))
        (edited ". > \t\n\f\n.  \f¦  a\t" '(let ((tab-always-indent nil)) (indent-for-tab-command)))))

(probe indent-according-to-mode
  (list (edited "¦\t\f> \n\n  \n\nbb a" '(indent-according-to-mode))
        (edited "bb \n\f\n\t  ?\"\fbb   ¦. a" '(indent-according-to-mode))
        (edited "\t¦\n. .  \f. " '(indent-according-to-mode))))

(probe increase-right-margin
  (list (edited "¦\t. \n" '(increase-right-margin 2 5 2))))

(probe increase-left-margin
  (list (edited "a\n¦bb \t  " '(increase-left-margin 8 9 2))))

(probe set-left-margin
  (list (edited "\n\n\n¦\na  \n\n\n\n\n. .  " '(set-left-margin 6 12 2))))

(probe delete-to-left-margin
  (list (edited "  \f.¦ " '(let ((left-margin 9)) (delete-to-left-margin)))))

(probe indent-to-left-margin
  (list (edited "¦\t. \n" '(let ((left-margin 0)) (indent-to-left-margin)))
        (edited "\n\n¦\n" '(let ((left-margin 2)) (indent-to-left-margin)))))

(probe untabify
  (list (edited "\n\n¦\n" '(untabify 4 1))
        (edited "\na¦a> \t\tbb   \t" '(untabify 4 11))
        (edited "\n\n¦  " '(untabify 1 3))))

(probe center-region
  (list (edited "¦\t> bb \t\n" '(let ((fill-column 12)) (center-region 9 2)))
        (edited "  .  > \n\n.  ¦> \n\f\na" '(let ((fill-column 12)) (center-region 15 3)))
        (edited "¦\t. \n" '(let ((fill-column 12)) (center-region 5 2)))))

(probe bounds-of-thing-at-point
  (list (edited ". ¦" '(bounds-of-thing-at-point 'whitespace))
        (edited "\n\n\n\n  \nb¦b \f\n" '(bounds-of-thing-at-point 'paragraph))
        (edited "a\t.  .  ?\"¦bb > " '(bounds-of-thing-at-point 'sentence))
        (edited "(defun b ()\n  c)\n(a)\n\n(z)¦;; c\n" '(progn (emacs-lisp-mode) (bounds-of-thing-at-point 'defun)))
        (edited " (x)\n(s¦ \"\n(q\")\n'y\n" '(progn (emacs-lisp-mode) (bounds-of-thing-at-point 'defun)))
        (edited "\n(a)\n(a¦) (b)\n(s \"\n(q\")\n (x)\n" '(progn (emacs-lisp-mode) (bounds-of-thing-at-point 'defun)))
        (edited "(a b))']\n1.¦5'" '(progn (emacs-lisp-mode) (bounds-of-thing-at-point 'word)))
        (edited "1.¦5';c\nx)" '(progn (emacs-lisp-mode) (bounds-of-thing-at-point 'sexp)))
        (edited " (\"s (\"#'f(a b)¦(a b)\"s (\"\"s (\"" '(progn (emacs-lisp-mode) (bounds-of-thing-at-point 'sexp)))
        (edited "(<URL:ftp://a/b>0x1f)mailto:a@b¦.chttp://a.b/c" '(bounds-of-thing-at-point 'email))
        (edited "http://a.b/cmailto:a¦@b.c\"" '(bounds-of-thing-at-point 'email))
        (edited ")0¦x1f.\"\"" '(bounds-of-thing-at-point 'filename))))

(probe forward-thing
  (list (edited "¦\n\f\n\f\n" '(forward-thing 'word 1))
        (edited "\na\f¦?\"a\n" '(forward-thing 'symbol 3))
        (edited "  \f.¦ " '(forward-thing 'symbol 2))))

(probe repunctuate-sentences
  (list (edited "¦\t. \n" '(repunctuate-sentences t))
        (edited "\n¦\na. \n\n" '(repunctuate-sentences t))
        (edited "\n\n\n¦\na  \n\n\n\n\n. .  " '(repunctuate-sentences t))))

(probe beginning-of-defun
  (list (edited ";; c\n(de¦fun b ()\n  c)\n'y\n" '(progn (emacs-lisp-mode) (beginning-of-defun -1)))
        (edited "(defun b ()\n  c)\n(a)\n\n(z)¦;; c\n" '(progn (emacs-lisp-mode) (beginning-of-defun -2)))
        (edited "(s ¦\"\n(q\")\n" '(progn (emacs-lisp-mode) (beginning-of-defun 2)))))

(probe let
  (list (edited "(z);;¦;###autoload\n(a)\n\n" '(progn (emacs-lisp-mode) (let (open-paren-in-column-0-is-defun-start) (beginning-of-defun -2))))
        (edited "\n'y\n\n'y\n(a) (b)\n;; c\n (x)\n (x)\n¦" '(progn (emacs-lisp-mode) (let (open-paren-in-column-0-is-defun-start) (beginning-of-defun 1))))
        (edited "(defun b ()\n  c¦)\n'y\n" '(progn (emacs-lisp-mode) (let (open-paren-in-column-0-is-defun-start) (beginning-of-defun 1))))))

(probe end-of-defun
  (list (edited "¦(z)" '(progn (emacs-lisp-mode) (ignore (end-of-defun 3))))
        (edited "(a)\n(a)\n\n;;;###autoload\n;;;###autoload\n(d) ¦; e\n (x)\n" '(progn (emacs-lisp-mode) (ignore (end-of-defun 2))))
        (edited ";; c\n(de¦fun b ()\n  c)\n'y\n" '(progn (emacs-lisp-mode) (ignore (end-of-defun -1))))))

(probe mark-defun
  (list (edited "(a) (b)\n(d) ; e\n (x)\n;; c\n;;;###autolo¦ad\n" '(progn (emacs-lisp-mode) (progn (mark-defun 2) (mark t))))
        (edited "(def¦un b ()\n  c)\n (x)\n" '(progn (emacs-lisp-mode) (progn (mark-defun 1) (mark t))))
        (edited ";; c\n(defun b ()\n  c)\n(a) (b)\n(d¦) ; e\n(z)(defun b ()\n  c)\n(d) ; e\n(defun b ()\n  c)\n" '(progn (emacs-lisp-mode) (progn (mark-defun 1) (mark t))))))

(probe narrow-to-defun
  (list (edited ";;;###autoload\n(a) (b)\n(a¦)\n;;;###autoload\n (x)\n(s \"\n(q\")\n;; c\n" '(progn (emacs-lisp-mode) (narrow-to-defun t)))
        (edited "(z);;¦;###autoload\n(a)\n\n" '(progn (emacs-lisp-mode) (narrow-to-defun t)))
        (edited ";; c\n(de¦fun b ()\n  c)\n'y\n" '(progn (emacs-lisp-mode) (narrow-to-defun nil)))))

(probe beginning-of-defun-comments
  (list (edited "(s ¦\"\n(q\")\n" '(progn (emacs-lisp-mode) (ignore (beginning-of-defun-comments))))
        (edited "(a)\n(a)\n\n;;;###autoload\n;;;###autoload\n(d) ¦; e\n (x)\n" '(progn (emacs-lisp-mode) (ignore (beginning-of-defun-comments))))
        (edited " (x)\n(s¦ \"\n(q\")\n'y\n" '(progn (emacs-lisp-mode) (ignore (beginning-of-defun-comments))))))

(probe down-list
  (list (edited "#'f1.5\n\n¦" '(progn (emacs-lisp-mode) (down-list -2)))
        (edited "y¦-zx " '(progn (emacs-lisp-mode) (down-list -1)))))

(probe forward-sexp
  (list (edited ") \"s (\"¦'[]" '(progn (emacs-lisp-mode) (forward-sexp 1)))))

(probe up-list
  (list (edited "#'f¦y-z[" '(progn (emacs-lisp-mode) (up-list -2 t nil)))
        (edited "#'f1.5\n\n¦" '(progn (emacs-lisp-mode) (up-list 1 nil nil)))
        (edited "\n#'f ([;c\n  \"s ¦(\"" '(progn (emacs-lisp-mode) (up-list 2 nil t)))))

(probe mark-sexp
  (list (edited " [¦;c\n;c\n(\"s (\"\n " '(progn (emacs-lisp-mode) (progn (mark-sexp -1) (mark t))))
        (edited "y-z¦(\"s (\"" '(progn (emacs-lisp-mode) (progn (mark-sexp 1) (mark t))))
        (edited "\n'']y-z]  ¦,@" '(progn (emacs-lisp-mode) (progn (mark-sexp 2) (mark t))))))

(probe kill-sexp
  (list (edited "?\\(;c\n;c\n)¦" '(progn (emacs-lisp-mode) (list (kill-sexp 2) kill-ring)))
        (edited ") \"s (\"¦'[]" '(progn (emacs-lisp-mode) (list (kill-sexp 1) kill-ring)))
        (edited "(a b)?\\(]x¦');c\n" '(progn (emacs-lisp-mode) (list (kill-sexp -1) kill-ring)))))

(probe transpose-sexps
  (list (edited "(a b)?\\(]x¦');c\n" '(progn (emacs-lisp-mode) (transpose-sexps 1)))
        (edited ") \"s (\"¦'[]" '(progn (emacs-lisp-mode) (transpose-sexps 1)))
        (edited "( '\n1.5'¦" '(progn (emacs-lisp-mode) (transpose-sexps 2)))))

(probe raise-sexp
  (list (edited " x¦xx(1.5\"s (\"'" '(progn (emacs-lisp-mode) (raise-sexp 1)))
        (edited "( '\n1.5'¦" '(progn (emacs-lisp-mode) (raise-sexp 1)))
        (edited "'¦" '(progn (emacs-lisp-mode) (raise-sexp 1)))))

(probe kill-backward-up-list
  (list (edited "[,@¦" '(progn (emacs-lisp-mode) (progn (kill-backward-up-list) kill-ring)))
        (edited "(a b))']\n1.¦5'" '(progn (emacs-lisp-mode) (progn (kill-backward-up-list) kill-ring)))
        (edited "1.5#'f¦ '" '(progn (emacs-lisp-mode) (progn (kill-backward-up-list) kill-ring)))))

(probe insert-parentheses
  (list (edited "\n#'f ([;c\n  \"s ¦(\"" '(progn (emacs-lisp-mode) (insert-parentheses 2)))
        (edited "(a b)?\\(]x¦');c\n" '(progn (emacs-lisp-mode) (insert-parentheses nil)))
        (edited "1.¦5';c\nx)" '(progn (emacs-lisp-mode) (insert-parentheses nil)))))

(probe delete-pair
  (list (edited "1.¦5';c\nx)" '(progn (emacs-lisp-mode) (let ((delete-pair-blink-delay 0)) (delete-pair 1))))
        (edited " [¦;c\n;c\n(\"s (\"\n " '(progn (emacs-lisp-mode) (let ((delete-pair-blink-delay 0)) (delete-pair -1))))
        (edited " (\"s (\"#'f(a b)¦(a b)\"s (\"\"s (\"" '(progn (emacs-lisp-mode) (let ((delete-pair-blink-delay 0)) (delete-pair 1))))))

(probe check-parens
  (list (edited "(a b)?\\(]x¦');c\n" '(progn (emacs-lisp-mode) (check-parens)))
        (edited "\n'']y-z]  ¦,@" '(progn (emacs-lisp-mode) (check-parens)))
        (edited "](a ¦b)" '(progn (emacs-lisp-mode) (check-parens)))))

(probe move-past-close-and-reindent
  (list (edited "¦,@]\n[(" '(progn (emacs-lisp-mode) (ignore (move-past-close-and-reindent))))
        (edited "?\\(;c\n;c\n)¦" '(progn (emacs-lisp-mode) (ignore (move-past-close-and-reindent))))
        (edited " (\"s (\"#'f(a b)¦(a b)\"s (\"\"s (\"" '(progn (emacs-lisp-mode) (ignore (move-past-close-and-reindent))))))

(probe symbol-at-point
  (list (edited "1.5#'f¦ '" '(progn (emacs-lisp-mode) (symbol-at-point)))))

(probe sexp-at-point
  (list (edited "1.¦5';c\nx)" '(progn (emacs-lisp-mode) (sexp-at-point)))))

(probe number-at-point
  (list (edited "(a b))']\n1.¦5'" '(progn (emacs-lisp-mode) (number-at-point)))))

(probe forward-whitespace
  (list (edited " x¦xx(1.5\"s (\"'" '(progn (emacs-lisp-mode) (forward-whitespace 0)))
        (edited "( '\n1.5'¦" '(progn (emacs-lisp-mode) (forward-whitespace -1)))))

(probe forward-same-syntax
  (list (edited "](a ¦b)" '(progn (emacs-lisp-mode) (forward-same-syntax 2)))))

(probe indent-sexp
  (list (edited "¦,@]\n[(" '(progn (emacs-lisp-mode) (ignore (indent-sexp))))
        (edited "(¦;c\n y-z#'f\n" '(progn (emacs-lisp-mode) (ignore (indent-sexp))))
        (edited "\"s ¦(\"" '(progn (emacs-lisp-mode) (ignore (indent-sexp))))))

(probe lisp-indent-line
  (list (edited "\n#'f ([;c\n  \"s ¦(\"" '(progn (emacs-lisp-mode) (ignore (lisp-indent-line))))
        (edited " x¦xx(1.5\"s (\"'" '(progn (emacs-lisp-mode) (ignore (lisp-indent-line))))
        (edited " (\"s (\"#'f(a b)¦(a b)\"s (\"\"s (\"" '(progn (emacs-lisp-mode) (ignore (lisp-indent-line))))))

(probe indent-pp-sexp
  (list (edited "\"s ¦(\"" '(progn (emacs-lisp-mode) (ignore (indent-pp-sexp))))
        (edited "¦,@]\n[(" '(progn (emacs-lisp-mode) (ignore (indent-pp-sexp))))
        (edited "\n#'f ([;c\n  \"s ¦(\"" '(progn (emacs-lisp-mode) (ignore (indent-pp-sexp))))))

(probe indent-code-rigidly
  (list (edited "1.¦5';c\nx)" '(progn (emacs-lisp-mode) (ignore (indent-code-rigidly 1 2 2))))
        (edited "( '\n1.5'¦" '(progn (emacs-lisp-mode) (ignore (indent-code-rigidly 2 9 2))))
        (edited "(a b))']\n1.¦5'" '(progn (emacs-lisp-mode) (ignore (indent-code-rigidly 2 14 2))))))

(probe thing-at-point
  (list (edited "<URL:ftp:/¦/a/b> " '(thing-at-point 'filename))
        (edited "(<URL:ftp://a/b>0x1f)mailto:a@b¦.chttp://a.b/c" '(thing-at-point 'url))
        (edited "https://x.org/¦(y)~" '(thing-at-point 'url))))

(probe thing-at-point-looking-at
  (list (edited "-12¦" '(and (thing-at-point-looking-at "[0-9]*" nil) (match-data t)))
        (edited "~\"0x1f/tmp¦/f.x" '(and (thing-at-point-looking-at "[a-z]+" 3) (match-data t)))
        (edited "(¦" '(and (thing-at-point-looking-at "[0-9]*" nil) (match-data t)))))

(probe extract-rectangle
  (list (edited "\t\t\t¦\n\nab\t" '(list (extract-rectangle 2 9) (extract-rectangle-bounds 6 7) (rectangle-dimensions 1 5)))
        (edited "\n¦\tc\n\n" '(list (extract-rectangle 1 4) (extract-rectangle-bounds 2 4) (rectangle-dimensions 3 6)))
        (edited "\nc¦c" '(list (extract-rectangle 1 2) (extract-rectangle-bounds 2 3) (rectangle-dimensions 3 3)))))

(probe kill-rectangle
  (list (edited "xy¦z\n \n" '(progn (kill-rectangle 5 6 t) killed-rectangle))
        (edited "\nc 日\t\n¦\n日xyz日" '(progn (kill-rectangle 6 10 nil) killed-rectangle))
        (edited "日ab¦" '(progn (kill-rectangle 1 4 nil) killed-rectangle))))

(probe delete-rectangle
  (list (edited "日\n日\t ab日\t\n xy¦zxyz" '(ignore (delete-rectangle 8 16 t)))))

(probe open-rectangle
  (list (edited "\n¦" '(ignore (open-rectangle 1 1 t)))
        (edited "\n 日\n\t \ncxyz \nx¦yz" '(ignore (open-rectangle 10 11 t)))))

(probe string-rectangle
  (list (edited "日\n日\t ab日\t\n xy¦zxyz" '(ignore (string-rectangle 8 16 "Q")))
        (edited "\t\t\t¦\n\nab\t" '(ignore (string-rectangle 7 9 "Q")))))

(probe string-insert-rectangle
  (list (edited " x¦yz \t\n\nc日 xyz" '(ignore (string-insert-rectangle 9 15 "Q")))))

(probe insert-rectangle
  (list (edited "\n¦\tc\n\n" '(progn (insert-rectangle '("1" "22" "3")) (mark t)))
        (edited "日¦" '(progn (insert-rectangle '("1" "22" "3")) (mark t)))
        (edited "日\n日\t ab日\t\n xy¦zxyz" '(progn (insert-rectangle '("1" "22" "3")) (mark t)))))

(probe rectangle-number-lines
  (list (edited "c\n\t\n日xy¦z日日 " '(ignore (rectangle-number-lines 3 9 9)))
        (edited "c¦ cxyzxyz\n\n\txyzcxyz" '(ignore (rectangle-number-lines 3 14 9)))
        (edited " \n\t\n¦日ab\nc" '(ignore (rectangle-number-lines 6 10 1)))))

(probe copy-rectangle-to-register
  (list (edited "c¦ cxyzxyz\n\n\txyzcxyz" '(progn (copy-rectangle-to-register 97 3 14 t) (insert-register 97 nil) (mark t)))
        (edited "\t\t\t¦\n\nab\t" '(progn (copy-rectangle-to-register 97 2 9 nil) (insert-register 97 t) (mark t)))
        (edited "a¦b日 c日 ab\tcab\t" '(progn (copy-rectangle-to-register 97 1 15 t) (insert-register 97 t) (mark t)))))

(probe sort-lines
  (list (edited "\n\nbé 0x¦1f -1.5 " '(let ((sort-fold-case nil)) (sort-lines t 1 7)))
        (edited "B \nbB 0¦x1f " '(let ((sort-fold-case nil)) (sort-lines t 5 12)))
        (edited "9 10¦ \f\n10 \n\n" '(let ((sort-fold-case t)) (sort-lines t 4 9)))))

(probe sort-paragraphs
  (list (edited "¦é " '(sort-paragraphs nil 1 3))
        (edited "\n\nbé 0x¦1f -1.5 " '(sort-paragraphs t 1 7))))

(probe sort-pages
  (list (edited "9 10¦ \f\n10 \n\n" '(sort-pages t 4 9))))

(probe sort-numeric-fields
  (list (edited "-¦1.5 9 -1.5 \n10 -1.5 b\né -1.5 \n" '(sort-numeric-fields 2 1 (point-max)))
        (edited "a \n¦10 \nB B a 10 0x1f " '(sort-numeric-fields 1 1 (point-max)))))

(probe sort-fields
  (list (edited "\né \n\n¦\n" '(sort-fields 1 1 (point-max)))))

(probe sort-regexp-fields
  (list (edited "\n\nbé 0x¦1f -1.5 " '(sort-regexp-fields nil "\\w+" "[a-z]" 1 16))
        (edited "¦-1.5 -1.5 \n0x1f \n\fB 0x1f \nb" '(sort-regexp-fields t "\\w+" "[a-z]" 17 23))
        (edited "9 10¦ \f\n10 \n\n" '(sort-regexp-fields t "\\([0-9]\\)\\w*" "\\&" 4 7))))

(probe sort-columns
  (list (edited "9 \f1¦0 -1.5 b9 \n\nB " '(ignore (sort-columns t 6 12)))
        (edited "0x1f ¦" '(ignore (sort-columns nil 3 3)))
        (edited "\n\n\f\f9 1¦0 é é 10 10 -1.5 \f9 " '(ignore (sort-columns nil 15 21)))))

(probe reverse-region
  (list (edited "-¦1.5 9 -1.5 \n10 -1.5 b\né -1.5 \n" '(reverse-region 6 15))
        (edited "\n10 a 10 \f0x1¦f B \f9 \n" '(reverse-region 20 17))
        (edited "¦é " '(reverse-region 2 2))))

(probe delete-duplicate-lines
  (list (edited "\n1¦0 \nb-1.5 a 10 " '(delete-duplicate-lines 1 (point-max) nil nil nil))
        (edited "\n\n-1.5¦ B " '(delete-duplicate-lines 1 (point-max) nil nil t))
        (edited "b-1.5 a é \f\n\n\f¦b" '(delete-duplicate-lines 1 (point-max) nil nil nil))))

(probe downcase-dwim
  (list (edited "b9 bB é \nB ¦\n\né 9 \fé " '(downcase-dwim 2))))

(probe upcase-dwim
  (list (edited "10 ba B¦ " '(upcase-dwim 3))
        (edited "\né \n\n¦\n" '(upcase-dwim -1))))

(probe whitespace-cleanup
  (list (edited "         \n ¦       \t" '(let ((indent-tabs-mode nil)) (whitespace-cleanup) nil))
        (edited "\t¦  \t\n\na\t\n        \n" '(let ((indent-tabs-mode t)) (whitespace-cleanup) nil))
        (edited "         \n\t\n ¦ " '(let ((indent-tabs-mode nil)) (whitespace-cleanup) nil))
        (edited "a\t¦\n \t\na\n " '(let ((indent-tabs-mode t)) (require 'whitespace) (setq-local whitespace-style '(space-before-tab::space)) (whitespace-cleanup) nil))
        (edited "¦b b \t\n\t " '(let ((indent-tabs-mode nil)) (require 'whitespace) (setq-local whitespace-style '(space-before-tab::space)) (whitespace-cleanup) nil))))

(probe trailing
  (list (edited "\n¦\t\na" '(let ((indent-tabs-mode t)) (require 'whitespace) (setq-local whitespace-style '(trailing)) (whitespace-cleanup) nil))))

(probe whitespace-cleanup-region
  (list (edited "        \t\tab \n¦" '(ignore (whitespace-cleanup-region 4 13)))
        (edited "a\t¦\n \t\na\n " '(ignore (whitespace-cleanup-region 2 8)))
        (edited "\t¦  \t\n\na\t\n        \n" '(ignore (whitespace-cleanup-region 2 8)))))

(probe align-regexp
  (list (edited "=a,  = a\nbbb¦12 \n,   \n" '(let ((indent-tabs-mode nil)) (align-regexp 1 (point-max) "\\(\\s-*\\)=") nil))
        (edited "a=12 ¦ = \n12 \n" '(let ((indent-tabs-mode nil)) (align-regexp 1 (point-max) "\\(\\s-*\\)=") nil))
        (edited ", bbb = \n\n=,  = a=\n¦\ta\n" '(let ((indent-tabs-mode nil)) (align-regexp 1 (point-max) "\\(\\s-*\\)=") nil))
        (edited "12 \n¦ = \n=\n\n" '(let ((indent-tabs-mode nil)) (align-regexp 1 (point-max) "\\(\\s-+\\)" 1 -6 t) nil))
        (edited " =   \n  , \t12 bbb\n\n, ¦a\n" '(let ((indent-tabs-mode nil)) (align-regexp 1 (point-max) ",\\(\\s-*\\)" 1 1 t) nil))
        (edited "=a,  = a\nbbb¦12 \n,   \n" '(let ((indent-tabs-mode nil)) (align-regexp 1 (point-max) "\\(\\s-+\\)" 1 -6 t) nil))
        (edited "12   , 日¦日\n" '(let ((indent-tabs-mode nil)) (align-regexp 1 (point-max) "\\(\\s-*[0-9]+\\)" -1 1 t) nil))
        (edited "12 \n¦ = \n=\n\n" '(let ((indent-tabs-mode nil)) (align-regexp 1 (point-max) "\\(\\s-*[0-9]+\\)" -1 1 nil) nil))
        (edited ",¦ a=12 \n" '(let ((indent-tabs-mode nil)) (align-regexp 1 (point-max) "\\(\\s-*[0-9]+\\)" -1 1 nil) nil))
        (edited "\t=\n\n  \n=¦ =   a\n" '(let ((indent-tabs-mode nil)) (align-regexp 6 14 "\\(\\s-*\\)=") nil))
        (edited ",¦ a=12 \n" '(let ((indent-tabs-mode nil)) (align-regexp 2 5 "\\(\\s-*\\)=") nil))
        (edited ", bbb = \n\n=,  = a=\n¦\ta\n" '(let ((indent-tabs-mode nil)) (align-regexp 7 15 "\\(\\s-*\\)=") nil))))

(probe electric-pairs
  (list (edited "(¦" '(progn (emacs-lisp-mode) (electric-pair-local-mode) (type-text ")")))
        (edited ")¦" '(progn (emacs-lisp-mode) (electric-pair-local-mode) (type-text "\n")))
        (edited "\"¦s\"]\n[" '(progn (emacs-lisp-mode) (electric-pair-local-mode) (type-text "]")))
        (edited "(¦)\n()\n" '(progn (electric-pair-local-mode) (setq-local electric-pair-preserve-balance nil) (type-text "(")))
        (edited "¦(a) (" '(progn (electric-pair-local-mode) (setq-local electric-pair-preserve-balance nil) (type-text ")")))
        (edited "()¦" '(progn (electric-pair-local-mode) (setq-local electric-pair-preserve-balance nil) (type-text ")")))
        (edited ";c (a¦)(() " '(progn (emacs-lisp-mode) (electric-pair-local-mode) (setq-local transient-mark-mode t) (set-mark 7) (type-text "(")))
        (edited "()¦" '(progn (emacs-lisp-mode) (electric-pair-local-mode) (setq-local transient-mark-mode t) (set-mark 3) (type-text "(")))
        (edited "[;c ]\"s\";¦c " '(progn (emacs-lisp-mode) (electric-pair-local-mode) (setq-local transient-mark-mode t) (set-mark 10) (type-text "(")))))

(probe electric-layout
  (list (edited "¦]" '(progn (emacs-lisp-mode) (electric-layout-local-mode) (setq-local electric-layout-rules '((120 . before))) (type-text "x")))
        (edited "a[ ¦(a)" '(progn (emacs-lisp-mode) (electric-layout-local-mode) (setq-local electric-layout-rules '((120 . after-stay))) (type-text "x")))
        (edited ")\n)¦" '(progn (emacs-lisp-mode) (electric-layout-local-mode) (setq-local electric-layout-rules '((120 . before))) (type-text "x")))))
