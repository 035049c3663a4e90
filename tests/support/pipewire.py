"""A private PipeWire in place of jackd. Every program on its stage runs as under pw-jack."""
import shutil
import subprocess
import tempfile
from pathlib import Path

from support.live import Stage, end, wait_until

KNOWN_LEAKS = Path(__file__).with_name("pipewire_leaks.txt")
CARD = """{{ factory.name = support.null-audio-sink, node.name = {name},
    media.class = Audio/Sink, device.api = test, audio.position = [ {positions} ],
    adapter.auto-port-config = {{ mode = dsp, position = preserve }} }}"""


class PipeWireStage(Stage):
    def __init__(self, folder):
        super().__init__(folder)
        # The path of a socket has to be short.
        self.runtime = Path(tempfile.mkdtemp(prefix="recinto-"))
        libraries = subprocess.check_output(["pw-jack", "printenv", "LD_LIBRARY_PATH"], text=True)
        del self.env["JACK_DEFAULT_SERVER"]
        self.env.pop("PIPEWIRE_REMOTE", None)
        self.env.update(LD_LIBRARY_PATH=libraries.strip(), DISABLE_RTKIT="1",
                        PIPEWIRE_RUNTIME_DIR=str(self.runtime), XDG_RUNTIME_DIR=str(self.runtime),
                        XDG_CONFIG_HOME=str(self.runtime), HOME=str(self.runtime),
                        LSAN_OPTIONS=f"suppressions='{KNOWN_LEAKS}':print_suppressions=0")

    def start_server(self):
        self.server = self.start(["pipewire", "--config", Path(__file__).with_suffix(".conf")])
        wait_until(self.has_server)

    def plug_in(self, name, positions="FL FR"):
        """A sound card, which stays until the process that this returns is ended."""
        properties = CARD.format(name=name, positions=positions)
        card = self.start(["pw-cli", "--monitor", "create-node", "adapter", *properties.split()],
                          stdout=subprocess.DEVNULL)
        wait_until(lambda: len(self.tool("jack_lsp", name).split()) == len(positions.split()))
        return card

    def force(self, setting, value):
        self.tool("pw-metadata", "--name", "settings", 0, f"clock.force-{setting}", value)

    def close(self):
        self.end_clients()
        if self.server is not None:
            end(self.server)
        shutil.rmtree(self.runtime)
