// What the daemon sends, for the type checker. docs/control.md says what it means.

type Value = number | string;

interface Reading {
  value: Value | null;
  unit: string;
  label?: string;
  hex?: string;
  min?: Value | null;
  max?: Value | null;
}

interface Motor { state: string; load: number; speed: number; torque: number; position: number }

/** A signal as `describe` gives it. */
interface Terminal extends Reading {
  signal: string;
  path?: string;
  name: string;
  quantity?: string;
  port?: "input" | "state" | "output";
  forced?: boolean;
  source?: string;
  from?: string[];
  range?: Value[];
  motor?: Motor;
  pdo?: string;
  valid?: boolean;
  settable: boolean;
  low?: number;
  high?: number;
  role?: "input" | "output" | "supply" | "temperature";
  digital?: boolean;
  level?: string;
  driven?: boolean;
  why?: string;
}

interface NodeSummary { node: string; device: string; bus: string; id: number; state: string; errors: number }
interface ActiveError { code: number; channel: number; text: string; pin?: string }
interface NodeDetails {
  title: string;
  on: boolean;
  state: string;
  errors: ActiveError[];
  pins: Terminal[];
  mapped: Terminal[];
}
interface ModelSummary { model: string; kind: string; pump?: string }
interface ModelDetails { ports: Terminal[] }

interface Fault { target: string; kind: string }
interface FaultKind { kind: string; fields: { field: string; required: boolean }[] }

interface BusStats { bus: string; bit_rate: number; load: number }
interface Stats { clock: string; ticks: number; late_ticks: number; skipped_ticks: number; buses: BusStats[] }

interface Entry {
  object: string;
  name: string;
  parent?: string;
  type: string;
  access: string;
  computed: boolean;
  unit?: string;
  value: Value | null;
  default: Value | null;
  allowed?: { min: Value; max: Value; label?: string }[];
}

interface SignalReport { t_ms: number; values: Record<string, Reading> }

interface TraceLine {
  t_ms: number;
  bus: string;
  frame: string;
  service: string;
  node?: string;
  broadcast?: boolean;
  outside: boolean;
  text: string;
  dropped?: number;
}

interface Results {
  describe: NodeDetails & ModelDetails & { signals: Terminal[] };
  fault: true;
  fault_kinds: FaultKind[];
  faults: Fault[];
  force: true;
  models: ModelSummary[];
  nodes: NodeSummary[];
  objects: { objects: Entry[]; next?: string };
  power: true;
  release: true;
  send: true;
  set: true;
  stats: Stats;
  step: { time_ms: number };
  subscribe: { subscription: number };
  unsubscribe: true;
  wiring: Terminal[];
}
