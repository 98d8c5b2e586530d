import { Command, CommanderError, Option } from 'commander';
import { version } from '../../package.json';
import { toProblem } from '../problem';
import { Context, type Environment } from './context';
import { EXIT, exitCodeOf } from './exit-codes';
import {
  allOption,
  gapOption,
  likeOption,
  parseLines,
  parsePath,
  parseSeconds,
  parseTerminator,
  printOption,
  withJsonOption,
  withRunOptions,
  withUnitOptions,
} from './options';

const EPILOGUE = `
With no --serial or --product, the only attached unit is used.

Exit codes:
  0  done
  1  a check failed
  2  bad usage, command or script; nothing was sent
  3  trouble with the unit

Try it with no unit:
  aductl send --simulate SK3 RPK`;

/** Runs aductl with these arguments and gives its exit code. Never rejects. */
export async function runAductl(args: string[], environment: Environment): Promise<number> {
  const context = new Context(environment);
  let exitCode: number = EXIT.done;
  try {
    const program = describeProgram(context, (code) => (exitCode = code));
    // Without `from`, commander parses the arguments differently when Electron runs as Node.
    await program.parseAsync(args, { from: 'user' });
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) {
      if (error.exitCode === 0) return EXIT.done;
      const { retireReportsNamedIn } = await import('./unfinished-reports');
      await retireReportsNamedIn(args).catch((cause: unknown) => context.terminal.report(cause));
      return EXIT.usage;
    }
    const { code } = toProblem(error);
    // An interruption cancels pending work, and that is not reported as an error.
    if (context.interruptedCode && (code === 'cancelled' || code === 'not-open')) {
      return context.interruptedCode;
    }
    context.terminal.report(error);
    return exitCodeOf(code, context.hasSent);
  }
}

/** Each subcommand's code is loaded when it is used, so that `send` starts quickly. */
function describeProgram(context: Context, finish: (exitCode: number) => void): Command {
  const { stdout, stderr } = context.terminal;
  const program = new Command('aductl')
    .description('Command line for Ontrak ADU USB relay and I/O units')
    .version(version)
    .option('--simulate', 'use a simulated unit, and no real one')
    .configureHelp({ showGlobalOptions: true })
    .addHelpText('after', EPILOGUE)
    .showHelpAfterError('See aductl --help.')
    .exitOverride()
    .configureOutput({
      writeOut: (text) => stdout.write(text),
      writeErr: (text) => stderr.write(text),
      outputError: (text, write) => write(text.replace(/^error:/, 'aductl:')),
    });

  withJsonOption(program.command('list'))
    .description('list the attached units')
    .action(async (_, command: Command) => {
      const { list } = await import('./list');
      finish(await list(context, command.optsWithGlobals()));
    });

  withUnitOptions(program.command('send'))
    .description('check device commands, send them, and print each reply')
    .argument('<COMMAND...>', 'such as SK3 or RPK; - answers each line of standard input')
    .option('--raw', 'send commands that the model is not known to have')
    .addOption(new Option('--steps', 'with -, take each line as a script step').conflicts('raw'))
    .addOption(gapOption())
    .action(async (texts: string[], _, command: Command) => {
      if (texts.length === 1 && texts[0] === '-') {
        const { sendLines } = await import('./send-lines');
        finish(await sendLines(context, command.optsWithGlobals()));
        return;
      }
      const { send } = await import('./send');
      finish(await send(context, texts, command.optsWithGlobals()));
    });

  withUnitOptions(program.command('rs232'))
    .description('send text through the RS232 port, and print any reply')
    .argument('<TEXT>', 'in quotes if it has spaces')
    .option('--terminator <END>', 'CR, LF, CRLF or none', parseTerminator, 'CR')
    .option('--lines <N>', 'how many lines the reply has; 0 waits for nothing', parseLines)
    .addOption(gapOption())
    .option('--escapes', 'read \\r, \\n, \\t, \\\\ and \\xHH in the text')
    .action(async (text: string, _, command: Command) => {
      const { rs232 } = await import('./send');
      finish(await rs232(context, text, command.optsWithGlobals()));
    });

  withRunOptions(program.command('run'))
    .description('run a script')
    .argument('<FILE>', 'an .adu script, or - for standard input', parsePath)
    .option('--item <TEXT>', 'what is tested, such as a serial number; answers ask item')
    .action(async (path: string, _, command: Command) => {
      const { run } = await import('./run');
      finish(await run(context, path, command.optsWithGlobals()));
    });

  withRunOptions(program.command('test'))
    .description('test a unit; with neither --relays nor --loopback, change nothing on it')
    .option('--relays', 'switch every relay: disconnect the loads first')
    .option('--loopback', 'the same, with each relay wired to the input of its number')
    .addOption(printOption())
    .action(async (_, command: Command) => {
      const { test } = await import('./test');
      finish(await test(context, command.optsWithGlobals()));
    });

  withUnitOptions(program.command('stream'))
    .description('send SS, record the stream pipe, then send SC')
    .requiredOption('--seconds <N>', 'how long to record', parseSeconds)
    .requiredOption('--out <FILE>', 'the CSV file to write', parsePath)
    .action(async (_, command: Command) => {
      const { stream } = await import('./stream');
      finish(await stream(context, command.optsWithGlobals()));
    });

  withUnitOptions(program.command('off'))
    .description('open every relay, and read them back')
    .addOption(allOption())
    .action(async (_, command: Command) => {
      const { off } = await import('./off');
      finish(await off(context, command.optsWithGlobals()));
    });

  withJsonOption(program.command('commands'))
    .description("print a model's commands")
    .argument('<MODEL>', '200, ADU200 or 0xC8')
    .addOption(likeOption())
    .action(async (model: string, _, command: Command) => {
      const { commands } = await import('./commands');
      finish(commands(context, model, command.optsWithGlobals()));
    });

  return program;
}
