;;; shrunken.el --- reading and formatting cases that the fuzzers found  -*- lexical-binding: t -*-

(probe label-is-not-followed-into-a-hash-table (read "#1=[#s(hash-table data (1 #1#)) #1#]"))
(probe dotted-properties-of-a-string (read "#(\"abc\" 0 1 (k 1 . x))"))
(probe dotted-properties-of-no-character (read "#(\"abc\" 1 1 (k 1 . x))"))
(probe range-that-is-no-number (read "#(\"abc\" 0 a (k 1))"))
(probe range-that-is-a-bignum (read "#(\"abc\" 0 99999999999999999999999 (k 1))"))
(probe format-string-as-its-own-argument
  (list (format (concat "%s" (propertize "ab" 'p 1) "%0$s") 1) (format (concat "a" (propertize "%0$s" 'p 1)))))
(probe rounding-into-an-exponent (format "%#g %#g %#.3g %#.2g %#.2g" 999999.5 9999995.0 999.9 9.99 999.9))
