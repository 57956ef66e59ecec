;;; color.el --- colour spaces and adjustments  -*- lexical-binding: t -*-

;; Components run from 0 to 1, except in the CIE spaces; angles are in radians.

(defconst color-d50-xyz '(0.9642 1.0 0.8249) "The white point D50.")
(defconst color-d55-xyz '(0.9568 1.0 0.9215) "The white point D55.")
(defconst color-d65-xyz '(0.950455 1.0 1.088753) "The white point D65.")
(defconst color-d75-xyz '(0.9497 1.0 1.2264) "The white point D75.")
(defconst color-cie-ε (/ 216 24389.0) "Where the lightness curve of L*a*b* turns from linear to cubic.")
(defconst color-cie-κ (/ 24389 27.0) "The slope of the linear part of that curve.")

(defun color-clamp (value)
  "Return VALUE limited to the range from 0 to 1."
  (min 1.0 (max 0.0 value)))

(defun color-name-to-rgb (color &optional frame)
  "Return the components that FRAME shows for the name COLOR, or nil."
  (mapcar (lambda (value) (/ value 65535.0)) (color-values color frame)))

(defun color-rgb-to-hex (red green blue &optional digits-per-component)
  "Return the #-name of RED, GREEN and BLUE; DIGITS-PER-COMPONENT is 2 or 4."
  (let ((short (eql digits-per-component 2)))
    (concat "#" (mapconcat (lambda (part) (if short (format "%02x" (* part 255)) (format "%04x" (* part 65535))))
                           (list red green blue)))))

(defun color-complement (color-name)
  "Return the components of the opposite of COLOR-NAME."
  (mapcar (lambda (part) (- 1.0 part)) (color-name-to-rgb color-name)))

(defun color-complement-hex (color)
  "Return the #-name of the opposite of COLOR."
  (apply #'color-rgb-to-hex (color-complement color)))

(defun color-gradient (start stop step-number)
  "Return STEP-NUMBER colours evenly spaced between START and STOP."
  (let ((step (cl-mapcar (lambda (from to) (/ (- to from) (+ step-number 1.0))) start stop)))
    (cl-loop repeat step-number collect (setq start (cl-mapcar #'+ start step)))))

;;; Hue, saturation and lightness

(defun color--sextant (red green blue)
  "Return the hue of RED, GREEN and BLUE, which are not all equal, from 0 to 6."
  (let* ((top (max red green blue)) (range (float (- top (min red green blue)))))
    (mod (cond ((= top red) (/ (- green blue) range))
               ((= top green) (+ 2 (/ (- blue red) range)))
               (t (+ 4 (/ (- red green) range))))
         6)))

(defun color-rgb-to-hsv (red green blue)
  "Return (HUE SATURATION VALUE) for RED, GREEN and BLUE; the hue is an angle."
  (let ((top (float (max red green blue))) (bottom (min red green blue)))
    (if (< (- top bottom) 1e-8)
        (list 0.0 0.0 (float bottom))
      (list (degrees-to-radians (* 60 (color--sextant red green blue))) (- 1 (/ bottom top)) top))))

(defun color-rgb-to-hsl (red green blue)
  "Return (HUE SATURATION LIGHTNESS) for RED, GREEN and BLUE."
  (let* ((top (max red green blue)) (bottom (min red green blue))
         (lightness (/ (+ top bottom) 2.0)))
    (if (= top bottom)
        (list 0.0 0.0 lightness)
      (list (/ (color--sextant red green blue) 6)
            (/ (- top bottom) (if (<= lightness 0.5) (+ top bottom) (- 2.0 top bottom)))
            lightness))))

(defun color-hue-to-rgb (low high hue)
  "Return the component at HUE of a colour whose components range from LOW to HIGH."
  (cond ((< hue (/ 6.0)) (+ low (* (- high low) hue 6.0)))
        ((< hue 0.5) high)
        ((< hue (/ 2.0 3)) (+ low (* (- high low) (- (/ 2.0 3) hue) 6.0)))
        (t low)))

(defun color-hsl-to-rgb (hue saturation lightness)
  "Return (RED GREEN BLUE) for HUE, SATURATION and LIGHTNESS."
  (if (zerop saturation)
      (make-list 3 lightness)
    (let ((high (if (<= lightness 0.5)
                    (* lightness (+ 1.0 saturation))
                  (- (+ lightness saturation) (* lightness saturation)))))
      (mapcar (lambda (at) (color-hue-to-rgb (- (* 2.0 lightness) high) high at))
              (list (mod (+ hue (/ 3.0)) 1) hue (mod (- hue (/ 3.0)) 1))))))

(defun color-saturate-hsl (hue saturation lightness percent)
  "Return HUE, SATURATION and LIGHTNESS with PERCENT more saturation."
  (list hue (color-clamp (+ saturation (/ percent 100.0))) lightness))

(defun color-desaturate-hsl (hue saturation lightness percent)
  "Return HUE, SATURATION and LIGHTNESS with PERCENT less saturation."
  (color-saturate-hsl hue saturation lightness (- percent)))

(defun color-lighten-hsl (hue saturation lightness percent)
  "Return HUE, SATURATION and LIGHTNESS made lighter by PERCENT."
  (list hue saturation (color-clamp (+ lightness (* lightness (/ percent 100.0))))))

(defun color-darken-hsl (hue saturation lightness percent)
  "Return HUE, SATURATION and LIGHTNESS made darker by PERCENT."
  (color-lighten-hsl hue saturation lightness (- percent)))

(defun color--adjust-name (adjust name percent)
  "Return the #-name of the colour NAME, changed by PERCENT through ADJUST."
  (thread-last (append (apply #'color-rgb-to-hsl (color-name-to-rgb name)) (list percent))
               (apply adjust) (apply #'color-hsl-to-rgb) (apply #'color-rgb-to-hex)))

(defun color-saturate-name (name percent)
  "Return the colour NAME with PERCENT more saturation."
  (color--adjust-name #'color-saturate-hsl name percent))

(defun color-desaturate-name (name percent)
  "Return the colour NAME with PERCENT less saturation."
  (color--adjust-name #'color-desaturate-hsl name percent))

(defun color-lighten-name (name percent)
  "Return the colour NAME made lighter by PERCENT."
  (color--adjust-name #'color-lighten-hsl name percent))

(defun color-darken-name (name percent)
  "Return the colour NAME made darker by PERCENT."
  (color--adjust-name #'color-darken-hsl name percent))

;;; The CIE spaces

(defun color--transform (matrix vector)
  "Return the product of MATRIX, a list of rows, and VECTOR."
  (mapcar (lambda (row) (apply #'+ (cl-mapcar #'* row vector))) matrix))

(defun color-srgb-to-xyz (red green blue)
  "Return (X Y Z) for RED, GREEN and BLUE."
  (color--transform '((0.4124564 0.3575761 0.1804375) (0.21266729 0.7151522 0.072175) (0.0193339 0.119192 0.9503041))
                    (mapcar (lambda (part) (if (<= part 0.04045) (/ part 12.95) (expt (/ (+ part 0.055) 1.055) 2.4)))
                            (list red green blue))))

(defun color-xyz-to-srgb (x y z)
  "Return (RED GREEN BLUE) for X, Y and Z."
  (mapcar (lambda (part) (if (<= part 0.0031308) (* 12.92 part) (- (* 1.055 (expt part (/ 2.4))) 0.055)))
          (color--transform '((3.2404542 -1.5371385 -0.4985314) (-0.969266 1.8760108 0.041556)
                              (0.0556434 -0.2040259 1.0572252))
                            (list x y z))))

(defun color-xyz-to-lab (x y z &optional white-point)
  "Return (L A B) for X, Y and Z under WHITE-POINT, by default D65."
  (pcase-let ((`(,fx ,fy ,fz)
               (mapcar (lambda (part)
                         (if (> part color-cie-ε) (expt part (/ 3.0)) (/ (+ (* color-cie-κ part) 16) 116.0)))
                       (cl-mapcar #'/ (list x y z) (or white-point color-d65-xyz)))))
    (list (- (* 116 fy) 16) (* 500 (- fx fy)) (* 200 (- fy fz)))))

(defun color-lab-to-xyz (l a b &optional white-point)
  "Return (X Y Z) for L, A and B under WHITE-POINT, by default D65."
  (let ((fy (/ (+ l 16) 116.0)))
    (cl-mapcar (lambda (part white)
                 (* white (if (> (expt part 3) color-cie-ε) (expt part 3) (/ (- (* 116 part) 16) color-cie-κ))))
               (list (+ fy (/ a 500.0)) fy (- fy (/ b 200.0)))
               (or white-point color-d65-xyz))))

(defun color-srgb-to-lab (red green blue)
  "Return (L A B) for RED, GREEN and BLUE."
  (apply #'color-xyz-to-lab (color-srgb-to-xyz red green blue)))

(defun color-lab-to-srgb (l a b)
  "Return (RED GREEN BLUE) for L, A and B."
  (apply #'color-xyz-to-srgb (color-lab-to-xyz l a b)))

(defun color-xyz-to-xyy (x y z)
  "Return the two chromaticities and the luminance of X, Y and Z."
  (let ((sum (float (+ x y z))))
    (list (/ x sum) (/ y sum) y)))

(defun color-xyy-to-xyz (x y luminance)
  "Return (X Y Z) for the chromaticities X and Y at LUMINANCE."
  (list (/ (* luminance x) (float y)) luminance (/ (* luminance (- 1 x y)) (float y))))

(defun color-lab-to-lch (l a b)
  "Return (L CHROMA HUE) for L, A and B."
  (list l (sqrt (+ (* a a) (* b b))) (atan b a)))

(defun color-lch-to-lab (l chroma hue)
  "Return (L A B) for L, CHROMA and HUE."
  (list l (* chroma (cos hue)) (* chroma (sin hue))))

(defun color--vividness (chroma)
  "Return the weight from 0 to 1 that CIEDE2000 gives to CHROMA."
  (sqrt (/ (expt chroma 7.0) (+ (expt chroma 7.0) (expt 25 7.0)))))

(defun color-cie-de2000 (color1 color2 &optional kl kc kh)
  "Return the CIEDE2000 distance of the L*a*b* colours COLOR1 and COLOR2.
KL, KC and KH divide the differences in lightness, chroma and hue."
  (pcase-let*
      ((mean (lambda (a b) (/ (+ a b) 2.0)))
       (chroma (lambda (color) (cadr (apply #'color-lab-to-lch color))))
       (stretch (- 1.5 (* 0.5 (color--vividness (funcall mean (funcall chroma color1) (funcall chroma color2))))))
       (polar (pcase-lambda (`(,l ,a ,b)) (color-lab-to-lch l (* a stretch) b)))
       (`(,l1 ,c1 ,h1) (funcall polar color1))
       (`(,l2 ,c2 ,h2) (funcall polar color2))
       (turn (- (mod (+ (- h2 h1) float-pi) (* 2 float-pi)) float-pi))
       (hue (mod (radians-to-degrees (+ h1 (/ turn 2))) 360))
       (wave (lambda (times shift) (cos (degrees-to-radians (+ (* times hue) shift)))))
       (ripple (+ 1 (* -0.17 (funcall wave 1 -30)) (* 0.24 (funcall wave 2 0))
                  (* 0.32 (funcall wave 3 6)) (* -0.2 (funcall wave 4 -63))))
       (c (funcall mean c1 c2))
       (from-grey (expt (- (funcall mean l1 l2) 50) 2))
       (dl (/ (- l2 l1) (* (or kl 1) (1+ (/ (* 0.015 from-grey) (sqrt (+ 20 from-grey)))))))
       (dc (/ (- c2 c1) (* (or kc 1) (1+ (* 0.045 c)))))
       (dh (/ (* 2 (sqrt (* c1 c2)) (sin (/ turn 2))) (* (or kh 1) (1+ (* 0.015 c ripple)))))
       (blueness (exp (- (expt (/ (- hue 275) 25) 2))))
       (rotation (* -2 (color--vividness c) (sin (degrees-to-radians (* 60 blueness))))))
    (sqrt (+ (* dl dl) (* dc dc) (* dh dh) (* rotation dc dh)))))

;;; Oklab

(defun color-xyz-to-oklab (x y z)
  "Return the Oklab (L A B) for X, Y and Z."
  (color--transform '((0.2104542553 0.793617785 -0.0040720468) (1.9779984951 -2.428592205 0.4505937099)
                      (0.0259040371 0.7827717662 -0.808675766))
                    (mapcar (lambda (cone) (* (cl-signum cone) (expt (abs cone) (/ 3.0))))
                            (color--transform '((0.8189330101 0.3618667424 -0.1288597137)
                                                (0.0329845436 0.9293118715 0.0361456387)
                                                (0.0482003018 0.2643662691 0.633851707))
                                              (list x y z)))))

(defun color-oklab-to-xyz (l a b)
  "Return (X Y Z) for the Oklab L, A and B."
  (color--transform '((1.22701385 -0.55779998 0.28125615) (-0.04058018 1.11225687 -0.07167668)
                      (-0.07638128 -0.42148198 1.58616322))
                    (mapcar (lambda (cone) (expt cone 3))
                            (color--transform '((1.0 0.39633779 0.21580376) (1.00000001 -0.10556134 -0.06385417)
                                                (1.00000005 -0.08948418 -1.29148554))
                                              (list l a b)))))

(defun color-srgb-to-oklab (red green blue)
  "Return the Oklab (L A B) for RED, GREEN and BLUE."
  (apply #'color-xyz-to-oklab (color-srgb-to-xyz red green blue)))

(defun color-oklab-to-srgb (l a b)
  "Return (RED GREEN BLUE) for the Oklab L, A and B."
  (apply #'color-xyz-to-srgb (color-oklab-to-xyz l a b)))

(provide 'color)
