import { isSameUnit, type UnitInfo } from '../transport/transport';
import { isSameUnitAndPort } from '../unit/locator';
import type { Workspace } from '../workspace/workspace';

interface Row extends UnitInfo {
  unitId?: number;
  isPicked: boolean;
}

/** The picked row of the unit list. Commands go to its unit or nowhere, never to another unit. */
export class Selection {
  /** The id of a unit that has been opened, or a unit that is only attached. */
  #picked?: number | UnitInfo;

  constructor(private readonly workspaces: () => Workspace[]) {}

  get workspace(): Workspace | undefined {
    const picked = this.#picked;
    // A lost unit reopens automatically, perhaps just after its new row was picked.
    return this.workspaces().findLast(({ unit }) =>
      typeof picked === 'object' ? isSameUnitAndPort(unit.info, picked) : unit.id === picked,
    );
  }

  pick(row: number | UnitInfo | undefined): void {
    this.#picked = row;
  }

  /** Pairs each attached unit with its workspace, if it has one, so that the list shows it once. */
  rowsOf(attached: readonly UnitInfo[]): Row[] {
    const picked = this.workspace?.unit.id ?? this.#picked;
    return attached.map((info) => {
      const unitId = this.#workspaceOf(info, attached)?.unit.id;
      const isPicked =
        typeof picked === 'object'
          ? isSameUnitAndPort(picked, info)
          : !!unitId && unitId === picked;
      return { ...info, unitId, isPicked };
    });
  }

  #workspaceOf(info: UnitInfo, attached: readonly UnitInfo[]): Workspace | undefined {
    const alike = this.workspaces().filter(({ unit }) => isSameUnit(unit.info, info));
    const here = alike.filter(({ unit }) => isSameUnitAndPort(unit.info, info));
    const isUnique =
      info.serial !== '' && attached.filter((it) => isSameUnit(it, info)).length === 1;
    return (
      here.find(({ unit }) => unit.status === 'open') ??
      here.at(-1) ??
      // A lost unit is not matched: if it has not reopened here, this may be another unit with the
      // same serial number.
      alike.find(({ unit }) => isUnique && unit.status === 'closed')
    );
  }
}
