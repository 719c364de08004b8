import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { readRoster } from '../../src/bots/roster.ts';
import { ok } from '../../src/common/result.ts';
import { fileWith } from '../support/command.ts';
import { workshop } from './programs.ts';

function read(content) {
  const path = fileWith(content, 'bots.csv');
  mkdirSync(join(dirname(path), 'bots', 'zoe'), { recursive: true });
  const bots = readRoster(path, (bot) => ok({ ...bot, folder: bot.folder.replace(dirname(path), '.') }));
  return bots.ok ? bots.value : bots.reason.replaceAll(dirname(path), '.');
}

const PLAIN = 'name,command,folder,version\nZoë’s,"run:sh a.sh ""1,2""",bots/zoe,1.10\nbob,engine:2,,\n';

const SAVED = {
  plain: PLAIN,
  'with a byte-order mark and Windows line ends': `\ufeff${PLAIN.replaceAll('\n', '\r\n')}`,
  'as UTF-16': Buffer.from(`\ufeff${PLAIN}`, 'utf16le'),
  'as Windows-1252': Buffer.from(PLAIN.replace('’', '\x92'), 'latin1'),
  'with semicolons, a title, empty rows and other columns':
    'sep=;\nThe club, week 3;;\n;;;\n;Version; NAME ;Email;Command;Folder\n;1.10;Zoë’s;z@x;run:sh a.sh "1,2";bots\\zoe\n\n;;;;;\n;;bob\u00a0;;engine:2',
  'with tabs and empty cells':
    'Name\tFolder\tCommand\tVersion\rZoë’s\tbots/zoe\trun:sh a.sh "1,2"\t1.10\rbob\t\tengine:2\t\r',
};

test.each(Object.entries(SAVED))('a roster is read %s', (_, content) => {
  expect(read(content)).toEqual([
    { name: 'Zoë’s', command: 'run:sh a.sh "1,2"', folder: './bots/zoe', version: '1.10' },
    { name: 'bob', command: 'engine:2', folder: '.' },
  ]);
});

test('every faulty row is named by its number in the spreadsheet', () => {
  expect(
    read('Club\n\nname,command,folder\nada,a\n\nada,b\nbob,\ncy,c,lost\n,d\ndi,e,,f\n').split('; '),
  ).toEqual([
    'cannot use the roster ./bots.csv: row 6: the name ada is also in row 4',
    'row 7: bob has no command',
    'row 8: there is no folder ./lost for cy',
    'row 9: it has no name',
    expect.stringContaining('row 10: it has more cells'),
  ]);
  expect(read('name,command\nada,"a\n')).toContain('row 2 has a quote that is not closed');
  expect(read('ada,a\n')).toContain('no row with the headings name and command');
  expect(read('name,command\n')).toContain('no bot');
});

test('a match runs each bot of a roster in its folder', async () => {
  const { folder, finish } = workshop();
  writeFileSync(
    join(folder, 'new/bots.csv'),
    'name,command,folder\n../a b,run:sh bot.sh\n=1,run:sh bot.sh,../old\n',
  );
  const { status, standings } = await finish(['match', 'connect4', '--roster', 'new/bots.csv', 'baseline']);
  expect(status).toBe(0);
  expect(standings).toMatchObject({ absent: [], forfeits: 0 });
  expect(standings.standings.map(({ name }) => name).sort()).toEqual(['../a b', '=1', 'baseline']);
});
