;;; display-options.el --- modes and variables that steer the display  -*- lexical-binding: t -*-

;; These have no effect on a terminal, or none on what it shows.
(defvar-local cursor-type t "The shape of the cursor.")
(defvar-local cursor-in-non-selected-windows t "The shape of the cursor in other windows.")
(defvar-local line-spacing nil "Extra pixels below each row of a graphical frame.")
(defvar-local indicate-empty-lines nil "Non-nil marks the rows past the text in a graphical frame's fringe.")
(defvar-local indicate-buffer-boundaries nil "How a graphical frame's fringes mark the ends of the text.")
(defvar-local fringe-indicator-alist nil "The bitmaps for a graphical frame's fringes.")
(defvar-local fringes-outside-margins nil "Non-nil puts a graphical frame's fringes outside its margins.")
(defvar-local left-fringe-width nil "The pixels of a graphical window's left fringe.")
(defvar-local right-fringe-width nil "The pixels of a graphical window's right fringe.")
(defvar-local cache-long-scans t "Non-nil allows caches for scans of long lines.")
(defvaralias 'cache-long-line-scans 'cache-long-scans)
(defvar redisplay-dont-pause t "Non-nil lets redisplay finish although input is waiting.")
(defvar inverse-video nil "Non-nil swaps the colours of the whole terminal, which changes none of its text.")
(defvar-local bidi-display-reordering t "Non-nil asks for right-to-left text to be reordered; elbatch never does.")
(defvar-local bidi-paragraph-direction nil "The direction of the buffer's paragraphs, or nil to go by their text.")
(defvar underline-minimum-offset 1 "The least pixels between text and its underline in a graphical frame.")
(defvar no-redraw-on-reenter nil "Non-nil skips the redrawing of a terminal after a suspension.")
(defvar auto-window-vscroll t "Non-nil scrolls rows taller than the window by pixels; a terminal has none.")

(defun clear-face-cache (&optional _thoroughly)
  "Return nil.  Faces are resolved anew whenever they are asked for."
  nil)

(defun force-mode-line-update (&optional all)
  "Return ALL.  Mode lines are formatted anew whenever they are asked for."
  all)

(defun force-window-update (&optional object)
  "Return t if OBJECT is nil, a live window or a buffer on display.  Windows are laid out anew anyway."
  (cond ((null object) t)
        ((windowp object) (window-live-p object))
        ((or (stringp object) (bufferp object)) (and (get-buffer-window object) t))))

(defun redraw-frame (&optional frame)
  "Return nil.  FRAME is drawn anew whenever its rows are asked for."
  (ignore (frame-terminal frame)))

(defun redraw-display ()
  "Return nil.  The frame is drawn anew whenever its rows are asked for."
  (interactive)
  (redraw-frame))

(defvar pre-redisplay-functions nil "Functions called with each window that is about to be shown, in its buffer.")
(defvar pre-redisplay-function #'display-options--announce-redisplay
  "The function called with t before each redisplay.")

(defun display-options--announce-redisplay (_windows)
  "Run `pre-redisplay-functions' for each window."
  (dolist (window (window-list))
    (with-current-buffer (window-buffer window) (run-hook-with-args 'pre-redisplay-functions window))))

(provide 'display-options)
