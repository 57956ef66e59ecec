;;; grep.el --- running grep, with its matches as places to visit  -*- lexical-binding: t -*-

(require 'compile)

(defvar grep-program "grep" "The program that searches files.")
(defvar find-program "find" "The program that lists files.")
(defvar grep-command nil "The start of the command that an interactive `grep' offers.")
(defvar grep-history nil "Recent commands of `grep'.")
(defvar grep-setup-hook nil "Hook run in the buffer before the search starts.")
(defvar grep-find-ignored-directories '(".git" ".hg" ".svn" ".bzr" "CVS" "RCS" "SCCS" "_darcs")
  "The names of the folders that `rgrep' leaves out.")
(defvar grep-find-ignored-files '(".#*" "*~" "*.o" "*.elc") "Wildcards for the files that `rgrep' and `lgrep' leave out.")
(defvar grep-regexp-alist
  '(("^\\([^:\n]*[^:\n/]\\):[ \t]*\\([1-9][0-9]*\\)[ \t]*:" 1 2) ("^Binary file \\(.+\\) matches" 1 nil nil 0 1))
  "The rules that find matches in the output; see `compilation-error-regexp-alist'.")

(defun grep-exit-message (status code msg)
  "Return (TEXT . SHORT-TEXT) for a search that ended with STATUS, the exit CODE and the event text MSG."
  (cond ((or (not (eq status 'exit)) (> code 1)) (cons msg code))
        ((= code 0) '("finished with matches found\n" . "matched"))
        (t '("finished with no matches found\n" . "no match"))))

(define-compilation-mode grep-mode "Grep"
  "Major mode for the output of grep."
  (setq-local compilation-error "grep hit"
              compilation-error-face 'compilation-info
              compilation-error-regexp-alist grep-regexp-alist
              compilation-error-screen-columns nil
              compilation-directory-matcher nil
              compilation-exit-message-function #'grep-exit-message
              compilation-process-setup-function (lambda () (run-hooks 'grep-setup-hook))))

(defun grep (command-args)
  "Start the shell command COMMAND-ARGS, whose lines are FILE:LINE:TEXT, and return the buffer with its output."
  (interactive (list (read-shell-command "Run grep (like this): " (or grep-command "grep -nH -e ") 'grep-history)))
  (compilation-start command-args #'grep-mode))

(defalias 'grep-find #'grep)

(defun grep--search (regexp dir options)
  "Start a search for REGEXP in the folder DIR, with the further shell words OPTIONS."
  (let ((default-directory (file-name-as-directory (expand-file-name (or dir ".")))))
    (grep (string-join `(,grep-program "-nH" ,@(and (isearch--folds-case-p regexp t) '("-i"))
                                       ,@(grep--options "--exclude=" grep-find-ignored-files)
                                       "-e" ,(shell-quote-argument regexp) ,@options)
                       " "))))

(defun grep--options (prefix values)
  "Return a shell word of PREFIX and each string among VALUES."
  (mapcar (lambda (value) (concat prefix (shell-quote-argument value))) (seq-filter #'stringp values)))

(defun lgrep (regexp &optional files dir _confirm)
  "Start a search for REGEXP in those files of the folder DIR that the wildcards FILES match."
  (interactive "sSearch for: \nsIn files: \nDIn directory: ")
  (grep--search regexp dir (list "-d" "skip" (or files "*"))))

(defun rgrep (regexp &optional files dir _confirm)
  "Like `lgrep' with REGEXP, FILES and DIR, but in the folders under DIR too."
  (interactive "sSearch for: \nsIn files: \nDBase directory: ")
  (grep--search regexp dir `("-r" ,@(grep--options "--exclude-dir=" grep-find-ignored-directories)
                             ,@(grep--options "--include=" (split-string (or files "*"))) ".")))

(provide 'grep)
