;;; backward-replace.el --- replace each match, from the end to the start  -*- lexical-binding: t -*-

(growth-with-lines
  (goto-char (point-max))
  (while (re-search-backward "re\\(qu\\)est" nil t)
    (save-excursion (replace-match "long \\1ery" t))))
