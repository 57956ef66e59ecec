;;; float-sup.el --- degrees and radians  -*- lexical-binding: t -*-

(defconst degrees-to-radians (/ float-pi 180) "The radians in a degree.")
(defconst radians-to-degrees (/ 180 float-pi) "The degrees in a radian.")

(defun degrees-to-radians (x)
  "Return the angle of X degrees in radians."
  (* degrees-to-radians x))

(defun radians-to-degrees (x)
  "Return the angle of X radians in degrees."
  (* radians-to-degrees x))

(provide 'float-sup)
