"""Chromium without a window, driven through a pair of pipes."""

import itertools
import json
import os
import shutil
import subprocess
import time

PROGRAM = shutil.which("chromium") if os.name == "posix" else None


class Browser:
    def __init__(self, profile):
        (theirs_in, self._out), (self._in, theirs_out) = os.pipe(), os.pipe()
        flags = "--headless --no-sandbox --disable-gpu --disable-background-networking --remote-debugging-pipe"
        offline = "--host-resolver-rules='MAP * ~NOTFOUND' --disable-component-update --window-size=1280,800"
        self._process = subprocess.Popen(
            ["sh", "-c", f'exec "$0" {flags} {offline} --user-data-dir="$1" 3<&0 4>&1 >/dev/null', PROGRAM, profile],
            stdin=theirs_in,
            stdout=theirs_out,
            stderr=subprocess.DEVNULL,
        )
        for end in theirs_in, theirs_out:
            os.close(end)
        self._numbers, self._heard, self._session, self.events = itertools.count(1), b"", {}, []
        target = self.call("Target.createTarget", url="about:blank")
        self._session = self.call("Target.attachToTarget", flatten=True, **target)
        for domain in "Runtime", "Network":
            self.call(f"{domain}.enable")

    def call(self, method, **params):
        number = next(self._numbers)
        os.write(
            self._out, json.dumps({"id": number, "method": method, "params": params, **self._session}).encode() + b"\0"
        )
        while True:
            while b"\0" not in self._heard:
                more = os.read(self._in, 1 << 20)
                assert more, "the browser has ended"
                self._heard += more
            text, self._heard = self._heard.split(b"\0", 1)
            if (message := json.loads(text)).get("id") == number:
                return message["result"]
            self.events.append(message)

    def value(self, expression):
        return self.call("Runtime.evaluate", expression=expression, returnByValue=True)["result"].get("value")

    def wait_for(self, expression):
        deadline = time.monotonic() + 60
        while not self.value(expression):
            assert time.monotonic() < deadline, expression
            time.sleep(0.02)

    def open(self, path):
        self.call("Page.navigate", url=path.as_uri())
        self.wait_for(f"location.href === '{path.as_uri()}' && document.readyState === 'complete'")

    def text(self, selector):
        return self.value(f"[...document.querySelectorAll('{selector}')].map((each) => each.textContent)")

    def key(self, key):
        for kind in "keyDown", "keyUp":
            self.call("Input.dispatchKeyEvent", type=kind, key=key)

    def point_at(self, selector, click=False):
        self.value(f"document.querySelector('{selector}').scrollIntoView({{block: 'nearest'}})")
        box = self.value(f"document.querySelector('{selector}').getClientRects()[0].toJSON()")
        place = {"x": box["x"] + box["width"] / 2, "y": box["y"] + box["height"] / 2}
        self.call("Input.dispatchMouseEvent", type="mouseMoved", **place)
        for kind in ("mousePressed", "mouseReleased") if click else ():
            self.call("Input.dispatchMouseEvent", type=kind, button="left", clickCount=1, **place)

    def heard(self, method):
        return [event["params"] for event in self.events if event.get("method") == method]

    def close(self):
        self._process.terminate()
        self._process.wait()
        for end in self._in, self._out:
            os.close(end)
