import type { Rs232Options } from '../../preload/contract';
import { GAP_MS } from '../connection/connection';
import type { UnitInfo } from '../transport/transport';
import type { Unit } from '../unit/unit';
import type { KeptSettings, KeptValues } from '../workspace/kept-settings';
import type { SettingsStore } from './settings/store';

/** Gives a workspace access to its own unit's part of the settings file. */
export function settingsOf(store: SettingsStore, unit: Unit): KeptSettings {
  if (unit.info.serial) {
    return {
      get: () => store.forUnit(unit.info),
      update: (changes) => store.updateUnit(unit.info, changes),
    };
  }
  // A unit with no serial number cannot be recognised again, so its settings stay in memory. If
  // they were stored, its names would pass to another unit.
  const values: KeptValues = { nickname: '' };
  return { get: () => values, update: (changes) => void Object.assign(values, changes) };
}

/** Returns a unit's own RS232 options, using the shared value for any that it lacks. */
export function rs232OptionsOf(store: SettingsStore, unit: UnitInfo | undefined): Rs232Options {
  const [own, shared] = [unit && store.forUnit(unit), store.current];
  const lines = own?.rs232Lines ?? shared.rs232Lines;
  return {
    terminator: own?.terminator ?? shared.terminator,
    rs232Escapes: own?.rs232Escapes ?? shared.rs232Escapes ?? false,
    rs232Lines: lines === 'any' ? undefined : lines,
    gapMs: own?.gapMs ?? shared.gapMs ?? GAP_MS.default,
  };
}
