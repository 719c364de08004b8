import { GAME_IDS } from '../../games/games.ts';
import type { GameId } from '../../games/rules.ts';
import type { Settings } from '../theme/settings.ts';
import { type Choice, type Entry, type Field, GAME_FIELD, SETTINGS } from './entries.ts';

const THEMES = ['auto', 'dark', 'light'] as const;

/** What has been chosen and typed for one entry of the menu. */
export class Form {
  private readonly indexes = new Map<Field, number>();
  private readonly texts = new Map<Field, string>();

  constructor(
    readonly entry: Entry,
    settings: Settings,
  ) {
    const { theme, ascii, mouse, animation } = settings;
    const saved = [THEMES.indexOf(theme), Number(ascii), Number(!mouse), Number(!animation)];
    for (const [place, field] of entry.fields.entries()) {
      if (entry === SETTINGS) this.indexes.set(field, saved[place] ?? 0);
      else if ('choices' in field)
        this.indexes.set(
          field,
          Math.max(
            0,
            field.choices.findIndex(({ words }) => words.includes(settings.game)),
          ),
        );
    }
  }

  /** For the form of the settings. */
  get settings(): Partial<Settings> {
    const [theme = 0, ascii, mouse, animation] = this.entry.fields.map((field) => this.indexes.get(field));
    return { theme: THEMES[theme], ascii: ascii === 1, mouse: mouse === 0, animation: animation === 0 };
  }

  get game(): GameId | undefined {
    const field = this.entry.fields.find(({ label }) => label === GAME_FIELD);
    return GAME_IDS.find((id) => field && this.choiceOf(field)?.words.includes(id)) ?? this.entry.game;
  }

  get missing(): Field | undefined {
    return this.entry.fields.find(
      (field) => 'hint' in field && field.isNeeded && this.textOf(field).trim() === '',
    );
  }

  get command(): string[] {
    const words = this.entry.fields.flatMap((field) => {
      if ('choices' in field) return this.choiceOf(field)?.words ?? [];
      const text = this.textOf(field).trim();
      // An empty move list is the starting position, so it is still given.
      return text === '' && field.flag !== '--moves' ? [] : [...(field.flag ? [field.flag] : []), text];
    });
    return [...this.entry.command, ...words];
  }

  choiceOf(field: Field): Choice | undefined {
    return 'choices' in field ? field.choices[this.indexes.get(field) ?? 0] : undefined;
  }

  textOf(field: Field): string {
    return this.texts.get(field) ?? '';
  }

  setText(field: Field, text: string): void {
    this.texts.set(field, text);
  }

  turn(field: Field, steps: number): void {
    if ('choices' in field)
      this.indexes.set(
        field,
        ((this.indexes.get(field) ?? 0) + steps + field.choices.length) % field.choices.length,
      );
  }
}
