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
     (B . "Paragraph Separator") (S . "Segment Separator") (WS . "Whitespace") (ON . "Other Neutrals"))
    (canonical-combining-class
     (1 . "Overlays and interior") (7 . "Nuktas") (9 . "Viramas") (220 . "Below") (230 . "Above")))
  "The names that Unicode gives to the values of some properties.")

(defun char-code-property-description (prop value)
  "Return the words for VALUE of the character property PROP, or nil."
  (alist-get value (alist-get prop char-properties--value-names)))

(provide 'char-properties)
;;; char-properties.el ends here
