"""Runs a command on a new pseudo-terminal, and passes on what it shows.

Each line of standard input is text to type, as JSON, or null to close the terminal.
Standard error gets the command's process id, then its exit code or the signal that ended it.
"""

import json, os, pty, select, signal, sys

pid, terminal = pty.fork()
if pid == 0:
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    os.execvp(sys.argv[1], sys.argv[1:])
print(pid, file=sys.stderr, flush=True)

orders = os.fdopen(0, "rb", buffering=0)
while True:
    if terminal in select.select([orders, terminal], [], [])[0]:
        try:
            shown = os.read(terminal, 65536)
        except OSError:
            break
        if not shown:
            break
        sys.stdout.buffer.write(shown)
        sys.stdout.flush()
    else:
        keys = json.loads(orders.readline() or "null")
        if keys is None:
            os.close(terminal)
            break
        os.write(terminal, keys.encode())

code = os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
print(signal.Signals(-code).name if code < 0 else code, file=sys.stderr)
