const MASK = '••••••••';
const SECRET_NAME = /token|secret|password|authorization/i;
const MIN_SECRET_LENGTH = 6;

/** Each pattern's first group is the part that stays. */
const PATTERNS = [
  /(gh[pousr]_|github_pat_)\w+/g,
  /\b(bearer |token )(?=[\w.~+/=-]*\d)[\w.~+/=-]{12,}/gi,
  /((?:token|secret|password)"?(?:=|: ?"))[^\s"&]+/gi,
  /(authorization"?[:,] ?"(?:\w+ )?)[^\s"]+/gi,
];

/** Hides tokens, which would otherwise end up on a projector or in a screenshot. */
export class Masker {
  readonly #secrets = new Set<string>();

  /** A token of any shape gives itself away by the name that it is stored or sent under. */
  learn(pairs: [name: string, value: string][]): void {
    for (const [name, value] of pairs) {
      const secret = value.trim().replace(/^(bearer|token) +|"/gi, '');
      if (SECRET_NAME.test(name) && secret.length >= MIN_SECRET_LENGTH) this.#secrets.add(secret);
    }
  }

  mask(text: string): string {
    let masked = text;
    for (const secret of this.#secrets) masked = masked.replaceAll(secret, MASK);
    return PATTERNS.reduce((rest, pattern) => rest.replace(pattern, `$1${MASK}`), masked);
  }
}
