;;; coding.el --- properties and settings of coding systems  -*- lexical-binding: t -*-

(defvar locale-coding-system 'utf-8-unix
  "The coding system of the standard streams, which is always UTF-8.")
(defvar file-name-coding-system nil
  "Has no effect: file names are always UTF-8.")
(defvar default-file-name-coding-system 'utf-8-unix
  "Has no effect: file names are always UTF-8.")
(defvar inhibit-iso-escape-detection nil
  "Has no effect: escape sequences never decide a text's coding.")
(defvar coding-system-require-warning nil
  "Has no effect: there is nobody to ask about a coding system.")
(defvar current-language-environment "English"
  "The name last given to `set-language-environment'.")

(defvar coding-system-list (coding-system-list)
  "The names of the coding systems.")

;;; Properties

(defun coding-system-get (coding-system prop)
  "Return the property PROP of CODING-SYSTEM; its colon may be left out."
  (let ((plist (coding-system-plist coding-system)))
    (or (plist-get plist prop)
        (and (not (keywordp prop)) (plist-get plist (intern (format ":%s" prop)))))))

(defun coding-system-put (coding-system prop val)
  "Give CODING-SYSTEM the property PROP with the value VAL."
  (plist-put (coding-system-plist coding-system) prop val)
  val)

(defun coding-system-type (coding-system)
  "Return the family of CODING-SYSTEM."
  (coding-system-get coding-system :coding-type))

(defun coding-system-mnemonic (coding-system)
  "Return the character that stands for CODING-SYSTEM."
  (coding-system-get coding-system :mnemonic))

(defun coding-system-category (coding-system)
  "Return the group of coding systems that CODING-SYSTEM is detected in."
  (coding-system-get coding-system :category))

(defun coding-system-charset-list (coding-system)
  "Return the charsets that CODING-SYSTEM holds."
  (coding-system-get coding-system :charset-list))

(defun coding-system-equal (coding-system-1 coding-system-2)
  "Return t if CODING-SYSTEM-1 and CODING-SYSTEM-2 are the same but for their names."
  (and (eq (coding-system-base coding-system-1) (coding-system-base coding-system-2))
       (equal (coding-system-eol-type coding-system-1) (coding-system-eol-type coding-system-2))))

(defun coding-system-eol-type-mnemonic (coding-system)
  "Return the text that stands for the line ends of CODING-SYSTEM."
  (pcase (coding-system-eol-type coding-system) (1 "(DOS)") (2 "(Mac)") (_ ":")))

(defun coding-system-change-eol-conversion (coding-system eol-type)
  "Return CODING-SYSTEM with the line ends EOL-TYPE: 0 to 2, `unix', `dos', `mac' or nil."
  (let* ((base (coding-system-base coding-system))
         (present (coding-system-eol-type coding-system))
         (variants (coding-system-eol-type base))
         (wanted (or (seq-position '(unix dos mac) eol-type) eol-type)))
    (cond ((null wanted) (if (vectorp present) coding-system base))
          ((eq wanted present) coding-system)
          ((vectorp variants) (aref variants wanted)))))

(defun coding-system-change-text-conversion (coding-system coding)
  "Return CODING, or else `undecided', with the line ends of CODING-SYSTEM."
  (let ((eol (coding-system-eol-type coding-system)))
    (coding-system-change-eol-conversion (or coding 'undecided) (and (integerp eol) eol))))

(defun coding-system-from-name (name)
  "Return the coding system called NAME, whatever its case and punctuation, or nil."
  (let ((bare (lambda (name) (replace-regexp-in-string "[-_ ]" "" (downcase (format "%s" name))))))
    (if (coding-system-p (intern (downcase name)))
        (intern (downcase name))
      (seq-find (lambda (coding) (equal (funcall bare coding) (funcall bare name))) (coding-system-list)))))

(defun find-coding-systems-for-charsets (charsets)
  "Return the coding systems that hold all of CHARSETS."
  (if (null (remq 'ascii charsets))
      (list 'undecided)
    (seq-filter (lambda (coding)
                  (let ((held (coding-system-charset-list coding)))
                    (or (memq 'unicode held) (null (seq-difference (remq 'ascii charsets) held)))))
                (coding-system-list t))))

;;; Settings

(defun set-buffer-file-coding-system (coding-system &optional force nomodify)
  "Save the buffer in CODING-SYSTEM from now on.
Unless FORCE, keep what that leaves open; unless NOMODIFY, mark the buffer modified."
  (interactive "zCoding system: \nP")
  (check-coding-system coding-system)
  (when (and coding-system buffer-file-coding-system (not force))
    (setq coding-system (merge-coding-systems coding-system buffer-file-coding-system)))
  (setq buffer-file-coding-system coding-system
        buffer-file-coding-system-explicit (cons (car buffer-file-coding-system-explicit) coding-system))
  (unless nomodify
    (set-buffer-modified-p t)))

(defun set-default-coding-systems (coding-system)
  "Use CODING-SYSTEM for new files and for programs."
  (setq-default buffer-file-coding-system (check-coding-system coding-system))
  (let ((for-programs (coding-system-change-eol-conversion (or coding-system 'undecided) 'unix)))
    (setq default-process-coding-system (cons for-programs for-programs))))

(defun prefer-coding-system (coding-system)
  "Have detection try CODING-SYSTEM first, and use it for new files and for programs."
  (interactive "zPrefer coding system: ")
  (unless (and coding-system (coding-system-p coding-system))
    (error "Invalid coding system `%s'" coding-system))
  (set-coding-system-priority coding-system)
  (set-default-coding-systems (car (coding-system-aliases coding-system))))

(defun set-language-environment (language-name)
  "Prefer the coding system of LANGUAGE-NAME, such as \"UTF-8\" or \"Latin-1\"."
  (interactive "sLanguage environment: ")
  (let* ((name (format "%s" (or language-name "English")))
         (coding (or (assoc-default name '(("English" . utf-8) ("Japanese" . euc-jp) ("Korean" . euc-kr)
                                           ("Russian" . koi8-r) ("Greek" . iso-8859-7) ("German" . latin-1)
                                           ("French" . latin-1) ("Spanish" . latin-1))
                                    #'string-equal-ignore-case)
                     (coding-system-from-name name)
                     (error "Language environment not defined: %S" language-name))))
    (prefer-coding-system (coding-system-change-eol-conversion coding 'unix))
    (setq current-language-environment name)))

(defvar current-locale-environment (seq-some #'getenv '("LC_ALL" "LC_CTYPE" "LANG"))
  "The name of the locale.")

(defun locale-charset-to-coding-system (charset)
  "Return the coding system for a locale's CHARSET, such as \"ISO8859-1\", or nil."
  (when-let* ((coding (coding-system-from-name charset)))
    (coding-system-base coding)))

(defun set-locale-environment (&optional locale-name _frame _inhibit-refresh)
  "Prefer the coding system that LOCALE-NAME names, as in \"en_US.UTF-8\".
Names of days and months, messages and the standard streams stay as they are."
  (interactive "sLocale: ")
  (setq current-locale-environment (or locale-name current-locale-environment))
  (when-let* ((charset (cadr (split-string (or current-locale-environment "") "[.@]")))
              (coding (locale-charset-to-coding-system charset)))
    (prefer-coding-system (coding-system-change-eol-conversion coding 'unix)))
  nil)

(defmacro with-coding-priority (coding-systems &rest body)
  "Evaluate BODY with detection trying CODING-SYSTEMS first."
  (declare (indent 1))
  (let ((saved (make-symbol "priorities")))
    `(let ((,saved (coding-system-priority-list)))
       (unwind-protect (progn (apply #'set-coding-system-priority ,coding-systems) ,@body)
         (apply #'set-coding-system-priority ,saved)))))

(defun modify-coding-system-alist (target-type regexp coding-system)
  "Use CODING-SYSTEM for each `file', `process' or `network', as TARGET-TYPE says, that REGEXP matches."
  (unless (memq target-type '(file process network))
    (error "Invalid target type: %s" target-type))
  (let ((alist (intern (format "%s-coding-system-alist" target-type))))
    (setf (alist-get regexp (symbol-value alist) nil nil #'equal)
          (if (or (consp coding-system) (functionp coding-system))
              coding-system
            (cons (check-coding-system coding-system) coding-system)))))

(defvar coding--terminal 'utf-8-unix
  "What `terminal-coding-system' returns.")
(defvar keyboard-coding-system 'utf-8-unix
  "The coding system of a keyboard, of which there is none.")
(defvar selection-coding-system nil
  "The coding system of a clipboard, of which there is none.")

(defun terminal-coding-system (&optional _terminal)
  "Return the coding system that was set for the terminal."
  coding--terminal)

(defun set-terminal-coding-system (coding-system &optional _terminal _inhibit-refresh)
  "Note CODING-SYSTEM as that of the terminal.  The standard streams stay UTF-8."
  (setq coding--terminal (check-coding-system coding-system))
  nil)

(defun keyboard-coding-system (&optional _terminal)
  "Return the coding system that was set for the keyboard."
  keyboard-coding-system)

(defun set-keyboard-coding-system (coding-system &optional _terminal)
  "Note CODING-SYSTEM as that of the keyboard."
  (setq keyboard-coding-system (coding-system-change-eol-conversion coding-system 'unix)))

(defun set-selection-coding-system (coding-system)
  "Note CODING-SYSTEM as that of the clipboard."
  (setq selection-coding-system (check-coding-system coding-system)))

(defalias 'set-clipboard-coding-system #'set-selection-coding-system)

(defun set-file-name-coding-system (coding-system)
  "Note CODING-SYSTEM as that of file names, which stay UTF-8."
  (setq file-name-coding-system (check-coding-system coding-system)))

;;; Converting

(defun set-auto-coding (filename size)
  "Return the coding system that FILENAME, or the SIZE characters after point, demand."
  (car (find-auto-coding filename size)))

(defun encode-coding-char (char coding-system &optional _charset)
  "Return the bytes of CHAR in CODING-SYSTEM, or nil if it has none."
  (unless (unencodable-char-position 0 1 coding-system nil (string char))
    (substring (encode-coding-string (string char) coding-system)
               (length (encode-coding-string "" coding-system)))))

(defun decode-coding-inserted-region (from to filename &optional visit beg end replace)
  "Decode the bytes from FROM to TO as `insert-file-contents' would those of FILENAME.
VISIT, BEG, END and REPLACE are its other arguments."
  (save-excursion
    (goto-char from)
    (decode-coding-region
     from to
     (or coding-system-for-read
         (set-auto-coding filename (- to from))
         (car (find-operation-coding-system 'insert-file-contents filename visit beg end replace))
         'undecided))))

(defun recode-region (start end new-coding coding)
  "Read the text from START to END, which was decoded as CODING, as NEW-CODING instead."
  (interactive "r\nzText was really in: \nzBut was interpreted as: ")
  (save-restriction
    (narrow-to-region start end)
    (encode-coding-region (point-min) (point-max) coding)
    (decode-coding-region (point-min) (point-max) new-coding)))

(defun bufferpos-to-filepos (position &optional _quality coding-system)
  "Return the offset that POSITION has in the buffer's file, were it in CODING-SYSTEM."
  (save-restriction
    (widen)
    (length (encode-coding-region 1 (min position (point-max)) (or coding-system buffer-file-coding-system) t))))

(defun filepos-to-bufferpos (byte &optional _quality coding-system)
  "Return the position of the character at offset BYTE of the buffer's file, were it in CODING-SYSTEM.
Return nil if the file is shorter."
  (let ((low 1)
        (high (1+ (buffer-size))))
    (when (<= byte (bufferpos-to-filepos high nil coding-system))
      (while (< low high)
        (let ((middle (/ (+ low high 1) 2)))
          (if (<= (bufferpos-to-filepos middle nil coding-system) byte)
              (setq low middle)
            (setq high (1- middle)))))
      low)))

(provide 'coding)
;;; coding.el ends here
