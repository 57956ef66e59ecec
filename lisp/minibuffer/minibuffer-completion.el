;;; minibuffer-completion.el --- the keys that complete an answer in the minibuffer  -*- lexical-binding: t -*-

(defvar minibuffer-completion-table nil "The table of the `completing-read' in progress.")
(defvar minibuffer-completion-predicate nil "The predicate of the `completing-read' in progress.")
(defvar minibuffer-completion-confirm nil "The REQUIRE-MATCH argument of the `completing-read' in progress, unless that is t.")
(defvar minibuffer-completing-file-name nil "Non-nil while the answer is the name of a file.")
(defvar completion-cycle-threshold nil "Accepted for programs that bind it; completion never cycles through its choices.")
(defvar minibuffer-completion--separator nil "While the answer is a list, a regexp for what divides its items.")

(defvar-keymap minibuffer-local-completion-map
  :doc "Keys for an answer that can be completed." :parent minibuffer-local-map
  "TAB" #'minibuffer-complete "SPC" #'minibuffer-complete-word "?" #'minibuffer-completion-help)

(defvar-keymap minibuffer-local-must-match-map
  :doc "Keys for an answer that must be one of the choices." :parent minibuffer-local-completion-map
  "RET" #'minibuffer-complete-and-exit "C-j" #'minibuffer-complete-and-exit)

(defvar-keymap minibuffer-local-filename-completion-map :doc "Keys that differ for the name of a file." "SPC" nil)

(defun minibuffer-completion--keymap (require-match)
  "Return the keys for a `completing-read' with REQUIRE-MATCH."
  (let ((map (if require-match minibuffer-local-must-match-map minibuffer-local-completion-map)))
    (if minibuffer-completing-file-name (make-composed-keymap minibuffer-local-filename-completion-map map) map)))

(defun minibuffer-completion--start ()
  "Return where the text to complete starts."
  (save-excursion
    (goto-char (minibuffer-prompt-end))
    (cond (minibuffer-completion--separator (while (re-search-forward minibuffer-completion--separator nil t)))
          ;; As for `substitute-in-file-name', an absolute name starts over.
          (minibuffer-completing-file-name (while (re-search-forward "/[/~]" nil t) (backward-char))))
    (point)))

(defun minibuffer-completion--text ()
  "Return the text to complete."
  (buffer-substring-no-properties (minibuffer-completion--start) (point-max)))

(defun minibuffer-completion--attempt (text)
  "Return what `completion-try-completion' makes of TEXT."
  (completion-try-completion text minibuffer-completion-table minibuffer-completion-predicate (length text)))

(defun minibuffer-completion--replace (text)
  "Put TEXT in the place of the text to complete."
  (delete-region (minibuffer-completion--start) (point-max))
  (insert text))

(defun minibuffer-complete ()
  "Complete the answer as far as its choices agree."
  (interactive)
  (completion-in-region (minibuffer-completion--start) (point-max) minibuffer-completion-table minibuffer-completion-predicate))

(defun minibuffer-complete-word ()
  "Complete the answer by one word at most, or by the space or hyphen that a choice has next."
  (interactive)
  (let* ((text (minibuffer-completion--text))
         (longer (seq-find (lambda (result) (length> (car-safe result) (length text)))
                           (mapcar (lambda (ending) (minibuffer-completion--attempt (concat text ending))) '("" " " "-")))))
    (if (not longer)
        (minibuffer-complete)
      (let ((break (string-match-p "\\W" (car longer) (length text))))
        (minibuffer-completion--replace (substring (car longer) 0 (and break (1+ break))))))))

(defun minibuffer-completion-help (&optional _start _end)
  "List the choices that the answer can be completed to."
  (interactive)
  (let ((text (minibuffer-completion--text)))
    (completion-in-region--show
     (completion-all-completions text minibuffer-completion-table minibuffer-completion-predicate (length text)))))

(defun minibuffer-completion--acceptable-p ()
  "Say whether the answer is one of the choices, and if so give it that choice's case."
  (let ((text (minibuffer-completion--text)))
    (when (test-completion text minibuffer-completion-table minibuffer-completion-predicate)
      (let ((choice (and completion-ignore-case (try-completion text minibuffer-completion-table minibuffer-completion-predicate))))
        (when (and (stringp choice) (= (length choice) (length text))) (minibuffer-completion--replace choice)))
      t)))

(defun minibuffer-complete-and-exit ()
  "Accept the answer if it is, or can be completed to, one of the choices, or if it is being confirmed."
  (interactive)
  (cond ((equal (minibuffer-completion--text) "") (exit-minibuffer))
        ((functionp minibuffer-completion-confirm)
         (if (funcall minibuffer-completion-confirm (minibuffer-completion--text)) (exit-minibuffer) (message "No match")))
        ((minibuffer-completion--acceptable-p) (exit-minibuffer))
        ((eq minibuffer-completion-confirm 'confirm)
         (if (eq last-command this-command) (exit-minibuffer) (message "Confirm")))
        ((eq minibuffer-completion-confirm 'confirm-after-completion)
         (if (memq last-command '(minibuffer-complete minibuffer-complete-word)) (message "Confirm") (exit-minibuffer)))
        ((and (minibuffer-complete) (minibuffer-completion--acceptable-p))
         (if minibuffer-completion-confirm (message "Confirm") (exit-minibuffer)))))

(provide 'minibuffer-completion)
