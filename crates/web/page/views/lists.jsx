// The two views that list things to open: the scenarios with the drafts, and the challenges.

import { useState } from "preact/hooks";
import { useLoaded } from "../parts/loaded.js";
import { Typeset } from "../parts/text.jsx";
import { latest, movesIn, solutions } from "../state/attempts.js";
import { byTopic } from "../state/course.js";
import { dropDraft, keepDraft, listDrafts, loadDraft } from "../state/drafts.js";
import { tell, whileBusy } from "../state/notices.js";
import { change, FRESH, go, place, placeOfDraft } from "../state/place.js";
import { loadListing, shelvedChallenges } from "../state/shelf.js";

/** @import { ComponentChildren } from "preact" */
/** @import { Entry } from "../engine/protocol.js" */
/** @import { Draft, StoredDraft } from "../state/drafts.js" */

/** Opens a scenario. A challenge opens on the visitor's moves. @param {string} scenario */
export function openShelved(scenario) {
  const kept = [latest, solutions].map((all) => all.value.get(scenario)).find(movesIn);
  go({ ...FRESH, view: "play", scenario, flags: [...(kept ?? [])] });
}

/** @param {Draft | StoredDraft} draft */
export const openDraft = (draft) =>
  whileBusy(async () => go({ ...placeOfDraft(await loadDraft(draft)), view: "editor" }));

/** @param {{ savedAt: number }} draft */
export const timeOf = ({ savedAt }) =>
  new Date(savedAt).toLocaleString("en", { dateStyle: "medium", timeStyle: "short" });

/** @param {{ heading: string, children: ComponentChildren[] }} props */
export const Group = ({ heading, children }) =>
  children.length > 0 ? (
    <section class="group">
      <h2>{heading}</h2>
      <ul>{children}</ul>
    </section>
  ) : null;

/** @param {{ title: string, detail: string, kind?: string, onOpen(): unknown, children?: ComponentChildren }} props */
export const Card = ({ title, detail, kind = "", onOpen, children }) => (
  <li class={kind}>
    <button type="button" class="card" onClick={onOpen}>
      <strong>
        <Typeset text={title} />
      </strong>{" "}
      <small>{detail}</small>
    </button>
    {children}
  </li>
);

/** @param {Entry} entry */
const scenarioCard = ({ name, title }) => (
  <Card key={name} title={title} detail={name} onOpen={() => openShelved(name)} />
);

export function Scenarios() {
  const [deletions, setDeletions] = useState({});
  const [listing, drafts] = [useLoaded(loadListing), useLoaded(listDrafts, [deletions])];
  if (!listing) return <main class="sheet" />;

  /** @param {Draft | StoredDraft} listed */
  const remove = (listed) =>
    whileBusy(async () => {
      const draft = await loadDraft(listed);
      await dropDraft(draft).catch(() => {});
      if (place().draft?.id === draft.id) change({ draft: null });
      setDeletions({});
      const run = () => {
        keepDraft(null, draft.scenario, draft.files);
        setDeletions({});
      };
      tell(`The draft of ${draft.scenario} is deleted.`, { label: "Undo", run });
    });
  return (
    <main id="scenarios" class="sheet">
      <div class="groups">
        <Group heading="For this class">{listing.lecture.map(scenarioCard)}</Group>
        <Group heading="Your drafts">
          {(drafts ?? []).map((draft) => (
            <Card
              key={draft.id}
              kind="draft"
              title={`${draft.scenario}.ron`}
              detail={timeOf(draft)}
              onOpen={() => openDraft(draft)}
            >
              <button
                type="button"
                class="quiet"
                aria-label={`Delete this draft of ${draft.scenario}`}
                onClick={() => remove(draft)}
              >
                Delete
              </button>
            </Card>
          ))}
        </Group>
        {byTopic(listing.bundled.filter((entry) => !entry.isChallenge && !entry.isLesson)).map(
          ({ topic, entries }) => (
            <Group key={topic} heading={topic}>
              {entries.map(scenarioCard)}
            </Group>
          ),
        )}
      </div>
    </main>
  );
}

export function Challenges() {
  const challenges = useLoaded(shelvedChallenges);
  if (!challenges) return <main class="sheet" />;
  const solved = challenges.filter(({ name }) => solutions.value.has(name));
  /** @type {(entry: Entry, index: number) => ComponentChildren} */
  const card = ({ name, title }, index) => {
    const isSolved = solutions.value.has(name);
    const detail = isSolved
      ? "✓ Solved"
      : movesIn(latest.value.get(name))
        ? "Begun"
        : "Not tried yet";
    return (
      <Card
        key={name}
        title={`${index + 1}. ${title}`}
        detail={detail}
        kind={isSolved ? "solved" : ""}
        onOpen={() => openShelved(name)}
      />
    );
  };
  return (
    <main id="challenges" class="sheet narrow">
      <Group heading={`${solved.length} of ${challenges.length} solved`}>
        {challenges.map(card)}
      </Group>
      <p class="aside">Each has a goal and a hint. This browser keeps your moves.</p>
    </main>
  );
}
