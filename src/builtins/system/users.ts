/** Users and groups, as `/etc/passwd` and `/etc/group` list them. */
import { identity } from "../../host/environment.ts";
import { orNull } from "../../host/file-policy.ts";
import { readFileBytes } from "../../host/files.ts";
import { isGranted } from "../../host/permissions.ts";
import { defun } from "../../runtime/define.ts";
import { home } from "../../runtime/file-names.ts";
import { arg } from "../../runtime/parameters.ts";
import { error } from "../../runtime/signals.ts";
import { LispString, str } from "../../runtime/strings.ts";
import { Float, listFrom, type Value } from "../../runtime/values.ts";
import { lookUpEnvironment } from "./environment.ts";

type Database = "passwd" | "group";
const enum Field {
  Name = 0,
  Id = 2,
  FullName = 4,
  Home = 5,
}

const databases: { [kind in Database]?: string[][] } = {};

function accounts(kind: Database): string[][] {
  const path = `/etc/${kind}`;
  return databases[kind] ??= new TextDecoder()
    .decode(isGranted("read", path) && orNull(() => readFileBytes(path)) || undefined)
    .split("\n").filter((line) => line.includes(":")).map((line) => line.split(":"));
}

function lookUp(kind: Database, key: string | number | null, wanted: Field): string | null {
  const by = typeof key === "string" ? Field.Name : Field.Id;
  return accounts(kind).find((fields) => fields[by] === `${key}`)?.[wanted] ?? null;
}

export function accountName(kind: Database, id: number | null): string | null {
  return lookUp(kind, id, Field.Name);
}

home.directoryOf = (user) => lookUp("passwd", user, Field.Home);

function loginName(): string {
  return lookUpEnvironment("LOGNAME") ?? lookUpEnvironment("USER") ??
    accountName("passwd", identity.userId()) ?? "unknown";
}

function toId(value: Value, complaint: string): number {
  return typeof value === "number" ? value : value instanceof Float ? value.value : error(complaint);
}

defun(
  "user-login-name",
  [arg.option],
  "Return the name of this user, or of the one with UID.",
  (uid) =>
    uid === null
      ? loginName()
      : accountName("passwd", toId(uid, "Not an in-range integer, integral float, or cons of integers")),
);
defun(
  "user-real-login-name",
  [],
  "Return the name of this process's user.",
  () => accountName("passwd", identity.userId()) ?? loginName(),
);
defun("user-full-name", [arg.option], "Return the full name of this user, or of UID.", (uid) => {
  const fullName = (key: string | number): string | undefined =>
    lookUp("passwd", key, Field.FullName)?.split(",")[0];
  if (uid === null) return lookUpEnvironment("NAME") ?? fullName(loginName()) ?? "unknown";
  return fullName(uid instanceof LispString ? uid.multibyteText : toId(uid, "Invalid UID specification"));
});
defun(
  "group-name",
  [arg.any],
  "Return the name of the group GID.",
  (gid) => accountName("group", toId(gid, "Invalid GID specification")),
);
for (const [name, kind] of [["users", "passwd"], ["groups", "group"]] as const) {
  defun(
    `system-${name}`,
    [],
    `Return the names of the system's ${name}.`,
    () => listFrom(accounts(kind).map((fields) => str(fields[Field.Name]!))),
  );
}
for (const name of ["user-uid", "user-real-uid", "file-user-uid"]) {
  defun(name, [], "Return the number of this user.", () => identity.userId());
}
for (const name of ["group-gid", "group-real-gid", "file-group-gid"]) {
  defun(name, [], "Return the number of this user's group.", () => identity.groupId());
}
