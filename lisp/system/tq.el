;;; tq.el --- a queue of questions to a process, and of what to do with the answers  -*- lexical-binding: t -*-

(cl-defstruct (tq (:constructor tq--make (process buffer)) (:copier nil))
  "The process, the buffer of its unused output, and the waiting (QUESTION REGEXP CLOSURE FUNCTION).
A QUESTION is nil once it has been sent."
  process buffer queue)

(defun tq-create (process)
  "Return a new queue of questions to PROCESS, whose filter it takes over."
  (let ((tq (tq--make process (generate-new-buffer (format " tq-temp-%s" (process-name process))))))
    (set-process-filter process (lambda (_process text) (tq--receive tq text)))
    tq))

(defun tq-queue-empty (tq)
  "Say whether no question in TQ waits for its answer."
  (null (tq-queue tq)))

(defun tq-enqueue (tq question regexp closure fn &optional delay-question)
  "Send QUESTION through TQ, and call FN with CLOSURE and the answer, which ends with a match for REGEXP.
With DELAY-QUESTION, it is sent only when the earlier ones have been answered."
  (let ((delayed (and delay-question (tq-queue tq))))
    (setf (tq-queue tq) (nconc (tq-queue tq) (list (list (and delayed question) regexp closure fn))))
    (unless delayed (process-send-string (tq-process tq) question))))

(defun tq--take-answer (tq)
  "Remove the answer to the first question from the buffer of TQ and return it, or nil if it is not complete."
  (when (and (tq-queue tq) (buffer-live-p (tq-buffer tq)))
    (with-current-buffer (tq-buffer tq)
      (goto-char (point-min))
      (and (re-search-forward (cadar (tq-queue tq)) nil t) (delete-and-extract-region (point-min) (point))))))

(defun tq--receive (tq text)
  "Add the output TEXT to TQ, and hand out the answers that are now complete."
  (when (buffer-live-p (tq-buffer tq))
    (with-current-buffer (tq-buffer tq) (goto-char (point-max)) (insert text)))
  (while-let ((answer (tq--take-answer tq)))
    (pcase-let ((`(,_ ,_ ,closure ,function) (pop (tq-queue tq))))
      (when-let* ((next (caar (tq-queue tq))))
        (setf (caar (tq-queue tq)) nil)
        (process-send-string (tq-process tq) next))
      (with-demoted-errors "Error in the handler of an answer: %S" (funcall function closure answer)))))

(defun tq-close (tq)
  "End the process of TQ, and kill its buffer."
  (delete-process (tq-process tq))
  (kill-buffer (tq-buffer tq)))

(provide 'tq)
