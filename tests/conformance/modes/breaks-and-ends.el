;;; breaks-and-ends.el --- breaking lines of C, and running out of Python definitions  -*- lexical-binding: t -*-

(load (expand-file-name "../in-mode.el" (file-name-directory load-file-name)) nil t)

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
