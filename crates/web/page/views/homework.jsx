// A pasted string of requests, with each player's counts and the textbook's grids. Once something is
// typed, the exercise is the current scenario, so it can be played, reported on and shared.

import { Fragment } from "preact";
import { useState } from "preact/hooks";
import { useAnswer } from "../engine/answer.js";
import { advice } from "../engine/wording.js";
import { Unanswered } from "../parts/complaint.jsx";
import { useLoaded } from "../parts/loaded.js";
import { Typeset } from "../parts/text.jsx";
import { change, FRESH, go, place } from "../state/place.js";
import { loadListing } from "../state/shelf.js";

/** @import { Cell, Strip } from "../../../report/src/html/scene/vocabulary.js" */
/** @import { Flags, Worked } from "../engine/protocol.js" */

/** Each field goes by the name that a link gives it. */
const FIELDS = [
  { name: "k", label: "Cache size", hint: "3, or 3, 4" },
  { name: "player", label: "Players", hint: "LRU, FIFO, Clock" },
  { name: "start", label: "In the cache at first", hint: "nothing" },
  { name: "page-size", label: "Page size", hint: "for addresses" },
];

/** How long the typing must pause before it is worked out, in milliseconds. */
const PAUSE = 250;

/** @typedef {Record<string, string>} Form */

/** What was last typed, for when another scenario has been opened since. @type {Form} */
let lastForm = { k: "3" };

/** @type {(flags: Flags) => Form} */
function formOf(flags) {
  const given = (/** @type {string} */ name) =>
    flags.flatMap(([it, value]) => (it === name ? value : [])).join(", ");
  const names = ["requests", ...FIELDS.map(({ name }) => name)];
  return {
    ...Object.fromEntries(names.map((name) => [name, given(name)])),
    k: given("k") || "3",
  };
}

/**
 * Takes the fields as people fill them in. The optimum is always worked out, so it is no player.
 * @param {Form} form
 * @param {string[]} optimumNames
 * @returns {Flags}
 */
function flagsOf(form, optimumNames) {
  const isPlayer = (/** @type {string} */ word) =>
    !["and", ...optimumNames].some((it) => it.toLowerCase() === word.toLowerCase());
  const words = (/** @type {string} */ piece) =>
    /^(second|least|most|first|last|not|flush) /i.test(piece) ? [piece] : piece.split(" ");
  const typed = form.player ?? "";
  const players = typed.includes("(")
    ? [typed]
    : typed.split(/[,;/]/).flatMap((piece) => words(piece.trim()));
  const start = /^\s*(nothing|none|empty|[-–—])\s*$/i.test(form.start ?? "")
    ? ""
    : (form.start ?? "");
  const tidied = {
    ...form,
    start,
    player: players.filter((word) => word && isPlayer(word)).join(", "),
  };
  return Object.entries(tidied).filter(([, value]) => value.trim() !== "");
}

export function Homework() {
  const optimumNames = useLoaded(loadListing)?.optimumNames;
  const { scenario, flags: current } = place();
  const [typed, setTyped] = useState({ flags: /** @type {Flags | null} */ (null), form: lastForm });
  const form = scenario === null && typed.flags !== current ? formOf(current) : typed.form;
  const flags = flagsOf(form, optimumNames ?? []);
  const hasRequests = flags.some(([name]) => name === "requests");
  const answer = useAnswer(
    hasRequests && optimumNames ? { ask: "grid", flags } : null,
    null,
    PAUSE,
  );

  /** @param {{ currentTarget: HTMLInputElement | HTMLTextAreaElement }} event */
  const type = ({ currentTarget: { name, value } }) => {
    lastForm = { ...form, [name]: value };
    const flags = flagsOf(lastForm, optimumNames ?? []);
    setTyped({ flags, form: lastForm });
    (scenario === null ? change : go)({ ...FRESH, scenario: null, flags });
  };
  const stepThrough = (/** @type {Event} */ event) => {
    event.preventDefault();
    go({ ...FRESH, view: "play", scenario: null, flags });
  };
  return (
    <main id="homework" class="sheet">
      <h2>Check your homework</h2>
      <div id="exercise">
        <label class="whole">
          Requests, as your book prints them
          <textarea
            name="requests"
            rows={2}
            spellcheck={false}
            placeholder="7, 0, 1, 2, 0, 3, 0, 4"
            value={form.requests ?? ""}
            onInput={type}
          />
        </label>
        {FIELDS.map(({ name, label, hint }) => (
          <label key={name}>
            {label}
            <input
              name={name}
              placeholder={hint}
              autoCapitalize="off"
              autoComplete="off"
              value={form[name] ?? ""}
              onInput={type}
            />
          </label>
        ))}
      </div>
      <div id="grid" class="stack" aria-live="polite">
        {answer.reply ? (
          <Answer worked={answer.reply} onStep={stepThrough} />
        ) : (
          hasRequests && <Unanswered answer={answer} />
        )}
      </div>
    </main>
  );
}

/** @param {{ label: string, children: import("preact").ComponentChildren }} props */
const Scrolling = ({ label, children }) => (
  <section class="scroll" tabIndex={0} aria-label={label}>
    {children}
  </section>
);

/** @param {{ worked: Worked, onStep(event: Event): void }} props */
function Answer({ worked: { facts, requests, columns, rows, grids, notes }, onStep }) {
  return (
    <>
      <h3>
        <Typeset text={facts} />
      </h3>
      <p class="aside">{requests}</p>
      <Scrolling label="The counts">
        <table class="counts">
          <thead>
            <tr>
              {columns.map((heading) => (
                <th scope="col" key={heading}>
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(([name, ...cells]) => (
              <tr key={[name, ...cells].join()}>
                <th scope="row">{name}</th>
                {cells.map((cell, at) => (
                  <td key={columns[at + 1]}>{cell}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Scrolling>
      {notes.map((note) => (
        <p class="aside" key={note}>
          <Typeset text={advice(note)} />
        </p>
      ))}
      <p>
        <button type="button" class="primary" onClick={onStep}>
          Step through it
        </button>
      </p>
      {grids.map(({ title, strip }) => (
        <Fragment key={title}>
          <h3>
            <Typeset text={title} />
          </h3>
          <Scrolling label={title}>
            <Grid strip={strip} />
          </Scrolling>
          <p class="aside">
            {strip.legend.map(({ sign, meaning }) => `${sign} ${meaning}`).join("; ")}
          </p>
        </Fragment>
      ))}
    </>
  );
}

/** @param {{ strip: Strip }} props */
function Grid({ strip: { rows, requests } }) {
  /** @type {(name: string, kind: string, cellOf: (column: Strip["requests"][number]) => Partial<Cell> | undefined) => import("preact").JSX.Element} */
  const row = (name, kind, cellOf) => (
    <tr class={kind}>
      {name ? <th scope="row">{name}</th> : <td class="heading" />}
      {requests.map((column) => (
        <td key={column.round} class={cellOf(column)?.tone}>
          {cellOf(column)?.text}
        </td>
      ))}
    </tr>
  );
  return (
    <table class="grid">
      <tbody>
        {row("round", "rounds", ({ round }) => ({ text: round > 0 ? `${round}` : "" }))}
        {row("request", "requests", ({ text }) => ({ text }))}
        {rows.map((name, at) => row(name, name && "named", ({ marks }) => marks[at]))}
      </tbody>
    </table>
  );
}
