;;; combining-chars.el --- the list of combining characters, which is costly to make  -*- lexical-binding: t -*-

(defconst ucs-normalize-combining-chars
  (let (chars)
    (dolist (block '((#x300 . #x33ff) (#xa600 . #xabff) (#xfb00 . #xfe2f) (#x10100 . #x11fff) (#x16a00 . #x16fff)
                     (#x1bc00 . #x1bcff) (#x1d100 . #x1d2ff) (#x1e000 . #x1e9ff))
                   (nreverse chars))
      (dolist (char (number-sequence (car block) (cdr block)))
        (unless (memq (get-char-code-property char 'canonical-combining-class) '(0 nil)) (push char chars)))))
  "The characters that combine with the one before them.")

(provide 'combining-chars)
