;;; face-remap.el --- changing how faces look in one buffer  -*- lexical-binding: t -*-

;; An entry of `face-remapping-alist' is (FACE ADDITIONS... BASE).

(defvar face-remapping-alist nil "Alist of faces, each with what is shown in its place.")

(defun face-remap--spec (specs)
  "Return the one face, or list of faces or attributes, that the argument list SPECS means."
  (if (cdr specs) specs (car specs)))

(defun face-remap--relative-count (spec)
  "Return how many of the attributes in SPEC leave room for other faces."
  (let ((count 0))
    (dolist (attribute face--attributes count)
      (when (face-attribute-relative-p
             attribute (cond ((keywordp (car-safe spec)) (cadr (or (plist-member spec attribute) '(nil unspecified))))
                             ((facep spec) (face-attribute spec attribute))
                             (t 'unspecified)))
        (setq count (1+ count))))))

(defun face-remap--rank (spec)
  "Return a key that sorts lists of attributes before faces, and then the more relative SPEC first."
  (list (if (keywordp (car-safe spec)) 0 1) (- (face-remap--relative-count spec))))

(defun face-remap--parts (face)
  "Return the additions to FACE and then its base, as one list."
  (ensure-list (or (cdr (assq face face-remapping-alist)) face)))

(defun face-remap--set (face additions base)
  "Give FACE the ADDITIONS and BASE in this buffer."
  (let ((entry (and (or additions (not (eq base face))) `((,face ,@additions ,base))))
        (old (assq face face-remapping-alist)))
    (setq-local face-remapping-alist
                (if old
                    (mapcan (lambda (other) (if (eq other old) entry (list other))) face-remapping-alist)
                  (append entry face-remapping-alist)))
    nil))

(defun face-remap-add-relative (face &rest specs)
  "Show FACE with SPECS added in this buffer, and return a cookie for `face-remap-remove-relative'."
  (let ((spec (face-remap--spec specs)) (parts (face-remap--parts face)))
    (face-remap--set face (sort (cons spec (butlast parts)) :key #'face-remap--rank)
                     (car (last parts)))
    (cons face spec)))

(defun face-remap-remove-relative (cookie)
  "Undo the `face-remap-add-relative' that returned COOKIE."
  (let* ((parts (face-remap--parts (car cookie))) (additions (butlast parts)) (tail (memq (cdr cookie) additions)))
    (when tail
      (face-remap--set (car cookie) (append (butlast additions (length tail)) (cdr tail)) (car (last parts))))))

(defun face-remap-set-base (face &rest specs)
  "Show SPECS in place of FACE's own definition in this buffer."
  (face-remap--set face (butlast (face-remap--parts face)) (or (face-remap--spec specs) face)))

(defun face-remap-reset-base (face)
  "Show FACE's own definition again in this buffer."
  (face-remap-set-base face))

;;; The face of a whole buffer

(defvar buffer-face-mode-face 'variable-pitch "The face that `buffer-face-mode' adds to the default one.")
(defvar-local face-remap--buffer-cookie nil "What undoes `buffer-face-mode'.")

(define-minor-mode buffer-face-mode
  "Show the buffer's default face with `buffer-face-mode-face' added."
  :lighter " BufFace"
  (when face-remap--buffer-cookie (face-remap-remove-relative face-remap--buffer-cookie))
  (setq face-remap--buffer-cookie (and buffer-face-mode (face-remap-add-relative 'default buffer-face-mode-face))))

(defun buffer-face-set (&rest specs)
  "Add SPECS to the buffer's default face, or nothing if they are nil."
  (let ((spec (face-remap--spec specs)))
    (when spec (setq-local buffer-face-mode-face spec))
    (buffer-face-mode (if spec 1 -1))))

(defun buffer-face-toggle (&rest specs)
  "Add SPECS to the buffer's default face, or take them off if they are there."
  (let ((spec (face-remap--spec specs)))
    (buffer-face-set (and (not (and buffer-face-mode (equal spec buffer-face-mode-face))) spec))))

(defun variable-pitch-mode (&optional arg)
  "Show the buffer in the face `variable-pitch', or not; ARG is as for a minor mode."
  (interactive (list (or current-prefix-arg 'toggle)))
  (buffer-face-set (and (minor-mode--wanted arg buffer-face-mode) 'variable-pitch)))

(provide 'face-remap)
