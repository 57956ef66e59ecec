;;; transpose.el --- exchanging neighbouring pieces of text  -*- lexical-binding: t -*-

(defvar transpose-sexps-function #'transpose-sexps-default-function
  "Function of a count that finds the expressions for `transpose-sexps'.")

(defun transpose--swap (one other)
  "Exchange the texts in ONE and OTHER, each a cons of two positions in either order.
Markers at the edges of a text stay at the edges of its replacement."
  (pcase-let ((`((,start ,end) (,later-start ,later-end))
               (sort (mapcar (lambda (span) (list (min (car span) (cdr span)) (max (car span) (cdr span))))
                             (list one other))
                     #'car-less-than-car)))
    (when (> end later-start) (error "Don't have two things to transpose"))
    (let* ((earlier (buffer-substring start end))
           (later (buffer-substring later-start later-end))
           (growth (- (length later) (length earlier))))
      (atomic-change-group
        (goto-char end)
        (insert-before-markers later)
        (delete-region start end)
        (goto-char (+ later-start growth))
        (insert earlier)
        (delete-char (length later))))))

(defun transpose-subr (mover arg &optional special)
  "Drag the unit before point past ARG others; 0 exchanges those at point and mark.
MOVER moves over a number of units, or with SPECIAL returns their bounds."
  (let ((span (lambda (count)
                (if special
                    (funcall mover count)
                  (funcall mover count)
                  (let ((far (point)))
                    (funcall mover (- count))
                    (cons far (point)))))))
    (if (= arg 0)
        (let ((here (save-excursion (funcall span 1)))
              (there (save-excursion (goto-char (or (mark) (error "No mark set in this buffer")))
                                     (funcall span 1))))
          (save-excursion (transpose--swap here there))
          (exchange-point-and-mark))
      (let* ((dragged (funcall span -1))
             (passed (progn (when (< arg 0) (goto-char (car dragged))) (funcall span arg))))
        (transpose--swap dragged passed)
        (goto-char (+ (car passed) (if (< arg 0) (- (cdr dragged) (car dragged)) 0)))))))

(defun transpose-chars (arg)
  "Drag the character before point past ARG others; at the end of a line, drag the one before that."
  (interactive "*p")
  (when (and (eolp) (not (bobp)) (not (get-text-property (1- (point)) 'read-only))) (backward-char))
  (transpose-subr #'forward-char arg))

(defun transpose-words (arg)
  "Drag the word before point past ARG others."
  (interactive "*p")
  (transpose-subr #'forward-word arg))

(defun transpose-sentences (arg)
  "Drag the sentence before point past ARG others."
  (interactive "*p")
  (transpose-subr #'forward-sentence arg))

(defun transpose-paragraphs (arg)
  "Drag the paragraph before point past ARG others."
  (interactive "*p")
  (transpose-subr #'forward-paragraph arg))

(defun transpose-lines (arg)
  "Drag the line before this one past ARG others, adding lines at the end if need be."
  (interactive "*p")
  (transpose-subr (lambda (count)
                    (let ((missing (forward-line count)))
                      (when (> count 0) (insert-char ?\n (if (bolp) missing (1+ missing))))))
                  arg))

(defun transpose-sexps-default-function (arg)
  "Return the far and near ends of the ARG expressions beside point, and move to the near one."
  (when (and (looking-at-p "\\sw\\|\\s_") (not (bobp)) (memq (char-syntax (char-before)) '(?w ?_)))
    (if (> arg 0) (skip-syntax-backward "w_") (skip-syntax-forward "w_")))
  (if (> arg 0) (skip-syntax-forward " .") (skip-syntax-backward " ."))
  (let ((far (save-excursion (forward-sexp arg) (point))))
    (while (progn (forward-comment (if (> arg 0) (buffer-size) (- (buffer-size))))
                  (/= 0 (if (> arg 0) (skip-syntax-forward ".") (skip-syntax-backward ".")))))
    (cons far (point))))

(defun transpose-sexps (arg &optional _interactive)
  "Drag the expression before point past ARG others."
  (interactive "*p\nd")
  (transpose-subr transpose-sexps-function arg t))

(provide 'transpose)
