;;; random-edits.el --- seeded sequences of edits, with everything that they move  -*- lexical-binding: t -*-

(require 'subr-x nil t)

(defvar seed 1)
(defun roll (n) (% (/ (setq seed (% (+ (* seed 1103515245) 12345) 2147483648)) 65536) n))
(defun pick (&rest choices) (nth (roll (length choices)) choices))
(defun place () (+ (point-min) (roll (1+ (- (point-max) (point-min))))))
(defun near (position) (min (point-max) (+ position (roll 4))))
(defun word () (copy-sequence (pick "a" "bc" "é\n" "日\t" "😀x" "  ")))
(defun plist ()
  (pick '(k 1) '(j 2 k 3) '(k 1 front-sticky t) '(j 1 rear-nonsticky t) '(k 2 j 2 front-sticky (j) rear-nonsticky (k))
        '(display nil k 4) nil))

(defun plain-edit ()
  "Make one change at a random place."
  (goto-char (place))
  (let ((kind (roll 7)))
    (cond ((< kind 2) (insert (word)))
          ((= kind 2) (insert-before-markers (word)))
          ((< kind 5) (let ((from (place))) (delete-region from (near from))))
          (t (let ((from (place))) (set-match-data (list from (near from))) (replace-match (pick "" (word) (word)) t t))))))

(defmacro trials (name count &rest body)
  "Make a case of BODY for each of COUNT seeds, in a buffer with some text."
  (let (cases)
    (dotimes (n count)
      (push `(probe ,(intern (format "%s-%d" name n))
               (setq seed ,(+ 17 (* n 7919)))
               (insert "one two\nthree four\nfive")
               ,@body)
            cases))
    `(progn ,@(nreverse cases))))

(trials markers-and-overlays 12
  (let (markers overlays)
    (dotimes (_ 16)
      (push (copy-marker (place) (pick nil t)) markers)
      (push (let ((from (place))) (make-overlay from (near from) nil (pick nil t) (pick nil t))) overlays)
      (overlay-put (car overlays) 'evaporate (pick nil nil t))
      (plain-edit))
    (list (buffer-string) (point) (mapcar #'marker-position markers)
          (mapcar (lambda (o) (cons (overlay-start o) (overlay-end o))) overlays))))

(trials undo-records 10
  (setq buffer-undo-list nil)
  (set-buffer-modified-p (pick nil t))
  (dotimes (_ 8) (plain-edit) (when (pick nil t) (undo-boundary)))
  (list (copy-tree buffer-undo-list) (progn (primitive-undo 2 buffer-undo-list) (point)) (buffer-string)))

(trials inherited-properties 24
  (dotimes (_ 6) (let ((from (place))) (set-text-properties from (near (near from)) (plist))))
  (dotimes (_ 4)
    (goto-char (place))
    (if (pick nil t t) (insert-and-inherit (pick "x" "x" (propertize "y" 'k 9 'own t))) (plain-edit)))
  (buffer-string))

(trials property-searches 6
  (dotimes (_ 5)
    (let ((from (place))) (put-text-property from (near from) (pick 'k 'j) (pick 1 2 nil)))
    (let ((o (make-overlay (place) (place) nil (pick nil t) (pick nil t))))
      (overlay-put o 'k (pick 1 5 6 nil))
      (overlay-put o 'priority (roll 1000))))
  (narrow-to-region 3 20)
  (mapcar (lambda (p)
            (list (get-char-property p 'k) (get-pos-property p 'k) (get-text-property p 'k) (length (overlays-in p (near p)))
                  (next-property-change p) (previous-single-property-change p 'k) (next-single-char-property-change p 'k)
                  (previous-single-char-property-change p 'k) (next-char-property-change p) (previous-overlay-change p)))
          '(3 5 8 11 14 17 20)))

(trials fields 14
  (dotimes (_ 5)
    (let ((from (place)))
      (set-text-properties from (near (near from))
                           (append (list 'field (pick 'a 'b 'boundary)) (pick nil '(front-sticky t) '(rear-nonsticky t) '(front-sticky t rear-nonsticky t))))))
  (mapcar (lambda (p)
            (goto-char p)
            (list (field-beginning) (field-end) (field-beginning p t) (field-end p t) (line-beginning-position) (line-end-position)
                  (constrain-to-field (place) p (pick nil t) (pick nil t))))
          '(1 3 6 9 12 15 18 21 24)))

(trials lines-and-columns 8
  (dotimes (_ 8) (plain-edit))
  (let ((from (place))) (put-text-property from (near from) 'invisible t))
  (narrow-to-region (1+ (roll 3)) (- (point-max) (roll 3)))
  (mapcar (lambda (n)
            (goto-char (place))
            (list (current-column) (current-indentation) (pos-bol n) (pos-eol n) (count-lines (point) (place))
                  (count-lines (point-min) (point) t) (line-number-at-pos) (move-to-column (roll 9)) (point) (forward-line n) (point)))
          '(-9 -2 -1 0 1 2 3 9)))

(trials transposition 4
  (put-text-property (place) (place) 'k 1)
  (let ((markers (mapcar #'copy-marker '(1 4 8 12 16 20 24))))
    (goto-char (place))
    (apply #'transpose-regions (sort (list (place) (place) (place) (place)) #'<))
    (list (buffer-substring-no-properties 1 24) (probe-runs 'k) (point) (mapcar #'marker-position markers))))

(trials undo-in-region 8
  (setq buffer-undo-list nil)
  (dotimes (_ 5) (goto-char (place)) (if (pick nil t) (insert "XY") (delete-region (point) (min (point-max) (+ (point) 2)))) (undo-boundary))
  (undo-start 6 16)
  (primitive-undo 9 pending-undo-list)
  (buffer-string))

(trials contents-replacement 6
  (let ((text (buffer-string)) (markers (mapcar #'copy-marker '(1 4 8 12 16 20 24))))
    (dotimes (_ 3) (plain-edit))
    (replace-region-contents (point-min) (point-max) (lambda () text))
    (list (buffer-string) (point) (mapcar #'marker-position markers))))
