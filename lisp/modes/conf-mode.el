;;; conf-mode.el --- compact modes for INI, TOML and other configuration files  -*- lexical-binding: t -*-

(defvar conf-mode-syntax-table (language-plain-syntax-table "#" "<" "\n" ">" "'" "\"" "." "_" "=" ".")
  "The syntax table of `conf-mode'.")
(defvar conf-windows-mode-syntax-table (language-plain-syntax-table ";" "<" "\n" ">" "'" "\"" "." "_" "=" ".")
  "The syntax table of `conf-windows-mode'.")

(defun conf--lex ()
  "Deal with the quote or comment character at point.
A quote must be closed on its line, and a comment must follow white space."
  (cond ((looking-at "\"[^\"\n]*\"\\|\\B'[^'\n]*'")
         (goto-char (match-end 0))
         (language-enclose (match-beginning 0) t))
        ((and (looking-at "[#;!]") (<= (current-column) (current-indentation))
              (or (/= (char-after) ?!) (derived-mode-p 'conf-javaprop-mode)))
         (language-mark (point) "<"))
        ((or (looking-at "[\"']") (not (memq (char-before) '(?\s ?\t))) (derived-mode-p 'conf-javaprop-mode))
         (language-disarm))))

(defun conf--lex-toml ()
  "Mark the TOML string at point."
  (let ((quotes (match-string 0)))
    (language-literal quotes (eq (aref quotes 0) ?\"))))

(defun conf--setup (comment key &rest spec)
  "Set up a format in which COMMENT starts a comment and the regexp KEY follows a key.
SPEC is as for `language-setup'."
  (apply #'language-setup
         (append spec
                 (list :comments (list comment "" (concat comment "+\\s *"))
                       :lexer '("[\"'#;!]" . conf--lex)
                       :definitions `(("Parameters" font-lock-variable-name-face
                                       ,(concat "^[ \t]*\\([^][#;!= \t\n][^=\n]*?\\)" key))
                                      (nil font-lock-type-face "^[ \t]*\\[+[ \t]*\\([^]\n]*[^] \t\n]\\)[ \t]*]+[ \t]*\\(?:$\\|[#;]\\)"))
                       :end #'language-end-of-section
                       :indent #'indent-relative))))

(defun conf--guess ()
  "Return the mode for the format that most lines of the buffer follow."
  (let* ((count (lambda (regexp) (how-many regexp (point-min) (point-max))))
         (equals (funcall count "^[ \t]*[^][#;/=: \t\n][^=:\n]*="))
         (colons (funcall count "^[ \t]*[^][#;/=: \t\n][^=:\n]*:"))
         (spaces (funcall count "^[ \t]*[^][#;/=: \t\n][^=:\n]*$")))
    (cond ((> colons (max equals spaces)) #'conf-colon-mode)
          ((> spaces (max equals colons)) #'conf-space-mode)
          ((> (funcall count "^[ \t]*;") (funcall count "^[ \t]*#")) #'conf-windows-mode)
          (t #'conf-unix-mode))))

(defun conf-mode-initialize (comment &optional font-lock)
  "Make COMMENT start a comment in a mode derived from `conf-mode', and FONT-LOCK its keywords if given."
  (setq-local comment-start comment comment-start-skip (concat (regexp-quote comment) "+\\s *"))
  (when font-lock (setq-local font-lock-defaults (list font-lock nil t nil nil))))

;;;###autoload
(define-derived-mode conf-mode nil "Conf[?]"
  "Major mode for configuration files.  Called by itself, it chooses one of its descendants by the text."
  :after-hook (when (eq major-mode 'conf-mode) (funcall (conf--guess)))
  (conf--setup "#" "[ \t]*="))

;;;###autoload
(defun conf-mode-maybe ()
  "Choose `xml-mode' if the text starts as XML does, or else `conf-mode'."
  (if (save-excursion (goto-char (point-min)) (looking-at-p "<\\?xml \\|<!-- \\|<!DOCTYPE ")) (xml-mode) (conf-mode)))

;;;###autoload
(define-derived-mode conf-unix-mode conf-mode "Conf[Unix]"
  "Major mode for configuration files with # comments.")

;;;###autoload
(define-derived-mode conf-windows-mode conf-mode "Conf[WinIni]"
  "Major mode for INI files."
  (conf--setup ";" "[ \t]*="))

;;;###autoload
(define-derived-mode conf-javaprop-mode conf-mode "Conf[JavaProp]"
  "Major mode for Java properties."
  (conf--setup "#" "[ \t]*[=:]"))

;;;###autoload
(define-derived-mode conf-colon-mode conf-unix-mode "Conf[Colon]"
  "Major mode for files of KEY: VALUE lines."
  (conf--setup "#" "[ \t]*:"))

;;;###autoload
(define-derived-mode conf-space-mode conf-unix-mode "Conf[Space]"
  "Major mode for files of KEY VALUE lines."
  (conf--setup "#" "\\(?:[ \t]\\|$\\)"))

;;;###autoload
(define-derived-mode conf-desktop-mode conf-unix-mode "Conf[Desktop]"
  "Major mode for desktop entries.")

;;;###autoload
(define-derived-mode conf-toml-mode conf-mode "Conf[TOML]"
  "Major mode for TOML."
  (conf--setup "#" "[ \t]*=" :lexer '("\"\"\"\\|'''\\|[\"']" . conf--lex-toml) :constants "false true"))

(provide 'conf-mode)
;;; conf-mode.el ends here
