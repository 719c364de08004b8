import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { unwrap } from '../../src/cli/errors.ts';
import { CAUSES, CHEAT_KINDS } from '../../src/match/causes.ts';
import { endingOf, endingText, winnerOf } from '../../src/match/ending.ts';
import { casesOf } from '../../src/net/arena/cases.ts';
import { explainScores } from '../../src/net/arena/team/scorecard.ts';
import { watchFeed } from '../../src/net/feed/watch.ts';
import { parseRecord } from '../../src/records/format.ts';
import { fromRecord, restore } from '../../src/records/saved-game.ts';
import { HOST_JOURNAL_SCHEMA } from '../../src/santorini/host/journal-schema.ts';
import { loadTournament } from '../../src/tournament/journal.ts';
import { tournamentView } from '../../src/tournament/view.ts';
import { serving } from '../net/arena/support.ts';
import { jsonLines } from '../support/command.ts';
import { openSession, until } from '../support/session.ts';

// Each release wrote its own records here. The expected winners and sentences are those that 0.2.0 gave for them.
const fixture = (name) => readFileSync(`test/fixtures/${name}`, 'utf8');
const recordsOf = (release) => fixture(`endings/${release}.jsonl`).split(/^(?=\{"type":"match")/m);
const expectedOf = (release) => jsonLines(fixture(`endings/${release}.expected.jsonl`));

function reworded(text) {
  const changed = text.replaceAll(/"(reason|detail|brief)":"(?:[^"\\]|\\.)*"/g, '"$1":"in other words"');
  expect(changed).not.toBe(text);
  return changed;
}

const open = (text, beforePlay) =>
  restore(unwrap(fromRecord(unwrap(parseRecord(text)), undefined)), beforePlay);

/** The same game, as today's release records it. */
function recordedAgain(text) {
  const { session } = openSession('many', { record: true });
  return readFileSync(open(text, (match) => session.matches.add(match)).record, 'utf8');
}

/** A client is not told the case, and works it out. */
function caseOf(match) {
  if (match.case || !match.cheat) return match.case;
  const score = { id: match.id, score: 0, message: '' };
  return explainScores([score], casesOf(match.game), () => match)[0].case;
}

const factsOf = (match) => ({
  winner: winnerOf(match),
  outcome: endingOf(match).outcome,
  points: endingOf(match).points,
  kind: match.cheat?.kind,
  case: caseOf(match),
  round: match.round,
  number: match.number,
});

describe.each(['0.1.0', '0.2.0'])('the records of %s', (release) => {
  const records = recordsOf(release);

  test('have the winners, cases and endings that they had', () => {
    const expected = expectedOf(release);
    const matches = records.map((text) => open(text));
    expect(matches.map(winnerOf)).toEqual(expected.map(({ winner }) => winner));
    for (const [index, match] of matches.entries()) {
      const { case: battleCase, text } = expected[index];
      if (battleCase) expect(caseOf(match)).toBe(battleCase);
      // The server's record of a needless flip is now worded as the client's is.
      const today = text.replace(
        'Team flipped without cause',
        'Team flipped the table, but nobody had cheated',
      );
      // Those releases did not mention the engine's help.
      expect(endingText(endingOf(match)).replace(' With help: engine moves.', '')).toBe(today);
    }
  });

  test('have the same winner, points and case when every reason is reworded', () => {
    for (const text of records) expect(factsOf(open(reworded(text)))).toEqual(factsOf(open(text)));
  });

  test("keep their cause too when written in today's way, whatever the reasons, label and names", () => {
    for (const text of records) {
      const renamed = recordedAgain(text)
        .replace(/"label":"[^"]*"/, '"label":"round 99"')
        .replace(/"players":\{.*?\}/, '"players":{"first":"Arena","second":"You"}');
      const [before, after] = [open(text), open(reworded(renamed))];
      expect([factsOf(after), after.result.cause]).toEqual([factsOf(before), before.result.cause]);
    }
  });
});

test("0.2.0's records get their causes, rounds and numbers", () => {
  const matches = recordsOf('0.2.0').map((text) => open(text));
  const causesOf = (source) =>
    matches.filter((match) => match.source === source).map(({ result }) => result.cause);
  expect(causesOf('arena').slice(0, 14).join(' ')).toBe(
    'time cheat missed-flip missed-flip needless-flip illegal illegal line ' +
      'needless-flip resigned time missed-flip unknown abandoned',
  );
  expect(causesOf('local')).toEqual(['resigned', 'time']);
  expect(causesOf('tournament').join(' ')).toBe('time illegal crashed disconnected absent absent full limit');
  expect(matches.filter(({ round }) => round).slice(1, 3)).toMatchObject([
    { round: 1, number: 2 },
    { round: 3, number: undefined },
  ]);
});

test("0.2.0's feed has the same winners and cases when every reason is reworded", async () => {
  const feed = fixture('endings/0.2.0.sse');
  const count = feed.match(/"type":"match"/g).length;
  async function watch(text) {
    const { session, matches } = openSession();
    const url = await serving((_, response) =>
      response.writeHead(200, { 'content-type': 'text/event-stream' }).write(text),
    );
    unwrap(await watchFeed(session, url));
    await until(session, () => matches[count - 1]?.result);
    return matches.map(factsOf);
  }
  const facts = await watch(feed);
  const winners = expectedOf('0.2.0').map(({ winner }) => winner);
  expect(facts.map(({ winner }) => winner)).toEqual(winners.slice(0, count));
  expect(facts.slice(0, 2)).toMatchObject([{ case: 'BASE_AI_O' }, { case: 'C_AI_DUP', kind: 'occupied' }]);
  expect(await watch(reworded(feed))).toEqual(facts);
});

test("0.1.0's journal has the same scores when every reason is reworded", () => {
  const journal = fixture('tournament-v1.jsonl');
  function scoresOf(text) {
    const path = join(process.env.TABLEFLIP_HOME, 'tournament.jsonl');
    writeFileSync(path, text);
    const { entrants, table } = unwrap(loadTournament(path, HOST_JOURNAL_SCHEMA));
    const { standings } = tournamentView({ entrants, table, gamesPerPairing: 1 }, 1, false);
    return Object.fromEntries(standings.map(({ name, score }) => [name, score]));
  }
  expect(scoresOf(journal)).toEqual({ Baseline: 0, ada: 1.5, zoë: 1.5, cy: 1 });
  expect(scoresOf(reworded(journal))).toEqual(scoresOf(journal));
});

test("a later release's cause or kind of cheat is unknown, and the winner stands", () => {
  const today = recordedAgain(recordsOf('0.2.0')[1]);
  const match = open(today.replace('"cause":"cheat"', '"cause":"new"').replace('"occupied"', '"new"'));
  expect([match.result.cause, match.cheat.kind, winnerOf(match)]).toEqual(['unknown', 'unknown', 'first']);
});

test('the manual lists every cause and every kind of cheat', () => {
  const page = readFileSync('docs/commands.md', 'utf8');
  expect([...CAUSES, ...CHEAT_KINDS].filter((word) => !page.includes(`\`${word}\``))).toEqual([]);
});
