import type { Traffic } from '../connection/exchange';
import type { Note } from './events';

/** A unit says nothing on its device pipe unless somebody has asked. */
export const suggestsSharing = (traffic: Traffic): boolean =>
  traffic.kind === 'misfit' || (traffic.kind === 'unasked' && traffic.pipe === 'device');

export const sharingWarning = (unitName: string): Note => ({
  topic: 'sharing',
  message: `${unitName} gave an unexpected reply. It may be very late, or meant for another program, such as AduHidTest, which can share a unit on Windows. Close any such program: its replies can pass for yours.`,
  isFault: true,
});
