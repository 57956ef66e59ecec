;;; describe-source.el --- print how a mode sees files, for compare-modes.ts  -*- lexical-binding: t -*-

;; Arguments: MODE FILE...  Each file gets two lines: a letter for each word (c for code,
;; m for comment, s for string), and the names of its index, separated by tabs.

(require 'imenu)

(defun describe-source--names (index)
  "Return the names of the entries of INDEX, and of those submenus that stand for a definition."
  (mapcan (lambda (entry)
            (cond ((not (imenu--subalist-p entry))
                   (and (not (string-match-p "\\`\\(?:\\*.*\\*\\|\\[unknown.*]\\|\\)\\'" (car entry))) (list (car entry))))
                  ((string-match-p "\\`\\(?:\\*.*\\*\\)?\\'" (caadr entry))
                   (cons (car entry) (describe-source--names (cdr entry))))
                  (t (describe-source--names (cdr entry)))))
          (delq nil index)))

(let ((mode (intern (pop command-line-args-left)))
      (inhibit-message t))
  (while command-line-args-left
    (with-temp-buffer
      (insert-file-contents (pop command-line-args-left))
      (funcall mode)
      (font-lock-ensure)
      (goto-char (point-min))
      (let ((letters nil))
        (while (re-search-forward "[A-Za-z0-9_]+" nil t)
          ;; A delimiter may be part of a word, so the word's middle decides.
          (let ((state (save-excursion (syntax-ppss (/ (+ (match-beginning 0) (point)) 2)))))
            (push (cond ((nth 3 state) ?s) ((nth 4 state) ?m) (t ?c)) letters)))
        (princ (concat (nreverse letters) "\n")))
      (let ((imenu-max-item-length nil))
        (princ (mapconcat (lambda (name) (string-replace "\n" " " name))
                          (describe-source--names (save-excursion (funcall imenu-create-index-function)))
                          "\t")))
      (princ "\n"))))

;;; describe-source.el ends here
