import { createInterface } from 'node:readline';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { sleep, TIMER_SLACK_MS } from '../clock/clock';
import { FIRST_REPORT_MS } from '../connection/receiver';
import { describeExchange, requireFullReply } from '../library/results';
import { AduError, type ProblemCode } from '../problem';
import { deviceRequest } from '../protocol/request';
import { Scanner } from '../script/scanner';
import type { Unit } from '../unit/unit';
import type { Context } from './context';
import { EXIT, exitCodeOf } from './exit-codes';
import { explainRefusal, type SendOptions } from './send';

/** How a line ended that met no error. Only a step's check can fail. */
export type LineEnd = 'done' | 'failed';

/** After any other error the unit is gone. */
const SURVIVABLE: readonly ProblemCode[] = ['invalid', 'doubtful', 'no-reply'];

/** Past this many bytes of unread answers, no more input is taken, so that memory stays bounded. */
const MAX_BACKLOG = 16_000_000;

/** Read as UTF-8, it has a NUL beside each letter, and a mark of two bad bytes. */
const UTF_16 = /\0[^\0]\0|^(\0|\uFFFD{2})$/;

/** `send -`: holds the unit open, and answers each line of standard input with exactly one. */
export async function sendLines(context: Context, options: SendOptions): Promise<number> {
  const info = await context.findUnit(options);
  const ends = new Set<LineEnd | ProblemCode>();
  await context.withUnit(info, options, async (unit) => {
    const { stdin, stdout } = context.terminal;
    let failure: AduError | undefined;
    unit.on('lost', (error) => (failure = error));
    // No query goes out before this, so a first `wait until` would lose some of its time.
    const ready = options.steps ? sleep(FIRST_REPORT_MS + TIMER_SLACK_MS) : undefined;
    const input = stdin();
    const lines = createInterface({ input, crlfDelay: Infinity });
    // A loss or an interruption does not wait for another line.
    unit.on('status', () => queueMicrotask(() => lines.close()));

    try {
      for await (const line of lines) {
        await ready;
        if ((stdout.backlog ?? 0) > MAX_BACKLOG) await stdout.flush?.();
        if (unit.status !== 'open') break;
        ends.add(await answer(context, unit, line, options));
        // A flood of lines that are answered at once would otherwise keep a signal from being heard.
        await nextTurn();
      }
    } finally {
      input.destroy();
    }
    if (failure) throw failure;
  });
  const codes = [...ends].map((end) =>
    end === 'done' || end === 'failed' ? EXIT[end] : exitCodeOf(end, context.hasSent),
  );
  return context.interruptedCode ?? Math.max(EXIT.done, ...codes);
}

/** Prints the one answer to a line. Gives how it ended, or the code of the error that it was answered with. */
async function answer(
  context: Context,
  unit: Unit,
  line: string,
  options: SendOptions,
): Promise<LineEnd | ProblemCode> {
  const { terminal } = context;
  const { json, steps } = options;
  const sent = line.trim();
  try {
    if (UTF_16.test(sent)) {
      throw new AduError('invalid', 'The input is UTF-16 text. Send it as UTF-8 or ASCII.');
    }
    if (steps ? new Scanner(sent).isAtEnd : sent === '') {
      terminal.print(json ? '{}' : '');
      return 'done';
    }
    if (!steps) return await answerCommand(context, unit, sent, options);
    const { answerStep } = await import('./send-steps');
    return await answerStep(context, unit, sent, options);
  } catch (error) {
    if (!(error instanceof AduError)) throw error;
    const { code } = error;
    const [message, isSurvivable] = [explainRefusal(error), SURVIVABLE.includes(code)];
    // A step that is cut short is answered too, since it may have left a relay closed.
    if (isSurvivable || steps) {
      terminal.print(
        json ? JSON.stringify({ sent, error: { code, message } }) : `error: ${message}`,
      );
    }
    if (!isSurvivable) throw error;
    return code;
  }
}

async function answerCommand(
  { terminal }: Context,
  unit: Unit,
  sent: string,
  { raw, json }: SendOptions,
): Promise<LineEnd> {
  const request = deviceRequest(unit.model, sent, { unchecked: raw });
  const outcome = await unit.send(request);
  requireFullReply(request, outcome);
  if (json) terminal.print(JSON.stringify(describeExchange(request, outcome)));
  else if (outcome.kind === 'reply') terminal.printReply(outcome.reply);
  else terminal.print('');
  return 'done';
}
