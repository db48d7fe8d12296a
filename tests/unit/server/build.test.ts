import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { buildLearnerApp } from '../../../app/server/build/learner-app.ts';
import { checkpointOf, findStep } from '../../../app/server/course/course.ts';
import { fillSnippets } from '../../../app/server/course/snippets.ts';
import { filesHash } from '../../../app/server/files.ts';
import { packagePath } from '../../../app/server/paths.ts';
import { Workspace } from '../../../app/server/workspace/workspace.ts';
import { temporaryFolder } from '../../support/folders.ts';

const checkpoint = await checkpointOf(findStep('8'));
const build = (files) => buildLearnerApp(files, 'http://localhost:1');
const clean = await build(checkpoint);
const withFile = (path, content) => new Map(checkpoint).set(path, Buffer.from(content));

test('through lesson 8 the app is exactly its shell and its worker', () => {
  expect([...clean.files.keys()].sort()).toEqual(['index.html', 'main.js', 'style.css', 'sw.js']);
});

test("an edit to the worker reuses the page's bundle, unless the page imports that file", async () => {
  const edited = await build(withFile('sw.ts', 'console.log("edited");'));
  expect(edited.files.get('main.js')).toBe(clean.files.get('main.js'));
  expect(String(edited.files.get('sw.js'))).toContain('edited');

  const importer = withFile('main.ts', "import './sw/shared.ts';");
  for (const word of ['first', 'second']) {
    const app = await build(importer.set('sw/shared.ts', Buffer.from(`console.log('${word}');`)));
    expect(String(app.files.get('main.js'))).toContain(word);
  }
});

test.each(
  Object.entries({
    CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
    'a BOM': (text) => Buffer.from(`\uFEFF${text}`),
    'UTF-16LE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
    'UTF-16BE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
    'UTF-16 with no BOM': (text) => Buffer.from(text, 'utf16le'),
  }),
)('files with %s build to the same bytes as clean ones', async (_name, encode) => {
  const encoded = new Map([...checkpoint].map(([path, bytes]) => [path, encode(String(bytes))]));
  expect(filesHash((await build(encoded)).files)).toBe(filesHash(clean.files));
});

test.each([
  ['a syntax error', '\nlet a = ;', { line: 2, column: 9 }],
  [
    'a missing module',
    "\n\nimport './nowhere.ts';",
    { line: 3, message: expect.stringContaining('./nowhere.ts') },
  ],
  [
    'a missing package',
    "import 'left-pad';",
    { line: 1, message: expect.stringContaining('left-pad') },
  ],
  [
    'a legacy code page',
    Buffer.from('// café', 'latin1'),
    { message: expect.stringContaining('UTF-8') },
  ],
])('%s is reported with its place', async (_name, content, problem) => {
  await expect(build(withFile('sw.ts', content))).rejects.toMatchObject({
    problems: [{ file: 'sw.ts', ...problem }],
  });
});

test("an outside editor finds the packages and the worker's types through the tsconfig", async ({
  onTestFinished,
}) => {
  const { path, remove } = temporaryFolder();
  onTestFinished(remove);
  await (await Workspace.open(path)).goto(findStep('5'), true);
  const imports = "export { html } from 'lit';\nexport { API_URL } from '#resources/config';";
  writeFileSync(join(path, 'imports.ts'), imports);
  writeFileSync(join(path, 'sw-extra.ts'), 'document.title;');
  const tsc = packagePath('node_modules/typescript/bin/tsc');
  const { stdout } = spawnSync(process.execPath, [tsc, '-b'], { cwd: path, encoding: 'utf8' });
  expect(stdout.trim().split('\n')).toEqual([expect.stringMatching(/^sw-extra\.ts.*'document'/)]);
});

test('a snippet is a whole statement of the checkpoint, and must be unambiguous', () => {
  const files = new Map([
    ['a.ts', Buffer.from('f(() => {\n  if (a) {\n    b();\n\n  } else c();\n  d();\n});\n')],
  ]);
  const fill = (options) => fillSnippets(`\`\`\`ts file=a.ts ${options}\n\`\`\``, files);
  expect(fill('from="if (a)"')).toBe('```ts a.ts\nif (a) {\n  b();\n\n} else c();\n```');
  expect(fill('from="if (a)" to="d()"')).toContain('c();\nd();\n```');
  expect(() => fill('from="()"')).toThrow('must match one line');
});
