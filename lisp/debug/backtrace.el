;;; backtrace.el --- the call stack as data and as text  -*- lexical-binding: t -*-

;; A frame is the record #s(backtrace-frame EVALUATED FUNCTION ARGS FLAGS).

(defun backtrace-frame-evald (frame) "Say whether FRAME's arguments are evaluated." (aref frame 1))
(defun backtrace-frame-fun (frame) "Return the function that FRAME calls." (aref frame 2))
(defun backtrace-frame-args (frame) "Return FRAME's arguments." (aref frame 3))
(defun backtrace-frame-flags (frame) "Return FRAME's flags." (aref frame 4))

(defun backtrace-get-frames (&optional base &rest _options)
  "Return the active calls as records, outwards from that of BASE, or else from this one."
  (mapcar (lambda (frame) (apply #'record 'backtrace-frame frame))
          (backtrace-frames (or base 'backtrace-get-frames))))

(defun backtrace--line (frame)
  "Return the line that shows FRAME."
  (let ((print-escape-newlines t) (print-escape-control-characters t) (print-level (or print-level 8))
        (function (backtrace-frame-fun frame)) (args (backtrace-frame-args frame)))
    (if debugger-stack-frame-as-list
        (format "  %S\n" (cons function args))
      (format "  %S(%s)\n" function (mapconcat #'prin1-to-string args " ")))))

(defun backtrace-to-string (&optional frames)
  "Return the text that shows FRAMES, or the active calls."
  (mapconcat #'backtrace--line (or frames (backtrace-get-frames 'backtrace-to-string))))

(defun backtrace ()
  "Print the active calls on `standard-output', innermost first."
  (princ (backtrace-to-string (backtrace-get-frames 'backtrace)))
  nil)

(provide 'backtrace)
