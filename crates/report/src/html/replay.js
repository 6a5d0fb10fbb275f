// Steps through recorded moves. It knows no rule of any game: each round lists the cells that
// change, and says in words what happened. All text goes in through `textContent`.
"use strict";
(() => {
  const byId = (id) => document.getElementById(id);
  const replays = JSON.parse(byId("recorded").textContent);
  const REQUESTS_SHOWN = 40;
  const MILLISECONDS_A_ROUND = 900;
  let replay = replays[0];
  let round = 0;
  let timer = null;

  function element(tag, className, text = "") {
    return Object.assign(document.createElement(tag), { className, textContent: text });
  }

  /** One side's cells after the rounds played so far. */
  function cellsOf(side) {
    const cells = replay.boards[side].start.slice();
    for (const { moves } of replay.rounds.slice(0, round)) {
      for (const [place, text] of moves[side].cells) cells[place] = text;
    }
    return cells;
  }

  function drawCell(text, place, move) {
    const touched = text && move?.cells.some(([changed]) => changed === place);
    const cell = element("li", touched ? (move.pays ? "paid" : "used") : "");
    if (!replay.edges.length) {
      cell.textContent = text;
      return cell;
    }
    const bar = element("span", "bar");
    bar.style.width = `${(100 * Number(text.replaceAll(",", ""))) / (replay.peak || 1)}%`;
    cell.append(element("span", "edge", replay.edges[place]), element("span", "load", text), bar);
    return cell;
  }

  function drawBoard({ title }, side) {
    const move = replay.rounds[round - 1]?.moves[side];
    const heading = element("h3", "", title);
    heading.append(element("span", "cost", `${replay.unit} ${move?.cost ?? "0"}`));
    const cells = element("ol", replay.edges.length ? "loads" : "slots");
    cells.append(...cellsOf(side).map((text, place) => drawCell(text, place, move)));
    const board = element("div", "board");
    board.append(heading, cells, element("p", "said", move?.words ?? ""));
    return board;
  }

  function drawRequests() {
    const first = Math.max(0, round - REQUESTS_SHOWN);
    const items = replay.rounds.slice(first, round).map(({ request, phase, moves }, index) => {
      const item = element("li", moves[0].pays ? "paid" : "", request);
      item.classList.toggle("opens", phase !== (replay.rounds[first + index - 1] ?? { phase }).phase);
      return item;
    });
    byId("requests").replaceChildren(...items);
    byId("requests").scrollLeft = byId("requests").scrollWidth;
  }

  /** Brings the first edge of the last path into view, in a list too long to show whole. */
  function scrollToPath(list) {
    const first = list.querySelector(".paid, .used");
    if (first) list.scrollTop = first.offsetTop - list.offsetTop - list.clientHeight / 3;
  }

  function go(to) {
    const last = replay.rounds.length;
    round = Math.min(Math.max(to, 0), last);
    const { phase, words } = replay.rounds[round - 1] ?? { words: "Before the first request." };
    byId("round").textContent = `Round ${round} of ${last}${phase ? `, phase ${phase}` : ""}`;
    byId("words").textContent = words;
    byId("pairing").textContent = replay.pairing;
    byId("note").textContent = replay.note;
    byId("boards").replaceChildren(...replay.boards.map(drawBoard));
    Object.assign(byId("slider"), { max: last, value: round });
    drawRequests();
    for (const list of document.querySelectorAll(".loads")) scrollToPath(list);
    if (round === last) pause();
  }

  function pause() {
    clearInterval(timer);
    timer = null;
    byId("play").textContent = "Play";
  }

  function play() {
    if (round === replay.rounds.length) go(0);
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
  };
  const keys = { Home: "first", ArrowLeft: "back", p: "play", ArrowRight: "next", End: "last" };

  for (const [id, action] of Object.entries(actions)) byId(id).addEventListener("click", action);
  byId("slider").addEventListener("input", jump(() => Number(byId("slider").value)));
  byId("match").addEventListener("change", jump(() => {
    replay = replays[byId("match").selectedIndex];
    return 0;
  }));
  document.addEventListener("keydown", (event) => {
    if (event.altKey || event.ctrlKey || event.metaKey || !Object.hasOwn(keys, event.key)) return;
    event.preventDefault();
    actions[keys[event.key]]();
    byId("replayer").scrollIntoView({ block: "nearest" });
  });

  byId("match").selectedIndex = 0;
  byId("replayer").hidden = false;
  go(0);
})();
