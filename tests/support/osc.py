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
    formats = {"i": ">i", "f": ">f", "d": ">d", "h": ">q", "r": ">I"}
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


def decode_all(packet):
    """The messages of a packet, which may be a bundle."""
    if not packet.startswith(b"#bundle"):
        return [decode(packet)]
    messages, place = [], 16
    while place < len(packet):
        size, = struct.unpack_from(">i", packet, place)
        messages += decode_all(packet[place + 4:place + 4 + size])
        place += 4 + size
    return messages


def family_of(host):
    return socket.AF_INET6 if ":" in host else socket.AF_INET


def slip(packet):
    return b"\xc0" + packet.replace(b"\xdb", b"\xdb\xdd").replace(b"\xc0", b"\xdb\xdc") + b"\xc0"


def length_prefixed(packet):
    return struct.pack(">I", len(packet)) + packet


class Client:
    def __init__(self, port, host="127.0.0.1", own_host=None):
        self.daemon = (host, port)
        self.socket = socket.socket(family_of(host), socket.SOCK_DGRAM)
        # Beside a sanitised audio thread, a test may not get a core until a whole dump has come.
        self.socket.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 2 ** 20)
        self.socket.bind((own_host or host, 0))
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

    def until(self, address):
        """All that arrives up to and including a message to that address."""
        answers = [self.receive()]
        while answers[-1][0] != address:
            answers.append(self.receive())
        return answers

    def error_for(self, *arguments):
        self.send(*arguments)
        answer = self.receive()
        assert answer[:2] == ["/error", arguments[0]], answer
        return answer[2]

    def dump(self):
        self.send("/dump")
        *answers, (_, count) = self.until("/dump")
        assert count == len(answers)
        return {answer[0]: answer[1:] for answer in answers}


class TcpClient(Client):
    def __init__(self, port, frame=slip, host="127.0.0.1", own_host=None):
        self.frame = frame
        self.socket = socket.create_connection((host, port), 20, (own_host or host, 0))
        self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.stream = self.socket.makefile("rb")

    def send_packet(self, packet):
        self.socket.sendall(self.frame(packet))

    def receive(self):
        if self.frame is length_prefixed:
            return decode(self.stream.read(struct.unpack(">I", self.stream.read(4))[0]))
        assert self.stream.read(1) == b"\xc0"
        packet = b""
        while (byte := self.stream.read(1)) != b"\xc0":
            assert byte
            packet += byte
        return decode(packet.replace(b"\xdb\xdc", b"\xc0").replace(b"\xdb\xdd", b"\xdb"))

    def is_closed(self):
        """Waits for that."""
        try:
            return self.stream.read(1) == b""
        except ConnectionResetError:
            return True
