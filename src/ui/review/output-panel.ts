import { textPanel } from '../match/panel.tsx';
import { shownSlip } from './study.ts';

const KEPT_ROWS = 4;

/** What a bot printed for the move that was just made, or for the slip that is shown. */
export const outputPanel = textPanel(
  ({ matchView }) => {
    const { replay, match, ply: shown } = matchView;
    if (!replay || replay.puzzle || shown > (replay.variations.fork ?? shown)) return undefined;
    const { length } = match.plies;
    const ply = shownSlip(matchView)?.ply ?? shown - 1;
    // At the end, a bot may have printed something for a move that it never made.
    const outputs = replay.output.filter(
      (each) => each.ply === ply || (shown === length && each.ply >= length),
    );
    const paragraphs = outputs.flatMap(({ seat, ply: at, lines }) => [
      {
        text: `${match.players[seat]}, ${at < length ? `for ${match.plies[at]?.move}` : 'at the end'}:`,
        hue: 'dim' as const,
      },
      ...lines.map((text) => ({ text })),
    ]);
    return outputs.length > 0 ? { title: 'Output', paragraphs, whenCut: '… --plain shows all' } : undefined;
  },
  (max) => ({ least: Math.min(max, KEPT_ROWS), min: max, max }),
);
