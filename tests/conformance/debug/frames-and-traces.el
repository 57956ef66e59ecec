;;; frames-and-traces.el --- where backtraces start, and the buffer of a trace  -*- lexical-binding: t -*-


(probe trace-function-1
  (progn (defun zt (n) n) (trace-function-background 'zt "*tu*" (lambda () "ctx")) (zt 1) (untrace-all) (with-current-buffer "*tu*" (buffer-string))))

(probe backtrace-get-frames-1
  (progn (require 'backtrace) (defun zf (a) (backtrace-frame-fun (car (backtrace-get-frames 'zf)))) (zf 1)))

(probe backtrace-get-frames-2
  (progn (defun zf (a) (backtrace-frame-fun (car (backtrace-get-frames)))) (zf 1)))

(probe backtrace-to-string-1
  (progn (defun zf (a) (substring-no-properties (car (split-string (backtrace-to-string) "\n")))) (zf 1)))
