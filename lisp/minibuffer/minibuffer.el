;;; minibuffer.el --- questions, answered by lines of standard input  -*- lexical-binding: t -*-

;; As in any batch Emacs, the prompt goes to standard output and there is no editing, unless a keyboard macro is
;; running: its keys then type the answer, in minibuffer-editing.el.

(require 'minibuffer-completion)

(defvar minibuffer-default-prompt-format " (default %s)" "How `format-prompt' shows a default.")
(defvar yes-or-no-prompt "(yes or no) " "What `yes-or-no-p' adds to its question.")
(defvar use-short-answers nil "Non-nil makes `yes-or-no-p' ask as `y-or-n-p' does.")
(defvar completing-read-function #'completing-read-default "The function that does the work of `completing-read'.")
(defvar read-buffer-function nil "If non-nil, the function that does the work of `read-buffer'.")
(defvar read-file-name-function #'read-file-name-default "The function that does the work of `read-file-name'.")
(defvar read-regexp-defaults-function nil "If non-nil, a function that gives `read-regexp' its defaults.")
(defvar crm-separator "[ \t]*,[ \t]*" "Matches what separates the answers to `completing-read-multiple'.")
(defvar history-length 100 "The most entries that `add-to-history' keeps, or t for all.")
(defvar history-delete-duplicates nil "Non-nil makes `add-to-history' drop earlier copies of an entry.")
(defvar regexp-history nil "The answers to `read-regexp', the latest first.")

(defvar minibuffer-history nil "The answers that keys have typed, the latest first.")
(defvar file-name-history nil "The file names that keys have typed, the latest first.")
(defvar eval-expression-minibuffer-setup-hook nil "Hook run in the minibuffer before keys type a Lisp form.")
(defvar confirm-nonexistent-file-or-buffer 'after-completion "Whether a new name must be confirmed: t, nil or `after-completion'.")
(defvar insert-default-directory t "Non-nil starts a file name that keys type with the folder.")

(defun add-to-history (history-var newelt &optional maxelt keep-all)
  "Put NEWELT first in the list HISTORY-VAR, and cut that to MAXELT entries.
Unless KEEP-ALL, an empty string or a repeat of the first entry is left out."
  (let ((history (symbol-value history-var))
        (limit (or maxelt (get history-var 'history-length) history-length)))
    (when (and (listp history) (or keep-all (not (or (equal newelt "") (equal newelt (car history))))))
      (push newelt history)
      (when history-delete-duplicates
        (setcdr history (delete newelt (cdr history))))
      (set history-var (if (integerp limit) (ntake limit history) history)))))

(defun minibuffer--first (defaults)
  "Return the first of DEFAULTS, which may be a single value."
  (if (consp defaults) (car defaults) defaults))

(defun format-prompt (prompt default &rest format-args)
  "Return PROMPT, formatted with any FORMAT-ARGS, followed by DEFAULT and a colon."
  (concat (if format-args (apply #'format (substitute-command-keys prompt) format-args) (substitute-command-keys prompt))
          (unless (member default '(nil ""))
            (format minibuffer-default-prompt-format (minibuffer--first default)))
          ": "))

(defun minibuffer--with-default (prompt default)
  "Return PROMPT, which may end in a colon, with DEFAULT shown."
  (format-prompt (string-trim-right prompt ":? *") default))

;;; Texts and objects

(defun read-from-minibuffer (prompt &optional initial-contents keymap read hist default-value _inherit-input-method)
  "Print PROMPT and return a line of standard input.
With READ, return the Lisp object in it, or in DEFAULT-VALUE if it is empty.
During a keyboard macro, its keys edit INITIAL-CONTENTS by KEYMAP, and the answer joins the history HIST."
  (let ((answer (if executing-kbd-macro
                    (minibuffer-editing--ask prompt initial-contents keymap hist default-value)
                  (elbatch--ask prompt))))
    (if (not read)
        answer
      (when (and (equal answer "") (stringp (minibuffer--first default-value)))
        (setq answer (minibuffer--first default-value)))
      (pcase-let ((`(,object . ,end) (read-from-string answer)))
        (unless (string-blank-p (substring answer end))
          (signal 'invalid-read-syntax '("Trailing garbage following expression")))
        object))))

(defun read-string (prompt &optional initial-input history default-value _inherit-input-method)
  "Print PROMPT and return a line of standard input, or DEFAULT-VALUE for an empty one.
INITIAL-INPUT and HISTORY go to `read-from-minibuffer'."
  (let ((answer (read-from-minibuffer prompt initial-input nil nil history default-value)))
    (if (and (equal answer "") default-value) (minibuffer--first default-value) answer)))

(defun read-no-blanks-input (prompt &optional initial _inherit-input-method)
  "Like `read-string' with PROMPT and INITIAL."
  (read-from-minibuffer prompt initial minibuffer-local-ns-map))

(defun read-shell-command (prompt &optional initial-contents hist &rest args)
  "Like `read-from-minibuffer' with PROMPT, INITIAL-CONTENTS, HIST and ARGS."
  (apply #'read-from-minibuffer prompt initial-contents nil nil hist args))

(defun read-minibuffer (prompt &optional initial-contents)
  "Return the Lisp object that answers PROMPT; keys start from INITIAL-CONTENTS."
  (read-from-minibuffer prompt initial-contents nil t))

(defun read--expression (prompt &optional initial-contents)
  "Return the Lisp form that answers PROMPT; keys start from INITIAL-CONTENTS, and can complete its symbols."
  (minibuffer-with-setup-hook (lambda ()
                                (set-syntax-table emacs-lisp-mode-syntax-table)
                                (add-hook 'completion-at-point-functions #'elisp-completion-at-point nil t)
                                (run-hooks 'eval-expression-minibuffer-setup-hook))
    (read-from-minibuffer prompt initial-contents read-expression-map t 'read-expression-history)))

(defun eval-minibuffer (prompt &optional initial-contents)
  "Return the value of the form that answers PROMPT; keys start from INITIAL-CONTENTS."
  (eval (read-minibuffer prompt initial-contents) t))

(defun read-passwd (prompt &optional confirm default)
  "Return the answer to PROMPT or DEFAULT, shown as stars; with CONFIRM, ask until two agree."
  (let ((answer (read-string prompt)))
    (unless executing-kbd-macro (princ (concat (make-string (length answer) ?*) "\n") t))
    (cond ((and confirm (not (equal answer (read-passwd "Confirm password: "))))
           (message "Password not repeated accurately; please start over")
           (read-passwd prompt confirm default))
          ((equal answer "") (or default answer))
          (t answer))))

(defun read-number (prompt &optional default _hist)
  "Ask with PROMPT until the answer is a number, or empty when there is a DEFAULT."
  (let* ((fallback (minibuffer--first default))
         (answer (read-string (if fallback (minibuffer--with-default prompt fallback) prompt)))
         (number (if (equal answer "") fallback (ignore-errors (read answer)))))
    (if (numberp number)
        number
      (message "Please enter a number.")
      (read-number prompt default))))

(defun read-regexp (prompt &optional defaults history)
  "Return the regexp that answers PROMPT, or the first of DEFAULTS, and add it to HISTORY.
DEFAULTS may also be a function that gives them."
  (let* ((history (or history 'regexp-history))
         (source (if (and defaults (symbolp defaults)) (or read-regexp-defaults-function defaults) defaults))
         (default (minibuffer--first (cond ((eq source 'regexp-history-last) (symbol-value history))
                                           ((functionp source) (funcall source))
                                           ((not (symbolp source)) source))))
         (answer (read-string (if (string-match-p ":[ \t]*\\'" prompt) prompt (format-prompt prompt default))
                              nil nil default)))
    (add-to-history history answer)
    answer))

;;; Choices

(defun completing-read-default (prompt collection &optional predicate require-match initial-input hist def
                                       _inherit-input-method)
  "Like `read-string' with PROMPT, INITIAL-INPUT, HIST and DEF.
The keys of a keyboard macro can complete in COLLECTION under PREDICATE, and must heed REQUIRE-MATCH."
  (let* ((minibuffer-completion-table collection)
         (minibuffer-completion-predicate predicate)
         (minibuffer-completion-confirm (and (not (eq require-match t)) require-match))
         (initial (if (consp initial-input) (cons (car initial-input) (1+ (cdr initial-input))) initial-input))
         (answer (read-from-minibuffer prompt initial (minibuffer-completion--keymap require-match) nil hist def)))
    (if (and (equal answer "") def) (minibuffer--first def) answer)))

(defun completing-read (prompt collection &optional predicate require-match initial-input hist def
                               inherit-input-method)
  "Ask with PROMPT for a name in COLLECTION, through `completing-read-function'.
That also gets PREDICATE, REQUIRE-MATCH, INITIAL-INPUT, HIST, DEF and INHERIT-INPUT-METHOD."
  (funcall completing-read-function prompt collection predicate require-match initial-input hist def
           inherit-input-method))

(defun completing-read-multiple (prompt table &rest args)
  "Like `completing-read' with PROMPT, TABLE and ARGS, but return a list of answers."
  (let ((minibuffer-completion--separator crm-separator))
    (split-string (apply #'completing-read-default prompt table args) crm-separator t)))

(defun read-buffer (prompt &optional def require-match predicate)
  "Return the buffer name that answers PROMPT, or that of DEF.
REQUIRE-MATCH and PREDICATE are as for `completing-read'."
  (let ((default (if (bufferp def) (buffer-name def) def)))
    (if read-buffer-function
        (apply read-buffer-function prompt default require-match (and predicate (list predicate)))
      (completing-read (if default (minibuffer--with-default prompt default) prompt)
                       #'internal-complete-buffer predicate require-match nil nil default))))

(defun minibuffer--read-symbol (prompt predicate default)
  "Return the symbol that answers PROMPT, or DEFAULT; PREDICATE says which are offered."
  (intern (completing-read prompt obarray predicate t nil nil
                           (if (and default (symbolp default)) (symbol-name default) default))))

(defun read-command (prompt &optional default-value)
  "Return the command that answers PROMPT, or DEFAULT-VALUE."
  (minibuffer--read-symbol prompt #'commandp default-value))

(defun read-variable (prompt &optional default-value)
  "Return the user option that answers PROMPT, or DEFAULT-VALUE."
  (minibuffer--read-symbol prompt #'custom-variable-p default-value))

(defun read-file-name-default (prompt &optional dir default-filename mustmatch initial predicate)
  "Return the file name that answers PROMPT, or DEFAULT-FILENAME.
The keys of a keyboard macro start from DIR and INITIAL.  MUSTMATCH and PREDICATE go to `completing-read'."
  (let* ((folder (abbreviate-file-name (expand-file-name (or dir default-directory))))
         (default-directory (file-name-as-directory (expand-file-name folder)))
         (start (if insert-default-directory (concat folder initial) initial))
         (minibuffer-completing-file-name t)
         (answer (completing-read prompt #'read-file-name-internal predicate mustmatch
                                  (if (and initial insert-default-directory) (cons start (length folder)) start)
                                  'file-name-history default-filename)))
    (substitute-in-file-name
     (if (and executing-kbd-macro default-filename (equal answer start)) (minibuffer--first default-filename) answer))))

(defun read-file-name (prompt &optional dir default-filename mustmatch initial predicate)
  "Ask with PROMPT for a file name, through `read-file-name-function'.
That also gets DIR, DEFAULT-FILENAME, MUSTMATCH, INITIAL and PREDICATE."
  (funcall (or read-file-name-function #'read-file-name-default) prompt dir default-filename mustmatch initial predicate))

(defun confirm-nonexistent-file-or-buffer ()
  "Return the REQUIRE-MATCH argument that the variable of this name asks for."
  (pcase confirm-nonexistent-file-or-buffer ('nil nil) ('after-completion 'confirm-after-completion) (_ 'confirm)))

(defun read-directory-name (prompt &optional dir default-dirname mustmatch initial)
  "Like `read-file-name' with PROMPT, DIR, DEFAULT-DIRNAME, MUSTMATCH and INITIAL, for a directory."
  (read-file-name prompt dir default-dirname mustmatch initial #'file-directory-p))

(defun minibuffer--short-answer (prompt)
  "Return a line of standard input that answers PROMPT, or during a keyboard macro its next key as a string."
  (if executing-kbd-macro
      (let ((key (read-char-exclusive))) (if (eq key ?\C-g) (keyboard-quit) (string key)))
    (read-string prompt)))

(defun read-char-from-minibuffer (prompt &optional chars _history)
  "Return the first character of the answer to PROMPT; an empty one is a return.
With CHARS, ask until it is one of those."
  (let* ((answer (minibuffer--short-answer prompt))
         (char (if (equal answer "") ?\r (aref answer 0))))
    (if (and chars (not (memq char chars)))
        (read-char-from-minibuffer prompt chars)
      (message "%s%c" prompt char)
      char)))

(defun read-char-choice (prompt chars &optional _inhibit-keyboard-quit)
  "Ask with PROMPT until the answer starts with one of CHARS, and return that."
  (read-char-from-minibuffer prompt chars))

(defun read-char-by-name (prompt &optional _allow-name)
  "Return the character whose Unicode name or hexadecimal code answers PROMPT."
  (let ((answer (read-string prompt)))
    (or (char-from-name answer t)
        (and (string-match-p "\\`[[:xdigit:]]+\\'" answer) (string-to-number answer 16))
        (error "Invalid character"))))

(defun read-multiple-choice (prompt choices &optional _help-string _show-help _long-form)
  "Return the one of CHOICES, each (KEY NAME...), whose name answers PROMPT."
  (let ((answer (minibuffer--short-answer (format "%s (%s) " prompt (mapconcat #'cadr choices "/")))))
    (seq-find (lambda (choice) (equal (if executing-kbd-macro (string (car choice)) (cadr choice)) answer)) choices)))

(defun read-answer (question answers)
  "Ask QUESTION until the answer is a name in ANSWERS, each (NAME KEY HELP); return it."
  (let ((answer (downcase (read-from-minibuffer (format "%s(%s, help) " question (mapconcat #'car answers ", "))))))
    (if (assoc answer answers)
        answer
      (message "Please answer %s." (mapconcat #'car answers ", "))
      (read-answer question answers))))

;;; Yes or no

(defun minibuffer--question (prompt choices)
  "Return PROMPT followed by CHOICES, with a space between."
  (concat prompt (unless (or (equal prompt "") (string-suffix-p " " prompt)) " ") choices))

(defun y-or-n-p (prompt)
  "Ask PROMPT until the answer is y or n; return t for y."
  (let* ((question (minibuffer--question prompt "(y or n) "))
         (answer (read-string question)))
    (while (not (member answer '("y" "Y" "n" "N")))
      (setq answer (read-string (concat "Please answer y or n.  " question))))
    (string-equal-ignore-case answer "y")))

(defun y-or-n-p-with-timeout (prompt seconds default-value)
  "Like `y-or-n-p' with PROMPT; DEFAULT-VALUE is for a wait of SECONDS in which timers run."
  (with-timeout (seconds default-value) (y-or-n-p prompt)))

(defun yes-or-no-p (prompt)
  "Ask PROMPT until the answer is yes or no; return t for yes."
  (if use-short-answers
      (y-or-n-p prompt)
    (pcase (downcase (read-from-minibuffer (minibuffer--question prompt yes-or-no-prompt)))
      ("yes" t)
      ("no" nil)
      (_ (message "Please answer yes or no.") (yes-or-no-p prompt)))))

(provide 'crm)
(provide 'rmc)
(provide 'minibuffer)
