;;; rx-sets.el --- sets of characters for rx  -*- lexical-binding: t -*-

;; A set is (SPANS . CLASSES).  SPANS is an ascending list of (FIRST . LAST)
;; that neither overlap nor touch, and CLASSES lists names such as `digit'.

(defconst rx-sets--last-char #x3fffff)
(defconst rx-sets--last-non-byte #x3fff7f)

(defconst rx-sets--classes
  '((digit numeric num) (cntrl control) (xdigit hex-digit hex) (blank) (graph graphic)
    (print printing) (alnum alphanumeric) (alpha letter alphabetic) (ascii) (nonascii)
    (lower lower-case) (punct punctuation) (space whitespace white) (upper upper-case)
    (word wordchar) (unibyte) (multibyte))
  "Each character class, followed by its other names in rx.")

(defun rx-sets-class (name)
  "Return the character class that the rx symbol NAME stands for, or nil."
  (car (assoc name rx-sets--classes
              (lambda (class name) (memq name (assq class rx-sets--classes))))))

(defun rx-sets-merge (spans)
  "Return SPANS in ascending order, with those that overlap or touch joined."
  (let ((merged nil))
    (dolist (span (sort (copy-sequence spans) #'car-less-than-car) (nreverse merged))
      (if (and merged (<= (car span) (1+ (cdar merged))))
          (setcdr (car merged) (max (cdar merged) (cdr span)))
        (push (cons (car span) (cdr span)) merged)))))

(defun rx-sets-invert (spans)
  "Return the spans of the characters that are not in SPANS."
  (let ((next 0) (gaps nil))
    (dolist (span (append spans (list (list (1+ rx-sets--last-char)))) (nreverse gaps))
      (when (< next (car span))
        (push (cons next (1- (car span))) gaps))
      (setq next (1+ (or (cdr span) 0))))))

(defun rx-sets-union (a b)
  "Return the set of the characters in either of the sets A and B."
  (let ((classes (cdr a)))
    (dolist (class (cdr b))
      (unless (memq class classes) (push class classes)))
    (cons (rx-sets-merge (append (car a) (car b))) classes)))

(defun rx-sets--string-spans (string)
  "Return the spans of STRING, in which X-Y stands for a range."
  (let ((chars (append (string-to-multibyte string) nil)) (spans nil))
    (while chars
      (let* ((first (pop chars))
             (last (if (and (eq (car chars) ?-) (cdr chars))
                       (progn (pop chars) (pop chars))
                     first)))
        (cond ((> first last)
               (error "Invalid rx `any' range: %c-%c" first last))
              ;; From ASCII to a raw byte, a range holds only bytes.
              ((and (< first 128) (> last rx-sets--last-non-byte))
               (push (cons first 127) spans)
               (push (cons (1+ rx-sets--last-non-byte) last) spans))
              (t (push (cons first last) spans)))))
    spans))

(defun rx-sets-parse (members)
  "Return the set that MEMBERS, the arguments of an `any' form, describe."
  (let ((spans nil) (classes nil))
    (dolist (member members)
      (cond ((stringp member)
             (setq spans (nconc (rx-sets--string-spans member) spans)))
            ((characterp member) (push (cons member member) spans))
            ((and (characterp (car-safe member)) (characterp (cdr member))
                  (<= (car member) (cdr member)))
             (push member spans))
            ((rx-sets-class member) (push (rx-sets-class member) classes))
            (t (error "Invalid rx `any' argument: %s" member))))
    (cons (rx-sets-merge spans) (delete-dups (nreverse classes)))))

(defun rx-sets--has (spans char)
  "Return non-nil if CHAR lies in one of SPANS."
  (while (and spans (< (cdar spans) char))
    (setq spans (cdr spans)))
  (and spans (<= (caar spans) char)))

(defun rx-sets--brackets (spans classes negated)
  "Return the bracket expression for SPANS and CLASSES, or their opposite if NEGATED."
  (let ((front "") (middle nil) (caret nil) (caret-starts-range nil) (hyphen nil))
    (dolist (span spans)
      (let ((first (car span)) (last (cdr span)))
        ;; `]' is plain only at the front, and `-' only at the back.
        (when (and (eq last ?\]) (< first last))
          (setq front "]" last (1- last)))
        (cond ((eq first ?-) (setq hyphen t first (1+ first)))
              ((and (eq first ?,) (eq last ?-)) (setq hyphen t last first)))
        (when (and (eq first ?^) (not negated) (not middle) (equal front ""))
          (setq caret t caret-starts-range (< first last) first (1+ first)))
        (let ((text (cond ((> first last) nil)
                          ((= first last) (string first))
                          ((= (1+ first) last) (string first last))
                          ((<= first rx-sets--last-non-byte (1- last))
                           (string first ?- rx-sets--last-non-byte
                                   (1+ rx-sets--last-non-byte) ?- last))
                          (t (string first ?- last)))))
          (cond ((eq first ?\]) (setq front text))
                (text (push text middle))))))
    (when caret-starts-range
      (setq middle (append (butlast middle) (list (concat (car (last middle)) "^")))
            caret nil))
    (let ((body (concat front
                        (apply #'concat (nreverse middle))
                        (mapconcat (lambda (class) (format "[:%s:]" class)) classes))))
      (if (and caret hyphen (equal body ""))
          "[-^]"
        (concat "[" (and negated "^") body (and caret "^") (and hyphen "-") "]")))))

(defun rx-sets-regexp (set negated)
  "Return the regexp for a character in SET, or outside it if NEGATED."
  (let ((spans (car set)) (classes (cdr set)))
    ;; No range can be written that runs on into the raw bytes.
    (when (and (not classes) (rx-sets--has spans rx-sets--last-non-byte))
      (setq spans (rx-sets-invert spans) negated (not negated)))
    (cond (classes (rx-sets--brackets spans classes negated))
          ((null spans) (if negated "[^z-a]" regexp-unmatchable))
          ((and negated (equal spans '((?\n . ?\n)))) ".")
          ((or negated (cdr spans) (< (caar spans) (cdar spans)))
           (rx-sets--brackets spans nil negated))
          (t (regexp-quote (string (caar spans)))))))

(provide 'rx-sets)
