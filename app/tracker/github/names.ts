const NAME = /^([a-z\d][\w-]*)\/([\w.-]+?)(?:\.git)?(?:\/|$)/i;
/** `https://host/`, `ssh://git@host/`, `git@host:` or a bare `github.com/`. Owners have no dots. */
const HOST = /^(?:[a-z+]+:\/\/[^/]+\/|[\w.-]+@[\w.-]+:|[\w-]+(?:\.[\w-]+)+(?::\d+)?\/)/i;
/** Pages of GitHub's own, which look like an owner. */
const NOT_OWNERS =
  /^(orgs|users|settings|topics|marketplace|notifications|issues|pulls|repositories)$/i;

export const NO_REPO_NAME =
  'That names no repository. Type owner/name, or paste its address on GitHub.';

/** The `owner/name` in whatever was typed or pasted, or null if there is none. */
export function parseRepoName(text: string): string | null {
  const address = text
    .normalize('NFKC')
    .replace(/[\u200b-\u200f\ufeff]/g, '')
    .replace(/^[\s"'`“‘<(]+|[\s"'`”’>).,]+$/g, '')
    .replace(/^(?:git|gh repo) clone\s+/, '')
    .replace(/\s*\/\s*/g, '/')
    // The tracker's own links have the name after "#/".
    .replace(/^.*#\//, '')
    .replace(/[?#].*/, '');
  const path = address.replace(HOST, '').replace(/^[/@]/, '');
  const isApi =
    /^(\w+:\/\/)?api\./i.test(address) ||
    /^(api\/v3\/)?repos\/[^/]+\/(?!issues\b|pull\b)[^/]/.test(path);
  const [, owner, name] = NAME.exec(isApi ? path.replace(/^(api\/v3\/)?repos\//, '') : path) ?? [];
  return owner && name && !NOT_OWNERS.test(owner) && !/^\.\.?$/.test(name)
    ? `${owner}/${name}`
    : null;
}

export function isRepoName(text: string): boolean {
  return /^[\w-]+\/(?!\.+$)[\w.-]+$/.test(text);
}

/** GitHub ignores letter case in labels, logins and repositories. */
export function sameName(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}
