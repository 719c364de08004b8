import type { Match } from '../../match/match.ts';
import type { Session } from '../../session/session.ts';
import type { MatchControl } from '../match/match-control.ts';
import type { Scroll } from '../parts/scroll.ts';
import { type Binding, listKeys } from '../screen.ts';
import { clamp } from '../text.ts';
import type { Director } from './director.ts';
import { ACTION_KEYS, matchThatWaits, tournamentOf } from './room-state.ts';
import type { Page } from './room-view.tsx';
import { lostBattles } from './scorecards.ts';

const RIVALS_A_STEP = 5;

interface Keyed {
  readonly session: Session;
  readonly director: Director;
  readonly control: MatchControl | undefined;
  readonly extras: { onReview?(match: Match): void; onAgain?(): void };
  readonly page: Page;
  readonly usualPage: Page;
  readonly hasScores: boolean;
  readonly scroll: Scroll;
  firstRival: number;
  turnTo(page: Page | undefined): void;
}

type Maybe = Binding | false | undefined;

function matchKeys({ director, session, extras }: Keyed, control: MatchControl): Maybe[] {
  const { timeline, isPaced } = director;
  const { study } = control.showing;
  const { match } = control;
  const { onReview, onAgain } = extras;
  const own = control.bindings();
  if (study) {
    const aiming = own.map((binding) =>
      binding.label === 'play' ? { ...binding, label: 'try a move' } : binding,
    );
    return [
      ...timeline.stepKeys(false, false),
      ...timeline.playKeys(),
      ...study.bindings(timeline),
      ...aiming,
    ];
  }
  return [
    ...(isPaced ? timeline.playKeys([' ']) : []),
    match.result &&
      onReview && {
        keys: ['R'],
        label: 'review',
        isMinor: isPaced && timeline.isPlaying,
        run: () => onReview(match),
      },
    match.result && session.lifetime.isOver && onAgain && { keys: ['n'], label: 'new game', run: onAgain },
    ...own,
    ...timeline.stepKeys(!isPaced, !isPaced && !match.result && control.isAtPresent),
  ];
}

function listingKeys(screen: Keyed): Maybe[] {
  const { director, session, control } = screen;
  const move = (steps: number) => {
    const matches = [...session.matches];
    const match =
      matches[clamp((director.match ? matches.indexOf(director.match) : 0) + steps, 0, matches.length - 1)];
    if (match) director.choose(match);
  };
  const takeOver = control?.bindings().find(({ keys }) => keys.includes('tab'));
  const open = (then?: Binding) => (key: string) => {
    director.isFollowing = false;
    screen.turnTo('match');
    then?.run(key);
  };
  return [
    listKeys('choose', move),
    { keys: ['enter'], label: 'open', run: open() },
    takeOver && { ...takeOver, run: open(takeOver) },
  ];
}

function pageKeys(screen: Keyed): Maybe[] {
  const { page, control, scroll, session } = screen;
  if (page === 'match' && control) return matchKeys(screen, control);
  if (page === 'list') return listingKeys(screen);
  const players = page === 'scores' ? (tournamentOf(session)?.standings.length ?? 0) : 0;
  const lost = page === 'scores' ? lostBattles(session) : [];
  const openLost = () => {
    const next = lost[(control ? lost.indexOf(control.match) : -1) + 1] ?? lost[0];
    if (next) screen.director.choose(next);
    screen.turnTo('match');
  };
  const shift = (key: string) => {
    screen.firstRival = clamp(
      screen.firstRival + (key === 'left' ? -RIVALS_A_STEP : RIVALS_A_STEP),
      0,
      players,
    );
  };
  return [
    ...scroll.bindings(),
    lost.length > 0 && { keys: ['enter'], label: 'see a lost battle', run: openLost },
    players > 10 && { keys: ['left', 'right'], cap: '←→', label: 'opponents', run: shift },
  ];
}

function switchKeys(screen: Keyed): Maybe[] {
  const { session, director, page, usualPage, control } = screen;
  const isBrowsable = session.layout === 'many' && control !== undefined;
  const toggle = (key: string, target: Page, label: string, isMinor = false): Binding => ({
    keys: [key],
    label: page === target ? 'board' : label,
    isMinor,
    run: () => screen.turnTo(page === target ? 'match' : target),
  });
  const step = (key: string) => {
    director.step(key === '[' ? -1 : 1);
    if (page === 'scores') screen.turnTo('match');
  };
  const goLive = () => {
    director.goLive();
    if (matchThatWaits(session)) screen.turnTo('match');
    else if (page !== 'match' || session.lifetime.isOver) screen.turnTo(undefined);
  };
  const isLive = director.isFollowing && director.timeline.ply === undefined;
  return [
    isBrowsable && { keys: ['[', ']'], cap: '[ ]', label: 'game', isMinor: page === 'list', run: step },
    isBrowsable &&
      !isLive && {
        keys: ['g'],
        label: session.lifetime.isOver && screen.hasScores ? 'to the end' : 'go live',
        run: goLive,
      },
    control && screen.hasScores && toggle('S', 'scores', session.tournament.view ? 'standings' : 'scorecard'),
    isBrowsable && toggle('v', 'list', 'list'),
    control &&
      control.match.log.length + session.log.items.length > 0 &&
      toggle('L', 'log', 'wire log', session.layout === 'single'),
    page !== usualPage && { keys: ['escape'], label: 'back', run: () => screen.turnTo(undefined) },
  ];
}

/** The keys that apply to a session just now, the most needed first. */
export function roomKeys(screen: Keyed): Binding[] {
  const { session, control, page, director } = screen;
  if (page === 'match' && control?.entry.typed !== undefined) return control.bindings();
  const actions = session.actions.items
    .filter(({ needsMatch }) => control || !needsMatch)
    .map(({ name, label, run }) => ({
      keys: [ACTION_KEYS[name]],
      label,
      run: () => run(director.match),
    }));
  const keys = [
    ...pageKeys(screen),
    ...(page === 'match'
      ? [...actions.toReversed(), ...switchKeys(screen)]
      : [...actions, ...switchKeys(screen)]),
  ];
  return keys.filter((binding): binding is Binding => Boolean(binding));
}
