;;; cl-numbers.el --- Common Lisp number functions  -*- lexical-binding: t -*-

(defconst cl-most-positive-float 1.7976931348623157e+308 "The largest finite float.")
(defconst cl-most-negative-float -1.7976931348623157e+308 "The smallest finite float.")
(defconst cl-least-positive-float 5e-324 "The positive float nearest to zero.")
(defconst cl-least-negative-float -5e-324 "The negative float nearest to zero.")
(defconst cl-least-positive-normalized-float 2.2250738585072014e-308 "The smallest positive float of full precision.")
(defconst cl-least-negative-normalized-float -2.2250738585072014e-308 "The largest negative float of full precision.")
(defconst cl-float-epsilon 2.220446049250313e-16 "The gap between 1.0 and the next float.")
(defconst cl-float-negative-epsilon 1.1102230246251565e-16 "The gap between 1.0 and the previous float.")

(defun cl-float-limits ()
  "Return nil; the constants that describe floats are always set."
  nil)

(defalias 'cl-floatp-safe #'floatp)

(defun cl-plusp (number)
  "Return t if NUMBER is above zero."
  (> number 0))

(defun cl-minusp (number)
  "Return t if NUMBER is below zero."
  (< number 0))

(defun cl-evenp (integer)
  "Return t if INTEGER is even."
  (zerop (logand integer 1)))

(defun cl-oddp (integer)
  "Return t if INTEGER is odd."
  (not (cl-evenp integer)))

(defun cl-signum (x)
  "Return -1, 0 or 1, the sign of X."
  (- (if (> x 0) 1 0) (if (< x 0) 1 0)))

(defun cl-gcd (&rest args)
  "Return the greatest integer that divides all ARGS."
  (let ((divisor 0))
    (dolist (other args (abs divisor))
      (while (/= other 0)
        (setq other (prog1 (% divisor other) (setq divisor other)))))))

(defun cl-lcm (&rest args)
  "Return the least integer that all ARGS divide."
  (let ((multiple 1))
    (dolist (other args multiple)
      (setq multiple (if (zerop other) 0 (abs (/ (* multiple other) (cl-gcd multiple other))))))))

(defun cl-isqrt (x)
  "Return the greatest integer whose square is at most X."
  (unless (natnump x) (signal 'arith-error nil))
  (let ((root (if (zerop x) 0 (ash 1 (1+ (/ (logb x) 2))))))
    (while (> (* root root) x) (setq root (/ (+ root (/ x root)) 2)))
    root))

(defun cl--divide (rounding x y)
  "Return (QUOTIENT REMAINDER) of X by Y, or by 1 if nil, under ROUNDING."
  (let ((quotient (funcall rounding x y)))
    (list quotient (- x (* quotient (or y 1))))))

(defun cl-floor (x &optional y)
  "Return (QUOTIENT REMAINDER) of X by Y, rounding down."
  (cl--divide #'floor x y))

(defun cl-ceiling (x &optional y)
  "Return (QUOTIENT REMAINDER) of X by Y, rounding up."
  (cl--divide #'ceiling x y))

(defun cl-truncate (x &optional y)
  "Return (QUOTIENT REMAINDER) of X by Y, rounding towards zero."
  (cl--divide #'truncate x y))

(defun cl-round (x &optional y)
  "Return (QUOTIENT REMAINDER) of X by Y, rounding to the nearest."
  (cl--divide #'round x y))

(defun cl-mod (x y)
  "Return the remainder of X by Y that has the sign of Y."
  (cadr (cl-floor x y)))

(defun cl-rem (x y)
  "Return the remainder of X by Y that has the sign of X."
  (cadr (cl-truncate x y)))

(defun cl-digit-char-p (char &optional radix)
  "Return the value of CHAR as a digit in RADIX, by default 10, or nil."
  (setq radix (or radix 10))
  (unless (<= 2 radix 36) (signal 'args-out-of-range (list 'radix radix '(2 36))))
  (let ((value (cond ((<= ?0 char ?9) (- char ?0)) ((<= ?a char ?z) (- char ?a -10)) ((<= ?A char ?Z) (- char ?A -10)))))
    (and value (< value radix) value)))

(defun cl-parse-integer (string &rest keys)
  "Return the integer written in STRING; KEYS are :start, :end, :radix and :junk-allowed."
  (cl--check-keywords keys '(:start :end :radix :junk-allowed))
  (let* ((blanks "[ \t\n\r\f]+")
         (chars (append (string-trim (substring string (plist-get keys :start) (plist-get keys :end)) blanks blanks) nil))
         (radix (or (plist-get keys :radix) 10))
         (sign (if (and (memq (car chars) '(?+ ?-)) (eq (pop chars) ?-)) -1 1))
         value digit)
    (while (and chars (setq digit (cl-digit-char-p (car chars) radix)))
      (setq value (+ (* (or value 0) radix) digit) chars (cdr chars)))
    (unless (or (plist-get keys :junk-allowed) (and value (not chars)))
      (error "Not an integer string: `%s'" string))
    (and value (* sign value))))

(defvar cl--random-state (record 'cl--random-state 1) "The state that `cl-random' uses by default.")

(defun cl-random-state-p (object)
  "Return t if OBJECT is a state for `cl-random'."
  (eq (type-of object) 'cl--random-state))

(defun cl-make-random-state (&optional state)
  "Return a copy of STATE or of the default one; for t or an integer, a newly seeded one."
  (cond ((integerp state) (record 'cl--random-state (1+ (mod state 2147483646))))
        ((eq state t) (cl-make-random-state (random 2147483646)))
        (t (copy-sequence (or state cl--random-state)))))

(defun cl-random (lim &optional state)
  "Return a pseudo-random number of the type of LIM, from 0 to below it, advancing STATE."
  (let ((state (or state cl--random-state)) (value 0) (range 1))
    ;; Draws of the Park-Miller generator are joined until their range dwarfs LIM.
    (while (< range (* 65536 (if (floatp lim) 65536 lim)))
      (aset state 1 (% (* (aref state 1) 48271) 2147483647))
      (setq value (+ (* value 2147483646) (1- (aref state 1))) range (* range 2147483646)))
    (if (floatp lim) (* lim (/ (float value) range)) (% value lim))))

(provide 'cl-numbers)
