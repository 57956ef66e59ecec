;;; compilation-rules.el --- how common tools write their messages  -*- lexical-binding: t -*-

(defconst compilation-rules--file-line-column
  (rx-let ((number (index) (group-n index (+ digit))))
    (rx bol (? (+ (any alpha "-")) ": ")
        ;; A name has no colon, and is not all digits as the hour of a time is.
        (group-n 1 (* digit) (not (any digit blank ":\n")) (* (not (any ":\n"))))
        ":" (number 2) (? (any ":.") (number 3))
        (? "-" (or (: (number 4) "." (number 5)) (number 5)))
        ":" (* blank)
        (or (group-n 6 (or (: (* alpha) "arning") "W:")) (group-n 7 (or "note" "Note" "info" "Info" "I:")) "error" "")))
  "Matches FILE:LINE:COLUMN: and its variants with ranges; groups 6 and 7 mark a warning and a note.")

(defvar compilation-error-regexp-alist-alist
  `((bash "^\\([^: \t\n]+\\): line \\([0-9]+\\):" 1 2)
    (python-tracebacks-and-caml "^[ \t]*File \"\\([^\"<>\n]+\\)\", lines? \\([0-9]+\\)\\(?:-\\([0-9]+\\)\\)?\\(?:,\\|$\\)" 1 (2 . 3))
    (cmake "^CMake \\(?:Error\\|\\(Warning\\)\\) at \\(.+\\):\\([0-9]+\\) ([^)\n]+):$" 2 3 nil (1))
    (java "^[ \t]+at .+(\\([^():\n]+\\):\\([0-9]+\\))$" 1 2)
    (gcc-include "^\\(?:In file included \\|[ \t]+\\)from \\([^:\n]+\\):\\([0-9]+\\)\\(?::\\([0-9]+\\)\\)?[:,]?" 1 2 3 0)
    (gmake ": \\*\\*\\* \\[\\(\\([^:\n]+\\):\\([0-9]+\\): [^]\n]+\\)\\]" 2 3 nil 0 1)
    (typescript-tsc-plain "^\\([^ \t\n()][^\n()]*\\)(\\([0-9]+\\),\\([0-9]+\\)): \\(?:error\\|\\(warning\\)\\) [[:alnum:]]+: "
                          1 2 3 (4))
    (typescript-tsc-pretty "^\\([^ \t\n:][^\n:]*\\):\\([0-9]+\\):\\([0-9]+\\) - \\(?:error\\|\\(warning\\)\\) [[:alnum:]]+: "
                           1 2 3 (4))
    (msft "^ *\\([^ \t\n(][^\n(]*\\)(\\([0-9]+\\)) ?: \\(?:\\(?:fatal \\)?error\\|\\(warning\\)\\|\\(note\\)\\)" 1 2 nil (3 . 4))
    (maven "^\\[\\(?:ERROR\\|\\(WARNING\\)\\|\\(INFO\\)\\)\\] \\([^ \n][^\n]*?\\):\\[\\([0-9]+\\),\\([0-9]+\\)\\]" 3 4 5 (1 . 2))
    (gnu ,compilation-rules--file-line-column 1 (2 . 4) (3 . 5) (6 . 7))
    (perl " at \\([^ \n]+\\) line \\([0-9]+\\)\\(?:[.,]\\|$\\)" 1 2)
    (php "\\(?:Parse\\|Fatal\\) error: .* in \\(.+\\) on line \\([0-9]+\\)" 1 2)
    (shellcheck "^In \\(.+\\) line \\([0-9]+\\):" 1 2))
  "The named rules for messages, each (NAME . RULE).")

(defvar compilation-error-regexp-alist (mapcar #'car compilation-error-regexp-alist-alist)
  "The rules that find messages, or their names in `compilation-error-regexp-alist-alist'.
A rule is (REGEXP FILE [LINE COLUMN TYPE LINK HIGHLIGHT...]).  FILE, LINE and COLUMN are groups or functions, and the
last two may be (START . END); FILE may be (GROUP FORMAT...), or nil for the file of the previous message.  TYPE is
2 or nil for an error, 1 for a warning, 0 for a note, or (WARNING . NOTE), two groups that mark those.  LINK is the
group that stands for the message, and a HIGHLIGHT is (GROUP FACE).")

(defvar compilation-directory-matcher '("\\(?:Entering\\|\\(Leaving\\)\\) directory [`'‘]\\(.+\\)['’]$" (2 . 0) (1 . 1))
  "A regexp for changes of folder, then (GROUP . 0) for the folder and (GROUP . 1) for the mark of leaving it.")

(provide 'compilation-rules)
