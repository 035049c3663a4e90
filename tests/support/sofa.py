"""Reads and writes SOFA files without libmysofa."""
import functools

import h5py
import netCDF4
import numpy as np

KEMAR_PATH = "/usr/share/libmysofa/MIT_KEMAR_normal_pinna.sofa"
KEMAR_RATE = 44100


@functools.cache
def kemar():
    """SOFA's positions (azimuth anticlockwise), and the responses: direction, ear, frame."""
    with h5py.File(KEMAR_PATH) as file:
        return file["SourcePosition"][:], file["Data.IR"][:]


def our_directions(positions):
    return [(-azimuth, elevation) for azimuth, elevation, _ in positions]


def kemar_at(azimuth, elevation=0):
    positions, responses = kemar()
    matches = np.isclose(positions[:, :2], [-azimuth % 360, elevation], atol=0.01).all(1)
    return responses[np.flatnonzero(matches)[0]]


def write_sofa(path, positions, responses, rate=KEMAR_RATE, delays=((0, 0),), kind="spherical",
               first_ear_y=0.09, data_type="FIR", views=((1, 0, 0),), emitters=((0, 0, 0),)):
    """With several emitters, the responses are as the data type has them: MREN or MRNE."""
    shape = {"FIRE": "MREN", "FIR-E": "MRNE"}.get(data_type, "MRN")
    sizes = {"I": 1, "C": 3, "E": 1, **dict(zip(shape, np.shape(responses)))}
    ears = sizes["R"]
    with netCDF4.Dataset(path, "w") as file:
        file.setncatts({
            "Conventions": "SOFA", "Version": "1.0", "SOFAConventions": "SimpleFreeFieldHRIR",
            "SOFAConventionsVersion": "1.0", "APIName": "tests", "APIVersion": "1",
            "DataType": data_type, "RoomType": "free field", "Title": "made by a test",
            "License": "none", "Organization": "none", "AuthorContact": "none"})
        for name, size in sizes.items():
            file.createDimension(name, size)

        def add(name, dimensions, values, **attributes):
            variable = file.createVariable(name, "f8", tuple(dimensions),
                                           zlib=len(dimensions) < 4)
            variable.setncatts(attributes)
            variable[:] = np.reshape(values, variable.shape)

        metres = dict(Type="cartesian", Units="metre")
        add("ListenerPosition", "IC", [0, 0, 0], **metres)
        add("ReceiverPosition", "RCI", [[0, first_ear_y * (-1) ** r, 0] for r in range(ears)],
            **metres)
        add("SourcePosition", "MC" if len(positions) > 1 else "IC", positions,
            Type=kind, Units="degree, degree, metre")
        add("EmitterPosition", "ECI", emitters, **metres)
        add("ListenerUp", "IC", [0, 0, 1], **metres)
        add("ListenerView", "MC" if len(views) > 1 else "IC", views, **metres)
        add("Data.IR", shape, responses)
        add("Data.SamplingRate", "I", [rate], Units="hertz")
        if shape == "MRN":
            add("Data.Delay", "IR" if len(delays) == 1 else "MR", delays)
        else:
            add("Data.Delay", "IRE", np.zeros((ears, sizes["E"])))
    return path


def write_endless_sofa(path):
    """One wrong bit, in the length of a list, which libmysofa 1.3.1 then loops over for hours."""
    data = bytearray(write_sofa(path, [[0, 0, 1], [90, 0, 1]], np.ones((2, 2, 8))).read_bytes())
    name = b"DIMENSION_LIST\0"
    type_bytes, shape_header_bytes, fifth_byte = 16, 4, 4
    data[data.index(name) + len(name) + type_bytes + shape_header_bytes + fifth_byte] ^= 0x80
    path.write_bytes(data)
