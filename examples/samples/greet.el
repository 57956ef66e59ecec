(defun greet (names)
"Greet each of NAMES."
(dolist (name names)
(if (string-empty-p name)
(message "Hello")
(message "Hello, %s"
name))))
