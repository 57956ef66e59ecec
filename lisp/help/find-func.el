;;; find-func.el --- finding the source of a library or a definition  -*- lexical-binding: t -*-

;; Only files on `load-path' can be found: what is built in or bundled has no file to visit.

(defvar find-library-source-path nil "The folders with the sources of libraries, or nil for `load-path'.")
(defvar find-function-space-re "\\(?:\\s-\\|\n\\|;.*\n\\)+" "Matches the space between a definer and a name.")
(defvar find-function-regexp "^\\s-*(\\(?:[^ \t\n()]*-\\)?def[^cfgv \t\n()][^ \t\n()]*\\s-+'?%s\\(?:\\s-\\|$\\|[()]\\)"
  "Matches the definition of the function whose name replaces %s.")
(defvar find-variable-regexp "^\\s-*(def[^fu \t\n()][^ \t\n()]*\\s-+'?%s\\(?:\\s-\\|$\\|)\\)"
  "Matches the definition of the variable whose name replaces %s.")
(defvar find-face-regexp "^\\s-*(defface\\s-+%s\\(?:\\s-\\|$\\)" "Matches the definition of the face whose name replaces %s.")
(defvar find-function-regexp-alist '((nil . find-function-regexp) (defvar . find-variable-regexp) (defface . find-face-regexp))
  "For each kind of definition, the variable with its regexp or with a function that searches for it.")

(defun find-library-suffixes ()
  "Return the suffixes that source files can have."
  (seq-remove (lambda (suffix) (string-search ".elc" suffix)) (get-load-suffixes)))

(defun find-library-name (library)
  "Return the full name of the source file of LIBRARY."
  (or (locate-file (replace-regexp-in-string "\\.elc\\'" "" library) (or find-library-source-path load-path)
                   (append (find-library-suffixes) '("")))
      (signal 'file-error (list "Can't find library" library))))

(defun find-library (library)
  "Visit the source of LIBRARY."
  (interactive "sFind library: ")
  (switch-to-buffer (find-file-noselect (find-library-name library))))

(defun find-function-search-for-symbol (symbol type library)
  "Return (BUFFER . POSITION) for the definition of SYMBOL, of the kind TYPE, in LIBRARY."
  (unless library (error "Don't know where `%s' is defined" symbol))
  (with-current-buffer (find-file-noselect (find-library-name library))
    (save-excursion
      (goto-char (point-min))
      (let ((finder (symbol-value (alist-get type find-function-regexp-alist)))
            (name (regexp-quote (prin1-to-string symbol)))
            (case-fold-search nil))
        (cons (current-buffer)
              (and (or (if (functionp finder) (funcall finder symbol) (re-search-forward (format finder name) nil t))
                       (re-search-forward (concat "^([^ ]+\\s-+['(]?" name "\\_>") nil t))
                   (pos-bol)))))))

(defun find-lisp-object-file-name (object type &optional _also-c-source)
  "Return the file that defined OBJECT: a variable if TYPE is `defvar', a face if `defface', or else a function."
  (symbol-file object (if (memq type '(defvar defface)) type 'defun)))

(defun find-function-library (function &optional _lisp-only _verbose)
  "Return (DEFINED . FILE): the function that FUNCTION is another name for, or itself, and its file."
  (let ((defined (or (car (last (function-alias-p function))) function)))
    (cons defined (symbol-file defined 'defun))))

(defun find-function-noselect (function &optional lisp-only)
  "Return (BUFFER . POSITION) for the definition of FUNCTION; LISP-ONLY changes nothing."
  (let ((place (find-function-library function lisp-only)))
    (find-function-search-for-symbol (car place) nil (cdr place))))

(defun find-definition-noselect (symbol type &optional file)
  "Return (BUFFER . POSITION) for the definition of SYMBOL, of the kind TYPE, in FILE or its own."
  (if type
      (find-function-search-for-symbol symbol type (or file (symbol-file symbol type)))
    (find-function-noselect symbol)))

(defun find-variable-noselect (variable &optional file)
  "Return (BUFFER . POSITION) for the definition of VARIABLE, in FILE or its own."
  (find-definition-noselect variable 'defvar file))

(defun find-func--visit (place)
  "Go to PLACE, a (BUFFER . POSITION)."
  (switch-to-buffer (car place))
  (when (cdr place) (goto-char (cdr place))))

(defun find-function (function)
  "Go to the definition of FUNCTION."
  (interactive "aFind function: ")
  (find-func--visit (find-function-noselect function)))

(defun find-variable (variable)
  "Go to the definition of VARIABLE."
  (interactive "SFind variable: ")
  (find-func--visit (find-variable-noselect variable)))

(provide 'find-func)
