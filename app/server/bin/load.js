// This runs before anything is installed, so it is plain JavaScript with no static imports.

/** Stops with advice on a Node that the bundler does not support. Keep `engines` the same. */
export function requireSupportedNode(version = process.versions.node) {
  const [major = 0, minor = 0] = version.split('.').map(Number);
  if ((major === 20 && minor >= 19) || (major === 22 && minor >= 12) || major > 22) return;
  console.error(
    `This is Node ${version}. offline-codelab needs Node 22.12 or later, or Node 20 from 20.19 ` +
      'on. Install a current one from https://nodejs.org/ and try again.',
  );
  process.exit(2);
}

/**
 * Runs a TypeScript module, which Node 20 cannot do by itself.
 * @param {URL} url
 */
export async function runTypeScript(url) {
  const { register } = await import('tsx/esm/api');
  register({ tsconfig: false });
  await import(url.href);
}
