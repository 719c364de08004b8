import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { tryFileSystem } from '../../common/errors.ts';
import { ok, type Result, withContext } from '../../common/result.ts';
import { printable } from '../../common/text.ts';
import { packagePath } from '../../engines/assets.ts';
import { PAGE_VERSION, type PageData, type PageSource } from '../feed/page-format.ts';

/** A whole page, which loads no other file. */
export interface PageDocument {
  readonly html: string;
  /** The content security policy that the page has in it. A server sends it as a header too. */
  readonly policy: string;
}

const ICON =
  "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 8 8'%3E%3Cpath d='M0 1h8v2H7v4H5.5V3h-3v4H1V3H0z' fill='%23f80' transform='rotate(160 4 4)'/%3E%3C/svg%3E";

const hashOf = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

const readBuilt = (name: string): Result<string> =>
  withContext(
    `cannot read dist/${name}`,
    tryFileSystem(() => readFileSync(packagePath('dist', name), 'utf8')),
  );

/** The page, with its data or the relative address of its stream. The data is the only place for anyone's text. */
export function pageDocument(
  content: { data: PageData } | { stream: string } | { isInvite: true },
): Result<PageDocument> {
  const [script, style] = [readBuilt('page.js'), readBuilt('page.css')];
  if (!script.ok) return script;
  if (!style.ok) return style;
  const policy = [
    "default-src 'none'",
    `script-src ${hashOf(script.value)}`,
    `style-src ${hashOf(style.value)}`,
    'img-src data:',
    ...('data' in content ? [] : ["connect-src 'self'"]),
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
  const source: PageSource = { version: PAGE_VERSION, ...content };
  const html = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="content-security-policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="referrer" content="no-referrer">
<title>tableflip</title>
<link rel="icon" href="${ICON}">
<style>${style.value}</style>
<div id="app"><noscript>This page needs JavaScript.</noscript></div>
<script type="application/json" id="source">${pageJson(source)}</script>
<script>${script.value}</script>
</html>
`;
  return ok({ html, policy });
}

/** JSON that cannot end a script element. Control characters in its text are spelt out, as they are in a terminal. */
export const pageJson = (value: unknown): string =>
  JSON.stringify(value, (_, field) => (typeof field === 'string' ? printable(field) : field)).replaceAll(
    '<',
    '\\u003c',
  );
