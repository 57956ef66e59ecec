;;; highlighting.el --- highlighting the matches of regexps  -*- lexical-binding: t -*-

(defun hl-overlays ()
  (sort (mapcar (lambda (overlay) (list (overlay-start overlay) (overlay-end overlay) (overlay-get overlay 'face)))
                (overlays-in (point-min) (point-max)))))

(probe highlight-by-case
  (insert "ab Ab ab")
  (highlight-regexp "ab" 'bold)
  (highlight-regexp "Ab" 'italic)
  (list (hl-overlays) (progn (unhighlight-regexp "ab") (hl-overlays)) (progn (unhighlight-regexp t) (hl-overlays))))
(probe highlight-a-group (insert "ab ac") (highlight-regexp "a\\(.\\)" nil 1) (highlight-regexp "a\\(.\\)" nil 1) (hl-overlays))
(probe highlight-lines (insert "a\nb x\nc\nx") (highlight-lines-matching-regexp "x" 'bold) (hl-overlays))
(probe highlight-a-phrase (insert "a  b a\nb a b") (highlight-phrase "a b" 'bold) (hl-overlays))
