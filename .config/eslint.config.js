import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

export default defineConfig(
  globalIgnores(['dist', 'workspace', 'test-results', 'coverage']),
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    // Checkpoints are overlays, so their types are only known once typecheck has layered them.
    files: ['app/**/*.ts', 'sw/**/*.ts', 'resources/*.ts', 'steps/*/{check*,host}.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      // Lit binds a template's listeners to their element.
      '@typescript-eslint/unbound-method': 'off',
      '@typescript-eslint/no-restricted-imports': [
        'error',
        {
          name: 'typescript',
          message: 'Import app/server/types/typescript.cjs, which loads a second sooner.',
          allowTypeImports: true,
        },
      ],
    },
  },
  {
    // A handout declares what only the learner's code will use.
    files: ['steps/*/{start,stages}/**'],
    rules: { '@typescript-eslint/no-unused-vars': 'off' },
  },
);
