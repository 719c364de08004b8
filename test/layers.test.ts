import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { expect, test } from 'vitest';

const LAYERS = [
  'common',
  'games',
  'engines',
  'match',
  'review',
  'records',
  'progress',
  'session',
  'bots',
  'tournament',
  'net',
  'santorini',
  'serve',
  'lessons',
  'plans',
  'ui',
  'cli',
  'web',
  'index.ts',
];

const sources = readdirSync('src', { recursive: true })
  .filter((file) => /\.tsx?$/.test(file))
  .map((file) => ({ file, layer: file.split(sep)[0], text: readFileSync(join('src', file), 'utf8') }));

const imports = sources.flatMap(({ file, layer, text }) =>
  [...text.matchAll(/(?:from |import\()'([^']+)'/g)].map(([, target]) => ({
    file,
    target,
    layer,
    targetLayer: target.startsWith('.') ? join(dirname(file), target).split(sep)[0] : undefined,
  })),
);

const filesWith = (layer, pattern) =>
  sources.filter((source) => source.layer === layer && pattern.test(source.text)).map(({ file }) => file);

test('imports run one way', () => {
  expect(new Set(imports.map(({ layer }) => layer))).toEqual(new Set(LAYERS));
  expect(
    imports.filter(({ layer, targetLayer }) => LAYERS.indexOf(targetLayer) > LAYERS.indexOf(layer)),
  ).toEqual([]);
});

/** The features in one list make up the screen of a session together, and so may import each other. */
const UI_LAYERS = [
  ['utils'],
  ['theme'],
  ['terminal'],
  ['input'],
  ['boards'],
  ['app'],
  ['components'],
  ['frame'],
  ['session', 'match', 'review', 'puzzles', 'tournament', 'arena', 'lessons', 'friend'],
  ['records', 'progress'],
  ['home'],
  ['app.tsx', 'run-app.tsx'],
];

const uiImports = imports
  .filter(({ layer, targetLayer }) => layer === 'ui' && targetLayer === 'ui')
  .map(({ file, target }) => ({ file, target: join(dirname(file), target) }));

test("imports between the screen's folders run one way", () => {
  const rank = (path) => UI_LAYERS.findIndex((folders) => folders.includes(path.split(sep)[1]));
  expect(uiImports.filter(({ file, target }) => rank(target) < 0 || rank(target) > rank(file))).toEqual([]);
});

test('a store imports no component and no drawing of a board', () => {
  const stores = filesWith('ui', /class \w+ extends Observable/);
  const isView = (path) => path.endsWith('.tsx') || path === join('ui', 'boards', 'views.ts');
  expect(uiImports.filter(({ file, target }) => stores.includes(file) && isView(target))).toEqual([]);
});

test('the rules import no package, and only the screen and the page import React', () => {
  expect(imports.filter(({ layer, targetLayer }) => layer === 'games' && !targetLayer)).toEqual([]);
  const others = imports.filter(({ layer }) => layer !== 'ui' && layer !== 'web');
  expect(others.filter(({ target }) => /^(react|ink)$/.test(target))).toEqual([]);
});

test("the page imports only React, common, games and its part of the feed's format", () => {
  const format = join('net', 'feed', 'page-format.ts');
  const isAllowed = ({ file, target, targetLayer }) =>
    targetLayer
      ? ['web', 'common', 'games'].includes(targetLayer) || join(dirname(file), target) === format
      : /^react(-dom\/client)?$/.test(target);
  const own = imports.filter(({ layer, file }) => layer === 'web' || file === format);
  expect(own.filter((each) => !isAllowed(each))).toEqual([]);
});

test('the tournament layer knows no particular game and no socket', () => {
  expect(
    filesWith('tournament', /games\/(tic-tac-toe|connect4|quoridor|santorini)|'node:(net|http)'/),
  ).toEqual([]);
});

test('the screen asks what a match allows, and never where it comes from', () => {
  expect(
    filesWith('ui', /match\??\.source\b|\bsource [!=]== '(local|arena|relay|tournament|remote|file)'/),
  ).toEqual([]);
});

test('a type name has one meaning', () => {
  const names = sources
    .filter(({ file }) => !file.includes(`${sep}kernel${sep}`))
    .flatMap(({ text }) => [...text.matchAll(/^(?:export )?(?:type|interface|class) (\w+)/gm)])
    .map(([, name]) => name);
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
});
