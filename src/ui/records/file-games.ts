import { Observable } from '../../common/observable.ts';
import { ok, type Result } from '../../common/result.ts';
import type { Match } from '../../match/match.ts';
import { chooseGame, type GameList, restore, type SavedGame } from '../../records/saved-game.ts';
import { clamp } from '../utils/geometry.ts';

export type ListedGame = Result<{ readonly saved: SavedGame; readonly match: Match }>;

/** The games of one file. Each is read when it is first shown. */
export class FileGames extends Observable {
  selectedIndex = 0;
  private readonly read = new Map<number, ListedGame>();

  constructor(readonly games: GameList) {
    super();
  }

  gameAt(index: number): ListedGame {
    let game = this.read.get(index);
    if (!game) {
      const saved = chooseGame(this.games, index + 1);
      game = saved.ok ? ok({ saved: saved.value, match: restore(saved.value) }) : saved;
      this.read.set(index, game);
    }
    return game;
  }

  select(index: number): void {
    this.selectedIndex = clamp(index, 0, this.games.length - 1);
    this.emit();
  }
}
