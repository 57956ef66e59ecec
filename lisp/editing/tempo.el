;;; tempo.el --- inserting templates, with places to fill in  -*- lexical-binding: t -*-

(defvar tempo-interactive nil "Non-nil has the element (p PROMPT) ask for its text.")
(defvar tempo-insert-region nil "Non-nil has template commands wrap the region unless they get an argument.")
(defvar tempo-user-elements nil "Functions that may turn an element of a template into another.")
(defvar tempo-tags nil "Alist from tags to templates, for all buffers.")
(defvar-local tempo-local-tags '((tempo-tags)) "This buffer's tag lists, each (VARIABLE . COMPLETION-FUNCTION).")
(defvar-local tempo-match-finder "\\b\\([[:word:]]+\\)\\="
  "Regexp whose group 1 is the tag before point, or a function that returns (TAG . START).")
(defvar-local tempo-marks nil "Markers at the places of interest in inserted templates, in order.")
(defvar tempo-named-insertions nil "Alist of the texts that the template being inserted has named.")
(defvar tempo--region-end nil "A marker at the end of the text that the template wraps, if any.")

(defun tempo-save-named (name data)
  "Remember DATA under NAME for the rest of this template, and return an element that inserts nothing."
  (setf (alist-get name tempo-named-insertions) data)
  nil)

(defun tempo-lookup-named (name)
  "Return what this template has saved under NAME."
  (alist-get name tempo-named-insertions))

(defun tempo-insert-mark (mark)
  "Add the marker MARK to the places of interest."
  (setq tempo-marks (sort (cons mark (remove mark tempo-marks)) #'<)))

(defun tempo--prompt (ask prompt &optional name noinsert)
  "Insert the text saved under NAME, or if ASK the answer to PROMPT, unless NOINSERT.  Otherwise leave a mark."
  (let ((text (or (and name (tempo-lookup-named name)) (and ask (read-string prompt)))))
    (when (and name text) (tempo-save-named name text))
    (cond ((not text) (tempo-insert-mark (point-marker)))
          ((not noinsert) (insert text)))))

(defun tempo--region (indent prompt)
  "Step over the wrapped text, and INDENT it; without one, act as the element (p . PROMPT)."
  (let ((start (point)))
    (cond (tempo--region-end
           (goto-char tempo--region-end)
           (when indent (indent-region start (point))))
          (t (apply #'tempo--prompt (and prompt tempo-interactive) (or prompt '(nil)))
             (when indent (indent-according-to-mode))))))

(defun tempo-insert (element &optional _on-region)
  "Insert one ELEMENT of a template."
  (pcase element
    ('nil)
    ((pred stringp) (insert element))
    ('p (tempo-insert-mark (point-marker)))
    (`(,(and kind (or 'p 'P)) . ,prompt) (apply #'tempo--prompt (or tempo-interactive (eq kind 'P)) prompt))
    ((or 'r 'r>) (tempo--region (eq element 'r>) nil))
    (`(,(and kind (or 'r 'r>)) . ,prompt) (tempo--region (eq kind 'r>) prompt))
    (`(s ,name) (tempo-insert (or (tempo-lookup-named name) 'p)))
    (`(l . ,elements) (mapc #'tempo-insert elements))
    ('n (insert "\n"))
    ('> (indent-according-to-mode))
    ('n> (insert "\n") (indent-according-to-mode))
    ('& (unless (save-excursion (skip-chars-backward " \t") (bolp)) (insert "\n")))
    ('% (unless (looking-at-p "[ \t]*$") (insert "\n")))
    ('o (unless (or tempo--region-end (eolp)) (open-line 1)))
    (_ (tempo-insert (or (seq-some (lambda (handler) (funcall handler element)) tempo-user-elements) (eval element t))))))

(defun tempo-insert-template (template on-region)
  "Insert the elements in the variable TEMPLATE, around the region if ON-REGION; move to the first place of interest."
  (let* ((wraps (or on-region (use-region-p)))
         (tempo--region-end (and wraps (copy-marker (region-end) t)))
         (tempo-named-insertions nil))
    (when wraps (goto-char (region-beginning)))
    (let ((start (point)))
      (mapc #'tempo-insert (symbol-value template))
      (goto-char (or (seq-find (lambda (mark) (<= start mark (point))) tempo-marks) (point))))
    (deactivate-mark)))

(defun tempo-add-tag (tag template &optional tag-list)
  "Have TAG stand for TEMPLATE, in the variable TAG-LIST or in `tempo-tags'."
  (setf (alist-get tag (symbol-value (or tag-list 'tempo-tags)) nil nil #'equal) template))

(defun tempo-use-tag-list (tag-list &optional completion-function)
  "Use the tags in the variable TAG-LIST in this buffer, with COMPLETION-FUNCTION for them."
  (setq tempo-local-tags (cons (cons tag-list completion-function) (assq-delete-all tag-list (copy-sequence tempo-local-tags)))))

(defun tempo-define-template (name elements &optional tag documentation taglist)
  "Define the command tempo-template-NAME, with DOCUMENTATION, that inserts ELEMENTS; return it.
TAG, in the variable TAGLIST, stands for it."
  (let ((template (intern (concat "tempo-template-" name))))
    (set template elements)
    (defalias template
      (lambda (&optional arg)
        (interactive "*P")
        (tempo-insert-template template (if tempo-insert-region (not arg) arg)))
      documentation)
    (when tag (tempo-add-tag tag template taglist))
    template))

(defun tempo-forward-mark ()
  "Move to the next place of interest."
  (interactive)
  (when-let* ((mark (seq-find (lambda (mark) (> mark (point))) tempo-marks))) (goto-char mark)))

(defun tempo-backward-mark ()
  "Move to the previous place of interest."
  (interactive)
  (when-let* ((mark (seq-find (lambda (mark) (< mark (point))) (reverse tempo-marks)))) (goto-char mark)))

(defun tempo--tag-before-point ()
  "Return (TAG . START) for the text before point, or nil."
  (if (functionp tempo-match-finder)
      (funcall tempo-match-finder)
    (save-excursion (and (re-search-backward tempo-match-finder nil t) (cons (match-string 1) (match-beginning 1))))))

(defun tempo--expand (complete)
  "Replace the tag before point by its template, after trying to COMPLETE it; say whether there was one."
  (when-let* ((found (tempo--tag-before-point))
              (tags (seq-mapcat (lambda (entry) (symbol-value (car entry))) tempo-local-tags))
              (tag (if (and complete (not (assoc (car found) tags))) (try-completion (car found) tags) (car found))))
    (when (or complete (assoc tag tags))
      (delete-region (cdr found) (point))
      (if (assoc tag tags) (tempo-insert-template (cdr (assoc tag tags)) nil) (insert tag))
      t)))

(defun tempo-expand-if-complete ()
  "Replace a whole tag before point by its template; say whether there was one."
  (interactive "*")
  (tempo--expand nil))

(defun tempo-complete-tag (&optional _silent)
  "Complete the tag before point, and insert its template if that makes a whole one."
  (interactive "*")
  (tempo--expand t))

(provide 'tempo)
