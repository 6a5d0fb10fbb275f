// The editor: the current scenario, and the files that it names.

import { Fragment } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Complaint } from "../parts/complaint.jsx";
import { useLoaded } from "../parts/loaded.js";
import { ChooseFiles } from "../parts/sharing.jsx";
import { grouped, Typeset } from "../parts/text.jsx";
import { downloadFiles } from "../state/archive.js";
import { utf8 } from "../state/bytes.js";
import { listDrafts } from "../state/drafts.js";
import { MOST_FILES, scenarioIn } from "../state/files.js";
import { tell } from "../state/notices.js";
import { change, edit, FRESH, go, place } from "../state/place.js";
import { loadListing, shelvedFiles } from "../state/shelf.js";
import { Code } from "./code.js";
import { openDraft, timeOf } from "./lists.jsx";
import { Problems, useProblems } from "./problems.jsx";

/** @import { Files, Problem } from "../engine/protocol.js" */

export function Editor() {
  const { scenario } = place();
  return scenario === null ? (
    <main class="sheet">
      <p class="row">
        These requests have no scenario's file to edit.
        <button type="button" class="primary" onClick={() => go({ view: "homework" })}>
          Change them under Homework
        </button>
      </p>
    </main>
  ) : (
    <WithFiles name={scenario} />
  );
}

/** @param {{ name: string }} props */
function WithFiles({ name }) {
  const { files } = place();
  const shelved = useLoaded(
    async () => (files ? null : shelvedFiles(name).catch((error) => ({ error }))),
    [name, files === null],
  );
  const found = files ?? shelved;
  if (found instanceof Map) return <Desk scenario={name} files={found} />;
  return <main class="sheet">{found && <Complaint error={found.error} />}</main>;
}

/** @param {{ scenario: string, files: Files }} props */
function Desk({ scenario, files }) {
  const [chosen, setChosen] = useState({ scenario, file: "" });
  const file =
    chosen.scenario === scenario && files.has(chosen.file) ? chosen.file : `${scenario}.ron`;
  const { problems, checked } = useProblems(scenario, files);
  const sheet = useRef(/** @type {HTMLDivElement | null} */ (null));
  const [code] = useState(() => new Code());
  const [target, setTarget] = useState(/** @type {Problem["place"]} */ (null));
  const bytes = files.get(file) ?? new Uint8Array();

  useLayoutEffect(() => () => code.destroy(), []);
  useLayoutEffect(() => {
    // Keys can come faster than the view is drawn, so an edit starts from the latest files.
    const onEdit = (/** @type {typeof bytes} */ edited) =>
      edit(scenario, new Map(place().files ?? files).set(file, edited));
    if (sheet.current)
      code.show(sheet.current, file, (place().files ?? files).get(file) ?? bytes, onEdit);
  }, [file, files, scenario]);
  useLayoutEffect(
    () => code.mark(problems.filter(({ place }) => place?.file === file)),
    [JSON.stringify(problems), file],
  );
  useLayoutEffect(() => {
    if (target) code.select(target);
  }, [target]);

  /** The scenario on show is the one that is played. @param {string} name */
  const show = (name) => {
    const next = scenarioIn(name) ?? scenario;
    setChosen({ scenario: next, file: name });
    if (next !== scenario) change({ ...FRESH, scenario: next, files, draft: place().draft });
  };
  const add = () => {
    const name = prompt("The new file's name", "mine.rhai")?.trim();
    if (!name) return;
    if (files.size >= MOST_FILES) return tell(`✗ The editor holds at most ${MOST_FILES} files.`);
    const next = scenarioIn(name) ?? scenario;
    edit(next, files.has(name) ? files : new Map(files).set(name, utf8("")));
    setChosen({ scenario: next, file: name });
  };
  const others = [...files.keys()].filter((name) => name !== file);
  const heir = file === `${scenario}.ron` ? others.map(scenarioIn).find(Boolean) : scenario;
  const remove = () => {
    edit(heir ?? scenario, new Map([...files].filter(([name]) => name !== file)));
    const { draft } = place();
    const run = () => {
      const now = place();
      if (now.files && now.draft?.family === draft?.family)
        edit(scenario, new Map(now.files).set(file, bytes));
      else edit(scenario, files, draft);
    };
    tell(`${file} is removed.`, { label: "Undo", run });
  };
  /** @param {NonNullable<Problem["place"]>} at */
  const goTo = (at) => {
    if (!files.has(at.file)) return;
    show(at.file);
    setTarget({ ...at });
  };
  return (
    <main id="editor">
      <div id="desk">
        <EarlierDraft scenario={scenario} />
        <nav id="files" aria-label="Files">
          {[...files.keys()].map((name) => (
            <button
              type="button"
              key={name}
              aria-current={name === file || undefined}
              onClick={() => show(name)}
            >
              {name}
            </button>
          ))}
        </nav>
        <div
          id="code"
          ref={sheet}
          data-unshown={`${grouped(bytes.length)} bytes, too long to show or not text. It can be played.`}
        />
      </div>
      <div id="beside" class="stack">
        <Problems problems={problems} checked={checked} onGo={goTo} />
        <p class="row">
          <ChooseFiles label="Add files…" />
          <button type="button" onClick={add}>
            New file
          </button>
          <button type="button" onClick={() => downloadFiles(scenario, files)}>
            {files.size > 1 ? "Download all" : "Download"}
          </button>
          {heir && (
            <button type="button" onClick={remove}>
              Remove this file
            </button>
          )}
        </p>
        <p class="aside">
          Each change is kept in this browser. A scenario, script or trace can be dropped anywhere.
        </p>
        <Catalogue />
      </div>
    </main>
  );
}

/** Offers the latest draft, of this scenario if there is one, until something is edited. @param {{ scenario: string }} props */
function EarlierDraft({ scenario }) {
  const isUnedited = place().files === null;
  const drafts = useLoaded(async () => (isUnedited ? listDrafts() : []), [isUnedited]) ?? [];
  const draft = drafts.find((one) => one.scenario === scenario) ?? drafts[0];
  return draft ? (
    <p id="earlier" class="row">
      You have a draft of {draft.scenario}, from {timeOf(draft)}.
      <button type="button" onClick={() => openDraft(draft)}>
        Open it
      </button>
    </p>
  ) : null;
}

function Catalogue() {
  const sections = useLoaded(loadListing)?.catalogue ?? [];
  return (
    <section id="catalogue">
      <h2>The players and strategies</h2>
      {sections.map(({ heading, ratio, listings }) => (
        <details key={heading}>
          <summary>{heading}</summary>
          <dl>
            {listings.map((one) => (
              <Fragment key={one.example}>
                <dt>
                  <code>{one.example}</code>
                </dt>
                <dd>
                  <Typeset text={`${one.idea}${one.ratio && `; ${ratio} ${one.ratio}`}`} />
                </dd>
              </Fragment>
            ))}
          </dl>
        </details>
      ))}
    </section>
  );
}
