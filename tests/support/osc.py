"""A small OSC 1.0 client, written from the specification and sharing nothing with the product."""
import socket
import struct

SECONDS_FROM_1900_TO_1970 = 2208988800


def string(text):
    data = text.encode() if isinstance(text, str) else text
    return data + b"\0" * (4 - len(data) % 4)


def message(address, *arguments, tags=None):
    if tags is None:
        tags = "".join({int: "i", float: "f", str: "s", bytes: "s"}[type(a)] for a in arguments)
    formats = {"i": ">i", "f": ">f", "d": ">d", "h": ">q"}
    body = b"".join(string(argument) if tag in "sS" else struct.pack(formats[tag], argument)
                    for tag, argument in zip(tags, arguments))
    return string(address) + string("," + tags) + body


def bundle(*elements, at=None):
    timetag = 1 if at is None else round((at + SECONDS_FROM_1900_TO_1970) * 2 ** 32)
    sized = b"".join(struct.pack(">i", len(element)) + element for element in elements)
    return string("#bundle") + struct.pack(">Q", timetag) + sized


def take_string(data):
    text = data[:data.index(b"\0")]
    return text.decode(errors="replace"), data[len(string(text)):]


def decode(data):
    address, data = take_string(data)
    tags, data = take_string(data)
    values = [address]
    for tag in tags[1:]:
        if tag == "s":
            value, data = take_string(data)
        else:
            value, data = struct.unpack(">" + tag, data[:4])[0], data[4:]
        values.append(value)
    return values


class Client:
    def __init__(self, port):
        self.daemon = ("127.0.0.1", port)
        self.socket = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
        self.socket.bind(("127.0.0.1", 0))
        self.socket.settimeout(20)
        self.port = self.socket.getsockname()[1]

    def send_packet(self, packet):
        self.socket.sendto(packet, self.daemon)

    def send(self, *arguments, **options):
        self.send_packet(message(*arguments, **options))

    def receive(self):
        return decode(self.socket.recv(65536))

    def get(self, address):
        self.send(address)
        answer = self.receive()
        assert answer[0] == address, answer
        return answer[1:]

    def status(self):
        pairs = self.get("/status")
        return dict(zip(pairs[::2], pairs[1::2]))

    def answers_so_far(self):
        self.send("/status")
        answers = []
        while (answer := self.receive())[0] != "/status":
            answers.append(answer)
        return answers
