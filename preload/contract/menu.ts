import type { ViewName } from './names';

export type MenuCommand =
  | `view:${ViewName}`
  | `fold:${'sidebar' | 'log'}`
  | `focus:${'device' | 'rs232' | 'filter'}`
  | `unit:${'list' | 'open' | 'close' | 'next' | 'previous'}`
  | `log:${'text' | 'csv' | 'script' | 'python' | 'clear'}`
  | `script:${'open' | 'save' | 'run' | 'examples' | 'earlier' | 'test'}`;
