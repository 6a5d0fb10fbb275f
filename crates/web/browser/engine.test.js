// The page holds the real engine.

import assert from "node:assert/strict";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { test } from "node:test";
import { visit } from "./visit.js";
import { command, PAGE, ROOT } from "./visitor.js";

const SCENARIOS = join(ROOT, "scenarios");
const names = readdirSync(SCENARIOS).flatMap((file) =>
  file.endsWith(".ron") ? file.slice(0, -4) : [],
);

test("the page has at most 3 MB", () => assert(statSync(PAGE).size <= 3_000_000));

visit("every bundled scenario gives the command's JSON, byte for byte", async (visitor) => {
  assert(names.length > 20);
  await visitor.open();
  for (const name of names) {
    const inPage = visitor.page.evaluate((name) => window.nemesis.play(name), name);
    assert.equal(await inPage, command("play", name, "--format", "json"), name);
  }
});

visit("a scenario's text plays too, and a bad one is refused at its place", async (visitor) => {
  await visitor.open();
  const play = (/** @type {string} */ text) =>
    visitor.page.evaluate((text) => window.nemesis.play(text), text);
  const text = readFileSync(join(SCENARIOS, "belady_anomaly.ron"), "utf8");
  assert.equal(await play(text), command("play", "belady_anomaly", "--format", "json"));
  await assert.rejects(
    play(text.replace("[Fifo,", "[Fifoo,")),
    /unknown player `Fifoo`[\s\S]*scenario\.ron:\d+:15/,
  );
  await assert.rejects(play("belady_anomally"), /did you mean `belady_anomaly`/);
});

visit(
  "every bundled scenario opens, steps, and shows its proof within the window",
  async (visitor) => {
    for (const name of names) {
      await visitor.follow(`#scenario=${name}`);
      await visitor.press("ArrowRight", "ArrowRight", "Tab");
      assert.match(
        await visitor.text("#round"),
        name.startsWith("challenge") ? /^Round 0/ : /^Round [12]/,
        name,
      );
      const size = await visitor.page.evaluate(() => [
        document.body.scrollWidth,
        document.body.scrollHeight,
      ]);
      assert.deepEqual(size, [1920, 1080], name);
    }
  },
);

visit("a script's maths functions give the command's digits", async (visitor) => {
  const folder = join(ROOT, "crates/web/browser/maths");
  let checksum;
  try {
    command("play", join(folder, "maths.ron"));
  } catch (error) {
    checksum = String(error).match(/checksum_\d+/)?.[0];
  }
  assert(checksum, "the script throws its checksum");
  await visitor.follow("#view=editor");
  await visitor.sees("#problems", "No problems");
  const [chooser] = await Promise.all([
    visitor.page.waitForEvent("filechooser"),
    visitor.click("Open files…"),
  ]);
  await chooser.setFiles([join(folder, "maths.ron"), join(folder, "maths.rhai")]);
  await visitor.sees("#files", "maths.ron");
  await visitor.click("Play it all");
  await visitor.sees("main", checksum);
});

visit("a static host serves it with one request", async (visitor) => {
  const server = createServer((_, response) =>
    response.setHeader("Content-Type", "text/html").end(readFileSync(PAGE)),
  );
  await new Promise((listening) => server.listen(0, "127.0.0.1", () => listening(null)));
  try {
    const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
    await visitor.page.context().setOffline(false);
    await visitor.page.goto(`http://127.0.0.1:${port}/#scenario=textbook_trace&round=20`);
    await visitor.sees("#round", "Round 20 of 20");
    assert.deepEqual(visitor.faults.splice(0), [`http://127.0.0.1:${port}/`]);
  } finally {
    server.close().closeAllConnections();
  }
});

visit("a lecturer's page opens on their scenario, with its script and trace", async (visitor) => {
  await visitor.open("", join(ROOT, "target/web/lecture.html"));
  assert.equal(await visitor.text("#title"), "Week 3: </script> and other pages");
  await visitor.press("End");
  assert.match(await visitor.text("#round"), /^Round 5/);
  const played = await visitor.page.evaluate(() => window.nemesis.play("week_3"));
  assert.deepEqual(
    JSON.parse(played).results[0].series,
    JSON.parse(
      command("play", join(ROOT, "crates/web/browser/lecture/week_3.ron"), "--format", "json"),
    ).results[0].series,
  );
  await visitor.click("Editor");
  await visitor.sees("#files", "week_3.ronlowest.rhaivisits.txt");
});
