// What the routes in Routes send to the page's scripts.

interface Route {
  path: string[];
  query: URLSearchParams;
}

/** Builds a view. The signal fires when the user leaves it. */
type View = (route: Route, signal: AbortSignal) => Promise<Node[]>;

interface Problem {
  field?: string;
  message: string;
}

interface ModelParameter {
  name: string;
  about: string;
  unit: string;
  range: string;
  default: string;
  choices: string[];
}

interface Model {
  name: string;
  title: string;
  source: string;
  assumptions: string[];
  warnings: string[];
  text: string;
  hasMember: boolean;
  parameters: ModelParameter[];
  outputs: { name: string; about: string; unit: string }[];
}

/** A model of the catalogue by name, or else the text of a model file. */
interface Spec {
  model?: string;
  modelText?: string;
  axes?: string[];
  outputs?: string[];
  add?: string[];
  method?: string;
  summary?: boolean;
}

interface Preview {
  problems: Problem[];
  points?: number;
  notes: string[];
  command?: string;
  drawing?: string;
  drawnAt?: string;
}

interface Sweep {
  id: string;
  model: string;
  description: string;
  message: string;
  submittedAt: string;
  endedAt: string;
  engineVersion: string;
  state: "waiting" | "running" | "paused" | "finished" | "cancelled" | "failed";
  points: number;
  pointsDone: number;
  rows: number;
  pointsPerSecond: number;
  secondsLeft: number;
  hasSecondsLeft: boolean;
  workers: number;
}

interface Download {
  name: string;
  bytes?: number;
  refusal?: string;
}

interface SweepDetails {
  spec: Spec;
  editable: boolean;
  sliceable: boolean;
  coordinatorEngine: string;
  warnings: string[];
  downloads: Download[];
  outputs: string[];
}

interface TableBlock {
  title: string;
  spanner: string;
  headings: string[];
  keys: number;
  rows: string[][];
}

interface DesignTable {
  title: string;
  conditions: string;
  sections: TableBlock[];
  warnings: string[];
  notes: string[];
  downloads: Download[];
  glossary: { name: string; meaning: string }[];
}

interface SliceAxis {
  name: string;
  values: string[];
}

interface Slice {
  output: string;
  rows: SliceAxis;
  columns?: SliceAxis;
  held: (SliceAxis & { value: string })[];
  canContour: boolean;
  chart: string;
  table: DesignTable;
  sampled?: string;
}

interface RowPage {
  headings: string[];
  parameters: (string | null)[];
  rows: string[][];
}

interface WorkerStatus {
  name: string;
  threads: number;
  pointsDone: number;
  pointsPerSecond: number;
  draining: boolean;
  joinedAt: string;
}

interface PointReport {
  name: string;
  title: string;
  warnings: string[];
  command: string;
  inputs: { name: string; value: string; about: string }[];
  outputs: { name: string; value: string; about: string }[];
  parts: { title: string; drawings: string[]; note: string; table?: TableBlock }[];
}

interface PublishedEntry {
  name: string;
  title: string;
  paper: string;
  isFigure: boolean;
}

interface PublishedTable {
  entry: PublishedEntry;
  table: DesignTable;
  charts: string[];
}
