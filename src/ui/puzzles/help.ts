import type { HelpSection } from '../app/help-page.tsx';

export const PUZZLE_HELP: HelpSection = {
  heading: 'Try again',
  paragraphs: [
    'Each puzzle is a position in which you made a mistake. Play a better move: any move that is about as good as the best one counts. H gives a hint, and S shows the answer.',
  ],
};
