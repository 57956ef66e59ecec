;;; which-func.el --- the name of the definition around point  -*- lexical-binding: t -*-

(defvar which-func-cleanup-function nil "Function that tidies the name found, or nil.")
(defvar which-func-unknown "n/a" "What the mode line shows outside every definition.")
(defconst which-func-format '("[" (:eval (string-replace "%" "%%" (or (which-function) which-func-unknown))) "] ")
  "The part of the mode line that `which-function-mode' adds.")
(put 'which-func-format 'risky-local-variable t)
(defvar which-func-imenu-joiner-function (lambda (names) (car (last names)))
  "Function from the titles and name of an item of the index to the name to show.")
(defvar add-log-current-defun-header-regexp "^\\([[:upper:]][[:upper:]_ ]*[[:upper:]_]\\|[-_[:alpha:]]+\\)[ \t]*[:=]"
  "Regexp for a line that starts a definition, in a mode that knows no better; group 1 is the name.")

(defun add-log-current-defun ()
  "Return the name of the definition around point, or nil."
  (ignore-errors
    (save-excursion
      (if add-log-current-defun-function
          (funcall add-log-current-defun-function)
        (end-of-line)
        (and (re-search-backward add-log-current-defun-header-regexp (- (point) 10000) t)
             (match-string-no-properties 1))))))

(defun which-func--nearest (items titles)
  "Return (POSITION NAME TITLES...) for the last of ITEMS that starts by point.  TITLES are their submenus, innermost first."
  (let ((best nil))
    (dolist (item (remq nil items) best)
      (let ((candidate
             (if (imenu--subalist-p item)
                 (which-func--nearest (cdr item) (cons (car item) titles))
               (let* ((place (imenu--position item))
                      (start (if (overlayp place) (and (<= (point) (overlay-end place)) (overlay-start place)) place)))
                 (and (number-or-marker-p start) (<= 0 start (point)) `(,start ,(car item) ,@titles))))))
        (when (and candidate (or (null best) (> (car candidate) (car best)))) (setq best candidate))))))

(defun which-func--from-index ()
  "Return the name of the last item of the index that starts by point, or nil."
  (let ((nearest (which-func--nearest (ignore-errors (imenu--make-index-alist t)) nil)))
    (and nearest (funcall which-func-imenu-joiner-function (reverse (cdr nearest))))))

(defun which-func-enclosing-definition ()
  "Return the name of the index's last item that starts by this line, if its definition reaches point."
  (let* ((origin (point))
         (index (save-excursion (funcall imenu-create-index-function)))
         (nearest (save-excursion (end-of-line) (which-func--nearest index nil))))
    (save-excursion
      (when nearest
        (goto-char (car nearest))
        (funcall end-of-defun-function)
        (and (<= origin (point)) (cadr nearest))))))

(defun which-function ()
  "Return the name of the definition around point, or nil."
  (let ((name (or (run-hook-with-args-until-success 'which-func-functions)
                  (and (not add-log-current-defun-function) (which-func--from-index))
                  (add-log-current-defun))))
    (if (and name which-func-cleanup-function) (funcall which-func-cleanup-function name) name)))

(define-minor-mode which-function-mode
  "Show in the mode line the name of the definition around point."
  :global t
  (setq mode-line-misc-info (append (and which-function-mode '((which-function-mode which-func-format)))
                                    (assq-delete-all 'which-function-mode (copy-sequence mode-line-misc-info)))))

(provide 'add-log)
(provide 'which-func)
