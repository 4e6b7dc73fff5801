// WebKitGTK's driver speaks plain WebDriver over HTTP. Its browser has no headless mode, so it gets a virtual screen.
import {deadEnd, onceStarted, requireProgram, start} from "./programs.js";

export async function launchWebKit({home, proxyPort, onClose}) {
  const driver = requireProgram(["WebKitWebDriver"], "webkit2gtk-driver");
  const xvfb = requireProgram(["xvfb-run"], "xvfb xauth");
  const {port, close: freePort} = await deadEnd();
  await freePort();
  const args = [
    "--auto-servernum",
    "--server-args=-screen 0 1280x1000x24",
    driver,
    "--host=127.0.0.1",
    `--port=${port}`,
  ];
  // With no graphics card, compositing would run on an emulated one, and slowly.
  onClose(start(xvfb, args, {HOME: home, TMPDIR: home, NO_AT_BRIDGE: "1", WEBKIT_DISABLE_COMPOSITING_MODE: "1"}));

  async function send(path, body) {
    const response = await fetch(
      `http://127.0.0.1:${port}/${path}`,
      body && {method: "POST", body: JSON.stringify(body)},
    );
    const {value} = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error}: ${value.message}`);
    return value;
  }

  await onceStarted(() => send("status"));
  const address = `127.0.0.1:${proxyPort}`;
  const proxy = {proxyType: "manual", httpProxy: address, sslProxy: address, noProxy: ["127.0.0.1"]};
  const {sessionId, capabilities} = await send("session", {capabilities: {alwaysMatch: {proxy}}});
  const session = `session/${sessionId}`;
  await send(`${session}/window/rect`, {width: 1280, height: 1000});
  return {
    version: capabilities.browserVersion,
    goTo: (url) => send(`${session}/url`, {url}),
    execute: (script) => send(`${session}/execute/sync`, {script, args: []}),
    perform: (actions) => send(`${session}/actions`, {actions}),
  };
}
