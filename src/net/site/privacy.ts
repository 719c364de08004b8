import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { type NamedCommand, wordsOf } from '../../bots/command.ts';
import { diagnosisLines, type Forfeit } from '../../match/causes.ts';
import { dataFolder } from '../../records/files.ts';
import type { FailedStart } from '../../session/summaries.ts';

/** The root of an absolute path, and the rest of it. In the double quotes of a traceback, the rest may have blanks. */
const PATH =
  /(?<=")([A-Za-z]:[\\/]|\/[^/":]+)([^"]*)(?=")|(?<![\w./\\])(?:file:\/\/)?(\/?[A-Za-z]:[\\/]|~\/|\/[^\s/"'`:;,()<>]+)([^\s"'`:;,()<>]*)/g;

/** Decides what may be published of what programs print, and of what is said about them. */
export class Privacy {
  /** Each with what takes its place, longest first. A folder is listed because its name may have blanks. */
  private readonly hidden: readonly (readonly [text: string, standIn: string])[];
  private readonly roots = new Map<string, boolean>();

  constructor(
    programs: readonly NamedCommand[],
    readonly publishesOutput: boolean,
  ) {
    const commands = programs.map(({ command }) => command).filter((text) => /[\s/\\]/.test(text));
    const folders = [
      process.cwd(),
      homedir(),
      dataFolder(),
      ...programs.flatMap(({ folder }) => folder ?? []),
    ];
    const spaced = [...folders, ...commands.flatMap(wordsOf)].filter((text) => /^(\/|\w:).*\s/.test(text));
    this.hidden = [
      ...commands.map((text) => [text, '[its command]'] as const),
      ...spaced.map((text) => [text, text.replaceAll(/[\s(),;']/g, '_')] as const),
    ].sort(([a], [b]) => b.length - a.length);
  }

  /** Takes out commands, and all of a local path but the name of its file. */
  text(text: string): string {
    return this.hidden
      .reduce((rest, [secret, standIn]) => rest.replaceAll(secret, () => standIn), text)
      .replace(PATH, (path, quotedRoot?: string, _rest?: string, root = '') =>
        this.isLocal(quotedRoot ?? root) ? `…${/[\\/][^\\/]+\.\w+$/.exec(path)?.[0] ?? ''}` : path,
      );
  }

  /** Why a program did not start, or another message about it, and its last lines. */
  trouble(trouble: FailedStart | string): { text: string; lines: string[] } {
    if (typeof trouble === 'string') return { text: this.text(trouble), lines: [] };
    const { text, hasCrashed, output } = trouble;
    return { text: this.text(text), lines: this.lastLines(output, hasCrashed) };
  }

  /** What is known about a forfeit, and the bot's last lines. */
  forfeit({ output = [], likelyCause, ...forfeit }: Forfeit): { facts: string[]; lines: string[] } {
    const quotesOutput = output.some((line) => likelyCause?.endsWith(line));
    const facts = diagnosisLines({ ...forfeit, likelyCause: quotesOutput ? undefined : likelyCause });
    return {
      facts: facts.map((fact) => this.text(fact)),
      lines: this.lastLines(output, forfeit.cause === 'crashed'),
    };
  }

  private lastLines(output: readonly string[], hasCrashed: boolean): string[] {
    return this.publishesOutput || hasCrashed ? output.map((line) => this.text(line)) : [];
  }

  /** A route, such as /connect4/play, looks like a path but names no folder here. */
  private isLocal(root: string): boolean {
    const isLocal = this.roots.get(root) ?? (/^~|:/.test(root) || (/\w/.test(root) && existsSync(root)));
    this.roots.set(root, isLocal);
    return isLocal;
  }
}
