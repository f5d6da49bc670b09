// Pages that `pennos-tui --web` has written, opened from a file and from a web server.
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished } from 'vitest';
import { type Computer, test } from './story.js';

function writePage(computer: Computer, ...args: string[]): string {
  computer.run('pennos-tui', [...args, '--web', 'page.html']);
  return pathToFileURL(computer.path('page.html')).href;
}

test('a page with a lesson of your own opens on it, and a link opens something else', async ({ visit, computer }) => {
  computer.write('mine.lesson', 'say Mind the </script> tag.\nsay The end.');
  const page = writePage(computer, '--lesson', 'mine.lesson');
  const tab = await visit(page);
  await tab.see('1/2  Mind the </script> tag.');
  await tab.page.goto(`${page}#workload=convoy`);
  await tab.see('convoy', 'time 0 ');
});

test('a page with a table and a rival opens on their race', async ({ visit, computer }) => {
  computer.write('jobs.csv', 'name,arrival,burst\nAda,0,7\nBob,1,2');
  const flags = '--workload jobs.csv --policy fcfs --versus srtf --tick-ms 0'.split(' ');
  const tab = await visit(writePage(computer, ...flags));
  await tab.see('Race', 'Ada', 'Bob');
  await tab.press('Control+p');
  await tab.see(/fcfs +average waiting 3\.00/, /srtf +average waiting 1\.00/);
});

test('a page with an image opens on its files', async ({ visit, computer }) => {
  const tab = await visit(writePage(computer, computer.image('disk.img', 'poem', 'roses are red\n')));
  await tab.see('fsck finds disk.img clean');
  await tab.enter('cat poem');
  await tab.see(/^┃roses are red /m);
});

test('a static server is asked for the page alone, and links name that server', async ({ visit, computer }) => {
  writePage(computer);
  const asked: unknown[] = [];
  const server = createServer(({ url }, response) => {
    asked.push(url);
    response.writeHead(200, { 'content-type': 'text/html' }).end(computer.read('page.html'));
  });
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const link = `http://127.0.0.1:${(server.address() as AddressInfo).port}/course/os.html#lesson=inversion`;
  const tab = await visit(link, { offline: false });
  await tab.see('1/7  Mars Pathfinder');
  await tab.press('Control+b');
  await tab.see(/The link is copied\.$/m);
  expect([await tab.clipboard(), asked]).toEqual([link, ['/course/os.html']]);
});
