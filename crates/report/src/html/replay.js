// Steps through recorded scenes, which `drawScene` draws. It knows no rule of any game.
(() => {
  const byId = (id) => document.getElementById(id);
  const MILLISECONDS_A_ROUND = 900;
  /** How many rounds are in view, from the first that a line of a proof speaks of. */
  const ROUNDS_LIT = 12;
  /** In ems. */
  const TALLEST_GRAPH = 30;
  const replays = unpack(JSON.parse(byId("recorded").textContent));
  let replay = replays[0];
  let round = 0;
  let timer = null;
  let showsFuture = false;
  /** The first and last of each span of rounds that the chosen line of a proof speaks of. */
  let lit = [];

  /** A list or an object holds the indices of its parts, which come before it. */
  function unpack(parts) {
    const values = [];
    const whole = (part) =>
      Array.isArray(part)
        ? part.map((index) => values[index])
        : Object.fromEntries(Object.entries(part).map(([key, index]) => [key, values[index]]));
    for (const part of parts) values.push(part && typeof part === "object" ? whole(part) : part);
    return values.at(-1);
  }

  function draw() {
    const scene = (showsFuture && replay.withFuture[round]) || replay.scenes[round];
    const requests = scene.strip.requests.map((request) => ({
      ...request,
      is_lit: lit.some(([first, last]) => first <= request.round && request.round <= last),
    }));
    const stage = byId("stage");
    const ems = stage.clientWidth / Number.parseFloat(getComputedStyle(stage).fontSize);
    const litScene = { ...scene, strip: { ...scene.strip, requests } };
    stage.replaceChildren(drawScene(litScene, { ems, tall: TALLEST_GRAPH }));
  }

  function go(to) {
    const last = replay.scenes.length - 1;
    round = Math.min(Math.max(to, 0), last);
    byId("round").textContent = `Round ${round} of ${last}`;
    byId("pairing").textContent = replay.pairing;
    byId("note").textContent = `It shows ${replay.extent}.`;
    Object.assign(byId("slider"), { max: last, value: round });
    draw();
    if (round === last) pause();
  }

  /** Opens a match, with the rounds of a proof's line lit or with none. */
  function open(index, spans = [], words = "") {
    pause();
    [replay, lit] = [replays[index], spans];
    byId("match").selectedIndex = index;
    byId("future").hidden = replay.withFuture.length === 0;
    byId("lit").textContent = words;
    go(spans.length ? spans[0][0] + ROUNDS_LIT - 1 : 0);
  }

  function pause() {
    clearInterval(timer);
    timer = null;
    byId("play").textContent = "Play";
  }

  function play() {
    if (round === replay.scenes.length - 1) go(0);
    timer = setInterval(() => go(round + 1), MILLISECONDS_A_ROUND);
    byId("play").textContent = "Pause";
  }

  const jump = (target) => () => {
    pause();
    go(target());
  };
  const actions = {
    first: jump(() => 0),
    back: jump(() => round - 1),
    play: () => (timer ? pause() : play()),
    next: jump(() => round + 1),
    last: jump(() => Infinity),
    future() {
      showsFuture = !showsFuture;
      byId("future").setAttribute("aria-pressed", String(showsFuture));
      draw();
    },
  };
  const keys = {
    Home: "first",
    ArrowLeft: "back",
    ArrowRight: "next",
    End: "last",
    p: "play",
    n: "future",
  };

  for (const [id, action] of Object.entries(actions)) byId(id).addEventListener("click", action);
  byId("slider").addEventListener("input", jump(() => Number(byId("slider").value)));
  byId("match").addEventListener("change", () => open(byId("match").selectedIndex));
  for (const button of document.querySelectorAll("button.light")) {
    button.hidden = false;
    button.addEventListener("click", () => {
      const spans = button.dataset.rounds.split(" ").map((span) => span.split("-").map(Number));
      const said = [...button.parentElement.querySelectorAll(".claim, .because")];
      open(Number(button.dataset.match), spans, said.map((part) => part.textContent).join(" "));
      byId("replayer").scrollIntoView();
      byId("next").focus({ preventScroll: true });
    });
  }
  window.addEventListener("resize", draw);
  document.addEventListener("keydown", (event) => {
    if (event.altKey || event.ctrlKey || event.metaKey || !Object.hasOwn(keys, event.key)) return;
    event.preventDefault();
    actions[keys[event.key]]();
    byId("replayer").scrollIntoView({ block: "nearest" });
  });

  byId("replayer").hidden = false;
  open(0);
})();
