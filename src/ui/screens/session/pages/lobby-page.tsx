import { Box } from 'ink';
import { type LobbyInfo, LobbyView } from '../../../components/session/lobby.tsx';
import { useStore } from '../../../hooks/use-store.ts';
import type { SessionViewStore } from '../../../stores/session-view-store.ts';
import { keyName } from '../../../utils/key-bindings.ts';
import { Logo } from '../../home/logo.tsx';
import { ACTION_KEYS } from '../keys/action-keys.ts';
import type { SessionProps } from '../props.ts';
import { TextPage, useTextPageSize } from './text-page.tsx';

const RECENT_LINES = 5;
const LOGO_FROM_HEIGHT = 32;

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
  const logoRows = size.height >= LOGO_FROM_HEIGHT ? Math.floor(size.height / 4) : 0;
  return (
    <TextPage size={size}>
      {logoRows > 0 && (
        <Box height={logoRows} flexShrink={0} justifyContent="center" alignItems="center">
          <Logo />
        </Box>
      )}
      <LobbyView {...lobby} width={size.width} height={size.height - logoRows} />
    </TextPage>
  );
}
