import { existsSync, readFileSync } from 'node:fs';

/**
 * @typedef {object} Package An entry of a lockfile.
 * @property {string} version
 * @property {boolean} [dev]
 * @property {boolean} [optional]
 * @property {string[]} [os]
 * @property {string[]} [cpu]
 * @property {Record<string, string>} [optionalDependencies]
 */

/**
 * Whether `node_modules` holds what the lockfile asks for. npm writes its own lockfile there last,
 * so an install that was cut short counts as missing.
 * @param {URL} root
 * @param {boolean} withDevTools
 */
export function isInstalled(root, withDevTools) {
  const wanted = packagesIn(new URL('package-lock.json', root));
  const installed = packagesIn(new URL('node_modules/.package-lock.json', root));
  /** @param {string} path */
  const isPresent = (path) =>
    installed[path]?.version === wanted[path]?.version && existsSync(new URL(path, root));

  /**
   * A package such as Rolldown has an optional binary for each system. npm skips it in silence on
   * an unsupported Node, and a folder shared between Windows and WSL holds the other system's.
   * @param {Package} entry
   */
  function hasBinary({ optionalDependencies = {} }) {
    const binaries = Object.keys(optionalDependencies)
      .map((name) => `node_modules/${name}`)
      .filter((path) => wanted[path]?.os?.includes(process.platform))
      .filter((path) => wanted[path]?.cpu?.includes(process.arch));
    return binaries.length === 0 || binaries.some(isPresent);
  }

  return Object.entries(wanted)
    .filter(([path, { optional, dev }]) => path && !optional && (withDevTools || !dev))
    .every(([path, entry]) => isPresent(path) && hasBinary(entry));
}

/**
 * @param {URL} lockfile
 * @returns {Record<string, Package>}
 */
function packagesIn(lockfile) {
  return existsSync(lockfile) ? JSON.parse(readFileSync(lockfile, 'utf8')).packages : {};
}
