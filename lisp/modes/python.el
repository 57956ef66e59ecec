;;; python.el --- a major mode for Python  -*- lexical-binding: t -*-

(require 'language-mode)

(defvar python-indent-offset 4 "Columns per level of indentation, for files that state it.")
(put 'python-indent-offset 'safe-local-variable #'integerp)

(defvar python-mode-syntax-table (language-mode-syntax-table "#" "<" "\n" ">" "'" "\""))

(defconst python--definition "^[ \t]*\\(\\(?:async[ \t]+\\)?def\\|class\\)[ \t]+\\([[:alpha:]_][[:alnum:]_]*\\)")

(defconst python--keywords
  `(,(language-mode-words 'font-lock-keyword-face
                          "and as assert async await break class continue def del elif else except finally for from global"
                          "if import in is lambda nonlocal not or pass raise return self try while with yield")
    ("^[ \t]*\\(match\\|case\\)[ \t].*:[ \t]*$" 1 'font-lock-keyword-face)
    ("\\_<def[ \t]+\\([[:alnum:]_]+\\)" 1 'font-lock-function-name-face)
    ("\\_<class[ \t]+\\([[:alnum:]_]+\\)" 1 'font-lock-type-face)
    ("^[ \t]*\\(@[[:alnum:]_.]+\\)" 1 'font-lock-type-face)
    ,(language-mode-words 'font-lock-constant-face "Ellipsis False None NotImplemented True")
    ,(language-mode-words 'font-lock-builtin-face
                          "abs all any bool bytes callable chr dict dir enumerate filter float format frozenset getattr"
                          "hasattr hash int isinstance issubclass iter len list map max min next object open ord print"
                          "property range repr reversed round set setattr sorted str sum super tuple type zip")
    ("^[ \t]*\\([[:alpha:]_][[:alnum:]_]*\\)[ \t]*=[^=]" 1 'font-lock-variable-name-face)))

(defun python--triple-quoted ()
  "Make a string of the literal whose three opening quotes were just matched."
  (language-mode-string-to (match-string 0) t))

(defun python--syntactic-face (state)
  "Return the face of the string or comment that the parser STATE is in."
  (cond ((not (nth 3 state)) 'font-lock-comment-face)
        ((and (= (car state) 0)
              (save-excursion
                (goto-char (nth 8 state))
                (skip-chars-backward "rRuU")
                (skip-chars-backward " \t")
                (and (bolp) (not (eq (char-before (1- (point))) ?\\)))))
         'font-lock-doc-face)
        (t 'font-lock-string-face)))

(defun python--definitions ()
  "Return (INDENTATION KIND NAME MARKER) for each definition in the buffer."
  (let ((definitions nil) (case-fold-search nil))
    (goto-char (point-min))
    (while (re-search-forward python--definition nil t)
      (when (language-mode-code-p (point))
        (push (list (current-indentation) (match-string-no-properties 1) (match-string-no-properties 2)
                    (copy-marker (match-beginning 0)))
              definitions)))
    (nreverse definitions)))

(defun python--nest (queue outer)
  "Take from the car of QUEUE the definitions indented more than OUTER, and return their index."
  (let ((items nil))
    (while (and (car queue) (> (caar (car queue)) outer))
      (pcase-let* ((`(,indentation ,kind ,name ,marker) (pop (car queue)))
                   (label (format "%s (%s)" name kind))
                   (inner (python--nest queue indentation)))
        (push (if inner
                  `(,label (,(if (equal kind "class") "*class definition*" "*function definition*") . ,marker) ,@inner)
                (cons label marker))
              items)))
    (nreverse items)))

(defun python-imenu-create-index ()
  "Return the index of the buffer's classes and functions, nested as they are."
  (python--nest (list (python--definitions)) -1))

;;;###autoload
(define-derived-mode python-mode prog-mode "Python"
  "Major mode for Python."
  (language-mode-setup :comment language-mode-hash-comment :keywords 'python--keywords
                       :definition python--definition :block-end #'language-mode-end-of-indented
                       :tokens '(("\"\"\"\\|'''" . python--triple-quoted)))
  (setq-local indent-tabs-mode nil
              font-lock-syntactic-face-function #'python--syntactic-face
              imenu-create-index-function #'python-imenu-create-index))

(provide 'python)
