import { PuzzleKeys } from '../puzzles/puzzle-keys.ts';
import { ReplayKeys } from '../review/replay-keys.ts';
import type { MatchProps } from '../session/session-view-store.ts';
import { BoardKeys } from './board-keys.ts';
import { GameOverKeys, LateKeys } from './game-over-keys.ts';
import { MoveKeys, PromptKeys } from './move-keys.ts';
import { ResignKeys } from './resign-keys.ts';
import { SeatKeys } from './seat-keys.ts';
import { ThreatKeys } from './threat-keys.ts';
import { HistoryKeys, PlaybackKeys } from './timeline-keys.ts';

/**
 * The keys of the match page. Each group is a component that renders nothing, so that it is updated only when its
 * own keys change. While a move is being typed, only the prompt has keys.
 */
export function MatchKeys({ isTyping, ...stores }: MatchProps & { isTyping: boolean }) {
  const { replay } = stores.matchView;
  if (isTyping) return <PromptKeys {...stores} />;
  return (
    <>
      <MoveKeys {...stores} />
      <SeatKeys {...stores} />
      <ResignKeys {...stores} />
      <LateKeys {...stores} />
      <BoardKeys {...stores} />
      <HistoryKeys {...stores} />
      <ThreatKeys {...stores} />
      {!replay?.puzzle && <PlaybackKeys {...stores} />}
      {!replay && <GameOverKeys {...stores} />}
      {replay &&
        (replay.puzzle ? (
          <PuzzleKeys {...stores} puzzle={replay.puzzle} />
        ) : (
          <ReplayKeys {...stores} replay={replay} />
        ))}
    </>
  );
}
