;;; map-ynp.el --- one question for each of a series of objects  -*- lexical-binding: t -*-

;; The answers are events, from a keyboard macro or `unread-command-events', and not lines of standard input.

(defconst map-ynp--answers
  '((act ?y ?Y ?\s) (skip ?n ?N ?\d delete backspace) (all ?!) (last ?.) (stop ?q ?\r return) (quit ?\C-g) (help ?? help f1))
  "The standard answers, each with the events that give it.")

(defun map-ynp--show-help (help action-alist)
  "Describe the answers in the help buffer; HELP and ACTION-ALIST are as for `map-y-or-n-p'."
  (pcase-let ((`(,one ,many ,verb) (or help '("object" "objects" "act on"))))
    (with-help-window (help-buffer)
      (princ (format "y, SPC\t%s this %s\nn, DEL\tpass over it\n!\t%s all the %s left\n.\t%s this one, then stop\nq, RET\tstop\n"
                     verb one verb many verb))
      (dolist (action action-alist)
        (princ (format "%s\t%s\n" (single-key-description (car action)) (nth 2 action)))))))

(defun map-ynp--ask (question object help action-alist)
  "Ask QUESTION about OBJECT until an event settles it, and return the answer's name.
That is `done' if a function of ACTION-ALIST has dealt with OBJECT.  HELP is as for `map-y-or-n-p'."
  ;; Outside a command that keys started, Emacs would open a dialog, and batch Emacs quits instead.
  (when (and use-dialog-box (listp last-nonmenu-event)) (signal 'quit nil))
  (let ((prompt (format "%s(y, n, !, ., q, %sor %s) " question
                        (if action-alist
                            (concat (mapconcat (lambda (action) (single-key-description (car action))) action-alist ", ") " ")
                          "")
                        (single-key-description help-char)))
        answer)
    (while (not answer)
      (message "%s" prompt)
      (let* ((event (read-event))
             (action (assq event action-alist))
             (name (if (eq event help-char) 'help (car (seq-find (lambda (entry) (memq event entry)) map-ynp--answers)))))
        (message "%s%s" prompt (single-key-description event))
        (cond (action (setq answer (and (funcall (cadr action) object) 'done)))
              ((eq name 'quit) (signal 'quit nil))
              ((eq name 'help) (map-ynp--show-help help action-alist))
              (name (setq answer name))
              (t (message "Type %s for help." (single-key-description help-char))
                 (ding)))))
    answer))

(defun map-y-or-n-p (prompter actor list &optional help action-alist _no-cursor-in-echo-area)
  "Call ACTOR on each object of LIST that the user accepts, and return how many were acted on.
LIST may be a function that gives the next object, or nil at the end.  PROMPTER is a format
for the question, or a function of the object; a result other than a string is the answer itself.
HELP is (SINGULAR PLURAL VERB).  ACTION-ALIST has further answers, (KEY FUNCTION DESCRIPTION);
the question is repeated if FUNCTION returns nil for the object."
  (let ((count 0) answer object)
    (while (and (not (memq answer '(stop last)))
                (if (functionp list) (setq object (funcall list)) (and list (progn (setq object (pop list)) t))))
      (let ((question (if (stringp prompter) (format prompter object) (funcall prompter object))))
        (unless (eq answer 'all)
          (setq answer (cond ((stringp question) (map-ynp--ask question object help action-alist))
                             (question 'act))))
        (when (and question (memq answer '(act all last done)))
          (unless (eq answer 'done) (funcall actor object))
          (setq count (1+ count)))))
    (message "")
    count))

(provide 'map-ynp)
