// The scene, drawn as large as its part of the window allows.

import { useLayoutEffect, useRef } from "preact/hooks";
import { drawScene } from "../../../report/src/html/scene/scene.js";
import { advice, renamed } from "../engine/wording.js";
import { patchChildren } from "./patch.js";
import { answerByPointer, isAsking } from "./question.jsx";
import { take } from "./session.js";

/** @import { Scene } from "../../../report/src/html/scene/vocabulary.js" */
/** @import { Screen } from "../engine/protocol.js" */

/** The sizes that a scene tries in turn until it fits: of its type, and of a graph, as a share of the window's height. */
const SIZES = [
  ...[1.2, 1.1, 1, 0.92, 0.84].map((scale) => ({ scale, share: 0.5 })),
  ...[0.43, 0.36, 0.29, 0.22, 0.16].map((share) => ({ scale: 0.8, share })),
];

/** @param {HTMLElement} box */
const isWide = (box) => box.clientWidth > 700;

/** @param {{ screen: Screen, isFirstScreen: boolean }} props */
export function Board({ screen, isFirstScreen }) {
  const board = useRef(/** @type {HTMLElement | null} */ (null));
  /** The sizes that are left, and what the others were too large for. */
  const fit = useRef({ sizes: SIZES, setting: "" });

  useLayoutEffect(() => {
    const box = board.current;
    if (!box) return;
    const scene = sceneOf(screen, isFirstScreen);
    // Within one game it only shrinks, so that it does not pulse from round to round.
    const draw = () => {
      const setting = [
        screen.pairing,
        screen.proof === null,
        isFirstScreen,
        innerWidth,
        innerHeight,
      ].join();
      if (setting !== fit.current.setting)
        fit.current = { setting, sizes: SIZES.filter(({ scale }) => scale <= 1 || isWide(box)) };
      const { sizes } = fit.current;
      while (sizes[0] && !drawAt(box, scene, sizes[0]) && sizes.length > 1) sizes.shift();
    };
    draw();
    addEventListener("resize", draw);
    return () => removeEventListener("resize", draw);
  }, [screen, isFirstScreen]);

  const answerAt = (/** @type {Event} */ { target }) =>
    target instanceof Element ? target.closest("[data-answer]")?.getAttribute("data-answer") : null;
  const click = (/** @type {MouseEvent} */ event) => {
    const answer = answerAt(event);
    if (typeof answer === "string") answerByPointer(answer, event);
  };
  // A graph's vertex is no real button, so its keys are ours to handle.
  const press = (/** @type {KeyboardEvent} */ event) => {
    const answer = event.target instanceof SVGElement ? answerAt(event) : null;
    if (typeof answer !== "string" || !["Enter", " "].includes(event.key)) return;
    event.preventDefault();
    take({ answer });
  };
  return (
    <section
      id="board"
      ref={board}
      tabIndex={0}
      aria-label="The board"
      onClick={click}
      onKeyDown={press}
    />
  );
}

/**
 * @param {HTMLElement} box
 * @param {Scene} scene
 * @param {(typeof SIZES)[number]} size
 * @returns {boolean} whether all that matters fits
 */
function drawAt(box, scene, { scale, share }) {
  box.style.fontSize = `${scale}rem`;
  const style = getComputedStyle(box);
  const em = Number.parseFloat(style.fontSize);
  const width = box.clientWidth - 2 * Number.parseFloat(style.paddingLeft);
  const room = { ems: width / em, tall: (share * innerHeight) / em };
  patchChildren(box, [drawScene(scene, room)]);
  // A phone would rather scroll to the story than shrink the tiles for it.
  const needed = isWide(box)
    ? ".story, .panel:has(.tile, .graph)"
    : ".strip + .panels > :is(:first-child, :has(.tile))";
  const bottom = [...box.querySelectorAll(needed)].at(-1)?.getBoundingClientRect().bottom ?? 0;
  return bottom + box.scrollTop <= box.getBoundingClientRect().bottom + 1;
}

/**
 * The scene in the page's words. The first screen has only the player's side, and the lesson.
 * @param {Screen} screen
 * @param {boolean} isFirstScreen
 * @returns {Scene}
 */
function sceneOf(screen, isFirstScreen) {
  const { scene, lesson, challenge } = screen;
  const isNote = (/** @type {string} */ paragraph) => paragraph.startsWith("Note: ");
  const story = scene.story.map((paragraph) =>
    isNote(paragraph) ? advice(paragraph) : renamed(paragraph),
  );
  const panels = scene.panels.map((panel) => ({ ...panel, caption: renamed(panel.caption) }));
  const whole = { ...scene, story, panels, ending: null };
  // The strip's names are blank and not gone, so that the first move shifts no tile.
  const shown = isFirstScreen
    ? {
        ...whole,
        strip: {
          ...scene.strip,
          rows: scene.strip.rows.map(() => ""),
          legend: scene.strip.legend
            .slice(0, panels[0]?.figure.kind === "tiles" ? 1 : 0)
            .map(() => ({ sign: "", meaning: "\u00a0" })),
        },
        panels: panels.slice(0, 1),
        story: lesson ? [lesson, ...story.filter((it) => isNote(it) || !challenge)] : story,
      }
    : whole;
  const withoutAnswers = (/** @type {string} */ key, /** @type {unknown} */ value) =>
    key === "answer" ? null : value;
  return scene.question && !isAsking(screen)
    ? JSON.parse(JSON.stringify(shown, withoutAnswers))
    : shown;
}
