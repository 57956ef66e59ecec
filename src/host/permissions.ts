/** Deno's permissions. */

type Access = "read" | "write";

const unrestricted = new Set<Access>();

function stateOf(name: Access, path: string): Deno.PermissionState {
  if (unrestricted.has(name)) return "granted";
  const { state, partial } = Deno.permissions.querySync({ name });
  if (state === "granted" && !partial) unrestricted.add(name);
  return Deno.permissions.querySync({ name, path }).state;
}

export function isGranted(name: Access, path: string): boolean {
  return stateOf(name, path) === "granted";
}

/** One question for all files, rather than Deno's one for each; not if the flags already allow this one. */
export function requestAccess(name: Access, path: string): void {
  if (stateOf(name, path) === "prompt") Deno.permissions.requestSync({ name });
}

/** Asks once for what the flags do not grant, and fails as the first such access would. */
export function demandAccess(name: Access, paths: readonly string[]): void {
  if (Deno.permissions.querySync({ name }).state === "granted") return;
  const refused = paths.find((path) => !isGranted(name, path));
  if (refused !== undefined && Deno.permissions.requestSync({ name }).state !== "granted") {
    throw new Deno.errors.NotCapable(
      `Requires ${name} access to "${refused}", run again with the --allow-${name} flag`,
    );
  }
}

/** The kinds of permission that are granted in full. */
export function grantedPermissions(): string[] {
  const kinds = ["read", "write", "run", "env", "sys"] as const;
  return kinds.filter((name) => Deno.permissions.querySync({ name }).state === "granted");
}

/** For a worker, which cannot ask. */
export function demandRunAccess(command: string): void {
  if (Deno.permissions.requestSync({ name: "run", command }).state === "granted") return;
  throw new Deno.errors.NotCapable(
    `Requires run access to "${command}", run again with the --allow-run flag`,
  );
}

/** The kind of permission whose lack caused an exception, and what it was wanted for. */
export function missingPermission(thrown: unknown): { name: string; target: string } | null {
  if (!(thrown instanceof Error) || thrown.name !== "NotCapable") return null;
  const [, name = "all", target = ""] = /Requires (\w+) access(?: to (.*?))?, /s.exec(thrown.message) ?? [];
  return { name, target };
}
