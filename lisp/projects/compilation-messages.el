;;; compilation-messages.el --- finding the messages in a tool's output  -*- lexical-binding: t -*-

;; The text of a message has the property `compilation-message'.  Packages' tests read it through these accessors.

(require 'cl-lib)

(cl-defstruct (compilation--message (:constructor compilation--make-message (loc type end-loc rule))
                                    (:conc-name compilation--message->) (:copier nil))
  loc type end-loc rule)

(cl-defstruct (compilation--loc (:type list) (:constructor compilation-messages--location (col line file-struct))
                                (:conc-name compilation--loc->) (:copier nil))
  col line (file-struct nil :documentation "((NAME FOLDER) FORMATS)"))

(defface compilation-error '((t :inherit error)) "Face for errors in a tool's output.")
(defface compilation-warning '((t :inherit warning)) "Face for warnings in a tool's output.")
(defface compilation-info '((t :inherit success)) "Face for notes in a tool's output.")
(defface compilation-line-number '((t :inherit font-lock-keyword-face)) "Face for the line number of a message.")
(defface compilation-column-number '((t :inherit font-lock-doc-face)) "Face for the column number of a message.")

(defvar compilation-error-face 'compilation-error "The face for the file name of an error.")
(defvar compilation-warning-face 'compilation-warning "The face for the file name of a warning.")
(defvar compilation-info-face 'compilation-info "The face for the file name of a note.")
(defvar compilation-line-face 'compilation-line-number "The face for the line number of a message.")
(defvar compilation-column-face 'compilation-column-number "The face for the column number of a message.")
(defvar compilation-message-face 'underline "The face for the whole of a message.")
(defvar compilation-error-case-fold-search nil "Non-nil has the rules for messages ignore case.")
(defvar compilation-parse-errors-filename-function nil "If non-nil, a function that rewrites the file name of each message.")
(defvar compilation-locs nil "Accepted for programs that bind it; each message keeps its own location.")
(defvar-local compilation-num-errors-found 0 "How many errors have been found in this buffer.")
(defvar-local compilation-num-warnings-found 0 "How many warnings have been found in this buffer.")
(defvar-local compilation-num-infos-found 0 "How many notes have been found in this buffer.")
(defvar-local compilation-messages--parsed nil "A marker for the end of the text that has been searched.")

(defun compilation-type (type)
  "Return 2, 1 or 0 for an error, warning or note, as the groups (WARNING . NOTE) of TYPE say of the last match."
  (cond ((and (car type) (match-end (car type))) 1)
        ((and (cdr type) (match-end (cdr type))) 0)
        (t 2)))

(defun compilation-messages--face (level)
  "Return the face for the file name of a message of LEVEL."
  (nth level (list compilation-info-face compilation-warning-face compilation-error-face)))

(defun compilation-face (type)
  "Return the face for the `compilation-type' of TYPE."
  (compilation-messages--face (compilation-type type)))

(defun compilation-messages--previous (property position)
  "Return the last value other than nil that PROPERTY has before POSITION."
  (when (> position (point-min))
    (or (get-text-property (1- position) property)
        (when-let* ((end (previous-single-property-change position property)))
          (get-text-property (1- end) property)))))

(defun compilation-messages--number (source)
  "Return the number that SOURCE, a group or a function, gives for the last match, or nil."
  (cond ((functionp source) (save-excursion (save-match-data (funcall source))))
        ((and source (match-end source)) (string-to-number (match-string source)))))

(defun compilation-messages--range (source)
  "Return (START . END) for the SOURCE of the lines or columns of a rule."
  (if (and (consp source) (not (functionp source)))
      (cons (compilation-messages--number (car source)) (compilation-messages--number (cdr source)))
    (list (compilation-messages--number source))))

(defun compilation-messages--file (source)
  "Return ((NAME FOLDER) FORMATS) for the last match, from the SOURCE of a rule's file."
  (let* ((group (and (not (functionp source)) (car (ensure-list source))))
         (given (ensure-list (cond (group (match-string-no-properties group))
                                   (source (save-excursion (save-match-data (funcall source)))))))
         (earlier (and (not given) (compilation-messages--previous 'compilation-message (match-beginning 0)))))
    (cond (given
           (list (list (save-match-data (funcall (or compilation-parse-errors-filename-function #'identity) (car given)))
                       (or (car (ensure-list (cdr given)))
                           (car (compilation-messages--previous 'compilation-directory (match-beginning 0)))))
                 (and group (cdr-safe source))))
          (earlier (compilation--loc->file-struct (compilation--message->loc earlier)))
          (t (list (list "*unknown*" nil) nil)))))

(defun compilation-messages--from-match (name file line column type)
  "Return the message of the last match, which the rule NAME describes by FILE, LINE, COLUMN and TYPE."
  (pcase-let ((place (compilation-messages--file file))
              (`(,first-line . ,last-line) (compilation-messages--range line))
              (`(,first-column . ,last-column) (compilation-messages--range column)))
    (compilation--make-message
     (compilation-messages--location first-column first-line place)
     (if (consp type) (compilation-type type) (or type 2))
     (and (or last-line last-column)
          (compilation-messages--location (if last-column (1+ last-column) -1) (or last-line first-line) place))
     name)))

(defun compilation-messages--paint (source face)
  "Give FACE to each matched group that SOURCE, a part of a rule, names."
  (dolist (group (and (not (functionp source)) (flatten-tree source)))
    (when (and (natnump group) (match-end group))
      (put-text-property (match-beginning group) (match-end group) 'font-lock-face face))))

(defun compilation-messages--mark (name rule)
  "Make the last match, that of the RULE called NAME, a message."
  (pcase-let* ((`(,_ ,file ,line ,column ,type ,link . ,highlights) rule)
               (message (compilation-messages--from-match name file line column type))
               (level (compilation--message->type message))
               (start (match-beginning (or link 0))) (end (match-end (or link 0))))
    (when (and file (not (functionp file)))
      (cl-incf (symbol-value (nth level '(compilation-num-infos-found compilation-num-warnings-found
                                          compilation-num-errors-found)))))
    (compilation-messages--paint file (compilation-messages--face level))
    (compilation-messages--paint line compilation-line-face)
    (compilation-messages--paint column compilation-column-face)
    (pcase-dolist (`(,group ,form) highlights)
      (let ((face (save-match-data (eval form t))))
        (cond ((not (match-end group)))
              ((eq (car-safe face) 'face)
               (compilation-messages--paint group (cadr face))
               (add-text-properties (match-beginning group) (match-end group) (cddr face)))
              (face (compilation-messages--paint group face)))))
    (font-lock-append-text-property start end 'font-lock-face (list compilation-message-face))
    (add-text-properties start end (list 'compilation-message message 'mouse-face 'highlight))))

(defun compilation-messages--mark-folders (start end)
  "Give each change of folder between START and END the list of the folders then entered, innermost first."
  (pcase-let ((`(,regexp (,folder . ,_) (,leaving . ,_)) compilation-directory-matcher))
    (goto-char start)
    (while (and regexp (re-search-forward regexp end t))
      (let ((entered (compilation-messages--previous 'compilation-directory (match-beginning 0))))
        (put-text-property (match-beginning folder) (match-end folder) 'compilation-directory
                           (if (and leaving (match-end leaving))
                               (or (cdr entered) (list nil))
                             (cons (match-string-no-properties folder) entered)))))))

(defun compilation-parse-errors (start end &rest rules)
  "Mark the messages between START and END, by RULES or else `compilation-error-regexp-alist'.
Where two rules find the same message, the first one counts."
  (let ((case-fold-search compilation-error-case-fold-search))
    (dolist (entry (or rules compilation-error-regexp-alist))
      (let* ((name (and (symbolp entry) entry))
             (rule (if name (alist-get name compilation-error-regexp-alist-alist) entry))
             (link (or (nth 5 rule) 0)))
        (goto-char start)
        (while (and rule (< (point) end) (re-search-forward (car rule) end t))
          (cond ((= (match-beginning 0) (point)) (forward-char (if (< (point) end) 1 0)))
                ((and (match-end link)
                      (not (text-property-not-all (match-beginning link) (match-end link) 'compilation-message nil)))
                 (compilation-messages--mark name rule))))))))

(defun compilation--ensure-parse (limit)
  "Find the messages up to the end of the line at LIMIT, unless that has been done.  Return nil."
  (save-excursion
    (save-match-data
      (let ((start (or compilation-messages--parsed (point-min)))
            (end (progn (goto-char limit) (if (bolp) (point) (pos-bol 2)))))
        (when (< start end)
          (with-silent-modifications
            (compilation-messages--mark-folders start end)
            (compilation-parse-errors start end))
          ;; A line that is still arriving is searched again.
          (goto-char end)
          (setq compilation-messages--parsed (copy-marker (pos-bol)))
          nil)))))

(defun compilation-forget-errors ()
  "Forget the messages of this buffer, so that they are found afresh."
  (with-silent-modifications
    (remove-list-of-text-properties (point-min) (point-max) '(compilation-message compilation-directory font-lock-face mouse-face)))
  (setq compilation-messages--parsed nil compilation-num-errors-found 0 compilation-num-warnings-found 0
        compilation-num-infos-found 0))

(defun compilation-next-single-property-change (position property limit)
  "Return where PROPERTY next changes after POSITION and before LIMIT, once the messages have been found."
  (compilation--ensure-parse (or limit (point-max)))
  (next-single-property-change position property nil limit))

(provide 'compilation-messages)
