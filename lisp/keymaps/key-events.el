;;; key-events.el --- input events, their modifiers and their written forms  -*- lexical-binding: t -*-

(defconst key--modifiers
  '((alt "A-" #x400000) (control "C-" #x4000000) (hyper "H-" #x1000000) (meta "M-" #x8000000)
    (shift "S-" #x2000000) (super "s-" #x800000)
    (double "double-") (triple "triple-") (up "up-") (down "down-") (drag "drag-"))
  "Each modifier with its prefix and, for keyboard ones, its bit; in the order in which names show them.")

(defconst key--meta #x8000000 "The meta bit of a character event.")
(defconst key--control #x4000000 "The control bit of a character event.")
(defconst key--character-mask #x3fffff "The bits of a character event that are not modifiers.")

(defconst key--names '(("NUL" . 0) ("TAB" . 9) ("LFD" . 10) ("RET" . 13) ("ESC" . 27) ("SPC" . 32) ("DEL" . 127))
  "The characters that are written by name.")

;;; Events

(defun eventp (object)
  "Return t if OBJECT can be an input event."
  (or (integerp object)
      (let ((head (if (consp object) (car object) object)))
        (and head (symbolp head) (not (keywordp head))))))

(defun key--split-name (name &optional limit)
  "Return (BASE . MODIFIERS) for NAME, knowing only the first LIMIT modifiers."
  (let ((known (if limit (take limit key--modifiers) key--modifiers)) (found nil) (more t))
    (while (and more (string-search "-" name))
      (setq more nil)
      (dolist (modifier known)
        (let ((prefix (nth 1 modifier)))
          (when (and (> (length name) (length prefix)) (string-prefix-p prefix name))
            (push (car modifier) found)
            (setq name (substring name (length prefix)) more t)))))
    (cons name found)))

(defun key--prefixes (modifiers)
  "Return the prefixes that stand for MODIFIERS."
  (mapconcat (lambda (modifier) (if (memq (car modifier) modifiers) (nth 1 modifier) "")) key--modifiers))

(defun key--bit-modifiers (event)
  "Return the modifiers whose bits are set in the character EVENT."
  (let ((found nil))
    (dolist (modifier '(meta control shift hyper super alt) found)
      (unless (zerop (logand event (nth 2 (assq modifier key--modifiers))))
        (push modifier found)))))

(defun event-modifiers (event)
  "Return the list of modifiers of EVENT."
  (let ((type (if (consp event) (car event) event)))
    (cond
     ((stringp type) nil)
     ((symbolp type)
      (let* ((parts (key--split-name (symbol-name type))) (found nil))
        (dolist (modifier '(up down drag double triple alt super hyper shift control meta))
          (when (memq modifier (cdr parts)) (push modifier found)))
        (if (and (string-match-p "\\`\\(?:mouse-[0-9]+\\'\\|wheel-\\)" (car parts))
                 (not (string-match-p "\\(?:up\\|down\\|drag\\|double\\|triple\\)-" (key--prefixes found))))
            (append found (list 'click))
          found)))
     (t (let ((char (logand type key--character-mask)))
          (key--bit-modifiers
           (logior type (if (< char 32) key--control 0) (if (eq char (downcase char)) 0 #x2000000))))))))

(defun event-basic-type (event)
  "Return EVENT's type without any modifiers."
  (let ((type (if (consp event) (car event) event)))
    (cond ((stringp type) nil)
          ((symbolp type) (intern (car (key--split-name (symbol-name type)))))
          (t (let ((char (logand type key--character-mask)))
               (downcase (if (< char 32) (+ char 64) char)))))))

(defun key--add-bits (char modifiers)
  "Return CHAR with the bits of MODIFIERS set, as an ASCII control character where there is one."
  (when (and (memq 'control modifiers) (or (<= ?@ char ?_) (<= ?a char ?z)))
    (setq char (logand char 31) modifiers (remq 'control modifiers)))
  (dolist (modifier modifiers char)
    (setq char (logior char (or (nth 2 (assq modifier key--modifiers)) 0)))))

(defun event-convert-list (event-desc)
  "Return the event type for EVENT-DESC, a list of modifier names and then a base event."
  (let ((modifiers nil) (base nil))
    (while event-desc
      (let* ((part (pop event-desc))
             (modifier (and event-desc
                            (or (car (assq part key--modifiers))
                                (cdr (assq part '((ctrl . control) (C . control) (M . meta) (S . shift)
                                                  (A . alt) (H . hyper) (s . super) (click . click))))))))
        (cond (modifier (push modifier modifiers))
              (base (error "Two bases given in one event"))
              (t (setq base part)))))
    (when (and (symbolp base) (= (length (symbol-name base)) 1))
      (setq base (aref (symbol-name base) 0)))
    (cond
     ((integerp base)
      (when (and (memq 'shift modifiers) (<= ?a base ?z))
        (setq base (upcase base) modifiers (remq 'shift modifiers)))
      (key--add-bits base (if (and (memq 'control modifiers) (<= ?A base ?Z)) (cons 'shift modifiers) modifiers)))
     ((symbolp base)
      (let ((parts (key--split-name (symbol-name base))))
        (intern (concat (key--prefixes (append modifiers (cdr parts))) (car parts)))))
     (t (error "Invalid base event")))))

(defun listify-key-sequence (key)
  "Return the events of KEY, a string or vector, as a list."
  (if (and (stringp key) (not (multibyte-string-p key)))
      (mapcar (lambda (char) (if (> char 127) (logior (- char 128) key--meta) char)) key)
    (append key nil)))

(defun mouse-event-p (object)
  "Return non-nil if OBJECT is a mouse event."
  (memq (event-basic-type object) '(mouse-1 mouse-2 mouse-3 mouse-movement)))

;;; Reading

(defun key--parse-word (word)
  "Return the list of events that WORD stands for."
  (let* ((parts (key--split-name word 6)) (base (car parts)) (modifiers (cdr parts)))
    (cond
     ((string-match "\\`\\([0-9]+\\)\\*\\(.+\\)" word)
      (apply #'append (make-list (string-to-number (match-string 1 word))
                                 (key--parse-word (match-string 2 word)))))
     ((string-match "\\`<<\\(.+\\)>>\\'" word) `(?\M-x ,@(append (match-string 1 word) nil) ?\r))
     ((string-match "\\`<\\(.+\\)>\\'" base)
      (let ((name (concat (substring word 0 (- (length base))) (match-string 1 base))))
        (if (assoc (car (key--split-name name 6)) key--names)
            (key--parse-word name)
          (list (intern name)))))
     ((assoc base key--names) (list (key--add-bits (cdr (assoc base key--names)) modifiers)))
     ((string-match "\\`\\^.\\'" base) (list (key--add-bits (aref base 1) (cons 'control modifiers))))
     ((string-match "\\`\\\\[0-7]+\\'" base)
      (list (key--add-bits (string-to-number (substring base 1) 8) modifiers)))
     ((or (null modifiers) (= (length base) 1) (and (equal modifiers '(meta)) (string-match "\\`-?[0-9]+\\'" base)))
      (mapcar (lambda (char) (key--add-bits char modifiers)) base))
     (t (error "%s must prefix a single character, not %s" (substring word 0 (- (length base))) base)))))

(defun key-parse (keys)
  "Return the vector of events that the text KEYS describes."
  (save-match-data
    (let ((case-fold-search nil) (start 0) (events nil))
      (while (string-match "\\(?:[ACHMSs]-\\)*<[^ <>\t\n\f][^>\t\n\f]*>\\(?:[ \t\n\f]\\|\\'\\)\\|[^ \t\n\f]+"
                           keys start)
        (setq start (match-end 0))
        (let ((word (string-trim-right (match-string 0 keys) "[ \t\n\f]")))
          (if (or (equal word "REM") (string-prefix-p ";;" word))
              (setq start (or (string-search "\n" keys start) (length keys)))
            (setq events (append events (key--parse-word word))))))
      (vconcat events))))

(defun kbd (keys)
  "Return the key sequence that the text KEYS describes: a string if it is all ASCII, or else a vector."
  (let ((events (key-parse keys)))
    (if (memq nil (mapcar (lambda (event) (and (integerp event) (<= 0 event 127))) events))
        events
      (concat events))))

(defun read-kbd-macro (start &optional end)
  "Return the vector of events that the string START describes.
If START and END are positions, make the text between them `last-kbd-macro'."
  (interactive "r")
  (if (stringp start)
      (key-parse start)
    (setq last-kbd-macro (key-parse (buffer-substring-no-properties start end)))))

(defun key-valid-p (keys)
  "Return t if KEYS is a key sequence in the strict syntax that `keymap-set' takes."
  (and (stringp keys)
       (let ((case-fold-search nil))
         (not (memq nil (mapcar (lambda (word)
                                  (and (string-match-p
                                        (concat "\\`\\(?:A-\\)?\\(?:C-\\)?\\(?:H-\\)?\\(?:M-\\)?\\(?:S-\\)?\\(?:s-\\)?"
                                                "\\(?:[^\0- \177-\237]\\|<[-_A-Za-z0-9]+>\\|NUL\\|TAB\\|LFD\\|RET\\|ESC\\|SPC\\|DEL\\)\\'")
                                        word)
                                       (not (string-match-p "<[ACHMSs]-" word))))
                                (save-match-data (split-string keys " "))))))))

;;; Describing

(defun key--describe-character (event)
  "Return the description of the character EVENT."
  (let* ((char (logand event key--character-mask))
         (modifiers (key--bit-modifiers event))
         (name (and (not (memq char (if (memq 'meta modifiers) '(0 9 10) '(0 10)))) (car (rassq char key--names)))))
    (cond (name (concat (key--prefixes modifiers) name))
          ((< char 32) (concat (key--prefixes (cons 'control modifiers)) (string (downcase (+ char 64)))))
          (t (concat (key--prefixes modifiers) (string char))))))

(defun single-key-description (key &optional no-angles)
  "Return the description of the event KEY; NO-ANGLES leaves <...> off the names of function keys."
  (when (and (consp key) (proper-list-p key) (not (memq t (mapcar #'consp key))))
    (setq key (event-convert-list key)))
  (cond
   ((integerp key) (key--describe-character key))
   ((and (integerp (car-safe key)) (integerp (cdr key)))
    (concat (key--describe-character (car key)) ".." (key--describe-character (cdr key))))
   ((consp key) (single-key-description (car key) no-angles))
   ((stringp key) (copy-sequence key))
   ((not (symbolp key)) (error "KEY must be an integer, cons, symbol, or string"))
   (no-angles (symbol-name key))
   (t (let* ((name (symbol-name key)) (base (car (key--split-name name 6))))
        (format "%s<%s>" (substring name 0 (- (length name) (length base))) base)))))

(defun key-description (keys &optional prefix)
  "Return the description of the key sequence KEYS, after that of PREFIX."
  (let ((events (append (listify-key-sequence prefix) (listify-key-sequence keys))) (words nil))
    (while events
      (let ((event (pop events)) (next (car events)))
        (when (and (eq event meta-prefix-char) (integerp next) (not (eq next event)) (zerop (logand next key--meta)))
          (setq event (logior (pop events) key--meta)))
        (push (single-key-description event) words)))
    (mapconcat #'identity (nreverse words) " ")))

(defun text-char-description (character)
  "Return CHARACTER as text, with a caret for an ASCII control character."
  (unless (characterp character) (signal 'wrong-type-argument (list 'characterp character)))
  (if (or (< character 32) (= character 127)) (string ?^ (logxor character 64)) (string character)))

(provide 'key-events)
