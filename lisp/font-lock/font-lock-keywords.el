;;; font-lock-keywords.el --- from a mode's defaults to its compiled keywords  -*- lexical-binding: t -*-

(defun font-lock-compile-keyword (keyword)
  "Return KEYWORD in the form (MATCHER HIGHLIGHTS...)."
  (let ((rest (cdr-safe keyword)))
    (cond ((or (atom keyword) (functionp keyword)) (list keyword '(0 font-lock-keyword-face)))
          ((eq (car keyword) 'eval) (font-lock-compile-keyword (eval rest t)))
          ((numberp rest) (list (car keyword) (list rest 'font-lock-keyword-face)))
          ((or (symbolp rest) (eq (car-safe rest) 'quote)) (list (car keyword) (list 0 rest)))
          ((not (listp (car rest))) (list (car keyword) rest))
          (t keyword))))

(defun font-lock--mentions-p (tree regexp)
  "Return non-nil if the name of a symbol in TREE matches REGEXP."
  (if (consp tree)
      (or (font-lock--mentions-p (car tree) regexp) (font-lock--mentions-p (cdr tree) regexp))
    (and tree (symbolp tree) (string-match-p regexp (symbol-name tree)))))

(defun font-lock--condition-holds-p (condition keyword)
  "Return non-nil if CONDITION, from `font-lock-ignore', holds for the compiled KEYWORD."
  (let ((each (lambda () (mapcar (lambda (part) (and (font-lock--condition-holds-p part keyword) t)) (cdr condition)))))
    (cond ((eq condition '*))
          ((symbolp condition) (font-lock--mentions-p keyword (wildcard-to-regexp (symbol-name condition))))
          ((stringp condition)
           (and (stringp (car keyword)) (string-match-p (concat "\\`\\(?:" (car keyword) "\\)") condition)))
          ((eq (car condition) 'pred) (funcall (cadr condition) keyword))
          ((eq (car condition) 'not) (not (font-lock--condition-holds-p (cadr condition) keyword)))
          ((eq (car condition) 'and) (not (memq nil (funcall each))))
          (t (memq t (funcall each))))))

(defun font-lock--ignored-p (keyword)
  "Return non-nil if `font-lock-ignore' switches off the compiled KEYWORD in this buffer."
  (let ((ignored nil))
    (dolist (rule font-lock-ignore ignored)
      (when (or (derived-mode-p (car rule)) (and (boundp (car rule)) (symbol-value (car rule))))
        (dolist (condition (cdr rule))
          (when (font-lock--condition-holds-p condition keyword)
            (setq ignored (not (eq (car-safe condition) 'except)))))))))

(defun font-lock-compile-keywords (keywords &optional _syntactic-keywords)
  "Return (t KEYWORDS COMPILED...), unless KEYWORDS has that form already."
  (unless font-lock-set-defaults (error "Font-lock trying to use keywords before setting them up"))
  (if (eq (car-safe keywords) t)
      keywords
    `(t ,keywords ,@(mapcan (lambda (keyword)
                              (let ((compiled (font-lock-compile-keyword keyword)))
                                (and (not (font-lock--ignored-p compiled)) (list compiled))))
                            keywords))))

(defun font-lock-eval-keywords (keywords)
  "Return the list that KEYWORDS is, or that it names as a function or variable."
  (if (listp keywords) keywords (font-lock-eval-keywords (if (functionp keywords) (funcall keywords) (eval keywords t)))))

(defun font-lock-value-in-major-mode (values)
  "Return VALUES, or if it is an alist, its entry for the major mode or for t."
  (if (consp values) (cdr (or (assq major-mode values) (assq t values))) values))

(defun font-lock-choose-keywords (keywords level)
  "Return the keywords for the decoration LEVEL if KEYWORDS is a list of levels, or else KEYWORDS."
  (cond ((not (and (consp keywords) (symbolp (car keywords)))) keywords)
        ((eq level t) (car (last keywords)))
        ((numberp level) (or (nth level keywords) (car (last keywords))))
        (t (car keywords))))

(defun font-lock--table-with (entries)
  "Return a copy of the syntax table changed by ENTRIES, each a character or string and a descriptor."
  (let ((table (copy-syntax-table (syntax-table))))
    (dolist (entry entries table)
      (dolist (char (if (stringp (car entry)) (append (car entry) nil) (list (car entry))))
        (modify-syntax-entry char (cdr entry) table)))))

(defun font-lock-set-defaults ()
  "Set font-lock's variables from `font-lock-defaults', unless that is done for this major mode."
  (unless (and font-lock-set-defaults (eq font-lock-major-mode major-mode))
    (setq font-lock-set-defaults t font-lock-major-mode major-mode)
    (let ((defaults font-lock-defaults))
      (setq-local font-lock-keywords-only (nth 1 defaults))
      (setq font-lock-keywords-case-fold-search (nth 2 defaults))
      (if (nth 3 defaults)
          (setq-local font-lock-syntax-table (font-lock--table-with (nth 3 defaults)))
        (kill-local-variable 'font-lock-syntax-table))
      (dolist (setting (nthcdr (if (consp (nth 4 defaults)) 4 5) defaults))
        (set (make-local-variable (car setting)) (cdr setting)))
      (setq-local font-lock-keywords
                  (font-lock-eval-keywords
                   (font-lock-choose-keywords (car defaults) (font-lock-value-in-major-mode font-lock-maximum-decoration))))
      (dolist (addition (cdr (assq major-mode font-lock-keywords-alist)))
        (font-lock-add-keywords nil (car addition) (cdr addition)))
      (font-lock--change-keywords nil (cdr (assq major-mode font-lock-removed-keywords-alist)) nil)
      (setq font-lock-keywords (font-lock-compile-keywords font-lock-keywords)))
    (font-lock-flush)))

(defun font-lock-refresh-defaults ()
  "Apply `font-lock-defaults' afresh."
  (setq font-lock-set-defaults nil)
  (font-lock-set-defaults))

(defun font-lock--without (items unwanted)
  "Return a copy of ITEMS without those in UNWANTED."
  (mapcan (lambda (item) (and (not (member item unwanted)) (list item))) items))

(defun font-lock--change-keywords (added removed how)
  "In this buffer, take out the keywords REMOVED and put in ADDED, as HOW says in `font-lock-add-keywords'."
  (when (or added removed (eq how 'set))
    (let* ((compiled (eq (car font-lock-keywords) t))
           (kept (and (not (eq how 'set))
                      (font-lock--without (if compiled (cadr font-lock-keywords) font-lock-keywords) removed)))
           (keywords (if how (append kept added) (append added kept))))
      (setq-local font-lock-keywords (if compiled (font-lock-compile-keywords keywords) keywords)))))

(defun font-lock--set-for-mode (alist mode value)
  "Give MODE the list VALUE in the variable ALIST, or no entry if that is empty."
  (let ((entry (assq mode (symbol-value alist))))
    (cond ((not value) (set alist (remq entry (symbol-value alist))))
          (entry (setcdr entry value))
          (t (push (cons mode value) (symbol-value alist))))))

(defun font-lock-add-keywords (mode keywords &optional how)
  "Add KEYWORDS for the major MODE, or if that is nil to this buffer.
They go first, unless HOW is `set', to replace the others, or else non-nil, to go last."
  (if mode
      (let ((keep (lambda (alist) (and (not (eq how 'set)) (cdr (assq mode alist))))))
        (font-lock--set-for-mode 'font-lock-keywords-alist mode
                                 (append (funcall keep font-lock-keywords-alist) (list (cons keywords how))))
        (font-lock--set-for-mode 'font-lock-removed-keywords-alist mode
                                 (font-lock--without (funcall keep font-lock-removed-keywords-alist) keywords))
        nil)
    (let ((idle (and font-lock-mode (not (font-lock-specified-p t)))))
      (when idle (setq font-lock-defaults '(nil t)))
      (font-lock-set-defaults)
      (font-lock--change-keywords keywords keywords how)
      (when idle (font-lock-mode-internal t))
      font-lock-keywords)))

(defun font-lock-remove-keywords (mode keywords)
  "Remove KEYWORDS from the major MODE, or if that is nil from this buffer."
  (if (not mode)
      (progn (font-lock-set-defaults) (font-lock--change-keywords nil keywords nil) font-lock-keywords)
    (font-lock--set-for-mode 'font-lock-keywords-alist mode
                             (mapcan (lambda (addition)
                                       (let ((left (font-lock--without (car addition) keywords)))
                                         (and (or left (eq (cdr addition) 'set)) (list (cons left (cdr addition))))))
                                     (cdr (assq mode font-lock-keywords-alist))))
    (font-lock--set-for-mode 'font-lock-removed-keywords-alist mode
                             (delete-dups (append (cdr (assq mode font-lock-removed-keywords-alist)) keywords nil)))
    nil))

(provide 'font-lock-keywords)
