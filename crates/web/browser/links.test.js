// Links hold the whole state, and come from strangers.

import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { linkTo, onTrace, paging, visit, visitBoth } from "./visit.js";

visit("a link reopens the same screen", async (visitor) => {
  const games = [
    ["#scenario=det_lower_bound&k=3&as=player", "] 1 Enter 2 Enter 1 Enter ArrowLeft *"],
    ["#scenario=det_lower_bound", "p f i f o Enter k 5 Enter ] ArrowRight w 3 Enter"],
    ["#scenario=rand_lower_bound&k=4&as=adversary", "1 Space 2 Space 5 Enter r Tab ArrowDown"],
    ["#scenario=ski_lower_bound&as=player", "Enter r e n t Enter b u y Enter"],
    ["#scenario=servers_line&as=adversary", "2 Enter 3 Enter"],
    ["#scenario=routing_greedy_killer", "] Tab ArrowDown"],
    ["#requests=a b c d a&k=3", "p f i f o Enter End"],
  ];
  for (const [start = "", keys = ""] of games) {
    await visitor.follow(start);
    await visitor.press(...keys.split(" "));
    const screen = () => visitor.texts("#status, .panel, .story, #side, #dock");
    const before = await screen();
    assert.doesNotMatch(await visitor.text("#round"), /^Round 0/, start);
    const link = await visitor.link();
    assert.match(link, /^nemesis\.html#v=1&/);
    await visitor.follow("#view=scenarios");
    await visitor.drop(link);
    assert.deepEqual(await screen(), before, start);
  }
});

visit("Copy link copies within the press, as Safari demands", async (visitor) => {
  await visitor.open(linkTo({ "mine.ron": paging() }));
  await visitor.click("Menu", "Share a link");
  const copied = await visitor.page.evaluate(() => {
    let copied = "";
    navigator.clipboard.writeText = async (text) => {
      copied = text;
    };
    /** @type {HTMLElement | null} */ (document.querySelector("dialog .primary"))?.click();
    return copied;
  });
  assert.match(copied, /#v=1&scenario=mine&.*files=/);
});

visitBoth("files too large for an address survive a reload, and Back", async (visitor) => {
  await visitor.open("#view=editor");
  // The first packs to a link that Firefox refuses as an address, and the second fits in no link.
  for (const size of [900_000, 1_500_000]) {
    const noise = Buffer.from(randomBytes(size).map((byte) => 32 + (byte % 94))).toString();
    await visitor.drop({ "mine.ron": paging({ title: `"Of ${size}"` }), "noise.txt": noise });
    await visitor.click("Game");
    await visitor.press("ArrowRight");
    await visitor.reload();
    assert.deepEqual(await visitor.texts("#title, #round"), [`Of ${size}`, "Round 1 of 100"]);
    await visitor.page.evaluate(() => history.back());
    await visitor.sees("#files", "noise.txt");
  }
  await visitor.click("Menu", "Share a link");
  await visitor.sees("dialog", "A link holds at most 1 MiB");
});

visit("a damaged or oversized link is refused, with its reason", async (visitor) => {
  const good = linkTo({ "mine.ron": paging() });
  const flipped = good.slice(0, -20) + (good.at(-20) === "A" ? "B" : "A") + good.slice(-19);
  const links = /** @type {const} */ ([
    [good.slice(0, -9), /damaged: its files do not unpack/],
    [flipped, /damaged: its files do not unpack/],
    [good.replace("=mine", "=other"), /its scenario is not among its files/],
    [linkTo({ "mine.ron": " ".repeat(50 << 20) }), /more than the limit of 1 MiB/],
    ["#v=2&scenario=by_hand", /of version “2”/],
    ["#scenario=mine&draft=1-2-3", /a draft that this browser does not have/],
    ["#scenario=by_hand&round=%E0%A4", /a % in it/],
    ["#scenario=by_hand&round=nine", /round is nine/],
    ["#scenario=by_hand&rund=3", /Did you mean round/],
    ["#scenario=by_hnd", /Did you mean by_hand\?$/],
    ["#scenario=det_lower_bound&k=0", /^Cache size/],
    ["#scenario=by_hand&proof=fermat", /no proof fermat/],
  ]);
  for (const [link, reason] of links) {
    await visitor.follow(link);
    assert.match(await visitor.text("#refused [role=alert]"), reason);
  }
  await visitor.click("Go to the start");
  await visitor.sees("#course", /0 of \d+ lessons finished/i);
  await visitor.follow("#scenario=det_lower_bound&k=3&as=player&moves=1,9&round=5");
  await visitor.sees(".ending", /not legal here.*There is no page `9`/);
});

visit("a stranger's text stays text", async (visitor) => {
  const tag = "<img src=x onerror=document.title=1><b>";
  const text = onTrace("t.txt").replace("k: 2", `k: 2, title: "${tag}", lesson: "${tag}"`);
  const foreign = () => visitor.texts("img[src=x], #app b:not(.sign, .legend b)");
  await visitor.open(
    `${linkTo({ "mine.ron": text, "t.txt": "<b>\n</svg>\n<img/src=x>\n<b>\n" })}&round=4`,
  );
  await visitor.sees("#board", "</svg>");
  assert.deepEqual([await visitor.text("#title"), await foreign()], [tag, []]);
  await visitor.click("Menu", "Report");
  await visitor.sees("#report", tag);
  assert.deepEqual(await foreign(), []);
  await visitor.follow(`${linkTo({ "mine.ron": text.replace("Lru", tag) })}&view=editor`);
  await visitor.sees(".problem", "line");
  assert.deepEqual(await foreign(), []);
});
