import { expect } from 'vitest';
import { positionAfter } from '../../src/games/games.ts';
import { browserTest, openPage, PHONE, positionOn, spotOn } from '../support/browser.ts';
import { onPty } from '../support/command.ts';
import { inviteOn, SHORT_GAMES, tunnelTo, typeMove } from '../support/friend.ts';

const button = (page, name) => page.getByRole('button', { name, exact: true });
const see = (page, text) => page.getByText(text).first().waitFor();

async function takeSeat(invite, name = 'Bob') {
  const page = await openPage(invite, PHONE);
  await see(page, 'Ada invites you');
  await page.getByLabel('Your name').fill(name);
  await button(page, 'Play').tap();
  return page;
}

const hostOf = (game) => onPty(`play ${game} --vs friend --port 0 --name Ada --no-animation --no-record`);

browserTest.each(SHORT_GAMES)(
  'a phone plays %s with a terminal, through a tunnel that drops',
  async (words, list) => {
    const [game, , size] = words.split(' ');
    const wordAfter = (moves) =>
      String(positionAfter({ game, variant: size && { size: Number(size) }, moves }));
    const host = hostOf(words);
    const tunnel = await tunnelTo(await inviteOn(host));
    const page = await takeSeat(tunnel.invite);
    const moves = list.split(' ');
    for (const [ply, move] of moves.entries()) {
      if (ply === 2) {
        await host.see(/2 +›/);
        tunnel.cut();
        await Promise.all([host.see('Bob is away'), see(page, 'The host cannot be reached')]);
      }
      if (ply % 2 === 0) await typeMove(host, move, ply);
      else {
        // After the drop, the page shows an older position until it is connected again.
        const shown = wordAfter(moves.slice(0, ply));
        await expect.poll(() => positionOn(page), { timeout: 30_000 }).toBe(shown);
        for (const spot of move.match(/[a-z]\d|\w+/g)) await spotOn(page, spot).tap();
      }
      tunnel.mend();
    }
    await Promise.all([host.see('You won'), see(page, 'You lost: Ada')]);
    expect(await positionOn(page)).toBe(wordAfter(moves));
  },
);

browserTest('a phone makes and answers offers, reloads, resigns, and gets the review', async () => {
  const host = hostOf('tic-tac-toe');
  const invite = await inviteOn(host);
  const page = await takeSeat(invite, '<img src=x onerror=a()>');
  await typeMove(host, 'C', 0);
  await spotOn(page, 'NW').tap();
  await button(page, 'Take back').tap();
  await host.see('asks to take a move back');
  host.send('y');
  await host.see((text) => /1 +›C/.test(text));
  await page.reload();
  await spotOn(page, 'N').tap();
  await host.see(/2 +›N\b/);

  await see(await openPage(invite), 'in use on another device');
  await see(await openPage(`${invite}x`), 'wrong, or its game is over');

  host.send('=');
  await button(page, 'Decline').tap();
  await host.see('declined');
  await button(page, 'Resign').tap();
  await button(page, 'Yes, resign').tap();
  await page.getByRole('heading', { name: 'Review' }).waitFor();
  await button(page, 'Rematch').tap();
  await host.see('n accepts');
  host.send('n');
  await see(page, 'Your move');
  await see(page, 'Score: <img src=x onerror=a()> (0 - 1) Ada');
});
