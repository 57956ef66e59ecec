/** The ways in which a run ends. */
export const Status = { success: 0, findings: 1, usage: 2, error: 255 } as const;

/** A wrong command line or an unreadable input. It is no `Error`, so no Lisp handler sees it. */
export class UsageError {
  constructor(readonly message: string, readonly status: number = Status.usage) {}
}
