import { useEffect, useRef, useState, useSyncExternalStore } from 'react';
import type { PageData } from '../net/feed/page-format.ts';
import { IconButton } from './controls.tsx';
import { GameList, gameLink, linkedGame, Standings, Table } from './event.tsx';
import { GamePanel, type GamePanelProps } from './game.tsx';
import type { Contact, PageStore } from './page-store.ts';
import { BotReport, RatingsChart } from './site.tsx';

const CONTACT_TEXT: Readonly<Record<Contact, string | undefined>> = {
  file: undefined,
  connecting: 'Connecting',
  live: 'Live',
  lost: 'Reconnecting',
  closing: 'Playback',
  closed: 'Ended',
};

const NO_DATA: PageData = { title: 'tableflip', games: {} };

function onHashChange(listener: () => void) {
  addEventListener('hashchange', listener);
  return () => removeEventListener('hashchange', listener);
}

/** The game that the address names, or else the featured one. A chosen game stays after the server has dropped it. */
function useShownGame({ games, featured }: PageData) {
  const { key: linked, ply } = linkedGame(useSyncExternalStore(onHashChange, () => location.hash));
  const last = useRef<PageData['games']>({});
  const chosen = linked === undefined ? undefined : (games[linked] ?? last.current[linked]);
  useEffect(() => {
    last.current = linked !== undefined && chosen ? { [linked]: chosen } : {};
  });
  const key = chosen ? linked : featured;
  return { key, ply, game: chosen ?? games[key ?? -1], isChosen: chosen !== undefined };
}

export function App({ store, ...seated }: { store: PageStore } & Pick<GamePanelProps, 'own' | 'children'>) {
  useSyncExternalStore(
    (listener) => store.subscribe(listener),
    () => store.version,
  );
  const { data = NO_DATA, contact } = store;
  const { title, status, progress, standings = [], notes, tables = [], games, ratings, home, bot } = data;
  const { key, ply, game, isChosen } = useShownGame(data);
  const hasOtherGames = Object.keys(games).some((other) => Number(other) !== key);
  const hasEvent = standings.length > 0 || hasOtherGames;
  const contactText = CONTACT_TEXT[contact];

  useEffect(() => {
    document.title = title;
  }, [title]);

  const skipAhead = () => {
    location.hash = '';
    store.skipAhead();
  };
  const stayOnGame = () => {
    if (key !== undefined && !isChosen) location.replace(gameLink(key));
  };

  return (
    <>
      <header>
        <span className="logo" aria-hidden="true" />
        <div className="titles">
          <h1>{title}</h1>
          <p>
            {contactText && (
              <span className={`contact ${contact}`} role="status">
                {contactText}
              </span>
            )}
            {[
              status,
              progress && `${progress.done}/${progress.total} ${standings.length > 0 ? 'games' : 'done'}`,
            ]
              .filter(Boolean)
              .join(' · ')}
          </p>
        </div>
        <nav>
          {home && !isChosen && (
            <a href={home.link} title={home.title}>
              All results
            </a>
          )}
          {isChosen && (hasEvent || bot) && (
            <button type="button" onClick={() => location.assign('#')}>
              {bot ? 'Back' : data.featured === undefined ? 'Back to the results' : 'Follow the event'}
            </button>
          )}
          {data.isPlayedBack && <IconButton icon="skip" label="Skip to the present" onClick={skipAhead} />}
          <ThemeButton />
        </nav>
        {progress && <progress value={progress.done} max={progress.total} aria-label="Games played" />}
      </header>
      <main className={game ? 'has-game' : undefined}>
        {game && (
          <GamePanel
            key={`${key} ${ply}`}
            firstPly={ply}
            game={game}
            clockOffset={contact === 'live' ? store.clockOffset : undefined}
            onStudy={seated.own ? undefined : stayOnGame}
            {...seated}
          />
        )}
        {bot && !game && (
          <div className="report">
            <BotReport bot={bot} games={games} />
          </div>
        )}
        {hasEvent && (
          <aside>
            {standings.length > 0 && (
              <Standings standings={standings} notes={notes} players={game?.players} />
            )}
            {ratings && !game && <RatingsChart ratings={ratings} />}
            {hasOtherGames && (
              <GameList games={games} shownKey={key} isLive={contact !== 'file'} own={bot?.name} />
            )}
          </aside>
        )}
        {!game && !hasEvent && !bot && tables.length === 0 && <p className="empty">No game has begun yet.</p>}
      </main>
      {tables.length > 0 && !(bot && game) && (
        <div className="tables">
          {tables.map((table, index) => (
            <Table key={index} table={table} />
          ))}
        </div>
      )}
    </>
  );
}

/** The page starts in the system's theme, which a projector's may not suit. */
function ThemeButton() {
  const [isSwapped, setSwapped] = useState(false);
  useEffect(() => {
    document.documentElement.classList.toggle('swapped', isSwapped);
  }, [isSwapped]);
  return <IconButton icon="theme" label="Swap dark and light" onClick={() => setSwapped(!isSwapped)} />;
}
