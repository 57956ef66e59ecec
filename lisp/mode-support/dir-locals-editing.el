;;; dir-locals-editing.el --- changing the settings file of a folder  -*- lexical-binding: t -*-

(defconst dir-locals-editing--heading
  (concat ";;; Directory Local Variables            -*- no-byte-compile: t -*-\n"
          ";;; For more information see (info \"(emacs) Directory Variables\")\n\n"))

(defun dir-locals-editing--file ()
  "Return the settings file that governs the current buffer, or the one that its folder would have."
  (let* ((found (and buffer-file-name (dir-locals-find-file buffer-file-name)))
         (first (expand-file-name dir-locals-file (if (consp found) (car found) found)))
         (second (concat (file-name-sans-extension first) "-2.el")))
    (if (and found (file-exists-p second)) second first)))

(defun dir-locals-editing--order (section)
  "Return the sort key of SECTION: settings for all modes come first, then modes, then folders."
  (let ((key (car section)))
    (cond ((null key) '(0 . "")) ((symbolp key) (cons 1 (symbol-name key))) (t (cons 2 key)))))

(defun dir-locals-editing--format (sections)
  "Return SECTIONS as dotted pairs, one a line."
  (let ((pairs (lambda (alist format-value)
                 (format "(%s)" (mapconcat (lambda (pair) (format "(%S . %s)" (car pair) (funcall format-value pair)))
                                           alist "\n")))))
    (funcall pairs sections
             (lambda (section)
               (if (stringp (car section))
                   (dir-locals-editing--format (cdr section))
                 (funcall pairs (cdr section) (lambda (setting) (string-trim-right (pp-to-string (cdr setting))))))))))

(defun dir-locals-editing--change (mode file change)
  "Visit FILE, and replace its settings for MODE by what the function CHANGE makes of them."
  (let ((auto-insert nil)) (find-file file))
  (widen)
  (goto-char (point-min))
  (let* ((sections (condition-case nil (let ((read-circle nil)) (read (current-buffer))) (end-of-file nil)))
         (section (or (assoc mode sections) (car (push (list mode) sections)))))
    (setcdr section (funcall change (cdr section)))
    (delete-region (point-min) (point))
    (insert dir-locals-editing--heading
            (dir-locals-editing--format (sort sections :key #'dir-locals-editing--order)))
    (when (eobp) (insert "\n"))
    (goto-char (point-min))
    (indent-sexp)))

(defun add-dir-local-variable (mode variable value &optional file)
  "Set VARIABLE to VALUE for MODE in the folder's settings file, or in FILE.  The file is visited and left unsaved."
  (dir-locals-editing--change
   mode (or file (dir-locals-editing--file))
   (lambda (settings)
     (cons (cons variable value) (if (memq variable '(mode eval)) settings (assq-delete-all variable settings))))))

(defun delete-dir-local-variable (mode variable &optional file)
  "Remove VARIABLE for MODE from the folder's settings file, or from FILE.  The file is visited and left unsaved."
  (let ((file (or file (dir-locals-editing--file))))
    (if (file-exists-p file)
        (dir-locals-editing--change mode file (lambda (settings) (assq-delete-all variable settings)))
      (message "No .dir-locals.el file was found")
      nil)))

(provide 'dir-locals-editing)
