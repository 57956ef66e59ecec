;;; face-attributes.el --- defining, reading and remapping faces  -*- lexical-binding: t -*-

(defmacro fa-error (&rest body) `(condition-case failure (progn ,@body) (error failure)))
(defun fa-set (face) (seq-remove (lambda (entry) (eq (cdr entry) 'unspecified)) (face-all-attributes face (selected-frame))))
(defvar fa-count 0)
(defun fa-spec (spec) (fa-set (custom-declare-face (intern (format "fa-%d" (setq fa-count (1+ fa-count)))) spec "Doc.")))

(probe specs-by-display
  (mapcar (lambda (display) (fa-error (fa-spec `((,display :weight bold)))))
          '(t nil ((type tty)) ((type graphic)) ((type x)) ((class color)) ((class mono)) ((class grayscale)) ((background dark))
            ((background light)) ((min-colors 0)) ((min-colors 8)) ((supports :weight bold)) ((supports :underline t)) ((other 1)))))
(probe spec-shapes
  (mapcar (lambda (spec) (fa-error (fa-spec spec)))
          '(nil ((t)) ((t (:bold t))) ((t :italic t :bold nil)) ((default :weight bold) (t :slant italic)) ((default :weight bold))
            ((t :inherit (bold italic))) ((t (:foreground "red" :background nil))) ((t :height 1.5 :box t)) ((t :nonsense 1 :weight bold))
            ((t :underline (:style wave :color "red"))) ((t :weight heavy)) ((t :extend t :strike-through "red")) ((t :weight nonsense)))))
(probe defface-properties
  (list (defface fa-one '((t :weight bold)) "First." :group 'wp :version "1")
        (defface fa-one '((t :slant italic)) "Second.") (fa-set 'fa-one) (face-documentation 'fa-one) (get 'fa-one 'face-defface-spec)))
(probe facep-kinds (mapcar (lambda (face) (and (fa-error (facep face)) t)) '(bold "bold" nil fa-none "fa-none" 1 (bold))))
(probe unknown-faces
  (mapcar (lambda (form) (fa-error (eval form t)))
          '((face-attribute 'fa-none :weight) (face-foreground 'fa-none) (face-id 'fa-none) (face-name 'fa-none) (check-face 'fa-none)
            (face-documentation 'fa-none) (copy-face 'fa-none 'fa-two) (face-equal 'bold 'fa-none) (face-attribute 'bold :nonsense)
            (face-attribute 'bold 'weight) (set-face-attribute 'fa-new nil :weight 'bold) (face-bold-p 'fa-none) (face-attribute nil :weight)
            (face-attribute '(bold) :weight) (face-all-attributes 'fa-none) (make-face "fa-text"))))
(probe bad-values
  (make-face 'fa-bad)
  (mapcar (lambda (setting) (fa-error (apply #'set-face-attribute 'fa-bad nil setting) (face-attribute 'fa-bad (car setting))))
          '((:weight 1) (:weight big) (:weight nil) (:slant up) (:width x) (:height 0) (:height -1.0) (:height "a") (:height 12) (:height 1+)
            (:foreground 1) (:foreground "") (:foreground nil) (:background red) (:underline 1) (:underline "") (:underline (:style x))
            (:underline (:color "red")) (:overline 1) (:overline "red") (:strike-through x) (:box 0) (:box t) (:box (1 . 2)) (:box "red")
            (:box (:line-width 2)) (:inverse-video 1) (:inverse-video x) (:extend 1) (:inherit 1) (:inherit (bold 1)) (:inherit nil)
            (:family "") (:family "a-b") (:stipple nil) (:weight reset) (:weight unspecified) (:distant-foreground "red"))))
(probe inheritance
  (defface fa-base '((t :height 2.0 :foreground "red" :underline t)) "")
  (defface fa-child '((t :height 1.5 :inherit (bold fa-base))) "")
  (list (face-attribute 'fa-child :height) (face-attribute 'fa-child :height nil t) (face-attribute 'fa-child :height nil 'default)
        (face-foreground 'fa-child) (face-foreground 'fa-child nil t) (face-background 'fa-child nil 'default)
        (face-bold-p 'fa-child) (face-bold-p 'fa-child nil t) (face-underline-p 'fa-child nil t) (face-attribute 'fa-child :slant nil '(italic))))
(probe inheritance-cycle
  (make-face 'fa-x) (make-face 'fa-y)
  (set-face-attribute 'fa-x nil :inherit 'fa-y)
  (fa-error (set-face-attribute 'fa-y nil :inherit 'fa-x) (face-attribute 'fa-x :weight nil t)))
(probe new-frame-defaults
  (defface fa-frames '((t :weight bold)) "")
  (set-face-attribute 'fa-frames t :slant 'italic)
  (set-face-attribute 'fa-frames (selected-frame) :underline t)
  (mapcar (lambda (frame) (mapcar (lambda (name) (face-attribute 'fa-frames name frame)) '(:weight :slant :underline))) '(nil t)))
(probe setters
  (make-face 'fa-set)
  (list (set-face-foreground 'fa-set "red") (set-face-background 'fa-set "blue") (set-face-bold 'fa-set t) (set-face-italic 'fa-set t)
        (set-face-underline 'fa-set "green") (set-face-inverse-video 'fa-set t) (set-face-extend 'fa-set t) (invert-face 'fa-set) (fa-set 'fa-set)
        (progn (make-face-unbold 'fa-set) (make-face-unitalic 'fa-set) (fa-set 'fa-set))
        (progn (make-face-bold-italic 'fa-set) (list (face-bold-p 'fa-set) (face-italic-p 'fa-set) (face-underline-p 'fa-set)))))
(probe copying
  (list (copy-face 'bold 'fa-copy) (fa-set 'fa-copy) (face-equal 'bold 'fa-copy) (face-equal 'bold 'italic) (face-documentation 'fa-copy)))
(probe spec-types
  (defface fa-layers '((t :weight bold)) "")
  (mapcar (lambda (step) (apply #'face-spec-set 'fa-layers step) (fa-set 'fa-layers))
          '((((t :slant italic))) (((t :underline t)) customized-face) (((t :overline t)) face-defface-spec) (nil reset) (nil))))
(probe custom-faces
  (custom-set-faces '(fa-later ((t :slant italic))) '(fa-now ((t :underline t)) t))
  (list (facep 'fa-later) (fa-set 'fa-now) (progn (defface fa-later '((t :weight bold)) "") (fa-set 'fa-later))))
(probe spec-helpers
  (list (face-spec-choose '((((class color)) :a 1) (t :b 2))) (face-spec-choose '((((class color)) :a 1)) nil 'none)
        (face-spec-choose '((default :a 1) (((class color)) :b 2))) (face-default-spec 'fa-one)
        (face-spec-match-p 'fa-one '((t :weight bold))) (face-spec-match-p 'fa-one '((t :slant italic))) (face-attr-construct 'fa-one)))
(probe aliases
  (define-obsolete-face-alias 'fa-old 'fa-one "1")
  (list (face-attribute 'fa-old :weight) (get 'fa-old 'obsolete-face) (face-name 'fa-old) (and (memq 'fa-old (face-list)) t)))
(probe relative-values
  (list (face-attribute-relative-p :height 1.0) (face-attribute-relative-p :height 1) (face-attribute-relative-p :weight 'unspecified)
        (merge-face-attribute :height 1.5 10) (merge-face-attribute :height 1.5 2.0) (merge-face-attribute :height #'1+ 3)
        (merge-face-attribute :height 2.0 'unspecified) (merge-face-attribute :weight 'unspecified 'bold)))
(probe default-face (list (face-id 'default) (face-font 'default) (face-foreground 'default) (face-attribute 'default :height) (fa-set 'default)))
(probe differences (mapcar (lambda (face) (list (face-differs-from-default-p face) (face-nontrivial-p face))) '(default bold fa-bad shadow)))
(probe faces-at-point
  (insert (propertize "a" 'face '(bold (:slant italic) italic)) (propertize "b" 'face '(:foreground "red")) "c")
  (mapcar (lambda (position) (goto-char position) (list (face-at-point) (face-at-point nil t) (foreground-color-at-point))) '(1 2 3)))
(probe face-lists (mapcar #'face-list-p '(bold (bold) (:weight bold) (foreground-color . "a") nil)))
(probe remapping-order
  (let ((cookies (list (face-remap-add-relative 'bold :height 2.0) (face-remap-add-relative 'bold 'italic)
                       (face-remap-add-relative 'bold :height 10 :slant 'italic) (face-remap-add-relative 'default '(:weight bold)))))
    (list (copy-tree cookies) (copy-tree face-remapping-alist)
          (progn (face-remap-set-base 'bold 'shadow) (copy-tree face-remapping-alist))
          (progn (mapc #'face-remap-remove-relative cookies) (copy-tree face-remapping-alist))
          (progn (face-remap-reset-base 'bold) face-remapping-alist))))
(probe buffer-face
  (list (progn (buffer-face-set 'bold) (list buffer-face-mode (copy-tree face-remapping-alist)))
        (progn (buffer-face-toggle 'bold) (list buffer-face-mode face-remapping-alist))
        (progn (variable-pitch-mode) (copy-tree face-remapping-alist))))
(probe colours-in-batch
  (list (display-color-p) (color-defined-p "red") (color-defined-p "#102030") (color-values "red") (color-values "#102030")
        (color-supported-p "red") (color-gray-p "white") (defined-colors) (display-supports-face-attributes-p '(:weight bold))
        (frame-parameter nil 'background-mode)))
