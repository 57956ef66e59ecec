;;; setting.el --- what the growth workloads share  -*- lexical-binding: t -*-

(defvar growth-size (string-to-number (pop command-line-args-left))
  "How many lines, overlays or steps a workload takes.")

(defmacro growth-with-lines (&rest body)
  "Run BODY at the start of a buffer of `growth-size' lines, and print its value and the buffer's size."
  (declare (indent 0))
  `(with-temp-buffer
     (dotimes (_ growth-size)
       (insert "the worker sends a request to the queue\n"))
     (goto-char (point-min))
     (print (list (progn ,@body) (buffer-size)))))

(provide 'setting)
