import { Fragment } from 'react';
import { GAMES } from '../../games/games.ts';
import { useStore } from '../app/hooks.ts';
import { Badge, Label, Meter } from '../components/text.tsx';
import type { SessionProps, SessionViewStore } from './session-view-store.ts';

const MODE_HUES = { assist: 'good', auto: 'warn', bot: 'accent' } as const;
const PROGRESS_WIDTH = 7;

/** The selected match, if the page is about it. */
const matchInTitle = ({ page, matchView }: SessionViewStore) =>
  page === 'match' || page === 'log' ? matchView : undefined;

function selectTitleParts(view: SessionViewStore): { text: string; isGame?: boolean }[] {
  const { status, layout } = view.session;
  const match = matchInTitle(view)?.match;
  if (!match) return [{ text: status.title }];
  const game = GAMES[match.game].title;
  // The label of a single battle already says that it is on an Arena.
  const isLabelEnough = layout === 'single' && match.label && match.traits.isScored;
  return [
    { text: status.title.includes(game) ? '' : game, isGame: true },
    { text: isLabelEnough ? '' : status.title },
    { text: match.label === game ? '' : match.label },
  ].filter(({ text }) => text);
}

/** The game, the session and where the match is played. */
export function SessionTitle({ view }: SessionProps) {
  return [...useStore(view, selectTitleParts).entries()].map(([index, { text, isGame }]) => (
    <Fragment key={index}>
      {index > 0 && <Label hue="dim"> · </Label>}
      <Label bold={isGame}>{text}</Label>
    </Fragment>
  ));
}

function selectNote(view: SessionViewStore) {
  const matchView = matchInTitle(view);
  return {
    mode: matchView?.match.result || view.session.status.lesson ? undefined : matchView?.ownSeat?.mode,
    progress: view.session.status.progress,
  };
}

/** The mode of the person's seat if they have help, or else the session's progress. */
export function SessionTitleNote({ view }: SessionProps) {
  const { mode, progress } = useStore(view, selectNote);
  if (mode && mode !== 'manual') return <Badge hue={MODE_HUES[mode]}>{mode.toUpperCase()}</Badge>;
  if (!progress?.total) return null;
  return (
    <Label>
      <Meter share={progress.done / progress.total} width={PROGRESS_WIDTH} hue="accent" /> {progress.done}/
      {progress.total} done
    </Label>
  );
}
