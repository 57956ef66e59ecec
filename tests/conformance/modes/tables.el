;;; tables.el --- tabulated lists in rare layouts, and changing their rows  -*- lexical-binding: t -*-

(defmacro tb-error (&rest body) `(condition-case failure (progn ,@body) (error failure)))
(defun tb-show (format entries &rest settings)
  (tabulated-list-mode)
  (setq tabulated-list-format (copy-tree format t) tabulated-list-entries (copy-tree entries t))
  (while settings (set (pop settings) (pop settings)))
  (tabulated-list-init-header)
  (tabulated-list-print)
  (tb-text))
(defun tb-text () (buffer-substring-no-properties (point-min) (point-max)))
(defconst tb-format [("Name" 6 t) ("N" 3 t :right-align t) ("Note" 0 nil)])
(defconst tb-rows '((b ["beta" "10" "x"]) (a ["alphabetical" "2" ""]) (c ["日本語です" "1234" "z z"])))

(probe widths (tb-show tb-format tb-rows))
(probe paddings (tb-show [("A" 3 nil :pad-right 0) ("B" 3 nil :pad-right 3) ("C" 4 nil :right-align t)] '((1 ["a" "b" "c"]) (2 ["aaaa" "bbbb" "ccccc"])) 'tabulated-list-padding 2))
(probe header-in-buffer
  (mapcar (lambda (key) (tb-show tb-format tb-rows 'tabulated-list-use-header-line nil 'tabulated-list-sort-key key))
          '(nil ("Name") ("Name" . t) ("N") ("Note"))))
(probe header-line
  (tb-show [("Long name" 4 t) ("R" 5 t :right-align t) ("Z" 1 t)] nil 'tabulated-list-sort-key '("R" . t))
  (let ((header (car (last header-line-format))))
    (list (butlast header-line-format) (substring-no-properties header) (probe-runs 'display header) (probe-runs 'face header)
          (probe-runs 'tabulated-list-column-name header) (probe-runs 'mouse-face header))))
(probe row-properties (tb-show tb-format (take 2 tb-rows)) (mapcar #'probe-runs '(display help-echo tabulated-list-column-name tabulated-list-id)))
(probe bad-sort-key (tb-error (tb-show tb-format tb-rows 'tabulated-list-sort-key '("None"))))
(probe short-row (car (tb-error (tb-show tb-format '((1 ["a"]))))))
(probe sorting-commands
  (tb-show tb-format tb-rows)
  (mapcar (lambda (column) (tb-error (tabulated-list-sort column) (list (copy-tree tabulated-list-sort-key) (mapcar #'car tabulated-list-entries) (tabulated-list-get-id))))
          '(0 0 1 2 5 -1 nil)))
(probe reversal-is-stable (tb-show [("A" 2 t) ("B" 2 t)] '((1 ["a" "1"]) (2 ["a" "2"]) (3 ["b" "3"])) 'tabulated-list-sort-key '("A" . t)))
(probe entries-function (tb-show tb-format nil 'tabulated-list-entries (lambda () (copy-sequence tb-rows)) 'tabulated-list-sort-key '("N")))
(probe groups (tb-show tb-format nil 'tabulated-list-groups (copy-tree `(("* One" ,@tb-rows) ("* None") ("* Two" ,(car tb-rows)))) 'tabulated-list-sort-key '("Name")))
(probe button-cells
  (tb-show [("A" 4 t) ("B" 2 t)] '((1 [("button" action ignore tb 1) "x"])))
  (list (tb-text) (button-get (button-at 1) 'tb) (button-label (button-at 1))))
(probe tags
  (tb-show tb-format tb-rows 'tabulated-list-padding 2)
  (tabulated-list-put-tag "D" t) (tabulated-list-put-tag "long")
  (list (tb-text) (line-number-at-pos) (tabulated-list-get-id (pos-bol)) (progn (tabulated-list-clear-all-tags) (tb-text))))
(probe updating
  (tb-show tb-format tb-rows 'tabulated-list-padding 1 'tabulated-list-sort-key '("Name"))
  (tabulated-list-put-tag "*" t) (tabulated-list-put-tag "+")
  (setq tabulated-list-entries (list '(d ["delta" "4" ""]) '(a ["alpha" "9" "changed"]) (assq 'b tabulated-list-entries)))
  (forward-char 3)
  (tabulated-list-print t t)
  (list (tb-text) (tabulated-list-get-id) (current-column)))
(probe setting-cells
  (tb-show tb-format tb-rows)
  (tabulated-list-set-col 1 "7") (tabulated-list-set-col "Note" "new" t) (tabulated-list-set-col 0 "much too long")
  (list (tb-text) (tabulated-list-get-entry) (point) (tb-error (tabulated-list-set-col "None" "a"))))
(probe deleting (tb-show tb-format tb-rows) (list (tabulated-list-delete-entry) (tb-text) (progn (goto-char (point-max)) (tabulated-list-delete-entry))))
(probe column-commands
  (tb-show tb-format tb-rows)
  (list (progn (tabulated-list-widen-current-column 3) (tb-text)) (progn (tabulated-list-narrow-current-column 5) (tb-text))
        (progn (tabulated-list-next-column 2) (point)) (progn (tabulated-list-previous-column 1) (point))))
(probe reverting
  (tb-show tb-format tb-rows)
  (add-hook 'tabulated-list-revert-hook (lambda () (pop tabulated-list-entries)) nil t)
  (forward-line 2)
  (revert-buffer)
  (list (tb-text) (tabulated-list-get-id) (buffer-modified-p) buffer-read-only buffer-undo-list truncate-lines))
(probe right-to-left-text (tb-show [("A" 5 t) ("B" 2 t)] '((1 ["שלום" "x"]))))
(probe grouping-by-path
  (let ((paths (lambda (entry) (pcase (car entry) ('b '(("X" "Y") ("Z"))) ('a '(("X" "B"))) (_ '(("A")))))))
    (list (tabulated-list-groups tb-rows (list :path-function paths))
          (tabulated-list-groups tb-rows (list :path-function paths :sort-function (lambda (groups _) (sort groups :key #'car)))))))
