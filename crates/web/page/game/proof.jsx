// A proof, checked on the rounds so far. Choosing a line gives its reason, and lights its rounds.

import { useLayoutEffect, useRef } from "preact/hooks";
import { advice } from "../engine/wording.js";
import { grouped, Typeset } from "../parts/text.jsx";
import { Sign } from "./goal.jsx";
import { take } from "./session.js";

/** @import { Scene } from "../../../report/src/html/scene/vocabulary.js" */
/** @import { ProofPane } from "../engine/protocol.js" */

/** @param {{ proof: ProofPane, scene: Scene }} props */
export function Proof({ proof, scene }) {
  const { theorem, lines, chosen, notes } = proof;
  const pane = useRef(/** @type {HTMLElement | null} */ (null));
  // `scrollIntoView` would scroll a slide deck around the page too.
  useLayoutEffect(() => {
    const [box, line] = [pane.current, pane.current?.querySelector("li:has([aria-pressed=true])")];
    if (!box || !line) return;
    const [outer, inner] = [box.getBoundingClientRect(), line.getBoundingClientRect()];
    box.scrollTop += Math.min(inner.top - outer.top, Math.max(0, inner.bottom - outer.bottom));
  }, [chosen, theorem]);

  const lastRound = chosen === null ? null : (lines[chosen - 1]?.last_round ?? null);
  const isOffStrip = lastRound !== null && !scene.strip.requests.some(({ is_lit }) => is_lit);
  return (
    <section id="proof" ref={pane} aria-label="The proof">
      <h2>
        <Typeset text={theorem} />
      </h2>
      <ol>
        {lines.map(({ sign, claim, because, evidence }, index) => {
          const isChosen = chosen === index + 1;
          return (
            <li key={claim}>
              <button
                type="button"
                class="judged"
                aria-pressed={isChosen}
                onClick={() => take({ line: isChosen ? null : index + 1 })}
              >
                <Sign sign={sign} />
                <span>
                  <span class="claim">
                    <Typeset text={`${index + 1}. ${claim}`} />
                  </span>
                  {isChosen && (
                    <span class="because">
                      <Typeset text={because} />
                    </span>
                  )}
                  <small>
                    <Typeset text={evidence} />
                  </small>
                </span>
              </button>
              {isChosen && isOffStrip && (
                <button type="button" class="link" onClick={() => take({ round: lastRound })}>
                  Its last round is {grouped(lastRound)}. Go there
                </button>
              )}
            </li>
          );
        })}
      </ol>
      {chosen === null && lines.length > 0 && (
        <p class="aside">Choose a line to see why it holds, and where.</p>
      )}
      {proof.rows.length > 0 && <Table proof={proof} />}
      {notes.map((note) => (
        <p class="aside" key={note}>
          <Typeset text={advice(note)} />
        </p>
      ))}
    </section>
  );
}

/** It is scrolled to the rounds that the strip shows. @param {{ proof: ProofPane }} props */
function Table({ proof }) {
  const { columns, rows } = proof;
  const region = useRef(/** @type {HTMLElement | null} */ (null));
  useLayoutEffect(() => {
    const box = region.current;
    if (!box) return;
    const isStripEarlier = !document.querySelector("#board .column.present");
    const gap = isStripEarlier ? [...box.querySelectorAll(".gap")].at(-1) : null;
    box.scrollTop = box.scrollHeight;
    if (gap)
      box.scrollTop += gap.getBoundingClientRect().bottom - box.getBoundingClientRect().bottom;
  }, [proof]);
  return (
    <section class="ledger" ref={region} tabIndex={0} aria-label="The proof's numbers">
      <table>
        <thead>
          <tr>
            {[...columns, "holds"].map((heading) => (
              <th scope="col" key={heading}>
                <Typeset text={heading} />
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.flatMap(({ cells, verdict, follows_a_gap }) => [
            follows_a_gap && (
              <tr key={`before ${cells[0]}`}>
                <td colSpan={cells.length + 1} class="gap">
                  ⋮
                </td>
              </tr>
            ),
            <tr key={cells[0]}>
              {cells.map((cell, at) => (
                <td key={columns[at]}>{cell}</td>
              ))}
              <td class={verdict.tone}>{verdict.text}</td>
            </tr>,
          ])}
        </tbody>
      </table>
    </section>
  );
}
