;;; sgml-elements.el --- moving over and editing the elements of SGML, HTML and XML  -*- lexical-binding: t -*-

(require 'sgml-indent)

;;;; Finding tags

(defun sgml-elements--tags-before (limit)
  "Return the tags of elements that start before LIMIT, last first."
  (save-excursion
    (goto-char (point-min))
    (let (tags)
      (while-let ((tag (sgml-indent--next-tag limit)))
        (when (sgml-indent--tag-name tag) (push tag tags)))
      tags)))

(defun sgml-elements--next-tag ()
  "Move over the next tag of an element, and return it; with none, move to the end."
  (let (tag)
    (while (and (setq tag (sgml-indent--next-tag (point-max))) (not (sgml-indent--tag-name tag))))
    tag))

(defun sgml-elements--partner (tag next)
  "Return the tag that pairs with TAG, among those that calls of NEXT return; or nil."
  (let ((depth (if (eq (sgml-indent--tag-kind tag) 'empty) 0 1)) (other tag))
    (while (and (> depth 0) (setq other (funcall next)))
      (when (and (sgml-indent--named-p other (list (sgml-indent--tag-name tag)))
                 (not (eq (sgml-indent--tag-kind other) 'empty)))
        (cl-incf depth (if (eq (sgml-indent--tag-kind other) (sgml-indent--tag-kind tag)) 1 -1))))
    other))

(defun sgml-elements--open ()
  "Return the start tags of the elements around point, innermost first."
  (let ((limit (point)))
    (save-excursion (goto-char (point-min)) (cdr (sgml-indent--read nil limit)))))

(defun sgml-elements--leave-tag ()
  "Move to the start of the tag that point is inside, if any."
  (when-let* ((tag (car (sgml-elements--tags-before (point))))
              ((< (point) (sgml-indent--tag-end tag))))
    (goto-char (sgml-indent--tag-start tag))))

(defun sgml-elements--pass (tag)
  "Move past the element that TAG opens and return its last tag, or past TAG alone and return nil."
  (goto-char (sgml-indent--tag-end tag))
  (let ((last (and (not (eq (sgml-indent--tag-kind tag) 'close)) (sgml-elements--partner tag #'sgml-elements--next-tag))))
    (goto-char (sgml-indent--tag-end (or last tag)))
    last))

(defun sgml-elements--back ()
  "Move back over an element and return its first tag, or over a lone tag and return nil."
  (when-let* ((tags (sgml-elements--tags-before (point)))
              (tag (pop tags)))
    (let ((first (and (not (eq (sgml-indent--tag-kind tag) 'open)) (sgml-elements--partner tag (lambda () (pop tags))))))
      (goto-char (sgml-indent--tag-start (or first tag)))
      first)))

;;;; SGML and HTML

;;;###autoload
(defun sgml-skip-tag-forward (arg)
  "Move past ARG elements, and say whether each had its end tag."
  (interactive "p")
  (sgml-elements--leave-tag)
  (let ((closed t))
    (dotimes (_ arg)
      (unless (when-let* ((tag (sgml-elements--next-tag))) (sgml-elements--pass tag)) (setq closed nil)))
    closed))

;;;###autoload
(defun sgml-skip-tag-backward (arg)
  "Move back over ARG elements, and say whether each had both its tags."
  (interactive "p")
  (let ((closed t))
    (dotimes (_ arg) (unless (sgml-elements--back) (setq closed nil)))
    closed))

(defun sgml-elements--delete (tag)
  "Delete TAG, and its line if nothing else is on it."
  (goto-char (sgml-indent--tag-start tag))
  (delete-region (point) (sgml-indent--tag-end tag))
  (when (string-blank-p (buffer-substring (pos-bol) (pos-eol))) (delete-line)))

;;;###autoload
(defun sgml-delete-tag (arg)
  "Delete the tag at or after point and its partner, ARG times."
  (interactive "p")
  (dotimes (_ arg)
    (save-excursion
      (sgml-elements--leave-tag)
      (let* ((tag (or (sgml-elements--next-tag) (error "Not on or before a tag")))
             (pair (if (eq (sgml-indent--tag-kind tag) 'close)
                       (list tag (sgml-elements--back))
                     (list (sgml-elements--pass tag) tag))))
        (mapc #'sgml-elements--delete (delete-dups (delq nil pair)))))))

;;;###autoload
(defun sgml-close-tag ()
  "Insert the end tag of the innermost open element."
  (interactive)
  (when-let* ((tag (car (sgml-elements--open))))
    (insert "</" (sgml-indent--tag-name tag) ">")
    (indent-according-to-mode)))

;;;###autoload
(defun sgml-pretty-print (beg end)
  "Start a line at each tag from BEG to END, and indent the lines."
  (interactive "r")
  (save-excursion
    (let ((start (min beg end)) (end (copy-marker (max beg end) t)))
      (goto-char start)
      (while-let ((tag (sgml-indent--next-tag end)))
        (save-excursion
          (goto-char (sgml-indent--tag-start tag))
          (unless (language-starts-line-p (point))
            (delete-horizontal-space)
            (insert "\n"))))
      (indent-region start end))))

;;;; XML

;;;###autoload
(defun nxml-forward-element (&optional arg)
  "Move past ARG elements, backward if it is negative."
  (interactive "^p")
  (setq arg (or arg 1))
  (dotimes (_ (abs arg))
    (goto-char (save-excursion
                 (unless (if (< arg 0)
                             (sgml-elements--back)
                           (sgml-elements--leave-tag)
                           (when-let* ((tag (sgml-elements--next-tag))) (sgml-elements--pass tag)))
                   (error "No more elements"))
                 (point)))))

;;;###autoload
(defun nxml-backward-element (&optional arg)
  "Move back over ARG elements, forward if it is negative."
  (interactive "^p")
  (nxml-forward-element (- (or arg 1))))

;;;###autoload
(defun nxml-up-element (&optional arg)
  "Move forward out of ARG elements, backward if it is negative."
  (interactive "^p")
  (setq arg (or arg 1))
  (dotimes (_ (abs arg))
    (let ((tag (or (car (sgml-elements--open)) (error "No parent element"))))
      (if (< arg 0) (goto-char (sgml-indent--tag-start tag)) (sgml-elements--pass tag)))))

;;;###autoload
(defun nxml-backward-up-element (&optional arg)
  "Move backward out of ARG elements, forward if it is negative."
  (interactive "^p")
  (nxml-up-element (- (or arg 1))))

;;;###autoload
(defun nxml-down-element (&optional arg)
  "Move forward past ARG start tags."
  (interactive "^p")
  (dotimes (_ (or arg 1))
    (goto-char (save-excursion
                 (while (pcase (when-let* ((tag (sgml-elements--next-tag))) (sgml-indent--tag-kind tag))
                          ('empty t)
                          ('open nil)
                          (_ (error "No following start-tags in this element"))))
                 (point)))))

;;;###autoload
(defun nxml-finish-element ()
  "Insert the end tag of the innermost open element, which there must be."
  (interactive "*")
  (unless (sgml-elements--open) (error "No matching start-tag"))
  (sgml-close-tag))

(provide 'sgml-elements)
