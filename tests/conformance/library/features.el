;;; features.el --- features that scripts require  -*- lexical-binding: t -*-


(probe char-fold-1
  (mapcar #'require '(char-fold disp-table executable jka-cmpr-hook misc)))

(probe xdg-1
  (mapcar (lambda (e) (let ((process-environment (append e '("HOME=/h") ))) (require 'xdg) (list (xdg-config-home) (xdg-cache-home) (xdg-data-home) (xdg-state-home) (xdg-runtime-dir) (xdg-config-dirs) (xdg-data-dirs)))) '(nil ("XDG_CONFIG_HOME=/c" "XDG_CACHE_HOME=rel" "XDG_DATA_DIRS=/a:/b" "XDG_CONFIG_DIRS=" "XDG_RUNTIME_DIR=/r"))))
