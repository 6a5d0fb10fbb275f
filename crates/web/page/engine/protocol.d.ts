// What the page and the engine say to each other. `src/request.rs` is the other side, and
// `nemesis_live::Screen` says what a screen's fields mean.

import type { Cell, Scene, Strip, Threshold } from "../../../report/src/html/scene/vocabulary.js";

export type Files = Map<string, Uint8Array<ArrayBuffer>>;
/** Names and values, as in a link. */
export type Flags = [string, string][];

export type Request =
  | { ask: "listing" | "work" | "tick" }
  | { ask: "entry" | "files" | "check" | "rehearse" | "json" | "notes"; scenario: string }
  | { ask: "open"; scenario: string | null; flags: Flags }
  | { ask: "report" | "questions"; scenario: string | null; flags: Flags; all: boolean }
  | { ask: "solve"; scenario: string | null; flags: Flags; seconds: number }
  | { ask: "grid"; flags: Flags }
  | { ask: "take"; input: Input };

export type Replies = {
  listing: Listing;
  entry: Entry;
  files: [string, string][];
  check: { summary: string; notes: string[] };
  json: string;
  notes: { markdown: string; html: string };
  rehearse: null;
  report: Report;
  questions: Questions;
  solve: Solved;
  grid: Worked;
  open: Moment;
  take: Moment;
  work: Moment;
  tick: Moment;
};

export type ToWorker = { module: WebAssembly.Module } | { request: Request; files: Files };
export type FromWorker =
  | { progress: Progress }
  | { crash: string }
  | { reply: { ok: unknown } | { text: string; problems: Problem[] }; memory: number };

/** A total of 0 is not known. */
export type Progress = { done: number; total: number; unit: string };

export type Problem = {
  /** Lines and columns count from 1, and columns and lengths are in characters. */
  place: { file: string; line: number; column: number; length: number } | null;
  message: string;
  remedy: string;
};

export type Entry = { name: string; title: string; isChallenge: boolean; isLesson: boolean };
export type Listing = {
  bundled: Entry[];
  catalogue: {
    heading: string;
    ratio: string;
    listings: { example: string; idea: string; ratio: string }[];
  }[];
  optimumNames: string[];
};

export type Question = { player: string; opponent: string; sizes: string; flags: Flags };
export type Questions = { questions: Question[]; listedMatches: number };

export type Solved = {
  verdict: string;
  isExact: boolean;
  /** As the command prints it. */
  text: string;
  /** What opens the game against the adversary that was found. */
  worst: Flags | null;
};

export type Report = {
  title: string;
  pairing: string;
  roundsByHand: number | null;
  challenge: ChallengePane | null;
  listedMatches: number;
  /** These two are markup, in which all text is escaped. */
  claims: string;
  tables: string;
  plots: { title: string; wide: string; narrow: string }[];
  caption: string;
  json: string;
  csv: string;
};

export type Worked = {
  facts: string;
  requests: string;
  columns: string[];
  rows: string[][];
  grids: { title: string; strip: Strip }[];
  notes: string[];
};

export type Input =
  | { key: string }
  | { answer: string }
  | { choose: number }
  | { submit: string }
  | { round: number }
  | { slide: number }
  | { line: number | null }
  | "start_again";

export type Moment = {
  screen: Screen;
  /** Those that reopen this screen. */
  flags: Flags;
  /** It wants `work`. */
  isBusy: boolean;
  /** While it plays, the milliseconds until it wants `tick`. */
  pause: number | null;
  /** A saved game's files. */
  saved: [string, string][];
};

export type Screen = {
  title: string;
  lesson: string;
  pairing: string;
  seat: "audience" | "player" | "adversary";
  length: number | null;
  scene: Scene;
  convergence: Convergence;
  proof: ProofPane | null;
  challenge: ChallengePane | null;
  slide: SlidePane | null;
  dialog: Dialog | null;
  notice: Cell | null;
  typed: string | null;
  pace: { working: number | null; is_playing: boolean; speed: number };
  options: {
    can_step: boolean;
    can_undo: boolean;
    can_redo: boolean;
    has_k: boolean;
    is_what_if: boolean;
    is_plain: boolean;
    shows_future: boolean | null;
    is_looking: boolean | null;
  };
};

export type SlidePane = {
  number: number;
  count: number;
  title: string;
  say: string[];
  ask: string[];
  answer: string[];
  hides_answer: boolean;
  shows_requests: boolean;
  proof_lines: ProofPane["lines"];
  scenario: string | null;
  is_exploring: boolean;
  problem: string | null;
};

export type Convergence = {
  headings: string[];
  rows: { cells: string[]; ratio: number | null }[];
  curve: [number, number][];
  limit: Threshold | null;
};

export type ProofPane = {
  theorem: string;
  lines: {
    sign: Cell;
    claim: string;
    because: string;
    evidence: string;
    last_round: number | null;
  }[];
  chosen: number | null;
  columns: string[];
  rows: { cells: string[]; verdict: Cell; follows_a_gap: boolean }[];
  notes: string[];
};

export type ChallengePane = {
  goals: { sign: Cell; claim: string; finding: string }[];
  status: Cell;
  is_solved: boolean;
  is_its_game: boolean;
  hint: string | null;
};

export type Menu = {
  kind: "menu";
  title: string;
  invitation: string;
  items: [string, string][];
  chosen: number | null;
  typed: string;
};

export type Dialog =
  | { kind: "keys"; keys: [string, string][] }
  | { kind: "lesson" }
  | { kind: "problem"; text: string; problems: Problem[] }
  | { kind: "confirm"; text: string }
  | Menu;

declare global {
  interface Window {
    /** The compiled engine, and the address of its worker's script. */
    nemesisEngine: Promise<[WebAssembly.Module, string]>;
    nemesis: { play(text: string): Promise<string> };
  }
}
