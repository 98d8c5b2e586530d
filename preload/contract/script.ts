import * as v from 'valibot';
import { action, channel, text, unitId, whole } from './channel';
import type { Completion } from './console';

/** The one script that the editor holds. Its text is asked for, since it can be large. */
export interface ScriptSummary {
  name?: string;
  path?: string;
  isSaved: boolean;
  /** Counts the times that the text was replaced, rather than edited. */
  loads: number;
  /** For the picked unit. */
  keepsGoing: boolean;
  keepsRecords: boolean;
  /** Changes whenever the list of kept runs does. */
  recordsRevision: number;
}

/** An error keeps the script from running, and a warning does not. */
export interface Finding {
  line: number;
  severity: 'error' | 'warning';
  message: string;
}

/** The file is not as the editor last saw it, and nothing was done. `isForced` goes ahead. */
export interface FileConflict {
  message: string;
}

/** Part of a line, by its columns. */
export interface Token {
  from: number;
  to: number;
  kind: 'keyword' | 'command' | 'string' | 'number' | 'operator' | 'comment';
}

export interface ScriptCompletion extends Completion {
  /** A line that the script needs for it, to go with its other name lines. */
  nameLine?: string;
}

export interface ScriptHelp {
  /** What the word at that column does, or else the first of the line. */
  explanation?: string;
  /** Each replaces the text from `completionsFrom` up to that column. */
  completions: ScriptCompletion[];
  completionsFrom: number;
}

export interface Example {
  name: string;
  about: string;
}

const isForced = v.optional(v.boolean());

export const scriptChannels = {
  getScript: channel<string>('query')({}),
  /** Replaces the whole text, or a span of it as it stood after that many `loads`. */
  editScript: action({
    text,
    span: v.optional(v.strictObject({ from: whole(0), to: whole(0), loads: whole(0) })),
  }),
  newScript: action({}),
  openScript: action({}),
  reloadScript: action({}),
  saveScript: channel<FileConflict | undefined>('action')({ askWhere: v.boolean(), isForced }),
  listExamples: channel<Example[]>('query')({}),
  openExample: action({ name: text }),

  /** With no unit, only the syntax. Undefined if a later check has taken its place. */
  checkScript: channel<Finding[] | undefined>('query')({ unitId: v.optional(unitId) }),
  tokenizeScript: channel<Token[][]>('query')({ lines: v.pipe(v.array(text), v.maxLength(1000)) }),
  helpWithScript: channel<ScriptHelp>('query')({
    unitId: v.optional(unitId),
    line: text,
    column: whole(0),
  }),

  setKeepGoing: action({ unitId: v.optional(unitId), isOn: v.boolean() }),
  controlScript: channel<FileConflict | undefined>('action')({
    unitId,
    command: v.picklist(['run', 'step', 'stop']),
    isForced,
  }),
  /** The answer is Yes or No, or the text of an item. */
  answerScript: action({ unitId, questionId: whole(0), answer: v.union([v.boolean(), text]) }),
};
