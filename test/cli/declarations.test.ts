import { execFileSync } from 'node:child_process';
import { Command } from 'commander';
import { expect, test, vi } from 'vitest';
import { addCommand } from '../../src/cli/flags.ts';
import { COMMANDS } from '../../src/plans/commands.ts';
import { checkUnchanged, parseFlags, resumeCommand } from '../../src/plans/declaration.ts';
import { Form } from '../../src/ui/home/form.ts';
import { commandEntry } from '../../src/ui/home/home-entry.ts';
import { createMenu } from '../../src/ui/home/menu.ts';
import { DEFAULT_SETTINGS } from '../../src/ui/theme/settings.ts';

/** The values that each line gives its command, when a shell and then Commander have read it. */
function valuesOfLines(lines) {
  const script = `tableflip() { printf '%s\\0' "$@"; echo; }\n${lines.join('\n')}`;
  const commands = execFileSync('sh', ['-c', script], { encoding: 'utf8' }).trimEnd().split('\n');
  return commands.map((words) => {
    const run = vi.fn();
    const program = new Command().enablePositionalOptions().exitOverride();
    for (const command of Object.values(COMMANDS)) addCommand(program, command, run);
    program.parse(words.split('\0').slice(0, -1), { from: 'user' });
    return run.mock.lastCall?.[0];
  });
}

const AWKWARD = `it's "$HOME" * \`id\``;
/** Every text field takes one of these. */
const TEXTS = [AWKWARD, 'localhost:4000', '3', '0,20', 'localhost:4600/j/token'];

test('every form gives the values that the command under it gives, with each of its options', () => {
  const entries = createMenu()
    .flatMap((entry) => entry.entries ?? entry)
    .filter(({ command }) => command?.name);
  const states = entries.flatMap((entry) => {
    const form = new Form(entry, DEFAULT_SETTINGS);
    const state = () => ({ line: form.commandLine, parsed: form.parse() });
    for (const field of form.fields.filter(({ type }) => type === 'text'))
      TEXTS.find((text) => {
        form.setText(field, text);
        return form.parse().field !== field;
      });
    const stepped = form.fields.flatMap((field) =>
      (field.options ?? []).map(() => {
        form.stepOption(field, 1);
        return state();
      }),
    );
    return [state(), ...stepped];
  });
  expect(states.length).toBeGreaterThan(70);
  expect(valuesOfLines(states.map(({ line }) => line))).toEqual(states.map(({ parsed }) => parsed.value));
});

test('every example of the help is a valid command', () => {
  const examples = Object.values(COMMANDS)
    .filter((command) => command !== COMMANDS.home)
    .flatMap((command) => command.examples.map((words) => `tableflip ${words}`));
  expect(valuesOfLines(examples)).toEqual(examples.map(() => expect.any(Object)));
});

test('a form is refused for flags that do not go together, as its command is', async () => {
  expect(parseFlags(COMMANDS.play, [{ game: 'connect4', continue: true }, { seat: 'first' }]).reason).toBe(
    '--continue cannot be used with --seat',
  );
  const entry = commandEntry(COMMANDS.play, { flags: { vs: 'baseline', level: '2' }, fields: ['game'] });
  const started = await entry.start(new Form(entry, DEFAULT_SETTINGS).parse().value);
  expect(started.reason).toBe('--level weakens the engine: use it with --vs engine');
});

test("a host's resume command repeats what its journal lacks, and no rule or default", () => {
  const host = COMMANDS.santoriniHost;
  const repeated = { port: '4600', pace: '0', takeOver: 'ada', bot: [`ada=${AWKWARD}`, './bot {port}'] };
  const given = parseFlags(host, [repeated, { games: '4', house: 'engine', json: true }]).value;
  const line = resumeCommand(host, given, 'cup');
  expect(line).not.toContain('--host');
  expect(valuesOfLines([line])).toEqual([parseFlags(host, [repeated, { resume: 'cup' }]).value]);
});

test.each([
  [{ sprt: { elo0: 0, elo1: 20 } }, undefined],
  [{ sprt: { elo0: 0, elo1: 5 } }, 'this match began with --sprt 0,20: leave --sprt out'],
  [{ openingPlies: 0 }, 'this match began with no --opening-plies: leave --opening-plies out'],
])('beside --resume, %j is compared with the journal', (given, reason) => {
  const kept = { games: 4, sprt: { elo0: 0, elo1: 20 }, openingPlies: undefined };
  expect(checkUnchanged(COMMANDS.match, 'match', given, kept).reason).toBe(reason);
});
