import { UserError } from '../user-error.ts';

/** The Fetch standard's "bad ports", which belong to other protocols. */
const BLOCKED_PORTS = new Set([
  1, 7, 9, 11, 13, 15, 17, 19, 20, 21, 22, 23, 25, 37, 42, 43, 53, 69, 77, 79, 87, 95, 101, 102,
  103, 104, 109, 110, 111, 113, 115, 117, 119, 123, 135, 137, 139, 143, 161, 179, 389, 427, 465,
  512, 513, 514, 515, 526, 530, 531, 532, 540, 548, 554, 556, 563, 587, 601, 636, 989, 990, 993,
  995, 1719, 1720, 1723, 2049, 3659, 4045, 4190, 5060, 5061, 6000, 6566, 6665, 6666, 6667, 6668,
  6669, 6679, 6697, 10080,
]);

export function refuseBlockedPort(port: number): void {
  if (BLOCKED_PORTS.has(port)) throw portError(port, 'is one that browsers refuse to open');
}

export function portError(port: number, cause: string): UserError {
  const other = port < 5001 || port > 5100 ? 5001 : 4001;
  // With `=`, the option also survives a shell that drops npm's `--`.
  return new UserError(
    `Port ${port} ${cause}. To start from another port, add --port=${other} ` +
      `(npm start -- --port=${other}).`,
  );
}
