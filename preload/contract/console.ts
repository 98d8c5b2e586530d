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
  /** The last command as it was typed. It is absent if a Repeat or pasted lines sent it. */
  typed?: string;
  isWaiting: boolean;
  /** The lines of a reply are joined in `text` by line breaks, with none at the end. */
  reply?: { text: string; meaning: string; time: number; roundTripMs?: number; isFault: boolean };
  /** Receive was pressed and had a reply to show. */
  isReceived?: boolean;
  /** Why there is no reply. */
  silence?: { message: string; isFault: boolean };
}

export interface Completion {
  /** The text that goes into the field. */
  text: string;
  label: string;
  detail: string;
}

/** What to tell the user about a command as they type it. */
export interface CommandHelp {
  /** What the command does. It is present when the text is a whole command. */
  explanation?: string;
  /** The problem is present when no further typing can turn the text into a command. */
  problem?: Problem;
  /** While nothing is typed, the completions are a few commands that only read. */
  completions: Completion[];
  /** For a model with no known commands, the product id of a model that may have the same ones. */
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
  /** Limits the command to a model, "ADU200", or to a unit, "ADU200 A00222". */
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
