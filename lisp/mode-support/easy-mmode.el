;;; easy-mmode.el --- defining minor modes  -*- lexical-binding: t -*-

(defvar minor-mode-list (list 'auto-fill-function 'overwrite-mode) "All the minor modes that have been defined.")
(defvar minor-mode-alist
  (list '(visual-line-mode " Wrap") '(abbrev-mode " Abbrev") '(overwrite-mode overwrite-mode) '(auto-fill-function " Fill")
        '(defining-kbd-macro " Def"))
  "Alist of variables, each with what the mode line shows while it is non-nil.")
(defvar global-minor-modes nil "The global minor modes that are on.")
(defvar-local local-minor-modes nil "The minor modes that are on in this buffer.")
(put 'local-minor-modes 'permanent-local t)

(defun minor-mode--register (alist variable value after)
  "Give VARIABLE the entry VALUE in the variable ALIST, putting a new one first or behind that of AFTER."
  (let ((entry (assq variable (symbol-value alist)))
        (place (and after (memq (assq after (symbol-value alist)) (symbol-value alist)))))
    (cond (entry (setcdr entry value))
          (place (setcdr place (cons (cons variable value) (cdr place))))
          (t (set alist (cons (cons variable value) (symbol-value alist)))))))

(defun add-minor-mode (toggle name &optional keymap after toggle-fun)
  "Register the minor mode whose variable is TOGGLE, with the lighter NAME and KEYMAP.
It goes behind the mode AFTER.  TOGGLE-FUN is its command, if that has another name."
  (unless (memq toggle minor-mode-list) (push toggle minor-mode-list))
  (when (and toggle-fun (not (eq toggle-fun toggle))) (put toggle :minor-mode-function toggle-fun))
  (when name (minor-mode--register 'minor-mode-alist toggle (list name) after))
  (when keymap (minor-mode--register 'minor-mode-map-alist toggle keymap after)))

(defun easy-mmode-define-keymap (bs &optional name m args)
  "Return the keymap M, or a new one titled NAME, with the alist of bindings BS.
ARGS may have :dense, :inherit and :suppress."
  (let ((map (or m (if (plist-get args :dense) (make-keymap name) (make-sparse-keymap name))))
        (parents (plist-get args :inherit)))
    (when (plist-get args :suppress) (suppress-keymap map))
    (dolist (binding bs)
      (dolist (key (if (consp (car binding)) (car binding) (list (car binding))))
        (cond ((symbolp key) (substitute-key-definition key (cdr binding) map (current-global-map)))
              ((or (null (lookup-key map key)) (integerp (lookup-key map key))) (define-key map key (cdr binding))))))
    (when parents (set-keymap-parent map (if (keymapp parents) parents (make-composed-keymap parents))))
    map))

(defmacro easy-mmode-defmap (m bs doc &rest args)
  "Define M, described by DOC, as the keymap that `easy-mmode-define-keymap' makes of BS and ARGS."
  (declare (doc-string 3) (indent 1))
  `(defconst ,m (easy-mmode-define-keymap ,bs nil (and (boundp ',m) (symbol-value ',m)) (list ,@args)) ,doc))

(defun easy-mmode-define-syntax (css args)
  "Return a syntax table from CSS, an alist of characters or strings and descriptors.  ARGS may have :inherit or :copy."
  (let ((table (if (plist-get args :copy) (copy-syntax-table (plist-get args :copy)) (make-syntax-table (plist-get args :inherit)))))
    (dolist (entry css table)
      (dolist (char (if (sequencep (car entry)) (append (car entry) nil) (list (car entry))))
        (modify-syntax-entry char (cdr entry) table)))))

(defmacro easy-mmode-defsyntax (st css doc &rest args)
  "Define ST, described by DOC, as the table that `easy-mmode-define-syntax' makes of CSS and ARGS."
  (declare (doc-string 3) (indent 1))
  `(defconst ,st (easy-mmode-define-syntax ,css (list ,@args)) ,doc))

(defun minor-mode--keymap (value)
  "Return the keymap that VALUE, a keymap or an alist of bindings, stands for."
  (cond ((keymapp value) value)
        ((listp value) (easy-mmode-define-keymap value))
        (t (error "Invalid keymap %S" value))))

(defun minor-mode--symbol (mode suffix)
  "Return the symbol named as MODE followed by SUFFIX."
  (intern (concat (symbol-name mode) suffix)))

(defun minor-mode--wanted (arg state)
  "Return whether a mode that is in STATE should be on after being called with ARG."
  (if (eq arg 'toggle) (not state) (not (and (numberp arg) (< arg 1)))))

(defun minor-mode--note (mode global on)
  "Record whether MODE, which may be GLOBAL, is ON."
  (let ((variable (if global 'global-minor-modes 'local-minor-modes)))
    (set variable (append (and on (list mode)) (remq mode (symbol-value variable))))))

(defun minor-mode--switch (mode variable arg &optional value)
  "Carry out the buffer's minor MODE with ARG, for a mode whose state is VALUE, or t, in VARIABLE.
The standard modes that share a file with common functions use this, as `define-minor-mode' would slow its loading."
  (set (make-local-variable variable) (and (minor-mode--wanted arg (symbol-value variable)) (or value t)))
  (minor-mode--note mode nil (symbol-value variable))
  (run-hooks (minor-mode--symbol mode "-hook")
             (minor-mode--symbol mode (if (symbol-value variable) "-on-hook" "-off-hook")))
  (symbol-value variable))

(defun easy-mmode-pretty-mode-name (mode &optional lighter)
  "Return the name of MODE as messages show it, spelling the part that LIGHTER names as it does."
  (let* ((case-fold-search t)
         (words (capitalize (replace-regexp-in-string "toggle-\\|-mode\\'" "" (symbol-name mode))))
         (name (concat (replace-regexp-in-string "\\`Global-" "Global " (string-replace "-Minor" " minor" words) t) " mode"))
         (spelling (if (stringp lighter) (string-trim lighter) "")))
    (if (equal spelling "") name (replace-regexp-in-string (regexp-quote spelling) spelling name t t))))

(defun minor-mode--announce (mode lighter global on)
  "Say whether MODE, which has LIGHTER and may be GLOBAL, is ON."
  (message "%s %sabled%s" (easy-mmode-pretty-mode-name mode lighter) (if on "en" "dis") (if global "" " in current buffer")))

(defun minor-mode--variable-definition (mode options)
  "Return the form that defines the variable of MODE from OPTIONS."
  (let ((doc (format "Non-nil if `%s' is on." mode)) (initial (plist-get options :init-value)) (custom nil))
    (if (not (plist-get options :global))
        `(defvar-local ,mode ,initial ,doc)
      (while options
        (let ((keyword (pop options)) (value (pop options)))
          (unless (memq keyword '(:init-value :lighter :keymap :global :variable :after-hook :interactive :extra-args))
            (setq custom `(,@custom ,keyword ,value)))))
      `(defcustom ,mode ,initial ,doc
         :set #'custom-set-minor-mode :initialize #'custom-initialize-default :type 'boolean ,@custom))))

(defmacro define-minor-mode (mode doc &rest body)
  "Define MODE as a minor mode described by DOC, which runs BODY when it is turned on or off.
BODY may start with the options :init-value, :lighter, :keymap, :global, :variable, :after-hook and :interactive,
and for a global mode those of `defcustom'."
  (declare (doc-string 2) (indent defun))
  (let ((options nil))
    (dolist (keyword '(:init-value :lighter :keymap))
      (when (and body (not (keywordp (car body)))) (setq options `(,@options ,keyword ,(pop body)))))
    (while (keywordp (car body)) (setq options (plist-put options (pop body) (pop body))))
    (let* ((global (and (plist-get options :global) t))
           (place (plist-get options :variable))
           (setter (and (consp place) (or (symbolp (cdr place)) (functionp (cdr place))) (cdr place)))
           (state (cond (setter (car place)) (place) (global `(default-value ',mode)) (t mode)))
           (toggle (if place state mode))
           (new `(minor-mode--wanted arg ,state))
           (keymap (plist-get options :keymap))
           (map (if (and keymap (symbolp keymap)) keymap (minor-mode--symbol mode "-map")))
           (modes (cadr (or (plist-member options :interactive) '(nil t))))
           (hook (minor-mode--symbol mode "-hook")))
      (when (and (consp toggle) (or keymap (plist-get options :lighter)))
        (error ":lighter and :keymap unsupported with mode expression %S" toggle))
      `(progn
         ,@(and (not place) (list (minor-mode--variable-definition mode options)))
         (defvar ,hook nil ,(format "Hook run after `%s' is turned on or off." mode))
         (put ',hook 'standard-value '(nil))
         (put ',hook 'custom-type 'hook)
         (defun ,mode (&optional arg ,@(plist-get options :extra-args))
           ,(or doc (format "Toggle %s." (easy-mmode-pretty-mode-name mode)))
           ,@(and modes `((interactive (list (if current-prefix-arg (prefix-numeric-value current-prefix-arg) 'toggle))
                                       ,@(and (consp modes) modes))))
           ,(cond (setter `(funcall #',setter ,new))
                  ((symbolp state) `(setq ,state ,new))
                  (place `(setf ,place ,new))
                  (t `(set-default ',mode ,new)))
           (minor-mode--note ',mode ,global ,state)
           ,@body
           (run-hooks ',hook (if ,state ',(minor-mode--symbol mode "-on-hook") ',(minor-mode--symbol mode "-off-hook")))
           (when (called-interactively-p 'any) (minor-mode--announce ',mode ',(plist-get options :lighter) ,global ,state))
           ,(plist-get options :after-hook)
           ,state)
         ,@(and (not (symbolp keymap)) `((defvar ,map (minor-mode--keymap ,keymap) ,(format "The keymap of `%s'." mode))))
         ,@(and (symbolp toggle)
                `((add-minor-mode ',toggle ',(plist-get options :lighter) (and (boundp ',map) (symbol-value ',map)))))
         ',mode))))

(defalias 'easy-mmode-define-minor-mode 'define-minor-mode)

;;; Globalized modes

(defvar-local minor-mode--chosen nil "The minor modes that were turned on or off since the major mode started.")

(defun minor-mode--allowed-p (predicate)
  "Return non-nil if the major mode satisfies PREDICATE: t, or a list of modes, (not MODES...), t and nil."
  (let ((rules (cond ((eq predicate t) '(t)) ((eq (car-safe predicate) 'not) (list predicate t)) (t predicate)))
        (allowed nil))
    (while rules
      (let ((rule (pop rules)))
        (cond ((booleanp rule) (setq allowed rule rules nil))
              ((symbolp rule) (when (derived-mode-p rule) (setq allowed t rules nil)))
              ((derived-mode-p (cdr rule)) (setq rules nil)))))
    allowed))

(defun minor-mode--spread (on enable turn-on mode variable)
  "Turn MODE, whose state is in VARIABLE, ON or off everywhere.
TURN-ON does so in one buffer, and ENABLE is the hook function for buffers to come."
  (funcall (if on #'add-hook #'remove-hook) 'after-change-major-mode-hook enable)
  (dolist (buffer (buffer-list))
    (when (buffer-live-p buffer)
      (with-current-buffer buffer
        (cond (on (funcall turn-on))
              ((and (boundp variable) (symbol-value variable)) (funcall mode -1)))))))

(defmacro define-globalized-minor-mode (global-mode mode turn-on &rest body)
  "Define GLOBAL-MODE, which calls TURN-ON in every buffer to enable the minor MODE, and then runs BODY.
BODY may start with a docstring, :predicate, :variable, and the options of `define-minor-mode'."
  (declare (doc-string 2) (indent defun))
  (let ((doc (if (stringp (car body)) (pop body) (format "Toggle `%s' in all buffers." mode)))
        (enable (minor-mode--symbol global-mode "-enable-in-buffer"))
        (mark (minor-mode--symbol mode "-set-explicitly"))
        (modes (intern (concat (string-remove-suffix "-mode" (symbol-name global-mode)) "-modes")))
        (variable mode) (predicate nil) (options nil))
    (while (keywordp (car body))
      (let ((keyword (pop body)) (value (pop body)))
        (cond ((eq keyword :predicate) (setq predicate (list value)))
              ((eq keyword :variable) (setq variable value))
              ((not (eq keyword :global)) (setq options `(,@options ,keyword ,value))))))
    (let ((start `(lambda () (when ,(or (not predicate) `(minor-mode--allowed-p ,modes))
                               (funcall ,(if (memq (car-safe turn-on) '(quote function)) turn-on `#',turn-on))))))
      `(progn
         ,@(and predicate `((defcustom ,modes ,(car predicate) ,(format "The major modes that `%s' applies to." global-mode)
                              :type 'sexp)))
         (put ',global-mode 'globalized-minor-mode t)
         (defvar ,(minor-mode--symbol global-mode "-buffers") nil "The buffers that wait for the mode: none ever do.")
         (defun ,mark () (push ',mode minor-mode--chosen))
         (add-hook ',(minor-mode--symbol mode "-hook") #',mark)
         (defun ,enable () (unless (memq ',mode minor-mode--chosen) (funcall ,start)))
         (define-minor-mode ,global-mode ,doc :global t ,@options
           (minor-mode--spread ,global-mode #',enable ,start ',mode ',variable)
           ,@body)))))

(defalias 'define-global-minor-mode 'define-globalized-minor-mode)
(defalias 'easy-mmode-define-global-mode 'define-globalized-minor-mode)

;;; Commands that move among a mode's items

(defun minor-mode--navigate (regexp name count end)
  "Move to the COUNTth next match of REGEXP, which starts an item called NAME.
The function END, if non-nil, moves to the end of an item."
  (when (and (> count 0) (looking-at regexp)) (setq count (1+ count)))
  (cond ((re-search-forward regexp nil t count) (goto-char (match-beginning 0)))
        ((and (> count 0) (looking-at regexp)) (if end (funcall end) (goto-char (point-max))))
        (t (user-error "No %s %s" (if (< count 0) "previous" "next") name))))

(defmacro easy-mmode-define-navigation (base re &optional name endfun narrowfun &rest body)
  "Define the commands BASE-next and BASE-prev, which move among the items called NAME that start at the regexp RE.
ENDFUN moves to the end of an item, and NARROWFUN narrows to one in a buffer that was narrowed.  BODY runs last."
  (declare (indent 5))
  `(progn
     ,@(mapcar (pcase-lambda (`(,suffix ,sign ,word))
                 `(defun ,(minor-mode--symbol base suffix) (&optional count)
                    ,(format "Move to the COUNTth %s %s." word (or name base))
                    (interactive "p")
                    (let ((narrowed ,(and narrowfun '(prog1 (buffer-narrowed-p) (widen)))))
                      (minor-mode--navigate ,re ,(or name (symbol-name base)) (* ,sign (or count 1))
                                            ,(and endfun `#',endfun))
                      (when narrowed (funcall #',(or narrowfun 'ignore))))
                    ,@body))
               '(("-next" 1 "next") ("-prev" -1 "previous")))))

;;; Local settings that a mode undoes

(defun minor-mode--local-state (variable)
  "Return what `buffer-local-restore-state' needs to put VARIABLE back."
  (list variable (local-variable-p variable) (and (boundp variable) (symbol-value variable))))

(defmacro buffer-local-set-state (&rest pairs)
  "Like `setq-local' on PAIRS, but return the old state, for `buffer-local-restore-state'."
  (unless (zerop (% (length pairs) 2)) (error "PAIRS must have an even number of variable/value members"))
  (let ((variables nil) (rest pairs))
    (while rest (push (car rest) variables) (setq rest (cddr rest)))
    `(prog1 (mapcar #'minor-mode--local-state ',(nreverse variables)) (setq-local ,@pairs))))

(defun buffer-local-restore-state (states)
  "Undo the `buffer-local-set-state' that returned STATES."
  (dolist (state states)
    (if (nth 1 state) (set (make-local-variable (car state)) (nth 2 state)) (kill-local-variable (car state)))))

(provide 'easy-mmode)
