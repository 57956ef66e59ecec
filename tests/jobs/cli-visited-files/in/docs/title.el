(princ (upcase (buffer-string)))
