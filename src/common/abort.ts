/** Runs work that can stop itself with `own`, and that the outer signal also stops. Node 20.0 lacks `AbortSignal.any`. */
export async function withOwnAbort<T>(
  outer: AbortSignal | undefined,
  work: (own: AbortController) => Promise<T>,
): Promise<T> {
  const own = new AbortController();
  const abort = () => own.abort();
  if (outer?.aborted) abort();
  outer?.addEventListener('abort', abort);
  return work(own).finally(() => outer?.removeEventListener('abort', abort));
}
