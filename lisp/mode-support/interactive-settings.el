;;; interactive-settings.el --- what packages extend in the parts of Emacs that elbatch lacks  -*- lexical-binding: t -*-

;; Packages add to these variables and derive from these modes as they load.  Nothing acts on them.

;;;; Interpreters in a buffer

(defvar comint-prompt-regexp "^" "Regexp for an interpreter's prompt.")
(defvar comint-prompt-read-only nil "Whether an interpreter's prompt is read-only.")
(defvar comint-use-prompt-regexp nil "Whether prompts are found by `comint-prompt-regexp'.")
(defvar comint-process-echoes nil "Whether the interpreter echoes its input.")
(defvar comint-input-filter-functions nil "Functions called with an interpreter's input.")
(defvar comint-output-filter-functions nil "Functions called after an interpreter's output.")
(defvar comint-preoutput-filter-functions nil "Functions that rewrite an interpreter's output.")
(defvar comint-dynamic-complete-functions nil "Functions that complete an interpreter's input.")
(defvar comint-input-sender #'comint-simple-send "Function that sends input to an interpreter.")
(defvar comint-get-old-input nil "Function that returns the earlier input at point.")
(defvar comint-input-ring-file-name nil "The file that keeps an interpreter's history.")
(defvar comint-input-autoexpand nil "Whether references to the history are expanded.")
(defvar comint-scroll-to-bottom-on-output nil "Whether the window follows an interpreter's output.")
(defvar comint-last-input-start nil "Where the last input starts.")
(defvar comint-last-input-end nil "Where the last input ends.")

(define-derived-mode comint-mode fundamental-mode "Comint"
  "Parent of major modes for an interpreter.  It talks to no process.")

(define-derived-mode shell-mode comint-mode "Shell"
  "Parent of major modes for a shell.  It talks to no process.")

;;;; Finding tags and files

(defvar tags-file-name nil "The tags table in use.")
(defvar tags-table-list nil "The tags tables to search.")
(defvar find-tag-default-function nil "Function that returns the tag at point.")
(defvar ff-other-file-alist nil "Alist from file names to those of their companions.")
(defvar ff-search-directories nil "The directories of companion files.")
(defvar ffap-alist nil "Alist of ways to find the file named at point.")

;;;; The network and manuals

(defvar url-request-method nil "The method of the next request.")
(defvar url-request-data nil "The body of the next request.")
(defvar url-request-extra-headers nil "Alist of the next request's extra headers.")
(defvar info-lookup-alist nil "Alist of the manuals that explain each mode's symbols.")
(defvar Info-directory-list nil "The folders of manuals.")

(defun info-lookup-add-help (&rest specification)
  "Record SPECIFICATION, which says where a manual explains a mode's symbols."
  (push specification info-lookup-alist)
  nil)

(defalias 'info-lookup-maybe-add-help #'info-lookup-add-help)

;;;; Help while typing

(defvar flymake-diagnostic-functions nil "Functions that check a buffer as it is edited.")
(defvar flymake-proc-allowed-file-name-masks nil "For each kind of file, the functions that run its checker.")
(defvaralias 'flymake-allowed-file-name-masks 'flymake-proc-allowed-file-name-masks)
(defvar flyspell-generic-check-word-predicate nil "Function that says whether the word at point is checked.")
(defvar flyspell-mode nil "Whether spelling is checked as text is typed.")
(defvar ispell-skip-region-alist nil "The regions in which spelling is not checked.")
(defvar dabbrev-case-replace 'case-replace "Whether an expansion takes the case of what was typed.")
(defvar dabbrev-case-fold-search 'case-fold-search "Whether the search for an expansion ignores case.")
(defvar dabbrev-case-distinction 'case-replace "Whether expansions that differ in case count as different.")
(defvar dabbrev-abbrev-char-regexp nil "Matches a character of what can be expanded.")
(defvar hippie-expand-try-functions-list nil "The functions that suggest expansions.")
(defvar auto-insert-alist nil "The templates for new files.")
(defvar ido-mode nil "Whether names are read with a list of candidates on show.")

(define-minor-mode flymake-mode
  "Note that checks of the buffer are wanted.  They would start when idle, which a script never is.")

(defun define-auto-insert (condition action &optional _after)
  "Record ACTION as the template for new files that meet CONDITION."
  (setf (alist-get condition auto-insert-alist nil nil #'equal) action))

;;;; Folders and debugging

(define-derived-mode dired-mode special-mode "Dired"
  "Parent of major modes for the list of a folder.  It lists nothing.")

(defvar edebug-all-defs nil "Whether evaluating a definition prepares it for stepping.")
(defvar edebug-on-error t "The value of `debug-on-error' while stepping.")

(defmacro make-help-screen (fname _help-line _help-text _helped-map &optional _buffer-name)
  "Define FNAME as a command that would show a menu of keys."
  `(defalias ',fname (interactive-parts--refusal ',fname 'help-macro)))

(defmacro define-ibuffer-filter (name _documentation _options &rest _body)
  "Define the command that would filter a list of buffers by NAME."
  (declare (indent 2))
  (let ((command (intern (format "ibuffer-filter-by-%s" name))))
    `(defalias ',command (interactive-parts--refusal ',command 'ibuffer))))

(defvar speedbar-supported-extension-expressions nil "The suffixes of the files whose definitions a side bar lists.")
(defvar speedbar-obj-alist nil "Alist from the suffixes of sources to those of their compiled files.")

(defun speedbar-add-supported-extension (extension)
  "Record EXTENSION, a suffix or a list of them, in `speedbar-supported-extension-expressions'."
  (dolist (suffix (ensure-list extension)) (add-to-list 'speedbar-supported-extension-expressions suffix)))

;;;; Documentation at point

(define-minor-mode eldoc-mode
  "Note that documentation is wanted for what is at point.  It would appear when idle, which a script never is.")

(define-minor-mode global-eldoc-mode "Note that `eldoc-mode' is wanted in every buffer." :global t :init-value t)

(defvar idle-update-delay 0.5 "How many idle seconds pass before a display of information is renewed.")
(defvar eldoc-idle-delay 0.5 "How many idle seconds pass before documentation appears.")
(defvar eldoc-message-commands (obarray-make) "The names of the commands after which documentation appears.")

(defun eldoc-add-command (&rest cmds)
  "Record CMDS in `eldoc-message-commands'."
  (dolist (command cmds) (set (intern (format "%s" command) eldoc-message-commands) t)))

(defun eldoc-add-command-completions (&rest names)
  "Call `eldoc-add-command' on the commands that start with one of NAMES."
  (dolist (name names) (apply #'eldoc-add-command (all-completions name obarray #'commandp))))

;;;; Input methods, the mouse and dialogs

(defvar-local current-input-method nil "The input method in use: none.")
(defvar default-input-method nil "The input method to turn on first.")
(defvar-local deactivate-current-input-method-function nil "Function that turns the input method off.")
(defvar input-method-activate-hook nil "Hook run when an input method is turned on.")
(defvar input-method-deactivate-hook nil "Hook run when an input method is turned off.")
(defvar mouse-leave-buffer-hook nil "Hook run before a click selects another buffer.")
(defvar use-dialog-box t "Whether questions that follow a click come in a dialog.")
(defvar non-essential nil "Non-nil while a task should not bother the user.")
(defvar show-paren-mode t "Whether the bracket that matches the one at point is shown.")
(defvar select-active-regions t "Whether the region becomes the window system's selection.")

(defun activate-input-method (input-method)
  "Accept nil for INPUT-METHOD, which asks for none."
  (when input-method (set-input-method input-method)))

(defun deactivate-input-method ()
  "Note that no input method is in use."
  (setq current-input-method nil))

;;;; Dropping and pasting

(defvar dnd-protocol-alist nil "Alist from regexps for dropped addresses to the functions that open them.")
(defvar-local yank-media--registered-handlers nil "Alist from media types to the functions that paste them.")

(defun yank-media-handler (types handler)
  "Record HANDLER as the function that pastes TYPES, a media type or regexp or a list of them."
  (dolist (type (ensure-list types))
    (setf (alist-get type yank-media--registered-handlers nil nil #'equal) handler)))

(provide 'interactive-settings)
