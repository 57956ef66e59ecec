;;; programs.el --- helpers for the cases of programs.ts  -*- lexical-binding: t -*-

;; Emacs needs it to warn of an unused variable in a closure.
(require 'bytecomp)

(defvar fuzz-x nil "A special variable.")
(defvar fuzz-y nil "One that may be made local.")
(defvar-local fuzz-local nil "One that becomes local when set.")
(defvar fuzz-other-buffer nil "A second buffer, with its own local variables.")
(defvar fuzz-notes nil "The values noted so far, newest first.")

(defun fuzz-note (value) "Note VALUE, and return it." (push value fuzz-notes) value)
(defun fuzz-throw (tag value) "Throw VALUE to TAG from another function." (throw tag value))
(defun fuzz-dynamic (symbol) "Return the dynamic value of SYMBOL." (if (boundp symbol) (symbol-value symbol) 'void))

(defun fuzz-reset ()
  "Give the special variables their first values."
  (setq-default fuzz-x 10 fuzz-y 20 fuzz-local 30 fuzz-notes nil))

(defun fuzz-outcome (function)
  "Call FUNCTION afresh, and return all that it did, as text."
  (fuzz-reset)
  (with-temp-buffer
    (setq fuzz-other-buffer (current-buffer))
    (with-temp-buffer
      (format "%S" (list (condition-case problem (funcall function) (error (list :signal problem)))
                         fuzz-notes (mapcar #'fuzz-dynamic '(fuzz-x fuzz-y fuzz-local))
                         (default-value 'fuzz-y) (default-value 'fuzz-local))))))

(defun fuzz-run (form lexical)
  "Return what FORM does when it is evaluated, and when it is compiled; LEXICAL chooses the binding.
Emacs evaluates it each time, since its interpreter is the reference."
  (let ((make `(lambda () (let ((a 1) (b 2) (c 3)) (list ,form a b c))))
        (compile (if (featurep 'elbatch) #'byte-compile #'identity)))
    (let ((evaluated (fuzz-outcome (eval make lexical)))
          (compiled (fuzz-outcome (funcall compile (eval make lexical)))))
      (if (equal evaluated compiled) evaluated (list evaluated :compiled compiled)))))

(provide 'programs)
