"""One rig, written out by hand in each format that is read as a layout."""

import json

# Output, azimuth, elevation and distance. Output 3 is a gap, and 6 is the subwoofer.
RIG = [(1, -30, 0, 2), (2, 90, 0, 4), (4, 180, 0, 2), (5, 0, 30, 2), (6, -90, 0, 1)]


def iem(container="LoudspeakerLayout", array="Loudspeakers"):
    rows = [(4, 180, 0, 2, False), (1, 0, -90, 1, True), (1, 30, 0, 2, False),
            (5, 0, 30, 2, False), (2, -90, 0, 4, False)]
    keys = ["Channel", "Azimuth", "Elevation", "Radius", "IsImaginary"]
    speakers = [{**dict(zip(keys, row)), "Gain": 1.0} for row in rows]
    return json.dumps({"Name": "Salle Élise", container: {array: speakers}}, indent=2)


SPATGRIS_LEGACY = """<?xml version="1.0" encoding="UTF-8"?>
<SpeakerSetup Name="Salle Élise" Dimension="3" SpatMode="0">
  <Ring>
    <Speaker PositionX="9" Azimuth="90" Zenith="0" Radius="4" OutputPatch="2" Gain="-6"/>
    <Speaker Azimuth="330" Zenith="0" Radius="2" OutputPatch="1" HighPassCutoff="60"/>
    <Speaker Azimuth="180" Zenith="0" Radius="2" OutputPatch="4" Gain="0" DirectOut="0"/>
    <Speaker Azimuth="0" Zenith="30" Radius="2" OutputPatch="5"/>
    <Speaker Azimuth="270" Zenith="0" Radius="1" OutputPatch="6" DirectOut="1"/>
  </Ring>
  <triplet id1="1" id2="2" id3="5"/>
</SpeakerSetup>
"""

SPATGRIS_3 = """<?xml version="1.0" encoding="UTF-8"?>
<SPEAKER_SETUP VERSION="3.1.14" SPAT_MODE="Cube">
  <SPEAKER_2 STATE="normal" GAIN="-6.0"><POSITION X="4" Y="0" Z="0"/></SPEAKER_2>
  <SPEAKER_1><POSITION X="-1" Y="1.7320508" Z="-9e-8"/><HIGHPASS FREQ="60.0"/></SPEAKER_1>
  <SPEAKER_4 STATE="muted"><POSITION X="0" Y="-2" Z="0"/></SPEAKER_4>
  <SPEAKER_5><POSITION X="0" Y="1.7320508" Z="1"/></SPEAKER_5>
  <SPEAKER_6 DIRECT_OUT_ONLY="1"><POSITION X="-1" Y="0" Z="0"/></SPEAKER_6>
</SPEAKER_SETUP>
"""

SPATGRIS_4 = """<SPEAKER_SETUP SPEAKER_SETUP_VERSION="4.0.0" SPAT_MODE="Cube">
  <SPEAKER_GROUP SPEAKER_GROUP_NAME="MAIN" CARTESIAN_POSITION="(0, 0, 0)">
    <SPEAKER SPEAKER_PATCH_ID="2" IO_STATE="normal" GAIN="-6" CARTESIAN_POSITION="(4, 0, 0)"/>
    <SPEAKER_GROUP CARTESIAN_POSITION="(0, 1.7320508, 0)" YAW="0">
      <SPEAKER SPEAKER_PATCH_ID="1" CARTESIAN_POSITION="(-1, 0, 0)" HIGHPASS_FREQ="60"/>
      <SPEAKER SPEAKER_PATCH_ID="5" CARTESIAN_POSITION="(0, 0, 1)"/>
    </SPEAKER_GROUP>
    <SPEAKER SPEAKER_PATCH_ID="4" IO_STATE="muted" CARTESIAN_POSITION="(0, -2, 0)"/>
    <SPEAKER SPEAKER_PATCH_ID="6" DIRECT_OUT_ONLY="1" CARTESIAN_POSITION="(-1, 0, 0)"/>
  </SPEAKER_GROUP>
</SPEAKER_SETUP>
"""

SSR = """<?xml version="1.0"?>
<asdf><header><name>Salle Élise</name></header><reproduction_setup>
  <loudspeaker><position x="1.7320508" y="+1"/><orientation azimuth="-22184"/></loudspeaker>
  <loudspeaker weight="0.501187" delay="0.002"><position x="0" y="-4"/></loudspeaker>
  <skip/>
  <linear_array number="3">
    <first><position x="3" y="1"/></first><last><position x="3" y="-1"/></last>
  </linear_array>
  <linear_array number="2">
    <first><position x="-3" y="0"/></first><second><position x="-3" y="0.5"/></second>
  </linear_array>
  <skip number="2"/>
  <circular_array number="4"><first><position x="1" y="0"/></first></circular_array>
  <circular_array number="3">
    <center><position x="5" y="0"/></center><first><position x="6" y="0"/></first>
    <last><angle azimuth="-180"/></last>
  </circular_array>
  <loudspeaker model="subwoofer"><position x="0" y="0"/></loudspeaker>
</reproduction_setup></asdf>
"""

TASCAR = """<layout fcsub="120">
  <sub az="90" connect="system:playback_9"/>
  <speaker az="30" r="2" label="Côté jardin" connect="system:playback_3"/>
  <speaker az="-90" r="4" gain="-6" delay="0.002"/>
  <speaker az="0" el="30" r="2"/>
</layout>
"""

AMBDEC = """# Salle Élise
/description  the hall's own
/version  3
/dec/chan_mask  b
/dec/freq_bands  1
/dec/speakers  3
/dec/coeff_scale  sn3d
/opt/delay_comp  on
/speakers/{
add_spkr  LF  2.0  30.0  0.0  system:playback_3
add_spkr  R  4.0  -90.0  0.0
add_spkr  T  2.0  0.0  30.0
/}
/matrix/{
order_gain  1.0  0.7  0.0  0.0
add_row  0.3  0.2  0.3
add_row  0.3  -0.4  0.0
add_row  0.3  0.0  0.3
/}
/end
"""

PD = """#N canvas 0 50 450 300 12;
#X text 20 10 send define_loudspeakers 2 or 3 first;
#X msg 20 40 define_loudspeakers 3 -30 0 90
0 0 30, f 60;
#X obj 20 80 vbap;
"""

CSV = """Speaker,Output,Azimuth,Elevation,Distance (m),Gain (dB),Delay (ms),Sub,Port
Côté jardin,1,-30,0,2,0,0,no,system:playback_3
Side,2,90,0,4,-6,2.0,no,
Rear,4,180,0,2,0,0,no,
Top,5,0,30,2,0,0,no,
Bass,6,-90,0,1,0,0,yes,
"""

YAML = """speaker:
  1: {aed: [-30, 0, 2], name: Côté jardin, port: "system:playback_3"}
  2: {aed: [90, 0, 4], gain: -6, delay: 0.002}
  3: {aed: [180, 0, 2], out: 4}
  4: {aed: [0, 30, 2], out: 5}
  5: {aed: [-90, 0, 1], out: 6, sub: 1}
"""

FILES = {"iem": iem(), "spatgris legacy": SPATGRIS_LEGACY, "spatgris 3": SPATGRIS_3,
         "spatgris 4": SPATGRIS_4, "ssr": SSR, "tascar": TASCAR, "ambdec": AMBDEC, "pd": PD,
         "csv": CSV, "yaml": YAML}
