;;; elisp-completion.el --- completing the symbols of Emacs Lisp  -*- lexical-binding: t -*-

(defun elisp-completion--binding-p (open)
  "Say whether the list that starts at OPEN is one binding of a `let' or the like."
  (when-let* ((form (nth 2 (reverse (nth 9 (save-excursion (syntax-ppss (1+ open))))))))
    (save-excursion
      (goto-char form)
      (and (looking-at "(\\(?:\\(?:if-\\|when-\\|and-\\)?let\\*?\\|letrec\\|dlet\\)[ \t\n]*")
           (eq (match-end 0) (nth 1 (syntax-ppss open)))))))

(defun elisp-completion--wanted (start)
  "Return the predicate for the symbols that make sense at START."
  (let ((before (char-before start)))
    (cond ((and (eq before ?') (eq (char-before (1- start)) ?#)) #'fboundp)
          ((memq before '(?' ?` ?‘)) (lambda (symbol) (or (boundp symbol) (fboundp symbol) (featurep symbol) (facep symbol))))
          ((and (eq before ?\() (not (elisp-completion--binding-p (1- start)))) #'fboundp)
          (t #'boundp))))

(defun elisp-completion-at-point ()
  "Return the bounds, table and predicate for completing the symbol at point, as `completion-at-point-functions' do."
  (with-syntax-table emacs-lisp-mode-syntax-table
    (let ((start (save-excursion (skip-syntax-backward "w_") (point))) (end (save-excursion (skip-syntax-forward "w_") (point))))
      (when (or (not (nth 8 (syntax-ppss))) (memq (char-before start) '(?` ?‘)))
        (list start end obarray :predicate (elisp-completion--wanted start))))))

(provide 'elisp-completion)
