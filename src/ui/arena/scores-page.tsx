import type { Match } from '../../match/match.ts';
import { useStore } from '../app/hooks.ts';
import { TextPage, useTextPageSize } from '../components/text-page.tsx';
import { useKeys } from '../input/use-keys.ts';
import { battleScores, hasFullScore } from '../session/session-queries.ts';
import type { SessionProps, SessionViewStore } from '../session/session-view-store.ts';
import { StandingsPage } from '../tournament/standings-page.tsx';
import { Scorecards } from './scorecards.tsx';

/** A tournament's results, or else the scorecards of evaluations. */
export function ScoresPage({ view }: SessionProps) {
  const tournament = useStore(view, ({ session }) => session.tournament.view);
  return tournament ? <StandingsPage tournament={tournament} /> : <ScorecardPage view={view} />;
}

function selectLostBattles({ session }: SessionViewStore): Match[] {
  const ids = new Set(battleScores(session).flatMap((battle) => (hasFullScore(battle) ? [] : battle.id)));
  return [...session.matches].filter(({ id }) => ids.has(id));
}

function ScorecardPage({ view }: SessionProps) {
  const size = useTextPageSize();
  const scorecards = useStore(view, ({ session }) => session.scorecards.items);
  const lost = useStore(view, selectLostBattles);
  const openNextLost = () => {
    const { match } = view.selector;
    const current = match ? lost.indexOf(match) : -1;
    view.openMatch(lost[(current + 1) % lost.length]);
  };
  useKeys('page', [lost.length > 0 && { keys: ['enter'], label: 'see a lost battle', run: openNextLost }]);
  return (
    <TextPage size={size}>
      <Scorecards scorecards={scorecards} {...size} />
    </TextPage>
  );
}
