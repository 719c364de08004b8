export const errorMessage = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);

/** The system's name for what went wrong, such as ENOENT, from an error or its causes. */
export function errorCode(error: unknown): string | undefined {
  if (!(error instanceof Error)) return undefined;
  return 'code' in error && typeof error.code === 'string' ? error.code : errorCode(error.cause);
}
