/** Clocks, sleeping, and the system's time-zone files. */
import { block, flushStreams } from "./streams.ts";

/** Microseconds since the epoch. */
export function currentMicroseconds(): number {
  return Math.round((performance.timeOrigin + performance.now()) * 1000);
}

/** When this process started, in microseconds since the epoch. */
export function startMicroseconds(): number {
  return Math.round(performance.timeOrigin * 1000);
}

/** The processor time that this process has used. */
export function processorMicroseconds(): number {
  const { user, system } = process.cpuUsage();
  return user + system;
}

export function sleep(milliseconds: number): void {
  flushStreams();
  block(milliseconds);
}

/** The compiled rules of a zone such as "Europe/Paris", or of the system's own; null if they cannot be read. */
export function readZoneFile(name: string | null): Uint8Array | null {
  if (name !== null && !/^[\w+-]+(?:\/[\w+-]+)*$/.test(name)) return null;
  const path = name === null ? "/etc/localtime" : `/usr/share/zoneinfo/${name}`;
  if (Deno.permissions.querySync({ name: "read", path }).state !== "granted") return null;
  try {
    return Deno.readFileSync(path);
  } catch {
    return null;
  }
}
