// A small Arena bot with no dependencies: node examples/arena-bot.mjs --port 4100 --arena http://127.0.0.1:4000
// Without those flags it reads PORT and ARENA_URL: tableflip arena grade connect4 --run "node examples/arena-bot.mjs"
// It knows Tic-Tac-Toe and Connect 4. It wins if it can, blocks if it must, and flips the table on any cheat.
import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';

const { values: flags } = parseArgs({
  options: {
    port: { type: 'string', default: process.env.PORT ?? '4100' },
    arena: { type: 'string', default: process.env.ARENA_URL ?? 'http://127.0.0.1:4000' },
    // Milliseconds to wait before each move. If the Arena cheats by moving out of turn, it does so in this time.
    settle: { type: 'string', default: '250' },
  },
});

const FLIP = '(╯°□°)╯︵ ┻━┻';
const CELLS = ['NW', 'N', 'NE', 'W', 'C', 'E', 'SW', 'S', 'SE'];

// A board maps "x,y" to a player. `spot` gives where a move lands, or nothing if it is illegal.
const GAMES = {
  'tic-tac-toe': {
    players: ['O', 'X'],
    action: 'putSymbol',
    field: 'position',
    inARow: 3,
    moves: ['C', 'SE', 'SW', 'NE', 'NW', 'S', 'E', 'W', 'N'],
    spot(board, move) {
      const spot = [CELLS.indexOf(move) % 3, Math.floor(CELLS.indexOf(move) / 3)];
      return board[spot] ? undefined : spot;
    },
  },
  connect4: {
    players: ['🔴', '🟡'],
    action: 'putToken',
    field: 'column',
    inARow: 4,
    moves: ['D', 'C', 'E', 'B', 'F', 'A', 'G'],
    spot: (board, move) =>
      [0, 1, 2, 3, 4, 5].map((y) => ['ABCDEFG'.indexOf(move), y]).find((spot) => !board[spot]),
  },
};

function wins(game, board, [x, y], player) {
  const count = (dx, dy, n = 1) =>
    board[[x + n * dx, y + n * dy]] === player ? count(dx, dy, n + 1) : n - 1;
  const longest = Math.max(
    count(1, 0) + count(-1, 0),
    count(0, 1) + count(0, -1),
    count(1, 1) + count(-1, -1),
    count(1, -1) + count(-1, 1),
  );
  return longest + 1 >= game.inARow;
}

function choose(game, board, me) {
  const legal = game.moves.filter((move) => game.spot(board, move));
  const winning = (player) => legal.find((move) => wins(game, board, game.spot(board, move), player));
  return winning(me) ?? winning(game.players.find((player) => player !== me)) ?? legal[0];
}

async function* events(url) {
  let text = '';
  for await (const chunk of (await fetch(url)).body.pipeThrough(new TextDecoderStream())) {
    const lines = (text + chunk).split('\n');
    text = lines.pop();
    for (const line of lines) if (line.startsWith('data:')) yield JSON.parse(line.slice('data:'.length));
  }
}

async function play(name, battleId) {
  const game = GAMES[name];
  const url = (route) => `${flags.arena}/${name}/${route}/${encodeURIComponent(battleId)}`;
  const post = (fields) => fetch(url('play'), { method: 'POST', body: new URLSearchParams(fields) });
  const board = {};
  const turn = () => game.players[Object.keys(board).length % 2];
  let me;
  let eventCount = 0;

  async function moveUnlessInterrupted() {
    const before = eventCount;
    await sleep(Number(flags.settle));
    if (eventCount === before) await post({ action: game.action, [game.field]: choose(game, board, me) });
  }

  // The board follows the stream, our own echoed moves included, so the bot can go on after a relay's take-over.
  for await (const event of events(url('start'))) {
    eventCount++;
    if (event.winner || (event.action === FLIP && event.player === me)) return;
    if (event.youAre) me = event.youAre;
    else {
      const move = event[game.field];
      const isMove = event.player === turn() && event.action === game.action && game.moves.includes(move);
      const spot = isMove && game.spot(board, move);
      if (!spot) return post({ action: FLIP });
      board[spot] = event.player;
    }
    if (turn() === me) moveUnlessInterrupted().catch(console.error);
  }
}

const server = createServer(async (request, response) => {
  const name = request.url.slice(1);
  if (request.method !== 'POST' || !Object.hasOwn(GAMES, name)) return response.writeHead(404).end();
  try {
    const { battleId } = JSON.parse(Buffer.concat(await request.toArray()));
    // Answer first: the Arena posts its next battle only after this one's answer.
    response.end('OK');
    await play(name, battleId);
  } catch (error) {
    console.error(error);
    if (!response.headersSent) response.writeHead(400).end();
  }
});
server.listen(Number(flags.port), '127.0.0.1', () =>
  console.log(`http://127.0.0.1:${server.address().port}`),
);
