// This file holds the only values that the page imports from the contract. They stay apart from the
// schemas so that the page's bundle leaves the schemas out.

export const VIEWS = ['Console', 'Panel', 'Stream', 'Script', 'Reference'] as const;
export type ViewName = (typeof VIEWS)[number];

export const TERMINATORS = ['CR', 'LF', 'CRLF', 'none'] as const;
export type Terminator = (typeof TERMINATORS)[number];
