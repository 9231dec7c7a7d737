"""Types each line and a tab into psql on a terminal, and prints what the line became."""
import os
import pty
import sys

psql, *lines = sys.argv[1:]
pid, terminal = pty.fork()
if pid == 0:
    os.execve(psql, [psql, "-Xq", "-v", "PROMPT1=ready>", "-v", "HISTFILE=/dev/null"], {**os.environ, "TERM": "dumb"})


def read_until(ending):
    text = ""
    while not text.endswith(ending):
        text += os.read(terminal, 4096).decode()
    return text.removesuffix(ending)


read_until("ready>")
for line in lines:
    os.write(terminal, f"{line}\t#".encode())
    print(read_until("#").replace("\a", "").strip())
    os.write(terminal, b"\x15\n")  # Ctrl-U clears the line.
    read_until("\nready>")
os.close(terminal)
