import { createInterface } from 'node:readline';
import { describeExchange, requireSound } from '../library/results';
import { AduError, type ProblemCode } from '../problem';
import { deviceRequest } from '../protocol/request';
import type { Unit } from '../unit/unit';
import type { Context } from './context';
import { EXIT, exitCodeOf } from './exit-codes';
import { explainRefusal, type SendOptions } from './send';

/** After any other error the unit is gone. */
const SURVIVABLE: readonly ProblemCode[] = ['invalid', 'doubtful', 'no-reply'];

/** Past this many bytes of unread answers, no more input is taken, so that memory stays bounded. */
const MAX_BACKLOG = 16_000_000;

/** Read as UTF-8, it has a NUL beside each letter, and a mark of two bad bytes. */
const UTF_16 = /\0[^\0]\0|^(\0|\uFFFD{2})$/;

/** `send -`: holds the unit open, and answers each line of standard input with exactly one. */
export async function sendLines(context: Context, options: SendOptions): Promise<number> {
  const info = await context.findUnit(options);
  const faults = new Set<ProblemCode>();
  await context.withUnit(info, options, async (unit) => {
    const { stdin, stdout } = context.terminal;
    const input = stdin();
    const lines = createInterface({ input, crlfDelay: Infinity });
    let failure: AduError | undefined;
    unit.on('lost', (error) => (failure = error));
    // A loss or an interruption does not wait for another line.
    unit.on('status', () => queueMicrotask(() => lines.close()));

    try {
      for await (const line of lines) {
        if ((stdout.backlog ?? 0) > MAX_BACKLOG) await stdout.flush?.();
        if (unit.status !== 'open') break;
        const fault = await answer(context, unit, line, options);
        if (fault) faults.add(fault);
      }
    } finally {
      input.destroy();
    }
    if (failure) throw failure;
  });
  const codes = [...faults].map((code) => exitCodeOf(code, context.hasSent));
  return context.interruptedCode ?? Math.max(EXIT.done, ...codes);
}

/** Gives the code of any error that the line was answered with. */
async function answer(
  { terminal }: Context,
  unit: Unit,
  line: string,
  { raw, json }: SendOptions,
): Promise<ProblemCode | undefined> {
  const sent = line.trim();
  try {
    if (sent === '') {
      terminal.print(json ? '{}' : '');
      return;
    }
    if (UTF_16.test(sent)) {
      throw new AduError('invalid', 'The input is UTF-16 text. Send it as UTF-8 or ASCII.');
    }
    const request = deviceRequest(unit.model, sent, { unchecked: raw });
    const outcome = await unit.send(request);
    requireSound(request, outcome);
    if (json) terminal.print(JSON.stringify(describeExchange(request, outcome)));
    else if (outcome.kind === 'reply') terminal.printReply(outcome.reply);
    else terminal.print('');
  } catch (error) {
    if (!(error instanceof AduError) || !SURVIVABLE.includes(error.code)) throw error;
    const { code } = error;
    const message = explainRefusal(error);
    terminal.print(json ? JSON.stringify({ sent, error: { code, message } }) : `error: ${message}`);
    return code;
  }
}
