;;; file-modes.el --- permission bits  -*- lexical-binding: t -*-

(defalias 'chmod #'set-file-modes)

(defmacro with-file-modes (modes &rest body)
  "Evaluate BODY with MODES as the permissions of new files."
  (declare (indent 1))
  (let ((saved (make-symbol "modes")))
    `(let ((,saved (default-file-modes)))
       (unwind-protect (progn (set-default-file-modes ,modes) ,@body)
         (set-default-file-modes ,saved)))))

(defun file-modes--bits (letters meaning)
  "Return the union of the bits that the function MEANING gives each of LETTERS."
  (apply #'logior (mapcar meaning letters)))

(defun file-modes--right (letter modes)
  "Return the bits, for all users, that LETTER means on a file with MODES."
  (let ((source (assq letter '((?u . -6) (?g . -3) (?o . 0)))))
    (cond (source (* #o111 (logand 7 (ash modes (cdr source)))))
          ((eq letter ?X) (if (zerop (logand modes #o111)) 0 #o111))
          (t (alist-get letter '((?r . #o444) (?w . #o222) (?x . #o111) (?s . #o6000) (?t . #o1000)))))))

(defun file-modes-symbolic-to-number (modes &optional from)
  "Apply MODES, in the notation of chmod, to the permission bits FROM."
  (let ((result (or from 0))
        (case-fold-search nil))
    (save-match-data
      (dolist (clause (split-string modes "," t) result)
        (let ((parsed (if (string-match "\\`\\([ugoa]*\\)\\(?:[-+=][rwxXstugo]*\\)+" clause) (match-end 0) 0)))
          (when (< parsed (length clause))
            (error "Parse error in modes near `%s'" (substring clause parsed))))
        (let ((start (match-end 1))
              (who (file-modes--bits
                    (match-string 1 clause)
                    (lambda (letter) (alist-get letter '((?u . #o4700) (?g . #o2070) (?o . #o1007) (?a . #o7777)))))))
          (when (zerop who)
            (setq who (logior #o7000 (default-file-modes))))
          (while (string-match "[-+=]\\([^-+=]*\\)" clause start)
            (let ((operator (aref clause start))
                  (bits (logand who (file-modes--bits (match-string 1 clause)
                                                         (lambda (letter) (file-modes--right letter result))))))
              (setq start (match-end 0)
                    result (logior (logand result (lognot (if (eq operator ?=) who bits)))
                                   (if (eq operator ?-) 0 bits))))))))))

(defun read-file-modes (&optional prompt orig-file)
  "Read permission bits with PROMPT, in octal or as a change to those of ORIG-FILE."
  (let ((answer (read-string (or prompt "File modes (octal or symbolic): "))))
    (if (string-match-p "\\`[0-7]+" answer)
        (string-to-number answer 8)
      (file-modes-symbolic-to-number answer (and orig-file (file-modes orig-file))))))

(provide 'file-modes)
;;; file-modes.el ends here
