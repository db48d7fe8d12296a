/** A problem the user can fix. Its message names the cause and the fix, and needs no stack. */
export class UserError extends Error {
  /** The HTTP status to use when the problem is reported to a page. */
  readonly status: number;

  constructor(message: string, status = 400) {
    super(message);
    this.status = status;
  }
}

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

/** The error as the user should hear it, if it is theirs to fix. */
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

/** The error as a page should hear it. One that is not the user's to fix is also logged. */
export function describeFailure(error: unknown): UserError {
  const refusal = asUserError(error);
  if (!refusal) console.error(error);
  return refusal ?? new UserError(`The server failed: ${String(error)}`, 500);
}
