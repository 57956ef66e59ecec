;;; tty-colors.el --- colours as a terminal of eight shows them  -*- lexical-binding: t -*-

(defvar tty-defined-color-alist
  (seq-map-indexed (lambda (name index)
                     (cons name (cons index (mapcar (lambda (bit) (if (zerop (logand index bit)) 0 65535)) '(1 2 4)))))
                   '("black" "red" "green" "yellow" "blue" "magenta" "cyan" "white"))
  "The terminal's colours, each as (NAME INDEX RED GREEN BLUE).")

(defvar color-luminance-dark-limit 0.325 "The luminance below which `color-dark-p' holds.")

(defun tty-color-alist (&optional _frame)
  "Return `tty-defined-color-alist'."
  tty-defined-color-alist)

(defun defined-colors (&optional _frame)
  "Return the names of the terminal's colours."
  (mapcar #'car tty-defined-color-alist))

(defalias 'x-defined-colors #'defined-colors)

(defun tty-color-canonicalize (color)
  "Return the name COLOR in lower case and without spaces."
  (string-replace " " "" (downcase color)))

(defun tty-color-by-index (index &optional _frame)
  "Return the entry of the terminal's colour number INDEX."
  (seq-find (lambda (entry) (eql (cadr entry) index)) tty-defined-color-alist))

(defun tty-color-approximate (rgb &optional _frame)
  "Return the entry of the terminal's colour nearest to RGB.
A colour with a clear tint never becomes black or white."
  (let* ((bytes (lambda (color) (mapcar (lambda (part) (ash part -8)) color)))
         (square (lambda (vector) (apply #'+ (cl-mapcar #'* vector vector))))
         (wanted (funcall bytes rgb))
         (tinted (< (apply #'+ wanted) (* (cos 0.065) (sqrt (* 3 (funcall square wanted)))))))
    (car (sort (seq-remove (lambda (entry) (and tinted (apply #'= (cddr entry)))) tty-defined-color-alist)
               :key (lambda (entry) (funcall square (cl-mapcar #'- wanted (funcall bytes (cddr entry)))))))))

(defun tty-color-desc (color &optional _frame)
  "Return the entry of the terminal's colour that shows the name COLOR, or nil."
  (when-let* ((name (and (stringp color) (tty-color-canonicalize color))))
    (or (assoc name tty-defined-color-alist)
        (when-let* ((rgb (tty-color-standard-values name))) (tty-color-approximate rgb)))))

(defun tty-color-translate (color &optional _frame)
  "Return the number of the terminal's colour that shows COLOR."
  (cadr (tty-color-desc color)))

(defun color-values (color &optional _frame)
  "Return (RED GREEN BLUE), each up to 65535, that the terminal shows for COLOR."
  (cddr (tty-color-desc color)))

(defalias 'tty-color-values #'color-values)

(defalias 'x-color-values #'color-values)

(defun color-defined-p (color &optional _frame)
  "Return t if COLOR names a colour."
  (and (color-values color) t))

(defun color-supported-p (color &optional _frame _background-p)
  "Return t if the terminal can show something for COLOR."
  (color-defined-p color))

(defun color-gray-p (color &optional _frame)
  "Return t if the terminal shows COLOR without a tint."
  (when-let* ((rgb (color-values color))) (apply #'= rgb)))

(defun color-dark-p (rgb)
  "Return t if white contrasts better than black with RGB, three numbers from 0 to 1."
  (unless (<= 0 (apply #'min rgb) (apply #'max rgb) 1)
    (error "RGB components %S not in [0,1]" rgb))
  (< (apply #'+ (cl-mapcar (lambda (part weight) (* weight (expt part 2.2))) rgb '(0.2126 0.7152 0.0722)))
     color-luminance-dark-limit))

(defun readable-foreground-color (color)
  "Return black or white, whichever is more legible on COLOR."
  (if (color-dark-p (color-name-to-rgb color)) "#ffffff" "black"))

(defun color-distance (color1 color2 &optional _frame metric)
  "Return how different COLOR1 and COLOR2 look; each is a name or (RED GREEN BLUE).
METRIC, if given, computes that from two such lists."
  (pcase-let* ((`(,a ,b) (mapcar (lambda (color)
                                   (or (if (consp color) color (color-values color))
                                       (signal 'error (list "Invalid color" color))))
                                 (list color1 color2)))
               (`(,red ,green ,blue) (cl-mapcar (lambda (x y) (expt (- x y) 2)) a b))
               (redness (/ (+ (car a) (car b)) 2)))
    (if metric
        (funcall metric a b)
      (ash (+ (ash (* (+ #x20000 redness) red) -16) (* 4 green) (ash (* (- #x2ffff redness) blue) -16)) -16))))

(provide 'tty-colors)
