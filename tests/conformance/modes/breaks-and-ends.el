;;; breaks-and-ends.el --- breaking lines of C, and running out of Python definitions  -*- lexical-binding: t -*-

(defmacro in (mode text &rest body)
  "Run BODY in MODE on TEXT, where | is point and ¶ an active mark.  Return the text after, or the error."
  `(with-temp-buffer
     (let ((inhibit-message t) kill-ring kill-ring-yank-pointer last-command this-command)
       (,(intern (format "%s-mode" mode)))
       (save-excursion (insert ,text))
       (when (search-forward "¶" nil t)
         (delete-char -1) (set-mark (point)) (setq-local transient-mark-mode t) (goto-char 1))
       (when (search-forward "|" nil t) (delete-char -1))
       (condition-case err
           (progn ,@body (concat (buffer-substring-no-properties (point-min) (point)) "|"
                                 (buffer-substring-no-properties (point) (point-max))))
         (error err)))))

(defmacro val (mode text &rest body)
  "Like `in' with MODE, TEXT and BODY, but return the value of BODY too."
  `(let* (value (text (in ,mode ,text (setq value (progn ,@body))))) (list value text)))

(probe default-indent-new-line-1
  (val c "#include <a.h>\n\n/* Block comment\n * goes on here. */\nint f(int| a)\n{\n  int x = 1; /* one */\n  long yy = 2; // two\n  return a;\n}\n" (setq fill-column 70) (default-indent-new-line) (list (mark t) (car kill-ring))))

(probe default-indent-new-line-2
  (val c "#include <a.h>\n\n/* Block comment\n * goes on here. */\nint f(int a)\n{\n  int x = 1; /* one */\n  l|ong yy = 2; // two\n  return a;\n}\n" (setq fill-column 40) (default-indent-new-line) (list (mark t) (car kill-ring))))

(probe default-indent-new-line-3
  (val c "#include <a.h>\n\n/* Block comment\n * goes on here. */\nint f(int a)\n{\n  int x = 1; /*| one */\n  long yy = 2; // two\n  return a;\n}\n" (setq fill-column 70) (default-indent-new-line) (list (mark t) (car kill-ring))))

(probe default-indent-new-line-4
  (val c "#include <a.h>\n\n/* Block comment\n * goes on here. */\nint f(int a)|\n{\n  int x = 1; /* one */\n  long yy = 2; // two\n  return a;\n}\n" (setq fill-column 40) (default-indent-new-line) (list (mark t) (car kill-ring))))

(probe default-indent-new-line-5
  (val c "#include <a.h>\n\n/* Block comment\n * goes on here. */\nint f(int a)\n{\n  int x| = 1; /* one */\n  long yy = 2; // two\n  return a;\n}\n" (setq fill-column 70) (default-indent-new-line) (list (mark t) (car kill-ring))))

(probe beginning-of-defun-1
  (val python "import os\n\n# A comment\n# goes on.\ndef f(a):\n    x = 1  # one\n    yy = \"s\"\n|    return a\n" (setq fill-column 70) (beginning-of-defun -2) (list (mark t) (car kill-ring))))

(probe beginning-of-defun-2
  (val python "import os\n\n# A comment\n# goes |on.\ndef f(a):\n    x = 1  # one\n    yy = \"s\"\n    return a\n" (setq fill-column 24) (beginning-of-defun -2) (list (mark t) (car kill-ring))))

(probe beginning-of-defun-3
  (val python "import os\n\n# A comment\n# goes on.\ndef f(a):\n    x = 1  # one\n    |yy = \"s\"\n    return a\n" (setq fill-column 70) (beginning-of-defun -1) (list (mark t) (car kill-ring))))

(probe beginning-of-defun-4
  (val python "import os\n\n# A comment\n# goes on.|\ndef f(a):\n    x = 1  # one\n    yy = \"s\"\n    return a\n" (setq fill-column 70) (beginning-of-defun -2) (list (mark t) (car kill-ring))))

(probe beginning-of-defun-5
  (val python "import os\n\n# A comment\n# goes on.\nde|f f(a):\n    x = 1  # one\n    yy = \"s\"\n    return a\n" (setq fill-column 40) (beginning-of-defun -1) (list (mark t) (car kill-ring))))
