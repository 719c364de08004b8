import type { LogLine } from '../../match/wire-log.ts';
import type { Entrant, HouseKind } from '../settings.ts';
import type { Connection } from './connection.ts';

/** How long after a bot has dropped its next game waits for it. Otherwise a quick field would finish without it. */
const RETURN_MS = 2000;

/** The game that a player is in. */
interface Engagement {
  note(line: LogLine): void;
  forfeit(reason: string): void;
}

/** A place in the tournament. A bot's connections come and go; its place stays. */
export class Player implements Entrant {
  readonly name: string;
  readonly house: HouseKind | undefined;
  connection: Connection | undefined;
  engagement: Engagement | undefined;
  /** While a bot that has just dropped may still be back: resolves when it is, or is given up on. */
  returning: Promise<void> | undefined;
  private stopWaiting = (): void => {};

  constructor({ name, house }: Entrant) {
    this.name = name;
    this.house = house;
  }

  get isPresent(): boolean {
    return this.house !== undefined || this.connection !== undefined;
  }

  arrive(connection: Connection): void {
    this.connection = connection;
    this.stopWaiting();
  }

  drop(fault?: string): void {
    this.connection = undefined;
    this.returning = new Promise((resolve) => {
      const patience = setTimeout(() => this.stopWaiting(), RETURN_MS).unref();
      this.stopWaiting = () => {
        clearTimeout(patience);
        this.returning = undefined;
        resolve();
      };
    });
    this.engagement?.forfeit(fault ? `the opponent was disconnected: ${fault}` : 'the opponent disconnected');
  }
}

/** Engine, Baseline, Baseline 2. */
export function houseEntrants(kinds: readonly HouseKind[]): Entrant[] {
  return kinds.map((house, index) => {
    const earlier = kinds.slice(0, index).filter((kind) => kind === house).length;
    const title = house.charAt(0).toUpperCase() + house.slice(1);
    return { name: earlier === 0 ? title : `${title} ${earlier + 1}`, house };
  });
}
