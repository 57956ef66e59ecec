;;; syntax-help.el --- describing syntax and category tables  -*- lexical-binding: t -*-

(defconst syntax-help--classes
  ["whitespace" "punctuation" "word" "symbol" "open" "close" "prefix" "string" "math" "escape" "charquote"
   "comment" "endcomment" "inherit" "comment fence" "string fence"]
  "The name of each syntax class.")

(defun syntax-help--entry (entry)
  "Return the descriptor of the syntax table ENTRY, and the name of its class."
  (format "%c%c%s\t%s" (syntax-class-to-char (syntax-class entry)) (or (cdr entry) ?\s)
          (concat (seq-keep (lambda (bit) (and (/= 0 (logand (car entry) (ash 1 (+ 16 bit)))) (aref "1234pbnc" bit)))
                            (number-sequence 0 7)))
          (aref syntax-help--classes (syntax-class entry))))

(defun syntax-help--print (table describe)
  "Print a line for each range of characters in TABLE, with what DESCRIBE makes of its value."
  (map-char-table (lambda (chars value)
                    (princ (format "%s\t%s\n"
                                   (if (consp chars)
                                       (format "%s .. %s" (single-key-description (car chars))
                                               (single-key-description (cdr chars)))
                                     (single-key-description chars))
                                   (funcall describe value))))
                  table))

(defun describe-syntax (&optional buffer)
  "List the syntax table of BUFFER, and its parents, in the buffer *Help*."
  (interactive)
  (let ((table (with-current-buffer (or buffer (current-buffer)) (syntax-table))))
    (with-output-to-temp-buffer "*Help*"
      (while table
        (let ((own (copy-sequence table)))
          (set-char-table-parent own nil)
          (syntax-help--print own #'syntax-help--entry))
        (when (setq table (char-table-parent table)) (princ "\nIt inherits from:\n"))))))

(defun describe-categories (&optional buffer)
  "List the categories of BUFFER, and the characters that have them, in the buffer *Help*."
  (interactive)
  (let ((table (with-current-buffer (or buffer (current-buffer)) (category-table))))
    (with-output-to-temp-buffer "*Help*"
      (dolist (category (number-sequence ?\s ?~))
        (when-let* ((doc (category-docstring category table)))
          (princ (format "%c\t%s\n" category (car (split-string doc "\n"))))))
      (terpri)
      (syntax-help--print table #'category-set-mnemonics))))

(provide 'syntax-help)
