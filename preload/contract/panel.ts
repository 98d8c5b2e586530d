import * as v from 'valibot';
import { action, channel, text, unitId, whole, type Problem } from './channel';

export interface Reading {
  value: number;
  /** The value for display, with any unit. */
  text: string;
  /** When the value was read, on the clock of `AppState.now`. */
  readAt: number;
  /** The volts that one count of an analog input stands for. */
  step?: number;
  /** A counter's total of events, which keeps growing when the counter wraps at 65,535. */
  total?: number;
  /** A counter's events per second between its last two readings. */
  rate?: number;
  rateText?: string;
  /** The input is at or beyond the end of its range, so `value` is only a bound. */
  isOverRange?: boolean;
  /** The value and the rate on the user's scale, for display. */
  scaled?: { text: string; rate?: string; looksDisconnected: boolean };
}

/** A linear scale through two points, such as 0 to 10 V shown as 0 to 16 bar. */
export interface Scale {
  from: [number, number];
  to: [number, number];
  unit: string;
}

/** The name and scale that the user has given a relay, line, counter or analog input. */
export interface ChannelLabel {
  name?: string;
  scale?: Scale;
}

const labelAsTyped = v.strictObject({
  name: text,
  from: v.tuple([text, text]),
  to: v.tuple([text, text]),
  unit: text,
});
export type LabelAsTyped = v.InferOutput<typeof labelAsTyped>;

/** One of the queries in a round, which is one pass of reading the Panel's signals. */
export interface RoundQuery {
  command: string;
  signalIds: string[];
  /** Whether Live sends this query. Refresh sends every query. */
  isWatched: boolean;
}

export interface LiveSettings {
  isOn: boolean;
  intervalMs: number;
  isLogged: boolean;
}

export interface RecordingView {
  path: string;
  rowCount: number;
}

export interface PulseView {
  /** The relays that are being pulsed. */
  relays: string[];
  /** The pulse that was last asked for. */
  last: { relay: string; ms: number };
  /** How the latest pulse ended. It has `closedMs` if it went as asked, and otherwise a `code`. */
  outcome?: { message: string; closedMs?: number; code?: Problem['code'] };
}

export interface PanelView {
  readings: Record<string, Reading>;
  /** The last value sent to each signal that the unit cannot report. */
  lastSent: Readonly<Record<string, number>>;
  /** The user's names and scales, by signal id. */
  labels: Readonly<Record<string, ChannelLabel>>;
  round: RoundQuery[];
  pulse: PulseView;
  live: LiveSettings & {
    isHeld: boolean;
    problem?: Problem;
    /** How long one round of queries takes. */
    roundMs: number;
    /** How often a round can start, which is a multiple of the interval. */
    periodMs: number;
  };
  nextSampleId: number;
  recording?: RecordingView;
}

export interface Trace {
  label: string;
  /** The position of the trace's value in a sample. */
  index: number;
  /** How many positions the trace takes up in a sample. */
  width: number;
  /** The position of the flag that is 1 while the input is over range. */
  overRangeIndex?: number;
  /** What is drawn is the sample's value times `gain`, plus `offset`. */
  gain: number;
  offset: number;
}

/** Traces that can share an axis. */
export interface TimelineChart {
  title: string;
  /** Whether the traces have two states, and so are each drawn in a lane of their own. */
  hasLanes: boolean;
  /** Whether the user has named or scaled one of the channels, or it comes from an instrument. */
  isNamed: boolean;
  traces: Trace[];
}

/**
 * A time, which never goes back, and then each value, or null for a value that was not read. A
 * sample that holds only a time marks a gap.
 */
export type Sample = [time: number, ...values: (number | null)[]];

/** From `time` on, the computer's clock was this far ahead of the samples' times. */
export type ClockShift = [time: number, aheadMs: number];

export interface TimelinePage {
  charts: TimelineChart[];
  samples: Sample[];
  clockShifts: ClockShift[];
  nextId: number;
  capacity: number;
}

export interface StreamView {
  isOn: boolean;
  count: number;
  /** Packets a second, over the last second. */
  rate: number;
  latest: { number: number; time: number; format: 'text' | 'hex'; payload: string }[];
  recording?: RecordingView;
}

/** What has been typed for each channel that was changed. */
const labels = v.record(text, labelAsTyped);

/**
 * Export and import answer with a message that says what they did, or with nothing after Cancel.
 */
export const namesChannels = {
  labelChannels: action({ unitId, labels }),
  exportNames: channel<string | undefined>('action')({ unitId, labels }),
  importNames: channel<{ message: string; labels: PanelView['labels'] } | undefined>('action')({
    unitId,
  }),
};

export const panelChannels = {
  ...namesChannels,
  operate: action({ unitId, command: text }),
  /** Answers when the pulse has ended. */
  pulse: action({ unitId, relay: text, time: text }),
  watchSignals: action({ unitId, signalIds: v.array(text), isWatched: v.boolean() }),
  readSignal: action({ unitId, signalId: text }),
  refresh: action({ unitId }),
  chooseRange: action({ unitId, command: text }),
  setLive: action({
    unitId,
    changes: v.strictObject({
      isOn: v.exactOptional(v.boolean()),
      isLogged: v.exactOptional(v.boolean()),
      intervalMs: v.exactOptional(whole(10, 86_400_000)),
    }),
  }),
  readTimeline: channel<TimelinePage>('query')({ unitId, startId: whole(0) }),
  /** Answers with a sample's values as text, keyed by `Trace.index`. */
  describeSample: channel<Record<number, string | undefined>>('query')({
    unitId,
    sample: v.tupleWithRest([v.number()], v.nullable(v.number())),
  }),
  setStream: action({ unitId, isOn: v.boolean() }),
  setRecording: action({ unitId, source: v.picklist(['samples', 'packets']), isOn: v.boolean() }),
};
