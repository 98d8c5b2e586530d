// The library on two simulated units. What befalls it, and at which write, comes from the environment.
import { writeFileSync } from 'node:fs';
import { createLibrary } from '../../../main/library/library';
import { SimulatedBus } from '../../../main/simulator/bus';

const { EVENT, AT_WRITE, AFTER_MS, RELAYS_FILE } = process.env;
const bus = new SimulatedBus({ pollMs: 2 });
const [pump, tank] = [bus.plug(200, 'S00200'), bus.plug(218, 'S00218')];

const befall = () => (EVENT === 'unplug' ? bus.unplug(tank) : process.kill(process.pid, EVENT));
let writes = 0;
for (const unit of [pump, tank]) {
  unit.on('write', () => {
    queueMicrotask(() => writeFileSync(RELAYS_FILE, `${pump.board.relays} `, { flag: 'a' }));
    if (++writes !== Number(AT_WRITE)) return;
    // Twice, as an impatient hand does.
    for (const ms of [0, 3]) setTimeout(befall, Number(AFTER_MS) + ms);
  });
}

const library = createLibrary(bus);
export const openUnit = ({ serial }) => library.openUnit({ serial });
