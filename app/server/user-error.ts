/** A problem the user can fix. Its message names the cause and the fix, and needs no stack. */
export class UserError extends Error {}

export function hasErrorCode(error: unknown, ...codes: string[]): boolean {
  return error instanceof Error && 'code' in error && codes.includes(String(error.code));
}

const DISK_ADVICE: Record<string, string> = {
  EACCES: 'may not be used by this account. Choose a folder of your own',
  EPERM:
    'may not be used by this account, or another program holds it. Close that, or choose another',
  EBUSY: 'is held by another program. Close that program and try again',
  EROFS: 'is on a read-only disk. Choose another folder',
  ENOSPC: 'could not be written because the disk is full. Free some space and try again',
  ENOTDIR: 'is not a folder. Choose a folder',
};

/** Turns an error that the user can fix into advice. Any other error gives undefined. */
export function asUserError(error: unknown): UserError | undefined {
  if (error instanceof UserError) return error;
  if (error instanceof Error && error.message.includes('Cannot find native binding')) {
    return new UserError(
      "The bundler's binary for this system is missing, as happens after an install with another " +
        'Node or on another system. Delete node_modules, and install again.',
    );
  }
  if (!hasErrorCode(error, ...Object.keys(DISK_ADVICE))) return undefined;
  const { code = '', path = 'A file' } = error as NodeJS.ErrnoException;
  return new UserError(`${path} ${DISK_ADVICE[code]}.`);
}

/** The error to send to a page. One that the user cannot fix is also logged in the terminal. */
export function describeFailure(error: unknown): Error {
  const refusal = asUserError(error);
  if (!refusal) console.error(error);
  return refusal ?? new Error(`The server failed: ${String(error)}`);
}
