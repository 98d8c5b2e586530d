import type { AppState, UnitIdentity, UnitSummary } from '../../preload/contract';

/** A unit that is attached, has been opened, or both. */
export interface Row {
  /** The key stays the same when the unit is opened or closed. */
  key: string;
  info: UnitIdentity;
  nickname: string;
  isAttached: boolean;
  isPicked: boolean;
  unit?: UnitSummary;
}

/** Lists the units in an order that neither opening nor unplugging changes. */
export function rowsOf({ attached, units, selected }: AppState): Row[] {
  const present = attached.map(({ nickname, unitId, isPicked, ...info }): Row => {
    const unit = units.find(({ id }) => id === unitId);
    const key = `${info.simulated} ${info.address}`;
    return { key, info, nickname: unit?.nickname ?? nickname, isAttached: true, isPicked, unit };
  });
  const absent = units
    .filter((unit) => !present.some((row) => row.unit === unit))
    .map((unit): Row => {
      const { id, info, nickname } = unit;
      return {
        key: String(id),
        info,
        nickname,
        isAttached: false,
        isPicked: id === selected?.id,
        unit,
      };
    });
  return [...present, ...absent].sort(
    ({ info: a }, { info: b }) =>
      Number(a.simulated) - Number(b.simulated) ||
      a.productId - b.productId ||
      (a.serial + a.address < b.serial + b.address ? -1 : 1),
  );
}

/** A unit is "connected" rather than "open", since "open" and "closed" describe relays. */
const STATUS = {
  open: 'connected',
  closing: 'disconnecting',
  closed: 'not connected',
  lost: 'connection lost',
  suspended: 'asleep',
};

export const statusOf = ({ unit }: Row): string => STATUS[unit?.status ?? 'closed'];

/** Lists relays as "K2 K3", or as "K0,2,4-7" when there are more than three. */
export function shortList(ids: readonly string[]): string {
  if (ids.length <= 3) return ids.join(' ');
  const numbers = ids.map((id) => Number(id.slice(1)));
  const isInRun = (n: number): boolean => numbers.includes(n - 1) && numbers.includes(n + 1);
  const parts = numbers.map((n) => (isInRun(n) ? '-' : n));
  return `K${parts.join(',').replace(/(,-)+,/g, '-')}`;
}

export const describeLeftOn = ({ leftOn }: UnitSummary): string => `${shortList(leftOn)} left on`;
