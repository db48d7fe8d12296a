import type { InlineConfig } from 'vite';
import type { Files } from '../files.ts';
import { packagePath } from '../paths.ts';

/** Runs a Vite build into memory. */
export async function viteBuild(config: InlineConfig): Promise<Files> {
  // Vite follows NODE_ENV, and with any other value it bundles the libraries' development builds.
  process.env.NODE_ENV = 'production';
  const { build } = await import('vite');
  const result = await build({
    configFile: false,
    envDir: false,
    logLevel: 'error',
    ...config,
    build: { reportCompressedSize: false, ...config.build, write: false },
  });
  const outputs = [result].flat().flatMap((built) => ('output' in built ? built.output : []));
  return new Map(
    outputs.map((file) => [file.fileName, Buffer.from('code' in file ? file.code : file.source)]),
  );
}

/** Builds the index.html in one of the package's folders, to be served from any path. */
export function buildPages(folder: string): Promise<Files> {
  return viteBuild({
    root: packagePath(folder),
    base: './',
    css: { postcss: {} },
    build: { target: 'es2022', rolldownOptions: { tsconfig: false } },
  });
}
