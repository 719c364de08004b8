import { Fragment, memo, useState } from 'react';
import { positionAfter } from '../games/games.ts';
import { SEATS, type Seat } from '../games/rules.ts';
import type { PageData, PageGame, PageStanding, PageTable } from '../net/feed/page-format.ts';
import { Board, Piece } from './boards/board.tsx';

// What the page shows of a whole event: its standings, its games and its tables.

const GAMES_A_PAGE = 12;

/** With `ply`, the game opens after that many moves. */
export const gameLink = (key: number, ply?: number): string =>
  `#game-${key}${ply === undefined ? '' : `-${ply}`}`;

export function linkedGame(hash: string): { key?: number; ply?: number } {
  const [key, ply] = /^#game-\d+(-\d+)?$/.test(hash) ? hash.split('-').slice(1).map(Number) : [];
  return { key, ply };
}

/** 2.5 is "2½". */
const pointsText = (points: number): string => (points % 1 ? `${Math.floor(points) || ''}½` : `${points}`);

const Notes = ({ notes = [] }: { notes: readonly string[] | undefined }) =>
  notes.map((note) => (
    <p key={note} className="note">
      {note}
    </p>
  ));

interface WebStandingsProps {
  readonly standings: readonly PageStanding[];
  readonly notes?: readonly string[];
  /** Those of the shown game, whose rows stand out. */
  readonly players?: PageGame['players'];
}

export function Standings({ standings, notes, players }: WebStandingsProps) {
  const best = Math.max(1, ...standings.map(({ score }) => score));
  const isRated = standings.some(({ elo }) => elo);
  return (
    <section className="card standings">
      <h2>Standings</h2>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <div className="scrolled" tabIndex={0}>
        <table>
          <thead>
            <tr>
              <th aria-label="Rank">#</th>
              <th>Player</th>
              <th aria-label="Wins, draws and losses">W–D–L</th>
              {isRated && <th>Elo</th>}
              <th>Points</th>
            </tr>
          </thead>
          <tbody>
            {standings.map(({ name, score, wins, draws, losses, elo, link }) => {
              const rank = standings.findIndex((other) => other.score === score) + 1;
              const isShown = SEATS.some((seat) => players?.[seat] === name);
              return (
                <tr key={name} className={isShown ? 'shown' : undefined}>
                  <td>
                    <span className={score > 0 ? `rank rank-${rank}` : 'rank'}>{rank}</span>
                  </td>
                  <th scope="row">
                    {link ? <a href={link}>{name}</a> : name}
                    <i style={{ width: `${(100 * score) / best}%` }} />
                  </th>
                  <td>{`${wins}–${draws}–${losses}`}</td>
                  {isRated && <td>{elo}</td>}
                  <td className="points">{pointsText(score)}</td>
                </tr>
              );
            })}
          </tbody>
        </table>
      </div>
      <Notes notes={notes} />
    </section>
  );
}

interface GameListProps {
  readonly games: PageData['games'];
  readonly shownKey: number | undefined;
  /** Then the open games come first, and the newest after them. */
  readonly isLive: boolean;
  /** The bot whose games they all are. They can then be chosen by their result. */
  readonly own?: string;
}

export function GameList({ games, shownKey, isLive, own }: GameListProps) {
  const [count, setCount] = useState(GAMES_A_PAGE);
  const [player, setPlayer] = useState('');
  const [result, setResult] = useState('');
  const all = Object.entries(games).map(([key, game]) => ({ key: Number(key), game }));
  const names = [...new Set(all.flatMap(({ game }) => Object.values(game.players)))].sort();
  const others = all.filter(
    ({ key, game }) =>
      key !== shownKey &&
      (!player || Object.values(game.players).includes(player)) &&
      (!result || resultFor(game, own) === result),
  );
  const listed = isLive
    ? [...others.filter(({ game }) => !game.ending), ...others.filter(({ game }) => game.ending).reverse()]
    : others;
  return (
    <section className="card games">
      <h2>{shownKey === undefined ? 'Games' : 'Other games'}</h2>
      {own !== undefined && (
        <select
          aria-label="Which results"
          value={result}
          onChange={(event) => setResult(event.currentTarget.value)}
        >
          <option value="">All {all.length}</option>
          {Object.values(RESULT_NAMES).map((name) => (
            <option key={name} value={name}>
              {name} ({all.filter(({ game }) => resultFor(game, own) === name).length})
            </option>
          ))}
        </select>
      )}
      {own === undefined && (player || (all.length > GAMES_A_PAGE && names.length > 2)) && (
        <select
          aria-label="Whose games"
          value={player}
          onChange={(event) => setPlayer(event.currentTarget.value)}
        >
          <option value="">Everyone</option>
          {names.map((name) => (
            <option key={name} value={name}>
              {name}
            </option>
          ))}
        </select>
      )}
      <div className="scrolled">
        <ul>
          {listed.slice(0, count).map(({ key, game }) => (
            <GameTile key={key} href={gameLink(key)} game={game} />
          ))}
        </ul>
        {listed.length > count && (
          <button type="button" onClick={() => setCount(2 * count)}>
            Show more of the {listed.length} games
          </button>
        )}
      </div>
    </section>
  );
}

const RESULT_NAMES = { lost: 'Lost', drawn: 'Drawn', won: 'Won' };

function resultFor({ ending, players }: PageGame, name: string | undefined): string {
  if (ending?.winner === 'draw') return RESULT_NAMES.drawn;
  return ending?.winner && players[ending.winner] === name ? RESULT_NAMES.won : RESULT_NAMES.lost;
}

function pointsOf({ ending }: PageGame, seat: Seat): string {
  if (!ending?.winner) return ending ? '–' : '';
  return pointsText(ending.winner === 'draw' ? 0.5 : Number(ending.winner === seat));
}

/** A long name such as C_AI_OUT_OF_BOUND wraps after an underscore. */
const breakable = (text: string | number) =>
  [...`${text}`.split(/(?<=_)/).entries()].map(([index, part]) => (
    <Fragment key={index}>
      {index > 0 && <wbr />}
      {part}
    </Fragment>
  ));

const GameTile = memo(function GameTile({ href, game }: { href: string; game: PageGame }) {
  const { label, players, moves, ending } = game;
  const name = `${label && `${label}: `}${players.first} against ${players.second}. ${ending?.text ?? 'In play.'}`;
  return (
    <li>
      <a href={href} aria-label={name} onClick={() => scrollTo(0, 0)}>
        <div aria-hidden="true">
          <Board position={positionAfter(game)} lastMove={moves.at(-1)} />
        </div>
        {SEATS.map((seat) => (
          <p key={seat} className={ending?.winner === seat ? 'won' : undefined}>
            <Piece game={game.game} seat={seat} />
            <span>{players[seat]}</span>
            {pointsOf(game, seat)}
          </p>
        ))}
        <small>{breakable([label, !ending && `move ${moves.length}`].filter(Boolean).join(' · '))}</small>
      </a>
    </li>
  );
});

/** A sentence in a cell wraps, where a number or a short word does not. */
const LONG_CELL = 16;

export const Table = memo(function Table({
  table: { title, header, rows, notes, links },
}: {
  table: PageTable;
}) {
  const isText = header.map((_, column) => rows.some((cells) => `${cells[column]}`.length > LONG_CELL));
  const cellsOf = (cells: PageTable['rows'][number], isHeader: boolean, link?: string) =>
    cells.map((cell, column) => {
      const Cell = isHeader || column === 0 ? 'th' : 'td';
      return (
        <Cell
          key={header[column]}
          scope={isHeader ? 'col' : undefined}
          className={isText[column] ? 'text' : undefined}
        >
          {link && column === 0 ? <a href={link}>{cell}</a> : breakable(cell)}
        </Cell>
      );
    });
  return (
    <section className="card">
      <h2>{title}</h2>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <div className="scrolled" tabIndex={0}>
        <table>
          <thead>
            <tr>{cellsOf(header, true)}</tr>
          </thead>
          <tbody>
            {rows.map((cells, row) => (
              <tr key={row}>{cellsOf(cells, false, links?.[row])}</tr>
            ))}
          </tbody>
        </table>
      </div>
      <Notes notes={notes} />
    </section>
  );
});
