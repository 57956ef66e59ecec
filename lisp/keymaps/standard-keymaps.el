;;; standard-keymaps.el --- the global keymap and its prefix keymaps  -*- lexical-binding: t -*-

;; Nobody types at elbatch.  These serve scripts that look keys up or name them in help text.

(defun keymap--standard (map bindings)
  "Fill MAP from BINDINGS, a list of events and commands, and return it."
  (while bindings (define-key map (vector (pop bindings)) (pop bindings)))
  map)

(defun keymap--control-digits ()
  "Return the bindings of the digits with the control key, for `keymap--standard'."
  (mapcan (lambda (event) (list event 'digit-argument)) (number-sequence ?\C-0 ?\C-9)))

(defvar mode-specific-map (keymap--standard (make-sparse-keymap) nil)
  "The keymap of C-c.")

(defvar help-map
  (keymap--standard (make-sparse-keymap)
                    '(?a apropos-command ?b describe-bindings ?c describe-key-briefly ?f describe-function ?i info
                      ?s describe-syntax ?k describe-key ?m describe-mode ?o describe-symbol ?v describe-variable ?w where-is))
  "The keymap of C-h.")

(defvar ctl-x-4-map
  (keymap--standard (make-sparse-keymap)
                    '(?0 kill-buffer-and-window ?b switch-to-buffer-other-window ?\C-f find-file-other-window
                      ?f find-file-other-window ?\C-o display-buffer))
  "The keymap of C-x 4.")

(defvar ctl-x-5-map (keymap--standard (make-sparse-keymap) '(?0 delete-frame ?o other-frame))
  "The keymap of C-x 5.")

(defvar ctl-x-r-map
  (keymap--standard (make-sparse-keymap)
                    '(?\s point-to-register ?c clear-rectangle ?d delete-rectangle ?i insert-register
                      ?j jump-to-register ?k kill-rectangle ?o open-rectangle ?s copy-to-register
                      ?t string-rectangle ?y yank-rectangle ?w window-configuration-to-register ?+ increment-register
                      ?n number-to-register ?r copy-rectangle-to-register ?g insert-register ?x copy-to-register
                      ?N rectangle-number-lines ?\M-w copy-rectangle-as-kill))
  "The keymap of C-x r.")

(defvar ctl-x-x-map
  (keymap--standard (make-sparse-keymap)
                    '(?f font-lock-update ?g revert-buffer-quick ?i insert-buffer ?n clone-buffer ?r rename-buffer
                      ?t toggle-truncate-lines ?u rename-uniquely))
  "The keymap of C-x x.")

(defvar narrow-map
  (keymap--standard (make-sparse-keymap) '(?d narrow-to-defun ?n narrow-to-region ?p narrow-to-page ?w widen))
  "The keymap of C-x n.")

(defvar goto-map
  (keymap--standard (make-sparse-keymap)
                    '(?c goto-char ?\M-g goto-line ?g goto-line ?i imenu ?n next-error ?p previous-error
                      ?\t move-to-column))
  "The keymap of M-g.")

(defvar search-map (keymap--standard (make-sparse-keymap) '(?o occur)) "The keymap of M-s.")

(defvar ctl-x-map
  (keymap--standard
   (make-keymap)
   `(?\C-b list-buffers ?\C-c save-buffers-kill-terminal ?\C-e eval-last-sexp ?\C-f find-file ?\t indent-rigidly
     ?\C-l downcase-region ?\C-o delete-blank-lines ?\C-p mark-page ?\C-q read-only-mode ?\C-r find-file-read-only
     ?\C-s save-buffer ?\C-t transpose-lines ?\C-u upcase-region ?\C-v find-alternate-file ?\C-w write-file
     ?\C-x exchange-point-and-mark ?' expand-abbrev ?. set-fill-prefix ?0 delete-window ?1 delete-other-windows
     ?2 split-window-below ?3 split-window-right ?4 ctl-x-4-prefix ?5 ctl-x-5-prefix ?\; comment-set-column
     ?< scroll-left ?= what-cursor-position ?> scroll-right ?\[ backward-page ?\] forward-page ?^ enlarge-window
     ?` next-error ?b switch-to-buffer ?d dired ?f set-fill-column ?h mark-whole-buffer ?i insert-file ?k kill-buffer
     ?n ,narrow-map ?o other-window ?r ,ctl-x-r-map ?s save-some-buffers ?u undo ?z repeat
     ?\d backward-kill-sentence ?\C-\; comment-line left previous-buffer right next-buffer ?\C-@ pop-global-mark
     ?\C-\s pop-global-mark ?\C-n set-goal-column ?\s rectangle-mark-mode ?$ set-selective-display ?+ balance-windows
     ?- shrink-window-if-larger-than-buffer ?{ shrink-window-horizontally ?} enlarge-window-horizontally
     ?x ,ctl-x-x-map))
  "The keymap of C-x.")

(defvar esc-map
  (keymap--standard
   (make-keymap)
   `(?\C-@ mark-sexp ?\C-a beginning-of-defun ?\C-b backward-sexp ?\C-c exit-recursive-edit
     ?\C-d down-list ?\C-e end-of-defun
     ?\C-f forward-sexp ?\C-h mark-defun ?\C-i complete-symbol ?\C-j default-indent-new-line ?\C-k kill-sexp
     ?\C-n forward-list ?\C-o split-line ?\C-p backward-list ?\C-r isearch-backward-regexp
     ?\C-s isearch-forward-regexp ?\C-t transpose-sexps ?\C-u backward-up-list ?\C-v scroll-other-window
     ?\C-w append-next-kill ?\C-\\ indent-region ?\s cycle-spacing ?! shell-command ?% query-replace
     ?\( insert-parentheses ?, xref-go-back ?- negative-argument ?. xref-find-definitions ?/ dabbrev-expand
     (?0 . ?9) digit-argument ?: eval-expression ?\; comment-dwim ?< beginning-of-buffer ?= count-words-region
     ?> end-of-buffer ?@ mark-word ?\\ delete-horizontal-space ?^ delete-indentation ?a backward-sentence
     ?b backward-word ?c capitalize-word ?d kill-word ?e forward-sentence ?f forward-word ?g ,goto-map
     ?h mark-paragraph ?i tab-to-tab-stop ?j default-indent-new-line ?k kill-sentence ?l downcase-word
     ?m back-to-indentation ?q fill-paragraph ?r move-to-window-line-top-bottom ?s ,search-map ?t transpose-words
     ?u upcase-word ?v scroll-down-command ?w kill-ring-save ?x execute-extended-command ?y yank-pop ?z zap-to-char
     ?{ backward-paragraph ?| shell-command-on-region ?} forward-paragraph ?~ not-modified ?\d backward-kill-word
     ?\C-% query-replace-regexp ?\C-_ undo-redo ?' abbrev-prefix-mark ?\) move-past-close-and-reindent
     ?X execute-extended-command-for-buffer ?\C-\s mark-sexp ?\C-- negative-argument left backward-word right forward-word
     ,@(keymap--control-digits)))
  "The keymap of ESC, and so of meta characters.")

(defun keymap--menu (name &rest submenus)
  "Return a menu called NAME that holds only SUBMENUS, empty, for packages to add to."
  (keymap--standard (make-sparse-keymap name) (mapcan (lambda (key) (list key (make-sparse-keymap))) submenus)))

(defvar menu-bar-file-menu (keymap--menu "File" 'print) "The File menu.")
(defvar menu-bar-edit-menu (keymap--menu "Edit" 'search 'i-search 'replace 'goto 'bookmark) "The Edit menu.")
(defvar menu-bar-options-menu (keymap--menu "Options" 'line-wrapping 'search-options 'mule 'showhide 'customize)
  "The Options menu.")
(defvar menu-bar-tools-menu (keymap--menu "Tools" 'shell-commands 'project 'spell 'compare 'vc 'games) "The Tools menu.")
(defvar menu-bar-help-menu (keymap--menu "Help" 'search-documentation 'describe 'more-manuals) "The Help menu.")

(defvar global-map
  (keymap--standard
   (make-keymap)
   `((?\s . ?~) self-insert-command (128 . #x3fffff) self-insert-command
     ?\C-@ set-mark-command ?\C-a move-beginning-of-line ?\C-b backward-char ?\C-c mode-specific-command-prefix
     ?\C-d delete-char ?\C-e move-end-of-line ?\C-f forward-char ?\C-g keyboard-quit ?\C-h help-command
     ?\t indent-for-tab-command ?\C-j electric-newline-and-maybe-indent ?\C-k kill-line ?\C-l recenter-top-bottom
     ?\r newline ?\C-n next-line ?\C-o open-line ?\C-p previous-line ?\C-q quoted-insert ?\C-r isearch-backward
     ?\C-s isearch-forward ?\C-t transpose-chars ?\C-u universal-argument ?\C-v scroll-up-command ?\C-w kill-region
     ?\C-\] abort-recursive-edit ?\C-x Control-X-prefix ?\C-y yank ?\e ESC-prefix ?\C-_ undo ?\d delete-backward-char ?\C-/ undo
     ?\C-\s set-mark-command ?\C-- negative-argument home move-beginning-of-line end move-end-of-line
     left left-char right right-char up previous-line down next-line prior scroll-down-command
     next scroll-up-command deletechar delete-forward-char f1 help-command help help-command
     C-backspace backward-kill-word C-delete kill-word C-S-backspace kill-whole-line C-left left-word C-right right-word
     M-left left-word M-right right-word C-up backward-paragraph C-down forward-paragraph C-home beginning-of-buffer
     C-end end-of-buffer C-M-up backward-up-list C-M-down down-list C-M-left backward-sexp C-M-right forward-sexp
     C-M-home beginning-of-defun C-M-end end-of-defun C-M-backspace backward-kill-sexp C-M-delete backward-kill-sexp
     S-delete kill-region S-insert yank C-insert kill-ring-save insert overwrite-mode undo undo #x400003f undo-redo
     ,@(keymap--control-digits) 
     menu-bar ,(keymap--standard (make-sparse-keymap)
                                 `(file ,menu-bar-file-menu edit ,menu-bar-edit-menu options ,menu-bar-options-menu
                                   tools ,menu-bar-tools-menu help-menu ,menu-bar-help-menu))))
  "The default global keymap.")

(defalias 'mode-specific-command-prefix mode-specific-map)
(defalias 'help-command help-map)
(defalias 'ctl-x-4-prefix ctl-x-4-map)
(defalias 'ctl-x-5-prefix ctl-x-5-map)
(defalias 'Control-X-prefix ctl-x-map)
(defalias 'ESC-prefix esc-map)

(defvar special-event-map (make-sparse-keymap) "Bindings of events that bypass key sequences.")
(defvar function-key-map
  (keymap--standard (make-sparse-keymap)
                    '(return [?\r] tab [?\t] backspace [?\d] escape [?\e] linefeed [?\n] delete [deletechar]
                      M-return [?\M-\r] M-tab [?\M-\t] M-backspace [?\M-\d] S-tab [backtab]))
  "Translations of unbound key sequences.")
(defvar local-function-key-map (make-composed-keymap nil function-key-map) "The terminal's `function-key-map'.")
(defvar key-translation-map (make-sparse-keymap) "Translations that apply to all key sequences.")
(defvar input-decode-map (make-sparse-keymap) "Translations of the terminal's escape sequences.")

(provide 'standard-keymaps)
