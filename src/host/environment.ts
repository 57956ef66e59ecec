/** The environment and the identity of this process. Without the permission to know, each has a plain fallback. */

let hidden = false;

/** From now on the environment is empty. */
export function hideEnvironment(): void {
  hidden = true;
}

const grants: { env?: boolean; sys?: boolean } = {};

function granted(name: "env" | "sys"): boolean {
  return !hidden && (grants[name] ??= Deno.permissions.querySync({ name }).state === "granted");
}

export function environmentVariables(): Record<string, string> {
  return granted("env") ? Deno.env.toObject() : {};
}

export function environmentVariable(name: string): string | undefined {
  return granted("env") ? Deno.env.get(name) : undefined;
}

/** `NO_COLOR`, which needs no permission. */
export function wantsNoColour(): boolean {
  return Deno.noColor;
}

let userId: number | null = null;

export const identity = {
  operatingSystem: Deno.build.os,
  target: Deno.build.target,
  processId: (): number => Deno.pid,
  userId: (): number | null => granted("sys") ? userId ??= Deno.uid() : null,
  groupId: (): number | null => granted("sys") ? Deno.gid() : null,
  hostName: (): string => granted("sys") ? Deno.hostname() : "localhost",
  loadAverage: (): number[] | null => granted("sys") ? Deno.loadavg() : null,
};
