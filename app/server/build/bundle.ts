import { posix, relative, sep } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { rolldown, type OutputOptions, type Plugin, type RolldownError } from 'rolldown';
import type { Problem } from '../../shared/guide-protocol.ts';
import type { Files } from '../files.ts';
import { packagePath } from '../paths.ts';
import { addSeparators, removeSeparators } from './keep-statements.ts';
import { BROWSER_BUILD } from './script.ts';

/** No such folder exists. Sources are given paths in it, so that they can import our packages. */
const SOURCE_ROOT = packagePath('learner-app');

export class BuildFailure extends Error {
  readonly problems: Problem[];

  constructor(problems: Problem[]) {
    super(problems.map(describeProblem).join('\n'));
    this.problems = problems;
  }
}

export function describeProblem({ file, line, column, message }: Problem): string {
  const place = [file, line, column].filter(Boolean).join(':');
  return place ? `${place}: ${message}` : message;
}

/** Bundles one entry of `sources`. Each script comes with a `.map` that it does not link to. */
export async function bundle(
  sources: Files,
  entry: string,
  constants: Record<string, unknown>,
  output: OutputOptions,
): Promise<Files> {
  const define = Object.fromEntries(
    Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)]),
  );
  const build = await rolldown({
    input: entry,
    ...BROWSER_BUILD,
    experimental: { attachDebugInfo: 'none' },
    transform: { define, target: 'es2022' },
    plugins: [inMemory(sources)],
  });
  try {
    const result = await build.generate({
      sourcemap: 'hidden',
      sourcemapExcludeSources: true,
      sourcemapPathTransform: (path) =>
        path.replaceAll(sep, '/').replace(/^(\.\.\/)*learner-app\//, ''),
      comments: false,
      ...output,
    });
    return new Map(
      result.output.map((file) => [
        file.fileName,
        Buffer.from('code' in file ? removeSeparators(file.code) : file.source),
      ]),
    );
  } catch (error) {
    const { errors } = error as { errors?: RolldownError[] };
    throw errors ? new BuildFailure(errors.map(toProblem)) : error;
  } finally {
    await build.close();
  }
}

function inMemory(sources: Files): Plugin {
  const find = (path: string) =>
    [path.replace(/\.js$/, '.ts'), path, `${path}.ts`, `${path}.js`, `${path}/index.ts`].find(
      (candidate) => sources.has(candidate),
    );
  return {
    name: 'in-memory',
    resolveId: {
      async handler(specifier, importer) {
        if (!importer) return packagePath('learner-app', specifier);
        const from = sourcePath(importer);
        if (from === undefined) return null;
        if (specifier.startsWith('.')) {
          const path = find(posix.join(posix.dirname(from), specifier));
          if (path) return packagePath('learner-app', path);
        } else if (!specifier.startsWith('/')) {
          const resolved = await this.resolve(specifier, packagePath('package.json'));
          if (resolved && !resolved.external) return resolved;
        }
        const lines = String(sources.get(from)).split('\n');
        const line = lines.findIndex((text) => text.includes(specifier)) + 1;
        this.error({
          message: `Cannot find "${specifier}". Check its spelling; your own files start with "./".`,
          loc: { file: importer, line, column: lines[line - 1]?.indexOf(specifier) ?? 0 },
        });
      },
    },
    load: {
      filter: { id: /learner-app/ },
      handler(id) {
        const source = sources.get(sourcePath(id) ?? '');
        return source ? addSeparators(source.toString()) : null;
      },
    },
  };
}

function sourcePath(id: string): string | undefined {
  return id.startsWith(SOURCE_ROOT + sep)
    ? relative(SOURCE_ROOT, id).replaceAll(sep, '/')
    : undefined;
}

function toProblem({ message, id, loc }: RolldownError): Problem {
  const [summary = ''] = stripVTControlCharacters(message).split('\n');
  return {
    message: summary.replace(/^\[\w+\] (Error: )?/, '').replace(/learner-app[\\/]/g, ''),
    file: sourcePath(loc?.file ?? id ?? ''),
    ...(loc && { line: loc.line, column: loc.column + 1 }),
  };
}
