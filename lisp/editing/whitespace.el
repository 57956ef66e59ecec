;;; whitespace.el --- cleaning up blanks as `whitespace-style' asks  -*- lexical-binding: t -*-

(defvar whitespace-style
  '(face tabs spaces trailing lines space-before-tab newline indentation empty space-after-tab space-mark
         tab-mark newline-mark missing-newline-at-eof)
  "The kinds of blank space that count as faults.")
(defvar whitespace-line-column 80 "The column beyond which a line counts as long.")
(put 'whitespace-line-column 'safe-local-variable 'integerp)

(defun whitespace--remedy (fault)
  "Return `tab' or `space', whichever `whitespace-style' wants as the cure for FAULT, or nil."
  (cond ((memq fault whitespace-style) (if indent-tabs-mode 'tab 'space))
        ((memq (intern (format "%s::tab" fault)) whitespace-style) 'tab)
        ((memq (intern (format "%s::space" fault)) whitespace-style) 'space)))

(defun whitespace--regexp (fault)
  "Return the regexp for FAULT.  Blanks that are to be rewritten are its group 1."
  (pcase fault
    ('trailing "[ \t\u00a0]+$")
    ('empty "\\`[ \t\n]*\n\\|^[ \t\n]+\\'")
    ('space-before-tab "\\( +\t+\\)")
    ('space-after-tab (format "\\(\t+ \\{%d,\\}\\)" tab-width))
    ((guard (eq (whitespace--remedy fault) 'tab)) (format "^\\(\t* \\{%d\\}[ \t]*\\)[^\n\t]" tab-width))
    (_ "^\\( *\t[ \t]*\\)[^\n]")))

(defun whitespace--respace (regexp remedy start end)
  "Rewrite the blanks in group 1 of each match of REGEXP from START to END, with tabs if REMEDY is `tab'."
  (goto-char start)
  (while (and remedy (< (point) end) (re-search-forward regexp end t))
    (let ((indent-tabs-mode (eq remedy 'tab))
          (column (progn (goto-char (match-end 1)) (current-column))))
      (delete-region (match-beginning 1) (point))
      (indent-to column))))

(defun whitespace-cleanup-region (start end)
  "Fix the indentation, mixed blanks and trailing blanks from START to END."
  (interactive "@r")
  (save-excursion
    (save-match-data
      (let ((start (min start end))
            (end (copy-marker (max start end)))
            (indentation (whitespace--remedy 'indentation)))
        (whitespace--respace (whitespace--regexp 'indentation) indentation start end)
        (when (memq 'trailing whitespace-style)
          (goto-char start)
          (while (re-search-forward (whitespace--regexp 'trailing) end t) (replace-match "")))
        (dolist (fault '(space-after-tab space-before-tab))
          (whitespace--respace (whitespace--regexp fault) (whitespace--remedy fault) start end))
        (set-marker end nil)
        nil))))

(defun whitespace-cleanup ()
  "Fix the faults that `whitespace-style' lists, in the active region or all the text."
  (interactive "@")
  (if (use-region-p)
      (whitespace-cleanup-region (region-beginning) (region-end))
    (save-excursion
      (when (memq 'empty whitespace-style)
        (goto-char (point-min))
        (skip-chars-forward " \t\n")
        (delete-region (point-min) (if (eobp) (point) (pos-bol)))
        (goto-char (point-max))
        (skip-chars-backward " \t\n")
        (delete-region (pos-bol 2) (point-max)))
      (whitespace-cleanup-region (point-min) (point-max)))))

(defun whitespace-report-region (start end &optional force report-if-bogus)
  "Return non-nil if the text from START to END has a fault of `whitespace-style', or with FORCE of any kind.
List the faults in a buffer; with REPORT-IF-BOGUS only if there are any, and not at all if that is `never'."
  (interactive "r")
  (let* ((kinds '(trailing space-before-tab indentation empty space-after-tab))
         (whitespace-style (append whitespace-style (and force kinds)))
         (faults (seq-filter (lambda (fault)
                               (save-excursion
                                 (goto-char (min start end))
                                 (and (whitespace--remedy fault)
                                      (re-search-forward (whitespace--regexp fault) (max start end) t))))
                             kinds)))
    (when (if report-if-bogus (and faults (not (eq report-if-bogus 'never))) t)
      (with-output-to-temp-buffer "*Whitespace Report*"
        (princ (format "Faults of blank space in %s: %s\n" (buffer-name) (or faults "none")))))
    (and faults (or (memq (car faults) whitespace-style) t))))

(defun whitespace-report (&optional force report-if-bogus)
  "Like `whitespace-report-region' with FORCE and REPORT-IF-BOGUS, for all the text."
  (interactive "P")
  (whitespace-report-region (point-min) (point-max) force report-if-bogus))

(defvar whitespace-action nil "A list that may hold `cleanup' and `auto-cleanup', for when `whitespace-mode' cleans up.")

(defun whitespace--before-saving ()
  "Clean the text up if `whitespace-action' asks for that on saving."
  (when (memq 'auto-cleanup whitespace-action) (whitespace-cleanup)))

(define-minor-mode whitespace-mode
  "Carry out `whitespace-action'.  As in a batch Emacs, the mode stays off while `noninteractive' is non-nil."
  :lighter " ws"
  (when noninteractive (setq whitespace-mode nil))
  (if (not whitespace-mode)
      (remove-hook 'before-save-hook #'whitespace--before-saving t)
    (add-hook 'before-save-hook #'whitespace--before-saving nil t)
    (when (memq 'cleanup whitespace-action) (whitespace-cleanup))))

(provide 'whitespace)
