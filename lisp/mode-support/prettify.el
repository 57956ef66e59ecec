;;; prettify.el --- showing symbols as other characters  -*- lexical-binding: t -*-

(defvar-local prettify-symbols-compose-predicate #'prettify-symbols-default-compose-p
  "Function of a match's start, end and text that says whether to show it as a character.")
(defvar prettify-symbols-unprettify-at-point nil "Accepted and ignored: no command loop follows point.")
(defvar-local prettify--keywords nil "The font-lock keywords that `prettify-symbols-mode' has added.")

(defun prettify-symbols-default-compose-p (start end _match)
  "Return non-nil if the text from START to END is code, and not part of a longer name or operator."
  (let ((joins (lambda (inner outer)
                 (and outer (memq (char-syntax outer) (if (memq (char-syntax inner) '(?w ?_)) '(?w ?_) '(?. ?\\)))))))
    (not (or (funcall joins (char-after start) (char-before start))
             (funcall joins (char-before end) (char-after end))
             (nth 8 (save-excursion (syntax-ppss end)))))))

(defun prettify--compose (symbols)
  "Show the last match as the character that the alist SYMBOLS gives it, where that is wanted."
  (let ((start (match-beginning 0)) (end (match-end 0)) (text (match-string-no-properties 0)))
    (when (funcall prettify-symbols-compose-predicate start end text)
      (put-text-property start end 'composition (list (cons (- end start) (cdr (assoc text symbols))))))
    nil))

(define-minor-mode prettify-symbols-mode
  "Show the symbols of `prettify-symbols-alist' as their characters."
  :init-value nil
  (when prettify--keywords
    (font-lock-remove-keywords nil prettify--keywords)
    (with-silent-modifications (remove-text-properties (point-min) (point-max) '(composition nil))))
  (setq prettify--keywords
        (and prettify-symbols-mode prettify-symbols-alist
             `((,(regexp-opt (mapcar #'car prettify-symbols-alist)) (0 (prettify--compose ',prettify-symbols-alist))))))
  (when prettify--keywords
    (font-lock-add-keywords nil prettify--keywords)
    (setq-local font-lock-extra-managed-props (cons 'composition (remq 'composition font-lock-extra-managed-props))))
  (font-lock-flush))

(defun turn-on-prettify-symbols-mode ()
  "Turn `prettify-symbols-mode' on if the buffer has symbols of its own for it."
  (when (local-variable-p 'prettify-symbols-alist) (prettify-symbols-mode 1)))

(define-globalized-minor-mode global-prettify-symbols-mode prettify-symbols-mode turn-on-prettify-symbols-mode)

(provide 'prettify)
