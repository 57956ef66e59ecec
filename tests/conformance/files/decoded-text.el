;;; decoded-text.el --- editing a text that was read from UTF-8  -*- lexical-binding: t -*-

(defmacro with-file-text (text &rest body)
  `(let ((file (make-temp-file "decoded")))
     (unwind-protect
         (with-temp-buffer
           (let ((coding-system-for-write 'utf-8-unix)) (write-region ,text nil file nil 0))
           (let ((coding-system-for-read 'utf-8)) (insert-file-contents file))
           ,@body)
       (delete-file file))))

(defun written-as (coding)
  (encode-coding-region (point-min) (point-max) coding t))

(probe searches
  (with-file-text "naïve Привет 漢字😀 ПРИВЕТ é"
    (list (skip-chars-forward "a-zï ") (skip-chars-forward "[:alpha:]") (re-search-forward "\\cC+\\(.\\)")
          (match-string 1) (search-forward "привет") (re-search-backward "\\(ПРИВЕТ\\).*\\1" nil t)
          (progn (goto-char 1) (list (forward-word 3) (point))) (search-forward "\u0080" nil t))))

(probe searches-after-new-characters
  (with-file-text (apply #'concat (make-list 3000 "é plain words "))
    (list (search-forward "ωμέγα" nil t)
          (progn (goto-char (point-max)) (insert "ωμέγα") (goto-char 1) (search-forward "ωμέγα" nil t)))))

(probe edits-and-undo
  (with-file-text "é😀 ab\nя\n"
    (buffer-enable-undo)
    (re-search-forward "\\(.\\)\\(.\\) ")
    (replace-match "\\2ü\\1")
    (subst-char-in-region (point-min) (point-max) ?я ?ω)
    (upcase-region (point-min) (point-max))
    (sort-lines nil (point-min) (point-max))
    (list (buffer-string) (progn (primitive-undo 1 buffer-undo-list) (buffer-string)))))

(probe many-new-characters
  (with-file-text "é😀"
    (forward-char)
    (dotimes (index 200) (insert (+ #x400 index)))
    (list (buffer-substring 1 4) (buffer-substring 127 133) (char-before (point-max)))))

(probe many-characters-in-the-file
  (let ((text (concat "😀\r\n" (number-sequence #x4e00 #x4f00) "\r\n")))
    (with-file-text text (list (buffer-size) (char-after 1) (char-after 2) (char-after 200)))))

(probe written-in-other-codings
  (with-file-text "ü\né€\n"
    (list (written-as 'utf-8-dos) (written-as 'utf-16be) (written-as 'latin-9)
          (unencodable-char-position (point-min) (point-max) 'latin-1))))

(probe made-unibyte
  (with-file-text "aé"
    (delete-region 2 3)
    (set-buffer-multibyte nil)
    (insert "\377\376")
    (list (buffer-string) (written-as 'raw-text))))
