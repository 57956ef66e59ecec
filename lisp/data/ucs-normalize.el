;;; ucs-normalize.el --- Unicode normal forms  -*- lexical-binding: t -*-

(defconst ucs-normalize--hfs-run "[^\u2000-\u2fff\uf900-\ufaff\U0002f800-\U0002faff]+"
  "Matches a run of the characters that the file names of macOS normalize.")

(defun ucs-normalize--text (string form)
  "Return the bare text of STRING in the normal form named FORM, such as \"NFC\" or \"HFS-NFD\"."
  (let ((normalize (lambda (text) (elbatch--normalize text (intern (string-remove-prefix "HFS-" form))))))
    (if (string-prefix-p "HFS-" form)
        (replace-regexp-in-string ucs-normalize--hfs-run normalize string t t)
      (funcall normalize string))))

(defun ucs-normalize--rewrite (from to form)
  "Put the text from FROM to TO in the normal FORM, leaving alone the ends that stay the same."
  (let* ((old (buffer-substring-no-properties from to))
         (new (ucs-normalize--text old form))
         (shared (lambda (a b)
                   (let ((order (compare-strings a nil nil b nil nil)))
                     (if (eq order t) (length a) (1- (abs order)))))))
    (unless (equal old new)
      (let* ((head (funcall shared old new))
             (tail (funcall shared (reverse (substring old head)) (reverse (substring new head)))))
        (goto-char (+ from head))
        (delete-region (point) (- to tail))
        (insert (substring new head (- (length new) tail)))
        (forward-char tail)))))

(defun ucs-normalize--region (from to form)
  "Put the text between FROM and TO in the normal FORM.  What does not change keeps its properties and markers."
  (save-excursion
    (save-restriction
      (save-match-data
        (narrow-to-region from to)
        (goto-char (point-min))
        ;; No character joins an ASCII one that follows it.
        (while (re-search-forward "[^[:ascii:]]+" nil t)
          (ucs-normalize--rewrite (max (point-min) (1- (match-beginning 0))) (point) form))))))

(defun ucs-normalize--string (string form)
  "Return STRING in the normal FORM, with the properties of what does not change."
  (if (and (stringp string) (not (object-intervals string)))
      (ucs-normalize--text string form)
    (with-temp-buffer
      (insert string)
      (let ((inhibit-read-only t)) (ucs-normalize--region (point-min) (point-max) form))
      (buffer-string))))

;;;###defines function ucs-normalize-NFC-string ucs-normalize-NFD-string
;;;###defines function ucs-normalize-NFKC-string ucs-normalize-NFKD-string
;;;###defines function ucs-normalize-HFS-NFC-string ucs-normalize-HFS-NFD-string
;;;###defines function ucs-normalize-NFC-region ucs-normalize-NFD-region
;;;###defines function ucs-normalize-NFKC-region ucs-normalize-NFKD-region
;;;###defines function ucs-normalize-HFS-NFC-region ucs-normalize-HFS-NFD-region
(dolist (form '("NFC" "NFD" "NFKC" "NFKD" "HFS-NFC" "HFS-NFD"))
  (defalias (intern (format "ucs-normalize-%s-string" form))
    (lambda (str) (ucs-normalize--string str form))
    (format "Return STR in the normal form %s." form))
  (defalias (intern (format "ucs-normalize-%s-region" form))
    (lambda (from to)
      (interactive "r")
      (ucs-normalize--region from to form))
    (format "Put the text between FROM and TO in the normal form %s." form)))

(defun string-glyph-compose (string)
  "Return STRING with its letters and their marks joined where Unicode allows."
  (ucs-normalize-NFC-string string))

(defun string-glyph-decompose (string)
  "Return STRING with its letters and their marks apart."
  (ucs-normalize-NFD-string string))

(provide 'ucs-normalize)
;;; ucs-normalize.el ends here
