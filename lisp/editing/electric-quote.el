;;; electric-quote.el --- curving quotation marks as they are typed  -*- lexical-binding: t -*-

(defvar electric-quote-chars '(?‘ ?’ ?“ ?”) "The opening and closing single quotes, then the double ones.")
(defvar electric-quote-comment t "Non-nil curves quotes in comments.")
(defvar electric-quote-string nil "Non-nil curves quotes in strings.")
(defvar electric-quote-paragraph t "Non-nil curves quotes in the text modes.")
(defvar electric-quote-context-sensitive nil "Non-nil makes an apostrophe an opening quote where a word may start.")
(defvar electric-quote-replace-double nil "Non-nil curves straight double quotes too.")
(defvar electric-quote-replace-consecutive t "Non-nil makes one double quote of two single ones.")
(defvar electric-quote-inhibit-functions nil "Hook whose functions return non-nil to leave a quote as typed.")

(defun electric-quote--in-prose-p ()
  "Say whether the character before point is in text whose quotes are to be curved."
  (if (derived-mode-p 'text-mode)
      electric-quote-paragraph
    (let ((state (and comment-start comment-use-syntax (save-excursion (syntax-ppss (1- (point)))))))
      (or (and electric-quote-comment (nth 4 state)) (and electric-quote-string (nth 3 state))))))

(defun electric-quote--opens-p (typed previous)
  "Say whether the quote TYPED, after the character PREVIOUS, opens a quotation."
  (or (eq typed ?`)
      (and (or electric-quote-context-sensitive (eq typed ?\"))
           (or (null previous)
               (memq previous (list (nth 0 electric-quote-chars) (nth 2 electric-quote-chars)))
               (memq (char-syntax previous) '(?\s ?\())))))

(defun electric-quote-post-self-insert-function ()
  "Curve the quote just typed."
  (let ((typed last-command-event))
    (when (and electric-quote-mode (eq typed (char-before))
               (or (memq typed '(?' ?`)) (and electric-quote-replace-double (eq typed ?\")))
               (not (run-hook-with-args-until-success 'electric-quote-inhibit-functions))
               (electric-quote--in-prose-p))
      (let* ((previous (char-before (1- (point))))
             (side (if (electric-quote--opens-p typed previous) 0 1))
             (doubled (and electric-quote-replace-consecutive (not (eq typed ?\"))
                           (eq previous (nth side electric-quote-chars)))))
        (delete-char (if doubled -2 -1))
        (insert (setq last-command-event
                      (nth (if (or doubled (eq typed ?\")) (+ side 2) side) electric-quote-chars)))))))

(define-minor-mode electric-quote-mode
  "Turn the quotes typed in prose into curved ones."
  :global t
  (add-hook 'post-self-insert-hook #'electric-quote-post-self-insert-function 10))

(defun electric-quote-local-mode (&optional arg)
  "Like the function `electric-quote-mode' with ARG, in this buffer only."
  (interactive '(toggle))
  (add-hook 'post-self-insert-hook #'electric-quote-post-self-insert-function 10)
  (minor-mode--switch 'electric-quote-local-mode 'electric-quote-mode arg))

(provide 'electric-quote)
