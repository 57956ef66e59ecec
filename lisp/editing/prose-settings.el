;;; prose-settings.el --- what counts as a sentence, paragraph or page, and how to fill  -*- lexical-binding: t -*-

;; Major modes set these, so they stand apart from the code that uses them.

(defvar page-delimiter "^\f" "Regexp for what divides pages.")
(defvar paragraph-start "\f\\|[ \t]*$" "Regexp for a line that opens a paragraph or lies between two.")
(defvar paragraph-separate "[ \t\f]*$" "Regexp for a line that belongs to no paragraph.")
(defvar paragraph-ignore-fill-prefix nil "Non-nil keeps `fill-prefix' out of paragraph motion.")
(defvar-local use-hard-newlines nil "Non-nil lets only newlines with the `hard' property end paragraphs.")
(put 'use-hard-newlines 'permanent-local t)
(defvar hard-newline (propertize "\n" 'hard t 'rear-nonsticky '(hard)) "A newline that filling keeps.")

(defvar sentence-end nil "Regexp for the end of a sentence; nil has the function of this name build one.")
(defvar sentence-end-base "[.?!…‽][]\"'”’)}»›]*" "Regexp for a sentence's final punctuation.")
(defvar sentence-end-double-space t "Non-nil if it takes two spaces after a period to end a sentence.")
(defvar sentence-end-without-period nil "Non-nil if two spaces after any word end a sentence.")
(defvar sentence-end-without-space "。．？！" "Characters that end a sentence whatever follows them.")
(defvar forward-sentence-function #'forward-sentence-default-function "Function behind `forward-sentence'.")

(defvar-local fill-prefix nil "Text that filling puts in front of each new line, or nil.")
(defvar adaptive-fill-mode t "Non-nil has filling guess a prefix from a paragraph's first lines.")
(defvar adaptive-fill-regexp "[-–!|#%;>*·•‣⁃◦ \t]*" "Regexp for what may be a line's prefix.")
(defvar adaptive-fill-first-line-regexp "\\`[ \t]*\\'"
  "Regexp for the prefixes that a one-line paragraph repeats, rather than turning them into spaces.")
(defvar adaptive-fill-function #'ignore "Function that may return the prefix of the line at point.")
(defvar colon-double-space nil "Non-nil has filling leave two spaces after a colon.")
(defvar-local default-justification 'left "Justification of text that has no `justification' property.")
(defvar enable-kinsoku t "Non-nil keeps East Asian punctuation off the wrong end of a filled line.")
(defvar fill-paragraph-function nil "Function that `fill-paragraph' tries first; it returns nil to decline.")
(defvar fill-paragraph-handle-comment t "Non-nil has `fill-paragraph' treat comments specially.")
(defvar fill-forward-paragraph-function #'forward-paragraph "How filling moves over paragraphs.")
(defvar fill-nobreak-predicate nil "Hook whose functions return non-nil to forbid a line break at point.")
(defvar fill-nobreak-invisible nil "Non-nil forbids line breaks in invisible text.")
(defvar fill-indent-according-to-mode nil "Non-nil has the major mode indent the lines that filling makes.")
(defvar fill-individual-varying-indent nil "Non-nil lets `fill-individual-paragraphs' accept indented first lines.")
(defvar fill-separate-heterogeneous-words-with-space nil
  "Non-nil joins an East Asian line and a Western one with a space.")
(defvar-local auto-fill-function nil "Function that breaks the line as text is typed, or nil.")
(defvar normal-auto-fill-function #'do-auto-fill "What `auto-fill-mode' puts in `auto-fill-function'.")
(defvar auto-fill-inhibit-regexp nil "Regexp for lines that are never broken as they are typed.")

(put 'fill-prefix 'safe-local-variable 'string-or-null-p)
(put 'page-delimiter 'safe-local-variable 'stringp)
(put 'paragraph-start 'safe-local-variable 'stringp)
(put 'paragraph-separate 'safe-local-variable 'stringp)
(put 'sentence-end 'safe-local-variable 'string-or-null-p)
(put 'sentence-end-double-space 'safe-local-variable 'booleanp)
(put 'sentence-end-without-period 'safe-local-variable 'booleanp)
(put 'colon-double-space 'safe-local-variable 'booleanp)

(provide 'prose-settings)
