import { winningMoves } from '../../games/games.ts';
import { SEATS } from '../../games/rules.ts';
import { useAppState, useStore } from '../app/hooks.ts';
import { useKeys } from '../input/use-keys.ts';
import type { MatchProps } from '../session/session-view-store.ts';
import type { MatchViewStore } from './match-view-store.ts';

/** A board without threats looks as before, so the key also answers in words. */
function describeThreats({ position, match, gameView }: MatchViewStore): string {
  const threats = SEATS.flatMap((seat) => {
    const moves = winningMoves(position, seat);
    return moves.length > 0 ? `${match.players[seat]} would win with ${moves.slice(0, 3).join(' or ')}.` : [];
  });
  const paths = gameView.hasPaths ? 'The shortest paths are drawn. ' : '';
  return paths + (threats.join(' ') || 'Nobody threatens to win at once.');
}

/** The key that marks each side's threats, in assist and in a replay. */
export function ThreatKeys({ matchView }: MatchProps) {
  const { messages } = useAppState();
  const { canShow, isShown } = useStore(matchView, ({ canShowThreats, showsThreats }) => ({
    canShow: canShowThreats,
    isShown: showsThreats,
  }));
  const toggle = () => {
    matchView.toggleThreats();
    if (matchView.showsThreats) messages.show({ text: describeThreats(matchView) });
  };
  const noun = matchView.gameView.hasPaths ? 'paths' : 'threats';
  useKeys('threats', [canShow && { keys: ['!'], label: isShown ? `hide ${noun}` : noun, run: toggle }]);
  return null;
}
