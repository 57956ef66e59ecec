;;; cursor-position.el --- reporting point and the character after it  -*- lexical-binding: t -*-

(defvar what-cursor-show-names nil "Non-nil has `what-cursor-position' give the character's Unicode name.")

(defun cursor-position--in-file (char)
  "Return how the buffer's file holds CHAR: its byte, an ellipsis for several, or nil if that says nothing."
  (when-let* (((> char 127))
              (coding (if (memq (coding-system-base buffer-file-coding-system) '(undecided no-conversion))
                          'utf-8
                        buffer-file-coding-system))
              ((not (unencodable-char-position 0 1 coding nil (string char))))
              (bytes (encode-coding-string (string char) coding)))
    (if (length= bytes 1) (format "file #x%02X" (aref bytes 0)) "file ...")))

(defun cursor-position--describe (char)
  "Return the key, codes and name of CHAR."
  (format "Char: %s (%s) " (single-key-description char)
          (string-join (delq nil (list (format "%d, #o%o, #x%x" char char char)
                                       (and what-cursor-show-names (get-char-code-property char 'name))
                                       (cursor-position--in-file char)))
                       ", ")))

(defun what-cursor-position (&optional _detail)
  "Show the character after point, and where point is."
  (interactive "P")
  (let ((share (format "%d%%" (round (* 100.0 (1- (point))) (max 1 (buffer-size))))))
    (message "%spoint=%d of %d (%s)%s column=%d"
             (if (eobp) "" (cursor-position--describe (char-after)))
             (point) (buffer-size)
             (if (and (eobp) (not (buffer-narrowed-p))) "EOB" share)
             (if (buffer-narrowed-p) (format " <%d-%d>" (point-min) (point-max)) "")
             (current-column))))

(provide 'cursor-position)
