import fs from 'node:fs';

const TICKS_PER_SECOND = 100;
const read = (pid, file) => fs.readFileSync(`/proc/${pid}/${file}`, 'utf8');
const sum = (values) => values.reduce((a, b) => a + b, 0);

function treeOf(pid) {
  const threads = fs.readdirSync(`/proc/${pid}/task`);
  const children = threads.flatMap(
    (thread) => read(pid, `task/${thread}/children`).match(/\d+/g) ?? [],
  );
  return [pid, ...children.flatMap(treeOf)];
}

/** The proportional set size of a process and its descendants, so shared pages count once. */
export function memoryMiB(pid) {
  return (
    sum(treeOf(pid).map((pid) => Number(/^Pss:\s+(\d+)/m.exec(read(pid, 'smaps_rollup'))[1]))) /
    1024
  );
}

export function cpuSeconds(pid) {
  const ticks = (pid) => read(pid, 'stat').split(') ')[1].split(' ').slice(11, 13).map(Number);
  return sum(treeOf(pid).flatMap(ticks)) / TICKS_PER_SECOND;
}
