{
  "patcher": {
    "fileversion": 1,
    "appversion": {"major": 8, "minor": 0, "revision": 0, "architecture": "x64", "modernui": 1},
    "classnamespace": "box",
    "rect": [80.0, 80.0, 760.0, 440.0],
    "default_fontsize": 12.0,
    "default_fontname": "Arial",
    "boxes": [
      {"box": {"id": "obj-1", "maxclass": "comment", "text": "recinto HOST PORT REPLY-PORT talks to recintod. See its help patch.", "numinlets": 1, "numoutlets": 0, "patching_rect": [20.0, 15.0, 429.0, 20.0]}},
      {"box": {"id": "obj-2", "maxclass": "inlet", "comment": "An OSC address with its arguments, or subscribe 0/1", "index": 1, "numinlets": 0, "numoutlets": 1, "outlettype": [""], "patching_rect": [20.0, 50.0, 30.0, 30.0]}},
      {"box": {"id": "obj-3", "maxclass": "newobj", "text": "route subscribe", "numinlets": 2, "numoutlets": 2, "outlettype": ["", ""], "patching_rect": [20.0, 100.0, 111.0, 22.0]}},
      {"box": {"id": "obj-4", "maxclass": "newobj", "text": "t i i", "numinlets": 1, "numoutlets": 2, "outlettype": ["int", "int"], "patching_rect": [140.0, 140.0, 46.0, 22.0]}},
      {"box": {"id": "obj-5", "maxclass": "newobj", "text": "metro 2000", "numinlets": 2, "numoutlets": 1, "outlettype": ["bang"], "patching_rect": [140.0, 180.0, 79.0, 22.0]}},
      {"box": {"id": "obj-6", "maxclass": "message", "text": "/subscribe #3", "numinlets": 2, "numoutlets": 1, "outlettype": [""], "patching_rect": [140.0, 220.0, 98.0, 22.0]}},
      {"box": {"id": "obj-7", "maxclass": "newobj", "text": "select 0", "numinlets": 2, "numoutlets": 2, "outlettype": ["bang", ""], "patching_rect": [260.0, 180.0, 66.0, 22.0]}},
      {"box": {"id": "obj-8", "maxclass": "message", "text": "/unsubscribe #3", "numinlets": 2, "numoutlets": 1, "outlettype": [""], "patching_rect": [260.0, 220.0, 111.0, 22.0]}},
      {"box": {"id": "obj-9", "maxclass": "newobj", "text": "loadbang", "numinlets": 1, "numoutlets": 1, "outlettype": ["bang"], "patching_rect": [400.0, 140.0, 66.0, 22.0]}},
      {"box": {"id": "obj-10", "maxclass": "newobj", "text": "metro 2000", "numinlets": 2, "numoutlets": 1, "outlettype": ["bang"], "patching_rect": [400.0, 180.0, 79.0, 22.0]}},
      {"box": {"id": "obj-11", "maxclass": "message", "text": "/reply #3", "numinlets": 2, "numoutlets": 1, "outlettype": [""], "patching_rect": [400.0, 220.0, 72.0, 22.0]}},
      {"box": {"id": "obj-12", "maxclass": "newobj", "text": "udpsend #1 #2", "numinlets": 1, "numoutlets": 0, "patching_rect": [20.0, 290.0, 98.0, 22.0]}},
      {"box": {"id": "obj-13", "maxclass": "comment", "text": "Max cannot listen on the socket it sends from, so /reply names a port for the answers. It and /subscribe are repeated, so that they outlast a restart of the daemon.", "linecount": 3, "numinlets": 1, "numoutlets": 0, "patching_rect": [20.0, 330.0, 440.0, 48.0]}},
      {"box": {"id": "obj-14", "maxclass": "newobj", "text": "udpreceive #3", "numinlets": 1, "numoutlets": 1, "outlettype": [""], "patching_rect": [530.0, 140.0, 98.0, 22.0]}},
      {"box": {"id": "obj-15", "maxclass": "newobj", "text": "routepass /error /rejected", "numinlets": 3, "numoutlets": 3, "outlettype": ["", "", ""], "patching_rect": [530.0, 180.0, 183.0, 22.0]}},
      {"box": {"id": "obj-16", "maxclass": "outlet", "comment": "Answers, changes and meters", "index": 1, "numinlets": 1, "numoutlets": 0, "patching_rect": [530.0, 290.0, 30.0, 30.0]}},
      {"box": {"id": "obj-17", "maxclass": "outlet", "comment": "Errors", "index": 2, "numinlets": 1, "numoutlets": 0, "patching_rect": [590.0, 290.0, 30.0, 30.0]}},
      {"box": {"id": "obj-18", "maxclass": "newobj", "text": "print recinto", "numinlets": 1, "numoutlets": 0, "patching_rect": [640.0, 290.0, 98.0, 22.0]}}
    ],
    "lines": [
      {"patchline": {"source": ["obj-2", 0], "destination": ["obj-3", 0]}},
      {"patchline": {"source": ["obj-3", 0], "destination": ["obj-4", 0]}},
      {"patchline": {"source": ["obj-3", 1], "destination": ["obj-12", 0]}},
      {"patchline": {"source": ["obj-4", 0], "destination": ["obj-5", 0]}},
      {"patchline": {"source": ["obj-4", 1], "destination": ["obj-7", 0]}},
      {"patchline": {"source": ["obj-5", 0], "destination": ["obj-6", 0]}},
      {"patchline": {"source": ["obj-7", 0], "destination": ["obj-8", 0]}},
      {"patchline": {"source": ["obj-6", 0], "destination": ["obj-12", 0]}},
      {"patchline": {"source": ["obj-8", 0], "destination": ["obj-12", 0]}},
      {"patchline": {"source": ["obj-9", 0], "destination": ["obj-10", 0]}},
      {"patchline": {"source": ["obj-10", 0], "destination": ["obj-11", 0]}},
      {"patchline": {"source": ["obj-11", 0], "destination": ["obj-12", 0]}},
      {"patchline": {"source": ["obj-14", 0], "destination": ["obj-15", 0]}},
      {"patchline": {"source": ["obj-15", 0], "destination": ["obj-17", 0]}},
      {"patchline": {"source": ["obj-15", 0], "destination": ["obj-18", 0]}},
      {"patchline": {"source": ["obj-15", 1], "destination": ["obj-17", 0]}},
      {"patchline": {"source": ["obj-15", 2], "destination": ["obj-16", 0]}}
    ]
  }
}
