import { basename } from 'node:path';
import { savesUnderWay } from '../files/save';
import type { Records } from '../records/records';
import type { SettingsStore } from './settings/store';

/** What would be lost if the process ended now, each as the words for it. */
export function unsavedIn(settings: SettingsStore, records: Records): string[] {
  const { isBehind, mayWrite, current } = settings;
  const isTextAtRisk = !current.script.isSaved && (isBehind || !mayWrite);
  return [
    ...(isTextAtRisk ? ['the script’s text'] : []),
    ...(isBehind ? ['the settings'] : []),
    ...(records.isBehind ? ['the latest logs and runs'] : []),
    ...savesUnderWay().map((path) => basename(path)),
  ];
}
