import { expect, onTestFinished, test } from 'vitest';
import { findTool } from './tools.ts';

const executablePath = findTool('chromium');

/** A test that is skipped where there is no browser. */
export const browserTest = test.skipIf(!executablePath);

export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true };

/** One browser serves all the tests of a file. It takes a second to start, so keep such tests in few files. */
let browser = null;

export async function closeBrowser() {
  const open = browser;
  browser = null;
  await (await open)?.close();
}

/** Opens an address in a fresh context. The test fails if the page throws, or breaks its content security policy. */
export async function openPage(url, options = {}) {
  browser ??= import('playwright-core').then(({ chromium }) =>
    chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] }),
  );
  const context = await (await browser).newContext({ reducedMotion: 'reduce', ...options });
  const page = await context.newPage();
  const faults = [];
  page.on('pageerror', ({ message }) => faults.push(message));
  page.on(
    'console',
    (message) => /Content Security Policy/i.test(message.text()) && faults.push(message.text()),
  );
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  return page;
}

/** The one word of the position on the page's large board. */
export const positionOn = (page) => page.locator('main > section > .board').getAttribute('data-position');

/** A place on that board, by its name in the game's notation: a cell, a column, a wall or a field. */
export const spotOn = (page, name) => page.locator(`[data-spot="${name}"]`);
