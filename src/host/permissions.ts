/** Deno's permissions. */

type Access = "read" | "write";

export function isGranted(name: Access, path: string): boolean {
  return Deno.permissions.querySync({ name, path }).state === "granted";
}

/** Asks once for what the flags do not grant, and fails as the first such access would. */
export function demandAccess(name: Access, paths: readonly string[]): void {
  if (Deno.permissions.querySync({ name }).state === "granted") return;
  const refused = paths.find((path) => !isGranted(name, path));
  if (refused !== undefined && Deno.permissions.requestSync({ name }).state !== "granted") {
    throw new Deno.errors.NotCapable(`Requires ${name} access to "${refused}", run again with the --allow-${name} flag`);
  }
}

/** The kind of permission whose lack caused an exception, and what it was wanted for. */
export function missingPermission(thrown: unknown): { name: string; target: string } | null {
  if (!(thrown instanceof Error) || thrown.name !== "NotCapable") return null;
  const [, name = "all", target = ""] = /Requires (\w+) access(?: to (.*?))?, /s.exec(thrown.message) ?? [];
  return { name, target };
}
