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

/** The outcome of an input line that raised no error. Only a step's check gives `failed`. */
export type LineEnd = 'done' | 'failed';

/** The next line is still read after these errors. Any other means that the unit is gone. */
const RECOVERABLE: readonly ProblemCode[] = ['invalid', 'doubtful', 'no-reply'];

/** Past this many bytes of unread answers, no more input is taken, so that memory stays bounded. */
const MAX_BACKLOG = 16_000_000;

/**
 * Matches UTF-16 that was read as UTF-8: a NUL beside each letter, or a mangled byte-order mark.
 */
const UTF_16 = /\0[^\0]\0|^(\0|\uFFFD{2})$/;

/** `aductl send -`: keeps the unit open, and prints exactly one line for each line of input. */
export async function sendLines(context: Context, options: SendOptions): Promise<number> {
  const info = await context.findUnit(options);
  const ends = new Set<LineEnd | ProblemCode>();
  await context.withUnit(info, options, async (unit) => {
    const { stdin, stdout } = context.terminal;
    let failure: AduError | undefined;
    unit.on('lost', (error) => (failure = error));
    // A new connection holds queries back for this long, which would shorten a first `wait until`.
    const ready = options.steps ? sleep(FIRST_REPORT_MS + TIMER_SLACK_MS) : undefined;
    const input = stdin();
    const lines = createInterface({ input, crlfDelay: Infinity });
    // End the loop as soon as the unit is lost or closed, without waiting for another line.
    unit.on('status', () => queueMicrotask(() => lines.close()));

    try {
      for await (const line of lines) {
        await ready;
        if ((stdout.backlog ?? 0) > MAX_BACKLOG) await stdout.flush?.();
        if (unit.status !== 'open') break;
        ends.add(await answer(context, unit, line, options));
        // Yield to the event loop, or a flood of lines that need no unit would block signals.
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

/** Prints the answer to one line, and gives the line's outcome or the code of its error. */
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
    const [message, isRecoverable] = [explainRefusal(error), RECOVERABLE.includes(code)];
    // A step that is cut short is answered too, since it may have left a relay closed.
    if (isRecoverable || steps) {
      terminal.print(
        json ? JSON.stringify({ sent, error: { code, message } }) : `error: ${message}`,
      );
    }
    if (!isRecoverable) throw error;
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
