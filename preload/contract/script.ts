import * as v from 'valibot';
import { action, channel, text, unitId, whole } from './channel';
import type { Completion } from './console';

/** The script in the editor. Its text can be large, so it is fetched apart, with `getScript`. */
export interface ScriptSummary {
  name?: string;
  path?: string;
  isSaved: boolean;
  /** Counts the times that the text was replaced, rather than edited. */
  loads: number;
  /** Whether Keep going is on for the picked unit. */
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

/**
 * Nothing was done, because the file has changed on disk. Ask again with `isForced` to go ahead.
 */
export interface FileConflict {
  message: string;
}

/** A word or sign in a line of a script, from one column to another. */
export interface Token {
  from: number;
  to: number;
  kind: 'keyword' | 'command' | 'string' | 'number' | 'operator' | 'comment';
}

export interface ScriptCompletion extends Completion {
  /** A `name` line that must be added to the script before this completion can be used. */
  nameLine?: string;
}

export interface ScriptHelp {
  /** Explains the word at the cursor, or failing that the first word of the line. */
  explanation?: string;
  /** Each completion replaces the text from `completionsFrom` up to the cursor. */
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
  /** Replaces the whole text, or a span of it. A span with an outdated `loads` is ignored. */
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

  /** With no unit, checks only the syntax. Answers with undefined if a later check took over. */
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
