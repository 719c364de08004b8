import { winningMoves } from '../../games/games.ts';
import { SEATS } from '../../games/rules.ts';
import type { AppState } from '../app/app-state.ts';
import type { Bindings, KeyMap } from '../input/key-map.ts';
import { puzzleKeys } from '../puzzles/puzzle-panel.ts';
import { openPasted, studyKeys } from '../review/replay-keys.ts';
import type { ReplayStore } from '../review/replay-store.ts';
import type { MatchProps } from '../session/session-view-store.ts';
import type { MatchViewStore } from './match-view-store.ts';
import { moveKeys, promptKeys, seatKeys } from './play-keys.ts';

/** The keys of the match page. While a move is being typed, only the prompt has keys. */
export function matchKeys(app: AppState, stores: MatchProps): KeyMap {
  const { view, matchView } = stores;
  const { replay, input } = matchView;
  if (input.typed !== undefined) return promptKeys(app, matchView);
  // Enter must go on with the lesson, and not play.
  if (view.session.status.lesson?.state === 'done') return { bindings: [] };
  const move = moveKeys(app, matchView);
  if (replay && !replay.puzzle) return replayKeys(app, stores, replay, move);
  return {
    bindings: [
      ...leadingKeys(app, stores),
      ...move.bindings,
      ...seatKeys(app, matchView),
      ...boardKeys(app, matchView),
      ...(replay ? [] : historyKeys(stores)),
    ],
    onKey: (key) => view.ending.isLate(key),
    onPaste: move.onPaste,
  };
}

/** While the cursor is up, the keys are those of a move. Otherwise the arrows step, and letters study the game. */
function replayKeys(app: AppState, stores: MatchProps, replay: ReplayStore, move: KeyMap): KeyMap {
  const { matchView } = stores;
  const onPaste = (text: string, isCertain: boolean) =>
    openPasted(app, matchView, text, isCertain) || Boolean(move.onPaste?.(text, isCertain));
  // It comes after the game's own keys, whose Esc first takes back a half-made move.
  const leaveCursor = {
    keys: ['escape'],
    label: 'cancel',
    isPinned: true,
    run: () => replay.setCursor(false),
  };
  if (matchView.isAiming) return { bindings: [...move.bindings, leaveCursor], onPaste };

  const study = [...studyKeys(app, matchView, replay), ...playbackKeys(matchView)];
  const others = [...historyKeys(stores), ...boardKeys(app, matchView)];
  const taken = [...study, ...others].flatMap((binding) => (binding ? binding.keys : []));
  const free = move.bindings.filter((binding) => binding && !binding.keys.some((key) => taken.includes(key)));
  const inHelp = [...others, ...free].map((binding) => binding && { ...binding, isHelpOnly: true });
  return { bindings: [...study, ...inHelp], onPaste };
}

/** The keys of a live match or a puzzle, which come before those that make a move. */
function leadingKeys(app: AppState, stores: MatchProps): Bindings {
  const { view, matchView } = stores;
  const puzzle = matchView.replay?.puzzle;
  if (puzzle) return [...puzzleKeys(matchView, puzzle), ...historyKeys(stores)];
  return [...(view.selector.isPlayedBack ? playbackKeys(matchView) : []), ...gameOverKeys(app, stores)];
}

/** The keys that step through the moves. The key bar leaves them out during play, and in a replay, where the arrows step too. */
function historyKeys({ view, matchView }: MatchProps): Bindings {
  const { match, replay, timeline, isAtPresent } = matchView;
  const isLiveView = !replay && !view.selector.isPlayedBack;
  const isHelpOnly = Boolean(replay) || (isLiveView && !match.result && isAtPresent);
  const step = (key: string) => timeline.step(key === ',' ? -1 : 1, isLiveView);
  const jump = (key: string) => timeline.step(key === 'home' ? -Infinity : Infinity, isLiveView);
  return [
    { keys: [',', '.'], keysText: ', .', label: 'step', isHelpOnly, run: step },
    { keys: ['home', 'end'], keysText: 'Home End', label: 'first, last move', isHelpOnly: true, run: jump },
  ];
}

/** The keys that control the playback of a replay or of a tournament game. */
function playbackKeys({ replay, timeline }: MatchViewStore): Bindings {
  const { isPlaying } = timeline;
  // In a replay, p plays on.
  const keys = replay ? [' '] : ['p', ' '];
  const isHelpOnly = Boolean(replay) && !isPlaying;
  const changeSpeed = (key: string) => timeline.changeSpeed(key === '-' ? -1 : 1);
  return [
    { keys, label: isPlaying ? 'pause' : 'autoplay', isHelpOnly, run: () => timeline.togglePlaying() },
    { keys: ['+', '=', '-'], keysText: '+ -', label: 'speed', isHelpOnly: !isPlaying, run: changeSpeed },
  ];
}

/** The keys that a finished match offers. None of them is a key that makes a move. */
function gameOverKeys({ messages }: AppState, { view, matchView: { match } }: MatchProps): Bindings {
  const { session, selector, ending } = view;
  const { onReview, onRematch } = view.options;
  const { next } = ending;
  const isPlayingBack = selector.isPlayedBack && selector.timeline.isPlaying;
  const review = () =>
    match.result
      ? onReview?.(match)
      : messages.show({
          text: 'A review would tell the result. Press End to go to the last move, and then R.',
        });
  return [
    next !== undefined && { keys: ['n'], label: next, run: () => view.leaveEnding() },
    match.result &&
      session.lifetime.isOver &&
      onRematch && { keys: ['n'], label: 'rematch', run: () => onRematch(match) },
    (match.result || selector.isBehind) &&
      onReview && { keys: ['R'], label: 'review', isHelpOnly: isPlayingBack, run: review },
  ];
}

/** The keys that change what the board and the panels show. */
function boardKeys({ messages }: AppState, matchView: MatchViewStore): Bindings {
  const { gameView, input, activeSeat, replay, canShowThreats, showsThreats, showsEngine } = matchView;
  const threats = gameView.hasPaths ? 'paths' : 'threats';
  const toggleThreats = () => {
    matchView.toggleThreats();
    if (matchView.showsThreats) messages.show({ text: describeThreats(matchView) });
  };
  const isSpectator = !activeSeat && !replay?.puzzle;
  return [
    canShowThreats && { keys: ['!'], label: showsThreats ? `hide ${threats}` : threats, run: toggleThreats },
    isSpectator && {
      keys: ['e'],
      label: showsEngine ? 'hide engine' : 'engine',
      run: () => matchView.toggleEngine(),
    },
    gameView.canTurn && {
      keys: ['z'],
      label: 'turn the board',
      isHelpOnly: true,
      run: () => input.turnBoard(),
    },
  ];
}

/** A board without threats looks as before, so the key also answers in words. */
function describeThreats({ position, match, gameView }: MatchViewStore): string {
  const threats = SEATS.flatMap((seat) => {
    const moves = winningMoves(position, seat);
    return moves.length > 0 ? `${match.players[seat]} would win with ${moves.slice(0, 3).join(' or ')}.` : [];
  });
  const paths = gameView.hasPaths ? 'The shortest paths are drawn. ' : '';
  return paths + (threats.join(' ') || 'Nobody threatens to win at once.');
}
