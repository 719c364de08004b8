import type { BattleScore, Scorecard } from '../../../session/summaries.ts';
import { describeRefusal, type RefusalList, type TeamConduct } from '../conduct.ts';
import { isSilenceMessage } from '../faults.ts';
import type { Battle } from './battle.ts';

export type EvaluationReport = Pick<Scorecard, 'battles' | 'refused'>;

type PostErrors = Readonly<Record<string, string>>;

const NOT_COUNTED = 'not counted, since the post of another battle failed';

/** Each battle's score. One failed post gives the whole evaluation 0, but every battle keeps its own reason. */
export function scoresSoFar(battles: readonly Battle[], errors: PostErrors): BattleScore[] {
  const hasFailed = Object.keys(errors).length > 0;
  return battles.map(({ id, battleCase, score: own, conduct, match }) => {
    if (own && !hasFailed) return own;
    const error = errors[id];
    const zero = { id, score: 0, case: battleCase.name, max: battleCase.points };
    if (!error && own?.why)
      return { ...zero, message: own.score > 0 ? NOT_COUNTED : own.message, why: own.why };
    if (!error) {
      const before = own ? `earned ${own.score}` : conduct.causeOfSilence(match);
      return { ...zero, message: NOT_COUNTED, why: before ? `${before}; ${NOT_COUNTED}` : NOT_COUNTED };
    }
    // A bot that plays inside its handler fails the post because of what happened in the battle.
    const wasStarted = own ? match.log.length > 1 : match.status === 'live';
    const before = (wasStarted && own?.why) || (own ? conduct.mishap : conduct.causeOfSilence(match));
    const earned = own && !own.why ? [`earned ${own.score}`] : [];
    return { ...zero, message: error, why: [...earned, ...(before ? [before] : []), error].join('; then ') };
  });
}

/** Gives a function that makes the report. It keeps no battle alive, and sees the requests that come after the end. */
export function reportMaker(
  battles: readonly Battle[],
  errors: PostErrors,
  unplaced: RefusalList,
  settled: Promise<void>,
): () => Promise<EvaluationReport> {
  const conducts = battles.map(({ conduct }) => conduct);
  return makeReport.bind(undefined, scoresSoFar(battles, errors), conducts, unplaced, settled);
}

async function makeReport(
  scores: readonly BattleScore[],
  conducts: readonly TeamConduct[],
  unplaced: RefusalList,
  settled: Promise<void>,
): Promise<EvaluationReport> {
  await settled;
  const [stray] = unplaced.items;
  const battles = scores.map((score, index) => {
    const { warnings = [], mishap } = conducts[index] ?? {};
    const isUnexplained = stray && !mishap && isSilenceMessage(score.message);
    return {
      ...score,
      ...(isUnexplained && { why: `${describeRefusal(stray)}, which names no battle; the bot ${score.why}` }),
      ...(warnings.length > 0 && { warnings }),
    };
  });
  const refused = [...conducts.flatMap(({ refusals }) => refusals.items), ...unplaced.items];
  return { battles, ...(refused.length > 0 && { refused }) };
}
