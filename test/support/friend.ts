import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { onTestFinished } from 'vitest';

/** A short game of each kind, as `play` is asked for it, and how the first player wins it. */
export const SHORT_GAMES = [
  ['tic-tac-toe', 'NW W N C NE', 'three in a row'],
  ['connect4', 'A B A B A B A', 'four in a row'],
  ['quoridor', 'e2 d9 e3 c9 e4 b9 e5 a9 e6 a8 e7 a7 e8 a6 e9', 'reached row 9'],
  [
    'santorini',
    'a1 f6 c3 f4 a1b1a1 f6e6f6 b1a1b1 e6d6e6 c3c2b1 d6c6d6 a1b1a1 c6b6c6 c2b2a1 b6a6b6 b1a1',
    'climbed to floor 3',
  ],
  [
    'santorini --size 5',
    'c3a1 e3e5 a1b1a1 e5d5e5 b1a1b1 d5c5d5 c3c2b1 c5b5c5 a1b1a1 b5a5b5 c2b2a1 a5a4a5 b1a1',
    'climbed to floor 3',
  ],
];

/**
 * Stands for a tunnel in front of an invite: it has another name, port and path, and changes the Host header. While
 * it is cut, it answers with an error page of its own.
 */
export async function tunnelTo(invite) {
  const target = new URL(invite);
  let isCut = false;
  const server = createServer((incoming, outgoing) => {
    if (isCut) return void outgoing.writeHead(502).end('Bad gateway');
    const { method, url, headers } = incoming;
    const options = { method, headers: { ...headers, host: target.host }, agent: false };
    const forwarded = request(target.origin + url.replace('/tunnel', ''), options, (response) => {
      response.on('error', () => outgoing.destroy());
      response.pipe(outgoing.writeHead(response.statusCode, response.headers));
    });
    forwarded.on('error', () => outgoing.destroy());
    outgoing.on('close', () => forwarded.destroy());
    incoming.pipe(forwarded);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return {
    invite: `http://localhost:${server.address().port}/tunnel${target.pathname}`,
    cut() {
      isCut = true;
      server.closeAllConnections();
    },
    mend() {
      isCut = false;
    },
  };
}

/** The invite on a host's screen. */
export const inviteOn = async (app) => /http\S+\/j\/\w{22}/.exec(await app.see(/\/j\/\w{22}/))[0];

/** Plays a move on a terminal's screen, once it is that side's turn. */
export async function typeMove(app, move, ply) {
  await app.see((text) => text.includes('Your move') && (ply === 0 || new RegExp(`\\b${ply} +›`).test(text)));
  app.send(`\x1b[200~${move}\n\x1b[201~`);
}
