import { useEffect, useReducer } from 'react';
import type { PageClock } from '../net/feed/page-format.ts';

const ICONS = {
  first: 'M6 5h2v14H6zM19 5v14l-10-7z',
  previous: 'M15 5l1.5 1.5L11 12l5.5 5.5L15 19l-7-7z',
  play: 'M8 5v14l11-7z',
  pause: 'M7 5h4v14H7zM13 5h4v14h-4z',
  next: 'M9 5L7.5 6.5 13 12l-5.5 5.5L9 19l7-7z',
  last: 'M16 5h2v14h-2zM5 5v14l10-7z',
  skip: 'M3 6v12l9-6zM12 6v12l9-6z',
  theme: 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18zv2a7 7 0 0 1 0 14V5z',
};

interface IconButtonProps {
  readonly icon: keyof typeof ICONS;
  readonly label: string;
  onClick(): void;
}

export function IconButton({ icon, label, onClick }: IconButtonProps) {
  return (
    <button type="button" className="square" aria-label={label} title={label} onClick={onClick}>
      <svg viewBox="0 0 24 24" aria-hidden="true">
        <path d={ICONS[icon]} fillRule="evenodd" />
      </svg>
    </button>
  );
}

const TICK_MS = 100;
const LOW_MS = 10_000;

/** `offset` turns the server's time into the page's. Without it, the clock stands still. */
export function ClockFace({ clock, offset }: { clock: PageClock; offset: number | undefined }) {
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  const since = clock.since === undefined || offset === undefined ? undefined : clock.since + offset;
  const isRunning = since !== undefined;
  useEffect(() => {
    const timer = isRunning ? setInterval(redraw, TICK_MS) : undefined;
    return () => clearInterval(timer);
  }, [isRunning]);

  const leftMs = Math.max(0, clock.leftMs - (isRunning ? performance.now() - since : 0));
  const seconds = Math.floor(leftMs / 1000);
  return (
    <span className={`clock${isRunning ? ' running' : ''}`} role="timer">
      {leftMs < LOW_MS
        ? `${(Math.floor(leftMs / 100) / 10).toFixed(1)} s`
        : `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`}
    </span>
  );
}
