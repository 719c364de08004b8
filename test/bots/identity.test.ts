import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { Program } from '../../src/bots/identity.ts';
import { unwrap } from '../../src/cli/errors.ts';
import { parsePlayers } from '../../src/plans/match-players.ts';
import { fileWith } from '../support/command.ts';

/** How the program differs once the file has been written again. */
function changeAfterEdit(command, file, options = {}) {
  const folder = dirname(fileWith(''));
  mkdirSync(dirname(join(folder, file)), { recursive: true });
  writeFileSync(join(folder, file), 'before');
  const { fingerprint } = new Program(command, { folder, ...options });
  writeFileSync(join(folder, file), 'after it');
  return new Program(command, { folder, ...options }).changeSince(fingerprint);
}

test.each([
  ['./bot', 'bot'],
  ['python3 -u bots/ada.py --fast', 'bots/ada.py'],
  ['node "my bots/a.mjs"', 'my bots/a.mjs'],
  ['cd bots && node a.mjs', 'bots/a.mjs'],
  ["sh -c 'cd bots;exec node a.mjs'", 'bots/a.mjs'],
  ['bot --weights=net.bin', 'net.bin'],
  ['NET=net.bin bot', 'net.bin'],
  ['node $PWD/a.mjs', 'a.mjs'],
  ['python3 -m ada', 'ada.py'],
])('%s changes with %s', (command, file) => expect(changeAfterEdit(command, file)?.kind).toBe('file'));

test.each([
  ['bot 2> err.txt', 'err.txt'],
  ['bot >>"out put.txt"', 'out put.txt'],
  ['bot | tee -a seen.txt', 'seen.txt'],
  ['bot --log bot.log', 'bot.log'],
  ['node a.mjs', 'a.mjs', { version: '1.0' }],
])('%s does not change with %s', (command, file, options = undefined) =>
  expect(changeAfterEdit(command, file, options)).toBeUndefined(),
);

test('a restart notices new code, but not missing code or the files that a program writes', () => {
  const script = fileWith('one', 'bot.py');
  const [folder, state] = [dirname(script), join(dirname(script), 'state.json')];
  writeFileSync(state, '1');
  const program = new Program('python3 bot.py state.json', { folder });
  const first = program.fingerprint;
  const after = (edit) => {
    edit();
    program.checkForNewCode();
    return program.fingerprint === first;
  };
  const edits = [() => writeFileSync(state, '22'), () => rmSync(script), () => writeFileSync(script, 'two!')];
  expect(edits.map(after)).toEqual([true, true, false]);
});

test.each([
  [['sh new/bot.sh', 'sh old/bot.sh'], 'bot-new bot-old'],
  [['sh /a/v1.2/bot.sh', 'sh /a/v1.3/bot.sh', 'sh ada.sh'], 'bot-v1.2 bot-v1.3 ada'],
  [['./bot', './bot --depth=3'], 'bot bot-depth-3'],
  [['./bot', './bot'], 'bot bot-2'],
])('%j are named %s', (commands, names) => {
  const players = unwrap(parsePlayers({ players: commands.map((command) => `run:${command}`) }, 'connect4'));
  expect(players.map(({ name }) => name).join(' ')).toBe(names);
});
