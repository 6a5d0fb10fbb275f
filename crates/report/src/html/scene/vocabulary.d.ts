// A scene, as `nemesis_scenarios::scene` writes it in JSON. That module says what each field means.

export type Tone = "plain" | "faint" | "current" | "bad" | "good" | "accent";
export type Cell = { text: string; tone: Tone };
export type Legend = { sign: string; meaning: string };
export type Threshold = { value: number; label: string };

export type Scene = {
  round: number;
  strip: Strip;
  panels: Panel[];
  story: string[];
  question: { text: string; request: string | null; answers: string[] } | null;
  ending: string | null;
};

export type Strip = {
  rows: string[];
  requests: RequestColumn[];
  brackets: { from: number; to: number; label: string }[];
  brackets_name: string;
  arcs: { from: number; to: number | null; label: string; note: string }[];
  legend: Legend[];
};
export type RequestColumn = {
  round: number;
  text: string;
  phase: number | null;
  marks: Cell[];
  is_lit: boolean;
};

export type Panel = { title: string; caption: string; is_half: boolean; figure: Figure };
export type Figure =
  | { kind: "tiles"; rows: { label: string; tiles: Tile[] }[] }
  | ({ kind: "graph" } & Diagram)
  | ({ kind: "bars" } & Bars);

export type Tile = { text: string; badge: string; note: string; tone: Tone; answer: string | null };

export type Diagram = {
  vertices: (Tile & { x: number; y: number })[];
  edges: Connection[];
  is_directed: boolean;
  tokens: { sign: string; at: number; towards: [number, number] | null; tone: Tone }[];
  legend: Legend[];
};
export type Connection = { from: number; to: number; label: string; weight: number; tone: Tone };

export type Bars = {
  bars: { label: string; value: number; text: string; tone: Tone }[];
  top: number;
  limit: Threshold | null;
};

/** The width that a drawing should fill, and the height that a graph may take, in ems. */
export type Room = { ems: number; tall: number };
