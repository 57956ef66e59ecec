;;; ucs-normalize.el --- Unicode normal forms  -*- lexical-binding: t -*-

;;;###defines function ucs-normalize-NFC-string ucs-normalize-NFD-string
;;;###defines function ucs-normalize-NFKC-string ucs-normalize-NFKD-string
;;;###defines function ucs-normalize-NFC-region ucs-normalize-NFD-region
;;;###defines function ucs-normalize-NFKC-region ucs-normalize-NFKD-region
(dolist (form '(NFC NFD NFKC NFKD))
  (defalias (intern (format "ucs-normalize-%s-string" form))
    (lambda (str) (elbatch--normalize str form))
    (format "Return STR in the normal form %s." form))
  (defalias (intern (format "ucs-normalize-%s-region" form))
    (lambda (from to)
      (interactive "r")
      (let* ((old (buffer-substring-no-properties from to))
             (new (elbatch--normalize old form)))
        (unless (equal old new)
          (save-excursion
            (goto-char (min from to))
            (delete-region from to)
            (insert new)))))
    (format "Put the text between FROM and TO in the normal form %s." form)))

(defun string-glyph-compose (string)
  "Return STRING with its letters and their marks joined where Unicode allows."
  (ucs-normalize-NFC-string string))

(defun string-glyph-decompose (string)
  "Return STRING with its letters and their marks apart."
  (ucs-normalize-NFD-string string))

(provide 'ucs-normalize)
;;; ucs-normalize.el ends here
