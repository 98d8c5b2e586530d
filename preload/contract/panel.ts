import * as v from 'valibot';
import { action, channel, text, unitId, whole, type Problem } from './channel';

export interface Reading {
  value: number;
  /** The value for display, with any unit. */
  text: string;
  /** On the clock of `AppState.now`. */
  readAt: number;
  /** For an analog input: the volts of one count. */
  step?: number;
  /** For a counter: its events, on past 65,535. */
  total?: number;
  /** For a counter that has been read twice: events a second between the two. */
  rate?: number;
  rateText?: string;
  /** The input is at or beyond the end of its range, so `value` is only a bound. */
  isOverRange?: boolean;
  /** The value and the rate on the user's scale, for display. */
  scaled?: { text: string; rate?: string; looksDisconnected: boolean };
}

/** A straight line through two points: 0 to 10 V as 0 to 16 bar. */
export interface Scale {
  from: [number, number];
  to: [number, number];
  unit: string;
}

/** What the user has said about a relay, a line, a counter or an analog input. */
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

/** One query of a round. */
export interface RoundQuery {
  command: string;
  signalIds: string[];
  /** Whether Live sends it. Refresh sends all. */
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
  /** Those that are being pulsed. */
  relays: string[];
  /** What was last asked for. */
  last: { relay: string; ms: number };
  /** Of the latest to end. It has `closedMs` if it went as asked, and else a `code`. */
  outcome?: { message: string; closedMs?: number; code?: Problem['code'] };
}

export interface PanelView {
  readings: Record<string, Reading>;
  /** For signals that the unit cannot report. */
  lastSent: Readonly<Record<string, number>>;
  /** By signal id. */
  labels: Readonly<Record<string, ChannelLabel>>;
  round: RoundQuery[];
  pulse: PulseView;
  live: LiveSettings & {
    isHeld: boolean;
    problem?: Problem;
    /** How long a round takes, and so how often one can start: a multiple of the interval. */
    roundMs: number;
    periodMs: number;
  };
  nextSampleId: number;
  recording?: RecordingView;
}

export interface Trace {
  label: string;
  /** Its value's place in a sample, how many places it takes, and that of the flag that is 1 over range. */
  index: number;
  width: number;
  overRangeIndex?: number;
  /** What is drawn is the sample's value times `gain`, plus `offset`. */
  gain: number;
  offset: number;
}

/** Traces that can share an axis. */
export interface TimelineChart {
  title: string;
  /** Two-state traces, each in a lane of its own. */
  hasLanes: boolean;
  /** The user has named or scaled one of its channels, or asked an instrument for it. */
  isNamed: boolean;
  traces: Trace[];
}

/** The time, which never goes back, then each value, or null for one not read. A time alone is a gap. */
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

/** Export and import say what they did, or nothing after Cancel. */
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
  /** Its values in words, by their trace's index. */
  describeSample: channel<Record<number, string | undefined>>('query')({
    unitId,
    sample: v.tupleWithRest([v.number()], v.nullable(v.number())),
  }),
  setStream: action({ unitId, isOn: v.boolean() }),
  setRecording: action({ unitId, source: v.picklist(['samples', 'packets']), isOn: v.boolean() }),
};
