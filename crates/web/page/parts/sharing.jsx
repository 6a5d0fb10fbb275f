// The dialogs through which a game or a scenario leaves the page, or comes in.

import { useState } from "preact/hooks";
import { saveGame, screen } from "../game/session.js";
import { copyOfPage, download, downloadFiles } from "../state/archive.js";
import { movesIn } from "../state/attempts.js";
import { listDrafts, loadDraft } from "../state/drafts.js";
import { filesNamedBy, scenarioIn } from "../state/files.js";
import { takeFiles, takeText } from "../state/intake.js";
import { MOST_LINKED_BYTES, writeLink } from "../state/link.js";
import { tell } from "../state/notices.js";
import { place } from "../state/place.js";
import { filesToSend, loadListing } from "../state/shelf.js";
import { closeDialog, Dialog } from "./dialog.jsx";
import { useLoaded } from "./loaded.js";

/** @import { Files } from "../engine/protocol.js" */

/** A path on this disk is of no use to anyone else, so such a link has only the file's name. */
const IS_FILE = location.protocol === "file:";
const PAGE = IS_FILE ? location.pathname.split("/").pop() : location.href.replace(/#.*/, "");

export function Share() {
  const { view, files, scenario, flags } = place();
  // The link is made before the button is pressed, since Safari copies only within the press.
  const fragment = useLoaded(() => writeLink({ ...place(), draftFamily: null }), [place()]);
  const link = `${PAGE}${fragment}`;
  const [status, setStatus] = useState("");
  const copy = () => {
    const field = document.getElementById("link");
    if (field instanceof HTMLInputElement) field.select();
    (navigator.clipboard?.writeText(link) ?? Promise.reject()).then(
      () => setStatus("✓ Copied."),
      () => setStatus("The link is selected. Copy it with your browser's own command."),
    );
  };
  const save = () => {
    closeDialog();
    saveGame();
  };
  const game = view === "play" ? screen.value : null;
  return (
    <Dialog title={game?.challenge && movesIn(flags) ? "Hand in your game" : "Share"}>
      {fragment && (
        <>
          <p class="field-row">
            <input id="link" readOnly aria-label="The link" value={link} />
            <button type="button" class="primary" onClick={copy}>
              Copy link
            </button>
          </p>
          <p class="aside">
            <strong role="status">{status}</strong>{" "}
            {IS_FILE
              ? "This page is a file, so a click on the link opens nothing. Whoever has the page can paste the link into it, and is then exactly here."
              : "It opens exactly here, with your moves and your files."}
          </p>
        </>
      )}
      {fragment === null && (
        <p>
          A link holds at most {MOST_LINKED_BYTES >> 20} MiB of files. Download them, and send
          those.
        </p>
      )}
      <p class="row">
        {game && game.scene.round > 0 && (
          <button type="button" onClick={save}>
            Save the game as a file
          </button>
        )}
        {files && (
          <button type="button" onClick={() => downloadFiles(`${scenario}`, files)}>
            Download the scenario's files
          </button>
        )}
      </p>
      {game?.challenge && (
        <p class="aside">
          Whoever set the challenge can drop the file or paste the link on their own page, and see
          it judged.
        </p>
      )}
    </Dialog>
  );
}

/** A button that opens the browser's file chooser. @param {{ label: string }} props */
export function ChooseFiles({ label }) {
  /** @param {{ currentTarget: HTMLInputElement }} event */
  const take = ({ currentTarget: picker }) => {
    closeDialog();
    takeFiles([...(picker.files ?? [])]);
    picker.value = "";
  };
  return (
    <label class="button">
      {label}
      <input type="file" class="unseen" multiple onChange={take} />
    </label>
  );
}

export function Open() {
  const [text, setText] = useState("");
  const submit = (/** @type {Event} */ event) => {
    event.preventDefault();
    closeDialog();
    takeText(text);
  };
  return (
    <Dialog title="Open a file or a link">
      <form class="field-row" onSubmit={submit}>
        <textarea
          aria-label="A link, or the text of a scenario"
          placeholder="Paste a link here"
          rows={1}
          required
          value={text}
          onInput={(event) => setText(event.currentTarget.value)}
        />
        <button type="submit" class="primary">
          Open
        </button>
      </form>
      <p>
        <ChooseFiles label="Choose files…" />
      </p>
      <p class="aside">
        A saved game, a scenario, a script or a trace can also be dropped anywhere on the page, and
        a link pasted there.
      </p>
    </Dialog>
  );
}

/** @typedef {{ name: string, about: string, files: Files | null, isChosen: boolean }} Candidate */

/** The current scenarios, those that this page opens on, and the drafts. A name comes only once. */
async function candidates() {
  const { scenario, files } = place();
  /** @type {(all: Files, about: string, isChosen: boolean) => Candidate[]} */
  const within = (all, about, isChosen) =>
    [...all.keys()]
      .flatMap((file) => scenarioIn(file) ?? [])
      .map((name) => ({ name, about, files: filesNamedBy(name, all), isChosen }));
  /** @type {(name: string, about: string) => Candidate} */
  const shelved = (name, about) => ({
    name,
    about,
    files: filesToSend({ scenario: name }),
    isChosen: true,
  });
  const drafts = await Promise.all((await listDrafts()).map(loadDraft));
  const all = [
    ...(files ? within(files, "open now", true) : scenario ? [shelved(scenario, "open now")] : []),
    ...(await loadListing()).lecture.map(({ name }) => shelved(name, "in this page")),
    ...drafts.flatMap((draft) => within(draft.files, "your draft", false)),
  ];
  return all.filter(({ name }, at) => all.findIndex((other) => other.name === name) === at);
}

export function ClassPage() {
  const all = useLoaded(candidates) ?? [];
  /** @param {Event & { currentTarget: HTMLFormElement }} event */
  const save = (event) => {
    event.preventDefault();
    const names = new FormData(event.currentTarget).getAll("scenario");
    download("class.html", copyOfPage(all.filter(({ name }) => names.includes(name))));
    closeDialog();
    tell("✓ Saved as class.html. Hand it out, or put it on any web server.");
  };
  return (
    <Dialog title="Save a page for your class">
      <p class="aside">
        The copy opens on the first of these, and lists them all. Whoever has it has their scripts
        and traces too.
      </p>
      <form class="stack" onSubmit={save}>
        {all.map(({ name, about, isChosen }) => (
          <label class="check" key={name}>
            <input type="checkbox" name="scenario" value={name} defaultChecked={isChosen} />
            <span>
              {name} <small>{about}</small>
            </span>
          </label>
        ))}
        <p>
          <button type="submit" class="primary">
            Save the page
          </button>
        </p>
      </form>
    </Dialog>
  );
}
