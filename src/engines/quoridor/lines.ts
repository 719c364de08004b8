import type { Move } from '../../games/rules.ts';
import { type AnalysisLine, OUTLOOK, type ProvenResult } from '../engine.ts';
import { LOGIT, PROVEN, STEP, WIN } from './kernel.ts';

/** A line of play with the kernel's score for it. */
export interface ScoredLine {
  readonly score: number;
  readonly moves: readonly [Move, ...Move[]];
}

/** The score shown for a proven win, in steps: more than any estimate. */
const WON_STEPS = 99;

export const isProven = ({ score }: ScoredLine): boolean => Math.abs(score) > PROVEN;

export function provenLine(moves: ScoredLine['moves'], verdict: ProvenResult): AnalysisLine {
  const outlook = OUTLOOK[verdict.result];
  return { move: moves[0], moves, score: outlook * WON_STEPS, outlook, verdict };
}

export function toLine(scored: ScoredLine): AnalysisLine {
  const { score, moves } = scored;
  if (isProven(scored))
    return provenLine(moves, { result: score > 0 ? 'win' : 'loss', plies: WIN - Math.abs(score) });
  // The net is trained so that the chance of winning is the logistic function of score / LOGIT.
  return { move: moves[0], moves, score: score / STEP, outlook: Math.tanh(score / LOGIT / 2) };
}
