;;; shr.el --- rendering parsed HTML as text  -*- lexical-binding: t -*-

;; Lines are filled as their text arrives, in columns.  The function for an element TAG is `shr-tag-TAG'.

(defvar shr-width nil "The width of the text in columns, or nil for that of the window.")
(defvar shr-max-width 120 "The most columns that are taken from the window's width, or nil for no limit.")
(defvar shr-fill-text t "Non-nil breaks long lines.")
(defvar shr-use-fonts t "Accepted for programs that bind it; text is always measured in columns.")
(defvar shr-use-colors t "Accepted for programs that bind it; colours are never taken from a document.")
(defvar shr-inhibit-images nil "Accepted for programs that bind it; an image is always shown by its description.")
(defvar shr-bullet "* " "What starts an item of a list without numbers.")
(defvar shr-hr-line ?- "The character of a horizontal rule.")
(defvar shr-external-rendering-functions nil "Alist from tags to the functions that render their elements instead.")
(defvar shr-indentation 0 "The column at which lines start.")
(defvar shr-internal-width nil "The column at which lines end.")
(defvar shr-folding-mode nil "The symbol `none' while white space is kept as it is.")
(defvar shr-base nil "The address against which links are resolved, or nil.")
(defvar shr--start nil "Where the text of the document starts.")
(defvar shr--item-start nil "Where the text of the latest list item starts, after its bullet.")
(defvar shr--next-number nil "The number of the next item of the innermost list, if that has numbers.")

(defface shr-link '((t :inherit link)) "Face for links.")
(defface shr-strike-through '((t :strike-through t)) "Face for deleted text.")
(defface shr-h1 '((t :weight bold)) "Face for headings of the first level.")
(defface shr-h2 '((t :weight bold)) "Face for headings of the second level.")
(defface shr-h3 '((t :slant italic)) "Face for headings of the third level and below.")

;;;; Lines

(defun shr--at-start-p ()
  "Say whether nothing has been written yet in the document or the list item."
  (or (<= (point) shr--start) (eq (point) shr--item-start)))

(defun shr--end-line ()
  "End this line, without any space at its end."
  (unless (eq shr-folding-mode 'none) (delete-region (point) (progn (skip-chars-backward " " shr--start) (point))))
  (insert "\n"))

(defun shr-ensure-newline ()
  "Start a new line, unless this one is empty."
  (unless (or (bolp) (shr--at-start-p)) (shr--end-line)))

(defun shr-ensure-paragraph ()
  "Start a new line after a blank one, unless that is where point is."
  (unless (shr--at-start-p)
    (shr-ensure-newline)
    (unless (eq (char-before (1- (point))) ?\n) (insert "\n"))))

(defun shr-indent ()
  "Insert the spaces that start a line."
  (insert-char ?\s shr-indentation))

(defun shr--break-line ()
  "Break this line at spaces until what is before point fits, or is one word."
  (while (and (> (save-excursion (skip-chars-backward " ") (current-column)) shr-internal-width)
              (save-excursion
                (let ((first (save-excursion (move-to-column shr-indentation) (point))) (end (point)))
                  (move-to-column (1+ shr-internal-width))
                  (when (or (search-backward " " (min first (point)) t) (and (search-forward " " (1- end) t) (goto-char (1- (point)))))
                    (delete-char 1)
                    (insert-before-markers "\n" (make-string shr-indentation ?\s))
                    t))))))

(defun shr-insert (text)
  "Insert TEXT, with one space for each run of white space unless `shr-folding-mode' keeps that."
  (if (eq shr-folding-mode 'none)
      (dolist (line (string-lines text nil t))
        (when (and (bolp) (not (member line '("" "\n")))) (shr-indent))
        (insert line))
    (let ((words (replace-regexp-in-string "[ \t\n\r\f]+" " " text t t)))
      (when (or (bolp) (eq (char-before) ?\s) (shr--at-start-p)) (setq words (string-remove-prefix " " words)))
      (unless (equal words "")
        (when (bolp) (shr-indent))
        (insert words)
        (when shr-fill-text (shr--break-line)))))
  nil)

;;;; Elements

(defun shr--hidden-p (dom)
  "Say whether the style of the element DOM hides it."
  (string-match-p "display[ \t]*:[ \t]*none" (or (dom-attr dom 'style) "")))

(defun shr-descend (dom)
  "Render the element DOM."
  (let ((own (intern-soft (format "shr-tag-%s" (dom-tag dom)))))
    (unless (shr--hidden-p dom)
      (funcall (or (alist-get (dom-tag dom) shr-external-rendering-functions) (and (fboundp own) own) #'shr-generic) dom))))

(defun shr-generic (dom)
  "Render what the element DOM contains."
  (dolist (child (dom-children dom)) (if (stringp child) (shr-insert child) (shr-descend child))))

(defun shr--render-marking (dom mark)
  "Render what DOM contains, and call MARK with the bounds of its text."
  (let ((start (point-marker)))
    (shr-generic dom)
    (funcall mark (save-excursion (goto-char start) (skip-chars-forward " \n") (point)) (point))
    (set-marker start nil)))

(defun shr-fontize-dom (dom &rest types)
  "Render what DOM contains in the faces TYPES."
  (shr--render-marking dom (lambda (start end) (dolist (face types) (add-face-text-property start end face t)))))

(defun shr-heading (dom &rest types)
  "Render DOM as a paragraph in the faces TYPES."
  (shr-ensure-paragraph)
  (apply #'shr-fontize-dom dom types)
  (shr-ensure-paragraph))

(defun shr-tag-p (dom) "Render the paragraph DOM." (shr-heading dom))
(defun shr-tag-h1 (dom) "Render the heading DOM." (shr-heading dom 'shr-h1))
(defun shr-tag-h2 (dom) "Render the heading DOM." (shr-heading dom 'shr-h2))
(defun shr-tag-h3 (dom) "Render the heading DOM." (shr-heading dom 'shr-h3))
(defun shr-tag-title (dom) "Render the title DOM." (shr-heading dom 'bold))
(defun shr-tag-b (dom) "Render DOM in bold." (shr-fontize-dom dom 'bold))
(defun shr-tag-i (dom) "Render DOM in italics." (shr-fontize-dom dom 'italic))
(defun shr-tag-u (dom) "Render DOM underlined." (shr-fontize-dom dom 'underline))
(defun shr-tag-s (dom) "Render DOM struck through." (shr-fontize-dom dom 'shr-strike-through))
(defalias 'shr-tag-h4 #'shr-tag-h3)
(defalias 'shr-tag-h5 #'shr-tag-h3)
(defalias 'shr-tag-h6 #'shr-tag-h3)
(defalias 'shr-tag-dl #'shr-tag-p)
(defalias 'shr-tag-strong #'shr-tag-b)
(defalias 'shr-tag-em #'shr-tag-i)
(defalias 'shr-tag-del #'shr-tag-s)
(defalias 'shr-tag-script #'ignore)
(defalias 'shr-tag-style #'ignore)
(defalias 'shr-tag-comment #'ignore)
(defalias 'shr-tag-svg #'ignore)

(defun shr-tag-div (dom)
  "Render DOM on lines of its own."
  (shr-ensure-newline)
  (shr-generic dom)
  (shr-ensure-newline))

(defalias 'shr-tag-dt #'shr-tag-div)

(defun shr-tag-dd (dom)
  "Render the description DOM, indented."
  (shr-ensure-newline)
  (let ((shr-indentation (+ shr-indentation 4))) (shr-generic dom)))

(defun shr-tag-blockquote (dom)
  "Render the quotation DOM, indented."
  (let ((shr-indentation (+ shr-indentation 4))) (shr-tag-p dom)))

(defun shr-tag-pre (dom)
  "Render DOM with its white space."
  (shr-ensure-newline)
  (let ((shr-folding-mode 'none)) (shr-tag-div dom)))

(defun shr-tag-br (_dom)
  "Break the line, but leave no more than one blank."
  (if (bolp) (shr-ensure-paragraph) (shr--end-line)))

(defun shr-tag-hr (_dom)
  "Draw a rule."
  (shr-ensure-newline)
  (insert (make-string shr-internal-width shr-hr-line) "\n"))

(defun shr-tag-img (dom &optional _url)
  "Render the description of the image DOM."
  (let ((description (dom-attr dom 'alt))) (shr-insert (if (member description '(nil "")) "*" description))))

(defun shr-expand-url (url &optional base)
  "Return URL resolved against BASE or `shr-base', if there is one."
  (if (or base shr-base) (url-expand-file-name url (or base shr-base)) url))

(defun shr-tag-base (dom)
  "Resolve later links against the address of DOM."
  (setq shr-base (or (dom-attr dom 'href) shr-base)))

(defun shr-tag-a (dom)
  "Render the link DOM, whose address becomes the property `shr-url'."
  (let ((url (and (dom-attr dom 'href) (shr-expand-url (dom-attr dom 'href)))) (title (dom-attr dom 'title)))
    (shr--render-marking dom (lambda (start end)
                               (when url
                                 (add-face-text-property start end 'shr-link t)
                                 (add-text-properties start end `(shr-url ,url help-echo ,(if title (format "%s (%s)" url title) url))))))))

(defun shr-tag-ul (dom)
  "Render the list DOM."
  (let ((shr--next-number nil)) (shr-tag-p dom)))

(defun shr-tag-ol (dom)
  "Render the list DOM with numbers."
  (let ((shr--next-number (string-to-number (or (dom-attr dom 'start) "1")))) (shr-tag-p dom)))

(defun shr-tag-li (dom)
  "Render the list item DOM."
  (shr-ensure-newline)
  (when (bolp) (shr-indent))
  (let ((bullet (if shr--next-number (format "%d " (1- (cl-incf shr--next-number))) shr-bullet)))
    (insert bullet)
    (let ((shr-indentation (+ shr-indentation (string-width bullet))) (shr--item-start (point)))
      (shr-generic dom)))
  (shr-ensure-newline))

;;;; Documents

(defun shr-insert-document (dom)
  "Insert the text of DOM, a tree from `libxml-parse-html-region'."
  (let ((shr-internal-width (or shr-width (min (1- (window-body-width)) (or shr-max-width most-positive-fixnum))))
        (shr--start (point)) (shr--item-start nil) (shr-indentation 0) (shr-base shr-base))
    (when dom (shr-descend dom))
    (while (and (> (1- (point)) shr--start) (eq (char-before) ?\n) (eq (char-before (1- (point))) ?\n)) (delete-char -1))))

(defun shr-render-region (begin end &optional buffer)
  "Replace the HTML from BEGIN to END of BUFFER by its text."
  (interactive "r")
  (with-current-buffer (or buffer (current-buffer))
    (let ((dom (libxml-parse-html-region begin end)))
      (delete-region begin end)
      (goto-char begin)
      (shr-insert-document dom))))

(defun shr-render-buffer (buffer)
  "Show the text of the HTML in BUFFER, in the buffer *html*."
  (interactive (list (current-buffer)))
  (let ((dom (with-current-buffer buffer (libxml-parse-html-region (point-min) (point-max)))))
    (pop-to-buffer "*html*")
    (erase-buffer)
    (shr-insert-document dom)
    (goto-char (point-min))))

(provide 'shr)
