;;; typing-aids.el --- what modes tell the features that help a typist  -*- lexical-binding: t -*-

;; Major modes set these as they start.  Nothing is typed in batch use, so
;; nothing reads them.

(defvar eldoc-documentation-functions nil "Functions that document what is at point.")
(defvar eldoc-documentation-strategy #'ignore "Function that combines `eldoc-documentation-functions'.")
(defvaralias 'eldoc-documentation-function 'eldoc-documentation-strategy)

(defvar electric-quote-inhibit-functions nil "Functions that say not to curve a typed quote.")
(defvar blink-matching-paren t "Whether typing a closing delimiter shows its partner.")
(defvar blink-matching-paren-distance 102400 "How far back to look for a delimiter's partner.")
(defvar blink-matching-delay 1 "Seconds for which a delimiter's partner is shown.")
(defvar blink-paren-function nil "Function that shows a delimiter's partner.")

(provide 'eldoc)
(provide 'typing-aids)
