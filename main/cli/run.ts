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

/** `aductl run`: compiles a script for the chosen unit, and runs it. */
export async function run(
  context: Context,
  file: string,
  options: RunFlags & { item?: string },
): Promise<number> {
  const { terminal } = context;
  const path = file === '-' ? 'standard input' : file;
  const printRemarks = (remarks: readonly ScriptError[], kind = ''): number => {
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
    // Even with no unit, errors that the script has on every model are reported first.
    const checked = runWhole(compiling(text, undefined));
    if ('errors' in checked && checked.errors.length > 0) return printRemarks(checked.errors);
    throw error;
  }
  const compiled = runWhole(
    compiling(text, modelOf(info.productId, info.like), {
      timeoutMs: options.timeout,
      gapMs: options.gap,
    }),
  );
  if ('errors' in compiled) return printRemarks(compiled.errors);
  const { script } = compiled;
  const item =
    options.item === undefined ? undefined : checkItem(options.item, itemPromptOf(script)?.pattern);
  printRemarks(script.warnings, 'warning: ');
  return runAndReport(context, { info, name, path }, options, () =>
    Promise.resolve({ script, options: { text, item } }),
  );
}
