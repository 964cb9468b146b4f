// The parts of the daemon's documents that the page reads (schema/ has them whole), and the types
// that its modules share.

declare const Chart: typeof import("chart.js").Chart;

type NumberKeys<Type> = { [Key in keyof Type]: Type[Key] extends number ? Key : never }[keyof Type];

interface RequestedHole {
  bare_mass?: number;
  target_mass?: number;
  target_horizon_mass?: number;
  charge?: number;
  magnetic_charge?: number;
  position?: number[];
  momentum?: number[];
  spin?: number[];
  dimensionless_spin?: number[];
}

interface KerrNewman {
  mass: number;
  charge?: number;
  spin?: number[];
  position?: number[];
}

interface RequestedOrbit {
  separation?: number;
  frequency?: number;
  orbits?: number;
  eccentricity?: number;
  adm_mass?: number;
  orbital_angular_momentum?: number;
  momentum?: number;
  lorentz_factor?: number;
  impact_parameter?: number;
  inclination?: number;
  ascending_node?: number;
  phase?: number;
  method?: string;
  radial_momentum?: boolean;
  outer?: RequestedOrbit;
}

interface SolveRequest {
  label?: string;
  model?: string;
  punctures?: RequestedHole[];
  kerr_newman?: KerrNewman;
  orbit?: RequestedOrbit;
  tolerance?: number;
  resolution?: number[];
  solver?: string;
}

interface Problem {
  status?: number;
  detail: string;
  field?: string;
  line?: number;
  request?: SolveRequest;
}

interface Access {
  tokens_required: boolean;
  public_read: boolean;
}

interface Limits {
  body_bytes: number;
  batch_bytes: number;
}

/** One who may not read does not learn the limits. */
interface Caller {
  name: string | null;
  role: "none" | "worker" | "read" | "submit" | "admin";
  needsToken: boolean;
  limits?: Limits;
}

interface Info {
  caller: Pick<Caller, "name" | "role">;
  limits: Limits;
  queue: { queued: number; running: number };
  workers: { local: number; remote_solves: number };
  cache: { solutions: number; bytes: number };
}

interface Summary {
  holes: number;
  model?: "kerr_newman";
  mass_ratio: number;
  charge: number;
  spin: number;
  separation: number | null;
  adm_mass?: number;
  estimated_error?: number;
  warnings?: string[];
}

interface Listed {
  id: string;
  label: string;
  owner: string;
  created_at: string;
  summary: Summary;
}

interface Entry extends Listed {
  state: "stored" | "evicted";
  pinned: boolean;
}

interface Waiting {
  reason: string;
  detail: string;
}

interface Batch {
  id: string;
  state: "running" | "finished";
  label: string;
  owner: string;
  pinned: boolean;
  waiting: Waiting | null;
  total: number;
  counts: Record<Job["state"], number>;
  created_at: string;
}

interface Job extends Listed {
  state: "queued" | "running" | "succeeded" | "failed" | "cancelled";
  cached: boolean;
  finished_at: string | null;
  waiting: Waiting | null;
  solution: string | null;
  progress: {
    stage: string;
    fraction: number;
    resolution: number[];
    estimated_error: number | null;
  } | null;
  warnings: string[];
  sampling: Record<string, string | number> | null;
  error: Problem | null;
  timing: { solve_seconds: number; horizon_seconds: number } | null;
  request: SolveRequest | null;
}

interface Charged {
  charge: number;
  magnetic_charge: number;
}

interface Puncture extends Charged {
  bare_mass: number;
  puncture_mass: number;
  position: number[];
  momentum: number[];
  spin: number[];
}

interface Totals extends Charged {
  mass: number;
  momentum: number[];
  angular_momentum: number[];
}

interface SolvedOrbit {
  separation: number;
  tangential_momentum: number;
  radial_momentum: number;
  frequency?: number;
  orbits?: number;
  orbits_error?: number;
  time_to_merger?: number;
  time_to_merger_error?: number;
  expected_eccentricity?: number;
  lorentz_factor?: number;
  impact_parameter?: number;
  junk_energy?: number;
  inclination?: number;
  ascending_node?: number;
  phase?: number;
  outer?: SolvedOrbit;
}

interface Seed {
  mass: number;
  momentum: number[];
  scale: number;
}

interface Solution {
  id: string;
  seeds?: Seed[];
  orbit?: SolvedOrbit;
  request: SolveRequest;
  adm: Totals;
  punctures: Puncture[];
  accuracy: { resolution: number[]; estimated_error: number };
  provenance: { generator: string; solver_revision: number; method: string };
  warnings: string[];
}

interface FoundHorizon extends Charged {
  found: true;
  encloses: number[];
  area: number;
  irreducible_mass: number;
  mass: number;
  spin: number;
  dimensionless_spin: number;
  mean_coordinate_radius: number;
  estimated_error: number;
}

type Horizon = FoundHorizon | { found: false; encloses: number[]; reason: string };

interface Surface {
  center: number[];
  radius: number[][];
}

type Constraints = { point_count: number; surface_integrals: Totals } & Record<
  "hamiltonian" | "momentum" | "gauss_electric" | "gauss_magnetic",
  { max: number; rms: number }
>;

/** A puncture with the coordinate radius of its horizon, or a guess at it. */
interface Hole extends Puncture {
  radius: number;
}

/** Everything that the panels of a solution's view share. */
interface System {
  path: string;
  solution: Solution;
  horizons: Horizon[];
  shapes: import("../horizon_shape.js").HorizonShape[];
  holes: Hole[];
  sampling: Record<string, string | undefined>;
}

interface Download {
  route: string;
  name: string;
  format?: string;
  options: import("../api.js").Query;
}

/** A view's settings, as its address holds them. */
type Settings = Record<string, string>;

/** `signal` aborts when the user leaves the view. */
interface Route {
  id: string;
  query: URLSearchParams;
  signal: AbortSignal;
  caller: Caller;
}

type View = (route: Route) => Promise<import("../dom.js").Child[]>;

interface PlannedBox {
  hole: number | null;
  center: number[];
  half_width: number;
}

interface Plan {
  forecast: {
    settled?: object[];
    remnant?: { charge: number };
    left_out: Record<string, string | undefined>;
  };
  course: string;
  duration: number;
  end_time: number;
  holes: {
    position: number[];
    horizon_radius: number;
    settled_radius: number;
    finest_spacing: number;
    levels: number;
  }[];
  levels: { boxes: PlannedBox[] }[];
  wave_zone: { spacing: number; half_width: number };
  extraction_radii: number[];
  outer_boundary: number;
  symmetries: { name: string; reverses_charge: boolean }[];
  cost: { points: number; memory_bytes: number; point_updates: number };
}
