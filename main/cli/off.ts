import { describeUnit } from '../library/results';
import { toProblem } from '../problem';
import { allOffCommands } from '../protocol/controls';
import { modelOf } from '../protocol/models';
import { nameUnit, type UnitInfo } from '../transport/transport';
import { isOffFault, cannotSwitchReport, type OffReport } from '../unit/all-off';
import { WAIT_SECONDS } from '../unit/open-when-free';
import { selectUnit } from '../unit/selector';
import type { Context, UnitOptions } from './context';
import { EXIT } from './exit-codes';

type OffOptions = UnitOptions & { all?: boolean };

/** `aductl off`: does All Off on one unit, or on every unit at once. */
export async function off(context: Context, options: OffOptions): Promise<number> {
  const { terminal } = context;
  // Ctrl-C is delayed so that All Off can finish, but it still ends a hung scan or a long --wait.
  context.postponeInterruption(WAIT_SECONDS * 1000);
  const infos = options.all ? await context.listUnits(options) : [await context.findUnit(options)];
  // Finding no unit confirms nothing, so throw the same error as without --all.
  if (infos.length === 0) selectUnit(infos, { by: 'vendor' });

  const remedies = new Set<string>();
  const units = await Promise.all(
    infos.map(async (info) => {
      const report = await switchOff(context, info, options, remedies);
      const fault = isOffFault(modelOf(info.productId, info.like), report);
      const line = `${nameUnit(info)}: ${report.message}`;
      if (!options.json) terminal.print(line);
      if (fault && (options.json || !terminal.isOneScreen)) terminal.warn(`aductl: ${line}`);
      return { unit: describeUnit(info), outcome: report.outcome, message: report.message, fault };
    }),
  );
  for (const remedy of remedies) terminal.warn(`\n${remedy}`);
  if (options.json) terminal.printJson({ units });
  return units.some(({ fault }) => fault) ? EXIT.trouble : EXIT.done;
}

async function switchOff(
  context: Context,
  info: UnitInfo,
  options: UnitOptions,
  remedies: Set<string>,
): Promise<OffReport> {
  const model = modelOf(info.productId, info.like);
  // Do not wait for a busy unit if there is no command to send it.
  const wait = allOffCommands(model).length > 0 ? options.wait : 0;
  try {
    return await context.withUnit(info, { ...options, wait }, (unit) => unit.allOff());
  } catch (error) {
    const { message, remedy } = toProblem(error);
    if (remedy) remedies.add(remedy);
    return cannotSwitchReport(message.replace(nameUnit(info), 'it'), model);
  }
}
