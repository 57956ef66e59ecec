;;; lisp-index.el --- connecting the Lisp modes to font-lock and imenu  -*- lexical-binding: t -*-

(defconst lisp-mode-symbol-regexp "\\(?:\\w\\|\\s_\\|\\\\.\\)+" "Regexp for a Lisp symbol.")

(defun lisp-index--pattern (title definers &optional before after)
  "Return the imenu pattern, under TITLE, for the forms named in the string DEFINERS.
BEFORE and AFTER are regexps for what must surround the defined name."
  (list title
        (concat "^\\s-*(\\(?:" (string-replace " " "\\|" (regexp-quote definers)) "\\)\\s-+" before
                "\\(" lisp-mode-symbol-regexp "\\)" after)
        1))

(defvar lisp-imenu-generic-expression
  (list (lisp-index--pattern
         nil (concat "defun defun* defmacro defsubst define-inline defadvice define-advice define-skeleton defsetf "
                     "define-compilation-mode define-minor-mode define-global-minor-mode define-globalized-minor-mode "
                     "define-derived-mode define-generic-mode ert-deftest cl-defun cl-defmacro cl-defsubst cl-defgeneric "
                     "cl-defmethod cl-define-compiler-macro define-compiler-macro define-modify-macro "
                     "define-setf-expander define-method-combination defgeneric defmethod"))
        (lisp-index--pattern nil "defalias define-obsolete-function-alias" "'")
        (lisp-index--pattern "Variables" "defconst defcustom defvar-keymap defconstant defparameter define-symbol-macro")
        (lisp-index--pattern "Variables" "defvar defvar-local" nil "[[:space:]\n]+[^)]")
        (lisp-index--pattern
         "Types" (concat "defgroup deftheme defface define-widget define-error cl-deftype cl-defstruct deftype defstruct "
                         "defclass define-condition defpackage")
         "'?"))
  "The value of `imenu-generic-expression' in the Lisp modes.")

(defun lisp-current-defun-name ()
  "Return the text of the second element of the top-level form around point, or nil."
  (save-excursion
    (let ((origin (point)))
      (or (eobp) (forward-char))
      (when (and (beginning-of-defun) (< origin (save-excursion (end-of-defun) (point))))
        (ignore-error scan-error
          (goto-char (scan-sexps (1+ (point)) 1))
          (skip-chars-forward " \t\n'(")
          (buffer-substring-no-properties (point) (scan-sexps (point) 1)))))))

(defun lisp-faces-setup (&optional dialect)
  "Tell font-lock and imenu about the buffer's Lisp, which is Emacs Lisp if DIALECT is `elisp'."
  (setq imenu-generic-expression lisp-imenu-generic-expression
        imenu-case-fold-search nil
        font-lock-defaults `(,(if (eq dialect 'elisp)
                                  '(lisp-el-font-lock-keywords lisp-el-font-lock-keywords-1 lisp-el-font-lock-keywords-2)
                                '(lisp-cl-font-lock-keywords lisp-cl-font-lock-keywords-1 lisp-cl-font-lock-keywords-2))
                             nil ,(not (eq dialect 'elisp)) nil nil
                             (font-lock-mark-block-function . mark-defun)
                             (font-lock-extra-managed-props help-echo)
                             (font-lock-syntactic-face-function . lisp-font-lock-syntactic-face-function)))
  (setq-local add-log-current-defun-function #'lisp-current-defun-name))

(provide 'lisp-index)
