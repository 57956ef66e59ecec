;;; thingatpt.el --- the word, URL or other thing around point  -*- lexical-binding: t -*-

;; A kind of thing is a symbol.  Its properties `bounds-of-thing-at-point', `beginning-op', `end-op',
;; `forward-op' and `thing-at-point' say how to find one; without them, `forward-KIND' does.

(defvar thing-at-point-provider-alist nil "Alist of (KIND . FUNCTION) that `thing-at-point' tries first.")
(defvar bounds-of-thing-at-point-provider-alist nil "Alist of (KIND . FUNCTION) that may return bounds.")
(defvar forward-thing-provider-alist nil "Alist of (KIND . FUNCTION); FUNCTION moves back if given non-nil.")
(defvar thing-at-point-file-name-chars "-@~/[:alnum:]_.${}#%,:" "The characters of file names.")
(defvar thing-at-point-email-regexp "<?[-+_~a-zA-Z0-9/][-+_.~:a-zA-Z0-9/]*@[-a-zA-Z0-9]+[-.a-zA-Z0-9]*>?"
  "Regexp for a mail address.")
(defvar thing-at-point-uuid-regexp "\\b[[:xdigit:]]\\{8\\}\\(?:-[[:xdigit:]]\\{4\\}\\)\\{3\\}-[[:xdigit:]]\\{12\\}\\b"
  "Regexp for a UUID.")
(defvar thing-at-point-url-path-regexp "[^]\t\n \"'<>[^`{}]*[^]\t\n \"'<>[^`{}.,;]+"
  "Regexp for what follows a URL's scheme.")
(defvar thing-at-point-uri-schemes
  '("about:" "apt:" "bzr://" "chrome://" "cid:" "content://" "cvs://" "data:" "dav:" "dict://" "dns:" "doi:"
    "feed:" "file:/" "finger://" "ftp://" "gemini://" "geo:" "git://" "gopher://" "http://" "https://" "imap://"
    "info:" "irc://" "ircs://" "jar:" "ldap://" "ldaps://" "magnet:" "mailto:" "man:" "mid:" "news:" "nfs://"
    "nntp://" "pop://" "rsync://" "rtsp://" "sftp://" "sip:" "sips:" "smb://" "sms:" "ssh://" "svn://"
    "svn+ssh://" "tag:" "tel:" "telnet://" "tftp://" "udp://" "urn:" "uuid:" "webcal://" "xmpp:")
  "The ways in which a URL can start.")

(defconst thingatpt--reach 500 "How far from point a number, address or other short thing may start and end.")

(defun thingatpt--provided (providers thing)
  "Return the first answer of a function that the alist PROVIDERS has for THING."
  (let (answer)
    (dolist (entry providers answer)
      (when (and (not answer) (eq (car entry) thing)) (setq answer (funcall (cdr entry)))))))

(defun forward-thing (thing &optional n)
  "Move over N things of the kind THING, backward if N is negative."
  (setq n (or n 1))
  (if (assq thing forward-thing-provider-alist)
      (dotimes (_ (abs n))
        (let (stops)
          (dolist (entry forward-thing-provider-alist)
            (when (eq (car entry) thing)
              (let ((stop (save-excursion (funcall (cdr entry) (< n 0)) (point))))
                (unless (= stop (point)) (push stop stops)))))
          (goto-char (if (< n 0) (apply #'max (point-min) stops) (apply #'min (point-max) stops)))))
    (let ((mover (or (get thing 'forward-op) (intern-soft (format "forward-%s" thing)))))
      (unless (functionp mover) (error "Can't determine how to move over a %s" thing))
      (funcall mover n))))

(defun thingatpt--edge (thing from end)
  "Return the position of the start of a THING seen from FROM, or of its end if END."
  (goto-char from)
  (let ((operation (get thing (if end 'end-op 'beginning-op))))
    (if operation (funcall operation) (forward-thing thing (if end 1 -1))))
  (point))

(defun thingatpt--bounds-by-motion (thing)
  "Return the bounds of the THING that point is in or before, or else of the one that it ends."
  (let* ((origin (point))
         (start (thingatpt--edge thing (thingatpt--edge thing origin t) nil))
         end)
    (if (<= start origin)
        (setq end (thingatpt--edge thing start t))
      (setq end (thingatpt--edge thing (thingatpt--edge thing origin nil) t)
            start (thingatpt--edge thing end nil)))
    (and (<= start origin end) (< start end) (cons start end))))

(defun thingatpt--blank-text-p ()
  "Say whether the accessible text is nothing but blank space."
  (save-excursion (goto-char (point-min)) (skip-chars-forward " \t\n") (eobp)))

(defun bounds-of-thing-at-point (thing)
  "Return (START . END) for the THING at point, or nil."
  (cond ((thingatpt--provided bounds-of-thing-at-point-provider-alist thing))
        ((get thing 'bounds-of-thing-at-point) (funcall (get thing 'bounds-of-thing-at-point)))
        ((or (eq thing 'whitespace) (not (thingatpt--blank-text-p)))
         (ignore-errors (save-excursion (thingatpt--bounds-by-motion thing))))))

(defun thingatpt--text (thing)
  "Return the text within the bounds of the THING at point, or nil."
  (let ((bounds (bounds-of-thing-at-point thing)))
    (and bounds (buffer-substring (car bounds) (cdr bounds)))))

(defun thing-at-point (thing &optional no-properties)
  "Return the THING at point, such as a `word', `symbol', `line' or `url', or nil.
NO-PROPERTIES drops the text's properties."
  (let ((found (cond ((thingatpt--provided thing-at-point-provider-alist thing))
                     ((get thing 'thing-at-point) (funcall (get thing 'thing-at-point)))
                     (t (thingatpt--text thing)))))
    (if (and no-properties (stringp found)) (substring-no-properties found) found)))

(defun beginning-of-thing (thing)
  "Move to the start of the THING at point."
  (goto-char (car (or (bounds-of-thing-at-point thing) (error "No %s here" thing)))))

(defun end-of-thing (thing)
  "Move to the end of the THING at point."
  (goto-char (cdr (or (bounds-of-thing-at-point thing) (error "No %s here" thing)))))

(defun thing-at-point-looking-at (regexp &optional distance)
  "Say whether point is in or beside a match of REGEXP, within DISTANCE characters; set the match data."
  (save-excursion
    (let ((origin (point))
          (limit (and distance (min (point-max) (+ (point) distance))))
          found)
      (goto-char (if distance (max (point-min) (- origin distance)) (point-min)))
      (while (and (not found) (<= (point) origin) (re-search-forward regexp limit t)
                  (<= (match-beginning 0) origin))
        (cond ((>= (point) origin) (setq found t))
              ((= (point) (match-beginning 0)) (forward-char))))
      found)))

(defmacro define-thing-chars (thing chars)
  "Define THING as a run of CHARS, which are written as for `skip-chars-forward'."
  `(progn (put ',thing 'end-op (lambda () (skip-chars-forward ,chars)))
          (put ',thing 'beginning-op (lambda () (skip-chars-backward ,chars)))))

;;;; The standard kinds

(defun thingatpt--match-bounds (regexp)
  "Return the bounds of the match of REGEXP around point, or nil."
  (and (thing-at-point-looking-at regexp thingatpt--reach) (cons (match-beginning 0) (match-end 0))))

(defun thingatpt--sexp-edge (forward)
  "Move to the end of an expression if FORWARD, else to its start; a list's or string's edge counts."
  (let ((syntax (if forward (and (char-after) (char-syntax (char-after))) (and (char-before) (char-syntax (char-before))))))
    (if (or (eq syntax (if forward ?\) ?\()) (and (eq syntax ?\") (in-string-p)))
        (forward-char (if forward 1 -1))
      (forward-sexp (if forward 1 -1)))))

(defun in-string-p ()
  "Return the closing delimiter of the string that point is in, or nil."
  (nth 3 (syntax-ppss)))

(defun beginning-of-sexp ()
  "Move to the start of the expression at point."
  (thingatpt--sexp-edge nil))

(defun end-of-sexp ()
  "Move to the end of the expression at point."
  (thingatpt--sexp-edge t))

(defun thingatpt--sexp-end ()
  "Move to the end of the expression at point, which is the one before it at the end of a list or string."
  (unless (and (or (looking-at-p "\\s)") (and (looking-at-p "\\s\"") (in-string-p)))
               (not (eq (char-syntax (preceding-char)) ?\()))
    (end-of-sexp)))

(defun thing-at-point-bounds-of-list-at-point ()
  "Return the bounds of the list around point, or at top level of the expression that point is on."
  (let ((origin (point))
        (bounds (save-excursion (ignore-error scan-error (backward-up-list)) (bounds-of-thing-at-point 'sexp))))
    (and bounds (< origin (cdr bounds)) bounds)))

(defun thing-at-point-bounds-of-string-at-point ()
  "Return the bounds of the string that point is in or beside, with its quotes."
  (let* ((at (lambda (position) (let ((state (save-excursion (syntax-ppss position)))) (and (nth 3 state) (nth 8 state)))))
         (start (or (funcall at (point)) (and (not (eobp)) (funcall at (1+ (point)))))))
    (and start (ignore-errors (cons start (scan-sexps start 1))))))

(defun thingatpt--marked-url-bounds ()
  "Return the bounds of the URL in the <URL:...> that point is in, or nil."
  (and (thing-at-point-looking-at "<URL:\\([a-z][-a-z0-9+.]*:[^<>\n]+\\)>" thingatpt--reach)
       (cons (match-beginning 1) (match-end 1))))

(defun thingatpt--url-end (start origin end)
  "Return where the URL that runs from START past ORIGIN ends, by END, without the punctuation of the prose around it."
  (let ((opener (char-before start)))
    (goto-char (min end (or (and (memq opener '(?\( ?\[))
                                 (with-syntax-table (standard-syntax-table)
                                   (ignore-error scan-error (1- (scan-lists start 1 1)))))
                            end)))
    (skip-chars-backward (if (eq opener ?') ":;.,!?'" ":;.,!?") (max start (min origin (point))))
    (point)))

(defun thing-at-point-bounds-of-url-at-point (&optional lax)
  "Return the bounds of the URL at point.  With LAX it needs no scheme."
  (or (thingatpt--marked-url-bounds)
      (save-excursion
        (let* ((origin (point))
               (chars "--:=&?$+@-Z_[:alpha:]~#,%;*()!'[]")
               (end (progn (skip-chars-forward chars) (point)))
               (start (progn (goto-char origin) (skip-chars-backward chars) (point)))
               (case-fold-search t)
               (schemed (re-search-forward (concat "\\<" (regexp-opt thing-at-point-uri-schemes)) end t))
               (body (if schemed (point) start)))
          (when schemed (setq start (match-beginning 0)))
          (and (or schemed lax) (<= start origin)
               (let ((last (thingatpt--url-end start origin end))) (and (< body last) (cons start last))))))))

(defun thing-at-point-url-at-point (&optional lax bounds)
  "Return the URL at point, or within BOUNDS.  With LAX, guess a missing scheme."
  (when-let* ((bounds (or bounds (thing-at-point-bounds-of-url-at-point lax)))
              (url (buffer-substring-no-properties (car bounds) (cdr bounds))))
    (cond ((string-match-p "\\`[a-zA-Z][-a-zA-Z0-9+.]*:" url) url)
          ((string-search "@" url) (concat "mailto:" url))
          ((string-prefix-p "ftp." url) (concat "ftp://" url))
          ((string-prefix-p "www." url) (concat "https://" url)))))

(defun thing-at-point-file-at-point ()
  "Return the file name at point if such a file exists."
  (when-let* ((name (thingatpt--text 'filename))
              (name (substitute-in-file-name name)))
    (and (file-exists-p name) name)))

(defun number-at-point ()
  "Return the decimal or hexadecimal number at point, or nil."
  (cond ((thing-at-point-looking-at "\\(?:0x\\|#x\\)\\([[:xdigit:]]+\\)" thingatpt--reach) (string-to-number (match-string 1) 16))
        ((thing-at-point-looking-at "-?[0-9]+\\.?[0-9]*" thingatpt--reach) (string-to-number (match-string 0)))))

(defun forward-whitespace (arg)
  "Move over ARG runs of blanks or newlines, backward if it is negative."
  (interactive "^p")
  (if (>= arg 0)
      (re-search-forward "[ \t]+\\|\n" nil 'move arg)
    (dotimes (_ (- arg))
      (when (and (re-search-backward "[ \t\n]" nil 'move) (not (eolp))) (skip-chars-backward " \t")))))

(put 'line 'beginning-op (lambda () (forward-line (if (bolp) -1 0))))
(put 'sexp 'beginning-op #'beginning-of-sexp)
(put 'sexp 'end-op #'thingatpt--sexp-end)
(put 'symbol 'beginning-op (lambda () (when (re-search-backward "\\sw\\|\\s_") (skip-syntax-backward "w_"))))
(put 'list 'bounds-of-thing-at-point #'thing-at-point-bounds-of-list-at-point)
(put 'string 'bounds-of-thing-at-point #'thing-at-point-bounds-of-string-at-point)
(put 'defun 'beginning-op #'beginning-of-defun)
(put 'defun 'end-op #'end-of-defun)
(put 'defun 'forward-op #'end-of-defun)
(put 'buffer 'beginning-op (lambda () (goto-char (point-min))))
(put 'buffer 'end-op (lambda () (goto-char (point-max))))
(put 'region 'bounds-of-thing-at-point (lambda () (and (use-region-p) (cons (region-beginning) (region-end)))))
(put 'filename 'beginning-op (lambda () (skip-chars-backward thing-at-point-file-name-chars)))
(put 'filename 'end-op (lambda () (skip-chars-forward thing-at-point-file-name-chars)))
(put 'existing-filename 'thing-at-point #'thing-at-point-file-at-point)
(put 'existing-filename 'bounds-of-thing-at-point
     (lambda () (and (thing-at-point-file-at-point) (bounds-of-thing-at-point 'filename))))
(put 'url 'bounds-of-thing-at-point #'thing-at-point-bounds-of-url-at-point)
(put 'url 'thing-at-point #'thing-at-point-url-at-point)
(put 'email 'bounds-of-thing-at-point (lambda () (thingatpt--match-bounds thing-at-point-email-regexp)))
(put 'uuid 'bounds-of-thing-at-point (lambda () (thingatpt--match-bounds thing-at-point-uuid-regexp)))
(put 'number 'thing-at-point #'number-at-point)
(put 'number 'forward-op #'forward-word)
(put 'number 'bounds-of-thing-at-point (lambda () (and (number-at-point) (cons (match-beginning 0) (match-end 0)))))

(defun word-at-point (&optional no-properties)
  "Return the word at point, without properties if NO-PROPERTIES."
  (thing-at-point 'word no-properties))

(defun sentence-at-point (&optional no-properties)
  "Return the sentence at point, without properties if NO-PROPERTIES."
  (thing-at-point 'sentence no-properties))

(defun form-at-point (&optional thing pred)
  "Read the THING at point, an expression by default; return it if it satisfies PRED."
  (let ((form (ignore-errors (car (read-from-string (thing-at-point (or thing 'sexp)))))))
    (and (or (not pred) (funcall pred form)) form)))

(defun sexp-at-point ()
  "Return the expression at point, as data."
  (form-at-point 'sexp))

(defun symbol-at-point ()
  "Return the symbol at point, interned, or nil."
  (let ((name (thing-at-point 'symbol t))) (and name (intern name))))

(defun find-tag-default-bounds ()
  "Return the bounds of the symbol at point, or nil."
  (bounds-of-thing-at-point 'symbol))

(defun find-tag-default ()
  "Return the name of the symbol at point, or nil."
  (thing-at-point 'symbol t))

(defun find-tag-default-as-regexp ()
  "Return a regexp for the name of the symbol at point, or nil."
  (let ((name (find-tag-default))) (and name (regexp-quote name))))

(defun find-tag-default-as-symbol-regexp ()
  "Return a regexp for the symbol at point as a whole symbol, or nil."
  (let ((regexp (find-tag-default-as-regexp))) (and regexp (concat "\\_<" regexp "\\_>"))))

(defun list-at-point (&optional ignore-comment-or-string)
  "Return the list at point, as data; nil in a comment or string if IGNORE-COMMENT-OR-STRING."
  (unless (and ignore-comment-or-string (nth 8 (syntax-ppss))) (form-at-point 'list #'listp)))

(provide 'thingatpt)
