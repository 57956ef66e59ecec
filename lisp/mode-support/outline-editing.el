;;; outline-editing.el --- promote, demote, insert and move headings  -*- lexical-binding: t -*-

(defun outline--shifted-marker (marker level step)
  "Return the text for a heading STEP levels deeper than MARKER, whose level is LEVEL."
  (cond ((car (rassoc (+ level step) outline-heading-alist)))
        ((< (+ level step) 1) (error "Already at top level of the outline"))
        ((< step 0) (substring marker 1))
        (t (concat (substring marker 0 1) marker))))

(defun outline--shift (step which)
  "Make headings STEP levels deeper; WHICH is as for `outline-promote'."
  (let ((shift (lambda ()
                 (let ((marker (match-string-no-properties 0)))
                   (replace-match (outline--shifted-marker marker (save-match-data (outline--level)) step) t t)))))
    (cond ((eq which 'region) (outline-map-region shift (region-beginning) (region-end)))
          (which (outline-map-region shift (outline--end-of #'ignore) (outline--end-of #'outline-end-of-subtree)))
          (t (outline-back-to-heading t) (funcall shift)))))

(defun outline--shift-scope ()
  "Return the arguments for an interactive promotion or demotion."
  (list (cond ((use-region-p) 'region) ((not current-prefix-arg) 'subtree))))

(defun outline-promote (&optional which)
  "Raise the current heading a level; with WHICH, the `region' or else the subtree."
  (interactive (outline--shift-scope))
  (outline--shift -1 which))

(defun outline-demote (&optional which)
  "Lower the current heading a level; with WHICH, the `region' or else the subtree."
  (interactive (outline--shift-scope))
  (outline--shift 1 which))

(defun outline-insert-heading ()
  "Start a new heading of the current level on a line of its own."
  (interactive)
  (let ((marker (save-excursion
                  (end-of-line)
                  (if (or (outline--step t) (outline--step nil))
                      (match-string-no-properties 0)
                    (or (caar outline-heading-alist) "")))))
    (unless (bolp) (end-of-line) (insert "\n"))
    (insert marker (if (or (string-match-p "\\(?:\\`\\|[ \t]\\)\\'" marker) (not (eolp))) "" " "))
    (unless (eolp) (save-excursion (insert "\n")))
    (run-hooks 'outline-insert-heading-hook)))

(defun outline-mark-subtree ()
  "Put point at the current heading, and the mark at the end of its subtree."
  (interactive)
  (outline-back-to-heading)
  (push-mark (outline--end-of #'outline-end-of-subtree) nil t))

(defun outline-headers-as-kill (beg end)
  "Copy the visible headings from BEG to END to the kill ring, each followed by an empty line."
  (interactive "r")
  (let ((headings nil))
    (with-restriction beg end
      (outline-map-region (lambda ()
                            (unless (outline-invisible-p)
                              (push (concat (buffer-substring (point) (outline--end-of #'outline-end-of-heading)) "\n\n")
                                    headings)))
                          beg end))
    (kill-new (mapconcat #'identity (nreverse headings)))))

(defun outline--after-subtree ()
  "Return the start of the line after the current subtree, which is made to end in a newline."
  (save-excursion
    (outline-end-of-subtree)
    (cond ((not (eobp)) (forward-char))
          ((not (bolp)) (insert "\n")))
    (point)))

(defun outline-move-subtree-down (&optional arg)
  "Move the current subtree past the next ARG of its level, or previous ones if ARG is negative."
  (interactive "p")
  (outline-back-to-heading)
  (let* ((count (or arg 1))
         (folded (outline-invisible-p (pos-eol)))
         (destination (save-excursion
                        (dotimes (_ (abs count))
                          (unless (outline--sibling (< count 0))
                            (user-error "Cannot move past superior level")))
                        (copy-marker (if (< count 0) (point) (outline--after-subtree)))))
         (text (delete-and-extract-region (point) (outline--after-subtree))))
    (goto-char destination)
    (set-marker destination nil)
    (save-excursion (insert text))
    (when folded (outline-hide-subtree))))

(defun outline-move-subtree-up (&optional arg)
  "Move the current subtree before the previous ARG of its level."
  (interactive "p")
  (outline-move-subtree-down (- (or arg 1))))

(provide 'outline-editing)
