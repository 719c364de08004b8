import { useState } from 'react';
import type { Match } from '../../../../match/match.ts';
import type { TournamentView } from '../../../../session/summaries.ts';
import { CrossTable, layOutCrossTable } from '../../../components/session/cross-table.tsx';
import { Scorecards } from '../../../components/session/scorecards.tsx';
import { useKeys } from '../../../hooks/use-keys.ts';
import { useStore } from '../../../hooks/use-store.ts';
import { battleScores, hasFullScore } from '../../../stores/session-queries.ts';
import type { SessionViewStore } from '../../../stores/session-view-store.ts';
import { ValueStore } from '../../../stores/value-store.ts';
import { clamp } from '../../../utils/geometry.ts';
import { sidewaysKeys } from '../../../utils/key-bindings.ts';
import type { SessionProps } from '../props.ts';
import { TextPage, useTextPageSize } from './text-page.tsx';

const OPPONENTS_PER_STEP = 5;
const WIDE_FROM_PLAYERS = 17;

/** A tournament's cross table, or else the scorecards of evaluations. */
export function ScoresPage({ view }: SessionProps) {
  const tournament = useStore(view, ({ session }) => session.tournament.view);
  return tournament ? <StandingsPage tournament={tournament} /> : <ScorecardPage view={view} />;
}

function StandingsPage({ tournament }: { tournament: TournamentView }) {
  const players = tournament.standings.length;
  const size = useTextPageSize(players >= WIDE_FROM_PLAYERS);
  const [offset] = useState(() => new ValueStore(0));
  const firstOpponent = useStore(offset, ({ value }) => value);
  const { columns } = layOutCrossTable(tournament, size);
  const step = Math.min(OPPONENTS_PER_STEP, columns);
  const shift = (right: number) => offset.set(clamp(firstOpponent + right * step, 0, players - columns));
  useKeys('page', [players > columns && sidewaysKeys('opponents', shift)]);
  return (
    <TextPage size={size}>
      <CrossTable tournament={tournament} firstOpponent={firstOpponent} {...size} />
    </TextPage>
  );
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
