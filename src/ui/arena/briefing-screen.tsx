import { Box } from 'ink';
import { GAMES } from '../../games/games.ts';
import type { Briefing } from '../../plans/plan.ts';
import type { AppState } from '../app/app-state.ts';
import { useLayout } from '../app/hooks.ts';
import type { Screen } from '../app/screen-stack.ts';
import { VIEWS } from '../boards/views.ts';
import { Board } from '../components/board.tsx';
import { MouseArea } from '../components/mouse-area.tsx';
import { Badge, Heading, Label, Lines } from '../components/text.tsx';
import { Footer } from '../frame/footer.tsx';
import { Frame } from '../frame/frame.tsx';
import { rulesHelp } from '../session/help.ts';
import { wrap } from '../utils/text-width.ts';

const TEXT_WIDTH = { besideBoard: 32, alone: 46 };
const GAP = 3;

/** Resolves with whether the person chose to start. If so, their next keys wait for the game's screen. */
export async function showBriefing(app: AppState, title: string, briefing: Briefing): Promise<boolean> {
  let isReady = false;
  const start = () => {
    isReady = true;
    app.input.pause();
    app.screens.close(screen);
  };
  const screen: Screen = {
    element: <BriefingScreen title={title} briefing={briefing} onStart={start} />,
    keys: () => ({ bindings: [{ keys: ['enter', ' '], label: 'start', run: start }] }),
  };
  await app.show(screen);
  return isReady;
}

interface BriefingScreenProps {
  readonly title: string;
  readonly briefing: Briefing;
  onStart(): void;
}

/** What to know about the game that is about to start, beside its empty board. */
function BriefingScreen({ title, briefing: { game, paragraphs }, onStart }: BriefingScreenProps) {
  const { body } = useLayout();
  const view = VIEWS[game];
  const space = { ...body, width: body.width - TEXT_WIDTH.besideBoard - GAP };
  const hasBoard = view.measure(space).width <= space.width;
  const width = hasBoard ? TEXT_WIDTH.besideBoard : TEXT_WIDTH.alone;
  return (
    <Frame
      title={`${GAMES[game].title} · ${title}`}
      footer={
        <Footer status={{ text: 'Nothing runs until you press Enter. ? has the rules.', tone: 'good' }} />
      }
      help={[rulesHelp(game), { heading: 'This game', paragraphs }]}
    >
      <Box flexGrow={1} justifyContent="center" alignItems="center" columnGap={GAP}>
        {hasBoard && <Board position={GAMES[game].start()} moves={[]} space={space} />}
        <Box width={width} flexDirection="column" rowGap={1}>
          <Heading title="Ready?" width={width} />
          {paragraphs.map((paragraph) => (
            <Box key={paragraph} flexDirection="column">
              <Lines lines={wrap(paragraph, width)} />
            </Box>
          ))}
          <MouseArea onClick={onStart}>
            <Label>
              <Badge hue="accent">Start</Badge>
            </Label>
          </MouseArea>
        </Box>
      </Box>
    </Frame>
  );
}
