;;; text-properties.el --- edit a buffer with several property runs on every line  -*- lexical-binding: t -*-

(growth-with-lines
  (while (search-forward "the" nil t)
    (put-text-property (match-beginning 0) (point) 'face 'bold))
  (while (search-backward "request" nil t)
    (replace-match "query" t t)))
