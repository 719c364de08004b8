import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';

const filesIn = (folder, pattern) =>
  readdirSync(folder, { recursive: true })
    .filter((file) => pattern.test(file))
    .map((file) => join(folder, file));

const proseOf = (page) => readFileSync(page, 'utf8').replace(/^```[\s\S]*?^```/gm, '');

/** The anchors that GitHub gives a page's headings. */
const anchorsOf = (page) =>
  [...proseOf(page).matchAll(/^#+ (.+)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

const isBroken = ({ path, anchor }) => !existsSync(path) || (anchor && !anchorsOf(path).includes(anchor));

const pages = ['README.md', 'CONTRIBUTING.md', ...filesIn('docs', /\.md$/)];

const links = pages.flatMap((page) =>
  [...proseOf(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].map(([, file, anchor]) => ({
    page,
    path: file ? join(dirname(page), file) : page,
    anchor,
  })),
);

test('every link in the manual leads to a file and a heading', () => {
  expect(links.filter(isBroken)).toEqual([]);
});

test('the README links to every page', () => {
  const listed = links.filter(({ page }) => page === 'README.md').map(({ path }) => path);
  expect(pages.filter((page) => !listed.includes(page))).toEqual(['README.md']);
});

test('every page that the source or an example names exists', () => {
  const mentions = [...filesIn('src', /\.tsx?$/), ...filesIn('examples', /\.(mjs|py)$/)].flatMap((file) =>
    [...readFileSync(file, 'utf8').matchAll(/\b(docs\/[\w/-]+\.md)#?([\w-]*)/g)].map(([, path, anchor]) => ({
      file,
      path,
      anchor,
    })),
  );
  expect(mentions).not.toEqual([]);
  expect(mentions.filter(isBroken)).toEqual([]);
});
