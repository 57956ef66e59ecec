;;; color-names.el --- the colours that names and specifications stand for  -*- lexical-binding: t -*-

(defun color-names--hexadecimal (digits)
  "Return the component, up to 65535, that one to four hexadecimal DIGITS stand for."
  (/ (* (string-to-number digits 16) 65535) (1- (ash 1 (* 4 (length digits))))))

(defun color-names--components (digits)
  "Return (RED GREEN BLUE) for DIGITS, which are three numbers of the same length."
  (let ((length (/ (length digits) 3)))
    (mapcar (lambda (index) (color-names--hexadecimal (substring digits (* index length) (* (1+ index) length))))
            '(0 1 2))))

(defun color-values-from-color-spec (spec)
  "Return (RED GREEN BLUE), each up to 65535, for a SPEC such as \"#f80\", \"rgb:f/8/0\" or \"rgbi:1/0.5/0\"."
  (let* ((case-fold-search nil)
         (parts (lambda (prefix part)
                  (and (string-match-p (format "\\`%s%s/%2$s/%2$s\\'" prefix part) spec)
                       (split-string (string-remove-prefix prefix spec) "/")))))
    (if (string-match-p "\\`#\\(?:[[:xdigit:]]\\{3\\}\\)\\{1,4\\}\\'" spec)
        (color-names--components (substring spec 1))
      (or (mapcar #'color-names--hexadecimal (funcall parts "rgb:" "[[:xdigit:]]\\{1,4\\}"))
          (let ((intensities (mapcar #'string-to-number (funcall parts "rgbi:" "\\+?[0-9.]+\\(?:e[-+]?[0-9]+\\)?"))))
            (and (seq-every-p (lambda (intensity) (<= intensity 1)) intensities)
                 (mapcar (lambda (intensity) (round (* intensity 65535))) intensities)))))))

(defconst color-name-rgb-alist
  (cl-loop for (name digits) on (split-string color-table--entries "[ \n=]+" t) by #'cddr
           collect (cons name (color-names--components digits)))
  "The colours of X11, each as (NAME RED GREEN BLUE).")

(defun tty-color-standard-values (color)
  "Return (RED GREEN BLUE), each up to 65535, for the name or specification COLOR."
  ;; Searching the table's text is much quicker than making the alist.
  (if-let* ((key (concat " " color "="))
            (start (string-search key color-table--entries)))
      (color-names--components (substring color-table--entries (+ start (length key)) (+ start (length key) 6)))
    (color-values-from-color-spec color)))

(provide 'color-names)
