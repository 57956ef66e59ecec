;;; ucs-normalize.el --- Unicode normal forms  -*- lexical-binding: t -*-

(defconst ucs-normalize--hfs-run "[^\u2000-\u2fff\uf900-\ufaff\U0002f800-\U0002faff]+"
  "Matches a run of the characters that the file names of macOS normalize.")

(defun ucs-normalize--string (string form)
  "Return STRING in the normal form named FORM, such as \"NFC\" or \"HFS-NFD\"."
  (let ((normalize (lambda (text) (elbatch--normalize text (intern (string-remove-prefix "HFS-" form))))))
    (if (string-prefix-p "HFS-" form)
        (replace-regexp-in-string ucs-normalize--hfs-run normalize string t t)
      (funcall normalize string))))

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
      (let* ((old (buffer-substring-no-properties from to))
             (new (ucs-normalize--string old form)))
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
