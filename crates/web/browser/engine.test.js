// The page holds the real engine.

import assert from "node:assert/strict";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { visit } from "./visit.js";
import { command, PAGE, ROOT } from "./visitor.js";

const SCENARIOS = join(ROOT, "scenarios");
const names = readdirSync(SCENARIOS).flatMap((file) =>
  file.endsWith(".ron") ? file.slice(0, -4) : [],
);

test("the page has at most 4 MB", () => assert(statSync(PAGE).size <= 4_000_000));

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

visit("every bundled scenario opens, steps, and shows its proof", async (visitor) => {
  for (const name of names) {
    await visitor.follow(`#scenario=${name}`);
    await visitor.press("ArrowRight", "ArrowRight", "Tab");
    assert.match(
      await visitor.text("#round"),
      name.startsWith("challenge") ? /^Round 0/ : /^Round [12]/,
      name,
    );
    assert.notEqual(await visitor.text("#proof, #notice"), "", name);
  }
});

visit("a lecturer's page opens on their scenario, with its script and trace", async (visitor) => {
  await visitor.open("", pathToFileURL(join(ROOT, "target/web/lecture.html")).href);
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
  await visitor.click("Menu", "Edit it");
  for (const file of ["week_3.ron", "lowest.rhai", "visits.txt"]) {
    await visitor.sees("#files", file);
  }
});
