;;; perl-replace.el --- replace each match of a Perl-style regexp that looks behind  -*- lexical-binding: t -*-

(require 'xre)

(growth-with-lines
  (while (xre-search-forward "(?<=a )re(?<rest>\\w+)\\b" nil t)
    (replace-match "in\\1" t)))
