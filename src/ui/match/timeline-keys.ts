import { useStore } from '../app/hooks.ts';
import { useKeys } from '../input/use-keys.ts';
import type { MatchProps } from '../session/session-view-store.ts';

/** The keys that step through the moves. The key bar leaves them out during play, and in a replay, where the arrows step too. */
export function HistoryKeys({ view, matchView }: MatchProps) {
  const { match, replay, timeline } = matchView;
  const { isLiveView, isHelpOnly } = useStore(view, ({ selector }) => {
    const isLiveView = !replay && !selector.isPlayedBack;
    return {
      isLiveView,
      isHelpOnly: Boolean(replay) || (isLiveView && !match.result && matchView.isAtPresent),
    };
  });
  const step = (key: string) => timeline.step(key === ',' ? -1 : 1, isLiveView);
  const jump = (key: string) => timeline.step(key === 'home' ? -Infinity : Infinity, isLiveView);
  useKeys(replay ? 'replay' : 'history', [
    { keys: [',', '.'], keysText: ', .', label: 'step', isHelpOnly, run: step },
    { keys: ['home', 'end'], keysText: 'Home End', label: 'first, last move', isHelpOnly: true, run: jump },
  ]);
  return null;
}

/** The keys that control the playback of a replay or of a tournament game. */
export function PlaybackKeys({ view, matchView: { replay, timeline } }: MatchProps) {
  const { hasPlayback, isPlaying } = useStore(view, ({ selector }) => ({
    hasPlayback: Boolean(replay) || selector.isPlayedBack,
    isPlaying: timeline.isPlaying,
  }));
  const changeSpeed = (key: string) => timeline.changeSpeed(key === '-' ? -1 : 1);
  const bindings = [
    // In a replay, Space tries a move.
    {
      keys: replay ? ['p'] : ['p', ' '],
      label: isPlaying ? 'pause' : 'autoplay',
      run: () => timeline.togglePlaying(),
    },
    { keys: ['+', '=', '-'], keysText: '+ -', label: 'speed', isHelpOnly: !isPlaying, run: changeSpeed },
  ];
  useKeys('playback', hasPlayback ? bindings : []);
  return null;
}
