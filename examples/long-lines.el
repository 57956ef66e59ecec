;;; long-lines.el --- report the lines that would wrap  -*- lexical-binding: t -*-

;; elbatch -l long-lines.el --set max-columns=72 README.md
;;
;; The display engine does the measuring, so tabs, wide characters and hidden text count as on a screen.

(defvar max-columns "80" "How many columns a line may take, as text like every value of --set.")

(setq elbatch-print nil)

(save-window-excursion
  ;; A terminal keeps its last column for the mark of a continued line.
  (set-frame-width nil (1+ (string-to-number max-columns)))
  (switch-to-buffer (current-buffer))
  (setq truncate-lines nil word-wrap nil)
  (goto-char (point-min))
  (while (= (vertical-motion 1) 1)
    (unless (bolp)
      (elbatch-report (point) "line takes %d columns, %s allowed"
                      (string-pixel-width (buffer-substring (pos-bol) (pos-eol))) max-columns)
      (end-of-line))))
