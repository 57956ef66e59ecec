;;; replace.el --- the replace commands  -*- lexical-binding: t -*-

(defvar replace-lax-whitespace nil
  "Non-nil lets spaces in a string to replace match `search-whitespace-regexp'.")

(defvar replace-regexp-lax-whitespace nil
  "Non-nil lets spaces in a regexp to replace match `search-whitespace-regexp'.")

(defvar replace-char-fold nil
  "Non-nil lets a string to replace match as `char-fold-to-regexp' does.")

(defvar query-replace-skip-read-only nil
  "Non-nil makes the replace commands pass over read-only text.")

(defvar replace-search-function nil
  "Function that `perform-replace' calls in place of `search-forward', or nil.")

(defvar replace-re-search-function nil
  "Function that `perform-replace' calls in place of `re-search-forward', or nil.")

(defvar query-replace-history nil "Recent arguments of the replace commands.")

(defvar query-replace-from-history-variable 'query-replace-history "The history of what the replace commands look for.")
(defvar query-replace-to-history-variable 'query-replace-history "The history of their replacements.")
(defvar query-replace-defaults nil "The (FROM . TO) that packages offer as defaults, latest first.")

(defvar replace-update-post-hook nil
  "Hook run after `perform-replace' has found a match to ask about.")

(defvar replace-count nil
  "The number of replacements so far, while a replacement is computed.")

(defvar query-replace-map
  (let ((map (make-sparse-keymap)))
    (dolist (answer '((act ?y ?Y ?\s) (skip ?n ?N ?\d delete backspace) (exit ?q ?\r return)
                      (act-and-exit ?.) (act-and-show ?,) (automatic ?!) (backup ?^)
                      (undo ?u) (undo-all ?U) (edit ?\C-r) (delete-and-edit ?\C-w)
                      (edit-replacement ?e) (edit-replacement-exact-case ?E)
                      (recenter ?\C-l) (help ?? ?\C-h f1 help) (quit ?\C-g ?\C-\])
                      (scroll-up ?\C-v next) (scroll-down ?\M-v prior)
                      (scroll-other-window ?\C-\M-v M-next)
                      (scroll-other-window-down ?\C-\M-\S-v M-prior) (exit-prefix escape)))
      (dolist (key (cdr answer))
        (define-key map (vector key) (car answer))))
    map)
  "Keymap from keys to the answers of a yes-or-no question about a replacement.")

(defvar multi-query-replace-map
  (let ((map (make-sparse-keymap)))
    (set-keymap-parent map query-replace-map)
    (define-key map "Y" 'automatic-all)
    (define-key map "N" 'exit-current)
    map)
  "Like `query-replace-map', with answers for replacing in several buffers.")

;;;; Computed replacements

(defun replace-quote (replacement)
  "Return a template for `replace-match' that inserts REPLACEMENT, as `princ' shows it."
  (string-replace "\\" "\\\\" (if (stringp replacement) replacement (format "%s" replacement))))

(defun replace-eval-replacement (expression count)
  "Return the value of EXPRESSION as a string, with `replace-count' bound to COUNT."
  (let* ((replace-count count)
         (value (eval expression t)))
    (if (stringp value) value (format "%s" value))))

(defun replace--refer-to-groups (form)
  "Return FORM with symbols such as \\1, \\#1 and \\# turned into code."
  (let ((name (and (symbolp form) (symbol-name form))))
    (cond ((consp form)
           (cons (replace--refer-to-groups (car form)) (replace--refer-to-groups (cdr form))))
          ((equal name "#") 'replace-count)
          ((and name (string-match-p "\\`#?\\(?:&\\|[0-9]+\\)\\'" name))
           (let ((text `(match-string ,(string-to-number (string-trim-left name "#")))))
             (if (eq (aref name 0) ?#) `(string-to-number ,text) text)))
          (t form))))

(defun replace-match-string-symbols (n)
  "Change the list N so that symbols such as \\1 in it become the code that they stand for."
  (when (consp n)
    (let ((code (replace--refer-to-groups n)))
      (setcar n (car code))
      (setcdr n (cdr code))
      nil)))

(defun query-replace-descr (string)
  "Return STRING with each control character displayed in caret notation."
  (replace-regexp-in-string "[\0-\37\177]"
                            (lambda (char)
                              (propertize char 'display (propertize (text-char-description (aref char 0)) 'face 'escape-glyph)))
                            string t t))

(defun query-replace-compile-replacement (to regexp-flag)
  "Return TO as a replacement for `perform-replace'.
With REGEXP-FLAG, \\,EXPRESSION in it stands for a value, and \\# for the
number of replacements so far."
  (let ((pieces nil) (copied 0) (index 0))
    (while (and regexp-flag (setq index (string-match-p "\\\\." to index)))
      (let ((escape (aref to (1+ index))))
        (setq index (+ index 2))
        (when (memq escape '(?, ?#))
          (push (substring to copied (- index 2)) pieces)
          (if (eq escape ?#)
              (push '(number-to-string replace-count) pieces)
            (let ((read (read-from-string to index)))
              (push `(replace-quote ,(replace--refer-to-groups (car read))) pieces)
              (setq index (cdr read))
              ;; The space that ends a symbol is not part of the text.
              (when (and (symbolp (car read)) (string-prefix-p " " (substring to index)))
                (setq index (1+ index)))))
          (setq copied index))))
    (if (null pieces)
        to
      (setq pieces (delete "" (nreverse (cons (substring to copied) pieces))))
      (cons #'replace-eval-replacement (if (cdr pieces) (cons 'concat pieces) (car pieces))))))

;;;; Replacing throughout a buffer

(defun replace--finder (from regexp-flag delimited backward)
  "Return a function that searches for FROM up to its one argument.
REGEXP-FLAG, DELIMITED and BACKWARD are as for `perform-replace'."
  (let ((custom (if regexp-flag replace-re-search-function replace-search-function))
        (spaces (and (if regexp-flag replace-regexp-lax-whitespace replace-lax-whitespace)
                     search-whitespace-regexp))
        (regexp (cond ((functionp delimited) (funcall delimited from))
                      (delimited (word-search-regexp from))
                      (regexp-flag from)
                      (replace-char-fold (char-fold-to-regexp from))
                      (t (regexp-quote from)))))
    (lambda (limit)
      (if custom
          (funcall custom from limit t)
        (let ((search-spaces-regexp spaces))
          (re-search-forward regexp limit t (if backward -1 1)))))))

(defun replace--text-for (replacements count repeat-count)
  "Return the replacement after COUNT others, given REPLACEMENTS and REPEAT-COUNT."
  (cond ((stringp replacements) replacements)
        ((stringp (car replacements))
         (nth (% (/ count (or repeat-count 1)) (length replacements)) replacements))
        (t (save-match-data (funcall (car replacements) (cdr replacements) count)))))

(defun replace--ask (from text regexp-flag map)
  "Ask whether to replace FROM by TEXT, and return the answer's binding in MAP.
REGEXP-FLAG says that FROM is a regexp."
  (save-match-data
    (message "Query replacing %s%s with %s: (? for help) " (if regexp-flag "regexp " "") from text)
    (let* ((event (read-event))
           (answer (lookup-key map (vector event) t)))
      (cond ((eq answer 'quit) (signal 'quit nil))
            ((memq answer '(backup undo undo-all edit delete-and-edit edit-replacement edit-replacement-exact-case))
             (error "The answer `%s' to a question about a replacement is not supported" answer))
            ((null answer) (push event unread-command-events) 'exit)
            (t answer)))))

(defun replace--report (count read-only filtered)
  "Say that COUNT matches were replaced, and READ-ONLY and FILTERED ones passed over."
  (let ((skipped (delq nil (list (and (> read-only 0) (format "%d read-only" read-only))
                                 (and (> filtered 0) (format "%d filtered out" filtered))))))
    (message "Replaced %d occurrence%s%s" count (if (= count 1) "" "s")
             (if skipped (format " (skipped %s)" (string-join skipped ", ")) ""))))

(defun replace--next-match (finder limit previous backward)
  "Find a match with FINDER before LIMIT, going BACKWARD if that is non-nil.
PREVIOUS is nil at first, and then says whether the last match was `empty'.
An empty match next to the last one does not count.  Point stays on failure."
  (let* ((origin (point))
         (found (and (not (eq previous 'empty)) (funcall finder limit))))
    (if (or (eq previous 'empty) (and previous found (= (point) origin)))
        (let ((next (if backward (1- origin) (1+ origin))))
          (when (if backward (> next (or limit (point-min))) (< next (or limit (point-max))))
            (goto-char next)
            (or (funcall finder limit) (ignore (goto-char origin)))))
      found)))

(defun perform-replace (from-string replacements query-flag regexp-flag delimited-flag
                                    &optional repeat-count map start end backward
                                    region-noncontiguous-p)
  "Replace the matches of FROM-STRING after point, or from START to END.
REPLACEMENTS is a string, a list of strings to use REPEAT-COUNT times each
in turn, or (FUNCTION . DATA), to call with DATA and the count so far.
QUERY-FLAG reads an answer for each match, by the keymap MAP.  REGEXP-FLAG
makes FROM-STRING a regexp, and DELIMITED-FLAG makes it a run of whole words.
BACKWARD works toward the start.  REGION-NONCONTIGUOUS-P keeps to the
pieces of `region-bounds'."
  (let* ((case-fold-search (isearch--folds-case-p from-string regexp-flag))
         (fixed-case (not (and case-replace case-fold-search)))
         (finder (replace--finder from-string regexp-flag delimited-flag backward))
         (limit (let ((bound (if backward start end))) (and bound (copy-marker bound))))
         (pieces (and region-noncontiguous-p
                      (mapcar (lambda (piece) (cons (copy-marker (car piece)) (copy-marker (cdr piece))))
                              (region-bounds))))
         (count 0) (read-only 0) (filtered 0) (previous nil) (answer nil))
    (when-let* ((origin (if backward end start)))
      (goto-char origin)
      (deactivate-mark))
    (push-mark)
    (undo-boundary)
    (while (and (not (memq answer '(exit exit-current exit-prefix act-and-exit)))
                (not (if backward (bobp) (eobp)))
                (or (null limit) (if backward (> (point) limit) (< (point) limit)))
                (replace--next-match finder limit previous backward))
      (let ((from (match-beginning 0)) (to (match-end 0)))
        (setq previous (if (= from to) 'empty t))
        (cond ((and query-replace-skip-read-only (text-property-not-all from to 'read-only nil))
               (setq read-only (1+ read-only)))
              ((or (not (funcall isearch-filter-predicate from to))
                   (and pieces (not (seq-some (lambda (piece) (<= (car piece) from to (cdr piece))) pieces))))
               (setq filtered (1+ filtered)))
              (t
               (let ((text (replace--text-for replacements count repeat-count)))
                 (when (and query-flag (not (memq answer '(automatic automatic-all))))
                   (run-hooks 'replace-update-post-hook)
                   (setq answer (replace--ask from-string text regexp-flag (or map query-replace-map))))
                 (when (memq answer '(nil act act-and-show act-and-exit automatic automatic-all))
                   (replace-match text fixed-case (not regexp-flag))
                   (when backward (goto-char from))
                   (setq count (1+ count))
                   (when (eq answer 'act-and-show)
                     (setq answer (replace--ask from-string text regexp-flag (or map query-replace-map))))))))))
    (when limit (set-marker limit nil))
    (replace--report count read-only filtered)
    (and query-flag (not (memq answer '(exit exit-prefix act-and-exit))))))

(defun replace--read-arguments (regexp-flag)
  "Read the arguments of a replace command, for a regexp if REGEXP-FLAG."
  (barf-if-buffer-read-only)
  (let ((from (read-string "Replace: " nil query-replace-from-history-variable))
        (backward (eq current-prefix-arg '-)))
    (list from
          (query-replace-compile-replacement (read-string "With: " nil query-replace-to-history-variable) regexp-flag)
          (and current-prefix-arg (not backward))
          (and (use-region-p) (region-beginning))
          (and (use-region-p) (region-end))
          backward)))

(defun replace-string (from-string to-string &optional delimited start end backward region-noncontiguous-p)
  "Replace each FROM-STRING after point by TO-STRING.
DELIMITED, START, END, BACKWARD and REGION-NONCONTIGUOUS-P are as for `perform-replace'."
  (interactive (replace--read-arguments nil))
  (perform-replace from-string to-string nil nil delimited nil nil start end backward region-noncontiguous-p))

(defun replace-regexp (regexp to-string &optional delimited start end backward region-noncontiguous-p)
  "Replace each match of REGEXP after point by the template TO-STRING.
DELIMITED, START, END, BACKWARD and REGION-NONCONTIGUOUS-P are as for `perform-replace'."
  (interactive (replace--read-arguments t))
  (perform-replace regexp to-string nil t delimited nil nil start end backward region-noncontiguous-p))

(defun query-replace (from-string to-string &optional delimited start end backward region-noncontiguous-p)
  "Offer to replace each FROM-STRING after point by TO-STRING.
DELIMITED, START, END, BACKWARD and REGION-NONCONTIGUOUS-P are as for `perform-replace'."
  (interactive (replace--read-arguments nil))
  (perform-replace from-string to-string t nil delimited nil nil start end backward region-noncontiguous-p))

(defun query-replace-regexp (regexp to-string &optional delimited start end backward region-noncontiguous-p)
  "Offer to replace each match of REGEXP after point by the template TO-STRING.
DELIMITED, START, END, BACKWARD and REGION-NONCONTIGUOUS-P are as for `perform-replace'."
  (interactive (replace--read-arguments t))
  (perform-replace regexp to-string t t delimited nil nil start end backward region-noncontiguous-p))

(defun map-query-replace-regexp (regexp to-strings &optional n start end region-noncontiguous-p)
  "Offer to replace the matches of REGEXP by each of TO-STRINGS in turn, N times each.
TO-STRINGS is a list, or a string with spaces between its templates.  START,
END and REGION-NONCONTIGUOUS-P are as for `perform-replace'."
  (interactive "sReplace: \nsWith, in turn: \nP")
  (perform-replace regexp (if (listp to-strings) to-strings (split-string to-strings " "))
                   t t nil (and n (prefix-numeric-value n)) nil start end nil region-noncontiguous-p))

(provide 'replace)
