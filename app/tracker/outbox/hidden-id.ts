/**
 * GitHub has no idempotency keys. So each new issue and comment ends in an HTML comment with a
 * random id, which GitHub stores but does not show, and by which we can recognise it later.
 */
const MARK = /(?:\r?\n){0,2}<!-- outbox-id: ([\da-f]{32}) -->/g;
const FENCE = /^( {0,3}(`{3,}|~{3,}))([^`\r\n]*)$/gm;

export function newHiddenId(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

export function withHiddenId(text: string, id: string | undefined): string {
  return id ? `${text}${missingFence(text)}\n\n<!-- outbox-id: ${id} -->` : text;
}

export function hiddenIdOf(body: string): string | undefined {
  return lastMark(body)?.[1];
}

export function withoutHiddenId(body: string): string {
  const mark = lastMark(body);
  return mark ? body.slice(0, mark.index) + body.slice(mark.index + mark[0].length) : body;
}

/** A body as the user edits it: without the id, and with the line ends that a text box gives. */
export function editableText(body: string): string {
  return withoutHiddenId(body).replace(/\r\n?/g, '\n');
}

/** The reverse of `editableText`: gives edited text the id and the line ends that `before` had. */
export function storedText(text: string, before: string): string {
  const body = withHiddenId(text, hiddenIdOf(before));
  return before.includes('\r\n') ? body.replaceAll('\n', '\r\n') : body;
}

/** Any earlier mark is part of the text, such as a pasted copy of another comment. */
function lastMark(body: string): RegExpExecArray | undefined {
  return [...body.matchAll(MARK)].at(-1);
}

/** Closes a code block that was left open, because the id would be visible inside it. */
function missingFence(text: string): string {
  let open: { line: string; fence: string } | undefined;
  for (const [, line = '', fence = '', rest = ''] of text.matchAll(FENCE)) {
    if (!open) open = { line, fence };
    else if (fence.startsWith(open.fence) && !rest.trim()) open = undefined;
  }
  return open ? `\n${open.line}` : '';
}
