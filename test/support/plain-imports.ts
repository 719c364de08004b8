const NAMED_IMPORT = /^import (\{[^}]*\}) from ("\.[^"]+\.tsx?");/gm;

/**
 * A Vite plugin that reads each name that our modules import from each other once, into a constant. Vitest would call a
 * getter at every use, which makes the rules and the statistics much slower than in the bundle. The values are the
 * same as long as no imports form a cycle and no export is assigned again.
 */
export const plainImports = {
  name: 'plain-imports',
  enforce: 'post',
  transform(source) {
    let count = 0;
    const code = source.replace(NAMED_IMPORT, (_, names, path) => {
      const module = `__module${count++}`;
      return `import * as ${module} from ${path}; const ${names.replaceAll(' as ', ': ')} = ${module};`;
    });
    // Every line stays where it was, so the source map still holds.
    return count === 0 ? null : { code, map: null };
  },
};
