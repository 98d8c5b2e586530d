import { pipeOf } from '../protocol/hid-reports';
import { pathForPipe, type EntryGroup } from './grouping';
import type { HidDriver } from './hid-driver';
import { inUseError, refusedReportError } from './errors';
import type { Link, LinkListener, UnitInfo } from './transport';
import { isReportRefused, isShutOut } from './windows';

/** Opens all of a unit's paths as one link, or none of them. Throws the driver's errors. */
export async function openHandles(
  driver: HidDriver,
  group: EntryGroup,
  unit: UnitInfo,
  listener: LinkListener,
): Promise<Link> {
  const explain = (cause: unknown): unknown => (isShutOut(cause) ? inUseError(unit, cause) : cause);
  const explaining: LinkListener = {
    report: (report) => listener.report(report),
    lost: (cause) => listener.lost(explain(cause)),
  };

  const handles = new Map<string | undefined, Link>();
  const close = async (): Promise<void> => {
    await Promise.all([...handles.values()].map((handle) => handle.close()));
  };
  const results = await Promise.allSettled(
    group.paths.map(async (path) => handles.set(path, await driver.open(path, explaining))),
  );
  const failure = results.find((result) => result.status === 'rejected');
  if (failure) {
    await close();
    throw failure.reason;
  }

  return {
    close,
    async write(report) {
      const pipe = pipeOf(report[0]);
      const handle = handles.get(pathForPipe(group, pipe));
      if (!handle) throw refusedReportError(unit, pipe);
      try {
        await handle.write(report);
      } catch (cause) {
        throw isReportRefused(cause) ? refusedReportError(unit, pipe, cause) : explain(cause);
      }
    },
  };
}
