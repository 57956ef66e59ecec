;;; obarray.el --- obarrays as collections  -*- lexical-binding: t -*-

(defun obarray-get (ob name)
  "Return the symbol called NAME in the obarray OB, or nil."
  (intern-soft name ob))

(defun obarray-put (ob name)
  "Return the symbol called NAME in the obarray OB, adding it if need be."
  (intern name ob))

(defun obarray-remove (ob name)
  "Take the symbol NAME out of the obarray OB; return t if it was there."
  (unintern name ob))

(defun obarray-map (fn ob)
  "Call FN on each symbol of the obarray OB."
  (mapatoms fn ob))

(provide 'obarray)
;;; obarray.el ends here
