import { expect, test } from 'vitest';
import { fillPlaceholders } from '../../src/bots/command.ts';
import { ownCommand, systemOf } from '../../src/common/system.ts';
import { defaultPaceMs } from '../../src/santorini/settings.ts';
import { run } from '../support/command.ts';

const [LINUX, MACOS, WINDOWS] = ['linux', 'darwin', 'win32'].map(systemOf);

test('the short gap between messages is only for a bot whose reading can be checked', () => {
  expect([LINUX, MACOS, WINDOWS].map((system) => defaultPaceMs(true, system))).toEqual([8, 40, 40]);
  expect(defaultPaceMs(false, LINUX)).toBe(40);
});

test.each([
  ['run:node bot.mjs', `'run:node bot.mjs'`, '"run:node bot.mjs"'],
  [`it's "x"`, `'it'\\''s "x"'`, `"it's ""x"""`],
  ['C:\\my bots\\', `'C:\\my bots\\'`, '"C:\\my bots\\\\"'],
  ['engine:2', 'engine:2', 'engine:2'],
])('%s is quoted for each shell', (word, unix, windows) => {
  expect([MACOS.quote(word), WINDOWS.quote(word)]).toEqual([unix, windows]);
});

test('an apostrophe opens no quote on Windows', () => {
  const { command } = fillPlaceholders(`ada's.exe {name} "-n {name}"`, { name: 'a & b' }, WINDOWS);
  expect(command).toBe(`ada's.exe "%TABLEFLIP_NAME%" "-n %TABLEFLIP_NAME%"`);
});

test('cmd.exe is known to have found no command by its words, since its status is that of a crash', () => {
  const words = [
    "'bot' is not recognized as an internal or external command,",
    'operable program or batch file.',
  ];
  expect(WINDOWS.startFailure(1, words)).toBe('its command was not found');
  expect(WINDOWS.startFailure(1, ['MemoryError'])).toBeUndefined();
  expect(WINDOWS.startFailure(127, [])).toBeUndefined();
});

test.each([
  ['/usr/bin/tableflip', {}, 'tableflip'],
  ['/usr/bin/tableflip', { npm_command: 'exec' }, 'tableflip'],
  ['/a b/_npx/1/node_modules/.bin/tableflip', {}, `node '/a b/_npx/1/node_modules/.bin/tableflip'`],
  ['/app/node_modules/.bin/tableflip', { npm_command: 'exec' }, 'npx tableflip'],
  [
    '/clone/dist/tableflip.cjs',
    { npm_package_name: 'tableflip', npm_lifecycle_event: 'start' },
    'npm start --',
  ],
])('a hint from %s with %j begins with %s', (script, env, expected) => {
  expect(ownCommand(script, env, LINUX)).toBe(expected);
});

test('the examples of a clone begin as they must be typed there', async () => {
  const { stdout } = await run('npm', 'start', '--', 'play', '--help').exit;
  expect(stdout).toMatch(/Example:\n {2}npm start -- play /);
});
