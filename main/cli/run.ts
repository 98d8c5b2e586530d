import { basename } from 'node:path';
import { modelOf } from '../protocol/models';
import { compiling } from '../script/compile';
import { checkItem, itemPromptOf } from '../script/item';
import { readScript } from '../script/source';
import type { ScriptError } from '../script/parse';
import { runWhole } from '../slices';
import type { UnitInfo } from '../transport/transport';
import { unlessAborted } from '../unit/open-when-free';
import type { Context } from './context';
import { EXIT } from './exit-codes';
import { runAndReport, type RunFlags } from './reported-run';
import { retireEarlierReports } from './unfinished-reports';

export async function run(
  context: Context,
  file: string,
  options: RunFlags & { item?: string },
): Promise<number> {
  const { terminal } = context;
  const path = file === '-' ? 'standard input' : file;
  const tell = (remarks: readonly ScriptError[], kind = ''): number => {
    for (const { line, message } of remarks)
      terminal.warn(`${path}: line ${line}: ${kind}${message}`);
    return EXIT.usage;
  };

  const name = basename(path);
  await retireEarlierReports(options, name);
  const input = file === '-' ? terminal.stdin() : undefined;
  const text = await unlessAborted(readScript(path, input), context.interruption).finally(() =>
    input?.destroy(),
  );
  let info: UnitInfo;
  try {
    info = await context.findUnit(options);
  } catch (error) {
    // A script that no unit could run is the first thing to put right.
    const checked = runWhole(compiling(text, undefined));
    if ('errors' in checked && checked.errors.length > 0) return tell(checked.errors);
    throw error;
  }
  const compiled = runWhole(
    compiling(text, modelOf(info.productId, info.like), {
      timeoutMs: options.timeout,
      gapMs: options.gap,
    }),
  );
  if ('errors' in compiled) return tell(compiled.errors);
  const { script } = compiled;
  const item =
    options.item === undefined ? undefined : checkItem(options.item, itemPromptOf(script)?.pattern);
  tell(script.warnings, 'warning: ');
  return runAndReport(context, { info, name, path }, options, () =>
    Promise.resolve({ script, options: { text, item } }),
  );
}
