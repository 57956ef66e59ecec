;;; process.el --- programs that run beside the script  -*- lexical-binding: t -*-

;; Output and endings are delivered only while the script waits, as in Emacs.
;; Programs are always connected by pipes.

(defvar process-connection-type t
  "Has no effect: a program is always given pipes, never a terminal.")
(defvar process-adaptive-read-buffering t
  "Has no effect: output is read as it comes.")
(defvar read-process-output-max 65536
  "Has no effect: output comes in pieces of at most 65536 bytes.")
(defvar delete-exited-processes t
  "Non-nil drops a process from `process-list' once it has ended.")

(defvar process--all nil
  "The processes that have not been deleted, newest first.")

(defvar process--polls 0
  "How often a status has been asked for since the script last waited.")

(defmacro process--field (process field)
  "The place that holds FIELD of PROCESS."
  `(gethash ',field (process--state ,process)))

;;; Finding and describing

(defun process-list ()
  "Return the processes that have not been deleted."
  (copy-sequence process--all))

(defun get-process (name)
  "Return the process called NAME, or nil."
  (cond ((processp name) name)
        ((stringp name) (seq-find (lambda (process) (equal (process-name process) name)) process--all))
        (t (signal 'wrong-type-argument (list 'stringp name)))))

(defun get-buffer-process (buffer)
  "Return a process whose buffer is BUFFER, or nil."
  (when-let* ((found (and buffer (get-buffer buffer))))
    (seq-find (lambda (process) (eq (process-buffer process) found)) process--all)))

(defun process--named (process)
  "Return the process that PROCESS, its name, its buffer or nil for this buffer stands for."
  (or (and (or (processp process) (stringp process)) (get-process process))
      (let ((buffer (or (get-buffer (or process (current-buffer))) (error "Process %s does not exist" process))))
        (or (get-buffer-process buffer) (error "Buffer %s has no process" (buffer-name buffer))))))

(defun process-status (process)
  "Return `run', `exit' or `signal' for PROCESS; `open' or `closed' for a pipe; or nil.
It changes only after all the output has been delivered."
  (when-let* ((found (if (stringp process) (get-process process) (process--named process))))
    ;; A loop that polls and never waits would otherwise never see the end.
    (when (and process--running (> (setq process--polls (1+ process--polls)) 1000))
      (process--dispatch 0.001))
    (process--field found status)))

(defun process-live-p (process)
  "Return non-nil if PROCESS is a process that has not ended."
  (and (processp process) (memq (process-status process) '(run open listen connect stop))))

(defun process-exit-status (process)
  "Return the exit status of PROCESS, or the number of the signal that ended it; 0 while it runs."
  (process--field process code))

(defun process-id (process)
  "Return the system's number for PROCESS."
  (process--field process pid))

(defun process-command (process)
  "Return the program and the arguments of PROCESS."
  (process--field process command))

(defun process-type (process)
  "Return `real' if PROCESS runs a program, and else `pipe'."
  (if (process-command (process--named process)) 'real 'pipe))

(defun process-contact (process &optional key _no-block)
  "Return the keyword KEY with which the pipe PROCESS was made, or all if KEY is t; else t."
  (let ((args (process--field process contact)))
    (cond ((not (and args key)) t)
          ((eq key t) args)
          (t (plist-get args key)))))

(defun process-tty-name (process &optional stream)
  "Return nil: no STREAM of PROCESS is a terminal."
  (process-name process)
  (unless (memq stream '(nil stdin stdout stderr))
    (signal 'error (list "Unknown stream" stream))))

(defun set-process-window-size (process _height _width)
  "Return nil: PROCESS has no terminal whose size could be set."
  (ignore (process-name process)))

(defun process-running-child-p (&optional process)
  "Return t: without a terminal, nothing tells whether PROCESS runs a job of its own."
  (and (process--live process) t))

(defun process-mark (process)
  "Return the marker at which the output of PROCESS is inserted."
  (process--field process mark))

(defun process-buffer (process)
  "Return the buffer of PROCESS."
  (process--field process buffer))

(defun set-process-buffer (process buffer)
  "Make BUFFER the buffer of PROCESS."
  (unless (or (null buffer) (bufferp buffer))
    (signal 'wrong-type-argument (list 'bufferp buffer)))
  (unless (eq buffer (process-buffer process))
    (set-marker (process-mark process) (and buffer (with-current-buffer buffer (point-max))) buffer))
  (setf (process--field process buffer) buffer))

(defun process-filter (process)
  "Return the function that gets the output of PROCESS."
  (or (process--field process filter) #'internal-default-process-filter))

(defun set-process-filter (process filter)
  "Give the output of PROCESS to FILTER; nil inserts it in its buffer, and t holds it back."
  (setf (process--field process filter) filter)
  (process-filter process))

(defun process-sentinel (process)
  "Return the function that is told when PROCESS ends."
  (or (process--field process sentinel) #'internal-default-process-sentinel))

(defun set-process-sentinel (process sentinel)
  "Tell SENTINEL when PROCESS ends; nil says so in its buffer."
  (setf (process--field process sentinel) sentinel)
  (process-sentinel process))

(defun process-plist (process)
  "Return the property list of PROCESS."
  (process--field process plist))

(defun set-process-plist (process plist)
  "Make PLIST the property list of PROCESS."
  (unless (listp plist)
    (signal 'wrong-type-argument (list 'listp plist)))
  (setf (process--field process plist) plist))

(defun process-get (process propname)
  "Return the property PROPNAME of PROCESS."
  (plist-get (process-plist process) propname))

(defun process-put (process propname value)
  "Give PROCESS the property PROPNAME with VALUE."
  (set-process-plist process (plist-put (process-plist process) propname value)))

(defun process-query-on-exit-flag (process)
  "Return t if an interactive exit would ask about PROCESS."
  (not (process--field process noquery)))

(defun set-process-query-on-exit-flag (process flag)
  "Make FLAG say whether an interactive exit would ask about PROCESS."
  (setf (process--field process noquery) (not flag))
  flag)

(defun waiting-for-user-input-p ()
  "Return nil: filters and sentinels never run while a script waits for a key."
  nil)

(defun process-coding-system (process)
  "Return the coding systems of PROCESS, as (DECODING . ENCODING)."
  (copy-tree (process--field process coding)))

(defun set-process-coding-system (process &optional decoding encoding)
  "Read the output of PROCESS as DECODING, and write its input as ENCODING."
  (setf (process--field process coding)
        (cons (check-coding-system decoding) (or (check-coding-system encoding) 'raw-text-unix)))
  nil)

(defun set-buffer-process-coding-system (decoding encoding)
  "Like `set-process-coding-system' with DECODING and ENCODING, for the process of the current buffer."
  (interactive "zCoding system for output: \nzCoding system for input: ")
  (set-process-coding-system (or (get-buffer-process (current-buffer)) (error "No process")) decoding encoding))

;;; Starting

(defun process--create (args status codings)
  "Return a new process with STATUS, as the keywords in ARGS describe it.
CODINGS are those to use unless ARGS name others."
  (let ((name (plist-get args :name))
        (coding (plist-get args :coding))
        (buffer (plist-get args :buffer))
        (number 0))
    (while (get-process name)
      (setq name (format "%s<%d>" (plist-get args :name) (setq number (1+ number)))))
    (let ((process (process--wrap name (make-hash-table :test 'eq))))
      (setf (process--field process status) status
            (process--field process code) 0
            (process--field process mark) (make-marker)
            (process--field process command) (plist-get args :command)
            (process--field process filter) (plist-get args :filter)
            (process--field process sentinel) (plist-get args :sentinel)
            (process--field process noquery) (plist-get args :noquery)
            (process--field process coding) (cond ((consp coding) coding) (coding (cons coding coding)) (codings)))
      (set-process-buffer process (and buffer (get-buffer-create buffer)))
      (add-hook 'kill-buffer-hook #'process--hang-up)
      (push process process--all)
      process)))

(defun make-pipe-process (&rest args)
  "Return a process that can take the errors of another, as the keywords in ARGS describe it."
  (let ((process (process--create (append args (list :buffer (plist-get args :name)))
                                  'open default-process-coding-system)))
    (setf (process--field process contact) args)
    process))

(defun process--check-keywords (args)
  "Signal an error if ARGS cannot describe a program, so that none is started in vain."
  (let ((coding (plist-get args :coding))
        (type (plist-get args :connection-type)))
    (unless (stringp (plist-get args :name))
      (error (if (plist-get args :name) ":name value not a string" "Missing :name keyword parameter")))
    (when (plist-get args :stop)
      (signal 'wrong-type-argument (list 'null (plist-get args :stop))))
    (dolist (end (if (consp type) (list (car type) (cdr type)) (list type)))
      (unless (memq end '(nil pipe pty))
        (signal 'file-error (list "Unknown connection type" "Success" end))))
    (mapc #'check-coding-system (if (consp coding) (list (car coding) (cdr coding)) (list coding)))
    (when (plist-get args :buffer)
      (get-buffer-create (plist-get args :buffer)))))

(defun make-process (&rest args)
  "Start a program and return its process.
ARGS are the keywords :name, :command, :buffer, :filter, :sentinel, :coding,
:noquery and :stderr with their values."
  (when args
    (process--check-keywords args)
    (pcase-let* ((command (plist-get args :command))
                 (errors (plist-get args :stderr))
                 (`(,id ,pid . ,codings) (process--spawn (car command) (cdr command) errors))
                 (process (process--create args 'run codings)))
      (setf (process--field process id) id
            (process--field process pid) pid
            (process--field process errors)
            (if (or (null errors) (processp errors))
                errors
              (make-pipe-process :name (concat (plist-get args :name) " stderr") :buffer errors)))
      (push (cons id process) process--running)
      process)))

(defun start-process (name buffer program &rest program-args)
  "Start PROGRAM with PROGRAM-ARGS as a process called NAME, whose output goes to BUFFER."
  (make-process :name name :buffer buffer :command (cons program program-args)))

(defun start-process-shell-command (name buffer command)
  "Like `start-process' with NAME and BUFFER, running COMMAND in the shell."
  (start-process name buffer shell-file-name shell-command-switch command))

(defalias 'start-file-process #'start-process)
(defalias 'start-file-process-shell-command #'start-process-shell-command)

;;; Input and signals

(defun process--live (process)
  "Return the process that PROCESS stands for, which must not have ended."
  (let ((found (process--named process)))
    (unless (eq (process--field found status) 'run)
      (error "Process %s not running: %s" (process-name found) (process--field found ending)))
    found))

(defun process-send-string (process string)
  "Send STRING to PROCESS."
  (let ((target (process--live process)))
    (process--feed (process--field target id) (encode-coding-string string (cdr (process-coding-system target))))))

(defun process-send-region (process start end)
  "Send the text from START to END to PROCESS."
  (process-send-string process (buffer-substring start end)))

(defun process-send-eof (&optional process)
  "End the input of PROCESS."
  (process--feed (process--field (process--live process) id) nil)
  process)

(defun signal-process (process sigcode &optional _remote)
  "Send the signal SIGCODE, a number or a name, to PROCESS, which may be the number of one of ours.
Return 0, or -1 if it could not be sent, or nil if PROCESS is a name that nothing has."
  (interactive "sProcess: \nSSignal: ")
  (unless (and (stringp process) (not (get-process process)))
    (let* ((target (if (integerp process) (seq-find (lambda (own) (eql (process-id own) process)) process--all)
                     (process--named process)))
           (id (and target (process--field target id))))
      (if (and id (process--signal id sigcode)) 0 -1))))

(defun process--send-signal (process name)
  "Send the signal NAME to PROCESS, which must be active, and return PROCESS."
  (when (< (signal-process (process--named process) name) 0)
    (error "Process %s is not active" (process-name (process--named process))))
  process)

(defun interrupt-process (&optional process _current-group)
  "Send SIGINT to PROCESS."
  (process--send-signal process 'int))

(defun kill-process (&optional process _current-group)
  "Send SIGKILL to PROCESS."
  (interactive "sKill process: ")
  (process--send-signal process 'kill))

(defun quit-process (&optional process _current-group)
  "Send SIGQUIT to PROCESS."
  (process--send-signal process 'quit))

(defun continue-process (&optional process _current-group)
  "Send SIGCONT to PROCESS."
  (process--send-signal process 'cont))

(defun delete-process (&optional process)
  "Kill PROCESS if it runs, and forget it."
  (interactive)
  (let ((target (process--named process)))
    (setq process--all (remq target process--all))
    (unless (process--field target ending)
      (signal-process target 'kill)
      (if (process-command target)
          (process--record-end target 'signal 9 "Killed")
        (process--record-end target 'closed 0))
      (process--announce-end target))
    nil))

(defun process--hang-up ()
  "Send SIGHUP to the programs of the current buffer, which is being killed."
  (dolist (process process--all)
    (when (eq (process-buffer process) (current-buffer))
      (signal-process process 'hup))))

;;; Output and endings

(defun process--insert (process text)
  "Insert TEXT at the mark of PROCESS, if it has a live buffer."
  (when (buffer-live-p (process-buffer process))
    (with-current-buffer (process-buffer process)
      (let ((inhibit-read-only t)
            (mark (process-mark process)))
        (save-excursion
          (save-restriction
            (widen)
            (goto-char (if (eq (marker-buffer mark) (current-buffer)) mark (point-max)))
            (insert-before-markers text)
            (set-marker mark (point))))))))

(defun internal-default-process-filter (proc text)
  "Insert TEXT in the buffer of PROC."
  (process--insert proc text))

(defun internal-default-process-sentinel (proc msg)
  "Say in the buffer of PROC that it has ended as MSG says."
  (process--insert proc (format "\nProcess %s %s" (process-name proc) msg)))

(defun process--call (function process text)
  "Call the filter or sentinel FUNCTION with PROCESS and TEXT."
  (save-current-buffer
    (save-match-data
      (funcall function process text))))

(defun process--deliver (process bytes &optional last)
  "Give BYTES to the filter of PROCESS; unless they are its LAST, keep back an unfinished character.
While the filter is t, all are kept back."
  (let* ((coding (or (car (process-coding-system process)) 'binary))
         (all (concat (process--field process partial) bytes))
         (cut (or (and (eq (process-filter process) t) 0)
                  (and (not last) (eq (coding-system-type coding) 'utf-8)
                       (string-match-p "\\(?:[\300-\367]\\|[\340-\367][\200-\277]\\|[\360-\367][\200-\277]\\{2\\}\\)\\'"
                                       all (max 0 (- (length all) 3))))
                  (length all))))
    (setf (process--field process partial) (substring all cut))
    (when (> cut 0)
      (process--call (process-filter process) process (decode-coding-string (substring all 0 cut) coding)))))

(defun process--record-end (process status code &optional text)
  "Note that PROCESS has ended with STATUS and CODE; TEXT describes a signal."
  (setq process--running (rassq-delete-all process process--running))
  (setf (process--field process status) status
        (process--field process code) code
        (process--field process ending)
        (cond (text (concat (downcase (substring text 0 1)) (substring text 1) "\n"))
              ((zerop code) "finished\n")
              (t (format "exited abnormally with code %d\n" code)))))

(defun process--announce-end (process)
  "Run the sentinel of PROCESS, and end the pipe that takes its errors."
  (process--deliver process "" t)
  (when delete-exited-processes
    (setq process--all (remq process process--all)))
  (when-let* ((errors (process--field process errors)))
    (unless (process--field errors ending)
      (process--record-end errors 'closed 0)
      (process--announce-end errors)))
  (process--call (process-sentinel process) process (process--field process ending)))

(defun process--release (process)
  "Deliver what PROCESS wrote while its filter was t, and return non-nil if there was any."
  (when (and (process--field process held) (not (eq (process-filter process) t)))
    (setf (process--field process held) nil)
    (process--deliver process "")
    t))

(defun process--dispatch (seconds)
  "Deliver held output, or an event that comes within SECONDS.
Return the process that got output, t for an end, or nil."
  (or (seq-find #'process--release process--all) (process--await seconds)))

(defun process--await (seconds)
  "Deliver an event that comes within SECONDS, and return what `process--dispatch' does."
  (setq process--polls 0)
  (pcase-let* ((`(,id ,kind . ,data) (if process--running
                                         (process--next-event seconds)
                                       (ignore (elbatch--sleep (min seconds 1)))))
               (process (cdr (assq id process--running))))
    (when (and process (eq kind 'errors))
      (setq process (process--field process errors)))
    (cond ((null process) nil)
          ((memq kind '(output errors))
           (process--deliver process (car data))
           (and (not (setf (process--field process held) (eq (process-filter process) t))) process))
          (t (apply #'process--record-end process kind data)
             (process--announce-end process)
             t))))

(defun accept-process-output (&optional process seconds millisec _just-this-one)
  "Wait for output of PROCESS, or of any, and return non-nil if some came.
Wait no longer than SECONDS plus MILLISEC; with neither, and no PROCESS, not at all."
  (unless (or (null seconds) (numberp seconds))
    (signal 'wrong-type-argument (list 'numberp seconds)))
  (when (and millisec (floatp seconds))
    (signal 'wrong-type-argument (list 'fixnump seconds)))
  (let ((end (if (and process (not seconds) (not millisec))
                 1.0e+INF
               (+ (float-time) (or seconds 0) (/ (or millisec 0) 1000.0))))
        (source nil)
        (done nil))
    (while (not (or done (and process (process--field process ending))))
      (let ((next (and timer-list (timer--run-due))))
        (setq source (process--dispatch (min (- end (float-time)) (or next 1.0e+INF)))
              done (or (if process (eq source process) source) (>= (float-time) end)))))
    (and (processp source) (memq process (list nil source)) t)))

(provide 'process)
;;; process.el ends here
