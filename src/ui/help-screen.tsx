import { Box } from 'ink';
import type { ReactElement } from 'react';
import { useTheme } from './parts/context.ts';
import { capOf } from './parts/key-bar.tsx';
import { heading, Rows } from './parts/rows.tsx';
import { Scroll } from './parts/scroll.ts';
import type { Binding, HelpSection, Message, Screen, Size } from './screen.ts';
import { padEnd, wrap } from './text.ts';
import type { Theme } from './theme/theme.ts';

const KEYS_WIDTH = 30;
const CAP_WIDTH = 10;
const MAX_TEXT_WIDTH = 72;

/** The keys of the screen beneath, beside what it has to explain. */
export class HelpScreen implements Screen {
  private readonly scroll = new Scroll();

  constructor(
    private readonly under: Screen,
    private readonly leave: () => void,
  ) {}

  bindings(): Binding[] {
    return [
      { keys: ['escape', '?', 'q', 'enter'], label: 'close', run: this.leave },
      ...this.scroll.bindings(),
    ];
  }

  title(theme: Theme): { left: string; right: string } {
    return { left: 'Help', right: this.under.stakes?.() ? theme.bold('Play goes on meanwhile', 'warn') : '' };
  }

  /** A clock or a cheat must not go unseen behind the help. */
  status(): Message | undefined {
    return this.under.status();
  }

  refresh(): number | undefined {
    return this.under.refresh?.();
  }

  body(space: Size): ReactElement {
    const { under, scroll } = this;
    return (
      <HelpPage bindings={under.bindings()} sections={under.help?.() ?? []} space={space} scroll={scroll} />
    );
  }
}

interface HelpPageProps {
  readonly bindings: readonly Binding[];
  readonly sections: readonly HelpSection[];
  readonly space: Size;
  readonly scroll: Scroll;
}

function keyRows(theme: Theme, bindings: readonly Binding[]): string[] {
  const keys = [
    ...bindings.flatMap((binding) => (binding.label ? [[capOf(binding), binding.label]] : [])),
    ['Esc', 'cancel, or go back'],
    ['q', 'quit'],
  ];
  const rows = keys.map(([cap = '', label]) => theme.bold(padEnd(cap, CAP_WIDTH), 'accent') + label);
  return ['', heading(theme, 'Keys', KEYS_WIDTH), ...rows];
}

function HelpPage({ bindings, sections, space, scroll }: HelpPageProps): ReactElement {
  const theme = useTheme();
  const width = Math.min(MAX_TEXT_WIDTH, space.width - KEYS_WIDTH - 3);
  const keys = keyRows(theme, bindings);
  const text = sections.flatMap((section) => [
    '',
    heading(theme, section.heading, width),
    ...section.paragraphs.flatMap((paragraph) => wrap(paragraph, width)),
  ]);
  const longest = Math.max(keys.length, text.length);
  return (
    <Box width={space.width} justifyContent="center" columnGap={3}>
      <Rows width={width} rows={scroll.visible(text, space.height, longest)} onScroll={scroll.by} />
      <Rows width={KEYS_WIDTH} rows={scroll.visible(keys, space.height, longest)} onScroll={scroll.by} />
    </Box>
  );
}
