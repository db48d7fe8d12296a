// Turns the answers of TypeScript's language service into what the editor shows.
import ts from './typescript.cjs';
import type { Completions, Explanation } from '../../shared/editor-protocol.ts';

/** A place in a file, as the language service names it. */
export type Position = [service: ts.LanguageService, file: string, offset: number];

const text = ts.displayPartsToString;

export function completionsAt([service, file, offset]: Position): Completions | undefined {
  const found = service.getCompletionsAtPosition(file, offset, {});
  if (!found?.entries.length) return undefined;
  const replaced = found.optionalReplacementSpan ?? found.entries[0]?.replacementSpan;
  const ranks = [...new Set(found.entries.map(({ sortText }) => sortText))].sort();
  return {
    from: replaced?.start ?? offset,
    entries: found.entries.map(({ name, kind, sortText }) => ({
      name,
      kind,
      rank: ranks.indexOf(sortText),
    })),
  };
}

/** Explains the name at a place or, given `completion`, a name that could be typed there. */
export function explanationAt(
  [service, file, offset]: Position,
  completion?: string,
): Explanation | undefined {
  const found = completion
    ? service.getCompletionEntryDetails(file, offset, completion, {}, undefined, {}, undefined)
    : service.getQuickInfoAtPosition(file, offset);
  if (!found?.displayParts?.length) return undefined;
  return { code: text(found.displayParts), documentation: prose(found.documentation) };
}

export function signatureAt([service, file, offset]: Position): Explanation | undefined {
  const help = service.getSignatureHelpItems(file, offset, {});
  const item = help?.items[help.selectedItemIndex];
  if (!help || !item) return undefined;
  const parameters = item.parameters.map(({ displayParts }) => text(displayParts));
  const index = Math.min(help.argumentIndex, item.isVariadic ? parameters.length - 1 : Infinity);
  const prefix = text(item.prefixDisplayParts);
  const end = (prefix + parameters.slice(0, index + 1).join(', ')).length;
  return {
    code: prefix + parameters.join(', ') + text(item.suffixDisplayParts),
    documentation: prose(item.documentation),
    parameter: [end - (parameters[index]?.length ?? 0), end],
  };
}

/** The browser's types are documented in Markdown, of which the editor shows only code spans. */
function prose(parts?: ts.SymbolDisplayPart[]): string {
  return text(parts)
    .replace(/\[MDN Reference\]\(.*\)/g, '')
    .replace(/\[([^\]]+)\]\(http[^)]+\)/g, '$1')
    .replaceAll('**', '')
    .trim();
}
