;;; completion-tables.el --- building completion tables from others  -*- lexical-binding: t -*-

;; A table that is a function takes a string, a predicate and an action: nil to
;; try, t to list, `lambda' to test, `metadata', or (boundaries . SUFFIX).

(defvar completion-extra-properties nil "Properties of the completion in progress.")
(defvar completion-at-point-functions nil "Functions that each offer completions for the text at point.")
(defvar completion-category-defaults nil "Settings for each category of completion.")
(defvar completion-category-overrides nil "The user's settings for each category of completion.")
(defvar read-file-name-completion-ignore-case nil "Non-nil makes the completion of file names ignore case.")

(defun complete-with-action (action collection string predicate)
  "Do the completion ACTION on STRING, in the part of COLLECTION that satisfies PREDICATE."
  (cond ((functionp collection) (funcall collection string predicate action))
        ((eq action t) (all-completions string collection predicate))
        ((null action) (try-completion string collection predicate))
        ((not (or (consp action) (eq action 'metadata))) (test-completion string collection predicate))))

(defun completion-boundaries (string collection pred suffix)
  "Return (START . END), the part of STRING and of SUFFIX that COLLECTION completes under PRED."
  (pcase (complete-with-action (cons 'boundaries suffix) collection string pred)
    (`(boundaries ,start . ,end) (cons (or start 0) (or end (length suffix))))
    (_ (cons 0 (length suffix)))))

(defun completion-metadata (string table pred)
  "Return (metadata . ALIST), what TABLE says of itself for STRING and PRED."
  (let ((answer (complete-with-action 'metadata table string pred)))
    (cons 'metadata (and (eq (car-safe answer) 'metadata) (cdr answer)))))

(defun completion-metadata-get (metadata prop)
  "Return PROP from METADATA, or else from `completion-extra-properties'."
  (or (alist-get prop (cdr metadata)) (plist-get completion-extra-properties (intern (format ":%s" prop)))))

(defun completion-table-dynamic (fun &optional _switch-buffer)
  "Return a table that completes in whatever table FUN returns for the input."
  (lambda (string pred action)
    (unless (or (consp action) (eq action 'metadata))
      (complete-with-action action (funcall fun string) string pred))))

(defun completion-table-with-cache (fun &optional ignore-case)
  "Like `completion-table-dynamic', but call FUN again only if the input does not extend the last.
IGNORE-CASE applies to that comparison."
  (let (input table)
    (completion-table-dynamic
     (lambda (string)
       (unless (and input (string-prefix-p input string ignore-case))
         (setq table (funcall fun string) input string))
       table))))

(defmacro lazy-completion-table (var fun)
  "Return a table that at its first use sets VAR to the table that FUN returns."
  `(completion-table-dynamic
    (lambda (_) (if (functionp ,var) (setq ,var (funcall #',fun)) ,var))))

(defun completion-table-case-fold (table &optional dont-fold)
  "Return a table like TABLE that ignores case, or with DONT-FOLD heeds it."
  (lambda (string pred action)
    (let ((completion-ignore-case (not dont-fold)))
      (complete-with-action action table string pred))))

(defun completion-table-in-turn (&rest tables)
  "Return a table that answers as the first of TABLES that has an answer."
  (lambda (string pred action)
    (seq-some (lambda (table) (complete-with-action action table string pred)) tables)))

(defun completion-table-merge (&rest tables)
  "Return a table with the completions of all TABLES."
  (lambda (string pred action)
    (let ((answers (mapcar (lambda (table) (complete-with-action action table string pred)) tables)))
      (pcase action
        ('t (apply #'append answers))
        ('nil (try-completion string (cl-substitute string t (remq nil answers))))
        (_ (seq-find #'identity answers))))))

(defun completion-table-subvert (table s1 s2)
  "Return a table that completes what follows the prefix S1 as TABLE does after S2."
  (lambda (string pred action)
    (when (string-prefix-p s1 string completion-ignore-case)
      (let* ((input (concat s2 (substring string (length s1))))
             (start (car (completion-boundaries input table pred "")))
             (answer (complete-with-action action table input pred)))
        (cond ((stringp answer) (concat s1 (substring answer (length s2))))
              ((consp action) `(boundaries ,(+ (length s1) (max 0 (- start (length s2)))) . ,(cddr answer)))
              ((eq action t) (mapcar (lambda (name) (substring name (max 0 (- (length s2) start)))) answer))
              (t answer))))))

(defun completion-table-with-context (prefix table string pred action)
  "Do ACTION on STRING in TABLE under PRED, as if PREFIX came before it."
  (let ((answer (complete-with-action action table string
                                      (and pred (lambda (name &rest _)
                                                  (funcall pred (format "%s%s" prefix (or (car-safe name) name))))))))
    (cond ((consp action)
           (pcase-let ((`(,start . ,end) (completion-boundaries string table pred (cdr action))))
             `(boundaries ,(+ start (length prefix)) . ,end)))
          ((stringp answer) (concat prefix answer))
          (t answer))))

(defun completion-table-with-terminator (terminator table string pred action)
  "Do ACTION on STRING in TABLE under PRED, and end a unique completion with TERMINATOR."
  (let ((answer (and (not (eq action 'lambda)) (complete-with-action action table string pred)))
        (ending (or (car-safe terminator) terminator)))
    (cond (action answer)
          ((eq answer t) (concat string ending))
          ((and answer (eq (try-completion answer table pred) t)) (concat answer ending))
          (t answer))))

(defun completion-table-with-predicate (table pred1 strict string pred2 action)
  "Do ACTION on STRING in the part of TABLE that satisfies PRED1 and PRED2.
Unless STRICT, do without PRED1 when it leaves nothing."
  (or (complete-with-action action table string
                            (lambda (&rest entry) (and (or (null pred1) (apply pred1 entry)) (or (null pred2) (apply pred2 entry)))))
      (and (not strict) (complete-with-action action table string pred2))))

(defun completion-file-name-table (string pred action)
  "Do ACTION on STRING as the name of a file that satisfies PRED."
  (let* ((directory (or (file-name-directory string) ""))
         (name (substring string (length directory))))
    (pcase action
      ('metadata '(metadata (category . file)))
      (`(boundaries . ,suffix) `(boundaries ,(length directory) . ,(string-search "/" suffix)))
      ('lambda (and (> (length string) 0) (funcall (or pred #'file-exists-p) string)))
      ((guard (not (file-directory-p directory))) nil)
      ('t (let ((default-directory (expand-file-name directory)))
            (seq-filter (or pred #'always) (file-name-all-completions name default-directory))))
      (_ (let ((answer (file-name-completion name (expand-file-name directory) pred)))
           (if (stringp answer) (concat directory answer) answer))))))

(defun read-file-name-internal (string pred action)
  "Do ACTION on STRING as `read-file-name' would: as a file's name under PRED, after `substitute-in-file-name'."
  (let ((completion-ignore-case read-file-name-completion-ignore-case))
    (completion-file-name-table (if (consp action) string (substitute-in-file-name string)) pred action)))

(defun internal-complete-buffer (string predicate flag)
  "Do the action FLAG on STRING as the name of a buffer; PREDICATE gets (NAME . BUFFER).
Names that start with a space are listed only if STRING does, or if there are no others."
  (let ((buffers (mapcar (lambda (buffer) (cons (buffer-name buffer) buffer)) (buffer-list))))
    (pcase flag
      ('metadata '(metadata (category . buffer) (cycle-sort-function . identity)))
      ('t (or (all-completions string buffers predicate t) (all-completions string buffers predicate)))
      (_ (complete-with-action flag buffers string predicate)))))

(provide 'completion-tables)
