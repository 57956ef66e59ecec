;;; desktop-locks.el --- locking a saved desktop  -*- lexical-binding: t -*-

(require 'desktop)
(defun dl-in-folder (function)
  (let ((folder (make-temp-file "dl" t)) (desktop-dirname nil) (desktop-file-modtime nil) (desktop-restore-frames nil))
    (unwind-protect (funcall function folder) (delete-directory folder t))))

(probe saving-takes-the-lock
  (dl-in-folder (lambda (folder)
                  (desktop-save folder)
                  (list (eql (desktop-owner) (emacs-pid)) (progn (desktop-save folder t) (desktop-owner))))))
(probe a-locked-desktop-is-not-read
  (dl-in-folder (lambda (folder)
                  (desktop-save folder)
                  (write-region "1" nil (desktop-full-lock-name) nil 0)
                  (let* ((calls nil) (noninteractive nil) (desktop-load-locked-desktop nil)
                         (desktop-not-loaded-hook (list (lambda () (push 'locked calls))))
                         (desktop-after-read-hook (list (lambda () (push 'read calls)))))
                    (desktop-read folder)
                    calls))))
