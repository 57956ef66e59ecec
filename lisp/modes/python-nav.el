;;; python-nav.el --- moving by the statements, blocks and definitions of Python  -*- lexical-binding: t -*-

(require 'python)

;;;###autoload
(defun python-nav-beginning-of-statement ()
  "Move to the first word of this statement, and return a marker there."
  (interactive "^")
  (python--statement-start)
  (point-marker))

;;;###autoload
(defun python-nav-end-of-statement (&optional _noend)
  "Move to the end of the last line of this statement, and return a marker there."
  (interactive "^")
  (while (progn (end-of-line)
                (let ((state (syntax-ppss)))
                  (and (not (eobp))
                       (or (nth 3 state) (> (car state) 0) (and (eq (char-before) ?\\) (not (nth 4 state)))))))
    (forward-line))
  (point-marker))

;;;###autoload
(defun python-nav-forward-statement (&optional arg)
  "Move to the start of the ARGth statement after this one, or before it if ARG is negative."
  (interactive "^p")
  (setq arg (or arg 1))
  (dotimes (_ (abs arg))
    (if (> arg 0) (python-nav-end-of-statement) (python--statement-start))
    (forward-comment (* (cl-signum arg) (buffer-size)))
    (python--statement-start)))

;;;###autoload
(defun python-nav-backward-statement (&optional arg)
  "Move to the start of the ARGth statement before this one, or after it if ARG is negative."
  (interactive "^p")
  (python-nav-forward-statement (- (or arg 1))))

;;;###autoload
(defun python-nav-beginning-of-block ()
  "Move to the header of the block around point, and return a marker there; with none, stay and return nil."
  (interactive "^")
  (let ((header (save-excursion
                  (python--statement-start)
                  (unless (looking-at-p python--block-start)
                    (let ((column (current-indentation)) (before nil))
                      (while (and (>= (current-indentation) column) (not (eql before (point))))
                        (setq before (point))
                        (python-nav-backward-statement))))
                  (and (looking-at-p python--block-start) (point)))))
    (when header (goto-char header) (point-marker))))

;;;###autoload
(defun python-nav-end-of-block ()
  "Move to the end of the block around point, and return a marker there; with none, stay and return nil."
  (interactive "^")
  (when (python-nav-beginning-of-block)
    (language-end-of-indented)
    (point-marker)))

;;;###autoload
(defun python-nav-beginning-of-defun (&optional arg)
  "Move back to the start of ARG definitions, forward if it is negative; say if there was one."
  (let ((found nil))
    (dotimes (_ (abs (or arg 1)))
      (when-let* ((start (save-excursion (language--nearest-defun (> (or arg 1) 0)))))
        (goto-char start)
        (setq found t)))
    found))

;;;###autoload
(defun python-nav-end-of-defun ()
  "Move to the line after the definition around point, and say whether there is one."
  (interactive)
  (when (save-excursion (end-of-line) (python-nav-beginning-of-defun))
    (end-of-line)
    (python-nav-beginning-of-defun)
    (language-end-of-indented)
    (forward-line)
    t))

(provide 'python-nav)
