;;; questions.el --- a series of questions, answered by pending keys  -*- lexical-binding: t -*-

(defvar use-dialog-box)

(defun questions-answer (keys &optional prompter objects actions)
  "Return the count, the objects acted on and the keys left, after KEYS answer `map-y-or-n-p'."
  (let ((unread-command-events (append keys "qq" nil)) (use-dialog-box nil) done)
    (list (map-y-or-n-p (or prompter "Do %s? ") (lambda (object) (push object done)) (or objects '(a b c)) nil actions)
          done unread-command-events)))

(probe dialog (let ((last-nonmenu-event nil)) (map-y-or-n-p "%s" #'ignore '(a))))
(probe no-objects (map-y-or-n-p "%s" #'ignore nil))
(probe standard-answers
  (mapcar #'questions-answer '("yny" " \d " "n!" "yq" "y\e" "n." "YNy" "y\r" [return] [delete backspace] "xyyy" "?yyy")))
(probe nil-object (questions-answer "nyy" nil '(a nil c)))
(probe quitting (questions-answer "y\C-g"))
(probe prompter-decides
  (mapcar (lambda (keys) (questions-answer keys (lambda (object) (nth object '(t "Q? " nil 3 "R? "))) '(0 1 2 3 4)))
          '("yn" "!" "." "q")))
(probe generated-objects (questions-answer "yy" nil (let ((left '(1 2))) (lambda () (pop left)))))
(probe further-answers
  (list (questions-answer "dyn" nil nil '((?d identity "d"))) (questions-answer "dynn" nil nil '((?d ignore "d")))
        (questions-answer "ynn" nil nil '((?y identity "y")))))
(probe not-waiting (waiting-for-user-input-p))
