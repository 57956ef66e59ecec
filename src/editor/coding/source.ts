export function decodeSource(bytes: Uint8Array): string {
  return new TextDecoder().decode(bytes);
}
