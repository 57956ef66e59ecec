;;; abbrev.el --- define and expand abbreviations  -*- lexical-binding: t -*-

(defvar only-global-abbrevs nil
  "Non-nil makes `define-mode-abbrev' define global abbrevs.")

(defvar abbrev-all-caps nil
  "Non-nil lets an abbrev typed in capitals expand to several words in capitals.")

(defvar abbrev-minor-mode-table-alist nil
  "Alist from minor mode variables to the abbrev tables that they turn on.")

(defvar abbrev-start-location nil
  "Where the next abbrev to expand starts, or nil to look for it.")

(defvar abbrev-start-location-buffer nil
  "The buffer in which `abbrev-start-location' applies.")

(defvar last-abbrev nil "The abbrev that was last expanded.")
(defvar last-abbrev-text nil "The text that the last expansion replaced.")
(defvar last-abbrev-location 0 "Where the last abbrev that was looked up starts.")

(defvar abbrev-expand-function #'abbrev--default-expand
  "Function that `expand-abbrev' calls to do its work.")

(define-minor-mode abbrev-mode
  "Expand an abbrev when a character that ends a word is typed after it."
  :lighter " Abbrev")

(defalias 'abbrev-get #'get)
(defalias 'abbrev-put #'put)

;;;; Defining

(defun abbrev--note-change (table)
  "Count a change of TABLE."
  (abbrev-table-put table :abbrev-table-modiff (1+ (abbrev-table-get table :abbrev-table-modiff))))

(defun abbrev--defined-p (abbrev)
  "Return non-nil if the symbol ABBREV has an expansion."
  (and abbrev (boundp abbrev) (symbol-value abbrev)))

(defun abbrev--members (table)
  "Return the abbrevs that TABLE defines, sorted by name."
  (let ((members nil))
    (mapatoms (lambda (abbrev) (when (abbrev--defined-p abbrev) (push abbrev members))) table)
    (sort members #'string<)))

(defun define-abbrev (table abbrev expansion &optional hook &rest props)
  "Make the string ABBREV stand for EXPANSION in TABLE, or for nothing if that is nil.
HOOK is called after each expansion.  PROPS may give :count, :system,
:case-fixed and :enable-function.  A system abbrev does not replace an
ordinary one unless :system is `force'."
  (declare (indent defun))
  (setq props (if (and props (not (keywordp (car props))))
                  `(:count ,(car props) ,@(and (cadr props) (list :system (cadr props))))
                (copy-sequence props)))
  (let* ((symbol (intern abbrev table))
         (system (plist-get props :system)))
    (unless (and system (not (eq system 'force)) (abbrev--defined-p symbol) (not (get symbol :system)))
      (unless (or system (and (boundp symbol) (equal (symbol-value symbol) expansion)
                              (equal (symbol-function symbol) hook)))
        (setq abbrevs-changed t))
      (set symbol expansion)
      (fset symbol hook)
      (setplist symbol props)
      (put symbol :count (or (get symbol :count) 0))
      (when (eq system 'force) (put symbol :system t))
      (put symbol :abbrev-table-modiff (abbrev-table-get table :abbrev-table-modiff))
      (abbrev--note-change table))
    abbrev))

(defun define-global-abbrev (abbrev expansion)
  "Make ABBREV stand for EXPANSION in every buffer."
  (interactive "sAbbrev: \nsExpansion: ")
  (define-abbrev global-abbrev-table (downcase abbrev) expansion))

(defun define-mode-abbrev (abbrev expansion)
  "Make ABBREV stand for EXPANSION in the current major mode."
  (interactive "sAbbrev: \nsExpansion: ")
  (define-abbrev (cond (only-global-abbrevs global-abbrev-table)
                       ((car (ensure-list local-abbrev-table)))
                       (t (error "Major mode has no abbrev table")))
    (downcase abbrev) expansion))

(defun abbrev-table-empty-p (object &optional ignore-system)
  "Return t if the abbrev table OBJECT defines nothing, or with IGNORE-SYSTEM only system abbrevs."
  (unless (abbrev-table-p object) (error "Non abbrev table object"))
  (seq-every-p (lambda (abbrev) (and ignore-system (get abbrev :system) t)) (abbrev--members object)))

(defun clear-abbrev-table (table)
  "Remove every abbrev from TABLE."
  (dolist (abbrev (abbrev--members table))
    (unintern abbrev table))
  (setq abbrevs-changed t)
  (abbrev--note-change table)
  nil)

(defun kill-all-abbrevs ()
  "Remove every abbrev from every named table."
  (interactive)
  (dolist (name abbrev-table-name-list)
    (clear-abbrev-table (symbol-value name))))

(defun copy-abbrev-table (table)
  "Return a new table with the expansions and hooks of TABLE."
  (let ((copy (make-abbrev-table)))
    (dolist (abbrev (abbrev--members table) copy)
      (define-abbrev copy (symbol-name abbrev) (symbol-value abbrev) (symbol-function abbrev)))))

(defun abbrev-table-name (table)
  "Return the variable that holds TABLE, or nil."
  (seq-find (lambda (name) (eq (symbol-value name) table)) abbrev-table-name-list))

;;;; Looking up

(defun abbrev--tables (&optional tables)
  "Return TABLES, by default those in force here, as a list with their parents."
  (mapcan (lambda (table)
            (cons table (and-let* ((parents (abbrev-table-get table :parents))) (abbrev--tables parents))))
          (if tables
              (ensure-list tables)
            (append (mapcan (lambda (entry)
                              (and (boundp (car entry)) (symbol-value (car entry))
                                   (copy-sequence (ensure-list (cdr entry)))))
                            abbrev-minor-mode-table-alist)
                    (ensure-list local-abbrev-table)
                    (list global-abbrev-table)))))

(defun abbrev--find (name table)
  "Return the abbrev that the text NAME stands for in TABLE itself."
  (let ((exact (intern-soft name table))
        (folded (intern-soft (downcase name) table)))
    (cond ((abbrev--defined-p exact) exact)
          ((and (abbrev--defined-p folded)
                (not (get folded :case-fixed))
                (not (abbrev-table-get table :case-fixed)))
           folded))))

(defun abbrev-symbol (abbrev &optional table)
  "Return the symbol for the string ABBREV in TABLE, by default in the tables in force."
  (seq-some (lambda (table) (abbrev--find abbrev table)) (abbrev--tables table)))

(defun abbrev-expansion (abbrev &optional table)
  "Return what ABBREV expands to in TABLE, by default in the tables in force."
  (symbol-value (abbrev-symbol abbrev table)))

;;;; Expanding

(defun abbrev--enabled-p (predicate)
  "Return non-nil unless PREDICATE, an :enable-function or nil, objects."
  (or (null predicate) (funcall predicate)))

(defun abbrev--bounds (table)
  "Return (START . END) of the text before point that could be an abbrev of TABLE."
  (let ((regexp (abbrev-table-get table :regexp)) (origin (point)))
    (save-excursion
      (if regexp
          (and (looking-back regexp (line-beginning-position))
               (cons (match-beginning 1) (match-end 1)))
        (let ((start (progn (forward-word -1) (point))))
          (forward-word 1)
          (cons start (min (point) origin)))))))

(defun abbrev--before-point ()
  "Return (ABBREV TEXT START END) for the text before point; ABBREV is nil if it is none."
  (let ((start (and (eq abbrev-start-location-buffer (current-buffer)) abbrev-start-location))
        (found nil))
    (setq abbrev-start-location nil)
    (if start
        (let ((end (save-excursion (skip-syntax-backward " ") (point))))
          (when (eq (char-after start) ?-)
            (delete-region start (1+ start))
            (setq end (1- end)))
          (when (< start end)
            (let ((text (buffer-substring start end)))
              (list (abbrev-symbol text) text start end))))
      (dolist (table (abbrev--tables) found)
        (when-let* (((not (car found)))
                    ((abbrev--enabled-p (abbrev-table-get table :enable-function)))
                    (bounds (abbrev--bounds table)))
          (let* ((text (buffer-substring (car bounds) (cdr bounds)))
                 (abbrev (abbrev--find text table)))
            (setq found (list (and (abbrev--enabled-p (get abbrev :enable-function)) abbrev)
                              text (car bounds) (cdr bounds)))))))))

(defun abbrev--in-case-of (typed name expansion)
  "Return EXPANSION with the capitals that TYPED has and the abbrev's NAME lacks."
  (cond ((or (equal typed name) (equal typed (downcase typed))) expansion)
        ((not (equal typed (upcase typed)))
         (let ((first (or (string-match-p "\\w" expansion) 0)))
           (concat (substring expansion 0 first)
                   (upcase (substring expansion first (min (1+ first) (length expansion))))
                   (substring expansion (min (1+ first) (length expansion))))))
        ((and (not abbrev-all-caps) (string-match-p "\\w\\W+\\w" expansion)) (upcase-initials expansion))
        (t (upcase expansion))))

(defun abbrev-insert (abbrev &optional name wordstart wordend)
  "Insert the expansion of ABBREV, typed as NAME, in place of WORDSTART to WORDEND.
Return ABBREV, or nil if its hook has the property `no-self-insert' and returns nil."
  (let ((hook (symbol-function abbrev))
        (start (or wordstart (point))))
    (put abbrev :count (1+ (or (get abbrev :count) 0)))
    (when (stringp (symbol-value abbrev))
      (goto-char start)
      (insert (abbrev--in-case-of (or name (symbol-name abbrev)) (symbol-name abbrev) (symbol-value abbrev)))
      (delete-char (- (or wordend start) start)))
    (unless (and hook (not (funcall hook)) (symbolp hook) (get hook 'no-self-insert))
      abbrev)))

(defun abbrev--default-expand ()
  "Expand the abbrev before point, and return it."
  (pcase-let ((`(,abbrev ,text ,start ,end) (abbrev--before-point)))
    (when start (setq last-abbrev-location start))
    (when abbrev
      (setq last-abbrev abbrev last-abbrev-text text)
      (let ((origin (and (< end (point)) (point-marker))))
        (prog1 (abbrev-insert abbrev text start end)
          (when origin (goto-char origin) (set-marker origin nil)))))))

(defun expand-abbrev ()
  "Expand the abbrev before point, if there is one, and return it."
  (interactive)
  (funcall abbrev-expand-function))

(defun unexpand-abbrev ()
  "Put back the text that the last expansion replaced."
  (interactive)
  (when (and last-abbrev-text (<= (point-min) last-abbrev-location (point-max)))
    (save-excursion
      (goto-char last-abbrev-location)
      (insert last-abbrev-text)
      (delete-char (length (symbol-value last-abbrev)))
      (setq last-abbrev-text nil))))

(defun abbrev-prefix-mark (&optional arg)
  "Make point the start of an abbrev, after expanding the one before it unless ARG."
  (interactive "P")
  (unless arg (expand-abbrev))
  (setq abbrev-start-location (point-marker) abbrev-start-location-buffer (current-buffer))
  (insert "-"))

(defun expand-region-abbrevs (start end &optional noquery)
  "Expand each abbrev from START to END, asking first unless NOQUERY."
  (interactive "r\nP")
  (save-excursion
    (goto-char start)
    (let ((end (copy-marker end)))
      (while (and (forward-word-strictly) (<= (point) end))
        (let ((word (buffer-substring-no-properties (save-excursion (backward-word-strictly) (point)) (point))))
          (when (and (abbrev-expansion word) (or noquery (y-or-n-p (format-message "Expand `%s'? " word))))
            (expand-abbrev))))
      (set-marker end nil)
      nil)))

(provide 'abbrev)
