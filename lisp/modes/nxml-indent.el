;;; nxml-indent.el --- indenting XML  -*- lexical-binding: t -*-

;; A line is placed by the one before it: a level further in after a line of start tags, and a level further out
;; if it is itself a line of end tags.  An element that starts a line is ended in the same column.

(require 'sgml-indent)

(cl-defstruct (nxml-indent--state (:constructor nxml-indent--state ()) (:copier nil))
  "What has been read of a document."
  last ; The last tag.
  open ; The start tags of the open elements, innermost first.
  rooted ; Non-nil once the root element has started.
  line) ; The start of the last line that began outside a tag, and that is not blank.

(defun nxml-indent--note-text (state start end)
  "Note in STATE the last line that starts in the text from START to END, unless its own text comes later."
  (save-excursion
    (goto-char end)
    (when (looking-at-p "[ \t]*$") (skip-chars-backward " \t\n" start))
    (when (>= (pos-bol) start) (setf (nxml-indent--state-line state) (pos-bol)))))

(defun nxml-indent--apply (tag open)
  "Return the list of OPEN elements as TAG leaves it."
  (pcase (sgml-indent--tag-kind tag)
    ('open (cons tag open))
    ('close (setf (sgml-indent--tag-partner tag) (car open)) (cdr open))
    (_ open)))

(defun nxml-indent--read (state limit)
  "Return STATE as the text from point to LIMIT leaves it."
  (unless state (setq state (nxml-indent--state)))
  (while (< (point) limit)
    (let* ((start (point)) (tag (sgml-indent--next-tag limit)))
      (nxml-indent--note-text state start (if tag (sgml-indent--tag-start tag) (1- limit)))
      (when tag
        (when (sgml-indent--tag-name tag) (setf (nxml-indent--state-rooted state) t))
        (setf (nxml-indent--state-last state) tag
              (nxml-indent--state-open state) (nxml-indent--apply tag (nxml-indent--state-open state))))))
  state)

(defun nxml-indent--line-contents ()
  "Return the tags of the line from point on, last first, with `text' for any text; comments do not count."
  (let ((contents nil))
    (while (progn (skip-chars-forward " \t") (not (eolp)))
      (let* ((start (point)) (tag (sgml-indent--next-tag (pos-eol))))
        (unless (and tag (= (sgml-indent--tag-start tag) start)) (push 'text contents))
        (when (and tag (not (eq (sgml-indent--tag-kind tag) 'comment))) (push tag contents))))
    contents))

(defun nxml-indent--all-p (kind contents)
  "Return non-nil if the CONTENTS of a line are tags of KIND and nothing else."
  (and contents (seq-every-p (lambda (part) (and (not (eq part 'text)) (eq (sgml-indent--tag-kind part) kind))) contents)))

(defun nxml-indent--inner-column (tag)
  "Return the column for the line at point, which starts inside TAG."
  (let* ((start (sgml-indent--tag-start tag))
         (column (indent--column-at start))
         (kind (sgml-indent--tag-kind tag))
         (quote (nth 8 (language-state))))
    (pcase kind
      ('declaration 0)
      ((or 'open 'empty 'close)
       (cond (quote (1+ (indent--column-at quote)))
             ((sgml-indent--attribute-column tag))
             ((eq kind 'close) (language-indentation-at start))
             (t (+ column nxml-attribute-indent))))
      ((guard (looking-at-p "-->\\|]]>\\|\\?>")) column)
      ((guard (> (pos-bol 0) start)) (language-indentation-at (pos-bol 0)))
      ('instruction (+ column (length "<?")))
      (_ (goto-char (+ start (length (if (eq kind 'data) "<![CDATA[" "<!--"))))
         (unless (looking-at-p "[ \t]*$") (skip-chars-forward " \t"))
         (current-column)))))

(defun nxml-indent--column (state)
  "Return the column for the line at point, which comes after STATE."
  (if-let* ((tag (sgml-indent--unfinished (list (nxml-indent--state-last state)))))
      (if (nxml-indent--state-rooted state) (nxml-indent--inner-column tag) 0)
    (let* ((contents (nxml-indent--line-contents))
           (open (nxml-indent--state-open state))
           (previous (nxml-indent--state-line state)))
      (dolist (part (reverse contents))
        (unless (eq part 'text) (setq open (nxml-indent--apply part open))))
      (let ((partner (and (sgml-indent--tag-p (car contents)) (sgml-indent--tag-partner (car contents)))))
        (cond ((and partner previous (< (sgml-indent--tag-start partner) (pos-bol))
                    (memq partner (nxml-indent--state-open state))
                    (language-starts-line-p (sgml-indent--tag-start partner)))
               (indent--column-at (sgml-indent--tag-start partner)))
              ((not previous) 0)
              (t (goto-char previous)
                 (+ (current-indentation)
                    (if (nxml-indent--all-p 'open (nxml-indent--line-contents)) nxml-child-indent 0)
                    (if (nxml-indent--all-p 'close contents) (- nxml-child-indent) 0))))))))

;;;###autoload
(defun nxml-indent-line ()
  "Indent this line of XML."
  (interactive)
  (language-indent-by-reading #'nxml-indent--read #'nxml-indent--column))

(provide 'nxml-indent)
