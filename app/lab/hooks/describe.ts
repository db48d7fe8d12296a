const MAX_ITEMS = 30;
const MAX_DEPTH = 3;

/** A value on one line, much as a console shows it. The value's own getters are never run. */
export function describe(value: unknown, depth = 0): string {
  if (typeof value === 'string') return depth ? JSON.stringify(value) : value;
  if (typeof value === 'function') return `function ${value.name}`;
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof Error) return `${value.name}: ${value.message}`;
  if (value instanceof Request) return `Request ${value.method} ${value.url}`;
  if (value instanceof Response) return `Response ${value.status} ${value.url}`.trim();
  if (value instanceof Date || value instanceof URL || value instanceof RegExp)
    return String(value);

  const kind = Object.prototype.toString.call(value).slice('[object '.length, -1);
  if (depth >= MAX_DEPTH) return kind;
  if (Array.isArray(value)) return `[${list(value, (item) => describe(item, depth + 1))}]`;
  if (value instanceof Map || value instanceof Set || value instanceof Headers) {
    return `${kind} ${describe([...value], depth)}`;
  }
  if (value instanceof Event) return `${kind} ${value.type}`;
  const fields = list(
    Object.entries(Object.getOwnPropertyDescriptors(value)),
    ([name, field]) => `${name}: ${field.get ? '(getter)' : describe(field.value, depth + 1)}`,
  );
  return kind === 'Object' ? `{${fields}}` : `${kind} {${fields}}`;
}

function list<T>(items: T[], show: (item: T) => string): string {
  const shown = items.slice(0, MAX_ITEMS).map(show).join(', ');
  return items.length > MAX_ITEMS ? `${shown}, …` : shown;
}
