;;; ansi-color.el --- turning a terminal's colour sequences into faces, or dropping them  -*- lexical-binding: t -*-

;; A state is (STYLES FOREGROUND BACKGROUND): the numbers of the styles in force, and two colours, each nil,
;; an index into the 256-colour palette, or a name.  Text may come in pieces, so each buffer keeps the
;; state, and any sequence that was cut short, from one call to the next.

(defconst ansi-color-control-seq-regexp "\e\\[[0-?]*[ -/]*[@-~]" "Matches a control sequence.")
(defconst ansi-color--fragment "\e\\(?:\\[[0-?]*[ -/]*\\)?\\'" "Matches a control sequence that is cut short.")
(defconst ansi-color--styles
  [nil ansi-color-bold ansi-color-faint ansi-color-italic ansi-color-underline ansi-color-slow-blink
       ansi-color-fast-blink ansi-color-inverse]
  "The face of each style, by its number.")
(defconst ansi-color--palette
  ["black" "red3" "green3" "yellow3" "blue2" "magenta3" "cyan3" "grey90"
   "gray30" "red2" "green2" "yellow2" "blue1" "magenta2" "cyan2" "white"]
  "The eight plain and the eight bright colours.")

(defvar ansi-color-bold-is-bright nil "Non-nil gives bold text the bright colours.")
(defvar ansi-color-apply-face-function #'ansi-color-apply-overlay-face
  "The function that gives the text between two positions a face.")
(defvar-local ansi-color-context nil "The (STATE . FRAGMENT) that the last string left.")
(defvar-local ansi-color-context-region nil "The (STATE . MARKER) that the last region left.")

(defface ansi-color-bold '((t :inherit bold)) "Face for a terminal's bold text.")
(defface ansi-color-faint '((t :weight light)) "Face for a terminal's faint text.")
(defface ansi-color-italic '((t :inherit italic)) "Face for a terminal's italic text.")
(defface ansi-color-underline '((t :inherit underline)) "Face for a terminal's underlined text.")
(defface ansi-color-slow-blink '((t :box (:line-width -1))) "Face for a terminal's slowly blinking text.")
(defface ansi-color-fast-blink '((t :box (:line-width -1))) "Face for a terminal's quickly blinking text.")
(defface ansi-color-inverse '((t :inverse-video t)) "Face for a terminal's reversed text.")

(defun ansi-color--extended (codes)
  "Return the colour that CODES, which follow a 38 or a 48, name; or nil if they are malformed."
  (pcase codes
    (`(5 ,index . ,_) (and (< index 256) index))
    (`(2 ,red ,green ,blue . ,_) (and (< (max red green blue) 256) (format "#%02X%02X%02X" red green blue)))))

(defun ansi-color--next-state (state sequence)
  "Return the state after STATE and the control SEQUENCE.  As in Emacs, an unknown code resets it."
  (pcase-let ((`(,styles ,foreground ,background) state)
              (codes (and (string-suffix-p "m" sequence)
                          (mapcar #'string-to-number (save-match-data (split-string (substring sequence 2 -1) "[;:]"))))))
    (while codes
      (let* ((code (pop codes))
             (extended (memq code '(38 48)))
             (colour (cond (extended (prog1 (ansi-color--extended codes)
                                       (setq codes (nthcdr (pcase (car codes) (5 2) (2 4) (_ 1)) codes))))
                           ((< (% code 10) 8) (+ (% code 10) (if (>= code 90) 8 0))))))
        (cond ((and extended (not colour)) (setq styles nil foreground nil background nil))
              ((<= 1 code 7) (setq styles (cons code (remq code styles))))
              ((memq code '(21 22 23 24 25 27))
               (setq styles (seq-difference styles (pcase code (22 '(1 2)) (25 '(5 6)) (_ (list (- code 20)))))))
              ((or (<= 30 code 39) (<= 90 code 97)) (setq foreground colour))
              ((or (<= 40 code 49) (<= 100 code 107)) (setq background colour))
              (t (setq styles nil foreground nil background nil)))))
    (list styles foreground background)))

(defun ansi-color--name (colour bright)
  "Return the name of COLOUR, from a state; BRIGHT asks for the bright one of a plain colour."
  (cond ((stringp colour) colour)
        ((< colour 16) (aref ansi-color--palette (if bright (logior colour 8) colour)))
        (t (apply #'format "#%02X%02X%02X"
                  (if (>= colour 232)
                      (make-list 3 (+ 8 (* 10 (- colour 232))))
                    (mapcar (lambda (weight) (aref [0 95 135 175 215 255] (% (/ (- colour 16) weight) 6))) '(36 6 1)))))))

(defun ansi-color--face (state)
  "Return the face that STATE stands for, or nil."
  (pcase-let* ((`(,styles ,foreground ,background) state)
               (bright (and ansi-color-bold-is-bright (memq 1 styles)))
               (faces (append (mapcar (lambda (style) (aref ansi-color--styles style)) (sort styles))
                              (and background `((:background ,(ansi-color--name background bright))))
                              (and foreground `((:foreground ,(ansi-color--name foreground bright)))))))
    (if (cdr faces) faces (car faces))))

(defun ansi-color--convert (string coloured)
  "Return STRING without its control sequences; if COLOURED, with the faces that they ask for."
  (let* ((state (car ansi-color-context))
         (text (concat (cdr ansi-color-context) string))
         (end (or (string-match-p ansi-color--fragment text) (length text)))
         (start 0) pieces)
    (while start
      (let* ((next (string-match ansi-color-control-seq-regexp text start))
             (piece (substring text start (or next end)))
             (face (and coloured (ansi-color--face state))))
        (push (if face (propertize piece 'font-lock-face face) piece) pieces)
        (setq start (and next (match-end 0)))
        (when (and next coloured) (setq state (ansi-color--next-state state (match-string 0 text))))))
    (setq ansi-color-context (cons state (substring text end)))
    (apply #'concat (nreverse pieces))))

(defun ansi-color-filter-apply (string)
  "Return STRING without its control sequences."
  (ansi-color--convert string nil))

(defun ansi-color-apply (string)
  "Return STRING with `font-lock-face' properties in place of its control sequences."
  (ansi-color--convert string t))

(defun ansi-color-apply-overlay-face (beg end face)
  "Give the text from BEG to END the FACE, if any, by an overlay."
  (when (and face (< beg end)) (overlay-put (make-overlay beg end) 'face face)))

(defun ansi-color-apply-text-property-face (beg end face)
  "Give the text from BEG to END the FACE, if any, as its `font-lock-face'."
  (when face (put-text-property beg end 'font-lock-face face)))

(defun ansi-color-apply-on-region (begin end &optional preserve-sequences)
  "Give the text from BEGIN to END the faces that its control sequences ask for.
The sequences are deleted, or with PRESERVE-SEQUENCES made invisible."
  (let ((state (car ansi-color-context-region))
        (start (or (cdr ansi-color-context-region) begin))
        (end (copy-marker end)))
    (save-excursion
      (goto-char start)
      (while (re-search-forward ansi-color-control-seq-regexp end t)
        (let ((sequence (match-string 0)) (from (match-beginning 0)))
          (if preserve-sequences (overlay-put (make-overlay from (point)) 'invisible t) (delete-region from (point)))
          (funcall ansi-color-apply-face-function start from (ansi-color--face state))
          (setq state (ansi-color--next-state state sequence) start (point))))
      (let ((cut (string-match-p ansi-color--fragment (buffer-substring-no-properties start end))))
        (funcall ansi-color-apply-face-function start (if cut (+ start cut) (marker-position end)) (ansi-color--face state))
        (setq ansi-color-context-region (cons state (and cut (copy-marker (+ start cut)))))))
    (set-marker end nil)))

(defun ansi-color-filter-region (begin end)
  "Delete the control sequences from BEGIN to END."
  (let ((ansi-color-apply-face-function #'ignore) (state (car ansi-color-context-region)))
    (prog1 (ansi-color-apply-on-region begin end)
      (setcar ansi-color-context-region state))))

(provide 'ansi-color)
