// The course and its lessons.

import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { linkTo, paging, visit } from "./visit.js";
import { command, PHONE, ROOT } from "./visitor.js";

const LESSONS = readdirSync(join(ROOT, "scenarios/lessons")).map((file) => file.slice(0, -4));

/** Formulas are set differently in the page, so texts are compared by these. @param {string} text */
const lettersOf = (text) => text.replace(/[^\p{L}\p{N}]/gu, "");

visit("a clicker goes through every slide, which says what the notes say", async (visitor) => {
  for (const lesson of LESSONS) {
    const notes = lettersOf(command("play", lesson).replace(/&[lg]t;/g, ""));
    await visitor.follow(`#lesson=${lesson}`);
    const count = Number((await visitor.text("#place")).split(" ").pop());
    for (let number = 1; number <= count; number++) {
      assert.equal(await visitor.text("#place"), `Slide ${number} of ${count}`);
      assert.deepEqual(await visitor.texts("#slide :is(.answer, [role=alert])"), []);
      if ((await visitor.text("#controls")).includes("Answer")) await visitor.press("PageDown");
      const texts = await visitor.texts("#slide :is(.said, .ask, .answer) > p");
      assert(texts.length > 0, `${lesson} ${number}`);
      for (const text of texts) assert(notes.includes(lettersOf(text)), text);
      const isWider = await visitor.page.$eval("#slide", (it) => it.scrollWidth > it.clientWidth);
      assert(!isWider, `${lesson} ${number} is wider than its window`);
      await visitor.press("PageDown");
    }
  }
});

visit(
  "the page opens on the course, and remembers the slide and the solved challenge",
  async (visitor) => {
    await visitor.open();
    await visitor.click("Start:");
    await visitor.click("Choose 2");
    await visitor.sees("#board", "1 fault");
    await visitor.click("Answer", "Next");
    await visitor.open();
    await visitor.sees("#course", "At slide 2 of");
    await visitor.click("Go on:");
    await visitor.sees("#slide h2", "The adversary");
    await visitor.press("End", ..."4 1 2 3 4 1 2 3 4", "Enter");
    await visitor.sees("#dock", "Solved");
    await visitor.click("Next lesson");
    await visitor.sees("#title", "LRU and FIFO");
    await visitor.click("Course");
    await visitor.sees("#course", /1 of \d+ lessons finished/i);
    await visitor.click("Challenges");
    await visitor.sees("#challenges h2", /^1 of/i);
  },
  PHONE,
);

visit("a link holds the slide, its answer, and a game off the script", async (visitor) => {
  await visitor.open("#lesson=deterministic&slide=3");
  await visitor.click("Answer");
  assert.match(await visitor.link(), /#v=1&lesson=deterministic&slide=3&answer=1$/);
  await visitor.click("Explore", "Next");
  await visitor.reload();
  await visitor.sees("#round", "Round 7");
  await visitor.click("Back to slide 3");
  await visitor.sees("#board", "6 faults");
  await visitor.sees(".answer", "It can follow");
  const notes = await visitor.download("Menu", "Save its notes as Markdown");
  assert.equal(notes.bytes.toString(), command("play", "deterministic"));
  await visitor.follow("#lesson=deterministic&slide=99");
  await visitor.sees("#refused", /no slide 99/);
});

visit("an author's lesson finds its scenario, and goes on past a bad slide", async (visitor) => {
  const lesson = `Lesson(slides: [
    Slide(scenario: "mine", round: 5, say: "It has paid {cost}."),
    Slide(say: "Never.", expect: ["cost = 0"]),
    Slide(say: "The end."),
  ])`;
  await visitor.open(`${linkTo({ "week.ron": lesson, "mine.ron": paging() })}&embed=1`);
  await visitor.sees(".said", "It has paid 5.");
  await visitor.press("ArrowRight");
  await visitor.sees("#slide [role=alert]", /does not show.*week\.ron:3/);
  await visitor.press("ArrowRight");
  await visitor.sees(".said", "The end.");
});
