/** Diagnostics as text for people, and for CI systems. */
import manifest from "../../../deno.json" with { type: "json" };
import type { SourceLocation } from "../../runtime/source-locations.ts";
import type { Diagnostic } from "./diagnostics.ts";
import { harmless, oneLine, type Paint } from "./terminal.ts";

export function placeText({ file, line, column }: SourceLocation): string {
  return oneLine(line === 0 ? file : `${file}:${line}:${column}`);
}

function detailLines({ input, script, details = [] }: Diagnostic): string[] {
  return [...input && script ? [`at ${placeText(input)}`] : [], ...details];
}

export function gnuText(diagnostic: Diagnostic, paint: Paint): string {
  const { kind, message, input, script } = diagnostic, place = script ?? input;
  const head = paint(place === null ? "elbatch" : placeText(place), { bold: true });
  if (kind === "change") return `${head}\n`;
  if (kind === "finding") return `${head}: ${oneLine(message)}\n`;
  return `${head}: ${paint("error", { color: "red" })}: ${harmless(message)}\n` +
    detailLines(diagnostic).map((line) => `  ${paint(oneLine(line), { dim: true })}\n`).join("");
}

/** The message of a format that has room for one place only, which goes to the input. */
function fullMessage({ message, input, script, details = [] }: Diagnostic): string {
  return [message, ...input && script ? [`from ${placeText(script)}`] : [], ...details].join("\n");
}

export function githubAnnotation(diagnostic: Diagnostic): string {
  const escape = (text: string, special: RegExp): string =>
    oneLine(text.replace(special, encodeURIComponent));
  const place = diagnostic.input ?? diagnostic.script ?? null;
  const position = place?.line ? `,line=${place.line},col=${place.column}` : "";
  const properties = place === null ? "" : ` file=${escape(place.file, /[%\r\n:,]/g)}${position}`;
  return `::${levelOf(diagnostic)}${properties}::${escape(fullMessage(diagnostic), /[%\r\n]/g)}\n`;
}

function levelOf({ kind }: Diagnostic): string {
  return kind === "finding" || kind === "change" ? "warning" : "error";
}

/** Raw bytes have no place in JSON, and DEL and the C1 controls none on a terminal. */
export function jsonText(value: unknown, indent = 2): string {
  const text = JSON.stringify(
    value,
    (_key, part) => typeof part === "string" ? part.toWellFormed() : part,
    indent,
  );
  return `${text.replace(/[\x7f-\x9f]/g, (char) => `\\u00${char.charCodeAt(0).toString(16)}`)}\n`;
}

export function jsonDocument(diagnostics: readonly Diagnostic[]): string {
  return jsonText(diagnostics.map(({ kind, message, input, script, details }) => ({
    file: input?.file ?? null,
    line: input?.line || null,
    column: input?.column || null,
    kind,
    message,
    script,
    details,
  })));
}

const RULES: Record<Diagnostic["kind"], string> = {
  finding: "The script reported a finding.",
  change: "The script would change the file.",
  unreadable: "The input could not be read.",
  error: "The script failed.",
};

function sarifLocation({ file, line, column }: SourceLocation): object {
  const path = file.toWellFormed().split("/").map(encodeURIComponent).join("/");
  return {
    physicalLocation: {
      artifactLocation: { uri: path.startsWith("/") ? `file://${path}` : path },
      region: line === 0 ? undefined : { startLine: line, startColumn: column },
    },
  };
}

export function sarifDocument(diagnostics: readonly Diagnostic[]): string {
  const rules = Object.entries(RULES).map(([id, text]) => ({ id, shortDescription: { text } }));
  const results = diagnostics.map((diagnostic) => {
    const place = diagnostic.input ?? diagnostic.script;
    return {
      ruleId: diagnostic.kind,
      level: levelOf(diagnostic),
      message: { text: fullMessage(diagnostic) },
      locations: place ? [sarifLocation(place)] : [],
    };
  });
  return jsonText({
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [{
      tool: { driver: { name: "elbatch", version: manifest.version, rules } },
      columnKind: "unicodeCodePoints",
      results,
    }],
  });
}
