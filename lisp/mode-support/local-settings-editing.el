;;; local-settings-editing.el --- writing a file's settings into its text  -*- lexical-binding: t -*-

(defun local-settings-editing--comment-marks (fallback)
  "Return (START . END), with their padding, for a comment on a line of its own.  FALLBACK starts one in plain text."
  (cons (cond ((null comment-start) (concat fallback " "))
              ((equal comment-start ";") ";; ")
              (t (concat (string-trim-right comment-start) " ")))
        (if (member comment-end '(nil "")) "" (concat " " (string-trim-left comment-end)))))

(defun local-settings-editing--text (variable value)
  "Return the text that sets VARIABLE to VALUE."
  (format "%S: %S" variable value))

;;; The block at the end

(defun local-settings-editing--enter-block (create)
  "Move into the block of settings and return its (PREFIX SUFFIX).  CREATE adds a missing one."
  (or (local-variables--block)
      (when create
        (let ((marks (local-settings-editing--comment-marks ";;")))
          (goto-char (point-max))
          (insert "\n" (car marks) "Local " "Variables:" (cdr marks) "\n")
          (save-excursion (insert (car marks) "End:" (cdr marks) "\n"))
          (list (car marks) (string-trim-left (cdr marks)))))))

(defun local-settings-editing--change-block (variable text)
  "Put TEXT in place of the line for VARIABLE in the block of settings, or if TEXT is nil delete that line."
  (save-restriction
    (widen)
    (when-let* (((or text (save-excursion (local-variables--block))))
                (affixes (local-settings-editing--enter-block text)))
      (let* ((case-fold-search t)
             (line (lambda (name) (concat "^" (regexp-quote (car affixes)) "[ \t]*" (regexp-quote name) ":.*\n?")))
             (start (point))
             (end (copy-marker (if (re-search-forward (funcall line "End") nil t) (match-beginning 0) (point-max))))
             (place (if (eq variable 'mode) start end)))
        (goto-char start)
        ;; A file may have any number of these two.
        (unless (and text (memq variable '(mode eval)))
          (while (re-search-forward (funcall line (symbol-name variable)) end t)
            (replace-match "")
            (setq place (point))))
        (when text
          (goto-char place)
          (insert (car affixes) text (if (equal (cadr affixes) "") "" " ") (cadr affixes) "\n"))
        (set-marker end nil)
        nil))))

(defun add-file-local-variable (variable value &optional _interactive)
  "Set VARIABLE to VALUE in the block of settings at the end of the text."
  (interactive "SVariable: \nxValue: ")
  (local-settings-editing--change-block variable (local-settings-editing--text variable value)))

(defun delete-file-local-variable (variable &optional _interactive)
  "Remove VARIABLE from the block of settings at the end of the text."
  (interactive "SVariable: ")
  (local-settings-editing--change-block variable nil))

;;; The first line

(defun local-settings-editing--add-cookie ()
  "Add empty -*- marks to the comment that starts the text, or else in a new one."
  (goto-char (point-min))
  (when (looking-at-p "#!\\|'\\\\\"\\|<\\?xml") (forward-line) (unless (bolp) (insert "\n")))
  (let ((marks (local-settings-editing--comment-marks ";;;")))
    (if (and comment-start (looking-at-p (regexp-quote (string-trim-right comment-start))))
        (progn (end-of-line)
               (when (looking-back (regexp-quote (cdr marks)) (pos-bol)) (goto-char (match-beginning 0)))
               (insert "  -*- -*-"))
      (insert (car marks) "-*- -*-" (cdr marks) "\n"))))

(defun local-settings-editing--cookie-bounds ()
  "Return the bounds of the text between the -*- marks, or nil."
  (goto-char (point-min))
  (and (search-forward "-*-" (pos-eol (if (looking-at-p "#!\\|'\\\\\"\\|<\\?xml") 2 1)) t)
       (looking-at "[ \t]*\\(.*?\\)[ \t]*-\\*-")
       (cons (match-beginning 1) (match-end 1))))

(defun local-settings-editing--change-cookie (variable text)
  "Put TEXT in place of the setting of VARIABLE between the -*- marks, or if TEXT is nil delete it."
  (save-restriction
    (widen)
    (when (and text (not (local-settings-editing--cookie-bounds))) (local-settings-editing--add-cookie))
    (when-let* ((bounds (save-excursion (local-settings-editing--cookie-bounds))))
      (let* ((old (delete-and-extract-region (car bounds) (cdr bounds)))
             (new (local-settings-editing--changed-cookie old variable text)))
        (goto-char (car bounds))
        (insert new)
        (cond ((equal new "") (delete-horizontal-space) (insert " "))
              ((equal old "") (insert " ")))
        (when (and text (search-backward text (car bounds) t)) (goto-char (match-end 0)))
        (skip-chars-forward "; \t")
        nil))))

(defun local-settings-editing--changed-cookie (cookie variable text)
  "Return the settings in COOKIE with that of VARIABLE replaced by TEXT, which may be nil."
  (when (string-match-p "\\`[^ \t:;]+\\'" cookie) (setq cookie (concat "mode: " cookie)))
  (let ((start 0) (found nil) (span nil))
    (while (and (not span) (setq found (and (< start (length cookie)) (local-settings--read cookie start))))
      (let ((next (or (string-match-p "[^ \t;]" cookie (cdr found)) (length cookie))))
        (when (and (eq (caar found) variable) (not (and text (memq variable '(mode eval))))) (setq span (cons start next)))
        (setq start next)))
    (string-trim
     (cond (span (concat (substring cookie 0 (car span)) text (and text "; ") (substring cookie (cdr span))))
           ((null text) cookie)
           ((eq variable 'mode) (concat text "; " cookie))
           (t (concat cookie (if (string-match-p "\\(?:\\`\\|;\\)\\'" cookie) " " "; ") text ";"))))))

(defun add-file-local-variable-prop-line (variable value &optional _interactive)
  "Set VARIABLE to VALUE between the -*- marks of the first line."
  (interactive "SVariable: \nxValue: ")
  (local-settings-editing--change-cookie variable (local-settings-editing--text variable value)))

(defun delete-file-local-variable-prop-line (variable &optional _interactive)
  "Remove VARIABLE from between the -*- marks of the first line."
  (interactive "SVariable: ")
  (local-settings-editing--change-cookie variable nil))

(defun elisp-enable-lexical-binding (&optional _interactive)
  "Turn `lexical-binding' on, in this buffer and in the first line of its text."
  (interactive "p")
  (unless (and (local-variable-p 'lexical-binding) lexical-binding)
    (setq-local lexical-binding t)
    (add-file-local-variable-prop-line 'lexical-binding t)))

(provide 'local-settings-editing)
(provide 'files-x)
