;;; warnings.el --- reporting problems that do not stop the program  -*- lexical-binding: t -*-

(defvar warning-levels
  '((:emergency "Emergency%s: " ding) (:error "Error%s: ") (:warning "Warning%s: ") (:debug "Debug%s: "))
  "List of (LEVEL HEADING [FUNCTION]), gravest first.  The warning's type goes in HEADING's %s.")
(defvar warning-minimum-level :warning "The lowest level of warning that a display would pop up.")
(defvar warning-minimum-log-level :warning "The lowest level of warning that is reported at all.")
(defvar warning-suppress-types nil "The types of warning that a display would not pop up.")
(defvar warning-suppress-log-types nil "The types of warning that are not reported at all.")
(defvar warning-prefix-function nil "Function of a level and its entry; it may insert text, and returns the entry to use.")
(defvar warning-series nil "Non-nil groups warnings; the first one replaces it by a marker, after calling it if it can.")
(defvar warning-fill-prefix nil "The fill prefix for warnings, outside batch runs.")
(defvar warning-fill-column 78 "The fill column for warnings, outside batch runs.")
(defvar warning-type-format " (%s)" "How a warning's type is shown in its heading.")
(defvar delayed-warnings-list nil "The arguments of the warnings not yet displayed, newest first.")
(defvar delayed-warnings-hook '(collapse-delayed-warnings display-delayed-warnings)
  "Hook that deals with `delayed-warnings-list'.")

(defun warning-numeric-level (level)
  "Return a number that grows with the gravity of LEVEL."
  (length (memq (assq level warning-levels) warning-levels)))

(defun warning-suppress-p (type suppress-list)
  "Say whether an entry of SUPPRESS-LIST is a leading part of TYPE."
  (seq-some (lambda (entry) (and (consp entry) (equal entry (take (length entry) (ensure-list type))))) suppress-list))

(defun warnings--log (type message level)
  "Add a warning of TYPE, MESSAGE and LEVEL to the current buffer, and return its text."
  (let ((inhibit-read-only t) (entry (assq level warning-levels)))
    (goto-char (point-max))
    (when (and warning-series (symbolp warning-series))
      (let ((starter warning-series))
        (setq warning-series (point-marker))
        (unless (eq starter t) (funcall starter))))
    (unless (bolp) (insert "\n"))
    (let ((start (point)))
      (when warning-prefix-function (setq entry (funcall warning-prefix-function level entry)))
      (insert (format (nth 1 entry) (format warning-type-format (car (ensure-list type)))) message "\n")
      (buffer-substring start (1- (point))))))

(defun display-warning (type message &optional level buffer-name)
  "Report MESSAGE as a warning of TYPE, a symbol or a list of them, and log it in BUFFER-NAME.
LEVEL is :emergency, :error, :warning (the default) or :debug."
  (setq level (or level :warning))
  (or (< (warning-numeric-level level) (warning-numeric-level warning-minimum-log-level))
      (warning-suppress-p type warning-suppress-log-types)
      (let* ((name (or buffer-name "*Warnings*")) (new (not (get-buffer name))))
        (with-current-buffer (get-buffer-create name)
          (when new
            (special-mode)
            (buffer-disable-undo))
          (message "%s" (warnings--log type message level))))))

(defun lwarn (type level message &rest args)
  "Report a warning of TYPE and LEVEL, made from MESSAGE and ARGS by `format-message'."
  (display-warning type (apply #'format-message message args) level))

(defun warn (message &rest args)
  "Report a warning made from MESSAGE and ARGS by `format-message'."
  (display-warning 'emacs (apply #'format-message message args)))

(defun delay-warning (type message &optional level buffer-name)
  "Keep TYPE, MESSAGE, LEVEL and BUFFER-NAME for a later `display-warning'."
  (push (list type message level buffer-name) delayed-warnings-list))

(defun collapse-delayed-warnings ()
  "Merge each run of equal delayed warnings into one that says how many they were."
  (let (runs)
    (dolist (warning (reverse delayed-warnings-list))
      (if (equal warning (caar runs)) (setcdr (car runs) (1+ (cdar runs))) (push (cons warning 1) runs)))
    (setq delayed-warnings-list
          (mapcar (lambda (run)
                    (let ((warning (car run)))
                      (if (= (cdr run) 1)
                          warning
                        `(,(car warning) ,(format "%s [%d times]" (cadr warning) (cdr run)) ,@(cddr warning)))))
                  runs))))

(defun display-delayed-warnings ()
  "Report the delayed warnings, oldest first."
  (dolist (warning (reverse delayed-warnings-list)) (apply #'display-warning warning))
  (setq delayed-warnings-list nil))

(provide 'warnings)
