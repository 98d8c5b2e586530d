// Runs the examples that README.md and docs/ print, and follows their links.
// test/python runs those of docs/programming.md, and test/main/library those of docs/library.md.
import fs from 'node:fs';
import path from 'node:path';
import { PassThrough } from 'node:stream';
import { describe, expect, test } from 'vitest';
import { modelOf } from '../../main/protocol/models';
import { SimulatedBus } from '../../main/simulator/bus';
import { useFakeClock } from '../support/clock';
import { compileScript } from '../support/compile';
import { scratchFolder } from '../support/folder';
import { aductl, benchWith } from './cli/aductl';
import { listenTo, openRig, settled } from './run/rig';

const PAGES = fs
  .readdirSync('docs', { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.md'))
  .map((name) => path.join('docs', name))
  .concat('README.md');

const CODE_BLOCK = /^```(\w*)\n([^]*?)^```/gm;
const read = (page) => fs.readFileSync(page, 'utf8').replaceAll('\r\n', '\n');
const proseOf = (page) => read(page).replace(CODE_BLOCK, '');
const blocksOf = (page, language) =>
  [...read(page).matchAll(CODE_BLOCK)].filter((block) => block[1] === language).map((b) => b[2]);

/** The page's aductl commands, with the files that they name moved into `folder`. */
function commandsOf(page, folder) {
  const shell = blocksOf(page, 'sh').join('');
  return [...shell.matchAll(/^(?:npx )?aductl ([^#\n]+)(?:# (.*))?/gm)].map(
    ([, line, comment]) => ({
      args: line
        .trim()
        .split(' ')
        .map((word) => (/\.(adu|html|csv)$/.test(word) ? path.join(folder, word) : word)),
      comment,
    }),
  );
}

/** Saves a page's script under the name that the page gives, and runs the page's command. */
async function runJob(page, { isWired = true, script = blocksOf(page, 'adu')[0] } = {}) {
  const folder = scratchFolder();
  const [, name] = /as `(\w+\.adu)`/.exec(read(page));
  fs.writeFileSync(path.join(folder, name), script);
  const transport = new SimulatedBus({ pollMs: 8 });
  const unit = transport.plug(200);
  const sent = listenTo(unit);
  unit.board.isLoopedBack = isWired;
  const stdin = new PassThrough().end('y\n');
  const [{ args }] = commandsOf(page, folder);
  const { code, stdout } = await settled(aductl([...args, '--json'], { transport, stdin }));
  const report = fs.readFileSync(args[args.indexOf('--html') + 1], 'utf8');
  return { code, ...JSON.parse(stdout), report, sent, relays: unit.board.relays };
}

describe('examples', () => {
  useFakeClock();

  test.each(['README.md', 'docs/aductl.md'])(
    'the command in %s prints what it says',
    async (page) => {
      const [{ args, comment }] = commandsOf(page, '');
      const { code, stdout } = await settled(benchWith(200).run(...args));
      expect([code, `prints ${stdout.trim()}`]).toEqual([0, comment]);
    },
  );

  test.each(['README.md', 'docs/scripts.md'])('the first script in %s passes', async (page) => {
    const { start, unit } = await openRig(200, { pollMs: 8 });
    const { verdict } = await settled(start(blocksOf(page, 'adu')[0]).finished);
    expect([verdict, unit.board.relays]).toEqual(['passed', 0]);
  });

  test('commands by hand get the replies in the table', async () => {
    const rows = [...read('docs/using.md').matchAll(/^\| `(\w+)` +\| +(?:`(\d+)`)?/gm)];
    const commands = rows.map(([, command]) => command);
    const { stdout } = await settled(benchWith(200).run('send', '--json', ...commands));
    const replies = JSON.parse(stdout).exchanges.map(({ reply }) => reply);
    expect(replies).toEqual(rows.map(([, , reply]) => reply ?? null));
  });

  test.each([0, 1])("command %i of a unit's test passes a sound unit", async (index) => {
    const { args } = commandsOf('docs/testing-a-unit.md', scratchFolder())[index];
    const { code } = await settled(benchWith(200).run(...args, '--simulate'));
    expect(code).toBe(0);
    expect(fs.readFileSync(args.at(-1), 'utf8')).toContain('Passed');
  });

  test.each([
    ['passes a good board', true, 0],
    ['fails a board that does not start', false, 1],
  ])('the fixture %s, and cuts its power', async (_, isWired, code) => {
    const result = await runJob('docs/testing-boards.md', { isWired });
    expect(result).toMatchObject({ code, item: 'SN-1042', relays: 0, warnings: [] });
    expect(result.sent).toContain('SK0');
    expect(result.report).toContain('SN-1042');
  });

  // Eight hours take minutes even on the fake clock, so the soak is cut to two rounds.
  test.each([
    ['passes a good pump', true, { code: 0, failureCount: 0 }],
    ['goes on after a pump fails', false, { code: 1, failureCount: 2 }],
  ])('the soak %s, under guard', async (_, isWired, outcome) => {
    const script = blocksOf('docs/soak.md', 'adu')[0].replace(/repeat \d+/, 'repeat 2');
    const result = await runJob('docs/soak.md', { isWired, script });
    expect(result).toMatchObject({ ...outcome, watchdogMs: 10_000, relays: 0, warnings: [] });
  });

  test.each(PAGES.flatMap((page) => blocksOf(page, 'adu').map((text) => [page, text])))(
    'a script in %s has no errors on an ADU200 or an ADU100',
    (_, text) => {
      const results = [200, 100].map((productId) => compileScript(text, modelOf(productId)));
      expect(results).toContainEqual(expect.objectContaining({ script: expect.anything() }));
    },
  );
});

/** The anchors that GitHub gives a page's headings. */
const anchorsOf = (page) =>
  [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

const linksOf = (page) =>
  [...proseOf(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].map(([, file, anchor]) => ({
    file: file ? path.join(path.dirname(page), file) : page,
    anchor,
  }));

test.each(PAGES)('each link in %s leads somewhere', (page) => {
  const isBroken = ({ file, anchor }) =>
    !fs.existsSync(file) || (anchor !== '' && !anchorsOf(file).includes(anchor));
  expect(linksOf(page).filter(isBroken)).toEqual([]);
});

test('every page is in an index', () => {
  const listed = ['README.md', 'docs/developing/README.md']
    .flatMap(linksOf)
    .map(({ file }) => file);
  expect(PAGES.filter((page) => page !== 'README.md' && !listed.includes(page))).toEqual([]);
});
