import { printable } from '../../common/printable.ts';
import type { Standing, TournamentView } from '../../session/summaries.ts';
import type { Section } from '../match/section.ts';
import { clamp, padStart, spread, widthOf } from '../text.ts';
import type { Theme } from '../theme/theme.ts';

const MAX_NAME_WIDTH = 24;
const TALLY_WIDTH = 12;
const SCORE_WIDTH = 6;
const RANK_WIDTH = 4;

export const roundText = ({ phase, round, rounds }: TournamentView): string =>
  phase === 'finished' ? 'final' : `round ${round} of ${rounds}`;

function standingText(
  theme: Theme,
  view: TournamentView,
  standing: Standing,
  place: number,
  nameWidth: number,
): string {
  const { name, score, connected } = standing;
  const isChampion = view.phase === 'finished' && place === 0;
  const rank = isChampion ? theme.bold('★', 'warn') : theme.dim(`${place + 1}`);
  const isAway = !connected && view.phase === 'playing';
  const shown = spread(printable(name), isAway ? 'away' : '', nameWidth);
  const who = isChampion ? theme.bold(shown, 'warn') : isAway ? theme.dim(shown) : shown;
  return `${padStart(rank, RANK_WIDTH - 1)} ${who}${theme.bold(`${score}`.padStart(SCORE_WIDTH))}`;
}

export function standingsSection(theme: Theme, view: TournamentView, width: number): Section {
  const { standings, gamesDone, games } = view;
  const done = ` ${gamesDone}/${games} games`;
  const progress =
    theme.meter(gamesDone / Math.max(1, games), width - done.length, 'accent') + theme.dim(done);
  const nameWidth = width - RANK_WIDTH - SCORE_WIDTH;
  return {
    name: 'Standings',
    aside: roundText(view),
    least: Math.min(standings.length, 3) + 1,
    most: standings.length + 1,
    rows: (height) => [
      progress,
      ...standings
        .slice(0, height - 1)
        .map((standing, place) => standingText(theme, view, standing, place, nameWidth)),
    ],
  };
}

function pointsText(theme: Theme, points: number | null, isSelf: boolean): string {
  if (isSelf) return theme.tint('faint', '×');
  if (points === null) return theme.tint('faint', '·');
  return points === 0 ? theme.dim('0') : theme.tint('good', points === 0.5 ? '½' : `${points}`);
}

/** The heading, and a maker of each place's row. The cross table shows the opponents that fit, from `firstRival` on. */
export function crossTable(theme: Theme, view: TournamentView, width: number, firstRival: number) {
  const { standings } = view;
  const nameWidth = clamp(Math.max(...standings.map(({ name }) => widthOf(name))) + 1, 12, MAX_NAME_WIDTH);
  const cellWidth = standings.length > 99 || view.games > standings.length ** 2 / 2 ? 5 : 3;
  const fitting = Math.floor((width - RANK_WIDTH - nameWidth - SCORE_WIDTH - TALLY_WIDTH - 2) / cellWidth);
  const from = clamp(firstRival, 0, Math.max(0, standings.length - fitting));
  const rivals = [...standings.keys()].slice(from, from + fitting);
  const tally = (counts: readonly (number | string)[]) =>
    counts.map((count) => `${count}`.padStart(TALLY_WIDTH / 3)).join('');
  const numbers = rivals.map((rival) => `${rival + 1}`.padStart(cellWidth)).join('');
  return {
    head: theme.dim(
      `${' '.repeat(RANK_WIDTH + nameWidth)}${'points'.padStart(SCORE_WIDTH)}${tally([...'WDL'])}  ${numbers}`,
    ),
    rowOf([place, standing]: readonly [number, Standing]): string {
      const { wins, draws, losses, against } = standing;
      const cells = rivals.map((rival) =>
        padStart(pointsText(theme, against[rival] ?? null, rival === place), cellWidth),
      );
      // A guest is told the scores alone.
      const detail = against.length > 0 ? `${tally([wins, draws, losses])}  ${cells.join('')}` : '';
      return standingText(theme, view, standing, place, nameWidth) + detail;
    },
  };
}
