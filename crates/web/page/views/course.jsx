// The course: the lessons in their order, with how far the visitor has come in each.

import { Engine } from "../engine/engine.js";
import { useLoaded } from "../parts/loaded.js";
import { Typeset } from "../parts/text.jsx";
import { download } from "../state/archive.js";
import { tell, whileBusy } from "../state/notices.js";
import { FRESH, go, place } from "../state/place.js";
import { progress } from "../state/progress.js";
import { filesToSend, shelvedLessons } from "../state/shelf.js";
import { Card, Group } from "./lists.jsx";

const engine = new Engine();

/** Opens a lesson where the visitor left it, unless that was at its end. @param {string} scenario */
function openLesson(scenario) {
  const kept = progress.value.get(scenario);
  const slide = kept && kept.slide < kept.count ? kept.slide : 1;
  go({ ...FRESH, view: "play", scenario, flags: [["slide", `${slide}`]] });
}

export async function openNextLesson() {
  const lessons = await shelvedLessons();
  const at = lessons.findIndex(({ name }) => name === place().scenario);
  const next = at < 0 ? undefined : lessons[at + 1];
  if (next) openLesson(next.name);
  else go({ view: "course" });
}

/** Downloads the current lesson's notes. @param {"markdown" | "html"} format */
export function downloadNotes(format) {
  const scenario = `${place().scenario}`;
  return whileBusy(async () => {
    const notes = await engine.ask({ ask: "notes", scenario }, filesToSend(place()));
    download(`${scenario}.${format === "html" ? "html" : "md"}`, notes[format]);
  }).catch((error) => tell(`✗ ${error.message}`));
}

/** @param {string} name */
function standing(name) {
  const kept = progress.value.get(name);
  if (!kept) return "";
  return kept.isFinished ? "✓ Finished" : `At slide ${kept.slide} of ${kept.count}`;
}

export function Course() {
  const lessons = useLoaded(shelvedLessons);
  if (!lessons) return <main class="sheet" />;
  const left = lessons.filter(({ name }) => !progress.value.get(name)?.isFinished);
  const [next] = left;
  return (
    <main id="course" class="sheet narrow">
      <p>
        An online algorithm must decide before it knows what comes next. Play against an adversary,
        and then prove how well any algorithm can do.
      </p>
      {next && (
        <p>
          <button type="button" class="primary" onClick={() => openLesson(next.name)}>
            {progress.value.size > 0 ? "Go on: " : "Start: "}
            <Typeset text={next.title} />
          </button>
        </p>
      )}
      <Group heading={`${lessons.length - left.length} of ${lessons.length} lessons finished`}>
        {lessons.map(({ name, title }, index) => (
          <Card
            key={name}
            title={`${index + 1}. ${title}`}
            detail={standing(name)}
            kind={progress.value.get(name)?.isFinished ? "solved" : ""}
            onOpen={() => openLesson(name)}
          />
        ))}
      </Group>
      <p class="aside">This browser remembers how far you have come.</p>
    </main>
  );
}
