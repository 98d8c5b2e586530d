/** Ends a build script with words for the person who ran it, and no stack trace. */
export function fail(...lines: string[]): never {
  console.error(`\n${lines.join('\n')}\n`);
  process.exit(1);
}
