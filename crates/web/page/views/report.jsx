// The report on the current game: its verdicts first, then its plots and its numbers.

import { useLayoutEffect, useRef } from "preact/hooks";
import { useAnswer } from "../engine/answer.js";
import { advice } from "../engine/wording.js";
import { Goal } from "../game/goal.jsx";
import { Unanswered } from "../parts/complaint.jsx";
import { grouped, Typeset } from "../parts/text.jsx";
import { download } from "../state/archive.js";
import { place } from "../state/place.js";
import { filesToSend } from "../state/shelf.js";
import { noteRunError } from "./problems.jsx";
import { Scope } from "./scope.jsx";

/** @import { Report as Reply } from "../engine/protocol.js" */

export function Report() {
  const { scenario, flags, showsAll } = place();
  const answer = useAnswer({ ask: "report", scenario, flags, all: showsAll }, filesToSend(place()));
  useLayoutEffect(() => noteRunError(answer.error), [answer.error]);
  return (
    <main id="report" class="sheet narrow">
      <Scope listed={answer.reply?.listedMatches} />
      {answer.reply ? <Findings report={answer.reply} /> : <Unanswered answer={answer} />}
    </main>
  );
}

/** @param {{ report: Reply }} props */
function Findings({
  report: { title, pairing, roundsByHand, challenge, claims, tables, plots, caption, json, csv },
}) {
  const { scenario, showsAll } = place();
  const address = (/** @type {string} */ svg) => `data:image/svg+xml,${encodeURIComponent(svg)}`;
  const extent = roundsByHand
    ? `Your moves, up to round ${grouped(roundsByHand)}.`
    : "Played to the end, by both sides' own rules.";
  return (
    <>
      <h2>
        <Typeset text={title} />
      </h2>
      <p class="aside">
        <Typeset
          text={showsAll ? "Every match, as the scenario lists them." : `${pairing}. ${extent}`}
        />
      </p>
      {challenge && <Goal challenge={challenge} />}
      <Printed markup={claims} />
      {plots.map(({ title, wide, narrow }) => (
        <picture class="plot" key={wide}>
          <source media="(max-width: 40rem)" srcSet={address(narrow)} />
          <img src={address(wide)} alt={`Plot: ${title}. Its numbers follow.`} />
        </picture>
      ))}
      <p class="aside">
        <Typeset text={advice(caption)} />
      </p>
      <Printed markup={tables} />
      <p class="row">
        <button type="button" onClick={() => download(`${scenario ?? "requests"}.json`, json)}>
          Download JSON
        </button>
        <button type="button" onClick={() => download(`${scenario ?? "requests"}.csv`, csv)}>
          Download CSV
        </button>
      </p>
    </>
  );
}

/** A part of the hand-out, in the page's words. @param {{ markup: string }} props */
function Printed({ markup }) {
  const box = useRef(/** @type {HTMLDivElement | null} */ (null));
  useLayoutEffect(() => {
    const part = box.current;
    if (!part) return;
    part.innerHTML = markup;
    for (const note of part.querySelectorAll(".note")) {
      const worded = advice(note.textContent);
      if (worded !== note.textContent) note.textContent = worded;
    }
    // On a phone each row becomes a card, in which a cell needs its heading beside it.
    for (const cell of part.querySelectorAll("td")) {
      cell.dataset.heading = cell.closest("table")?.rows[0]?.cells[cell.cellIndex]?.textContent;
    }
    for (const region of part.querySelectorAll(".scroll")) region.setAttribute("tabindex", "0");
  }, [markup]);
  return <div class="printed" ref={box} />;
}
