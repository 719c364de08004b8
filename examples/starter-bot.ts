// A bot that wins when it can, and otherwise gives its opponent no win. The manual is docs/authors/library.md.
//
//   tableflip match connect4 'run:npx tsx starter-bot.ts' baseline --games 100
import { type Move, type Position, serveBot } from 'tableflip';

function wins(position: Position, move: Move): boolean {
  const next = position.play(move);
  return next.ok && next.value.outcome?.winner === position.turn;
}

function isSafe(position: Position, move: Move): boolean {
  const next = position.play(move);
  return next.ok && !next.value.legalMoves().some((reply) => wins(next.value, reply));
}

serveBot('connect4', (position) => {
  const moves = position.legalMoves();
  const safe = moves.filter((move) => isSafe(position, move));
  const anySafe = safe[Math.floor(Math.random() * safe.length)];
  return moves.find((move) => wins(position, move)) ?? anySafe ?? moves[0];
});
