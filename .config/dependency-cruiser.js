// Which folders may import which. Types and lazy imports count.
const rule = (name, comment, from, to) => ({ name, comment, severity: 'error', from, to });

const NODE_CODE = '^app/(server|practice-github|audit|tracker/build)/';
const BROWSER_CODE = { path: '^(app|sw|steps|resources)/', pathNot: NODE_CODE };

export default {
  forbidden: [
    rule('no-cycle', 'Imports run one way.', {}, { circular: true }),
    rule('browser-imports-node-code', 'Browser code never imports Node code.', BROWSER_CODE, {
      path: NODE_CODE,
    }),
    rule('browser-imports-node', 'Browser code never imports Node itself.', BROWSER_CODE, {
      dependencyTypes: ['core'],
    }),
    rule(
      'server-imports-page',
      'What a page and the server both need belongs in app/shared/.',
      { path: '^app/(server|practice-github|audit|shared)/' },
      { path: '^app/(guide|lab|tracker)/' },
    ),
    rule(
      'tracker-imports-codelab',
      'The tracker knows nothing of the codelab, and shares only sw/protocol.ts with its worker.',
      { path: '^app/tracker/' },
      { path: '^(app|sw|steps|resources)/', pathNot: '^(app/tracker/|sw/protocol\\.ts$)' },
    ),
    rule(
      'worker-imports-app',
      'The worker stands alone.',
      { path: '^sw/' },
      { path: '^(app|steps|resources)/' },
    ),
  ],
  options: {
    tsPreCompilationDeps: true,
    doNotFollow: { path: 'node_modules' },
    // Starts and solutions are overlays, whose imports resolve only once they are layered.
    exclude: { path: '^steps/[^/]+/[^/]+/' },
  },
};
