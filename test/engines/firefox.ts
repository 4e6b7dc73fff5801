// Debian has no geckodriver, so this speaks Marionette, Firefox's own form of WebDriver: "LENGTH:JSON" over TCP.
import {once} from "node:events";
import {readFileSync, writeFileSync} from "node:fs";
import {connect} from "node:net";
import {join} from "node:path";
import {onceStarted, requireProgram, start} from "./programs.js";

const preferences = (proxyPort) => ({
  "marionette.port": 0,
  "network.proxy.type": 1,
  "network.proxy.http": "127.0.0.1",
  "network.proxy.http_port": proxyPort,
  "network.proxy.ssl": "127.0.0.1",
  "network.proxy.ssl_port": proxyPort,
  "network.proxy.allow_bypass": false,
  "network.proxy.failover_direct": false,
  "network.dns.disabled": true,
  "network.trr.mode": 5,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "app.normandy.enabled": false,
  "app.update.disabledForTesting": true,
  "browser.newtabpage.enabled": false,
  "browser.region.network.url": "",
  "browser.safebrowsing.malware.enabled": false,
  "browser.safebrowsing.phishing.enabled": false,
  "datareporting.healthreport.uploadEnabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "datareporting.usage.uploadEnabled": false,
  "dom.push.connection.enabled": false,
  "extensions.update.enabled": false,
  "media.gmp-manager.updateEnabled": false,
  "toolkit.telemetry.enabled": false,
  "ui.prefersReducedMotion": 1,
});

async function* messagesFrom(socket) {
  let bytes = Buffer.alloc(0);
  for await (const chunk of socket) {
    bytes = Buffer.concat([bytes, chunk]);
    for (let colon = bytes.indexOf(":"); colon > 0; colon = bytes.indexOf(":")) {
      const end = colon + 1 + Number(bytes.toString("ascii", 0, colon));
      if (bytes.length < end) break;
      yield JSON.parse(bytes.toString("utf8", colon + 1, end));
      bytes = bytes.subarray(end);
    }
  }
  throw new Error("Firefox closed the connection.");
}

export async function launchFirefox({home, proxyPort, onClose}) {
  const lines = Object.entries(preferences(proxyPort)).map(
    (pair) => `user_pref(${JSON.stringify(pair).slice(1, -1)});`,
  );
  writeFileSync(join(home, "user.js"), lines.join("\n"));
  const firefox = requireProgram(["firefox-esr", "firefox"], "firefox-esr");
  const env = {HOME: home, MOZ_CRASHREPORTER_DISABLE: "1"};
  onClose(start(firefox, ["--headless", "--marionette", "--no-remote", "--profile", home], env));

  const socket = await onceStarted(async () => {
    const attempt = connect(Number(readFileSync(join(home, "MarionetteActivePort"), "utf8")), "127.0.0.1");
    await once(attempt, "connect");
    return attempt;
  });
  onClose(() => socket.destroy());
  const messages = messagesFrom(socket);
  await messages.next(); // the greeting

  let id = 0;
  async function send(command, parameters) {
    const json = JSON.stringify([0, ++id, `WebDriver:${command}`, parameters]);
    socket.write(`${Buffer.byteLength(json)}:${json}`);
    const [, , error, result] = (await messages.next()).value;
    if (error) throw new Error(`${command}: ${error.message}`);
    return result;
  }

  const {capabilities} = await send("NewSession", {});
  await send("SetWindowRect", {width: 1280, height: 900});
  return {
    version: capabilities.browserVersion,
    goTo: (url) => send("Navigate", {url}),
    execute: async (script) => (await send("ExecuteScript", {script, args: []})).value,
    perform: (actions) => send("PerformActions", {actions}),
  };
}
