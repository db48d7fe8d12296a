import { readFile } from 'node:fs/promises';
import { buildOnce } from '../build/page-cache.ts';
import { bundleScript } from '../build/script.ts';
import { packagePath } from '../paths.ts';

const ONE_LINE = { format: 'iife', minify: true, comments: false } as const;

/** One of app/lab's scripts, bundled onto a single line. Each is built once. */
export function labScript(entry: string): Promise<string> {
  return buildOnce(entry, async () => (await bundleScript(`app/lab/${entry}`, ONE_LINE)).trim());
}

/** The script is inlined, because on lie-fi no second connection to the origin may be free. */
export async function labPage(name: string): Promise<string> {
  const html = await readFile(packagePath('app/lab', `${name}.html`), 'utf8');
  const script = await labScript(`${name}.ts`);
  return html.replace('</body>', () => `<script>${script}</script></body>`);
}
