// The IPC contract: everything that crosses between the window and the main process. The handlers'
// types, the preload script and the page's `window.adu` all derive from this folder.
import type * as v from 'valibot';
import { appChannels, type AppState, type MenuCommand } from './app';
import type { Channel, Result } from './channel';
import { consoleChannels } from './console';
import { logChannels } from './log';
import { modelChannels } from './model';
import { panelChannels } from './panel';
import { recordsChannels } from './records';
import { runChannels } from './runs';
import { scriptChannels } from './script';
import { selfTestChannels } from './self-test';
import { simulatorChannels } from './simulator';
import { stoppingChannels } from './stopping';
import { unitChannels } from './units';

export type * from './app';
export type { Problem, Result } from './channel';
export type * from './console';
export type * from './log';
export type * from './model';
export type * from './names';
export type * from './panel';
export type * from './records';
export type * from './runs';
export type * from './script';
export type * from './self-test';
export type * from './simulator';
export type * from './stopping';
export type * from './units';

export const channels = {
  ...appChannels,
  ...unitChannels,
  ...stoppingChannels,
  ...modelChannels,
  ...consoleChannels,
  ...logChannels,
  ...panelChannels,
  ...recordsChannels,
  ...runChannels,
  ...scriptChannels,
  ...selfTestChannels,
  ...simulatorChannels,
};

export interface Events {
  state: AppState;
  menu: MenuCommand;
}

export type ChannelName = keyof typeof channels;
export type Payload<Name extends ChannelName> = v.InferOutput<(typeof channels)[Name]['schema']>;
export type Answer<Name extends ChannelName> =
  (typeof channels)[Name] extends Channel<v.GenericSchema, infer Type> ? Type : never;

/** The handlers of one group of channels, or by default of every channel. */
export type Handlers<Group = typeof channels> = {
  [Name in ChannelName & keyof Group]: (
    payload: Payload<Name>,
  ) => Answer<Name> | Promise<Answer<Name>>;
};

export type Requests = {
  [Name in ChannelName]: (payload: Payload<Name>) => Promise<Result<Answer<Name>>>;
};

/** A new `state` listener is called with the latest state at once, or as soon as there is one. */
export type Subscriptions = {
  [Name in keyof Events]: (listener: (payload: Events[Name]) => void) => void;
};

/** What the page finds at `window.adu`. */
export type Bridge = Requests & { on: Subscriptions };
