// Every change that the bundle makes to Ink. patch-plugin.ts fails the build if one of them does not apply.
import type { Patch } from './patch-plugin.ts';

export const REMOVE_DEVTOOLS: Patch = {
  reason: 'The React devtools are not bundled, and Ink would load them whenever DEV=true is set.',
  file: 'ink/build/reconciler.js',
  remove: "await import('./devtools.js');",
};

export const INK_PATCHES: readonly Patch[] = [
  REMOVE_DEVTOOLS,
  {
    reason:
      "Ink's compositor splits every frame into styled characters, which is too slow for a large board.",
    file: 'ink/build/output.js',
    sha256: 'de9078c7fc647c40cf9e32d6658fcbbee91dae9e3f6334e5f4ebfc5905fc401d',
    replaceWith: 'src/ui/terminal/ink-output.ts',
  },
  {
    reason: 'Ink measures all text in every frame, and this package is too slow for that.',
    file: 'widest-line/index.js',
    sha256: 'c56c70d00610e14d157c1ed4fc3a2b83d96f7e595b1842ba12f3a84217796eb1',
    replaceWith: 'src/ui/terminal/ink-widest-line.ts',
  },
  {
    reason: 'Ink caches every text that it measures, so a ticking clock would leak memory.',
    file: 'ink/build/measure-text.js',
    remove: 'cache.set(text, dimensions);',
  },
  {
    reason: 'Ink caches every text that it wraps, which leaks memory, and lets some emoji overrun a column.',
    file: 'ink/build/wrap-text.js',
    sha256: 'd2b8b4d05ed0eadd6c52149092f062ba048cda9928ce88e5176107c6fe38c19e',
    replaceWith: 'src/ui/terminal/ink-wrap-text.ts',
  },
  {
    reason: 'Ink tokenizes all text several times a frame to find escape sequences, which is too slow.',
    file: 'ink/build/sanitize-ansi.js',
    sha256: '6324e0b5396fda7b0e9dddad4acad023adee913dfb77e541636efa0a04d5f043',
    replaceWith: 'src/ui/terminal/ink-sanitize-ansi.ts',
  },
  {
    reason:
      'Ink parses the colour of every text in every frame. The themes have few colours, so each is kept.',
    file: 'ink/build/colorize.js',
    remove: 'const colorize = (str, color, type) => {',
    insert: `const painters = [{}, {}, {}, {}];
      const colorize = (str, color, type) => {
        if (type === 'foreground' && color?.[0] === '#') return (painters[chalk.level][color] ??= chalk.hex(color))(str);`,
  },
  {
    reason: 'Ink asks Yoga for the padding and border of every text in every frame, and a text has neither.',
    file: 'ink/build/render-node-to-output.js',
    remove: 'getMaxWidth(yogaNode);',
    insert: 'yogaNode.getComputedWidth();',
  },
  {
    reason:
      "Yoga would load its inlined WebAssembly through fetch, and loading Node's fetch delays the first frame.",
    file: 'yoga-layout/dist/binaries/yoga-wasm-base64-esm.js',
    remove: 'w||"function"!=typeof fetch?Promise',
    insert: 'true?Promise',
  },
  {
    reason: 'Making a segmenter delays the first frame, and most screens have no text that needs one.',
    file: 'string-width/index.js',
    remove: 'const segmenter = new Intl.Segmenter();',
    insert:
      'let lazy; const segmenter = { segment: (text) => (lazy ??= new Intl.Segmenter()).segment(text) };',
  },
  {
    reason:
      'Compiling the pattern of all emoji delays a frame, and most text has no character that it could match.',
    file: 'string-width/index.js',
    remove: String.raw`const rgiEmojiRegex = /^\p{RGI_Emoji}$/v;`,
    insert: String.raw`let emoji; const rgiEmojiRegex = { test: (text) => /[\p{Emoji_Presentation}\uFE0F]/u.test(text) && (emoji ??= new RegExp('^\\p{RGI_Emoji}$', 'v')).test(text) };`,
  },
];
