// Where the programs begin. Knip reports the files, exports and packages that none of them reaches.
export default {
  entry: [
    'app/server/{main,publish/main,types/checker-process}.ts',
    'app/tracker/{main,reset/main}.ts',
    'app/guide/{main,demo/offline-demo,site/reader,site/worker/sw}.ts',
    'app/lab/{lab-page,reset-page}.ts',
    'app/lab/checks/{api,runner}.ts',
    'app/lab/*/in-app/{page,worker}.ts',
    'app/audit/testing/{index.js,start-host.ts}',
    'sw/main.ts',
    'steps/*/{checks,host}.ts',
    'resources/*.ts',
    'tests/{run,*/main,support/kept-page/main,bench/references/scan}.ts',
    'tests/**/*.{test,spec}.ts',
    'tests/e2e/released/record.ts',
    '.config/*.{js,ts}',
  ],
  project: ['{app,sw,tests}/**/*.{js,ts}', 'steps/*/*.ts', 'resources/*.ts'],
  // The last lesson's workers import Workbox, and a test reads GitHub's schemas from disk.
  ignoreDependencies: [/^workbox-/, '@octokit/openapi'],
  ignoreExportsUsedInFile: { interface: true, type: true },
};
