import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { checkOutputs } from '../../../main/cli/outputs';
import { CsvRecorder } from '../../../main/files/csv-recorder';
import { saveText } from '../../../main/files/save';
import { scratchFolder } from '../../support/folder';

function scratch() {
  const folder = scratchFolder();
  const at = (name) => path.join(folder, name);
  fs.writeFileSync(at('test.adu'), 'PK');
  return {
    at,
    read: (name) => fs.readFileSync(at(name), 'utf8'),
    check: (...paths) => checkOutputs(paths, at('test.adu')),
    /** As a shell does for `>` or `>>`. */
    redirect(name, flags) {
      const descriptor = fs.openSync(at(name), flags);
      onTestFinished(() => fs.closeSync(descriptor));
      return descriptor;
    },
  };
}

// As on macOS, where a path under /dev/fd has the file's number, but the device of /dev.
vi.mock('node:fs/promises', async (importOriginal) => {
  const original = await importOriginal();
  async function stat(name, options) {
    const stats = await original.stat(name, options);
    if (name.startsWith('/dev/fd/')) stats.dev = (await original.stat('/dev', options)).dev;
    return stats;
  }
  return { ...original, stat };
});

const record = async (file) => (await CsvRecorder.create(file, ['n'], vi.fn())).close();

describe.each([
  ['saveText', (file) => saveText(file, '\uFEFFn\r\n')],
  ['CsvRecorder', record],
])('%s', (_, write) => {
  test.each([true, false])(
    'writes where a chain of links leads (a file is there: %s)',
    async (isThere) => {
      const { at, read } = scratch();
      if (isThere) fs.writeFileSync(at('real.csv'), 'old');
      fs.symlinkSync('real.csv', at('near'));
      fs.symlinkSync(at('near'), at('far'));
      await write(at('far'));
      expect([read('real.csv'), fs.readlinkSync(at('far'))]).toEqual(['\uFEFFn\r\n', at('near')]);
    },
  );

  const folders = process.platform === 'linux' ? ['/dev/fd', '/proc/self/fd'] : ['/dev/fd'];
  test.each(folders)(
    'adds to a file behind %s, or a link to that, with one byte order mark',
    async (folder) => {
      const { at, read, redirect } = scratch();
      const name = `${folder}/${redirect('all.csv', 'a')}`;
      fs.symlinkSync(name, at('link'));
      await write(name);
      await write(at('link'));
      expect(read('all.csv')).toBe('\uFEFFn\r\nn\r\n');
    },
  );

  test('keeps its place among other writes to the descriptor', async () => {
    const { read, redirect } = scratch();
    const descriptor = redirect('all.csv', 'w');
    fs.writeSync(descriptor, 'before ');
    await write(`/dev/fd/${descriptor}`);
    fs.writeSync(descriptor, 'after');
    expect(read('all.csv')).toBe('before n\r\nafter');
  });

  test('writes into a named pipe', async () => {
    const { at } = scratch();
    execFileSync('mkfifo', [at('pipe')]);
    const [text] = await Promise.all([fs.promises.readFile(at('pipe'), 'utf8'), write(at('pipe'))]);
    expect([text, fs.statSync(at('pipe')).isFIFO()]).toEqual(['\uFEFFn\r\n', true]);
  });

  test('names links that lead in a circle', async () => {
    const { at } = scratch();
    fs.symlinkSync('loop', at('loop'));
    await expect(write(at('loop'))).rejects.toThrow('lead in a circle');
  });
});

describe.each([
  ['stdout', 1],
  ['stderr', 2],
])('/dev/%s', (name, descriptor) => {
  function saveWith(output) {
    const program = `import('./main/files/save.ts').then(({ saveText }) => {
      process.${name}.write('first ');
      return saveText('/dev/${name}', 'second');
    })`;
    const stdio = ['ignore', 'ignore', 'ignore'].with(descriptor, output);
    const args = ['--no-warnings', '--import', 'tsx', '-e', program];
    return spawnSync(process.execPath, args, { stdio, encoding: 'utf8' });
  }

  test('adds to the file that it is redirected to', () => {
    const { at, read, redirect } = scratch();
    fs.writeFileSync(at('all.csv'), 'old ');
    saveWith(redirect('all.csv', 'a'));
    expect(read('all.csv')).toBe('old first second');
  });

  test('reaches a program that reads it through a socket', () => {
    expect(saveWith('pipe')[name]).toBe('first second');
  });
});

describe('reports', () => {
  test('are refused when links make one new file of two', async () => {
    const { at, check } = scratch();
    fs.symlinkSync('new.csv', at('link'));
    fs.symlinkSync('.', at('here'));
    await expect(check(at('link'), at('new.csv'))).rejects.toThrow('named twice');
    await expect(check(at('new.csv'), at('here/new.csv'))).rejects.toThrow('named twice');
    expect(fs.readdirSync(at('.')).sort()).toEqual(['here', 'link', 'test.adu']);
  });

  test('are refused a link to a script', async () => {
    const { at, check } = scratch();
    fs.writeFileSync(at('other.adu'), 'PK');
    fs.symlinkSync('other.adu', at('link.html'));
    await expect(check(at('link.html'))).rejects.toThrow('names a script');
  });

  test('are refused a folder that cannot be made', async () => {
    await expect(scratch().check('/dev/fd/lot7/a.html')).rejects.toMatchObject({ code: 'file' });
  });

  test('may share a redirection, but not with the name of its file', async () => {
    const { at, check, redirect } = scratch();
    const stream = `/dev/fd/${redirect('all.csv', 'a')}`;
    await expect(check(stream, stream)).resolves.toBeUndefined();
    await expect(check(stream, at('all.csv'))).rejects.toThrow('named twice');
  });

  test('are refused a descriptor that only reads', async () => {
    const { at, check, redirect } = scratch();
    fs.writeFileSync(at('input'), '');
    await expect(check(`/dev/fd/${redirect('input', 'r')}`)).rejects.toThrow(
      'Check the redirection',
    );
  });
});
