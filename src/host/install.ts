/** Where elbatch's own files are. No other module may use `import.meta`, which bundling changes. */

/** This code runs from `src/host/` or from `dist/`. */
export const installRoot: URL = new URL(import.meta.url.endsWith(".ts") ? "../../" : "../", import.meta.url);

export const installIsReadable: boolean = installRoot.protocol === "file:" &&
  Deno.permissions.querySync({ name: "read", path: installRoot }).state === "granted";
