;;; xre.el --- Perl-style regexps  -*- lexical-binding: t -*-

;; `xre-search-forward', `xre-search-backward', `xre-looking-at',
;; `xre-string-match' and `xre-group' are built in.  See docs/xre.md.

(defun xre-quote (string)
  "Return a Perl-style regexp that matches exactly STRING, even with free spacing."
  (replace-regexp-in-string "[][\\^$.*+?(){}|/#,\s\t-\r-]"
                            (lambda (char) (format "\\x%02x" (string-to-char char)))
                            string t t))

(defun xre-match-string (name &optional string)
  "Like `match-string' with STRING, for the group called NAME."
  (match-string (xre-group name) string))

(defun xre-replace-in-string (regexp replacement string)
  "Return STRING with each match of the Perl-style REGEXP replaced.
REPLACEMENT is a template for `replace-match', or a function that is given
the matched text and returns the text to put in its place."
  (save-match-data
    (let ((pieces nil) (copied 0) (start 0))
      (while (and (<= start (length string)) (xre-string-match regexp string start))
        (let ((from (match-beginning 0)) (to (match-end 0)))
          (push (substring string copied from) pieces)
          (push (if (stringp replacement)
                    (xre--expand replacement string)
                  (funcall replacement (match-string 0 string)))
                pieces)
          (setq copied to start (if (= from to) (1+ to) to))))
      (apply #'concat (nreverse (cons (substring string copied) pieces))))))

(defun xre--expand (template string)
  "Return TEMPLATE filled in from the last match in STRING.
Groups inside lookaround can lie outside the match."
  (let* ((bounds (delq nil (match-data t)))
         (from (apply #'min bounds))
         (to (apply #'max bounds))
         (before (- (match-beginning 0) from))
         (after (- to (match-end 0))))
    (match-data--translate (- from))
    (let ((result (replace-match template t nil (substring string from to))))
      (substring result before (- (length result) after)))))

(defun xre--balanced (open close escape next)
  "Return the bounds of the first balanced span, as a list for `set-match-data'.
OPEN, CLOSE and ESCAPE are as for `xre-search-balanced'.  NEXT is called with
a regexp, and finds its next match.  Return nil if no span opens."
  (let ((delimiter (format "(?<xreOpen>%s)|(?<xreClose>%s)" open close))
        (depth 0) (opening nil) (bounds nil))
    (when escape
      (setq delimiter (format "%s[^]|%s" (xre-quote escape) delimiter)))
    (while (and (not bounds) (funcall next delimiter))
      (cond ((= (match-beginning 0) (match-end 0))
             (error "A delimiter matches the empty string"))
            ((match-beginning (xre-group "xreOpen"))
             (when (= depth 0) (setq opening (cons (match-beginning 0) (match-end 0))))
             (setq depth (1+ depth)))
            ((and (match-beginning (xre-group "xreClose")) (> depth 0))
             (when (= (setq depth (1- depth)) 0)
               (setq bounds (list (car opening) (match-end 0) (cdr opening) (match-beginning 0)))))))
    (when (and opening (not bounds))
      (signal 'scan-error (list "Unbalanced delimiter" (car opening) (cdr opening))))
    bounds))

(defun xre-search-balanced (open close &optional bound escape)
  "Move past the next span from a match of OPEN to the match of CLOSE that balances it.
Both are Perl-style regexps.  Group 1 is the text between the two.  Return
point, or nil if no span opens before BOUND.  A character after the string
ESCAPE is no delimiter."
  (when-let* ((bounds (save-excursion
                        (save-match-data
                          (xre--balanced open close escape
                                         (lambda (regexp) (xre-search-forward regexp bound t)))))))
    (set-match-data (append bounds (list (current-buffer))))
    (goto-char (match-end 0))))

(defun xre-string-match-balanced (open close string &optional start escape)
  "Return the index of the first balanced span in STRING from START on, or nil.
OPEN, CLOSE, ESCAPE and the match data are as for `xre-search-balanced'."
  (when-let* ((bounds (save-match-data
                        (xre--balanced open close escape
                                       (lambda (regexp)
                                         (and (xre-string-match regexp string start)
                                              (setq start (match-end 0))))))))
    (set-match-data bounds)
    (car bounds)))

(provide 'xre)
