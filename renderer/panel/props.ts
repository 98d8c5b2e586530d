import type { Control } from '../../main/protocol/controls';
import type { Reading } from '../../main/workbench/panel/readings';

/** What each group of the panel is given. */
export interface GroupProps {
  controls: Control[];
  readings: Record<string, Reading>;
  /** Sends the commands, then reads back what they set. */
  operate: (...commands: (string | undefined)[]) => void;
}
