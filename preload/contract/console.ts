import * as v from 'valibot';
import { action, channel, productId, text, unitId, whole, type Problem } from './channel';
import { TERMINATORS } from './names';

export const terminator = v.picklist(TERMINATORS);
export const lineCount = whole(0, 1000);
const like = v.optional(productId);
const pipe = v.picklist(['device', 'rs232']);
const message = v.variant('pipe', [
  v.strictObject({ pipe: v.literal('device'), text, unchecked: v.boolean() }),
  v.strictObject({
    pipe: v.literal('rs232'),
    text,
    terminator,
    lines: v.optional(lineCount),
    escapes: v.optional(v.boolean()),
  }),
]);

export type Pipe = v.InferOutput<typeof pipe>;
export type Message = v.InferOutput<typeof message>;

export interface ConsoleView {
  /** The last command, once the unit has taken it. */
  sent?: string;
  /** The same as it was typed. Absent for a Repeat's and for pasted lines. */
  typed?: string;
  isWaiting: boolean;
  /** `text` has a line break after each line of the reply but the last. */
  reply?: { text: string; meaning: string; time: number; roundTripMs?: number; isFault: boolean };
  /** Receive was pressed and had a reply to show. */
  isReceived?: boolean;
  /** Why there is no reply. */
  silence?: { message: string; isFault: boolean };
}

export interface Completion {
  /** What goes in the field. */
  text: string;
  label: string;
  detail: string;
}

/** What to tell the user about a command as they type it. */
export interface CommandHelp {
  /** Present when the text is a whole command. */
  explanation?: string;
  /** Present when no more typing can make it one. */
  problem?: Problem;
  /** With nothing typed, these are some commands that only read. */
  completions: Completion[];
  /** The product id of a model whose commands this one, having none that are known, may share. */
  guessedLike?: number;
}

export interface Rs232Help {
  used: number;
  limit: number;
  problem?: Problem;
}

export interface SavedCommand {
  name: string;
  message: Message;
  /** A model, "ADU200", or a unit, "ADU200 A00222". Absent if it is for all. */
  onlyFor?: string;
}

export const consoleChannels = {
  helpWithCommand: channel<CommandHelp>('query')({ productId, like, text }),
  helpWithRs232: channel<Rs232Help>('query')({
    productId,
    like,
    text,
    terminator,
    escapes: v.boolean(),
  }),
  send: action({ unitId, message }),
  /** Checks all the messages, and then starts an activity that sends them. */
  sendSeveral: action({ unitId, messages: v.pipe(v.array(message), v.nonEmpty()) }),
  receive: action({ unitId, pipe }),
  startRepeat: action({ unitId, message, interval: text }),
  saveCommand: action({ name: text, message }),
  editCommand: action({ index: whole(0), name: text, onlyFor: v.optional(text) }),
  moveCommand: action({ index: whole(0), to: whole(0) }),
  deleteCommand: action({ index: whole(0) }),
};
