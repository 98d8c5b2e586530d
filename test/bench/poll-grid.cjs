// A USB host polls a unit at fixed times, so a report waits for the next of them and no longer.
const POLL_MS = 8;

exports.nextPoll = async () => {
  const due = (Math.floor(performance.now() / POLL_MS) + 1) * POLL_MS;
  // A timer can fire a little early.
  while (performance.now() < due) {
    await new Promise((resolve) => setTimeout(resolve, due - performance.now()));
  }
};
