;;; completion-styles.el --- completing by patterns  -*- lexical-binding: t -*-

;; A style turns the input into a pattern: a list of strings and gaps.  A gap is
;; `any', `point' for the one at point, or `prefix' for one that only grows leftward.

(defvar completion-styles '(basic partial-completion emacs22) "The styles to try, in order.")

(defvar completion-styles-alist nil
  "Each style as (NAME TRY ALL), two functions of a string, a table, a predicate and point.")

;;;###defines function completion-emacs21-try-completion completion-emacs21-all-completions
;;;###defines function completion-emacs22-try-completion completion-emacs22-all-completions
;;;###defines function completion-basic-try-completion completion-basic-all-completions
;;;###defines function completion-pcm-try-completion completion-pcm-all-completions
;;;###defines function completion-substring-try-completion completion-substring-all-completions
;;;###defines function completion-flex-try-completion completion-flex-all-completions
;;;###defines function completion-initials-try-completion completion-initials-all-completions
(dolist (style '(initials flex substring partial-completion basic emacs22 emacs21))
  (let* ((name (if (eq style 'partial-completion) 'pcm style))
         (try (intern (format "completion-%s-try-completion" name)))
         (all (intern (format "completion-%s-all-completions" name))))
    (defalias try (lambda (string table pred point) (completion-styles--try style string table pred point))
      (format "Like `completion-try-completion', in the style `%s' alone." style))
    (defalias all (lambda (string table pred point) (completion-styles--all style string table pred point))
      (format "Like `completion-all-completions', in the style `%s' alone." style))
    (add-to-list 'completion-styles-alist (list style try all))))

(defun completion-styles--words (text)
  "Return a pattern for TEXT in which each word may go on, and * is a gap."
  (mapcan (lambda (piece)
            (cond ((equal piece "*") (list 'any))
                  ((string-match-p "\\`[-_./:| ]" piece) (list 'any piece))
                  (t (list piece))))
          (mapcar #'string text)))

(defun completion-styles--pattern (style before after)
  "Return the pattern of STYLE for the input BEFORE and AFTER point, or nil if it does not apply."
  (let ((scattered (lambda (text between) (cdr (mapcan (lambda (char) (list between (string char))) text)))))
    (pcase style
      ('emacs21 (list (concat before after) 'point))
      ('emacs22 (list before 'point))
      ('basic (list before 'point after 'any))
      ('substring (list 'prefix before 'point after 'any))
      ('flex `(prefix ,@(funcall scattered before 'any) point ,@(funcall scattered after 'any) any))
      ('partial-completion `(,@(completion-styles--words before) point ,@(completion-styles--words after) any))
      ('initials (and (string-match-p "\\`[[:alnum:]]\\{1,9\\}\\'" (concat before after))
                      `(,@(completion-styles--words (mapconcat #'string (concat before after) "-")) point))))))

(defun completion-styles--matches (style string table pred point)
  "Return (START PATTERN . MATCHES) for STRING at POINT in STYLE, among TABLE under PRED.
START is where the completed field begins.  A match is a name and the text of each gap."
  (let* ((start (car (completion-boundaries (substring string 0 point) table pred (substring string point))))
         (pattern (remove "" (completion-styles--pattern style (substring string start point) (substring string point))))
         (regexp (mapconcat (lambda (part) (if (stringp part) (regexp-quote part) "\\([^z-a]*?\\)")) pattern))
         (gaps (number-sequence 1 (seq-count #'symbolp pattern)))
         (case-fold-search completion-ignore-case))
    `(,start ,pattern
      ,@(save-match-data
          (cl-loop for name in (and pattern (all-completions (concat (substring string 0 start)
                                                                     (and (stringp (car pattern)) (car pattern)))
                                                             table pred))
                   when (string-match (concat "\\`" regexp "\\'") name)
                   collect (cons name (mapcar (lambda (gap) (match-string gap name)) gaps)))))))

(defun completion-styles--mark (name from to face)
  "Add FACE to the part of NAME from FROM to TO, as far as that exists."
  (add-face-text-property (min from (length name)) (min to (length name)) face nil name))

(defun completion-hilit-commonality (completions prefix-len &optional base-size)
  "Return copies of COMPLETIONS with faces on their first PREFIX-LEN characters and on the next one.
BASE-SIZE of those lie before each completion; it becomes the last cdr."
  (let* ((length (- prefix-len (or base-size 0)))
         (marked (lambda (name)
                   (let ((copy (copy-sequence name)))
                     (completion-styles--mark copy 0 length '(completions-common-part))
                     (completion-styles--mark copy length (1+ length) '(completions-first-difference))
                     copy))))
    (and completions
         (nconc (mapcar (lambda (entry) (if (consp entry) (cons (funcall marked (car entry)) (cdr entry)) (funcall marked entry)))
                        completions)
                base-size))))

(defun completion-styles--highlight (pattern match)
  "Return the name of MATCH with faces where it has the strings of PATTERN, and where point would be."
  (let ((name (copy-sequence (car match))) (gaps (cdr match)) (start 0))
    (dolist (part pattern name)
      (let ((end (+ start (length (if (stringp part) part (pop gaps))))))
        (cond ((stringp part) (completion-styles--mark name start end 'completions-common-part))
              ((eq part 'point) (completion-styles--mark name start (1+ start) 'completions-first-difference)))
        (setq start end)))))

(defun completion-styles--all (style string table pred point)
  "Return the completions of STRING at POINT in STYLE, among TABLE under PRED."
  (pcase-let ((`(,start ,pattern . ,matches) (completion-styles--matches style string table pred point)))
    (cond ((null matches) nil)
          ((memq style '(emacs21 emacs22))
           (completion-hilit-commonality (mapcar #'car matches) (if (eq style 'emacs21) (length string) point) start))
          ((not (seq-some #'stringp pattern)) (nconc (mapcar #'car matches) start))
          (t (nconc (mapcar (apply-partially #'completion-styles--highlight pattern) matches) start)))))

(defun completion-styles--shared (texts at-end)
  "Return what all TEXTS start with, or with AT-END what they end with."
  (let* ((orient (if at-end #'reverse #'identity))
         (completion-regexp-list nil)
         (shared (try-completion "" (mapcar orient texts))))
    (if (stringp shared) (funcall orient shared) "")))

(defun completion-styles--merge (pattern matches)
  "Return (TEXT . POINT), PATTERN with its gaps filled as far as MATCHES agree.
The literal parts take the case that they have in the first match."
  (let ((text "") (gap 0) (offset 0) point)
    (dolist (part pattern (cons text (or point (length text))))
      (if (stringp part)
          (setq text (concat text (substring (caar matches) offset (cl-incf offset (length part)))))
        (setq gap (1+ gap))
        (let* ((fillings (mapcar (lambda (match) (nth gap match)) matches))
               (shared (completion-styles--shared fillings (eq part 'prefix))))
          (setq text (concat text shared) offset (+ offset (length (car fillings))))
          (unless (or (eq part 'prefix) (seq-every-p (lambda (filling) (length= filling (length shared))) fillings))
            (setq point (length text))))))))

(defun completion-styles--try (style string table pred point)
  "Return (TEXT . POINT) for STRING at POINT in STYLE, among TABLE under PRED; t if it is complete."
  (pcase-let ((`(,start ,pattern . ,matches) (completion-styles--matches style string table pred point)))
    (cond ((null matches) nil)
          ((equal (delete-dups (mapcar #'car matches)) (list (substring string start))))
          (t (pcase-let ((`(,text . ,end) (completion-styles--merge pattern matches)))
               (cons (concat (substring string 0 start) text (and (eq style 'emacs22) (substring string point)))
                     (+ start end)))))))

(defun completion-styles--first (role string table pred point metadata)
  "Return the first answer of a style's function number ROLE.
It is called with STRING, TABLE, PRED and POINT; the category in METADATA may add styles."
  (let* ((category (completion-metadata-get (or metadata (completion-metadata string table pred)) 'category))
         (settings (append (alist-get category completion-category-overrides)
                           (alist-get category completion-category-defaults))))
    (seq-some (lambda (style)
                (funcall (or (nth role (assq style completion-styles-alist)) (error "Invalid completion style %s" style))
                         string table pred point))
              (append (alist-get 'styles settings) completion-styles))))

(defun completion-try-completion (string table pred point &optional metadata)
  "Return (TEXT . POINT), STRING completed at POINT in TABLE under PRED, or t if it is complete.
METADATA is that of TABLE."
  (completion-styles--first 1 string table pred point metadata))

(defun completion-all-completions (string table pred point &optional metadata)
  "Return the completions of STRING at POINT in TABLE under PRED, whose METADATA may be given.
The last cdr is the length of the part of STRING that they leave alone."
  (completion-styles--first 2 string table pred point metadata))

(provide 'completion-styles)
