;;; ewoc.el --- a list of objects, each shown as text in a buffer  -*- lexical-binding: t -*-

;; The nodes form a chain from the header to the footer, and each knows where its text starts.

;;;###defines ewoc-p ewoc-buffer
(cl-defstruct (ewoc (:constructor ewoc--make)) buffer printer separator header footer)
(cl-defstruct (ewoc--node (:conc-name ewoc--) (:type vector) (:copier nil)) previous next data start)

(defun ewoc-data (node)
  "Return the object of NODE."
  (ewoc--data node))

(defun ewoc-set-data (node data)
  "Make DATA the object of NODE."
  (setf (ewoc--data node) data))

(defun ewoc-location (node)
  "Return a marker at the start of the text of NODE."
  (ewoc--start node))

(defun ewoc--end-p (ewoc node)
  "Return non-nil if NODE is the header or the footer of EWOC."
  (or (eq node (ewoc-header ewoc)) (eq node (ewoc-footer ewoc))))

(defun ewoc--draw (ewoc node)
  "Replace the text of NODE in EWOC.  Point keeps its place."
  (with-current-buffer (ewoc-buffer ewoc)
    (let* ((inhibit-read-only t)
           (start (marker-position (ewoc--start node)))
           (end (ewoc--start (ewoc--next node)))
           (offset (and (>= (point) start) (< (point) end) (- (point) start))))
      (save-excursion
        (delete-region start end)
        (goto-char start)
        (funcall (if (ewoc--end-p ewoc node) #'insert (ewoc-printer ewoc)) (ewoc--data node))
        (insert (ewoc-separator ewoc))
        (let ((later node))
          (while (and (setq later (ewoc--next later)) (< (ewoc--start later) (point)))
            (set-marker (ewoc--start later) (point)))))
      (when offset
        (goto-char (max start (min (+ start offset) (1- end))))))))

(defun ewoc--link-before (node data)
  "Return a new node for DATA, without text yet, that comes before NODE."
  (let ((new (make-ewoc--node :previous (ewoc--previous node) :next node :data data
                              :start (copy-marker (ewoc--start node)))))
    (when (ewoc--previous node)
      (setf (ewoc--next (ewoc--previous node)) new))
    (setf (ewoc--previous node) new)))

(defun ewoc-create (pretty-printer &optional header footer nosep)
  "Start an empty list at point, between the texts HEADER and FOOTER.
PRETTY-PRINTER inserts the text of an object; a newline follows unless NOSEP."
  (let* ((last (ewoc--link-before (make-ewoc--node :start (point-marker)) nil))
         (ewoc (ewoc--make :buffer (current-buffer) :printer pretty-printer :separator (if nosep "" "\n")
                           :footer last :header (ewoc--link-before last nil))))
    (ewoc-set-hf ewoc (or header "") (or footer ""))
    ewoc))

(defun ewoc-get-hf (ewoc)
  "Return (HEADER . FOOTER) of EWOC."
  (cons (ewoc--data (ewoc-header ewoc)) (ewoc--data (ewoc-footer ewoc))))

(defun ewoc-set-hf (ewoc header footer)
  "Give EWOC the texts HEADER and FOOTER."
  (ewoc-set-data (ewoc-header ewoc) header)
  (ewoc-set-data (ewoc-footer ewoc) footer)
  (ewoc-invalidate ewoc (ewoc-header ewoc) (ewoc-footer ewoc)))

(defun ewoc-enter-before (ewoc node data)
  "Add DATA to EWOC before NODE, and return its node."
  (let ((new (ewoc--link-before node data)))
    (ewoc--draw ewoc new)
    new))

(defun ewoc-enter-after (ewoc node data)
  "Add DATA to EWOC after NODE, and return its node."
  (ewoc-enter-before ewoc (ewoc--next node) data))

(defun ewoc-enter-first (ewoc data)
  "Add DATA at the start of EWOC, and return its node."
  (ewoc-enter-after ewoc (ewoc-header ewoc) data))

(defun ewoc-enter-last (ewoc data)
  "Add DATA at the end of EWOC, and return its node."
  (ewoc-enter-before ewoc (ewoc-footer ewoc) data))

(defun ewoc-next (ewoc node)
  "Return the node of EWOC after NODE, or nil."
  (and node (not (eq (ewoc--next node) (ewoc-footer ewoc))) (ewoc--next node)))

(defun ewoc-prev (ewoc node)
  "Return the node of EWOC before NODE, or nil."
  (and node (not (eq (ewoc--previous node) (ewoc-header ewoc))) (ewoc--previous node)))

(defun ewoc--nodes (ewoc)
  "Return the nodes of EWOC."
  (let ((node (ewoc-header ewoc)))
    (cl-loop while (setq node (ewoc-next ewoc node)) collect node)))

(defun ewoc-nth (ewoc n)
  "Return node number N of EWOC, or nil; a negative N counts from the end."
  (let ((node (if (< n 0) (ewoc-footer ewoc) (ewoc-header ewoc))))
    (dotimes (_ (if (< n 0) (- n) (1+ n)) node)
      (setq node (if (< n 0) (ewoc-prev ewoc node) (ewoc-next ewoc node))))))

(defun ewoc-invalidate (ewoc &rest nodes)
  "Draw NODES of EWOC again."
  (dolist (node nodes)
    (ewoc--draw ewoc node)))

(defun ewoc-refresh (ewoc)
  "Draw all the nodes of EWOC again."
  (apply #'ewoc-invalidate ewoc (ewoc--nodes ewoc)))

(defun ewoc-map (map-function ewoc &rest args)
  "Apply MAP-FUNCTION to each object of EWOC and ARGS; draw it again if the result is non-nil."
  (with-current-buffer (ewoc-buffer ewoc)
    (dolist (node (ewoc--nodes ewoc))
      (when (apply map-function (ewoc--data node) args)
        (ewoc--draw ewoc node)))))

(defun ewoc-collect (ewoc predicate &rest args)
  "Return the objects of EWOC for which PREDICATE, with ARGS, holds."
  (seq-filter (lambda (data) (apply predicate data args)) (mapcar #'ewoc--data (ewoc--nodes ewoc))))

(defun ewoc-delete (ewoc &rest nodes)
  "Take NODES and their text out of EWOC."
  (with-current-buffer (ewoc-buffer ewoc)
    (dolist (node nodes)
      (let ((inhibit-read-only t))
        (delete-region (ewoc--start node) (ewoc--start (ewoc--next node))))
      (set-marker (ewoc--start node) nil)
      (setf (ewoc--next (ewoc--previous node)) (ewoc--next node)
            (ewoc--previous (ewoc--next node)) (ewoc--previous node)))))

(defun ewoc-filter (ewoc predicate &rest args)
  "Keep in EWOC only the objects for which PREDICATE, with ARGS, holds."
  (apply #'ewoc-delete ewoc (seq-remove (lambda (node) (apply predicate (ewoc--data node) args)) (ewoc--nodes ewoc))))

(defun ewoc-locate (ewoc &optional pos guess)
  "Return the node of EWOC at or nearest to POS or point, searching from GUESS."
  (let ((pos (or pos (point))) (node (or guess (ewoc-nth ewoc 0))))
    (while (and (ewoc-prev ewoc node) (< pos (ewoc--start node)))
      (setq node (ewoc--previous node)))
    (while (and (ewoc-next ewoc node) (>= pos (ewoc--start (ewoc--next node))))
      (setq node (ewoc--next node)))
    node))

(defun ewoc-goto-node (_ewoc node)
  "Move to the text of NODE, and return NODE."
  (goto-char (ewoc--start node))
  node)

(defun ewoc-goto-next (ewoc arg)
  "Move ARG nodes forward in EWOC, and return the node there."
  (let ((node (ewoc-locate ewoc)))
    (dotimes (_ arg) (setq node (ewoc-next ewoc node)))
    (ewoc-goto-node ewoc (or node (error "No next")))))

(defun ewoc-goto-prev (ewoc arg)
  "Move up to ARG nodes back in EWOC, and return the node there."
  (when-let* ((node (ewoc-locate ewoc)))
    (dotimes (_ (if (>= (point) (ewoc--start (ewoc-footer ewoc))) (1- arg) arg))
      (setq node (or (ewoc-prev ewoc node) node)))
    (ewoc-goto-node ewoc node)))

(provide 'ewoc)
