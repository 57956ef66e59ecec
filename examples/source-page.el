;;; source-page.el --- turn source code into a highlighted HTML page  -*- lexical-binding: t -*-

;; elbatch -l source-page.el shapes.py > shapes.html
;;
;; --highlight=html needs no script.  Start from this one for a page of your own
;; design: here, each line has a number that can be linked to.

(require 'xml)

(defconst page-style "
:root { color-scheme: light dark }
a { display: inline-block; width: 3em; color: gray; text-decoration: none; user-select: none }
a::before { content: attr(id) }
.comment, .comment-delimiter, .doc { color: gray; font-style: italic }
.keyword, .builtin { color: light-dark(purple, violet) }
.string { color: light-dark(green, lightgreen) }
.function-name, .type { color: light-dark(navy, lightskyblue) }
")

(defun page-print-line ()
  "Print the line at point as HTML, and move past it."
  (princ (format "<a id=\"%1$d\" href=\"#%1$d\"></a>" (line-number-at-pos)))
  (while (not (eolp))
    (let* ((end (next-single-property-change (point) 'face nil (pos-eol)))
           (face (car (ensure-list (get-text-property (point) 'face))))
           (text (xml-escape-string (buffer-substring-no-properties (point) end) t)))
      (princ (if (and face (symbolp face))
                 (format "<span class=\"%s\">%s</span>"
                         (replace-regexp-in-string "\\`font-lock-\\|-face\\'" "" (symbol-name face))
                         text)
               text))
      (goto-char end)))
  (terpri)
  (forward-line))

(font-lock-ensure)
(princ (format "<!doctype html>\n<meta charset=\"utf-8\">\n<title>%s</title>\n<style>%s</style>\n<pre>\n"
               (xml-escape-string (buffer-name) t) page-style))
(while (not (eobp))
  (page-print-line))
(princ "</pre>\n")
