import { Box } from 'ink';
import type { ReactElement } from 'react';
import { printable } from '../../common/printable.ts';
import { GAMES } from '../../games/games.ts';
import type { GameId } from '../../games/rules.ts';
import { after } from '../../games/walk.ts';
import { flipText } from '../boards/table-flip.ts';
import { VIEWS } from '../boards/views.ts';
import { useTheme } from '../parts/context.ts';
import { heading, pointer, type Row, Rows } from '../parts/rows.tsx';
import type { Size } from '../screen.ts';
import { padEnd, windowAround, wrap } from '../text.ts';
import type { Theme } from '../theme/theme.ts';
import { type Entry, type Field, SETTINGS } from './entries.ts';
import type { Form } from './form.ts';

const MENU_WIDTH = 23;
const FORM_WIDTH = 50;
const LABEL_WIDTH = 14;
const GAP = 3;
const ABOUT_ROWS = 3;
const MAX_HEIGHT = 32;
const SAMPLE = { leastWidth: 44, mostWidth: 76, leastHeight: 20 };

const LOGO = [
  ['▀█▀ ▄▀▄ █▀▄ █   █▀▀ ', '█▀▀ █   █ █▀▄'],
  [' █  █▀█ █▀▄ █   █▀  ', '█▀  █   █ █▀ '],
  [' ▀  ▀ ▀ ▀▀  ▀▀▀ ▀▀▀ ', '▀   ▀▀▀ ▀ ▀  '],
];

const SAMPLES: Readonly<Record<GameId, string>> = {
  'tic-tac-toe': 'C NW NE SW W',
  connect4: 'D D C E E C D B F D C',
  quoridor: 'e2 e8 e3 e7 e4 e6 d3h c6h f3h e5v d4 a6h',
  santorini:
    'c3 d4 d3 c4 c3b3c3 d4e4d4 d3c3d3 c4d4c4 c3d3c3 d4c4d4 b3b4b3 e4e5e4 d3c3d3 c4d4c4 b4b3c4 e5e4d5 b3b4c4',
};

/** What the view needs of the home screen. */
interface Home {
  readonly entries: readonly Entry[];
  readonly entry: Entry;
  readonly field: Field | undefined;
  readonly form: Form;
  choose(entry: Entry): void;
  focus(field: Field | undefined): void;
  move(steps: number): void;
  turn(field: Field, steps: number): void;
  enter(): void;
  start(): void;
}

const groupCount = ({ entries }: Home): number => new Set(entries.map(({ group }) => group)).size;

function menuRows(theme: Theme, home: Home, height: number): Row[] {
  const isAiry = home.entries.length + 2 * groupCount(home) <= height;
  let chosen = 0;
  const rows: Row[] = [];
  for (const [index, entry] of home.entries.entries()) {
    const isChosen = entry === home.entry;
    if (entry.group !== home.entries[index - 1]?.group)
      rows.push(...(isAiry && index > 0 ? [''] : []), theme.dim(entry.group));
    if (isChosen) chosen = rows.length;
    const name = isChosen ? theme.bold(entry.name, 'accent') : entry.name;
    const onClick = () => (isChosen && !home.field ? home.enter() : home.choose(entry));
    rows.push({ text: pointer(theme, isChosen && !home.field) + name, onClick });
  }
  return windowAround(rows, chosen, height);
}

function fieldRow(theme: Theme, home: Home, field: Field): Row {
  const { form } = home;
  const isFocused = field === home.field;
  const choice = form.choiceOf(field)?.label;
  const typed = printable(form.textOf(field)).slice(LABEL_WIDTH + 4 - FORM_WIDTH);
  const hint =
    'hint' in field && typed === ''
      ? theme.dim(`${field.isNeeded ? 'needed, such as ' : ''}${field.hint}`)
      : '';
  const value = choice
    ? `${theme.dim('‹')} ${isFocused ? theme.bold(choice, 'accent') : choice} ${theme.dim('›')}`
    : ` ${typed}${isFocused ? theme.tint('accent', '▏') : ' '}${hint}`;
  return {
    text: pointer(theme, isFocused) + padEnd(field.label, LABEL_WIDTH) + value,
    onClick(x) {
      home.focus(field);
      if (x >= LABEL_WIDTH + 2) home.turn(field, x <= LABEL_WIDTH + 3 ? -1 : 1);
    },
  };
}

function formRows(theme: Theme, home: Home): Row[] {
  const { entry, form } = home;
  const logo = LOGO.map(
    ([table = '', flip = '']) => theme.tint('accent', table) + theme.tint('orange', flip),
  );
  const words = form.command.map((word) => (/^[\w./:,+-]+$/.test(word) ? word : JSON.stringify(word)));
  const command = wrap(printable(['$ tableflip', ...words].join(' ')), FORM_WIDTH).slice(0, 3);
  const start = [
    { text: `  ${theme.badge(home.field ? 'good' : 'dim', 'Start')}`, onClick: () => home.start() },
    '',
    ...command.map((line) => theme.dim(line)),
  ];
  return [
    ...(theme.ascii ? [flipText(theme)] : logo.with(1, `${logo[1]}    ${theme.tint('warn', '(╯°□°)╯ ┻━┻')}`)),
    '',
    heading(theme, entry.name, FORM_WIDTH),
    // Always as tall, so that the fields stay put from one entry to the next.
    ...[...wrap(printable(entry.about), FORM_WIDTH), '', ''].slice(0, ABOUT_ROWS),
    '',
    ...entry.fields.map((field) => fieldRow(theme, home, field)),
    ...(entry.fields.length > 0 ? [''] : []),
    ...(entry === SETTINGS ? [] : start),
  ];
}

function sampleOf(theme: Theme, game: GameId, space: Size): { rows: string[]; width: number } | undefined {
  const moves = SAMPLES[game].split(' ');
  const { canvas } = VIEWS[game].draw({ position: after(GAMES[game].start(), ...moves) }, theme, space);
  return canvas.width <= space.width ? { rows: canvas.lines(theme), width: canvas.width } : undefined;
}

export function HomeView({ home, space }: { readonly home: Home; readonly space: Size }): ReactElement {
  const theme = useTheme();
  const spareWidth = Math.min(SAMPLE.mostWidth, space.width - MENU_WIDTH - FORM_WIDTH - 2 * GAP);
  const hasBoard = spareWidth >= SAMPLE.leastWidth;
  const needed = Math.max(home.entries.length + groupCount(home), hasBoard ? SAMPLE.leastHeight : 0);
  // The blank row under the title is given up where the menu or the board needs it.
  const height = Math.min(needed < space.height ? space.height - 1 : space.height, MAX_HEIGHT);
  const spare = { width: spareWidth, height };
  const sample = hasBoard ? sampleOf(theme, home.form.game ?? 'quoridor', spare) : undefined;
  return (
    <Box
      width={space.width}
      height={space.height}
      paddingTop={Number(height < space.height)}
      justifyContent="center"
      alignItems="center"
    >
      <Box height={height} columnGap={GAP}>
        <Rows
          width={MENU_WIDTH}
          rows={menuRows(theme, home, height)}
          onScroll={(steps) => home.move(steps)}
        />
        <Rows
          width={FORM_WIDTH}
          rows={[...(height < space.height ? [] : ['']), ...formRows(theme, home)].slice(0, height)}
        />
        {hasBoard && (
          <Box width={spare.width} justifyContent="center">
            {sample && <Rows width={sample.width} rows={sample.rows} />}
          </Box>
        )}
      </Box>
    </Box>
  );
}
