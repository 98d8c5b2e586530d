import type { Control, PanelView } from '../../preload/contract';

/** What each group of the panel is given. */
export interface GroupProps {
  controls: Control[];
  panel: PanelView;
  /** Sends the command, then reads back what it set. */
  operate: (command: string | undefined) => Promise<void>;
}

/** Stands for a value that has not been read. */
export const UNKNOWN = '–';
