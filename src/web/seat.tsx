import { type FormEvent, useEffect, useState, useSyncExternalStore } from 'react';
import { capitalise } from '../common/text.ts';
import { MAX_NAME_LENGTH, type OfferKind, type PageGame, type PageSeat } from '../net/feed/page-format.ts';
import { App } from './app.tsx';
import type { SeatStore } from './seat-store.ts';

/** The page of an invite: it asks for a name, and then shows the game with the guest's own controls. */
export function SeatApp({ store }: { store: SeatStore }) {
  useSyncExternalStore(
    (listener) => store.subscribe(listener),
    () => store.version,
  );
  const { page, refusal } = store;
  const { seat, games, featured = 0 } = page?.data ?? {};
  const game = games?.[featured];
  if (refusal || !page || !seat || !game) return <Welcome store={store} />;
  const onMove = (move: string) =>
    store.act({ type: 'move', match: seat.match, ply: game.moves.length, move });
  return (
    <App store={page} own={{ seat: seat.seat, onMove }}>
      <SeatControls key={seat.match} store={store} seat={seat} game={game} />
    </App>
  );
}

function Welcome({ store }: { store: SeatStore }) {
  const { invitation, refusal, problem, page } = store;
  const [name, setName] = useState(store.name);
  const join = (event: FormEvent) => {
    event.preventDefault();
    store.join(name);
  };
  const trouble = refusal ?? problem;
  return (
    <form className="card welcome" onSubmit={join}>
      <span className="logo" aria-hidden="true" />
      <h1>{refusal ? 'This seat cannot be taken' : (invitation ?? 'tableflip')}</h1>
      {trouble && <p role="alert">{capitalise(trouble)}.</p>}
      {trouble ? (
        <button type="button" onClick={() => location.reload()}>
          Try again
        </button>
      ) : invitation && !page ? (
        <>
          <label>
            Your name
            <input
              value={name}
              placeholder="Guest"
              maxLength={MAX_NAME_LENGTH}
              onInput={({ currentTarget }) => setName(currentTarget.value)}
            />
          </label>
          <button type="submit" className="primary">
            Play
          </button>
        </>
      ) : (
        <p>Connecting…</p>
      )}
    </form>
  );
}

function SeatControls({ store, seat, game }: { store: SeatStore; seat: PageSeat; game: PageGame }) {
  const { match, offer, question, notes } = seat;
  const [isResigning, setResigning] = useState(false);
  const contact = store.page?.contact;
  const button = (label: string, onClick: () => void, isPrimary = false) => (
    <button
      key={label}
      type="button"
      className={isPrimary ? 'primary' : undefined}
      disabled={contact !== 'live'}
      onClick={onClick}
    >
      {label}
    </button>
  );
  const send = (type: 'offer' | 'accept' | 'decline', kind: OfferKind) => () =>
    store.act({ type, kind, match });
  // On a phone, the controls are below the board.
  useEffect(() => {
    if (question) document.querySelector('.seat')?.scrollIntoView({ block: 'nearest' });
  }, [question]);

  function prompt() {
    if (contact === 'closed')
      return {
        text: game.ending ? 'The host has left.' : 'The game is now open in another window.',
        buttons: [],
      };
    if (question && offer)
      return {
        text: `${question}.`,
        buttons: [
          button('Accept', send('accept', offer.kind), true),
          button('Decline', send('decline', offer.kind)),
        ],
      };
    if (game.ending) return { buttons: offer ? [] : [button('Rematch', send('offer', 'rematch'), true)] };
    if (isResigning)
      return {
        text: 'Resign? You would lose this game.',
        buttons: [
          button('Play on', () => setResigning(false), true),
          button('Yes, resign', () => store.act({ type: 'resign', match })),
        ],
      };
    return {
      buttons: [
        button('Take back', send('offer', 'takeback')),
        button('Offer a draw', send('offer', 'draw')),
        button('Resign', () => setResigning(true)),
      ],
    };
  }

  const { text, buttons } = prompt();
  const trouble = contact === 'lost' ? 'The host cannot be reached: trying again' : store.problem;
  return (
    <div className="seat" aria-live="polite">
      {text && <p className="question">{text}</p>}
      <div className="controls">{buttons}</div>
      {[...(trouble ? [capitalise(trouble)] : []), ...notes].map((note) => (
        <p key={note}>{note}.</p>
      ))}
    </div>
  );
}
