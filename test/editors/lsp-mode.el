;;; Prints lsp-mode's diagnostics for service.yaml in $PROJECT, before and after its schema changes.  -*- lexical-binding: t -*-
(package-initialize)
(setq create-lockfiles nil
      lsp-enable-snippet nil
      lsp-headerline-breadcrumb-enable nil
      default-directory (file-name-as-directory (getenv "PROJECT")))
(require 'lsp-mode)
(load "~/.emacs.d/init.el" nil t)
(lsp-workspace-folders-add default-directory)
(find-file "service.yaml")

(defun messages ()
  (mapcar #'lsp:diagnostic-message (gethash buffer-file-name (lsp-diagnostics))))

(defun print-once (label condition)
  (let ((deadline (+ (float-time) (/ (string-to-number (getenv "PATIENCE_MS")) 1000))))
    (while (and (not (funcall condition)) (< (float-time) deadline))
      (accept-process-output nil 0.1)))
  (princ (format "%s: %s\n" label (string-join (messages) " "))))

(print-once "before" #'messages)
(with-temp-file "schema.json" (insert "{}"))
(print-once "after" (lambda () (not (messages))))
(lsp-workspace-shutdown (car (lsp-workspaces)))
