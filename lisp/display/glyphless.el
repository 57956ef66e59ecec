;;; glyphless.el --- characters that have no shape of their own  -*- lexical-binding: t -*-

(put 'glyphless-char-display 'char-table-extra-slots 1)

(defconst glyphless--groups
  '((c0-control (0 . 8) (11 . 31))
    (c1-control (#x80 . #x9f))
    (variation-selectors (#xfe00 . #xfe0f) (#xe0100 . #xe01ef))
    (bidi-control (#x202a . #x202e) (#x2066 . #x2069))
    (format-control (#x600 . #x605) #x61c #x6dd #x70f (#x890 . #x891) #x8e2 #x180e (#x200b . #x200f) (#x202a . #x202e)
                    (#x2060 . #x2064) (#x2066 . #x206f) #xfeff (#xfff9 . #xfffb) #x110bd #x110cd (#x13430 . #x1343f)
                    (#x1bca0 . #x1bca3) (#x1d173 . #x1d17a) #xe0001 (#xe0020 . #xe007f)))
  "The characters of each group that `glyphless-char-display-control' may name.")

(defvar glyphless-char-display (make-char-table 'glyphless-char-display)
  "How to show each character that has no shape.
An entry is nil, a string, `zero-width', `thin-space', `empty-box' or `hex-code'.")

(defun update-glyphless-char-display (&optional variable value)
  "Set VARIABLE, if given, to VALUE, and fill `glyphless-char-display' from `glyphless-char-display-control'."
  (when variable (set-default variable value))
  (pcase-dolist (`(,group . ,method) (symbol-value 'glyphless-char-display-control))
    (unless (memq method '(zero-width thin-space empty-box acronym hex-code))
      (error "Invalid glyphless character display method: %s" method))
    (if (eq group 'no-font)
        (set-char-table-extra-slot glyphless-char-display 0 method)
      (dolist (range (or (alist-get group glyphless--groups) (error "Invalid glyphless character group: %s" group)))
        (set-char-table-range glyphless-char-display range method)))))

(defvar glyphless-char-display-control '((format-control . thin-space) (variation-selectors . thin-space)
                                         (no-font . hex-code))
  "The method for each group of shapeless characters.  Set it with `setopt'.")
(put 'glyphless-char-display-control 'custom-set #'update-glyphless-char-display)

(update-glyphless-char-display)

(provide 'glyphless)
