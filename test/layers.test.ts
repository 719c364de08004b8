import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { expect, test } from 'vitest';

const LAYERS = [
  'common',
  'games',
  'engines',
  'match',
  'records',
  'session',
  'tournament',
  'net',
  'santorini',
  'plans',
  'ui',
  'cli',
];

const imports = readdirSync('src', { recursive: true })
  .filter((file) => /\.tsx?$/.test(file))
  .flatMap((file) =>
    [...readFileSync(join('src', file), 'utf8').matchAll(/(?:from |import\()'([^']+)'/g)].map(
      ([, target]) => ({
        file,
        target,
        layer: file.split(sep)[0],
        targetLayer: target.startsWith('.') ? join(dirname(file), target).split(sep)[0] : undefined,
      }),
    ),
  );

test('imports run one way', () => {
  expect(new Set(imports.map(({ layer }) => layer))).toEqual(new Set(LAYERS));
  expect(
    imports.filter(({ layer, targetLayer }) => LAYERS.indexOf(targetLayer) > LAYERS.indexOf(layer)),
  ).toEqual([]);
});

test('the rules import nothing but each other, and only the screen imports React', () => {
  expect(imports.filter(({ layer, targetLayer }) => layer === 'games' && !targetLayer)).toEqual([]);
  expect(imports.filter(({ layer, target }) => layer !== 'ui' && /^(react|ink)$/.test(target))).toEqual([]);
});
