import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { resolve, sep } from 'node:path';
import type { Plugin } from 'esbuild';

interface PatchTarget {
  /** Why the patch exists. It is shown when the patch fails. */
  readonly reason: string;
  /** The file to patch, as a path under node_modules. */
  readonly file: string;
}

/** Deletes a piece of code, which must occur exactly once in the file, and may put other code in its place. */
interface Removal extends PatchTarget {
  readonly remove: string;
  readonly insert?: string;
}

/** Swaps the whole file for a module of ours that has the same default export. */
interface Replacement extends PatchTarget {
  readonly replaceWith: string;
  /** The hash of the file that our module was written to replace. */
  readonly sha256: string;
}

export type Patch = Removal | Replacement;

const failure = ({ file, reason }: Patch, cause: string) =>
  `the patch to ${file} does not apply: ${cause}. Why it exists: ${reason}`;

function applyPatch(source: string, patch: Patch): string {
  if ('remove' in patch) {
    const parts = source.split(patch.remove);
    if (parts.length === 2) return parts.join(patch.insert ?? '');
    throw new Error(failure(patch, `\`${patch.remove}\` occurs ${parts.length - 1} times, not once`));
  }
  const sha256 = createHash('sha256').update(source).digest('hex');
  if (sha256 === patch.sha256)
    return `export { default } from ${JSON.stringify(resolve(patch.replaceWith))};`;
  throw new Error(failure(patch, `the file has changed (sha256 ${sha256}), so review ${patch.replaceWith}`));
}

/** Patches packages as they are bundled. The build fails if a target has changed or is never loaded. */
export const patchPlugin = (patches: readonly Patch[]): Plugin => ({
  name: 'patches',
  setup(bundler) {
    const unused = new Set(patches);
    const names = patches.map(({ file }) => file.replace(/\W/g, '.'));
    bundler.onLoad({ filter: new RegExp(`(${names.join('|')})$`) }, ({ path }) => {
      const portablePath = path.replaceAll(sep, '/');
      const matching = patches.filter(({ file }) => portablePath.endsWith(`/node_modules/${file}`));
      if (matching.length === 0) return undefined;
      for (const patch of matching) unused.delete(patch);
      // The package's own source map describes the file before it was patched.
      const contents = matching.reduce(applyPatch, readFileSync(path, 'utf8'));
      return { contents: contents.replace(/^\/\/# sourceMappingURL=.*$/m, '') };
    });
    bundler.onEnd(({ errors }) => {
      if (errors.length > 0) return undefined;
      return { errors: [...unused].map((patch) => ({ text: failure(patch, 'nothing imports that file') })) };
    });
  },
});
