"""Headless Chromium, through Selenium. It finds controls by their names, and sources by their
colours on the canvas: it knows nothing of the page's insides."""
import os
import shutil

import numpy as np
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By

from support.live import wait_until

FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--no-proxy-server",
         "--disable-background-networking", "--disable-component-update", "--disable-sync",
         "--disable-dev-shm-usage", "--disable-extensions",
         "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.*"]

FIND_COLOUR = """
const [id, colour] = arguments;
const canvas = document.getElementById(id);
const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
const pixels = new Uint32Array(data.buffer);
const wanted = new Uint32Array(new Uint8Array([...colour, 255]).buffer)[0];
const found = [];
for (let i = pixels.indexOf(wanted); i >= 0; i = pixels.indexOf(wanted, i + 1)) {
  found.push([i % canvas.width + 0.5, Math.floor(i / canvas.width) + 0.5]);
}
const { left, top } = canvas.getBoundingClientRect();
return found.map(([x, y]) => [left + x / devicePixelRatio, top + y / devicePixelRatio]);
"""


def start_chromium():
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in FLAGS + (["--no-sandbox"] if os.geteuid() == 0 else []):
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
    return webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)


def errors_of(driver):
    """Of scripts and of the security policy, since the last call; not of the network."""
    return [entry["message"] for entry in driver.get_log("browser") if entry["source"] != "network"]


class Page:
    def __init__(self, driver, url, size=(1180, 820), pixel_ratio=1, is_online=True):
        self.driver = driver
        self.window = driver.current_window_handle
        self.resize(*size, pixel_ratio)
        driver.get(url)
        if is_online:
            self.wait_for_daemon()

    def focus(self):
        self.driver.switch_to.window(self.window)

    def command(self, name, **parameters):
        return self.driver.execute_cdp_cmd(name, parameters)

    def run(self, script, *arguments):
        return self.driver.execute_script(script, *arguments)

    def resize(self, width, height, pixel_ratio=1):
        self.command("Emulation.setDeviceMetricsOverride", width=width, height=height,
                     deviceScaleFactor=pixel_ratio, mobile=False)

    def text(self, selector):
        """What can be seen of it."""
        return self.run("const found = document.querySelector(arguments[0]);"
                        "return found.checkVisibility() ? found.innerText : '';", selector)

    def wait_for_text(self, selector, words):
        wait_until(lambda: words in self.text(selector))

    def wait_for_daemon(self):
        wait_until(lambda: self.text("#overlay") == "" and "period" in self.text("header"))

    def control(self, name, tag="*"):
        """Waits until it is there, and can be used."""
        named = f'@aria-label="{name}" or (self::button and not(@aria-label) and .="{name}")'
        path = f"//{tag}[({named}) and not(@disabled) and not(ancestor-or-self::*[@hidden])]"
        return wait_until(lambda: self.driver.find_elements(By.XPATH, path))[0]

    def middle_of(self, element):
        return np.array(self.run(
            "arguments[0].scrollIntoView({ block: 'nearest' });"
            "const { x, y, width, height } = arguments[0].getBoundingClientRect();"
            "return [x + width / 2, y + height / 2];", element))

    def press(self, name):
        self.drag([self.middle_of(self.control(name, "button"))])

    def type(self, name, text):
        field = self.control(name, "input")
        self.run("arguments[0].focus(); arguments[0].select();", field)
        self.command("Input.insertText", text=text)
        self.keys("Enter")

    def keys(self, *keys, shift=False):
        for key in keys:
            self.command("Input.dispatchKeyEvent", type="keyDown", key=key,
                         text="\r" if key == "Enter" else "", modifiers=8 if shift else 0)
            self.command("Input.dispatchKeyEvent", type="keyUp", key=key)

    def drag(self, spots, seconds=None):
        """With the mouse. One spot is a click. `seconds` are the times that the events claim."""
        kinds = ["mousePressed", *["mouseMoved"] * (len(spots) - 1), "mouseReleased"]
        for step, (kind, (x, y)) in enumerate(zip(kinds, [*spots, spots[-1]])):
            timing = {} if seconds is None else {"timestamp": seconds[min(step, len(spots) - 1)]}
            self.command("Input.dispatchMouseEvent", type=kind, x=float(x), y=float(y),
                         button="left", buttons=1, clickCount=1, **timing)

    def fingers(self, kind, *spots):
        """With all that are then down."""
        points = [{"x": float(x), "y": float(y), "id": i} for i, (x, y) in enumerate(spots)]
        self.command("Input.dispatchTouchEvent", type=kind, touchPoints=points)

    def touch(self, *fingers):
        """Each finger is a list of spots, and all have as many."""
        for step, spots in enumerate(zip(*fingers)):
            self.fingers("touchMove" if step else "touchStart", *spots)
        self.fingers("touchEnd")

    def pixels(self, colour, view="top-view"):
        """Where the canvas has exactly that colour, in the window's pixels."""
        return np.array(self.run(FIND_COLOUR, view, list(bytes.fromhex(colour[1:]))))

    def redness(self, spot):
        """Of the top view's pixel at that spot, over its green."""
        red, green, _, _ = self.run(
            "const canvas = document.getElementById('top-view');"
            "const { left, top } = canvas.getBoundingClientRect();"
            "const [x, y] = arguments[0];"
            "return [...canvas.getContext('2d').getImageData(x - left, y - top, 1, 1).data];",
            spot.tolist())
        return red - green

    def spot(self, colour, view="top-view"):
        """The middle of a source's dot."""
        pixels = wait_until(lambda: self.pixels(colour, view).tolist())
        return (np.min(pixels, 0) + np.max(pixels, 0)) / 2

    def wait_for_spot(self, colour, spot, view="top-view"):
        wait_until(lambda: np.abs(self.spot(colour, view) - spot).max() < 1.5)
