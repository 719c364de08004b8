import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { unwrap } from '../../src/cli/errors.ts';
import { GAMES } from '../../src/games/games.ts';
import { parseQtpMove, qtpSetupCommands } from '../../src/games/quoridor/qtp.ts';
import { parsePlayer } from '../../src/plans/match-players.ts';
import { SinglePlayer } from '../../src/tournament/single-player.ts';
import { freshHome } from '../support/command.ts';
import { openSession } from '../support/session.ts';
import { findTool } from '../support/tools.ts';
import { playMatch } from './programs.ts';

function playerOf(text, game) {
  const { session } = openSession('many');
  const player = new SinglePlayer(session, unwrap(parsePlayer(text, game)), game, { moveMs: 20_000 });
  return (moves = [], from = undefined) => player.ask({ game, from, moves });
}

describe.skipIf(!findTool('python3'))('a ConnectX agent', () => {
  function agent(source, beside = {}) {
    const folder = freshHome();
    for (const [name, text] of Object.entries({ 'my agent (1).py': source, ...beside }))
      writeFileSync(join(folder, name), text);
    return `connectx:${join(folder, 'my agent (1).py')}`;
  }

  test('is the last callable, may print and import, and sees the board from the top left', async () => {
    const source = `
import copy, os, random, kaggle_environments
assert kaggle_environments.version.split('.')
from kaggle_environments.utils import Struct
from kaggle_environments.envs.connectx.helpers import Observation, Board
from helper import Wide
calls = []
def first(obs, config): return 0
def act(obs: Observation, config: Struct, board: Board = None):
    calls.append(random.random())
    print("column 6"); os.write(1, b"column 5\\n")
    assert len(calls) == 1 and copy.deepcopy(obs).board == obs["board"] and open("helper.py")
    assert (config.rows, config["columns"], config.inarow, config.actTimeout) == (6, 7, 4, 20)
    return Wide(obs.board.index(3 - obs.mark) - 35 + obs.step - 1)
`;
    const helper = 'class Wide:\n  def __init__(s, n): s.n = n\n  def item(s): return s.n\n';
    const ask = playerOf(agent(source, { 'helper.py': helper, 'random.py': 'raise SystemExit' }), 'connect4');
    expect(unwrap(await ask(['C']))).toEqual({ move: 'C' });
    expect(unwrap(await ask([], `${'......./'.repeat(5)}YR.....`))).toEqual({ move: 'B' });
  });

  test('plays a match with one parameter, and its file is its identity', async () => {
    const player = agent('def act(obs): return obs.board[:7].index(0)');
    const { matches } = await playMatch({ players: [player, 'baseline'], time: 20_000 });
    expect(matches.map(({ result }) => result.forfeit)).toEqual([undefined, undefined]);
    expect(matches[0].players.first).toBe('my-agent-(1)');
    const before = unwrap(parsePlayer(player, 'connect4')).program.fingerprint;
    writeFileSync(player.slice('connectx:'.length), 'def act(obs): return 3');
    expect(unwrap(parsePlayer(player, 'connect4')).program.changeSince(before).kind).toBe('file');
  });

  test('is told what it did wrong', async () => {
    const ask = playerOf(agent('def act(o): return {0: None, 1: 7, 2: "3", 6: 0}[o.step]'), 'connect4');
    const faultAfter = async (moves) => unwrap(await ask([...moves]));
    expect((await faultAfter('')).fault).toBe('returned None, which is no column');
    expect((await faultAfter('A')).fault).toBe('returned 7, which is no column');
    expect((await faultAfter('AA')).fault).toBe("returned '3', which is no column");
    expect((await faultAfter('AAAAAA')).fault).toBe('returned 0, which is a full column');
    expect((await faultAfter('AAA')).diagnosis.join('\n')).toMatch(/line 1, in act\n.*KeyError: 3/s);
  });

  test('that cannot be loaded is absent, with the reason', async () => {
    const failure = await playerOf(agent('def act(o): return 0\ndef score(a, b, c): pass'), 'connect4')();
    expect(failure.reason).toContain('the agent must be the last callable in its file, but that is score');
  });
});

describe('a QTP engine', () => {
  /** It gives one answer to every `genmove`, refuses the commands that match a pattern, and logs all to stderr. */
  const engine = (answer, refused = 'nothing') =>
    `qtp:while read -r line; do echo "$line" >&2; case $line in genmove*) printf '=====\\n${answer}\\r\\n\\r\\n' ;; ${refused}) printf '? no\\n\\n' ;; *) printf '=\\n\\n' ;; esac; done`;

  test('is told of each move once, with walls named by their upper left square', async () => {
    const players = [engine('= E2'), engine('= E3 horizontal')];
    const { matches } = await playMatch({ game: 'quoridor', players, games: 1, openingPlies: 0 });
    const [{ moves, result, log }] = matches;
    expect(moves).toEqual(['e2', 'e2h']);
    expect(result.forfeit).toMatchObject({ seat: 'first', cause: 'illegal', lastAnswer: '= E2' });
    expect(log.filter(({ from }) => from.startsWith('to ')).map(({ text }) => text)).toEqual([
      'genmove white',
      'playmove white e2',
      'genmove black',
      'playwall black e3 horizontal',
      'genmove white',
    ]);
  });

  test('is given a position by moves, where the counts of walls allow', async () => {
    const ask = playerOf(engine('= a2 v'), 'quoridor');
    expect(unwrap(await ask([], 'e6,e4/c3h,f6v/8,10/2'))).toEqual({ move: 'a1v' });
    expect((await ask([], 'e6,e4/-/8,9/2')).reason).toContain('both sides begin with as many walls');
    const strict = playerOf(engine('= e2', 'playmove*'), 'quoridor');
    expect((await strict([], 'e3,e9/-/10,10/1')).reason).toContain(
      'answered "playmove white e2" with "? no"',
    );
  });

  test('is told what it did wrong', async () => {
    const ask = playerOf(engine('= a1 h', 'playwall*'), 'quoridor');
    expect(unwrap(await ask()).fault).toBe('answered "= a1 h", which is no move');
    expect(unwrap(await ask(['c3h'])).fault).toBe('refused the legal move c3h');
  });

  test('may read squares only in capitals', async () => {
    const ask = playerOf(engine('= E4', "*' e'[1-9]*"), 'quoridor');
    expect(unwrap(await ask(['e2', 'e8', 'e3', 'e5h']))).toEqual({ move: 'e4' });
    expect(unwrap(await playerOf(engine('= E4', "*' e'[1-9]*"), 'quoridor')([], 'e3,e9/-/10,10/1'))).toEqual({
      move: 'e4',
    });
  });

  test.skipIf(process.platform !== 'linux')('need not flush its answers', async () => {
    expect(unwrap(await playerOf("qtp:sed 's/^genmove.*/= e2/; /^=/!s/.*/=/'", 'quoridor')())).toEqual({
      move: 'e2',
    });
  });
});

test('the commands that set a position up lead to it by legal moves, wherever the pawns are', () => {
  const squares = [...'aei'].flatMap((file) => [2, 5, 8].map((row) => file + row));
  for (const first of [...squares, 'a1'])
    for (const second of [...squares, 'i9'].filter((square) => square !== first)) {
      const word = `${first},${second}/b3h,c6v,f4h/6,7/2`;
      const [, , walls, ...commands] = unwrap(qtpSetupCommands(unwrap(GAMES.quoridor.parse(word))));
      expect(walls).toBe('walls 8');
      let reached = 'e1,e9/-/8,8/2';
      for (const [, colour, ...move] of commands.map((command) => command.split(' '))) {
        const before = unwrap(GAMES.quoridor.parse(reached.replace(/.$/, colour === 'white' ? 1 : 2)));
        reached = String(unwrap(before.play(parseQtpMove(move.join(' ')))));
      }
      expect(reached.replace(/.$/, 2)).toBe(word);
    }
});
