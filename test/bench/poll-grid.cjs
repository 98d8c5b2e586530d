// A USB host polls a unit at fixed times, so a report waits for the next of them and no longer.
const { setTimeout: sleep } = require('node:timers/promises');

const POLL_MS = 8;
const pollsSoFar = () => Math.trunc(performance.now() / POLL_MS);

exports.nextPoll = async () => {
  const seen = pollsSoFar();
  // A timer can fire a little early.
  while (pollsSoFar() === seen) await sleep(POLL_MS - (performance.now() % POLL_MS));
};
