import { setMaxListeners } from 'node:events';
import { onTestFinished, vi } from 'vitest';
import { Connection } from '../../../main/connection/connection';

/** An RS232 message that is halfway out, and a write by each other sender that opens relays too. */
const WIRE_MS = 48 + 6 * 8;
/** A moment for the unwanted reply, a quiet after stray data, and the wire. */
const CLEAN_UP_MS = 100 + 100 + WIRE_MS;

/** The relays of an ADU200 that a command closes and opens, as bits. */
function effectOf({ pipe, text }) {
  const [, verb, number] = (pipe === 'device' && /^([SRM])K(\d+)$/.exec(text)) || [];
  if (verb === 'M') return { closes: Number(number), opens: Number(number) ? 0 : 15 };
  return { closes: verb === 'S' ? 1 << number : 0, opens: verb === 'R' ? 1 << number : 0 };
}

/** Holds the order of writes at each unit against when each was asked for, and by whom. */
export class Guarantees {
  /** Called with each request as it is asked for. */
  onAsk?: (request, send) => void;
  #pending = [];
  #count = 0;
  readonly #wires = new WeakMap();

  constructor(
    private readonly referee,
    private readonly logOf,
  ) {
    const { exchange } = Connection.prototype;
    const follow = this.#follow.bind(this);
    const spy = vi.spyOn(Connection.prototype, 'exchange').mockImplementation(function (...args) {
      spy.mockClear();
      return follow(this, args, () => exchange.apply(this, args));
    });
    onTestFinished(() => spy.mockRestore());
  }

  watch(unit) {
    unit.on('write', (report) => {
      const ask = this.#pending.find(({ request }) => request.reports[0] === report);
      if (ask) this.#onWrite(ask);
    });
  }

  #follow(connection, [request, origin, { sender = origin, signal }], send) {
    const wire = this.#wires.get(connection) ?? { orders: new Map(), opened: [], answeredAt: {} };
    this.#wires.set(connection, wire);
    const ask = { request, origin, sender, signal, wire, ...effectOf(request) };
    Object.assign(ask, { order: ++this.#count, at: performance.now() });
    const own = this.#pending.filter((other) => other.wire === wire && other.sender === sender);
    ask.isBehindOwn = own.some(({ isWritten }) => !isWritten);
    ask.isCleanUp = origin === 'script' && sender.stopped.aborted && request.text === 'off\r';
    const isRefused = signal?.aborted;
    const onAbort = () => (ask.unwantedAt = performance.now());
    if (signal) setMaxListeners(0, signal);
    signal?.addEventListener('abort', onAbort);
    this.#pending.push(ask);

    let isTaken = false;
    const outcome = send();
    this.onAsk?.(request, () => outcome);
    void outcome
      .catch((error) => {
        if (isTaken && !isRefused && !ask.isWritten) this.#onDrop(ask, error, connection, own);
      })
      .then(() => {
        signal?.removeEventListener('abort', onAbort);
        this.#pending = this.#pending.filter((other) => other !== ask);
        if (!ask.isWritten || request.reply === 'none') return;
        const wantedUntil = Math.min(performance.now(), ask.unwantedAt ?? Infinity);
        wire.answeredAt[request.pipe] = Math.max(wire.answeredAt[request.pipe] ?? 0, wantedUntil);
      });
    // A refusal has rejected already, so it is handled before this.
    queueMicrotask(() => (isTaken = true));
    return outcome;
  }

  #onWrite(ask) {
    const { request, sender, wire, order, opens, closes } = ask;
    const waitedMs = performance.now() - ask.at;
    ask.isWritten = true;
    if (order < wire.orders.get(sender))
      this.#fault(`${request.text} was passed by its own sender`);
    wire.orders.set(sender, order);

    for (const relay of [0, 1, 2, 3]) {
      if ((closes >> relay) & 1 && order < wire.opened[relay]) {
        this.#fault(`${request.text} closed K${relay} after a later request had opened it`);
      }
      if ((opens >> relay) & 1) wire.opened[relay] = Math.max(wire.opened[relay] ?? 0, order);
    }
    if (opens && !ask.isBehindOwn) {
      this.referee.count('opened at once');
      if (waitedMs > WIRE_MS) this.#fault(`${request.text} waited for ${waitedMs} ms`);
    }
    if (ask.isCleanUp) {
      const idleMs = Math.min(waitedMs, performance.now() - (wire.answeredAt.rs232 ?? 0));
      if (idleMs > CLEAN_UP_MS) this.#fault(`A clean-up waited for nobody for ${idleMs} ms`);
    }
  }

  #onDrop({ request, origin, opens }, { code }, connection, own) {
    const isRepeat = own.some((earlier) => earlier.opens & opens);
    if (opens && code !== 'lost' && !isRepeat) this.#fault(`${request.text} was dropped`);
    if (origin === 'poll') return;
    this.referee.count('dropped');
    const text = request.text.replace('\r', '‹CR›');
    const isLogged = this.logOf(connection.unit.serial)
      .page('', 100)
      .rows.some(
        (row) =>
          `${row.text} ${row.meaning}`.includes(text) && /not sent|may not/i.test(row.meaning),
      );
    if (!isLogged) this.#fault(`The log does not say that ${text} was dropped`);
  }

  #fault(message) {
    this.referee.violations.push(message);
  }
}
