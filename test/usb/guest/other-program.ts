// Another process that uses the transport: it lists the units, opens the first, prints what
// happened, and keeps the unit until its input ends. Its arguments are a user id and its groups.
import { toProblem } from '../../../main/problem';
import { HidTransport } from '../../../main/transport/hid-transport';

const [user, ...groups] = process.argv.slice(2);
const transport = new HidTransport();
const result = {};
let link;
try {
  if (user) {
    // Loaded as root, since the checkout may be in a folder that this user cannot enter.
    await transport.driver.describe();
    process.setgroups(groups);
    process.setgid(Number(user));
    process.setuid(Number(user));
  }
  result.units = await transport.list();
  link = await transport.open(result.units[0], { report() {}, lost() {} });
} catch (error) {
  Object.assign(result, { problem: toProblem(error), cause: String(error.cause) });
}
console.log(JSON.stringify(result));
process.stdin.resume().on('end', () => link?.close());
