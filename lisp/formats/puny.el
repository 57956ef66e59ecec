;;; puny.el --- international domain names in ASCII (RFC 3492)  -*- lexical-binding: t -*-

;; A label is its ASCII letters, and then for each other character a number of
;; steps: a step tries the next place in the label, and at its end the next character.

(defconst puny--digits "abcdefghijklmnopqrstuvwxyz0123456789" "The digits in order.")

(defun puny--threshold (place bias)
  "Return the digit below which a number ends at PLACE, counted from 1, under BIAS."
  (max 1 (min 26 (- (* 36 place) bias))))

(defun puny--next-bias (steps length first)
  "Return the bias after a number of STEPS, maybe the FIRST, has made a label of LENGTH."
  (let ((size (/ steps (if first 700 2))) (bias 0))
    (cl-incf size (/ size length))
    (while (> size 455)
      (setq size (/ size 35) bias (+ bias 36)))
    (+ bias (/ (* 36 size) (+ size 38)))))

(defun puny--number-text (steps bias &optional place)
  "Return the digits of STEPS under BIAS, from PLACE on."
  (let ((threshold (puny--threshold (or place 1) bias)))
    (if (< steps threshold)
        (string (aref puny--digits steps))
      (concat (string (aref puny--digits (+ threshold (% (- steps threshold) (- 36 threshold)))))
              (puny--number-text (/ (- steps threshold) (- 36 threshold)) bias (1+ (or place 1)))))))

(defun puny-encode-string (string)
  "Return the label STRING in ASCII."
  (if (string-match-p "\\`[[:ascii:]]*\\'" string)
      (downcase (substring-no-properties string))
    (let* ((label (ucs-normalize-NFC-string (downcase string)))
           (plain (replace-regexp-in-string "[^[:ascii:]]" "" label))
           (text (concat "xn--" plain (and (length> plain 0) "-")))
           (length (length plain)) (previous 128) (resume 0) (bias 72))
      (dolist (wide (sort (seq-uniq (seq-filter (lambda (char) (> char 127)) label))) text)
        (seq-do-indexed
         (lambda (char index)
           (when (= char wide)
             (let ((steps (+ (* (- wide previous) (cl-incf length)) index (- resume))))
               (setq text (concat text (puny--number-text steps bias))
                     bias (puny--next-bias steps length (= length (1+ (length plain))))
                     previous wide resume (1+ index)))))
         (seq-filter (lambda (char) (<= char wide)) label))))))

(defun puny-decode-string (string)
  "Return the label that STRING stands for."
  (if (not (let ((case-fold-search t)) (string-match "\\`xn--\\(?:\\(.*\\)-\\)?\\([a-z0-9]*\\)\\'" string)))
      string
    (let ((label (or (match-string 1 string) "")) (digits (append (downcase (match-string 2 string)) nil))
          (char 128) (index 0) (bias 72) (first t))
      (while digits
        (let ((steps (cl-loop for place from 1
                              for weight = 1 then (* weight (- 36 threshold))
                              for threshold = (puny--threshold place bias)
                              for digit = (or (seq-position puny--digits (pop digits)) (error "Invalid label: %s" string))
                              sum (* digit weight)
                              until (< digit threshold)))
              (length (1+ (length label))))
          (setq char (+ char (/ (+ index steps) length)) index (% (+ index steps) length)
                label (concat (substring label 0 index) (string char) (substring label index))
                bias (puny--next-bias steps length first) first nil index (1+ index))))
      label)))

(defun puny-encode-domain (domain)
  "Return DOMAIN in ASCII."
  (if (string-match-p "[^[:ascii:]]" domain)
      (mapconcat #'puny-encode-string (split-string domain "\\.") ".")
    domain))

(defun puny-decode-domain (domain)
  "Return the name that the ASCII DOMAIN stands for."
  (mapconcat #'puny-decode-string (split-string domain "\\.") "."))

(provide 'puny)
