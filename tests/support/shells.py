"""Interactive shells on a terminal, to be typed at."""
import os
import pty
import re
import select
import subprocess
import termios

# Ctrl-T prints the line that is being edited, and clears it.
BASH = r"""
source /usr/share/bash-completion/bash_completion
bind 'set show-all-if-ambiguous on'
bind 'set page-completions off'
bind -x '"\C-t": printf "<<%s>>\n" "$READLINE_LINE"; READLINE_LINE='
"""
ZSH = r"""
fpath=($ZSH_FOLDERS $fpath)
autoload -U compinit && compinit -u -D
bindkey -e
unsetopt list_ambiguous
show() { print -r -- "<<$BUFFER>>"; BUFFER= }
zle -N show && bindkey '^T' show
"""


class Shell:
    """It finds completions where it does by itself, and in any `data_folder`."""

    def __init__(self, name, home, data_folder=None):
        env = {"PATH": os.environ["PATH"], "HOME": str(home), "TERM": "dumb", "LC_ALL": "C"}
        if data_folder:
            env |= {"PATH": f"{data_folder.parent}/bin:{env['PATH']}",
                    "XDG_DATA_DIRS": str(data_folder),
                    "ZSH_FOLDERS": f"{data_folder}/zsh/site-functions"}
        (home / f".{name}rc").write_text({"bash": BASH, "zsh": ZSH}[name] + "PS1='ready> '\n")
        self.terminal, far_end = pty.openpty()
        termios.tcsetwinsize(far_end, (200, 200))
        self.process = subprocess.Popen(["setsid", "--ctty", name, "-i"], cwd=home, env=env,
                                        stdin=far_end, stdout=far_end, stderr=far_end)
        os.close(far_end)
        self.read_until("ready> ")

    def read_until(self, pattern):
        text = ""
        while not (match := re.search(pattern, text, re.S)):
            assert select.select([self.terminal], [], [], 30)[0], text
            text += os.read(self.terminal, 65536).decode()
        return match

    def type(self, keys):
        """Returns all that was shown, and the line as it then stands."""
        os.write(self.terminal, f"{keys}\x14".encode())
        return self.read_until("(.*)<<(.*)>>").groups()

    def close(self):
        self.process.kill()
        self.process.wait()
        os.close(self.terminal)
