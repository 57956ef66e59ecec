;;; interactive-parts.el --- what packages extend in the parts of Emacs that elbatch lacks  -*- lexical-binding: t -*-

;; A major mode often comes with commands that compile, run a REPL or jump to
;; a definition.  It has to load all the same, so these features can be
;; required, and their variables and parent modes exist.  Their functions
;; signal an error.

(defun interactive-parts--refuse (feature &rest functions)
  "Make each of FUNCTIONS signal that elbatch lacks FEATURE."
  (dolist (function functions)
    (defalias function
      (lambda (&rest _)
        (interactive)
        (error "`%s' needs %s, an interactive part of Emacs that elbatch lacks" function feature)))))

;;;; Compilation

(defvar compile-command "make -k " "The shell command that compiles.")
(defvar compile-history nil "Recent compilation commands.")
(defvar compilation-error-regexp-alist nil "The kinds of error message to recognise.")
(defvar compilation-error-regexp-alist-alist nil "Alist from names to kinds of error message.")
(defvar compilation-error-screen-columns t "Whether error messages count screen columns.")
(defvar compilation-first-column 1 "The number that error messages give the first column.")
(defvar compilation-search-path '(nil) "The directories of the files that error messages name.")
(defvar compilation-environment nil "Extra environment variables for a compilation.")
(defvar compilation-read-command t "Whether compiling asks for the command.")
(defvar compilation-ask-about-save t "Whether compiling asks before it saves buffers.")
(defvar compilation-scroll-output nil "Whether the window follows a compilation's output.")
(defvar compilation-buffer-name-function nil "Function that names a compilation's buffer.")
(defvar compilation-filter-hook nil "Hook run after a compilation gives output.")
(defvar compilation-start-hook nil "Hook run when a compilation starts.")
(defvar compilation-finish-functions nil "Functions called when a compilation ends.")
(defvar compilation-mode-font-lock-keywords nil "Font-lock keywords for a compilation's output.")
(defvar compilation-minor-mode-map (make-sparse-keymap) "Keys for the error messages in any buffer.")
(defvar next-error-function nil "Function that moves to the next error.")
(defvar next-error-hook nil "Hook run after moving to an error.")

(defface compilation-error '((t :inherit error)) "Face for errors in a compilation's output.")
(defface compilation-warning '((t :inherit warning)) "Face for warnings in a compilation's output.")
(defface compilation-info '((t :inherit success)) "Face for notes in a compilation's output.")

(define-derived-mode compilation-mode special-mode "Compilation"
  "Parent of major modes for a compiler's output.  It finds no error messages.")

(defmacro define-compilation-mode (mode name doc &rest body)
  "Define MODE, called NAME and documented by DOC, as `compilation-mode' and then BODY."
  (declare (indent defun))
  `(define-derived-mode ,mode compilation-mode ,name ,doc ,@body))

;;;###defines function compile recompile compilation-start compilation-find-file compilation-minor-mode
;;;###defines function compilation-shell-minor-mode next-error previous-error grep rgrep
(interactive-parts--refuse 'compile
 'compile 'recompile 'compilation-start 'compilation-find-file 'compilation-minor-mode
 'compilation-shell-minor-mode 'next-error 'previous-error 'grep 'rgrep)

(provide 'compile)
(provide 'grep)

;;;; Interpreters in a buffer

(defvar comint-prompt-regexp "^" "Regexp for an interpreter's prompt.")
(defvar comint-prompt-read-only nil "Whether an interpreter's prompt is read-only.")
(defvar comint-use-prompt-regexp nil "Whether prompts are found by `comint-prompt-regexp'.")
(defvar comint-process-echoes nil "Whether the interpreter echoes its input.")
(defvar comint-input-filter-functions nil "Functions called with an interpreter's input.")
(defvar comint-output-filter-functions nil "Functions called after an interpreter's output.")
(defvar comint-preoutput-filter-functions nil "Functions that rewrite an interpreter's output.")
(defvar comint-dynamic-complete-functions nil "Functions that complete an interpreter's input.")

(define-derived-mode comint-mode fundamental-mode "Comint"
  "Parent of major modes for an interpreter.  It talks to no process.")

(define-derived-mode shell-mode comint-mode "Shell"
  "Parent of major modes for a shell.  It talks to no process.")

;;;###defines function make-comint make-comint-in-buffer comint-check-proc comint-exec comint-send-input
;;;###defines function comint-send-string comint-send-region comint-simple-send shell
(interactive-parts--refuse 'comint
 'make-comint 'make-comint-in-buffer 'comint-check-proc 'comint-exec 'comint-send-input
 'comint-send-string 'comint-send-region 'comint-simple-send 'shell)

(provide 'comint)
(provide 'shell)

;;;; Finding definitions, files and projects

(defvar xref-backend-functions nil "Functions that name the backend for cross-references.")
(defvar tags-file-name nil "The tags table in use.")
(defvar tags-table-list nil "The tags tables to search.")
(defvar find-tag-default-function nil "Function that returns the tag at point.")
(defvar ff-other-file-alist nil "Alist from file names to those of their companions.")
(defvar ff-search-directories nil "The directories of companion files.")
(defvar ffap-alist nil "Alist of ways to find the file named at point.")
(defvar project-find-functions nil "Functions that find the project of a directory.")

;;;###defines function xref-find-definitions xref-find-references xref-push-marker-stack xref-go-back
;;;###defines function xref-make xref-make-file-location xref-make-buffer-location find-tag visit-tags-table
(interactive-parts--refuse 'xref
 'xref-find-definitions 'xref-find-references 'xref-push-marker-stack 'xref-go-back
 'xref-make 'xref-make-file-location 'xref-make-buffer-location 'find-tag 'visit-tags-table)

;;;###defines function ffap find-file-at-point ffap-url-p ff-find-other-file project-current
(interactive-parts--refuse 'ffap 'ffap 'find-file-at-point 'ffap-url-p)
(interactive-parts--refuse 'find-file 'ff-find-other-file)
(interactive-parts--refuse 'project 'project-current)

(provide 'xref)
(provide 'etags)
(provide 'ffap)
(provide 'find-file)
(provide 'project)

;;;; The network and manuals

(defvar url-request-method nil "The method of the next request.")
(defvar url-request-data nil "The body of the next request.")
(defvar url-request-extra-headers nil "Alist of the next request's extra headers.")
(defvar browse-url-browser-function nil "Function that opens a web page.")
(defvar info-lookup-alist nil "Alist of the manuals that explain each mode's symbols.")

;;;###defines function url-retrieve url-retrieve-synchronously url-copy-file url-insert-file-contents
;;;###defines function browse-url browse-url-of-file browse-url-of-buffer info info-lookup-symbol man
(interactive-parts--refuse 'url 'url-retrieve 'url-retrieve-synchronously 'url-copy-file 'url-insert-file-contents)
(interactive-parts--refuse 'browse-url 'browse-url 'browse-url-of-file 'browse-url-of-buffer)
(interactive-parts--refuse 'info 'info 'info-lookup-symbol)
(interactive-parts--refuse 'man 'man)

(defun info-lookup-add-help (&rest specification)
  "Record SPECIFICATION, which says where a manual explains a mode's symbols."
  (push specification info-lookup-alist)
  nil)

(defalias 'info-lookup-maybe-add-help #'info-lookup-add-help)

(provide 'url)
(provide 'url-vars)
(provide 'url-http)
(provide 'browse-url)
(provide 'info)
(provide 'info-look)
(provide 'man)

;;;; Help while typing

(defvar flymake-diagnostic-functions nil "Functions that check a buffer as it is edited.")
(defvar hs-special-modes-alist nil "Alist from major modes to the delimiters of their foldable blocks.")

;;;###defines function flymake-mode flymake-make-diagnostic flyspell-mode ispell-buffer hs-minor-mode
(interactive-parts--refuse 'flymake 'flymake-mode 'flymake-make-diagnostic)
(interactive-parts--refuse 'ispell 'flyspell-mode 'ispell-buffer)
(interactive-parts--refuse 'hideshow 'hs-minor-mode)

(provide 'flymake)
(provide 'flyspell)
(provide 'ispell)
(provide 'hideshow)
