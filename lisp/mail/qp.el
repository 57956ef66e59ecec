;;; qp.el --- the quoted-printable encoding  -*- lexical-binding: t -*-

(defun qp--rewrite (from to regexp replace)
  "Between FROM and TO, put for each match of REGEXP what REPLACE returns for its text."
  (save-excursion
    (with-restriction from to
      (goto-char (point-min))
      (let ((case-fold-search nil))
        (while (re-search-forward regexp nil t)
          (replace-match (save-match-data (funcall replace (match-string 0))) t t))))))

(defun qp--escape (text)
  "Return the escapes for the bytes of TEXT."
  (mapconcat (lambda (char)
               (when (< 127 char #x3fff80)
                 (error "Multibyte character in QP encoding region"))
               (format "=%02X" (logand char 255)))
             (string-to-multibyte text)))

(defun qp--unescape (text)
  "Return the byte that the escape TEXT stands for; a soft line break is nothing."
  (if (equal text "=\n") "" (decode-hex-string (substring text 1))))

(defun qp--fold (line)
  "Return LINE with soft line breaks, none of them inside an escape."
  (let (parts)
    (while (length> line 76)
      (let ((end (or (string-search "=" (substring line 0 75) 73) 75)))
        (push (concat (substring line 0 end) "=\n") parts)
        (setq line (substring line end))))
    (apply #'concat (nreverse (cons line parts)))))

(defun quoted-printable-encode-region (from to &optional fold class)
  "Encode the bytes between FROM and TO; with FOLD, in lines of at most 76 characters.
CLASS, as for `skip-chars-forward', gives the characters to leave alone."
  (interactive "r")
  (with-restriction from to
    (qp--rewrite (point-min) (point-max) (format "[^%s]\\|[ \t]+$" (or class "\b-\n -<>-\d")) #'qp--escape)
    (when fold
      (qp--rewrite (point-min) (point-max) "^.\\{77,\\}" #'qp--fold))))

(defun quoted-printable-decode-region (from to &optional coding-system)
  "Decode the quoted-printable text between FROM and TO, and then its bytes by CODING-SYSTEM."
  (interactive "r")
  (with-restriction from to
    (qp--rewrite (point-min) (point-max) "=\\(?:\n\\|[[:xdigit:]]\\{2\\}\\)" #'qp--unescape)
    (when (and coding-system (coding-system-p coding-system))
      (decode-coding-region (point-min) (point-max) coding-system))))

(defun quoted-printable-encode-string (string)
  "Return the bytes of STRING in quoted-printable."
  (with-temp-buffer
    (insert string)
    (quoted-printable-encode-region (point-min) (point-max))
    (buffer-string)))

(defun quoted-printable-decode-string (string &optional coding-system)
  "Return the bytes of the quoted-printable STRING, by way of CODING-SYSTEM if given."
  (with-temp-buffer
    (set-buffer-multibyte nil)
    (insert string)
    (quoted-printable-decode-region (point-min) (point-max) coding-system)
    (buffer-string)))

(provide 'qp)
