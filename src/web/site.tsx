import { useState } from 'react';
import { capitalise } from '../common/text.ts';
import { positionAfter } from '../games/games.ts';
import type { Move } from '../games/rules.ts';
import type {
  PageBot,
  PageData,
  PageFault,
  PageGame,
  PageRating,
  PageRatings,
} from '../net/feed/page-format.ts';
import { Board } from './boards/board.tsx';
import { gameLink } from './event.tsx';
import type { GameTimeline } from './timeline.ts';

// What only a site has: a bot's worst moves, forfeits and output, and ratings over time.

const toTop = () => scrollTo(0, 0);

export function BotReport({ bot, games }: { bot: PageBot; games: PageData['games'] }) {
  const { worstMoves, reviewNote, faults } = bot;
  return (
    <>
      {faults.length > 0 && (
        <section className="card faults">
          <h2>Forfeits and faults</h2>
          {faults.map((fault, index) => (
            <Fault key={index} fault={fault} />
          ))}
        </section>
      )}
      <section className="card worst">
        <h2>Worst moves</h2>
        <ol>
          {worstMoves.map(({ game, ply }) => {
            const shown = games[game];
            return (
              shown && (
                <WorstMove key={`${game} ${ply}`} game={shown} ply={ply} href={gameLink(game, ply + 1)} />
              )
            );
          })}
        </ol>
        <p className="note">{reviewNote}</p>
      </section>
    </>
  );
}

const Printed = ({ lines }: { lines: readonly string[] }) => <pre>{lines.join('\n')}</pre>;

const LINKS_AT_FIRST = 8;

function Fault({ fault: { text, facts = [], lines, games } }: { fault: PageFault }) {
  const [showsAll, setShowsAll] = useState(false);
  return (
    <article>
      <h3>
        {text} {games.length > 1 && <small>{games.length} games</small>}
      </h3>
      {facts.map((fact) => (
        <p key={fact} className="note">
          {fact}
        </p>
      ))}
      {lines.length > 0 && <Printed lines={lines} />}
      <p className="links">
        {games.slice(showsAll ? 0 : -LINKS_AT_FIRST).map(({ game, text: label }) => (
          <a key={game} href={gameLink(game)} onClick={toTop}>
            {label}
          </a>
        ))}
        {!showsAll && games.length > LINKS_AT_FIRST && (
          <button type="button" className="link" onClick={() => setShowsAll(true)}>
            Show all
          </button>
        )}
      </p>
    </article>
  );
}

function WorstMove({ game, ply, href }: { game: PageGame; ply: number; href: string }) {
  const { moves, players, label, review } = game;
  const slip = review?.slips.find((each) => each.ply === ply);
  const [played, better] = [moves[ply], slip?.line[0]];
  if (!slip || !played || !better) return null;
  const after = (move: Move, caption: string, hue: string) => (
    <figure>
      <div aria-hidden="true">
        <Board position={positionAfter({ ...game, moves: [...moves.slice(0, ply), move] })} lastMove={move} />
      </div>
      <figcaption className={hue}>{caption}</figcaption>
    </figure>
  );
  return (
    <li>
      <a href={href} onClick={toTop}>
        {after(played, `Played: ${played}`, slip.kind)}
        {after(better, `Better: ${better}`, 'better')}
        <p>
          <b className={slip.kind}>{capitalise(slip.kind)}:</b> {played} {slip.why}.
        </p>
        <small>
          {[`${players.first} against ${players.second}`, label, `move ${ply + 1}`]
            .filter(Boolean)
            .join(' · ')}
        </small>
      </a>
    </li>
  );
}

/** What the bot printed for its latest move, and at the end for a move that it never made. */
export function OutputCard({
  game: { output, moves, players },
  timeline,
}: {
  game: PageGame;
  timeline: GameTimeline;
}) {
  const [first] = output ?? [];
  if (!output || !first) return null;
  const { ply, positions, isAtEnd, branch } = timeline;
  const own = positions.findLastIndex(({ turn }, at) => at < ply && turn === first.seat);
  const shown = branch ? [] : output.filter((each) => each.ply === own || (isAtEnd && each.ply >= ply));
  return (
    <div className="card output">
      <h2>Output of {players[first.seat]}</h2>
      <div className="scrolled">
        {shown.map(({ ply: at, lines }) => (
          <div key={at}>
            <small>{at < moves.length ? `For move ${at + 1}, ${moves[at]}` : 'At the end'}</small>
            <Printed lines={lines} />
          </div>
        ))}
        {shown.length === 0 && <small>It printed nothing here.</small>}
      </div>
    </div>
  );
}

/** The lines of this many players have a colour. The others are grey until one is chosen. */
const COLOURS = 8;
const MAX_STEP_LABELS = 4;
const GRID_STEPS = [10, 25, 50, 100, 200, 250, 500, 1000];

const signed = (elo: number): string => `${Math.round(elo) > 0 ? '+' : ''}${Math.round(elo)}`;

type RatingPoint = PageRating & { readonly step: number };

/** A run of points for each version, since a new version is another program. */
function runsOf(ratings: readonly (PageRating | null)[]): RatingPoint[][] {
  const runs: RatingPoint[][] = [];
  for (const [step, rating] of ratings.entries()) {
    if (!rating) continue;
    if (runs.length === 0 || runs.at(-1)?.[0]?.version !== rating.version) runs.push([]);
    runs.at(-1)?.push({ ...rating, step });
  }
  return runs;
}

export function RatingsChart({ ratings: { unit, steps, note, players } }: { ratings: PageRatings }) {
  const [chosen, setChosen] = useState(players.length === 1 ? 0 : undefined);
  const values = players.flatMap(({ ratings }, index) =>
    ratings.flatMap((each) => (each ? (index === chosen ? [each.eloLow, each.eloHigh] : each.elo) : [])),
  );
  if (values.length === 0) return null;
  const [least, most] = [
    values.reduce((a, b) => Math.min(a, b), 0),
    values.reduce((a, b) => Math.max(a, b), 1),
  ];
  const gap = GRID_STEPS.find((each) => (most - least) / each <= 5) ?? 2000;
  const [bottom, top] = [Math.floor(least / gap) * gap, Math.ceil(most / gap) * gap];
  const grid = Array.from({ length: (top - bottom) / gap + 1 }, (_, index) => bottom + index * gap);
  const xOf = (step: number) => (100 * (step + 0.5)) / steps.length;
  const yOf = (elo: number) => (100 * (top - elo)) / (top - bottom);
  const through = (run: RatingPoint[], field: 'elo' | 'eloLow' | 'eloHigh') =>
    run.map((point) => `${xOf(point.step)} ${yOf(point[field])}`);
  const stride = Math.ceil(steps.length / MAX_STEP_LABELS);
  const classOf = (index: number) =>
    `${index < COLOURS ? `line-${index}` : 'line-more'}${index === chosen ? ' chosen' : chosen === undefined ? '' : ' faded'}`;

  return (
    <section className="card ratings">
      <h2>Ratings over time</h2>
      <div className="plot" aria-hidden="true">
        <svg viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true">
          <path className="grid" d={grid.map((elo) => `M0 ${yOf(elo)}H100`).join('')} />
          {players.map(({ ratings }, index) =>
            runsOf(ratings).map((run) => (
              <g key={`${index} ${run[0]?.step}`} className={classOf(index)}>
                {index === chosen && (
                  <path
                    className="band"
                    d={`M${[...through(run, 'eloHigh'), ...through(run, 'eloLow').reverse()].join(' ')}z`}
                  />
                )}
                <path d={`M${through(run, 'elo').join(' ')}`} />
                <path
                  className="dots"
                  d={through(run, 'elo')
                    .map((point) => `M${point}h.01`)
                    .join('')}
                />
              </g>
            )),
          )}
        </svg>
        {grid.map((elo) => (
          <small key={elo} className="level" style={{ top: `${yOf(elo)}%` }}>
            {signed(elo)}
          </small>
        ))}
        {steps.map(
          (label, step) =>
            (steps.length - 1 - step) % stride === 0 && (
              <small key={step} className="step" style={{ left: `${xOf(step)}%` }}>
                {label}
              </small>
            ),
        )}
        {players.map(({ ratings }, index) =>
          runsOf(ratings).map(
            ([start], _, runs) =>
              start &&
              runs.length > 1 &&
              (chosen ?? index) === index && (
                <b
                  key={`${index} ${start.step}`}
                  className={classOf(index)}
                  style={{ left: `${xOf(start.step)}%`, top: `${yOf(start.elo)}%` }}
                >
                  v{start.version}
                </b>
              ),
          ),
        )}
      </div>
      <small className="unit">{unit}</small>
      {players.length > 1 && (
        <div className="chips">
          {players.map(({ name, ratings }, index) => {
            const last = ratings.at(-1);
            return (
              <button
                key={name}
                type="button"
                className={classOf(index)}
                aria-pressed={index === chosen}
                onClick={() => setChosen(index === chosen ? undefined : index)}
              >
                {name} <small>{last && signed(last.elo)}</small>
              </button>
            );
          })}
        </div>
      )}
      <p className="note">
        {note}{' '}
        {chosen === undefined ? 'Choose a player to see its 95% interval.' : 'The band is the 95% interval.'}
      </p>
    </section>
  );
}
