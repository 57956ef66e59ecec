;;; lisp-mnt.el --- reading the headers and sections of a Lisp library  -*- lexical-binding: t -*-

(defvar lm-header-prefix "^;+[ \t]+\\(@(#)\\)?[ \t]*\\$?" "Matches what comes before the name of a header.")
(defvar lm-copyright-prefix "^\\(;+[ \t]\\)+Copyright (C) " "Matches the start of the copyright line.")
(defvar lm-commentary-header "Commentary\\|Documentation" "Matches the title of the commentary.")
(defvar lm-history-header "Change ?Log\\|History" "Matches the title of the history.")

(defmacro lm-with-file (file &rest body)
  "Run BODY at the start of the text of FILE or, if that is nil, of the whole current buffer."
  (declare (indent 1))
  `(lm--call-with-file ,file (lambda () ,@body)))

(defun lm--call-with-file (file function)
  "Call FUNCTION as `lm-with-file' runs its body for FILE."
  (if file
      (with-temp-buffer (insert-file-contents file) (lm--call-with-file nil function))
    (save-excursion
      (without-restriction
        (goto-char (point-min))
        (with-syntax-table emacs-lisp-mode-syntax-table (funcall function))))))

;;;; Sections

(defun lm-get-header-re (header &optional mode)
  "Return a regexp for the line of HEADER, itself a regexp; for a title if MODE is `section'."
  (if (eq mode 'section)
      (concat "^;;;;* \\(" header "\\):[ \t]*$")
    (concat lm-header-prefix "\\(" header "\\)[ \t]*:[ \t]*")))

(defun lm--find (regexp)
  "Return the start of the first match for REGEXP in any case, or nil."
  (save-excursion
    (goto-char (point-min))
    (let ((case-fold-search t)) (and (re-search-forward regexp nil t) (match-beginning 0)))))

(defun lm-section-start (header &optional after)
  "Return the start of the section whose title matches HEADER, or with AFTER of its next line."
  (and (lm--find (lm-get-header-re header 'section))
       (if after (min (point-max) (1+ (match-end 0))) (match-beginning 0))))

(defun lm-section-end (header)
  "Return where the comments of the section whose title matches HEADER end."
  (when-let* ((start (lm-section-start header)))
    (save-excursion
      (goto-char start)
      (let ((level (skip-chars-forward ";")))
        (forward-line)
        (if (re-search-forward (format "^;\\{3,%d\\} [^ \n].*:[ \t]*$\\|^[ \t]*[^; \t\n\f]" level) nil t)
            (pos-bol)
          (point-max))))))

(defun lm-code-start () "Return the start of the code section." (lm-section-start "Code"))
(defun lm-commentary-start () "Return the start of the commentary." (lm-section-start lm-commentary-header))
(defun lm-commentary-end () "Return the end of the commentary." (lm-section-end lm-commentary-header))
(defun lm-history-start () "Return the start of the history." (lm-section-start lm-history-header))

(defalias 'lm-section-mark #'lm-section-start)
(defalias 'lm-code-mark #'lm-code-start)
(defalias 'lm-commentary-mark #'lm-commentary-start)
(defalias 'lm-history-mark #'lm-history-start)

(defun lm-commentary (&optional file)
  "Return the text of the commentary of FILE, without its comment marks."
  (lm-with-file file
    (when-let* ((start (lm-section-start lm-commentary-header t)))
      (string-trim (replace-regexp-in-string "^;;[ \t]?\\|[ \t]+$" ""
                                             (buffer-substring-no-properties start (lm-commentary-end)))))))

;;;; Headers

(defun lm-header (header)
  "Return the value of the header whose name matches HEADER, and move to it."
  (goto-char (point-min))
  (let ((case-fold-search t))
    (and (re-search-forward (lm-get-header-re header) (lm-code-start) t)
         (looking-at (if (string-search "$" (match-string 0)) "[^$\n]+" ".+"))
         (match-string-no-properties 0))))

(defun lm-header-multiline (header)
  "Return the lines of the value of HEADER, which goes on in lines that are indented further."
  (save-excursion
    (when-let* ((lines (ensure-list (lm-header header))))
      (while (progn (forward-line) (looking-at ";+\\(?:\t\\|[ \t]\\{2,\\}\\)\\(.+\\)"))
        (push (match-string-no-properties 1) lines))
      (nreverse lines))))

(defun lm-get-package-name ()
  "Return the file name on the first line."
  (lm-with-file nil (and (looking-at ";+[ \t]+\\([^ \t\n]+\\.el\\)") (match-string-no-properties 1))))

(defun lm-summary (&optional file)
  "Return the summary on the first line of FILE."
  (lm-with-file file
    (when (looking-at ";+[ \t]+[^ \t\n]+[ \t]+--+[ \t]+\\(.*\\)")
      (string-trim-right (match-string-no-properties 1) "[ \t]*\\(?:-\\*-.*-\\*-.*\\)?"))))

(defun lm-copyright-mark ()
  "Return where the years of the copyright line start."
  (and (lm--find lm-copyright-prefix) (match-end 0)))

(defun lm-crack-copyright (&optional file)
  "Return the holder of the copyright of FILE, followed by its years; of a range, only some."
  (lm-with-file file
    (when (lm-copyright-mark)
      (goto-char (match-end 0))
      (let (years)
        (while (looking-at "\\(?:[0-9]+-\\)?\\([0-9]+\\),?\\(?:[ \t]+\\|\n;+[ \t]+\\)")
          (push (match-string-no-properties 1) years)
          (goto-char (match-end 0)))
        (cons (buffer-substring-no-properties (point) (pos-eol)) (nreverse years))))))

(defun lm-crack-address (x)
  "Return (NAME . ADDRESS) for each mail address in the string X."
  (let ((start 0) people)
    (while (string-match (concat "[ \t,]*\\(?:\\(?:\"\\(?1:[^\"]*\\)\"\\|\\(?1:[^,<>@]*?\\)\\)[ \t]*<\\(?2:[^>]+\\)>"
                                 "\\|\\(?2:[^ \t,<>]+@[^ \t,<>]+\\)\\(?:[ \t]*(\\(?1:[^)]*\\))\\)?\\)")
                         x start)
      (push (cons (and (not (equal (match-string 1 x) "")) (match-string 1 x)) (match-string 2 x)) people)
      (setq start (match-end 0)))
    (nreverse people)))

(defun lm-authors (&optional file)
  "Return (NAME . ADDRESS) for each author of FILE."
  (lm-with-file file (mapcan #'lm-crack-address (lm-header-multiline "authors?"))))

(defun lm-maintainers (&optional file)
  "Return (NAME . ADDRESS) for each maintainer of FILE, or else for each author."
  (lm-with-file file (or (mapcan #'lm-crack-address (lm-header-multiline "maintainers?")) (lm-authors))))

(defun lm-maintainer (&optional file)
  "Return (NAME . ADDRESS) for the first maintainer of FILE."
  (car (lm-maintainers file)))

(defun lm-creation-date (&optional file) "Return when FILE was created." (lm-with-file file (lm-header "created")))
(defun lm-version (&optional file) "Return the version of FILE." (lm-with-file file (lm-header "version")))
(defun lm-adapted-by (&optional file) "Return who adapted FILE." (lm-with-file file (lm-header "adapted-by")))

(defun lm-website (&optional file)
  "Return the address of the web site of FILE."
  (when-let* ((address (lm-with-file file (lm-header "\\(?:x-\\)?\\(?:url\\|homepage\\)"))))
    (string-trim address "<" ">")))

(defalias 'lm-homepage #'lm-website)

(defun lm-package-requires (&optional file)
  "Return (PACKAGE VERSION) for each package that FILE needs."
  (when-let* ((lines (lm-with-file file (lm-header-multiline "package-requires"))))
    (mapcar (lambda (entry) (if (cdr-safe entry) entry (list (car (ensure-list entry)) "0")))
            (read (string-join lines " ")))))

(defun lm-keywords (&optional file)
  "Return the keywords of FILE, as one string in lower case."
  (when-let* ((lines (lm-with-file file (lm-header-multiline "keywords"))))
    (downcase (string-join lines " "))))

(defun lm-keywords-list (&optional file)
  "Return the keywords of FILE, which commas or else spaces divide."
  (when-let* ((keywords (lm-keywords file)))
    (split-string keywords (if (string-search "," keywords) "," "[ \t\n]+") t "[ \t\n]+")))

(provide 'lisp-mnt)
