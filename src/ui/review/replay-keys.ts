// The keys of a replay, a review and the analysis board. They are the same in every game, because a game's own letters
// work only while the cursor is up. The key bar gets just one row of them, and the help has the rest.
import { basename } from 'node:path';
import { ownCommand } from '../../common/system.ts';
import { findPosition } from '../../games/position-reading.ts';
import { isAnalysisFile, parseAnalysis } from '../../records/analysis-file.ts';
import { fromMoveList } from '../../records/saved-game.ts';
import type { AppState } from '../app/app-state.ts';
import { sidewaysKeys } from '../input/key-bindings.ts';
import type { Bindings } from '../input/key-map.ts';
import type { MatchViewStore } from '../match/match-view-store.ts';
import type { ReplayStore } from './replay-store.ts';
import { type ShownSlip, shownSlip } from './study.ts';

const NEXT_KEYS = ['down', 'j', 'n'];
const PREVIOUS_KEYS = ['up', 'k'];

/** The keys that work while the arrows step through the moves. */
export function studyKeys({ messages }: AppState, matchView: MatchViewStore, replay: ReplayStore): Bindings {
  const { match, target, ply, timeline, input } = matchView;
  const { variations, shownReview } = replay;
  const { fork, isGame } = variations;
  const slip = shownSlip(matchView);
  const isBots = slip !== undefined && match.plies[slip.ply]?.by === 'bot';
  const hasReview = Boolean(shownReview && !shownReview.failure);
  const showsSlips = hasReview || (fork === undefined && replay.slips.length > 0);
  const hasVariations = variations.all.length > 0;
  const isCrowded = Boolean(slip) || timeline.isPlaying;

  const goToSlip = (key: string) => {
    if (replay.goToSlip(ply, NEXT_KEYS.includes(key) ? 1 : -1)) return;
    const found = `the review has found no mistakes${replay.isReviewing ? ' so far' : ''}`;
    messages.show({ text: hasReview ? found : 'R reviews the game, and then ↑ and ↓ go to its mistakes' });
  };
  const startAiming = () => {
    timeline.pause();
    replay.setCursor(true);
    input.resetAim();
  };
  const save = () => {
    const path = replay.save();
    if (path.ok)
      messages.show({
        text: `Saved. Open it with: ${ownCommand()} replay ${basename(path.value)}`,
        tone: 'good',
      });
    else messages.report(path);
  };
  const savePage = async () => {
    const path = await replay.savePage();
    if (path?.ok)
      messages.show({ text: `Saved ${basename(path.value)}, which opens in any browser`, tone: 'good' });
    else if (path) messages.report(path);
  };
  const addToSuite = async ({ ply, move, better }: ShownSlip) => {
    const history = match.history(ply);
    const note = `${match.players[match.turnAt(ply)]} played ${move}, and ${better} was better`;
    const { addSlipToSuite, suiteFileName } = await import('../../records/suite.ts');
    const file = suiteFileName(match.game);
    const added = addSlipToSuite(file, history, move, note);
    if (!added.ok) return messages.report(added);
    const done = added.value ? 'Added' : 'It is there already';
    messages.show({ text: `${done}. Run: ${ownCommand()} check ${match.game} ${file} PLAYER`, tone: 'good' });
  };
  return [
    sidewaysKeys('step', (steps) => matchView.step(steps)),
    {
      keys: [...NEXT_KEYS, ...PREVIOUS_KEYS],
      keysText: '↑↓',
      label: 'mistakes',
      isHelpOnly: !showsSlips,
      run: goToSlip,
    },
    !hasReview && {
      keys: ['R', 'r'],
      label: 'review',
      isHelpOnly: !isGame || hasVariations || showsSlips,
      run: () => replay.startReview(),
    },
    slip && {
      keys: ['b'],
      label: 'better line',
      run: () => void replay.showBetterLine(slip.ply).then((result) => messages.report(result)),
    },
    { keys: ['t'], label: 'try again', isHelpOnly: !slip || isBots, run: () => replay.tryAgain() },
    slip && { keys: ['a'], label: 'add test', isHelpOnly: !isBots, run: () => void addToSuite(slip) },
    target && { keys: ['enter'], label: 'try move', isHelpOnly: isCrowded, run: startAiming },
    hasVariations && {
      keys: ['tab'],
      label: 'other line',
      isHelpOnly: isCrowded,
      run: () => variations.showNext(ply),
    },
    {
      keys: ['s'],
      label: 'set up',
      isHelpOnly: isGame || hasVariations || showsSlips || isCrowded,
      run: () => void replay.setUp(matchView.position),
    },
    {
      keys: ['p'],
      label: 'play on',
      isHelpOnly: showsSlips || isCrowded,
      run: () => messages.report(replay.playOnFrom(ply)),
    },
    { keys: ['x'], label: 'save', isHelpOnly: isCrowded, run: save },
    { keys: ['X'], label: 'save as a web page', isHelpOnly: true, run: () => void savePage() },
    {
      keys: ['d', 'backspace'],
      label: 'delete from this move',
      isHelpOnly: true,
      run: () => messages.report(variations.remove(ply)),
    },
    !isGame &&
      fork !== undefined && {
        keys: ['m'],
        label: 'make this the main line',
        isHelpOnly: true,
        run: () => variations.promote(),
      },
    isGame &&
      fork !== undefined && {
        keys: ['escape'],
        label: 'back',
        isPinned: true,
        run: () => variations.show(variations.mainLine, Math.min(ply, fork)),
      },
  ];
}

/**
 * Opens a pasted position or game on an analysis board, and returns whether the text was used. Bare moves are left
 * to be played from the shown position. Text that may only have been typed is taken only if it holds a position.
 */
export function openPasted(
  { messages }: AppState,
  matchView: MatchViewStore,
  text: string,
  isCertain: boolean,
): boolean {
  const { replay, input } = matchView;
  if (!replay || replay.puzzle) return false;
  const hasPosition = isAnalysisFile(text) || findPosition(text) !== undefined;
  if (!hasPosition && (!isCertain || input.isAllMoves(text))) return false;
  const saved = isAnalysisFile(text) ? parseAnalysis(text, 'paste') : fromMoveList(text, 'paste');
  if (!saved.ok && !hasPosition) return false;
  input.closePrompt();
  if (saved.ok) replay.actions.analyse(saved.value);
  else messages.report(saved);
  return true;
}
