// `aductl send - --steps`. Each line is compiled and run as a script of one step, on a unit that
// stays open. The connection outlasts these runs and knows which replies may still come, so a late
// reply to one line cannot answer the next.
import { AduError } from '../problem';
import { quote } from '../protocol/escapes';
import { withoutLineEnd } from '../protocol/rs232';
import { ScriptRun } from '../run/script-run';
import { compiling } from '../script/compile';
import { OPENING_KEYWORD } from '../script/grammar';
import { Scanner } from '../script/scanner';
import type { Script } from '../script/task';
import { runWhole } from '../slices';
import type { Unit } from '../unit/unit';
import type { Context } from './context';
import type { SendOptions } from './send';
import type { LineEnd } from './send-lines';

/** Runs one line as a step and prints its answer. Throws if it was refused or did not finish. */
export async function answerStep(
  { terminal }: Context,
  unit: Unit,
  sent: string,
  { json }: SendOptions,
): Promise<LineEnd> {
  const script = compileStep(sent, unit);
  for (const { task } of script.steps) {
    if ('warning' in task && task.warning) terminal.warn(`aductl: warning: ${task.warning}`);
  }
  const activity = unit.start(new ScriptRun(script));
  await activity.ended;

  const { result } = activity.work;
  const { reply = null, status, detail = '' } = result?.records[0] ?? {};
  // For a pulse that was cut short, the detail says what became of the relay.
  if (result?.verdict === 'stopped') {
    throw new AduError('cancelled', `${String(activity.stopped.reason)} ${detail}`.trim());
  }
  if (result?.verdict === 'trouble') {
    const { aborted, reason } = activity.cut as { aborted: boolean; reason: string };
    throw new AduError(aborted ? 'lost' : 'no-reply', detail || reason);
  }
  if (status === undefined) throw new Error('The step ended without a result');

  if (json) terminal.print(JSON.stringify({ sent, reply, status, detail }));
  else terminal.print(status === 'failed' ? `failed: ${detail}` : onOneLine(reply ?? ''));
  return status === 'failed' ? 'failed' : 'done';
}

function compileStep(text: string, { model }: Unit): Script {
  const word = new Scanner(text).peek(OPENING_KEYWORD)?.toLowerCase();
  if (word !== undefined && word !== 'wait' && word !== 'pulse') {
    const steps = 'a command, rs232, pulse, wait or wait until';
    throw new AduError('invalid', `${word} works only in a script. Here each line is ${steps}.`);
  }
  const compiled = runWhole(compiling(text, model));
  if ('script' in compiled) return compiled.script;
  throw new AduError('invalid', compiled.errors.map(({ message }) => message).join(' '));
}

/** Escapes a reply as a script would, because an RS232 reply may have line ends and any bytes. */
const onOneLine = (reply: string): string =>
  withoutLineEnd(reply).replace(/[^ -~]|\\/g, (byte) => quote(byte).slice(1, -1));
