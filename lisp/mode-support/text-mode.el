;;; text-mode.el --- the major mode for prose  -*- lexical-binding: t -*-

(defvar text-mode-variant nil "Non-nil in Text mode and the modes derived from it.")

(defvar text-mode-syntax-table
  (let ((table (make-syntax-table)))
    (modify-syntax-entry ?\" "." table)
    (modify-syntax-entry ?\\ "." table)
    (modify-syntax-entry ?' "w p" table)
    (dolist (char '(?· ?׳ ?״ ?‧ ?：)) (modify-syntax-entry char "w" table))
    table)
  "The syntax table of Text mode.")

(defvar text-mode-hook (list #'text-mode-hook-identify) "Hook run by Text mode and the modes derived from it.")

(defun text-mode-hook-identify ()
  "Note that this buffer's mode runs `text-mode-hook'."
  (setq-local text-mode-variant t))

(define-derived-mode text-mode nil "Text"
  "Major mode for text written for people to read."
  (setq-local text-mode-variant t)
  (setq-local require-final-newline mode-require-final-newline))

(define-derived-mode paragraph-indent-text-mode text-mode "Parindent"
  "Major mode for text in which an indented line starts a paragraph."
  :abbrev-table nil :syntax-table nil
  (setq-local paragraph-start (concat "[ \t\n\f]\\|" paragraph-start))
  (setq-local indent-line-function #'indent-to-left-margin))

(defvar-local text-mode--before-indented-paragraphs nil "What `paragraph-indent-minor-mode' has replaced.")

(define-minor-mode paragraph-indent-minor-mode
  "Let an indented line start a paragraph."
  :init-value nil
  (buffer-local-restore-state text-mode--before-indented-paragraphs)
  (setq text-mode--before-indented-paragraphs
        (and paragraph-indent-minor-mode
             (buffer-local-set-state paragraph-start (concat "[ \t\n\f]\\|" paragraph-start)
                                     indent-line-function #'indent-to-left-margin))))

(defalias 'indented-text-mode #'text-mode)

(provide 'text-mode)
