;;; isearch-commands.el --- incremental search, driven by the keys of a keyboard macro  -*- lexical-binding: t -*-

(defvar isearch-mode-hook nil "Hook run when an incremental search starts.")
(defvar isearch-mode-end-hook nil "Hook run when an incremental search ends.")
(defvar isearch-update-post-hook nil "Hook run after each step of an incremental search.")
(defvar isearch-mode-end-hook-quit nil "Non-nil in `isearch-mode-end-hook' if the search was abandoned.")
(defvar isearch-search-fun-function #'isearch-search-fun-default "Function that returns the function to search with.")
(defvar isearch-wrap-function nil "If non-nil, the function that moves to where a search starts over.")
(defvar search-default-mode nil "How a plain search matches: nil literally, t as a regexp, or by a function's regexp.")
(defvar search-nonincremental-instead t "Non-nil has RET on an empty search ask for its text.")
(defvar search-exit-option t "Non-nil has any other command end the search.")
(defvar isearch-lax-whitespace t "Non-nil has spaces in a plain search match `search-whitespace-regexp'.")
(defvar isearch-regexp-lax-whitespace nil "Like `isearch-lax-whitespace', for a search by regexp.")
(defvar isearch-string "" "The text being searched for.")
(defvar isearch-message "" "The text being searched for, as it would be shown.")
(defvar isearch-forward nil "Non-nil if the search goes forwards.")
(defvar isearch-regexp nil "Non-nil if the search is for a regexp.")
(defvar isearch-regexp-function nil "If non-nil, the function that makes a regexp of `isearch-string'.")
(defvar isearch-case-fold-search nil "Whether the search ignores case when its text has no capitals.")
(defvar isearch-success t "Non-nil while the search has a match.")
(defvar isearch-error nil "Why the regexp typed so far is invalid, or nil.")
(defvar isearch-wrapped nil "Non-nil once the search has started over at an end of the buffer.")
(defvar isearch-other-end nil "The end of the match that point is not at.")
(defvar isearch-opoint 0 "Where the search started.")
(defvar isearch-barrier 0 "Where the search for the current match started.")
(defvar isearch-cmds nil "The state after each step of the search, latest first.")
(defvar isearch-opened-overlays nil "Always nil: a search leaves hidden text hidden.")
(defvar isearch-commands--recursive nil "Non-nil if ending the search also ends a recursive edit.")

(defconst isearch-commands--state
  '(isearch-string isearch-message isearch-forward isearch-success isearch-error isearch-wrapped isearch-other-end isearch-barrier)
  "The variables that, with point, make the state of a search.")

(defvar isearch-mode-map
  (let ((map (define-keymap :full t
               "C-s" #'isearch-repeat-forward "C-r" #'isearch-repeat-backward
               "C-M-s" #'isearch-repeat-forward "C-M-r" #'isearch-repeat-backward
               "RET" #'isearch-exit "<return>" #'isearch-exit "C-g" #'isearch-abort "DEL" #'isearch-delete-char
               "C-j" #'isearch-printing-char "TAB" #'isearch-printing-char "C-q" #'isearch-quote-char
               "C-w" #'isearch-yank-word-or-char "C-y" #'isearch-yank-kill "M-e" #'isearch-edit-string
               "M-c" #'isearch-toggle-case-fold "M-r" #'isearch-toggle-regexp)))
    (dolist (range `((?\s . ?~) (128 . ,(max-char))) map) (define-key map (vector range) #'isearch-printing-char)))
  "Keys during an incremental search.")

;;;; Starting and ending

(defun isearch-commands--end-for-other-command ()
  "End the search unless the command that is about to run is one of its own."
  (when (and search-exit-option (not (commandp (lookup-key isearch-mode-map (this-command-keys-vector)))))
    (isearch-done)))

(defun isearch-mode (forward &optional regexp _op-fun recursive-edit regexp-function)
  "Let the next keys search, FORWARD or back, for a text or a REGEXP, or for the regexp that REGEXP-FUNCTION makes of it.
With RECURSIVE-EDIT, run those keys now.  Return whether the search succeeded."
  (setq isearch-forward forward isearch-regexp (or regexp (and (not regexp-function) (eq search-default-mode t)))
        isearch-regexp-function (or regexp-function (and (not regexp) (functionp search-default-mode) search-default-mode))
        isearch-case-fold-search case-fold-search isearch-string "" isearch-message "" isearch-success t isearch-error nil
        isearch-wrapped nil isearch-other-end nil isearch-opoint (point) isearch-barrier (point) isearch-cmds nil
        isearch-mode " Isearch" overriding-terminal-local-map isearch-mode-map)
  (add-hook 'pre-command-hook #'isearch-commands--end-for-other-command)
  (run-hooks 'isearch-mode-hook)
  (isearch-push-state)
  (when recursive-edit (let ((isearch-commands--recursive t)) (recursive-edit)))
  isearch-success)

(defun isearch-done (&optional nopush edit)
  "End the search, and unless NOPUSH remember its text; with EDIT, it is going to be resumed."
  (remove-hook 'pre-command-hook #'isearch-commands--end-for-other-command)
  (setq overriding-terminal-local-map nil isearch-mode nil)
  (unless (or nopush (equal isearch-string "")) (isearch-update-ring isearch-string isearch-regexp))
  (let ((isearch-mode-end-hook-quit (and nopush (not edit)))) (run-hooks 'isearch-mode-end-hook))
  (unless (or (= (point) isearch-opoint) (region-active-p)) (push-mark isearch-opoint t))
  (when (and isearch-commands--recursive (not edit)) (exit-recursive-edit)))

(defun isearch-forward (&optional regexp-p no-recursive-edit)
  "Search forwards for what the next keys type, a regexp if REGEXP-P; unless NO-RECURSIVE-EDIT, run them now."
  (interactive "P\np")
  (isearch-mode t (and regexp-p t) nil (not no-recursive-edit)))

(defun isearch-backward (&optional regexp-p no-recursive-edit)
  "Like `isearch-forward' with REGEXP-P and NO-RECURSIVE-EDIT, but backwards."
  (interactive "P\np")
  (isearch-mode nil (and regexp-p t) nil (not no-recursive-edit)))

(defun isearch-forward-regexp (&optional not-regexp no-recursive-edit)
  "Like `isearch-forward' with NO-RECURSIVE-EDIT, but for a regexp unless NOT-REGEXP."
  (interactive "P\np")
  (isearch-forward (not not-regexp) no-recursive-edit))

(defun isearch-backward-regexp (&optional not-regexp no-recursive-edit)
  "Like `isearch-backward' with NO-RECURSIVE-EDIT, but for a regexp unless NOT-REGEXP."
  (interactive "P\np")
  (isearch-backward (not not-regexp) no-recursive-edit))

(defun isearch-exit ()
  "End the search where it is."
  (interactive)
  (when (and search-nonincremental-instead (equal isearch-string "")) (isearch-edit-string))
  (isearch-done))

(defun isearch-cancel ()
  "End the search back where it started, and signal `quit'."
  (interactive)
  (goto-char isearch-opoint)
  (let ((isearch-commands--recursive nil)) (isearch-done t))
  (signal 'quit nil))

(defun isearch-abort ()
  "Take back the keys that made the search fail; if it has not failed, cancel it."
  (interactive)
  (when (and isearch-success (not isearch-error)) (isearch-cancel))
  (while (or (not isearch-success) isearch-error) (isearch-pop-state)))

;;;; Searching

(defun isearch-search-fun-default ()
  "Return the function that finds the next match of a text, given that, a bound, NOERROR and a count."
  (lambda (string &optional bound noerror count)
    (let ((search-spaces-regexp (and (if isearch-regexp isearch-regexp-lax-whitespace isearch-lax-whitespace)
                                     search-whitespace-regexp)))
      (funcall (if isearch-forward #'re-search-forward #'re-search-backward)
               (cond ((functionp isearch-regexp-function) (funcall isearch-regexp-function string))
                     (isearch-regexp-function (word-search-regexp string))
                     (isearch-regexp string)
                     (t (regexp-quote string)))
               bound noerror count))))

(defun isearch-search-fun ()
  "Return the function to search with."
  (funcall (or isearch-search-fun-function #'isearch-search-fun-default)))

(defun isearch-search-string (string bound noerror)
  "Search once for STRING up to BOUND, with NOERROR as for `search-forward'."
  (funcall (isearch-search-fun) string bound noerror))

(defun isearch-commands--search (from)
  "Move to the first acceptable match from the position FROM.  If there is none, stay, and ring the bell once."
  (let ((case-fold-search (let ((case-fold-search isearch-case-fold-search)) (isearch--folds-case-p isearch-string isearch-regexp)))
        (origin (point)) (failing (not isearch-success)))
    (goto-char from)
    (setq isearch-error nil)
    (condition-case failure
        (while (and (setq isearch-success (isearch-search-string isearch-string nil t))
                    (< (match-beginning 0) (match-end 0))
                    (not (funcall isearch-filter-predicate (match-beginning 0) (match-end 0)))))
      (invalid-regexp (setq isearch-error (cadr failure))))
    (if (and isearch-success (not isearch-error))
        (setq isearch-other-end (if isearch-forward (match-beginning 0) (match-end 0)))
      (goto-char origin)
      (unless (or failing isearch-error) (ding)))))

(defun isearch-push-state ()
  "Record the state of the search, for `isearch-pop-state'."
  (push (cons (point) (mapcar #'symbol-value isearch-commands--state)) isearch-cmds))

(defun isearch-pop-state ()
  "Return the search to its state before the last step."
  (pop isearch-cmds)
  (goto-char (caar isearch-cmds))
  (cl-mapc #'set isearch-commands--state (cdar isearch-cmds)))

(defun isearch-update ()
  "Tell `isearch-update-post-hook' that the search has changed."
  (run-hooks 'isearch-update-post-hook))

(defun isearch-search-and-update ()
  "Search for `isearch-string', which has changed; the match stays where it is if it still fits."
  (if (and (not isearch-forward) isearch-other-end
           (looking-at (if isearch-regexp (if (ignore-errors (string-match-p isearch-string "") t) isearch-string regexp-unmatchable)
                         (regexp-quote isearch-string)))
           (<= (match-end 0) isearch-barrier))
      (setq isearch-other-end (match-end 0) isearch-success t isearch-error nil)
    (isearch-commands--search (if (and isearch-forward isearch-other-end (not isearch-regexp)) isearch-other-end isearch-barrier)))
  (isearch-push-state)
  (isearch-update))

(defun isearch-repeat (direction &optional count)
  "Go to the next match, or the COUNTth, in DIRECTION: `forward' or `backward'."
  (dotimes (_ (or count 1))
    (let ((turning (not (eq isearch-forward (eq direction 'forward)))))
      (setq isearch-forward (eq direction 'forward))
      (cond ((equal isearch-string "")
             (unless turning (setq isearch-string (or (car (if isearch-regexp regexp-search-ring search-ring)) ""))))
            (turning (setq isearch-success t))
            ((not isearch-success)
             (setq isearch-wrapped t)
             (if isearch-wrap-function (funcall isearch-wrap-function) (goto-char (if isearch-forward (point-min) (point-max)))))
            ((eq (point) isearch-other-end) (goto-char (if isearch-forward (1+ (point)) (1- (point))))))
      (setq isearch-barrier (point) isearch-message isearch-string)
      (unless (equal isearch-string "") (isearch-commands--search (point)))))
  (isearch-push-state)
  (isearch-update))

(defun isearch-repeat-forward (&optional arg)
  "Go to the next match forwards, or the ARGth."
  (interactive "P")
  (isearch-repeat 'forward (prefix-numeric-value arg)))

(defun isearch-repeat-backward (&optional arg)
  "Go to the next match backwards, or the ARGth."
  (interactive "P")
  (isearch-repeat 'backward (prefix-numeric-value arg)))

;;;; Changing what is searched for

(defun isearch-process-search-string (string message)
  "Add STRING, which is shown as MESSAGE, to the text being searched for."
  (setq isearch-string (concat isearch-string string) isearch-message (concat isearch-message message))
  (isearch-search-and-update))

(defun isearch-text-char-description (c)
  "Return the character C as the text of a search shows it."
  (text-char-description c))

(defun isearch-process-search-char (char &optional count)
  "Add CHAR, or COUNT of it, to the text being searched for."
  (let ((text (make-string (or count 1) char)))
    (isearch-process-search-string text (mapconcat #'isearch-text-char-description text))))

(defun isearch-printing-char (&optional char count)
  "Add CHAR or the typed character, or COUNT of it, to the text being searched for."
  (interactive (list last-command-event (prefix-numeric-value current-prefix-arg)))
  (isearch-process-search-char (or char last-command-event) count))

(defun isearch-quote-char (&optional count)
  "Add the next key, or COUNT of it, to the text being searched for."
  (interactive "p")
  (isearch-process-search-char (read-quoted-char) count))

(defun isearch-delete-char ()
  "Take back the last step of the search."
  (interactive)
  (if (cdr isearch-cmds) (isearch-pop-state) (ding))
  (isearch-update))

(defun isearch-yank-string (string)
  "Add STRING, to be matched literally, to the text being searched for."
  (let ((text (if (and isearch-case-fold-search (eq search-upper-case 'not-yanks)) (downcase string) string)))
    (isearch-process-search-string (if isearch-regexp (regexp-quote text) text) text)))

(defun isearch-yank-kill ()
  "Add the last kill to the text being searched for."
  (interactive)
  (isearch-yank-string (current-kill 0)))

(defun isearch-yank-word-or-char ()
  "Add the word or character after the match to the text being searched for."
  (interactive)
  (let ((end (max (point) (or isearch-other-end 0))))
    (setq isearch-barrier (if isearch-forward isearch-barrier (point-max)))
    (isearch-yank-string (save-excursion (goto-char end) (if (looking-at "\\W?\\w+\\|[^z-a]") (match-string-no-properties 0) "")))))

(defun isearch-edit-string ()
  "Edit the text being searched for in the minibuffer."
  (interactive)
  (setq isearch-string (let ((overriding-terminal-local-map nil) (pre-command-hook nil)) (read-string "Search: " isearch-string t))
        isearch-message isearch-string)
  (isearch-search-and-update))

(defun isearch-toggle-case-fold ()
  "Switch between heeding and ignoring case."
  (interactive)
  (setq isearch-case-fold-search (not isearch-case-fold-search))
  (isearch-search-and-update))

(defun isearch-toggle-regexp ()
  "Switch between a plain search and one for a regexp."
  (interactive)
  (setq isearch-regexp (not isearch-regexp) isearch-regexp-function nil)
  (isearch-search-and-update))

;;;; Highlighting, which batch Emacs does not show either

(defvar lazy-highlight-cleanup t "Non-nil has `lazy-highlight-cleanup' act without being forced.")
(defvar isearch-lazy-highlight-overlays nil "The overlays that packages have put on the other matches.")
(defvar isearch-overlay nil "The overlay of `isearch-highlight'.")

(defun isearch-highlight (beg end)
  "Show the text from BEG to END as the current match."
  (isearch-dehighlight)
  (overlay-put (setq isearch-overlay (make-overlay beg end)) 'face 'isearch))

(defun isearch-dehighlight ()
  "Undo `isearch-highlight'."
  (when isearch-overlay (delete-overlay isearch-overlay)))

(defun lazy-highlight-cleanup (&optional force _procrastinate)
  "Delete `isearch-lazy-highlight-overlays', if FORCE or the variable of this name says so."
  (interactive '(t))
  (while (and (or force lazy-highlight-cleanup) isearch-lazy-highlight-overlays) (delete-overlay (pop isearch-lazy-highlight-overlays))))

(defun isearch-lazy-highlight-new-loop (&optional _beg _end)
  "Drop the overlays on other matches.  New ones would come when idle, which a script never is."
  (lazy-highlight-cleanup t))

(defun isearch-lazy-highlight-update ()
  "Put overlays on the matches of `isearch-string' in the selected window."
  (lazy-highlight-cleanup t)
  (save-excursion
    (save-match-data
      (goto-char (window-start))
      (let ((isearch-forward t) (end (window-end)) from)
        ;; A package's search function may wrap around, or go backward.
        (while (and (< (setq from (point)) end) (isearch-search-string isearch-string end t) (>= (point) from)
                    (>= (match-beginning 0) from))
          (if (= (match-beginning 0) (point))
              (goto-char (1+ (point)))
            (push (make-overlay (match-beginning 0) (point)) isearch-lazy-highlight-overlays)
            (overlay-put (car isearch-lazy-highlight-overlays) 'face 'lazy-highlight)))))))

(provide 'isearch-commands)
