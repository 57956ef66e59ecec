/** The messages of what ends a run at once. */
import { FileFailure } from "../../host/file-policy.ts";
import { grantedPermissions, missingPermission } from "../../host/permissions.ts";
import { programArguments } from "../../host/process.ts";
import { UsageError } from "../status.ts";

function permissionAdvice(name: string, target: string): string {
  const saves = programArguments().some((word) => word === "-i" || word === "--in-place");
  const flags = new Set(
    name === "all" ? [name] : ["read", ...saves ? ["write"] : [], ...grantedPermissions(), name],
  );
  return `Deno has not granted ${name} access${target && ` to ${target}`}. Add the flags:\n` +
    `  deno run ${[...flags].map((flag) => `--allow-${flag}`).join(" ")} main.ts ...`;
}

export function fatalMessage(thrown: unknown): string {
  const permission = missingPermission(thrown);
  if (permission !== null) return permissionAdvice(permission.name, permission.target);
  if (thrown instanceof FileFailure) {
    return thrown.action === undefined ? thrown.reason : `${thrown.action}: ${thrown.reason}`;
  }
  return thrown instanceof UsageError || thrown instanceof Error
    ? thrown.message
    : "the run ended unexpectedly";
}
