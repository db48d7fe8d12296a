import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';
import { compileEarly } from './app/tracker/build/compile-early-plugin.ts';
import { serviceWorker } from './app/tracker/build/service-worker-plugin.ts';

const pathTo = (relative: string) => fileURLToPath(new URL(relative, import.meta.url));
const packages = (names: string) => new RegExp(`node_modules[\\\\/](${names})[\\\\/]`);
const LIT = packages('lit|lit-html|lit-element|@lit|@preact|@lit-labs.preact-signals');

/** The first screen, and the modules that load other views and so hold their file names. */
const NAMES_VIEWS = /\.(html|css)$|tracker[\\/](main\.ts|ui[\\/](frame|list)[\\/])/;

/** Builds the finished tracker. */
export default defineConfig({
  root: pathTo('app/tracker'),
  base: './',
  // The plugin hands out public/, so that a build into memory has those files too.
  publicDir: false,
  css: { postcss: {} },
  worker: { format: 'es', rolldownOptions: { tsconfig: false } },
  plugins: [compileEarly(), serviceWorker()],
  build: {
    outDir: pathTo('dist/tracker'),
    emptyOutDir: true,
    target: 'es2022',
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    rolldownOptions: {
      input: ['index.html', 'reset.html'].map((page) => pathTo(`app/tracker/${page}`)),
      tsconfig: false,
      output: {
        // A file's name holds the hashes of all that it imports, so a change renames every file
        // above it. These groups keep libraries and shared code below the views that change.
        codeSplitting: {
          groups: [
            { name: 'lit', test: (id) => LIT.test(id) || id.includes('vite/preload-helper') },
            { name: 'markdown', test: packages('micromark[\\w-]*|dompurify|gemoji') },
            { name: 'virtualizer', test: packages('@lit-labs.virtualizer|tslib') },
            { name: 'octokit', test: packages('@octokit') },
            { name: 'shared', tags: ['$initial'], test: (id) => !NAMES_VIEWS.test(id) },
          ],
        },
      },
    },
  },
});
