;;; primitives.el --- the CPU time of functions that Emacs has in C  -*- lexical-binding: t -*-

;; Run it in each program: PROGRAM --batch -l bench/primitives.el

(defun primitives--records (count)
  "Return a JSON array of COUNT small objects."
  (let ((record "{\"id\":%d,\"name\":\"item %1$d\",\"price\":%1$d.25,\"tags\":[\"a\",\"é\"],\"owner\":{\"admin\":false}}"))
    (concat "[" (mapconcat (lambda (id) (format record id)) (number-sequence 1 count) ",\n") "]")))

(defun primitives--page (count)
  "Return a text that is both HTML and XML, with COUNT rows."
  (let ((row "<div class=\"row\" id=\"r%d\">\n  <p>Some <b>bold</b> text &amp; more.</p>\n  <a href=\"/%1$d\">link</a>\n</div>\n"))
    (concat "<html><body>" (mapconcat (lambda (id) (format row id)) (number-sequence 1 count)) "</body></html>")))

(defun primitives--time (name count input form)
  "Print under NAME the CPU seconds of COUNT evaluations of FORM, which sees INPUT and its turn as `input' and `turn'."
  (let ((job (byte-compile `(lambda (input) (ignore input) (dotimes (turn ,count) (setq values (list turn ,form))))))
        (start (float-time (get-internal-run-time))))
    (funcall job input)
    (princ (format "%-32s %.2f\n" name (- (float-time (get-internal-run-time)) start)))))

(primitives--time "json-parse-string, 9 MB" 1 (primitives--records 100000) '(json-parse-string input))
(primitives--time "json-parse-string, 80 bytes" 500000 (primitives--records 1) '(json-parse-string input))
(primitives--time "json-serialize, 2 MB" 20 (json-parse-string (primitives--records 20000)) '(json-serialize input))
(with-temp-buffer
  (insert (primitives--page 40000))
  (primitives--time "libxml-parse-html-region, 4 MB" 3 nil '(libxml-parse-html-region))
  (primitives--time "libxml-parse-xml-region, 4 MB" 3 nil '(libxml-parse-xml-region)))
(primitives--time "md5, short" 500000 nil '(md5 (number-to-string turn)))
(primitives--time "format-time-string" 500000 nil '(format-time-string "%F %T" (* 997 turn) t))
(primitives--time "puthash and gethash, integers" 2000000 (make-hash-table)
                  '(puthash (* 7 turn) (gethash turn input) input))

;;; primitives.el ends here
