// The panels beside the board that are only text.
import { capitalise } from '../../common/text.ts';
import { diagnosisLines } from '../../match/causes.ts';
import { cheatText, endingOf, endingText, helpText, scoreText, withMatch } from '../../match/ending.ts';
import { flipText } from '../boards/table-flip.ts';
import type { StyledText } from '../components/text.tsx';
import type { MatchProps } from '../session/session-view-store.ts';
import { OUTCOME_HUES } from '../theme/palettes.ts';
import type { Theme } from '../theme/theme.ts';
import { textPanel } from './panel.tsx';

/** With more rows than these, a panel shares the space with those below it. */
const KEPT_ROWS = { result: 8, diagnosis: 9 };

const sentence = (text: string | undefined, bold = false): StyledText[] =>
  text ? [{ text: `${capitalise(text)}.`, bold }] : [];

function selectResult({ matchView }: MatchProps, theme: Theme) {
  const { match, session, isAtPresent } = matchView;
  const { result, cheat, players } = match;
  if (!isAtPresent || match.traits.isLessonStep) return undefined;
  const ending = endingOf(match);
  if (!result || !ending) {
    const text = cheat && `${players[cheat.seat]} cheated, so moves are held: ${cheatText(cheat)}`;
    return cheat && { title: 'Cheat', paragraphs: sentence(text, true) };
  }
  // The last notice of a battle with points only gives them again, in the contest's terms.
  const notice = session.layout === 'single' && !match.points ? session.notices.items.at(-1) : undefined;
  const help = helpText(result, players);
  const paragraphs: StyledText[] = [
    { text: ending.headline, hue: OUTCOME_HUES[ending.outcome], bold: true, inverse: true, isCentred: true },
    ...sentence(ending.why, true),
    ...[ending.points, ending.cheat, ending.help, help && `in this game, ${help}`, notice].flatMap((text) =>
      sentence(text),
    ),
  ];
  const flipper = result.flippedBy && players[result.flippedBy];
  if (flipper) paragraphs.push({ text: `${flipper}: ${flipText(theme)}`, hue: 'warn', bold: true });
  return { paragraphs };
}

/** Who cheated, or how the match ended, the most important first. */
export const resultPanel = textPanel(selectResult, (max) => ({ min: Math.min(max, KEPT_ROWS.result), max }));

function selectDiagnosis({ matchView: { match, isAtPresent } }: MatchProps) {
  const { likelyCause, ...evidence } = (isAtPresent && match.result?.forfeit) || {};
  const paragraphs = diagnosisLines(evidence).map((text): StyledText => ({ text, hue: 'dim' }));
  if (likelyCause) paragraphs.unshift({ text: likelyCause, hue: 'warn' });
  const title = likelyCause ? 'Likely cause' : 'Diagnosis';
  return paragraphs.length > 0 ? { title, paragraphs, whenCut: '… L shows all' } : undefined;
}

/** Why a bot forfeited: the likely cause, and then the evidence. */
export const diagnosisPanel = textPanel(selectDiagnosis, (max) => ({
  least: 2,
  min: Math.min(max, KEPT_ROWS.diagnosis),
  max,
}));

/** The score of a series of rematches, or else how the last game ended, if its ending could not stay on screen. */
export const scorePanel = textPanel(({ view, matchView: { match } }) => {
  const { earlierScore } = view.options;
  const { cutShort } = view.ending;
  const lastGame = cutShort?.next === match && !match.result && `Last game: ${endingText(cutShort.ending)}`;
  // A battle learns its players' names only as it begins.
  const score =
    earlierScore && match.status !== 'waiting' && `Score: ${scoreText(withMatch(earlierScore, match))}`;
  const text = lastGame || score;
  return text ? { paragraphs: [{ text, hue: 'accent', bold: true }] } : undefined;
});

/** How to win, for a person who is playing. */
export const goalPanel = textPanel(({ matchView: { session, gameView, activeSeat } }) =>
  session.layout === 'single' && activeSeat && !session.status.lesson
    ? { title: 'How to win', paragraphs: [{ text: gameView.rules[0], hue: 'dim' }] }
    : undefined,
);
