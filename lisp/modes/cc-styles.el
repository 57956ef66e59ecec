;;; cc-styles.el --- the styles in which C is indented  -*- lexical-binding: t -*-

;; A line has a role, such as `case-label'.  Its offset is a number of columns, a multiple of `c-basic-offset'
;; (`+', `-', `++', `--', `*' or `/'), a vector of an absolute column, or the name of a way to line up.

(require 'cc-mode)

(defvar-local c-offsets-alist nil "Alist from roles to offsets, which overrides the style's.")
(defvar-local c-indentation-style nil "The name of the style that was chosen for this buffer.")
(defvar c-label-minimum-indentation 'set-from-style "The least column inside a function in the GNU style; 1 unless a number.")
(defvar c-backslash-column 48 "The least column for the backslashes of a macro.")
(defvar c-backslash-max-column 72 "The greatest column for the backslashes of a macro.")
(defvar c-auto-align-backslashes t "Non-nil has indenting a region line up the backslashes of its macros.")

(defvar-local cc-styles--indents-margin-comments nil "Whether the style moves comments that start in column 0.")
(defvar-local cc-styles--clears-margin nil "Whether the style keeps labels out of column 0.")

(defconst cc-styles--base
  '((arglist-close . +) (arglist-cont-nonempty . c-lineup-arglist) (arglist-intro . +) (brace-list-intro . +)
    (cpp-define-intro . +) (cpp-macro . [0]) (cpp-macro-cont . +) (defun-block-intro . +) (func-decl-cont . +)
    (inclass . +) (inextern-lang . +) (knr-argdecl-intro . +) (label . 2) (statement-block-intro . +)
    (statement-case-intro . +) (statement-cont . +) (substatement . +) (substatement-label . 2)
    (substatement-open . +))
  "The offsets that hold where a style is silent; any other is 0.")

(defconst cc-styles--fixed-roles
  '(block-close block-open brace-entry-open brace-list-close brace-list-entry class-close comment-intro defun-close
    extern-lang-close knr-argdecl statement)
  "The roles of C that always have an offset of 0 here.")

(defvar c-style-alist
  (let ((flush '((substatement-open . 0) (label . 0) (substatement-label . 0))))
    `(("gnu" (c-basic-offset . 2) (cc-styles--indents-margin-comments . t) (cc-styles--clears-margin . t)
       (c-offsets-alist (arglist-close . c-lineup-arglist) (arglist-intro . c-lineup-arglist-intro-after-paren)
                        (brace-list-open . +) (knr-argdecl-intro . 5) (label . 0) (statement-case-open . +)
                        (substatement-label . 0)))
      ("k&r" (c-basic-offset . 5) (c-offsets-alist (knr-argdecl-intro . 0) ,@flush))
      ("bsd" (c-basic-offset . 8) (c-offsets-alist ,@flush))
      ("stroustrup" (c-basic-offset . 4) (c-offsets-alist ,@flush))
      ("linux" (c-basic-offset . 8) (c-offsets-alist (knr-argdecl-intro . 0) ,@flush))
      ("ellemtel" (c-basic-offset . 3) (c-offsets-alist (case-label . +) (substatement-open . 0)))
      ("python" (c-basic-offset . 8) (indent-tabs-mode . t) (c-offsets-alist (inextern-lang . 0) (substatement-open . 0)))
      ("java" (c-basic-offset . 4) (cc-styles--indents-margin-comments . t)
       (c-offsets-alist (arglist-close . c-lineup-arglist) (arglist-intro . c-lineup-arglist-intro-after-paren)
                        (knr-argdecl-intro . 5) (label . +) (statement-case-open . +) (substatement-label . +)
                        (topmost-intro-cont . +)))
      ("awk" (c-basic-offset . 4) (c-offsets-alist (substatement-open . 0)))
      ("user" (c-basic-offset . 4))))
  "The styles, each a name, perhaps the name of the style that it builds on, and an alist of variables and values.")

(defun cc-styles--settings (name)
  "Return the alist of the style called NAME, followed by those of the styles that it builds on."
  (let ((style (cdr (or (assoc-string name c-style-alist t) (error "Undefined style: %s" name)))))
    (if (stringp (car style)) (append (cdr style) (cc-styles--settings (car style))) style)))

(defun cc-styles--offset (role)
  "Return the offset of ROLE in this buffer."
  (cdr (or (assq role c-offsets-alist)
           (seq-some (lambda (setting) (and (eq (car setting) 'c-offsets-alist) (assq role (cdr setting))))
                     (cc-styles--settings c-indentation-style))
           (assq role cc-styles--base)
           '(nil . 0))))

(defun cc-styles--check ()
  "Signal an error if this buffer's style is unknown, or gives an offset to a role that cannot have one."
  (unless (assoc-string c-indentation-style c-style-alist t)
    (language-cannot-indent " in the style %s" c-indentation-style))
  (dolist (role cc-styles--fixed-roles)
    (unless (memq (cc-styles--offset role) '(0 c-lineup-comment))
      (language-cannot-indent " with an offset for `%s'" role))))

;;;###autoload
(defun c-set-style (stylename &optional dont-override)
  "Indent this buffer in the style called STYLENAME.  DONT-OVERRIDE keeps the settings that were made by hand."
  (interactive "sStyle: ")
  (let ((settings (cc-styles--settings stylename))
        (step (and dont-override (integerp c-basic-offset) c-basic-offset)))
    (setq c-basic-offset 4 cc-styles--indents-margin-comments nil cc-styles--clears-margin nil)
    (pcase-dolist (`(,variable . ,value) (reverse settings))
      (unless (eq variable 'c-offsets-alist) (set (make-local-variable variable) value)))
    (setq c-basic-offset (or step c-basic-offset) c-indentation-style stylename)
    (unless dont-override (setq c-offsets-alist nil))
    nil))

(defun cc-styles--choose (name dont-override)
  "Call `c-set-style' with NAME and DONT-OVERRIDE; an unknown style is an error only once it comes to indenting."
  (if (assoc-string name c-style-alist t) (c-set-style name dont-override) (setq c-indentation-style name)))

(defun cc-styles--follow-file ()
  "Choose the style that the file names, and let its other local variables win over that."
  (when c-file-style
    (cc-styles--choose c-file-style nil)
    (dolist (variable '(c-basic-offset indent-tabs-mode))
      (when-let* ((setting (assq variable file-local-variables-alist))) (set variable (cdr setting)))))
  (setq c-offsets-alist (append c-file-offsets c-offsets-alist)))

;;;###autoload
(defun cc-styles-start ()
  "Give this buffer the style that `c-default-style' has for its mode."
  (add-hook 'hack-local-variables-hook #'cc-styles--follow-file nil t)
  (cc-styles--choose (if (stringp c-default-style)
                         c-default-style
                       (or (alist-get major-mode c-default-style) (alist-get 'other c-default-style) "gnu"))
                     t))

;;;###autoload
(defun c-add-style (style description &optional set-p)
  "Define the STYLE with DESCRIPTION, the rest of an entry of `c-style-alist'.  SET-P also chooses it."
  (setf (alist-get (downcase style) c-style-alist nil nil #'equal) description)
  (when set-p (c-set-style style)))

;;;###autoload
(defun c-set-offset (symbol offset &optional _ignored)
  "Give the role SYMBOL the OFFSET: in this buffer if that holds C, or else in all."
  (let ((offsets (cons (cons symbol offset) c-offsets-alist)))
    (if (derived-mode-p '(c-mode c++-mode java-mode)) (setq c-offsets-alist offsets) (setq-default c-offsets-alist offsets))
    nil))

(provide 'cc-styles)
