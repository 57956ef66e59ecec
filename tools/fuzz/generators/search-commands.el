;;; search-commands.el --- the setting of a random search command  -*- lexical-binding: t -*-

(defun fuzz-occur (regexp nlines)
  "Return the text that `occur' lists for REGEXP and NLINES."
  (when (get-buffer "*Occur*") (kill-buffer "*Occur*"))
  (rename-buffer "text")
  (save-current-buffer (occur regexp nlines))
  (when (get-buffer "*Occur*")
    (with-current-buffer "*Occur*"
      (buffer-substring-no-properties (point-min) (point-max)))))

(provide 'search-commands)
