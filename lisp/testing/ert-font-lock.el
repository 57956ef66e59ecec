;;; ert-font-lock.el --- tests of highlighting, written as comments under the code  -*- lexical-binding: t -*-

;; In a comment, "^ FACE" asserts the face of the character above the caret, and "<- FACE" that of the one
;; above the comment's start.  FACE may be a list or nil, and "!FACE" asserts the opposite.

(require 'ert)

(defconst ert-font-lock--assertion
  "\\(?:\\(<-\\)\\|\\(\\^[ \t^]*\\)\\)[ \t]*\\(!\\)?\\([[:alnum:]_./-]+\\|([^()\n]*)\\)[ \t]*\\(?:\\W*\\)$"
  "Matches an assertion: its arrow or carets, any negation, and the faces.")

(defun ert-font-lock--line (position)
  "Return the text of the line around POSITION."
  (save-excursion (goto-char position) (buffer-substring-no-properties (pos-bol) (pos-eol))))

(defun ert-font-lock--comment-line-p ()
  "Say whether this line starts with a comment, and move to that."
  (back-to-indentation)
  (and (not (eolp))
       (or (looking-at-p "\\s<") (save-excursion (nth 4 (syntax-ppss (min (pos-eol) (+ (point) 2))))))))

(defun ert-font-lock--check (code column negated faces)
  "Fail unless COLUMN of the line that starts at CODE has FACES, or if NEGATED has others."
  (let ((actual (ensure-list (get-text-property (min (point-max) (+ code column)) 'face)))
        (line (line-number-at-pos code)))
    (when (eq (equal actual faces) negated)
      (ert-fail (list (if negated
                          (format "Did not expect face %S face on line %d, column %d" actual line column)
                        (format "Expected face %S, got %S on line %d column %d" faces actual line column))
                      :line (ert-font-lock--line code) :assert (ert-font-lock--line (point)))))))

(defun ert-font-lock--check-line (code)
  "Check any assertion in the comment at point against the line that starts at CODE.
Return non-nil if there is one."
  (let ((start (- (point) (pos-bol))))
    (when (re-search-forward ert-font-lock--assertion (pos-eol) t)
      (unless code
        (user-error "Invalid test comment syntax at line %d. Expected a line to test before the comment line"
                    (line-number-at-pos)))
      (let ((negated (and (match-beginning 3) t))
            (faces (ensure-list (read (match-string 4)))))
        (dolist (column (if (match-beginning 1)
                            (list start)
                          (cl-loop for position from (match-beginning 2) below (match-end 2)
                                   when (eq (char-after position) ?^) collect (- position (pos-bol))))
                        t)
          (ert-font-lock--check code column negated faces))))))

(defun ert-font-lock-test-string (test-string mode)
  "Check the assertions in TEST-STRING under the major MODE, and end the test as passed."
  (unless (functionp mode)
    (error "Invalid major mode: %S. Please specify a valid major mode for\n syntax highlighting tests" mode))
  (with-temp-buffer
    (insert test-string)
    (funcall mode)
    (font-lock-ensure)
    (goto-char (point-min))
    (let (code found)
      (while (not (eobp))
        (if (and (ert-font-lock--comment-line-p) (ert-font-lock--check-line code))
            (setq found t)
          (setq code (pos-bol)))
        (forward-line))
      (unless found (user-error "No test assertions found"))))
  (ert-pass))

(defun ert-font-lock-test-file (filename mode)
  "Do `ert-font-lock-test-string' on the text of FILENAME under MODE."
  (ert-font-lock-test-string (with-temp-buffer (insert-file-contents filename) (buffer-string)) mode))

(defmacro ert-font-lock-deftest (name &rest definition)
  "Define the test NAME.  DEFINITION is as in `ert-deftest', with a major mode and a string for a body."
  (declare (indent 1) (doc-string 2))
  `(ert-deftest ,name () ,@(butlast definition 2)
     (ert-font-lock-test-string ,@(last definition) ',(car (last definition 2)))))

(defmacro ert-font-lock-deftest-file (name &rest definition)
  "Like `ert-font-lock-deftest' for NAME, but DEFINITION ends in the name of a resource file."
  (declare (indent 1) (doc-string 2))
  `(ert-deftest ,name () ,@(butlast definition 2)
     (ert-font-lock-test-file (ert-resource-file ,@(last definition)) ',(car (last definition 2)))))

(provide 'ert-font-lock)
