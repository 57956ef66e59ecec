;;; interactive-parts.el --- the parts of Emacs that need a user, a terminal or a network  -*- lexical-binding: t -*-

;; A major mode often comes with commands that run a REPL or open a manual.  It has to load
;; all the same, so these features can be required, and interactive-settings.el has their variables and
;; parent modes.  Their functions signal an error.

(defun interactive-parts--refusal (function feature)
  "Return a definition for FUNCTION, which signals that elbatch lacks FEATURE."
  (eval `(lambda (&rest _)
           ,(format "Signal an error: elbatch lacks %s." feature)
           (interactive)
           (error "`%s' needs %s, an interactive part of Emacs that elbatch lacks" ',function ',feature))
        t))

(defun interactive-parts--register (features functions)
  "Let FEATURES be required, and make FUNCTIONS refuse."
  ;; Providing them all at once would run what waits for each of them to load.
  (dolist (feature features) (put feature 'provided-when-required t))
  (dolist (function functions) (defalias function (interactive-parts--refusal function (car features)))))

(defmacro interactive-parts--declare (features &rest functions)
  "Declare an absent part of Emacs, which has the list of FEATURES and the FUNCTIONS."
  (declare (indent 1))
  `(interactive-parts--register ',features ',functions))

(interactive-parts--declare (comint) make-comint make-comint-in-buffer comint-check-proc comint-exec comint-run
  comint-send-input comint-send-string comint-send-region comint-simple-send comint-output-filter
  comint-interrupt-subjob comint-kill-subjob)
(interactive-parts--declare (shell) shell)
(interactive-parts--declare (term) term ansi-term)
(interactive-parts--declare (eshell esh-mode esh-util esh-arg esh-cmd esh-opt) eshell eshell-command)
(interactive-parts--declare (ielm) ielm)
(interactive-parts--declare (inf-lisp) inferior-lisp run-lisp)
(interactive-parts--declare (pcomplete) pcomplete pcomplete-completions-at-point)
(interactive-parts--declare (etags) find-tag visit-tags-table pop-tag-mark tags-completion-table)
(interactive-parts--declare (ffap) ffap find-file-at-point ffap-url-p)
(interactive-parts--declare (find-file) ff-find-other-file)
(interactive-parts--declare (dired dired-x dired-aux find-dired) find-dired dired dired-noselect dired-get-marked-files
  dired-get-filename)
(interactive-parts--declare (ibuffer ibuf-ext ibuf-macs) ibuffer)
(interactive-parts--declare (fringe) fringe-mode set-fringe-mode)
(interactive-parts--declare (speedbar) speedbar)
(interactive-parts--declare (bookmark) bookmark-set bookmark-jump)
(interactive-parts--declare (recentf) recentf-mode)
(interactive-parts--declare (savehist) savehist-mode)
(interactive-parts--declare (vc vc-hooks vc-git) vc-diff)
(interactive-parts--declare (ediff) ediff ediff-buffers ediff-files)
(interactive-parts--declare (smerge-mode) smerge-mode)
(interactive-parts--declare (url url-vars url-http url-handlers) url-retrieve url-retrieve-synchronously
  url-copy-file url-insert-file-contents)
(interactive-parts--declare (url-queue) url-queue-retrieve)
(interactive-parts--declare (dnd) dnd-open-file dnd-open-local-file)
(interactive-parts--declare (yank-media) yank-media)
(interactive-parts--declare (eww) eww)
(interactive-parts--declare (tramp) tramp-dissect-file-name)
(interactive-parts--declare (server) server-start)
(interactive-parts--declare (message sendmail) message-mail compose-mail)
(interactive-parts--declare (semantic/symref/grep) semantic-symref-find-references-by-name)
(interactive-parts--declare (reporter) reporter-submit-bug-report)
(interactive-parts--declare (info) info info-other-window)
(interactive-parts--declare (info-look) info-lookup-symbol)
(interactive-parts--declare (man) man)
(interactive-parts--declare (woman) woman)
(interactive-parts--declare (finder) finder-by-keyword finder-commentary)
(interactive-parts--declare (help-macro))
(interactive-parts--declare (flymake) flymake-start flymake-make-diagnostic flymake-diag-region)
(interactive-parts--declare (flymake-proc) flymake-proc-init-create-temp-buffer-copy)
(interactive-parts--declare (ispell) ispell ispell-buffer ispell-region ispell-word)
(interactive-parts--declare (flyspell) flyspell-mode flyspell-prog-mode flyspell-buffer)
(interactive-parts--declare (dabbrev) dabbrev-expand dabbrev-completion)
(interactive-parts--declare (hippie-exp) hippie-expand)
(interactive-parts--declare (autoinsert) auto-insert auto-insert-mode)
(interactive-parts--declare (ido) ido-mode ido-find-file ido-completing-read)
(interactive-parts--declare (icomplete) icomplete-mode)
(interactive-parts--declare (quail) set-input-method toggle-input-method quail-define-package quail-define-rules)
(interactive-parts--declare (kmacro) kmacro-start-macro kmacro-end-macro kmacro-call-macro kmacro-keyboard-quit)
(interactive-parts--declare (re-builder) re-builder)
(interactive-parts--declare (hl-line) hl-line-mode global-hl-line-mode)
(interactive-parts--declare (pulse) pulse-momentary-highlight-region pulse-momentary-highlight-one-line)
(interactive-parts--declare (mouse) mouse-set-point)
(interactive-parts--declare (wid-edit) widget-create widget-insert widget-setup widget-value)
(interactive-parts--declare (cus-edit) customize customize-group customize-variable customize-option
  customize-save-variable)
(interactive-parts--declare (package) package-install package-install-file package-refresh-contents
  list-packages)
(interactive-parts--declare (cc-cmds) c-indent-new-comment-line)
(interactive-parts--declare (rst) rst-mode)
(interactive-parts--declare (calendar) calendar)
(interactive-parts--declare (calc) calc calc-eval)
(interactive-parts--declare (windmove) windmove-left windmove-right windmove-up windmove-down)
(interactive-parts--declare (edebug) edebug edebug-defun)
(interactive-parts--declare (testcover) testcover-start testcover-mark-all)
(interactive-parts--declare (elp) elp-instrument-function elp-instrument-package elp-results)

(provide 'interactive-parts)
