import { readFile } from 'node:fs/promises';
import { viteBuild } from '../build/pages.ts';
import { readCourse } from '../course/lessons.ts';
import { filesHash, layer, type Files } from '../files.ts';
import { packagePath } from '../paths.ts';
import { renderDocument } from './site-layout.ts';
import { sitePages } from './site-pages.ts';

/** The course as static pages for any host and folder, with the finished tracker in `tracker/`. */
export async function buildSite(tracker: Files): Promise<Files> {
  const course = await readCourse();
  const reader = await buildScript('reader.ts', 'reader');
  reader.set('icon.svg', await readFile(packagePath('app/guide/icon.svg')));
  for (const page of await sitePages(course)) {
    const path = page.slug ? `${page.slug}/index.html` : 'index.html';
    reader.set(path, Buffer.from(renderDocument(course, page)));
  }
  const worker = await buildScript('worker/sw.ts', 'sw', {
    BUILD_VERSION: JSON.stringify(filesHash(reader)),
    BUILD_FILES: JSON.stringify([...reader.keys()]),
  });
  return layer(
    reader,
    worker,
    new Map([...tracker].map(([path, file]) => [`tracker/${path}`, file])),
  );
}

/** Builds a classic script `<name>.js`, and `<name>.css` if it imports styles. */
function buildScript(entry: string, name: string, define?: Record<string, string>): Promise<Files> {
  return viteBuild({
    root: packagePath('app/guide/site'),
    define,
    css: { postcss: {} },
    build: {
      target: 'es2022',
      lib: { entry, name, formats: ['iife'], fileName: () => `${name}.js`, cssFileName: name },
      rolldownOptions: { tsconfig: false },
    },
  });
}
