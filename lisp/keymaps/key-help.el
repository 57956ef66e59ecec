;;; key-help.el --- naming keys and listing bindings in help text  -*- lexical-binding: t -*-

(defun key-help--face (text)
  "Return TEXT in the face for keys."
  (propertize text 'font-lock-face 'help-key-binding 'face 'help-key-binding))

(defun key-help--rows (map prefix)
  "Return (FIRST LAST BINDING) for each run of events with one binding in MAP, the keymap of PREFIX."
  (let ((rows nil) (seen nil))
    (map-keymap-sorted
     (lambda (event raw)
       (let ((binding (keymap--definition raw)) (first (or (car-safe event) event)) (last (or (cdr-safe event) event)))
         (cond ((or (member event seen) (memq binding '(nil undefined)) (keymapp binding)))
               ((and rows (integerp first) (eq (nth 1 (car rows)) (1- first)) (eq (nth 2 (car rows)) binding))
                (setcar (cdar rows) last))
               (t (push (list first last binding) rows)))
         (push event seen)))
     map)
    (mapcar (lambda (row)
              (let ((keys (concat (key-help--face (key-description (vector (car row)) prefix))
                                  (unless (eq (car row) (nth 1 row))
                                    (concat " .. " (key-help--face (key-description (vector (nth 1 row)) prefix)))))))
                (cons keys (nth 2 row))))
            (nreverse rows))))

(defun make-separator-line (&optional length)
  "Return a line of LENGTH dashes, by default as wide as the window."
  (concat (propertize (make-string (or length (1- (window-width))) ?-) 'face 'separator-line) "\n"))

(defun key-help--table (keymap &optional prefix)
  "Return a table of the bindings of KEYMAP, or of those under PREFIX."
  (let ((sections nil))
    (dolist (entry (accessible-keymaps keymap prefix))
      (let* ((rows (and (not (memq 'menu-bar (append (car entry) nil))) (key-help--rows (cdr entry) (car entry))))
             (column (if (> (apply #'max 0 (mapcar (lambda (row) (string-width (car row))) rows)) 15) 32 16)))
        (when rows
          (push (mapconcat (lambda (row)
                             (concat (car row) (make-string (max 1 (/ (+ (- column (string-width (car row))) 7) 8)) ?\t)
                                     (cond ((symbolp (cdr row)) (symbol-name (cdr row)))
                                           ((arrayp (cdr row)) "Keyboard Macro")
                                           (t "??"))
                                     "\n"))
                           rows)
                sections))))
    (if sections
        (concat "\nKey             Binding\n" (make-separator-line 79)
                (mapconcat #'identity (nreverse sections) "\n"))
      "")))

(defun substitute-quotes (string)
  "Return STRING with its grave accents and apostrophes in the current `text-quoting-style'."
  (let ((style (text-quoting-style)))
    (cond ((eq style 'curve) (string-replace "`" "‘" (string-replace "'" "’" string)))
          ((eq style 'straight) (string-replace "`" "'" string))
          (t string))))

(defun substitute-command-keys (string &optional no-face _include-menus)
  "Return STRING with its commands, keymaps and quotes written out for the reader.
NO-FACE leaves keys without their face."
  (when string
    (save-match-data
      (let ((start 0) (pieces nil) (map overriding-local-map)
            (show (if no-face #'identity #'key-help--face)))
        (while (string-match "\\\\\\(?:=\\(?1:.\\|\n\\)\\|\\[\\(?1:[^]]*\\)]\\|{\\(?1:[^}]*\\)}\\|<\\(?1:[^>]*\\)>\\|`\\(?1:[^']*\\)'\\)"
                             string start)
          (let ((kind (aref string (1+ (match-beginning 0)))) (text (match-string 1 string)) (whole (match-string 0 string))
                (before (substring string start (match-beginning 0))))
            (setq start (match-end 0))
            (push (substitute-quotes before) pieces)
            (push (cond
                   ((eq kind ?=) text)
                   ((eq kind ?`)
                    (if (or (key-valid-p text) (string-prefix-p "M-x " text)) (funcall show text) (substitute-quotes whole)))
                   ((eq kind ?\[)
                    (let ((keys (where-is-internal (intern text) map t)))
                      (funcall show (if keys (key-description keys) (concat "M-x " text)))))
                   (t (let* ((name (intern text)) (named (and (boundp name) (keymap--list (symbol-value name)))))
                        (when (eq kind ?<) (setq map named))
                        (cond ((not named) (format-message "\nUses keymap `%s', which is not currently defined.\n" name))
                              ((eq kind ?<) "")
                              (t (key-help--table named))))))
                  pieces)))
        (apply #'concat (nreverse (cons (substitute-quotes (substring string start)) pieces)))))))

(defun key-help--sources ()
  "Return (TITLE . KEYMAP) for each keymap in force in this buffer, strongest first."
  (seq-filter #'cdr `(("Overriding Bindings" . ,(or overriding-terminal-local-map overriding-local-map))
                      ("`keymap' Property Bindings" . ,(keymap--from-property 'keymap (point)))
                      ,@(mapcar (lambda (entry) (cons (format "`%s' Minor Mode Bindings" (car entry)) (cdr entry)))
                                (keymap--minor-entries))
                      (,(format "`%s' Major Mode Bindings" major-mode) . ,(current-local-map))
                      ("Global Bindings" . ,(current-global-map)))))

(defun describe-buffer-bindings (buffer &optional prefix _menus)
  "Insert a table for each keymap in force in BUFFER, of all its bindings or those under PREFIX."
  (pcase-dolist (`(,title . ,map) (with-current-buffer buffer (key-help--sources)))
    (let ((table (key-help--table map prefix)))
      (unless (equal table "")
        (insert "\f\n" title (if prefix (concat " Starting With " (key-description prefix)) "") ":\n" table)))))

(defun describe-bindings (&optional prefix buffer)
  "List in the help buffer the bindings in force in BUFFER, or those under PREFIX."
  (interactive)
  (let ((source (or buffer (current-buffer))))
    (with-help-window (help-buffer) (describe-buffer-bindings source prefix))))

(defun describe-keymap (keymap)
  "List in the help buffer the bindings of KEYMAP, or of the keymap in that variable."
  (interactive "SKeymap: ")
  (let ((map (if (and (symbolp keymap) (boundp keymap)) (symbol-value keymap) keymap)))
    (unless (keymapp map) (error "Not a keymap: %S" keymap))
    (with-help-window (help-buffer) (insert (key-help--table map)))))

(provide 'key-help)
