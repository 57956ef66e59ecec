;;; abandoned-markers.el --- edit while markers that nothing refers to pile up  -*- lexical-binding: t -*-

(growth-with-lines
  (while (search-forward "request" nil t)
    (point-marker)
    (replace-match "query" t t)))
