;;; rx-pattern.el --- the rx pattern of pcase  -*- lexical-binding: t -*-

(defvar rx--variables nil
  "The variables of the `rx' pattern being expanded, in order of their groups.")

(defun rx--number-variables (form)
  "Return FORM with numbered groups for the variables of an `rx' pattern."
  (let* ((name (car-safe form))
         (variable (car-safe (cdr-safe form)))
         (number (lambda () (- (length rx--variables) (length (cdr (memq variable rx--variables)))))))
    (cond ((eq name 'let)
           (unless (memq variable rx--variables)
             (setq rx--variables (append rx--variables (list variable))))
           `(group-n ,(funcall number) ,@(mapcar #'rx--number-variables (cddr form))))
          ((and (eq name 'backref) (symbolp variable))
           (unless (memq variable rx--variables)
             (error "rx `backref' variable must be one of: %s"
                    (mapconcat #'symbol-name rx--variables " ")))
           (list 'backref (funcall number)))
          ((and (proper-list-p form) form (not (memq name '(literal regexp regex eval))))
           (cons name (mapcar #'rx--number-variables (cdr form))))
          (t form))))

(defun rx--captures (regexp count string)
  "If REGEXP matches STRING, return a vector of the text of its first COUNT groups."
  (and (string-match regexp string)
       (vconcat (mapcar (lambda (group) (match-string group string)) (number-sequence 1 count)))))

(pcase-defmacro rx (&rest regexps)
  "Match a string in which the rx forms REGEXPS are found.
Among them, (let VARIABLE FORM...) binds VARIABLE to the text that the FORMs
match, and (backref VARIABLE) matches that text again."
  (let* ((rx--variables nil)
         (regexp (rx--expression (mapcar #'rx--number-variables regexps)))
         (index -1))
    `(and (pred stringp)
          ,(if rx--variables
               `(app (rx--captures ,regexp ,(length rx--variables))
                     (and (pred identity)
                          ,@(mapcar (lambda (variable)
                                      `(app (rx--capture ,(setq index (1+ index))) ,variable))
                                    rx--variables)))
             `(pred (string-match ,regexp))))))

(defun rx--capture (index captures)
  "Return element INDEX of CAPTURES, or nil if there was no match."
  (and captures (aref captures index)))

(provide 'rx-pattern)
