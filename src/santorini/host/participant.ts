import { playerFailure } from '../../match/forfeit.ts';
import type { PlayerSeat } from '../../match/players/player.ts';
import type { HostEntrant, HouseKind } from '../settings.ts';
import type { BotConnection } from './bot-connection.ts';

/** How long after a bot has disconnected its next game waits for it. A quick field would otherwise finish without it. */
const RECONNECT_MS = 2000;

/** A house player or a bot in the tournament. A bot keeps its place while its connections come and go. */
export class Participant implements HostEntrant {
  readonly name: string;
  readonly house: HouseKind | undefined;
  connection: BotConnection | undefined;
  /** Where the bot is playing just now. */
  currentSeat: PlayerSeat | undefined;
  /** Present just after the bot has disconnected. It resolves when the bot is back, or has had its time. */
  reconnection: Promise<void> | undefined;
  private stopWaiting = (): void => {};

  constructor({ name, house }: HostEntrant) {
    this.name = name;
    this.house = house;
  }

  get isPresent(): boolean {
    return this.house !== undefined || this.connection !== undefined;
  }

  onConnect(connection: BotConnection): void {
    this.connection = connection;
    this.stopWaiting();
  }

  /** `reason` is why the host closed the connection, if it did. */
  onDisconnect(reason?: string): void {
    this.connection = undefined;
    this.reconnection = new Promise((resolve) => {
      const timer = setTimeout(() => this.stopWaiting(), RECONNECT_MS).unref();
      this.stopWaiting = () => {
        clearTimeout(timer);
        this.reconnection = undefined;
        resolve();
      };
    });
    this.currentSeat?.forfeit(
      playerFailure(
        'disconnected',
        reason ? `the opponent was disconnected: ${reason}` : 'the opponent disconnected',
      ),
    );
  }
}

/** Names the house players: Engine, Baseline, Baseline 2. */
export function houseEntrants(kinds: readonly HouseKind[]): HostEntrant[] {
  return kinds.map((house, index) => {
    const earlier = kinds.slice(0, index).filter((kind) => kind === house).length;
    const title = house.charAt(0).toUpperCase() + house.slice(1);
    return { name: earlier === 0 ? title : `${title} ${earlier + 1}`, house };
  });
}
