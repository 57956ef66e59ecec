;;; conf-mode.el --- major modes for configuration files  -*- lexical-binding: t -*-

(require 'language-mode)

(defvar conf-mode-syntax-table (language-mode-syntax-table "#" "<" "\n" ">" "\"" "." "-." "_"))
(defvar conf-windows-mode-syntax-table (language-mode-syntax-table ";#" "<" "\n" ">" "\"\\" "." "-." "_"))

(defconst conf-mode--section "^[ \t]*\\[+[ \t]*\\([^]\n]+?\\)[ \t]*]")
(defconst conf-mode--assignment "^[ \t]*\\([^][ \t\n#;=:][^\n#=:]*?\\)[ \t]*[=:]")

(defconst conf-mode--keywords
  `((,conf-mode--section 1 'font-lock-type-face)
    (,conf-mode--assignment 1 'font-lock-variable-name-face)
    ("[=:][ \t]*\\(true\\|false\\)\\_>" 1 'font-lock-keyword-face)))

(defconst conf-mode--tokens
  '(("\"\\(?:[^\"\\\n]\\|\\\\.\\)*\"\\|\\B'[^'\n]*'" . language-mode-whole-string))
  "A quote that is not closed on its line is just text.")

;;;###autoload
(define-derived-mode conf-mode nil "Conf[?]"
  "Major mode for files of sections and assignments."
  (language-mode-setup :comment language-mode-hash-comment :keywords 'conf-mode--keywords
                       :index `((nil ,conf-mode--section 1) ("Parameters" ,conf-mode--assignment 1))
                       :definition conf-mode--section :block-end #'language-mode-end-of-section
                       :tokens conf-mode--tokens))

;;;###autoload
(define-derived-mode conf-unix-mode conf-mode "Conf[Unix]"
  "Major mode for configuration files with # comments.")

;;;###autoload
(define-derived-mode conf-space-mode conf-unix-mode "Conf[Space]"
  "Major mode for configuration files in which a space follows each name."
  (setq-local imenu-generic-expression '(("Parameters" "^[ \t]*\\([^ \t\n#]+\\)[ \t]" 1))))

;;;###autoload
(define-derived-mode conf-colon-mode conf-unix-mode "Conf[Colon]"
  "Major mode for configuration files in which a colon follows each name.")

;;;###autoload
(define-derived-mode conf-desktop-mode conf-unix-mode "Conf[Desktop]"
  "Major mode for desktop entries.")

;;;###autoload
(define-derived-mode conf-javaprop-mode conf-mode "Conf[JavaProp]"
  "Major mode for Java property files.")

;;;###autoload
(define-derived-mode conf-windows-mode conf-mode "Conf[WinIni]"
  "Major mode for INI files with ; comments."
  (setq-local comment-start "; " comment-start-skip "[;#]+[ \t]*"))

;;;###autoload
(defun conf-mode-maybe ()
  "Choose `conf-windows-mode' if a line starts with a semicolon, else `conf-unix-mode'."
  (if (save-excursion (goto-char (point-min)) (re-search-forward "^;" nil t))
      (conf-windows-mode)
    (conf-unix-mode)))

(defun conf-mode--multiline-string ()
  "Make a string of the TOML string whose three opening quotes were just matched."
  (language-mode-string-to (match-string 0) (eq (char-before) ?\")))

;;;###autoload
(define-derived-mode conf-toml-mode conf-mode "Conf[TOML]"
  "Major mode for TOML."
  (push '("\"\"\"\\|'''" . conf-mode--multiline-string) language-mode--tokens))

(provide 'conf-mode)
