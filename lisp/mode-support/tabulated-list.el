;;; tabulated-list.el --- a parent mode for tables  -*- lexical-binding: t -*-

(defvar-local tabulated-list-format nil
  "Vector of the columns, each (NAME WIDTH SORT . PROPERTIES).
SORT is nil, t to sort as text, or a predicate on two entries.  PROPERTIES
may give :right-align and :pad-right.")

(defvar-local tabulated-list-entries nil
  "The rows, each (ID CELLS), or a function that returns them.
CELLS is a vector of strings, or of arguments for `insert-text-button'.")

(defvar-local tabulated-list-groups nil
  "Rows in groups, each (TITLE ENTRY...), or a function that returns them.")

(defvar-local tabulated-list-padding 0
  "The number of columns before each row, where tags go.")

(defvar-local tabulated-list-sort-key nil
  "(NAME . DESCENDING) for the column to sort by, or nil.")

(defvar-local tabulated-list-printer #'tabulated-list-print-entry
  "Function of an ID and its cells that inserts a row.")

(defvar-local tabulated-list-use-header-line t
  "Non-nil puts the column names in the header line, nil in the buffer.")

(defvar tabulated-list-revert-hook nil
  "Hook run before the table is printed again by `revert-buffer'.")

(defvar tabulated-list-gui-sort-indicator-asc ?▼ "Marks a column in ascending order.")
(defvar tabulated-list-gui-sort-indicator-desc ?▲ "Marks a column in descending order.")
(defvar tabulated-list-tty-sort-indicator-asc ?v "The ascending mark, on a terminal that needs ASCII.")
(defvar tabulated-list-tty-sort-indicator-desc ?^ "The descending mark, on a terminal that needs ASCII.")

(defvar-local tabulated-list--header nil
  "The column names, when they go in the buffer.")

(dolist (variable '(tabulated-list-format tabulated-list-entries tabulated-list-groups
                    tabulated-list-padding tabulated-list-sort-key))
  (put variable 'permanent-local t))

(defvar tabulated-list-mode-map
  (let ((map (make-sparse-keymap)))
    (set-keymap-parent map (make-composed-keymap button-buffer-map special-mode-map))
    (define-key map "n" #'next-line)
    (define-key map "p" #'previous-line)
    (define-key map "S" #'tabulated-list-sort)
    (define-key map "}" #'tabulated-list-widen-current-column)
    (define-key map "{" #'tabulated-list-narrow-current-column)
    (define-key map [M-right] #'tabulated-list-next-column)
    (define-key map [M-left] #'tabulated-list-previous-column)
    map)
  "Keymap for `tabulated-list-mode'.")

(define-derived-mode tabulated-list-mode special-mode "Tabulated"
  "Parent of major modes that show a table.
A child sets `tabulated-list-format' and `tabulated-list-entries', and calls
`tabulated-list-init-header'; `tabulated-list-print' then fills the buffer."
  (setq-local truncate-lines t
              revert-buffer-function #'tabulated-list-revert)
  (buffer-disable-undo))

(defun tabulated-list-revert (&rest _ignored)
  "Run `tabulated-list-revert-hook', and print the table again."
  (interactive)
  (unless (derived-mode-p 'tabulated-list-mode)
    (error "The current buffer is not in Tabulated List mode"))
  (run-hooks 'tabulated-list-revert-hook)
  (tabulated-list-print t))

(defun tabulated-list-get-id (&optional pos)
  "Return the ID of the row at POS, by default point."
  (get-text-property (or pos (point)) 'tabulated-list-id))

(defun tabulated-list-get-entry (&optional pos)
  "Return the cells of the row at POS, by default point."
  (get-text-property (or pos (point)) 'tabulated-list-entry))

;;;; Columns

(defun tabulated-list--index (name)
  "Return the index of the column called NAME."
  (or (seq-position tabulated-list-format name (lambda (column name) (equal (car column) name)))
      (error "No column named %s" name)))

(defun tabulated-list--gap (column)
  "Return the number of spaces after COLUMN."
  (or (plist-get (nthcdr 3 column) :pad-right) 1))

(defun tabulated-list--right-aligned-p (column)
  "Return non-nil if COLUMN is aligned on the right."
  (plist-get (nthcdr 3 column) :right-align))

(defun tabulated-list--filler (width target)
  "Return WIDTH spaces that are shown as reaching the column TARGET."
  (propertize (make-string width ?\s) 'display `(space :align-to ,target)))

(defun tabulated-list--header-filler (width x)
  "Return WIDTH spaces of the header that are shown as reaching the table's column X."
  (tabulated-list--filler width `(+ header-line-indent-width ,x)))

(defun tabulated-list--label (cell)
  "Return the text of CELL."
  (cond ((stringp cell) cell)
        ((eq (car cell) 'image) " ")
        (t (car cell))))

(defun tabulated-list--room (n rows)
  "Return how wide a cell in column N can be: it may use the blanks that ROWS leave in a right-aligned neighbour."
  (let ((width (nth 1 (aref tabulated-list-format n)))
        (next (aref tabulated-list-format (1+ n))))
    (if (and rows (tabulated-list--right-aligned-p next))
        (let ((widest (apply #'max (mapcar (lambda (row) (string-width (tabulated-list--label (aref row (1+ n))))) rows))))
          (+ width (max 0 (- (nth 1 next) widest))))
      width)))

(defun tabulated-list--names ()
  "Return the names of the columns, as a row."
  (vconcat (mapcar #'car tabulated-list-format)))

(defun tabulated-list--title (n)
  "Return the name of column N as the header shows it."
  (let* ((column (aref tabulated-list-format n))
         (last (= (1+ n) (length tabulated-list-format)))
         (room (and (not last) (tabulated-list--room n (list (tabulated-list--names)))))
         (name (car column))
         (sorted (equal name (car tabulated-list-sort-key)))
         (label (if (and room (>= (length name) 3) (> (string-width name) room))
                    (truncate-string-to-width name room nil nil t)
                  name)))
    (when (and sorted (nth 2 column))
      (setq label (propertize (if (and (not last) (< (length name) 3))
                                  label
                                (format "%s %c" label (if (cdr tabulated-list-sort-key)
                                                          tabulated-list-gui-sort-indicator-desc
                                                        tabulated-list-gui-sort-indicator-asc)))
                              'face 'bold)))
    (apply #'propertize label 'tabulated-list-column-name name
           (and (nth 2 column) '(mouse-face header-line-highlight)))))

(defun tabulated-list-init-header ()
  "Make the header from `tabulated-list-format'."
  (let* ((x (max tabulated-list-padding 0))
         (header (tabulated-list--header-filler 1 x)))
    (dotimes (n (length tabulated-list-format))
      (let* ((column (aref tabulated-list-format n))
             (title (tabulated-list--title n))
             (spare (- (nth 1 column) (string-width title))))
        (when (and (tabulated-list--right-aligned-p column) (> spare 0))
          (setq title (concat (tabulated-list--header-filler spare (+ x spare)) title)))
        (setq x (+ x (nth 1 column) (tabulated-list--gap column))
              header (concat header title (propertize (tabulated-list--header-filler 1 x) 'face 'fixed-pitch)))))
    (setq tabulated-list--header (and (not tabulated-list-use-header-line) header)
          header-line-format (and tabulated-list-use-header-line (list "" 'header-line-indent header)))))

(defun tabulated-list-header-overlay-p (&optional pos)
  "Return the overlay of the header in the buffer if it is at POS, by default the start."
  (seq-find (lambda (overlay) (overlay-get overlay 'tabulated-list-header))
            (overlays-at (or pos (point-min)))))

(defun tabulated-list-print-fake-header ()
  "Insert the column names at the start of the buffer, if they belong there."
  (when tabulated-list--header
    (let ((inhibit-read-only t))
      (remove-overlays (point-min) (point-max) 'tabulated-list-header t)
      (goto-char (point-min))
      (insert tabulated-list--header "\n")
      (let ((overlay (make-overlay (point-min) (point))))
        (overlay-put overlay 'tabulated-list-header t)
        (overlay-put overlay 'face 'tabulated-list-fake-header)))))

;;;; Printing

(defvar tabulated-list--neighbours nil
  "The cells of the rows before and after the one being printed.")

(defvar tabulated-list--rows nil
  "The cells of the row being printed, and of its neighbours.")

(defun tabulated-list-print-col (n col-desc x)
  "Insert the cell COL-DESC for column N, which starts at X, and return where the next starts."
  (let* ((column (aref tabulated-list-format n))
         (width (nth 1 column))
         (last (= (1+ n) (length tabulated-list-format)))
         (label (tabulated-list--label col-desc))
         (help (concat (car column) ": " label))
         (spare (- width (string-width label)))
         (gap (tabulated-list--gap column))
         (start (point)))
    (when (and (not last) (< spare 0) (> (string-width label) (tabulated-list--room n tabulated-list--rows)))
      (setq label (truncate-string-to-width label (tabulated-list--room n tabulated-list--rows) nil nil t t)))
    (setq label (bidi-string-mark-left-to-right label))
    (when (and (tabulated-list--right-aligned-p column) (> spare 0))
      (insert (tabulated-list--filler spare (+ x spare)))
      (setq spare 0))
    (cond ((stringp col-desc)
           (insert (if (get-text-property 0 'help-echo label) label (propertize label 'help-echo help))))
          ((eq (car col-desc) 'image) (insert (propertize label 'display col-desc 'help-echo help)))
          (t (apply #'insert-text-button label (cdr col-desc))))
    (unless last
      (insert (make-string gap ?\s) (tabulated-list--filler (max spare 0) (+ x width gap))))
    (put-text-property start (point) 'tabulated-list-column-name (car column))
    (+ x width gap)))

(defun tabulated-list-print-entry (id cols)
  "Insert a row with the cells COLS, for ID."
  (let ((start (point))
        (x (max tabulated-list-padding 0))
        (tabulated-list--rows (cons cols tabulated-list--neighbours))
        (inhibit-read-only t))
    (insert (make-string x ?\s))
    (dotimes (n (length tabulated-list-format))
      (setq x (tabulated-list-print-col n (aref cols n) x)))
    (insert "\n")
    (add-text-properties start (point) (list 'tabulated-list-id id 'tabulated-list-entry cols))))

(defun tabulated-list--get-sorter ()
  "Return the predicate that orders entries by `tabulated-list-sort-key', or nil."
  (when-let* ((name (car tabulated-list-sort-key))
              (n (tabulated-list--index name))
              (precedes (nth 2 (aref tabulated-list-format n))))
    (when (eq precedes t)
      (setq precedes (lambda (a b)
                       (string< (tabulated-list--label (aref (cadr a) n))
                                (tabulated-list--label (aref (cadr b) n))))))
    (if (cdr tabulated-list-sort-key) (lambda (a b) (funcall precedes b a)) precedes)))

(defun tabulated-list--value (source)
  "Return SOURCE, or its result if it is a function."
  (if (functionp source) (funcall source) source))

(defun tabulated-list--take-rows ()
  "Return a table from the ID of each row in the buffer to its text."
  (let ((rows (make-hash-table :test #'equal)))
    (goto-char (point-min))
    (while (not (eobp))
      (let ((id (tabulated-list-get-id)) (start (point)))
        (forward-line 1)
        (when id (puthash id (buffer-substring start (point)) rows))))
    rows))

(defun tabulated-list-print (&optional remember-pos update)
  "Fill the buffer with the table, sorted.
REMEMBER-POS keeps point on the same row.  UPDATE leaves the rows of a sorted
table that are already there as they are, with their tags."
  (let* ((inhibit-read-only t)
         (sorter (tabulated-list--get-sorter))
         (groups (or (tabulated-list--value tabulated-list-groups)
                     (list (cons nil (tabulated-list--value tabulated-list-entries)))))
         (current (and remember-pos (tabulated-list-get-id)))
         (column (current-column))
         (kept (and update sorter (tabulated-list--take-rows)))
         (destination nil))
    (erase-buffer)
    (tabulated-list-print-fake-header)
    (dolist (group groups)
      (let ((entries (if sorter (sort (cdr group) sorter) (cdr group)))
            (previous nil))
        (cond ((car group) (insert (car group) "\n"))
              ((not (functionp tabulated-list-entries)) (setq tabulated-list-entries entries)))
        (while entries
          (let* ((entry (pop entries))
                 (tabulated-list--neighbours (remq nil (list (cadr previous) (cadar entries)))))
            (when (and current (equal current (car entry)))
              (setq destination (point) current nil))
            (if-let* ((row (and kept (gethash (car entry) kept))))
                (insert row)
              (funcall tabulated-list-printer (car entry) (cadr entry)))
            (setq previous entry)))))
    (set-buffer-modified-p nil)
    (goto-char (or destination (point-min)))
    (if destination (move-to-column column) (point))))

;;;; Changing rows

(defun tabulated-list-put-tag (tag &optional advance)
  "Put the string TAG in the padding of this row, and move to the next one if ADVANCE."
  (let ((start (pos-bol)) (room tabulated-list-padding) (inhibit-read-only t))
    (cond ((not (stringp tag)) (error "Invalid argument to `tabulated-list-put-tag'"))
          ((<= room 0) (error "Unable to tag the current line"))
          ((tabulated-list-get-entry start)
           (save-excursion
             (goto-char (+ start room))
             (insert-and-inherit (truncate-string-to-width tag room nil ?\s))
             (delete-region start (+ start room))))))
  (when advance (forward-line)))

(defun tabulated-list-clear-all-tags ()
  "Remove the tag of every row."
  (unless (> tabulated-list-padding 0) (error "There can be no tags in current buffer"))
  (save-excursion
    (goto-char (point-min))
    (while (not (eobp))
      (tabulated-list-put-tag "" t))))

(defun tabulated-list-delete-entry ()
  "Delete the row at point from the buffer, and return (ID CELLS), or nil if there is none."
  (when-let* ((cells (tabulated-list-get-entry)))
    (prog1 (list (tabulated-list-get-id) cells)
      (let ((inhibit-read-only t))
        (delete-region (pos-bol) (pos-bol 2))))))

(defun tabulated-list-set-col (col desc &optional change-entry-data)
  "Show the cell DESC in column COL, a name or an index, of the row at point.
CHANGE-ENTRY-DATA also stores it in the entry."
  (when-let* ((cells (tabulated-list-get-entry (pos-bol))))
    (let* ((n (if (numberp col) col (tabulated-list--index col)))
           (name (car (aref tabulated-list-format n)))
           (id (tabulated-list-get-id (pos-bol)))
           (origin (point))
           (inhibit-read-only t)
           (start (pos-bol)))
      (while (and (< start (pos-eol)) (not (equal (get-text-property start 'tabulated-list-column-name) name)))
        (setq start (next-single-property-change start 'tabulated-list-column-name nil (pos-eol))))
      (delete-region start (next-single-property-change start 'tabulated-list-column-name nil (pos-eol)))
      (goto-char start)
      (tabulated-list-print-col n desc (current-column))
      (when change-entry-data (aset cells n desc))
      (add-text-properties start (point) (list 'tabulated-list-id id 'tabulated-list-entry cells))
      (goto-char origin))))

;;;; Commands

(defun tabulated-list--index-at-point ()
  "Return the index of the column at point."
  (tabulated-list--index (get-text-property (point) 'tabulated-list-column-name)))

(defvar-local tabulated-list--unsorted nil
  "The entries in the order that they had before `tabulated-list-sort' was first called.")

(defun tabulated-list--keep-order (restore)
  "Remember the order of the entries before any sorting, or with RESTORE return to it."
  (cond ((functionp tabulated-list-entries))
        (restore (setq tabulated-list-entries
                       (sort tabulated-list-entries
                             :key (lambda (entry) (- (length (memq entry tabulated-list--unsorted)))))))
        ((not tabulated-list--unsorted) (setq tabulated-list--unsorted (copy-sequence tabulated-list-entries)))))

(defun tabulated-list-sort (&optional n)
  "Sort by column N, by default the one at point; a second time reverses the order.
N of -1 stops sorting."
  (interactive "P")
  (when (and n (not (<= -1 n (1- (length tabulated-list-format)))))
    (user-error "Invalid column number"))
  (let ((column (and (not (eql n -1)) (aref tabulated-list-format (or n (tabulated-list--index-at-point))))))
    (when (and column (not (nth 2 column)))
      (user-error "Cannot sort by %s" (car column)))
    (tabulated-list--keep-order (not column))
    (setq tabulated-list-sort-key
          (and column (cons (car column) (equal tabulated-list-sort-key (list (car column))))))
    (tabulated-list-init-header)
    (tabulated-list-print t)))

(defun tabulated-list-widen-current-column (&optional n)
  "Make the column at point N characters wider."
  (interactive "p")
  (let ((index (tabulated-list--index-at-point)))
    (setq tabulated-list-format (copy-tree tabulated-list-format t))
    (let ((width (cdr (aref tabulated-list-format index))))
      (setcar width (max 1 (+ (car width) (or n 1)))))
    (tabulated-list-init-header)
    (tabulated-list-print t)))

(defun tabulated-list-narrow-current-column (&optional n)
  "Make the column at point N characters narrower."
  (interactive "p")
  (tabulated-list-widen-current-column (- (or n 1))))

(defun tabulated-list-next-column (&optional arg)
  "Move to the start of the ARGth next column."
  (interactive "p")
  (dotimes (_ (or arg 1))
    (goto-char (or (next-single-property-change (point) 'tabulated-list-column-name) (point)))))

(defun tabulated-list-previous-column (&optional arg)
  "Move to the start of the ARGth previous column."
  (interactive "p")
  (dotimes (_ (or arg 1))
    (goto-char (or (previous-single-property-change (point) 'tabulated-list-column-name) (point)))))

(provide 'tabulated-list)
