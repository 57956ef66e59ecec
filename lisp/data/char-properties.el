;;; char-properties.el --- describing Unicode properties  -*- lexical-binding: t -*-

(defconst char-properties--value-names
  '((general-category
     (Lu . "Letter, Uppercase") (Ll . "Letter, Lowercase") (Lt . "Letter, Titlecase")
     (Lm . "Letter, Modifier") (Lo . "Letter, Other") (Mn . "Mark, Nonspacing")
     (Mc . "Mark, Spacing Combining") (Me . "Mark, Enclosing") (Nd . "Number, Decimal Digit")
     (Nl . "Number, Letter") (No . "Number, Other") (Pc . "Punctuation, Connector")
     (Pd . "Punctuation, Dash") (Ps . "Punctuation, Open") (Pe . "Punctuation, Close")
     (Pi . "Punctuation, Initial quote") (Pf . "Punctuation, Final quote") (Po . "Punctuation, Other")
     (Sm . "Symbol, Math") (Sc . "Symbol, Currency") (Sk . "Symbol, Modifier") (So . "Symbol, Other")
     (Zs . "Separator, Space") (Zl . "Separator, Line") (Zp . "Separator, Paragraph")
     (Cc . "Other, Control") (Cf . "Other, Format") (Cs . "Other, Surrogate")
     (Co . "Other, Private Use") (Cn . "Other, Not Assigned"))
    (bidi-class
     (L . "Left-to-Right") (R . "Right-to-Left") (AL . "Right-to-Left Arabic") (EN . "European Number")
     (ES . "European Number Separator") (ET . "European Number Terminator") (AN . "Arabic Number")
     (CS . "Common Number Separator") (NSM . "Non-Spacing Mark") (BN . "Boundary Neutral")
     (B . "Paragraph Separator") (S . "Segment Separator") (WS . "Whitespace") (ON . "Other Neutrals")
     (LRE . "Left-to-Right Embedding") (LRO . "Left-to-Right Override") (LRI . "Left-to-Right Isolate")
     (RLE . "Right-to-Left Embedding") (RLO . "Right-to-Left Override") (RLI . "Right-to-Left Isolate")
     (FSI . "First Strong Isolate") (PDF . "Pop Directional Format") (PDI . "Pop Directional Isolate"))
    (canonical-combining-class
     (1 . "Overlays and interior") (7 . "Nuktas") (9 . "Viramas") (220 . "Below") (230 . "Above")))
  "The names that Unicode gives to the values of some properties.")

(defun define-char-code-property (name table &optional docstring)
  "Make NAME a character property, with the values in the char-table TABLE and a DOCSTRING."
  (unless (and (char-table-p table) (eq (char-table-subtype table) 'char-code-property-table))
    (error "Not a char-table nor a file name: %s" table))
  (map-char-table (lambda (range value)
                    (cl-loop for char from (or (car-safe range) range) to (or (cdr-safe range) range)
                             do (put-char-code-property char name value)))
                  table)
  (put name 'char-code-property-documentation docstring))

(defun ucs-names ()
  "Return a hash table from the names of characters to the characters; ideographs are left out."
  (with-memoization (get 'ucs-names 'char-properties--table)
    (let ((table (make-hash-table :test #'equal)))
      (dolist (property '(old-name name) table)
        (dotimes (char #x20000)
          (when-let* ((name (get-char-code-property char property)))
            (unless (string-match-p "IDEOGRAPH-" name)
              (puthash name char table))))))))

(defun prin1-char (char)
  "Return the read syntax of CHAR, such as \"?a\", or nil if it is no character."
  (when (and (natnump char) (characterp (event-basic-type char)))
    (let* ((modifiers (if (zerop (logand char ?\S-\0)) (remq 'shift (event-modifiers char)) (event-modifiers char)))
           (base (if (memq 'control modifiers) (event-basic-type char) (logand char #x3fffff))))
      (concat "?"
              (mapconcat (lambda (modifier)
                           (format "\\%s-" (if (eq modifier 'super) "s" (upcase (substring (symbol-name modifier) 0 1)))))
                         modifiers)
              (cond ((eq base 127) "\\C-?")
                    ((seq-contains-p "\"'()[]{};\\" base) (string ?\\ base))
                    (t (string base)))))))

(defun char-code-property-description (prop value)
  "Return the words for VALUE of the character property PROP, or nil."
  (alist-get value (alist-get prop char-properties--value-names)))

(provide 'char-properties)
;;; char-properties.el ends here
