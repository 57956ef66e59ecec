;;; mode-line.el --- the standard mode line and its parts  -*- lexical-binding: t -*-

(defun propertized-buffer-identification (fmt)
  "Return a value for `mode-line-buffer-identification' that shows the construct FMT."
  (list (propertize fmt 'face 'mode-line-buffer-id)))

(defvar-local mode-line-format
    '("%e" mode-line-front-space
      (:propertize ("" mode-line-mule-info mode-line-client mode-line-modified mode-line-remote
                    mode-line-window-dedicated)
                   display (min-width (6.0)))
      mode-line-frame-identification mode-line-buffer-identification "   " mode-line-position
      (vc-mode vc-mode) "  " mode-line-modes mode-line-misc-info mode-line-end-spaces)
  "What the line below a window's text shows; nil for no such line.")

(defvar mode-line-front-space "-" "The start of the mode line.")
(defvar-local mode-line-mule-info '("%Z") "The coding systems and the style of line ends.")
(defvar mode-line-client "" "The mark of a frame that a client made.")
(defvar-local mode-line-modified '("%1*" "%1+") "Whether the buffer is modified and whether it is read-only.")
(defvar-local mode-line-remote '("%1@") "Whether the buffer's directory is remote.")
(defvar mode-line-window-dedicated '(:eval (pcase (window-dedicated-p) ('nil "") ('t "D") (_ "d")))
  "Whether the window is dedicated.")
(defvar mode-line-frame-identification '(" %F  ") "The frame's name.")
(defvar-local mode-line-buffer-identification (propertized-buffer-identification "%12b") "The buffer's name.")
(defvar-local vc-mode nil "The state of the buffer's file under version control.")
(defvar-local mode-line-process nil "What follows the major mode's name.")
(defvar mode-line-modes
  '("%[" "(" (:propertize ("" mode-name) mouse-face mode-line-highlight) ("" mode-line-process)
    (:propertize ("" minor-mode-alist) mouse-face mode-line-highlight) "%n" ")" "%]" " ")
  "The modes in effect.")
(defvar global-mode-string nil "What the mode line of every buffer shows after the modes.")
(defvar mode-line-misc-info (list '(global-mode-string ("" global-mode-string))) "What follows the modes.")
(defvar mode-line-end-spaces '("-%-") "What fills the rest of the mode line.")

(defvar mode-line-percent-position '(-3 "%p") "What part of the buffer is in view.")
(defvar mode-line-position-line-format '(" L%l") "The line number, when shown alone.")
(defvar mode-line-position-column-format '(" C%c") "The column number, when shown alone.")
(defvar mode-line-position-column-line-format '(" (%l,%c)") "The line and column numbers, when shown together.")
(defvar column-number-indicator-zero-based t "Non-nil counts the mode line's columns from 0, nil from 1.")
(defvar mode-line-position
  '((:propertize ("" mode-line-percent-position) display (min-width (5.0)))
    (size-indication-mode (8 " of %I"))
    (:eval (mode-line--point-construct)))
  "Where the window and point are in the buffer.")

(defvar overwrite-mode-textual " Ovwrt" "What the mode line shows for `overwrite-mode'.")
(defvar overwrite-mode-binary " Bin Ovwrt" "What the mode line shows for `binary-overwrite-mode'.")
(defvar eol-mnemonic-unix ":" "What the mode line shows for lines that end in LF.")
(defvar eol-mnemonic-dos "(DOS)" "What the mode line shows for lines that end in CR LF.")
(defvar eol-mnemonic-mac "(Mac)" "What the mode line shows for lines that end in CR.")
(defvar eol-mnemonic-undecided ":" "What the mode line shows while the line ends are unknown.")

(defvar mode-line-right-align-edge 'window "The edge to which `mode-line-format-right-align' aligns.")
(defvar mode-line-format-right-align '(:eval (mode-line--right-padding))
  "In `mode-line-format', pushes what follows to the right edge.")

(put 'mode-line-format 'risky-local-variable t)
(put 'header-line-format 'risky-local-variable t)
(put 'tab-line-format 'risky-local-variable t)
(put 'mode-name 'risky-local-variable t)
(put 'minor-mode-alist 'risky-local-variable t)
(put 'global-mode-string 'risky-local-variable t)
(put 'vc-mode 'risky-local-variable t)
(put 'vc-mode 'permanent-local t)
(dolist (part '( mode-line-front-space mode-line-mule-info mode-line-client mode-line-modified mode-line-remote
                 mode-line-window-dedicated mode-line-frame-identification mode-line-buffer-identification
                 mode-line-process mode-line-modes mode-line-misc-info mode-line-end-spaces mode-line-position
                 mode-line-percent-position mode-line-format-right-align))
  (put part 'risky-local-variable t))

(defvar mode-line--outer-window nil "While a construct is formatted, the window that is really selected.")

(defun mode-line--point-construct ()
  "Return the construct for the line and column numbers that the modes ask for."
  (pcase-let ((`(,width . ,format)
               (cond ((and line-number-mode column-number-mode) (cons 10 mode-line-position-column-line-format))
                     (line-number-mode (cons 6 mode-line-position-line-format))
                     (column-number-mode (cons 6 mode-line-position-column-format)))))
    (when (and column-number-mode (not column-number-indicator-zero-based))
      (setq format (string-replace "%c" "%C" (car format))))
    (and width `(,width (:propertize ,format display (min-width (,(float width))))))))

(defun mode-line--right-padding ()
  "Return the space that pushes the rest of `mode-line-format' to the right edge."
  (let* ((rest (cdr (memq 'mode-line-format-right-align mode-line-format)))
         (margin (if (eq mode-line-right-align-edge 'window) (or (cdr (window-margins)) 0) 0)))
    (propertize " " 'display
                `(space :align-to ,(- (+ (window-body-width) margin)
                                      (string-pixel-width (format-mode-line (cons "" rest))))))))

(defun format-mode-line (format &optional face window buffer)
  "Return the text of the mode line construct FORMAT for BUFFER, by default that of WINDOW.
FACE lies under the text's own faces; an integer strips all properties."
  (let* ((buffer (or buffer (window-buffer window)))
         (text (mode-line--text format (window--live (and (window-buffer window) window)) buffer))
         (start 0))
    (cond ((integerp face) (set-text-properties 0 (length text) nil text))
          (face (while (< start (length text))
                  (let ((own (get-text-property start 'face text))
                        (end (next-single-property-change start 'face text (length text))))
                    (put-text-property start end 'face (if own (list own face) face) text)
                    (setq start end)))))
    text))

(defun mode-line-window-selected-p ()
  "Say whether the window whose mode line is being formatted is the selected one."
  (eq (selected-window) (or mode-line--outer-window (selected-window))))

(provide 'mode-line)
