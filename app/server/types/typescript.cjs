// `import` would have both tsx and Node scan TypeScript's 9 MB for its exports, which takes seconds.
// eslint-disable-next-line @typescript-eslint/no-require-imports
const ts = require('typescript');

module.exports = ts;
