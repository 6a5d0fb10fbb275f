// The frame around every view: the title, the tabs, the menu, and what the page has to say.

import { useLayoutEffect } from "preact/hooks";
import { Game } from "./game/game.jsx";
import { screen } from "./game/session.js";
import { Complaint } from "./parts/complaint.jsx";
import { Menu } from "./parts/menu.jsx";
import { ClassPage, Open, Share } from "./parts/sharing.jsx";
import { Typeset } from "./parts/text.jsx";
import { downloadFiles } from "./state/archive.js";
import { areMovesUnkept } from "./state/attempts.js";
import { unkept } from "./state/drafts.js";
import { dialog, toast } from "./state/notices.js";
import { go, goHome, hasPlace, place, refusal } from "./state/place.js";
import { Course } from "./views/course.jsx";
import { Editor } from "./views/editor.jsx";
import { Homework } from "./views/homework.jsx";
import { Challenges, Scenarios } from "./views/lists.jsx";
import { Report } from "./views/report.jsx";
import { Solver } from "./views/solver.jsx";

/** @import { FunctionComponent } from "preact" */
/** @import { View } from "./state/link.js" */

/** The views of the current scenario, and those in which to choose another. @type {View[]} */
const OF_SCENARIO = ["play", "report", "solver", "editor"];
/** @type {View[]} */
const OF_LIBRARY = ["course", "scenarios", "challenges", "homework", "play"];

/** @type {Record<View, { label: string, Body: FunctionComponent, tabs: View[] }>} */
const VIEWS = {
  play: { label: "Game", Body: Game, tabs: [] },
  report: { label: "Report", Body: Report, tabs: OF_SCENARIO },
  solver: { label: "Solver", Body: Solver, tabs: OF_SCENARIO },
  editor: { label: "Editor", Body: Editor, tabs: OF_SCENARIO },
  course: { label: "Course", Body: Course, tabs: OF_LIBRARY },
  scenarios: { label: "Scenarios", Body: Scenarios, tabs: OF_LIBRARY },
  challenges: { label: "Challenges", Body: Challenges, tabs: OF_LIBRARY },
  homework: { label: "Homework", Body: Homework, tabs: OF_LIBRARY },
};

const DIALOGS = { menu: Menu, share: Share, open: Open, class: ClassPage };

export function App() {
  const { view, isEmbedded, scenario } = place();
  const { Body, tabs, label } = VIEWS[view];
  const isLibrary = tabs === OF_LIBRARY;
  const own = scenario === null ? "Your requests" : `${scenario}.ron`;
  const title = view === "play" ? (screen.value?.title ?? "Nemesis") : isLibrary ? "Nemesis" : own;
  const list = view === "play" && screen.value?.slide ? "course" : "scenarios";
  const Dialog = dialog.value && DIALOGS[dialog.value];
  useLayoutEffect(() => {
    document.title = `${isLibrary ? label : title} · Nemesis`;
    document.documentElement.classList.toggle("embedded", isEmbedded);
  });
  return (
    <>
      <header id="top">
        {!isEmbedded && !isLibrary && (
          <button
            type="button"
            class="quiet"
            aria-label={VIEWS[list].label}
            onClick={() => go({ view: list })}
          >
            <span class="icon" aria-hidden="true">
              ‹
            </span>
            <span class="wide-only">{VIEWS[list].label}</span>
          </button>
        )}
        <h1 id="title">
          <Typeset text={title} />
        </h1>
        <button
          type="button"
          class="quiet"
          aria-label="Menu"
          aria-haspopup="dialog"
          onClick={() => (dialog.value = "menu")}
        >
          <span class="wide-only">Menu</span>
          <span class="icon bars" aria-hidden="true" />
        </button>
      </header>
      {tabs.length > 0 && (
        <nav id="tabs" aria-label="Views">
          {tabs.map((tab) => (
            <button
              type="button"
              key={tab}
              aria-current={tab === view ? "page" : undefined}
              onClick={() => tab !== view && go({ view: tab })}
            >
              {VIEWS[tab].label}
            </button>
          ))}
        </nav>
      )}
      <Unkept />
      {refusal.value ? <Refused /> : hasPlace() && <Body />}
      {Dialog && <Dialog />}
      <Toast />
    </>
  );
}

function Refused() {
  return (
    <main id="refused" class="sheet">
      <h2>This cannot be opened</h2>
      <Complaint error={refusal.value} />
      <p>
        <button type="button" class="primary" onClick={goHome}>
          Go to the start
        </button>
      </p>
    </main>
  );
}

/** Stays for as long as the browser has not kept the work on show. */
function Unkept() {
  const { draft, files, scenario, view } = place();
  const missing = draft && unkept.value.get(draft.id);
  if (missing && files) {
    return (
      <p id="unkept" role="alert">
        This browser cannot keep {missing}. Its store is full or switched off.
        <button type="button" onClick={() => downloadFiles(`${scenario}`, files)}>
          Download the files
        </button>
      </p>
    );
  }
  return areMovesUnkept.value && view === "play" ? (
    <p id="unkept" role="alert">
      This browser cannot keep your moves. Keep this page's address, which holds them.
    </p>
  ) : null;
}

function Toast() {
  const { text, offer } = toast.value ?? {};
  const accept = () => {
    toast.value = null;
    offer?.run();
  };
  return (
    <p id="toast" role="status">
      {text}
      {offer && (
        <button type="button" onClick={accept}>
          {offer.label}
        </button>
      )}
    </p>
  );
}
