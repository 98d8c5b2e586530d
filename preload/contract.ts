// Everything that crosses between the window and the main process. Both ends derive from this file.
import * as v from 'valibot';
import type { AppState } from '../main/desktop/state';
import type { Problem } from '../main/problem';
import type { CommandHelp, Rs232Help } from '../main/protocol/assist';
import type { ModelDescription } from '../main/protocol/description';
import type { ScriptError } from '../main/script/types';
import type { LogPage } from '../main/workbench/log/log';
import type { TimelinePage } from '../main/workbench/panel/timeline';
import type { RunView } from '../main/workbench/script-host';

interface Channel<Schema extends v.GenericSchema, Answer> {
  schema: Schema;
  /** After an action the window is sent the new state at once; a query changes nothing. */
  kind: 'action' | 'query';
  /** Never set: it only carries the type. */
  answer?: Answer;
}

const channel =
  <Answer>(kind: 'action' | 'query') =>
  <Entries extends v.ObjectEntries>(
    entries: Entries,
  ): Channel<v.StrictObjectSchema<Entries, undefined>, Answer> => ({
    kind,
    schema: v.strictObject(entries),
  });

// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- an action answers nothing
const action = channel<void>('action');

const whole = (min: number, max = Number.MAX_SAFE_INTEGER): v.GenericSchema<number> =>
  v.pipe(v.number(), v.integer(), v.minValue(min), v.maxValue(max));

const text = v.string();
const session = whole(0);
const productId = whole(0, 0xffff);
const terminator = v.picklist(['CR', 'LF', 'CRLF', 'none']);
const pipe = v.picklist(['device', 'rs232']);
const intervalMs = whole(10, 86_400_000);
const message = v.variant('pipe', [
  v.strictObject({ pipe: v.literal('device'), text, unchecked: v.boolean() }),
  v.strictObject({ pipe: v.literal('rs232'), text, terminator }),
]);
const selector = v.variant('by', [
  v.strictObject({ by: v.literal('vendor') }),
  v.strictObject({ by: v.picklist(['product', 'serial', 'address']), text }),
]);

export type Message = v.InferOutput<typeof message>;

export const channels = {
  getState: channel<AppState>('query')({}),
  dismissNotice: action({ session: v.optional(session), topic: text }),
  copyText: action({ text }),
  setTimeout: action({ text }),
  setPreferences: action({
    autoReconnect: v.optional(v.boolean()),
    terminator: v.optional(terminator),
  }),

  showList: action({}),
  /** Like `simulate`, it answers with the unit's session. */
  open: channel<number>('action')({ selector }),
  close: action({ session }),
  selectSession: action({ session }),
  removeSession: action({ session }),
  setNickname: action({ session, nickname: text }),

  describeModel: channel<ModelDescription>('query')({ productId }),
  helpWithCommand: channel<CommandHelp>('query')({ productId, text }),
  helpWithRs232: channel<Rs232Help>('query')({ productId, text, terminator }),
  send: action({ session, message }),
  receive: action({ session, pipe }),
  startRepeat: action({ session, message, interval: text }),
  stopRepeat: action({ session }),
  saveCommand: action({ name: text, message }),
  deleteCommand: action({ name: text }),

  readLog: channel<LogPage>('query')({
    session,
    filter: text,
    count: whole(1, 1000),
    start: v.optional(whole(0)),
  }),
  copyLog: action({ session, filter: text }),
  clearLog: action({ session }),
  saveLog: channel<string | undefined>('action')({
    session,
    filter: text,
    format: v.picklist(['text', 'csv']),
  }),
  saveLogAsScript: channel<{ path: string; isInEditor: boolean } | undefined>('action')({
    session,
  }),

  operate: action({ session, commands: v.pipe(v.array(text), v.maxLength(16)) }),
  readSignal: action({ session, signalId: text }),
  refresh: action({ session }),
  chooseRange: action({ session, command: text }),
  setLive: action({
    session,
    changes: v.strictObject({
      isOn: v.exactOptional(v.boolean()),
      isLogged: v.exactOptional(v.boolean()),
      intervalMs: v.exactOptional(intervalMs),
    }),
  }),
  testWatchdog: action({ session }),
  cancelWatchdogTest: action({ session }),
  readTimeline: channel<TimelinePage>('query')({ session, startId: whole(0) }),

  setStream: action({ session, isOn: v.boolean() }),
  setRecording: action({ session, source: v.picklist(['samples', 'packets']), isOn: v.boolean() }),

  getScript: channel<string>('query')({}),
  editScript: action({ text }),
  newScript: action({}),
  openScript: action({}),
  saveScript: action({ askWhere: v.boolean() }),
  checkScript: channel<ScriptError[]>('query')({ productId: v.optional(productId) }),
  controlScript: action({ session, command: v.picklist(['run', 'step', 'stop']) }),
  readRun: channel<RunView | undefined>('query')({
    session,
    firstLine: whole(0),
    lastLine: whole(0),
  }),
  saveReport: action({ session, format: v.picklist(['text', 'csv', 'junit']) }),

  simulate: channel<number>('action')({ productId }),
  plugSimulated: action({ session, isPlugged: v.boolean() }),
  driveSimulated: action({
    session,
    drive: v.variant('to', [
      v.strictObject({
        to: v.literal('input'),
        line: whole(0, 7),
        signal: v.union([v.boolean(), whole(0, 250_000)]),
      }),
      v.strictObject({
        to: v.literal('analog'),
        channel: whole(0, 2),
        volts: v.pipe(v.number(), v.finite()),
      }),
      v.strictObject({ to: v.literal('stream'), packetsPerSecond: whole(1, 10_000) }),
    ]),
  }),
};

export type ViewName = 'Console' | 'Panel' | 'Stream' | 'Script' | 'Reference';

export type MenuCommand =
  | `view:${ViewName}`
  | `focus:${'device' | 'rs232' | 'filter'}`
  | `unit:${'list' | 'open' | 'close' | 'next' | 'previous'}`
  | `log:${'text' | 'csv' | 'script' | 'clear'}`
  | `script:${'open' | 'save' | 'run'}`;

export interface Events {
  state: AppState;
  menu: MenuCommand;
}

export const eventNames = ['state', 'menu'] as const satisfies (keyof Events)[];

export type ChannelName = keyof typeof channels;
export type Payload<Name extends ChannelName> = v.InferOutput<(typeof channels)[Name]['schema']>;
export type Answer<Name extends ChannelName> =
  (typeof channels)[Name] extends Channel<v.GenericSchema, infer Type> ? Type : never;

/** An exception would lose its fields on the way, so a failure is a value. */
export type Result<Value> = { ok: true; value: Value } | { ok: false; problem: Problem };

export type Handlers = {
  [Name in ChannelName]: (payload: Payload<Name>) => Answer<Name> | Promise<Answer<Name>>;
};

export type Requests = {
  [Name in ChannelName]: (payload: Payload<Name>) => Promise<Result<Answer<Name>>>;
};

/** Each returns the function that unsubscribes. */
export type Subscriptions = {
  [Name in keyof Events]: (listener: (payload: Events[Name]) => void) => () => void;
};

/** What the page finds at `window.adu`. */
export type Bridge = Requests & { on: Subscriptions };
