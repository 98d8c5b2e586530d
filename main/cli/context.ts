import { Connection, type ConnectionOptions } from '../connection/connection';
import {
  normaliseSerial,
  requireProductId,
  selectUnit,
  type Selector,
} from '../connection/selector';
import { nameUnit, type Transport, type UnitInfo } from '../transport/transport';
import { Terminal, type Output } from './terminal';

/** All that aductl takes from its process. */
export interface Environment {
  stdout: Output;
  stderr: Output;
  /** Aborted by Ctrl-C and its like, with the exit code as the reason. */
  interruption: AbortSignal;
  /** The real units. */
  transport: Transport;
}

export interface CommonOptions {
  simulate?: boolean;
  json?: boolean;
}

export interface UnitOptions extends CommonOptions {
  serial?: string;
  product?: string;
  timeout: number;
}

type Choice = Pick<UnitOptions, 'simulate' | 'serial' | 'product'>;
type Listeners = Pick<ConnectionOptions, 'onLost' | 'onPacket'>;

/** What the subcommands share in one run of aductl. */
export class Context {
  readonly terminal: Terminal;
  readonly interruption: AbortSignal;
  /** Whether anything may have reached a unit. */
  hasSent = false;
  #transport: Transport;

  constructor({ stdout, stderr, interruption, transport }: Environment) {
    this.terminal = new Terminal(stdout, stderr);
    this.interruption = interruption;
    this.#transport = transport;
  }

  /** The exit code for work that was interrupted, if it was. */
  get interruptedCode(): number | undefined {
    return this.interruption.aborted ? Number(this.interruption.reason) : undefined;
  }

  /** Calls `listener` on an interruption, even one that has already come. */
  onInterruption(listener: () => void): void {
    if (this.interruption.aborted) listener();
    else this.interruption.addEventListener('abort', listener);
  }

  /** With --simulate the real units are out of reach from here on. */
  async listUnits(choice: Choice, simulatedProductId = 200): Promise<UnitInfo[]> {
    if (choice.simulate) this.#transport = await simulate(choice, simulatedProductId);
    return this.#transport.list();
  }

  async findUnit(choice: Choice, simulatedProductId?: number): Promise<UnitInfo> {
    const selector = selectorOf(choice);
    return selectUnit(await this.listUnits(choice, simulatedProductId), selector);
  }

  async withUnit<T>(
    unit: UnitInfo,
    { timeout, onLost, onPacket }: UnitOptions & Listeners,
    work: (connection: Connection) => Promise<T>,
  ): Promise<T> {
    const connection = await Connection.open(this.#transport, unit, {
      timeoutMs: () => timeout,
      onLost,
      onPacket,
      onTraffic: ({ kind }) => (this.hasSent ||= kind === 'sent' || kind === 'unsent'),
    });
    try {
      if (unit.simulated) this.terminal.note(`Using ${nameUnit(unit)}.`);
      return await work(connection);
    } finally {
      await connection.close();
    }
  }
}

/** A unit in JSON output. Its keys are a promise to other programs. */
export function unitJson({ productId, serial, address, simulated }: UnitInfo): object {
  return { model: `ADU${productId}`, productId, serial, address, simulated };
}

function selectorOf({ serial, product }: Choice): Selector {
  if (serial !== undefined) return { by: 'serial', text: serial };
  return product === undefined ? { by: 'vendor' } : { by: 'product', text: product };
}

/** A bus with one unit on it, of the model that the options ask for. */
async function simulate({ serial = '', product }: Choice, usualId: number): Promise<Transport> {
  const { SimulatedBus } = await import('../simulator/bus');
  const { SIMULATED_PRODUCT_IDS } = await import('../simulator/unit');
  const idInSerial = Number(/^S(\d{5})$/.exec(normaliseSerial(serial))?.[1]);
  const fallback = SIMULATED_PRODUCT_IDS.includes(idInSerial) ? idInSerial : usualId;
  const bus = new SimulatedBus();
  bus.plug(product === undefined ? fallback : requireProductId(product));
  return bus;
}
