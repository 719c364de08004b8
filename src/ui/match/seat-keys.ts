import type { Analysis } from '../../engines/engine.ts';
import type { SeatController } from '../../match/seat-controller.ts';
import type { Binding } from '../screen.ts';
import type { Stage } from '../stage.ts';
import { cycled } from '../text.ts';
import { isPersons, reasonOf } from './hand.ts';
import type { Timeline } from './timeline.ts';

interface Seating {
  readonly showing: { readonly stage: Stage; readonly timeline: Timeline };
  /** All the seats that the person has in the match. */
  readonly pilots: readonly SeatController[];
  readonly advice: { readonly ply: number; readonly analysis: Analysis } | undefined;
}

/** The keys of a seat, apart from those that aim a move. */
export function seatKeys({ showing, pilots, advice }: Seating, pilot: SeatController): Binding[] {
  const { shell } = showing.stage;
  const { match } = pilot;
  const atPresent = (act: (key: string) => void) => (key: string) => {
    showing.timeline.seek();
    act(key);
  };
  const changeMode = (key: string) => {
    const mode = cycled(pilot.modes, pilot.mode, key === 'tab' ? 1 : -1);
    for (const each of pilots) each.setMode(mode);
  };
  const suggest = () => {
    const shown = advice?.ply === match.position.ply ? advice.analysis.lines[0].move : undefined;
    shell.refuse(reasonOf(shown ? pilot.play(shown, 'engine') : pilot.playAutoMove()));
  };
  const flip = () => {
    if (match.cheat) pilot.flip();
    else shell.ask('Flip the table? Nobody has cheated, so you would forfeit', () => pilot.flip());
  };
  const undo = () => {
    // In auto the engine would only play the move again.
    for (const each of pilots) if (each.mode === 'auto') each.setMode('assist');
    shell.refuse(reasonOf(pilot.undo()));
  };
  const isLive = !match.result;
  const keys: (Binding | false)[] = [
    isLive && isPersons(pilot) && { keys: ['s'], label: 'suggestion', run: atPresent(suggest) },
    isLive && {
      keys: ['tab', 'shift-tab'],
      label: isPersons(pilot) ? 'mode' : 'take over',
      run: atPresent(changeMode),
    },
    pilot.canFlip && pilot.mode !== 'bot' && { keys: ['F'], label: 'flip', run: atPresent(flip) },
    pilot.canUndo && { keys: ['u'], label: 'undo', run: atPresent(undo) },
  ];
  return keys.filter((binding) => binding !== false);
}
