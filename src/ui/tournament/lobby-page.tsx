import { Box } from 'ink';
import { useStore } from '../app/hooks.ts';
import { LargeDigits, Logo } from '../components/large-text.tsx';
import { TextPage, useTextPageSize } from '../components/text-page.tsx';
import { keyName } from '../input/key-bindings.ts';
import { ACTION_KEYS } from '../session/session-keys.ts';
import type { SessionProps, SessionViewStore } from '../session/session-view-store.ts';
import { type LobbyInfo, LobbyView } from './lobby.tsx';

const RECENT_LINES = 5;
const LOGO_FROM_HEIGHT = 32;
const DIGIT_WIDTH = 4;

const selectLobby = ({ session }: SessionViewStore): LobbyInfo => ({
  address: session.status.address,
  tournament: session.tournament.view,
  actions: session.actions.items
    .filter(({ needsMatch }) => !needsMatch)
    .map(({ name, label }) => ({ keysText: keyName(ACTION_KEYS[name]), label })),
  log: session.log.items.slice(-RECENT_LINES),
  notices: session.notices.items.slice(-RECENT_LINES),
});

export function LobbyPage({ view }: SessionProps) {
  const size = useTextPageSize();
  const lobby = useStore(view, selectLobby);
  const logoRows = size.height >= LOGO_FROM_HEIGHT ? Math.floor(size.height / 3) : 0;
  // In a room, people read the address from across it.
  const digits = lobby.address?.url.match(/\/\/([\d.]+:\d+)/)?.[1];
  return (
    <TextPage size={size}>
      {logoRows > 0 && (
        <Box
          height={logoRows}
          flexShrink={0}
          flexDirection="column"
          justifyContent="center"
          alignItems="center"
          rowGap={2}
        >
          <Logo />
          {digits && digits.length * DIGIT_WIDTH <= size.width && <LargeDigits text={digits} hue="accent" />}
        </Box>
      )}
      <LobbyView {...lobby} scroll={view.scroll} width={size.width} height={size.height - logoRows} />
    </TextPage>
  );
}
