// Links hold the whole state, are stored data, and come from strangers.

import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { visit } from "./visit.js";

/**
 * A link of version 1 to some text, written without the page's own code.
 * @param {string} text
 * @param {Record<string, string>} [others] the files beside it
 */
function linkTo(text, others = {}) {
  const files = Object.entries({ "mine.ron": text, ...others });
  const index = JSON.stringify(files.map(([name, text]) => [name, Buffer.byteLength(text)]));
  const whole = `${index}\n${files.map(([, text]) => text).join("")}`;
  return `#v=1&scenario=mine&files=${gzipSync(whole).toString("base64url")}`;
}

const MINE = `Paging(title: "Mine", k: 2, players: [Lru], adversaries: [Oblivious(Sequence("a b c a b"))])`;

visit("a link reopens the same screen", async (visitor) => {
  const games = [
    ["#scenario=det_lower_bound&k=3&as=player", "] 1 Enter 2 Enter 1 Enter ArrowLeft"],
    ["#scenario=det_lower_bound", "p f i f o Enter k 5 Enter ] ArrowRight w 3 Enter"],
    ["#scenario=rand_lower_bound&k=4&as=adversary", "1 Space 2 Space 5 Enter r"],
    ["#scenario=lfu_killer", "v N = 5 0 Enter End Tab"],
    ["#scenario=three_adversaries", "a ArrowDown Enter f"],
    ["#scenario=script_player", "k 3 Enter ]"],
    ["#scenario=ski_lower_bound&as=player", "r e n t Enter b u y Enter"],
    ["#scenario=servers_line&as=adversary", "2 Enter 3 Enter"],
    ["#scenario=routing_greedy_killer", "] Tab ArrowDown"],
    ["#scenario=textbook_trace", "] n"],
    ["#scenario=challenge_1_missing_page", "m ArrowUp Enter End"],
    ["#requests=a b c d a&k=3", "p f i f o Enter End"],
  ];
  for (const [start = "", keys = ""] of games) {
    await visitor.follow(start);
    await visitor.press(...keys.split(" "));
    const screen = async () => [
      await visitor.text("#pairing"),
      await visitor.page.locator("#scene").innerHTML(),
      await visitor.text("#panes"),
    ];
    const before = await screen();
    assert.doesNotMatch(await visitor.text("#round"), /^Round 0/, start);
    await visitor.follow(await visitor.link());
    assert.deepEqual(await screen(), before, start);
  }
});

visit("a link holds edits, and moves made on them", async (visitor) => {
  await visitor.open("#view=editor");
  await visitor.sees("#problems", "No problems");
  await visitor.write(MINE);
  await visitor.click("Step through it");
  await visitor.press("m", "ArrowDown", "Enter", "End");
  await visitor.click(/^Choose b/);
  const link = await visitor.link();
  await visitor.page.evaluate(() => localStorage.clear());
  await visitor.open(link);
  assert.match(await visitor.text("#room"), /^Mine Round 3 of 5 .*You: 3 faults/);
  await visitor.click("Editor");
  await visitor.sees("#problems", "No problems");
  assert.equal(await visitor.page.locator("#text").inputValue(), MINE);
});

/** Links that were stored, and what they show. Add to them, and never change one. */
const STORED = /** @type {const} */ ([
  [
    "#v=1&scenario=week&pick-player=Fifo&pick-k=2&as=player&takeover=3&what-if=4&future=1&looked=1&round=5&moves=c&files=H4sIAAAAAAACAzWNQQrCMBBF955iyCqBUKgiSA_gxoVClyGLaZymgzWNaVoR8e62oJsHH97nGSOeRLciDUHostxbbUQsUocs9O5g7eaCnoOXmXNPFYgTxSw03CrYaog9viiNFZjaJY5Z_q9Kw5HbwWrA67wYmJhW7dz0PPMwjbKmx0TBkRQIDTj4UShlVRuAZnZZerzTUkFPCt6wrsKh68iUFj5fxzlfyroAAAA",
    /^Kept Round 5 of 7 You against .*you have looked.*You: 4 faults.*Optimum: 4 faults/,
  ],
  [
    "#v=1&scenario=det_lower_bound&k=3&set=pages=k+2&as=player&moves=1,2&round=5",
    /Round 5 .*5 pages.*You: 5 faults/,
  ],
  ["#scenario=det_lower_bound&k=3&round=9", /Round 9 .*Lru: 9 faults.*Optimum: 5 faults/],
  [
    "#v=1&requests=1%202%203%201&k=2&player=Fifo&as=adversary&class=oblivious&reveal=1&moves=1,2,3&round=3",
    /Round 3 Fifo against you \(oblivious\).*Fifo: 3 faults/,
  ],
  ["#v=1&scenario=textbook_trace&round=20&proof=phases&line=2", /Round 20 .*Because/],
]);

visit("links of version 1 keep their meaning", async (visitor) => {
  for (const [link, shown] of STORED) {
    await visitor.follow(link);
    assert.match(await visitor.text("#room"), shown);
  }
});

visit("a damaged or oversized link is refused, with its reason", async (visitor) => {
  const good = linkTo(MINE);
  const flipped = good.slice(0, -20) + (good.at(-20) === "A" ? "B" : "A") + good.slice(-19);
  const links = /** @type {const} */ ([
    [good.slice(0, -9), /damaged: its files do not unpack/],
    [flipped, /damaged: its files do not unpack/],
    [good.replace("=mine", "=other"), /its scenario is not among its files/],
    [linkTo(" ".repeat(50 << 20)), /more than the limit of 1 MiB/],
    ["#v=2&scenario=by_hand", /of version “2”/],
    ["#scenario=by_hand&round=%E0%A4", /a % in it/],
    ["#scenario=by_hand&round=nine", /`round` is `nine`/],
    ["#scenario=by_hand&rund=3", /did you mean `round`/],
    ["#scenario=by_hand&as=referee", /`as` is `referee`/],
    ["#scenario=by_hnd", /did you mean `by_hand`/],
    ["#scenario=det_lower_bound&k=0", /--k/],
    ["#scenario=by_hand&proof=fermat", /no proof `fermat`/],
  ]);
  for (const [link, reason] of links) {
    await visitor.follow(link);
    await visitor.sees("#refused:visible [role=alert]", reason);
  }
  await visitor.click("Go to the start");
  await visitor.sees("#title", "Keep these pages");
  await visitor.follow("#scenario=det_lower_bound&k=3&as=player&moves=1,9&round=5");
  await visitor.sees(".ending", /not legal here.*There is no page `9`/s);
});

visit("a stranger's text stays text", async (visitor) => {
  const tag = "<img src=x onerror=document.title=1><b>";
  const text = `Paging(title: "${tag}", lesson: "${tag}", k: 2, players: [Lru],
    adversaries: [Oblivious(Trace(path: "t.txt"))])`;
  const foreign = visitor.page.locator("img[src=x], main b:not(.sign, .legend b)");
  await visitor.open(`${linkTo(text, { "t.txt": "<b>\n</svg>\n<img/src=x>\n<b>\n" })}&round=4`);
  await visitor.sees("#scene", "</svg>");
  await visitor.click("Full report");
  await visitor.sees("#report", tag);
  assert.deepEqual([await visitor.text("#title"), await foreign.count()], [tag, 0]);
  await visitor.open(`${linkTo(text.replace("Lru", tag))}&view=editor`);
  await visitor.sees("#problems", "✗");
  assert.equal(await foreign.count(), 0);
});

visit("Back returns to the game as it was left", async (visitor) => {
  await visitor.open("#scenario=textbook_trace");
  await visitor.press("End");
  await visitor.click("Scenarios");
  await visitor.page.goBack();
  await visitor.sees("#round:visible", "Round 20 of 20");
});

visit(
  "embed=1 fits a slide's frame",
  async (visitor) => {
    await visitor.open("#scenario=det_lower_bound&k=4&round=9&embed=1");
    await visitor.click("Next →");
    assert.match(await visitor.text("body"), /^No deterministic algorithm beats k Round 10 /);
    const overflows = await visitor.page
      .locator("html, #board")
      .evaluateAll((boxes) =>
        boxes.map((box) => box.scrollHeight - box.clientHeight + box.scrollWidth - box.clientWidth),
      );
    assert.deepEqual(overflows, [0, 0]);
  },
  { viewport: { width: 800, height: 450 } },
);
