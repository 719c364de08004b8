import { sum } from '../common/numbers.ts';
import { type FieldResults, normalCdf } from './statistics.ts';

// Whether a lead is more than luck. Each test gives the chance that equal players would be this far apart, either way.

const ERROR_RATE = 0.05;
/** Fewer pairs tell too little: even a sweep of five is not enough. */
const MIN_PAIRS = 20;
/** With more coins than this, their sum is as good as normal. */
const MAX_EXACT_COINS = 1000;

/** Counts of games, and of pairs of games by their score. They need not be whole. */
interface DuelResults {
  readonly wins: number;
  readonly losses: number;
  /** Absent where games are not played in pairs. */
  readonly pairs?: readonly number[];
}

/** Between equal players, each decided game, and each pair that is not even, could as well have gone the other way. */
export function isDuelLeadClear({ wins, losses, pairs = [] }: DuelResults): boolean {
  if (sum(pairs) < MIN_PAIRS) return chanceOfLead(wins - losses, wins + losses, 0) <= ERROR_RATE;
  const [lostBoth = 0, lostOne = 0, , wonOne = 0, wonBoth = 0] = pairs;
  const lead = wonOne - lostOne + 2 * (wonBoth - lostBoth);
  return chanceOfLead(lead, wonOne + lostOne, wonBoth + lostBoth) <= ERROR_RATE;
}

/** The chance that fair coins worth ±1 and ±2 add up to this much or more, either way. Fractions count against it. */
function chanceOfLead(lead: number, singleCoins: number, doubleCoins: number): number {
  const [size, singles, doubles] = [
    Math.floor(Math.abs(lead)),
    Math.ceil(singleCoins),
    Math.ceil(doubleCoins),
  ];
  if (Math.max(singles, doubles) > MAX_EXACT_COINS)
    return 2 * normalCdf((2 - size) / Math.sqrt(singles + 4 * doubles));
  const atLeast = [...chancesOfHeads(singles), 0];
  for (let heads = singles; heads >= 0; heads--)
    atLeast[heads] = (atLeast[heads] ?? 0) + (atLeast[heads + 1] ?? 0);
  const chances = chancesOfHeads(doubles).map((chance, heads) => {
    const needed = Math.ceil((size - 2 * (2 * heads - doubles) + singles) / 2);
    return chance * (atLeast[Math.max(0, needed)] ?? 0);
  });
  return 2 * sum(chances);
}

/** For each number of heads, from none to all. */
function chancesOfHeads(coins: number): number[] {
  const chances = [2 ** -coins];
  for (let heads = 0; heads < coins; heads++)
    chances.push(((chances[heads] ?? 0) * (coins - heads)) / (heads + 1));
  return chances;
}

/**
 * Whether a field's leader is stronger than a rival. Were they equal, each game between them could have gone the other
 * way, and their results against each third player could have been dealt out between them in any way (the
 * Mantel-Haenszel test). Testing both ways allows for the leader having been picked by these same results.
 */
export function isFieldLeadClear({ wins, draws }: FieldResults, leader: number, rival: number): boolean {
  let lead = (wins.at(leader, rival) - wins.at(rival, leader)) / 2;
  let variance = (wins.at(leader, rival) + wins.at(rival, leader)) / 4;
  for (let third = 0; third < wins.size; third++) {
    if (third === leader || third === rival) continue;
    const resultsOf = (player: number) => {
      const [won, drawn, lost] = [wins.at(player, third), draws.at(player, third), wins.at(third, player)];
      return { games: won + drawn + lost, points: won + drawn / 2, squares: won + drawn / 4 };
    };
    const [own, other] = [resultsOf(leader), resultsOf(rival)];
    const games = own.games + other.games;
    if (games <= 1) continue;
    const mean = (own.points + other.points) / games;
    const spread = own.squares + other.squares - games * mean ** 2;
    lead += own.points - own.games * mean;
    variance += (own.games * other.games * spread) / (games * (games - 1));
  }
  // Half a point is taken off, since points come in steps and the normal curve does not.
  return lead > 0.5 && 2 * normalCdf((0.5 - lead) / Math.sqrt(variance)) <= ERROR_RATE;
}
