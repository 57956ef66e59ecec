;;; display-tables.el --- display tables and glyph codes  -*- lexical-binding: t -*-

(put 'display-table 'char-table-extra-slots 6)

(defconst display-table--slots '(truncation wrap escape control selective-display vertical-border)
  "The names of a display table's extra slots, in order.")

(defvar glyph-table nil "A vector of the strings that `create-glyph' made glyphs for.")

(defun make-display-table () "Return an empty display table." (make-char-table 'display-table nil))

(defun display-table--index (slot)
  "Return the number of SLOT, a name or a number."
  (cond ((numberp slot) slot)
        ((seq-position display-table--slots slot))
        (t (error "Invalid display-table slot name: %s" slot))))

(defun display-table-slot (display-table slot)
  "Return the value in SLOT of DISPLAY-TABLE."
  (char-table-extra-slot display-table (display-table--index slot)))

(defun set-display-table-slot (display-table slot value)
  "Put VALUE in SLOT of DISPLAY-TABLE."
  (set-char-table-extra-slot display-table (display-table--index slot) value))

(defun window-display-table (&optional window)
  "Return WINDOW's own display table, or nil."
  (window--field (window--live window) 'display-table))

(defun set-window-display-table (window table)
  "Make TABLE the display table of WINDOW."
  (window--set-field (window--live window) 'display-table table))

(defun describe-display-table (dt)
  "Show the slots and the entries of the display table DT in the help buffer."
  (with-help-window "*Help*"
    (dolist (slot display-table--slots) (princ (format "%s: %S\n" slot (display-table-slot dt slot))))
    (map-char-table (lambda (chars glyphs) (princ (format "%S: %S\n" chars glyphs))) dt)))

(defun describe-current-display-table ()
  "Show the display table that the selected window uses."
  (interactive)
  (if-let* ((table (or (window-display-table) buffer-display-table standard-display-table)))
      (describe-display-table table)
    (message "No display table")))

(defun standard-display-ascii (c s)
  "Show the character C as the string S."
  (aset (or standard-display-table (setq standard-display-table (make-display-table))) c (vconcat s)))

(defun standard-display-default (l h)
  "Show the characters from L to H in the usual way."
  (when standard-display-table (set-char-table-range standard-display-table (cons l h) nil))
  nil)

;; A glyph code has its character in the low 22 bits, and the number of its face above them.

(defun make-glyph-code (char &optional face)
  "Return the glyph code for CHAR in FACE."
  (let ((id (if face (face-id face) 0)))
    (if (< id 64) (logior char (ash id 22)) (cons char id))))

(defun glyph-char (glyph)
  "Return the character of the glyph code GLYPH."
  (if (consp glyph) (car glyph) (logand glyph #x3fffff)))

(defun glyph-face (glyph)
  "Return the face of the glyph code GLYPH, or nil."
  (let ((id (if (consp glyph) (cdr glyph) (ash glyph -22))))
    (and (> id 0) (seq-find (lambda (face) (eq (face-id face) id)) (face-list)))))

(defun create-glyph (string)
  "Return the code of a new glyph, which a terminal shows as STRING."
  (setq glyph-table (vconcat glyph-table (list string)))
  (1- (length glyph-table)))

(provide 'disp-table)
(provide 'display-tables)
