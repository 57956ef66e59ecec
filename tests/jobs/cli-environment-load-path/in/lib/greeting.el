(princ "from lib\n")
(provide (quote greeting))
