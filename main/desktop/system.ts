import path from 'node:path';
import type { SettingsStore } from './settings/store';

export interface FileKind {
  name: string;
  extension: string;
}

/** What the app asks of the operating system. The dialogs give undefined on Cancel. */
export interface System {
  askWhereToSave(suggestion: string, kind: FileKind): Promise<string | undefined>;
  askWhatToOpen(kind: FileKind, folder?: string): Promise<string | undefined>;
  /** Opens a folder in the file manager. Throws `file`. */
  showFolder(folder: string): Promise<void>;
  copy(text: string): void;
  /** Ends the process. */
  exit(): void;
}

/** Makes each file dialog start where the last one ended. Electron would start in Downloads. */
export function withLastFolder(system: System, settings: SettingsStore): System {
  const remember = (chosen: string | undefined): string | undefined => {
    if (chosen) settings.update({ lastFolder: path.dirname(chosen) });
    return chosen;
  };
  return {
    ...system,
    async askWhereToSave(suggestion, kind) {
      const { lastFolder } = settings.current;
      const start = lastFolder ? path.resolve(lastFolder, suggestion) : suggestion;
      return remember(await system.askWhereToSave(start, kind));
    },
    askWhatToOpen: async (kind, folder = settings.current.lastFolder) =>
      remember(await system.askWhatToOpen(kind, folder)),
  };
}
