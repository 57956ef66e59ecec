;;; dom.el --- searching and changing parsed HTML and XML  -*- lexical-binding: t -*-

;; A node is (TAG ATTRIBUTES . CHILDREN), and a child is a node or a string.
;; Where a node is expected, a list of nodes stands for its first.

(defun dom--first (node)
  "Return NODE, or its first element if it is a list of nodes."
  (if (consp (car node)) (car node) node))

(defun dom-tag (node)
  "Return the tag of NODE."
  (car (dom--first node)))

(defun dom-attributes (node)
  "Return the alist of the attributes of NODE."
  (cadr (dom--first node)))

(defun dom-children (node)
  "Return the children of NODE."
  (cddr (dom--first node)))

(defun dom-non-text-children (node)
  "Return the children of NODE that are not strings."
  (seq-remove #'stringp (dom-children node)))

(defmacro dom-attr (node attr)
  "Return the value of the attribute ATTR of NODE; this is also a place."
  `(cdr (assq ,attr (dom-attributes ,node))))

(defun dom-node (tag &optional attributes &rest children)
  "Return a node of TAG, ATTRIBUTES and CHILDREN."
  (cons tag (cons attributes children)))

(defun dom-ensure-node (node)
  "Return NODE, given an empty attribute list if it has none."
  (let ((node (dom--first node)))
    (if (length= node 1) (nconc node (list nil)) node)))

;;; Searching

(defun dom-search (dom predicate)
  "Return the nodes of DOM that satisfy PREDICATE, in document order."
  (let ((pending (list dom)) found)
    (while pending
      (let ((node (pop pending)))
        (unless (stringp node)
          (when (funcall predicate node) (push node found))
          (setq pending (append (dom-children node) pending)))))
    (nreverse found)))

(defun dom-by-tag (dom tag)
  "Return the nodes of DOM that have TAG."
  (dom-search dom (lambda (node) (and node (equal (dom-tag node) tag)))))

(defun dom-child-by-tag (dom tag)
  "Return the first child of DOM that has TAG."
  (assoc tag (dom-children dom)))

(defun dom-elements (dom attribute match)
  "Return the nodes of DOM whose ATTRIBUTE matches the regexp MATCH."
  (dom-search dom (lambda (node) (when-let* ((value (dom-attr node attribute))) (string-match match value)))))

(defun dom-by-class (dom match)
  "Return the nodes of DOM whose class matches the regexp MATCH."
  (dom-elements dom 'class match))

(defun dom-by-style (dom match)
  "Return the nodes of DOM whose style matches the regexp MATCH."
  (dom-elements dom 'style match))

(defun dom-by-id (dom match)
  "Return the nodes of DOM whose id matches the regexp MATCH."
  (dom-elements dom 'id match))

(defun dom-parent (dom node)
  "Return the node of DOM that has NODE as a child."
  (catch 'dom--found
    (dom-search dom (lambda (parent) (when (memq node (dom-children parent)) (throw 'dom--found parent))))))

(defun dom-previous-sibling (dom node)
  "Return the child before NODE in its parent within DOM."
  (cadr (memq node (reverse (dom-children (dom-parent dom node))))))

(defun dom-text (node)
  "Return the strings directly in NODE, joined by spaces."
  (string-join (seq-filter #'stringp (dom-children node)) " "))

(defun dom-texts (node &optional separator)
  "Return all the text in NODE but scripts, joined by SEPARATOR or spaces."
  (mapconcat (lambda (child)
               (cond ((stringp child) child)
                     ((eq (dom-tag child) 'script) "")
                     (t (dom-texts child separator))))
             (dom-children node) (or separator " ")))

(defun dom-strings (dom)
  "Return all the strings in DOM."
  (mapcan (lambda (child) (if (stringp child) (list child) (dom-strings child))) (dom-children dom)))

;;; Changing

(defun dom-set-attributes (node attributes)
  "Make ATTRIBUTES the attributes of NODE."
  (setcar (cdr (dom-ensure-node node)) attributes))

(defun dom-set-attribute (node attribute value)
  "Give the ATTRIBUTE of NODE the VALUE."
  (if-let* ((entry (assoc attribute (dom-attributes node))))
      (setcdr entry value)
    (dom-set-attributes node (cons (cons attribute value) (dom-attributes node)))))

(defun dom-remove-attribute (node attribute)
  "Take ATTRIBUTE from NODE."
  (when-let* ((entry (assoc attribute (dom-attributes node))))
    (dom-set-attributes node (delq entry (dom-attributes node)))))

(defun dom-append-child (node child)
  "Make CHILD the last child of NODE, and return NODE."
  (nconc (dom-ensure-node node) (list child)))

(defun dom-add-child-before (node child &optional before)
  "Put CHILD in NODE before the child BEFORE, or first; return NODE."
  (let* ((node (dom-ensure-node node))
         (index (if before (seq-position (cddr node) before #'eq) 0)))
    (unless index
      (error "%s does not exist as a child" before))
    (push child (cdr (nthcdr (1+ index) node)))
    node))

(defun dom-remove-node (dom node)
  "Take NODE out of DOM."
  (when-let* ((parent (dom-parent dom node)))
    (let ((parent (dom--first parent)))
      (setcdr (cdr parent) (delq node (cddr parent))))
    nil))

;;; Printing

(defun dom--new-line (column)
  "Start a line that is indented to COLUMN."
  (insert "\n" (make-string column ?\s)))

(defun dom--blank-p (child)
  "Return non-nil if CHILD is a string of white space."
  (and (stringp child) (string-match-p "\\`[ \t\r\n\u00a0]*\\'" child)))

(defun dom-pp (dom &optional remove-empty)
  "Insert DOM as indented Lisp; REMOVE-EMPTY leaves out blank strings."
  (let ((column (current-column)))
    (insert (format "(%S " (dom-tag dom)))
    (insert (if (dom-attributes dom)
                (format "(%s)" (mapconcat (lambda (attribute) (format "(%S . %S)" (car attribute) (cdr attribute)))
                                          (dom-attributes dom)
                                          (concat "\n" (make-string (1+ (current-column)) ?\s))))
              "nil"))
    (dolist (child (dom-children dom))
      (unless (and remove-empty (dom--blank-p child))
        (dom--new-line (1+ column))
        (if (stringp child) (insert (prin1-to-string child)) (dom-pp child remove-empty))))
    (insert ")")))

(defconst dom--boolean-attributes
  '(allowfullscreen async autofocus autoplay checked controls default defer disabled formnovalidate hidden
    ismap itemscope loop multiple muted nomodule novalidate open playsinline readonly required reversed selected)
  "The attributes that HTML writes without a value.")

(defun dom-print (dom &optional pretty xml)
  "Insert DOM as HTML, or as XML; PRETTY puts elements on indented lines."
  (let ((column (current-column)) (children (dom-children dom)) broken)
    (insert (format "<%s" (dom-tag dom)))
    (pcase-dolist (`(,name . ,value) (dom-attributes dom))
      (insert (if (and (not xml) (memq name dom--boolean-attributes))
                  (format " %s" name)
                (format " %s=\"%s\"" name (url-insert-entities-in-string value)))))
    (if (null children)
        (insert " />")
      (insert ">")
      (dolist (child children)
        (if (stringp child)
            (insert (url-insert-entities-in-string child))
          (when pretty
            (dom--new-line (+ column 2))
            (setq broken t))
          (dom-print child pretty xml)))
      (when broken (dom--new-line column))
      (insert (format "</%s>" (dom-tag dom))))))

(provide 'dom)
