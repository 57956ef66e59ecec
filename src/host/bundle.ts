/** Tells whether `dist/elbatch.js` was made from the sources as they are now. */
import { installRoot } from "./install.ts";

/** What went into the bundle, by path from the root. */
export type Manifest = Record<string, [size: number, checksum: number]>;

export const MANIFEST: URL = new URL("dist/manifest.json", installRoot);

/** Copying or checking out a tree gives its files slightly different times. */
const SAME_MOMENT_MS = 2000;

export function checksum(bytes: Uint8Array): number {
  let sum = 0;
  for (let index = 0; index < bytes.length; index++) sum = Math.imul(sum ^ bytes[index]!, 0x01000193);
  return sum;
}

/** Unless `thorough`, a file of the right size that is no newer than the bundle is not read. */
export function bundleIsCurrent(thorough = false): boolean {
  try {
    const built = thorough ? -Infinity : Deno.statSync(MANIFEST).mtime!.getTime() + SAME_MOMENT_MS;
    const manifest: Manifest = JSON.parse(Deno.readTextFileSync(MANIFEST));
    const root = decodeURIComponent(installRoot.pathname);
    for (const path in manifest) {
      const [size, sum] = manifest[path]!, status = Deno.statSync(root + path);
      if (status.size !== size) return false;
      if (status.mtime!.getTime() > built && checksum(Deno.readFileSync(root + path)) !== sum) return false;
    }
    return true;
  } catch (failure) {
    if (failure instanceof Deno.errors.NotFound) return false;
    throw failure;
  }
}
