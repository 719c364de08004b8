import { createRoot } from 'react-dom/client';
import { PAGE_VERSION, type PageSource } from '../net/feed/page-format.ts';
import { App } from './app.tsx';
import { PageStore } from './page-store.ts';
import { SeatApp } from './seat.tsx';
import { SeatStore } from './seat-store.ts';

const source: PageSource = JSON.parse(document.getElementById('source')?.textContent ?? '{}');

createRoot(document.getElementById('app') ?? document.body).render(
  source.version === PAGE_VERSION ? (
    'isInvite' in source ? (
      <SeatApp store={new SeatStore()} />
    ) : (
      <App store={new PageStore(source)} />
    )
  ) : (
    <p className="empty">This page reads version {PAGE_VERSION} of its data, and has another.</p>
  ),
);
