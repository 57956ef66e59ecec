;;; skeleton.el --- inserting templates  -*- lexical-binding: t -*-

;; A skeleton is (INTERACTOR . ELEMENTS).  The interactor gives the value of `str': it is a prompt, a form,
;; or in an inner skeleton, which repeats, a list of strings.

(defvar skeleton-transformation-function #'identity "The function that each string of a skeleton goes through.")
(defvar skeleton-autowrap t "Non-nil has a skeleton command wrap itself around an active region.")
(defvar skeleton-end-newline t "Non-nil breaks the line after a skeleton that does not end one.")
(defvar skeleton-end-hook nil "Hook run at the end of a skeleton, before point goes to its place.")
(defvar skeleton-further-elements nil "Bindings, as for `let', that are in force inside a skeleton.")
(defvar skeleton-positions nil "The positions of the `@' elements of the last skeleton, last first.")
(defvar skeleton-pair nil "Accepted for modes that set it; typed characters are never paired by skeletons.")
(defvar skeleton-pair-alist nil "Accepted for modes that set it, like `skeleton-pair'.")
(defvar skeleton--point nil "Where point goes after the skeleton.")
(defvar skeleton--regions nil "Markers at the ends of the texts that `_' has yet to step over.")
(defvar skeleton--moved nil "Whether the last element moved point.")
(defvar skeleton--variables nil "The environment of the skeleton's forms: `v1', `v2' and so on.")

(defun skeleton-read (prompt &optional initial-input recursive)
  "Return the string that PROMPT stands for, asking with INITIAL-INPUT if it is a string.
With RECURSIVE, an empty answer quits."
  (let ((answer (if (stringp prompt) (read-string (format prompt "") initial-input) (eval prompt))))
    (if (and recursive (member answer '(nil ""))) (signal 'quit t) answer)))

(defun skeleton--newline (first last)
  "Start an indented line, unless this is the FIRST element at a line's start or the LAST at its end."
  (cond ((and last (eolp)))
        ((and first (save-excursion (skip-chars-backward " \t") (bolp))) (indent-according-to-mode))
        (t (newline) (indent-according-to-mode))))

(defun skeleton--element (element input first last)
  "Carry out ELEMENT, which may be the FIRST or the LAST.  INPUT returns the value of `str'."
  (pcase element
    ('nil)
    ((and (pred integerp) (guard (< element 0))) (delete-char element))
    ((pred char-or-string-p) (insert (if (stringp element) (funcall skeleton-transformation-function element) element)))
    ((or 'n '\n) (skeleton--newline first last))
    ('> (indent-according-to-mode))
    ('_ (if skeleton--regions (goto-char (pop skeleton--regions)) (unless skeleton--point (setq skeleton--point (point)))))
    ('- (setq skeleton--point (point)))
    ('@ (push (point) skeleton-positions))
    (`',form (skeleton--evaluate form input))
    (`(,(or (pred stringp) (pred listp)) . ,_) (skeleton--repeat element))
    (_ (skeleton--element (skeleton--evaluate element input) input first last))))

(defun skeleton--evaluate (form input)
  "Return the value of FORM, in which `str' is what INPUT returns."
  (eval form (if (macroexp--mentions-p 'str form) (cons (cons 'str (funcall input)) skeleton--variables) skeleton--variables)))

(defun skeleton--run (elements input)
  "Carry out ELEMENTS, with INPUT as in `skeleton--element'."
  (let ((first t))
    (while elements
      (let ((element (pop elements)) (start (point)))
        (if (memq element '(& |))
            (unless (eq skeleton--moved (eq element '&)) (pop elements))
          (unless (eq element 'resume:) (skeleton--element element input first (not elements)))
          (setq skeleton--moved (/= start (point)) first nil))))))

(defun skeleton--repeat (skeleton)
  "Carry out the inner SKELETON for each of its strings, or until an answer is empty."
  (let ((interactor (car skeleton)) answer)
    (cond ((not interactor) (skeleton--run (cdr skeleton) #'ignore))
          ((stringp (car-safe interactor)) (dolist (string interactor) (skeleton--run (cdr skeleton) (lambda () string))))
          (t (while (not (member (setq answer (skeleton-read interactor)) '(nil "")))
               (skeleton--run (cdr skeleton) (lambda () answer)))
             (skeleton--run (cdr (memq 'resume: skeleton)) #'ignore)))))

(defun skeleton--boundaries (regions)
  "Return markers around the next REGIONS words, or if negative between point and that many marks."
  (mapcar (lambda (position) (copy-marker position t))
          (if (> regions 0)
              (list (point) (save-excursion (forward-word regions) (point)))
            (sort (mapcar #'+ (cons (point) (take (- regions) (cons (mark t) mark-ring))))))))

(defun skeleton-insert (skeleton &optional regions str)
  "Insert SKELETON, with STR for the answer to its question.
Its `_' elements wrap the next REGIONS words, or if that is negative the regions between as many marks."
  (let ((skeleton--regions (and regions (skeleton--boundaries regions)))
        (skeleton--variables (append (mapcar (lambda (binding) (cons (car binding) (eval (cadr binding) t)))
                                             skeleton-further-elements)
                                     (mapcar #'list '(v1 v2 input help))))
        skeleton--point skeleton--moved)
    (when regions (goto-char (pop skeleton--regions)))
    (setq skeleton-positions nil)
    (skeleton--run (cdr skeleton) (lambda () (or str (setq str (skeleton-read (car skeleton))))))
    (when (and skeleton-end-newline (not (eolp))) (newline-and-indent))
    (run-hooks 'skeleton-end-hook)
    (when skeleton--point (goto-char skeleton--point))
    nil))

(defun skeleton-proxy-new (skeleton &optional str arg)
  "Insert SKELETON as a command does, with STR as in `skeleton-insert' and the prefix argument ARG."
  (skeleton-insert skeleton (cond (arg (prefix-numeric-value arg)) ((and skeleton-autowrap (use-region-p)) -1))
                   (and (stringp str) str))
  t)

(defmacro define-skeleton (command documentation &rest skeleton)
  "Define COMMAND, with DOCUMENTATION, which inserts SKELETON."
  (declare (doc-string 2) (indent defun))
  `(progn (put ',command 'no-self-insert t)
          (defun ,command (&optional str arg)
            ,documentation
            (interactive "*P\nP")
            (atomic-change-group (skeleton-proxy-new ',skeleton str arg)))))

(provide 'skeleton)
