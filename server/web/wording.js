// Puts the daemon's messages, which are written for programs' authors, into the page's own words.

/** What the page calls the members of a request, and their values. */
const CAPTIONS = {
  bare_mass: "Bare mass",
  target_mass: "Puncture mass",
  target_horizon_mass: "Horizon mass",
  dimensionless_spin: "Dimensionless spin",
  magnetic_charge: "Magnetic charge",
  adm_mass: "ADM mass",
  orbital_angular_momentum: "Orbital L",
  impact_parameter: "Impact parameter",
  lorentz_factor: "Lorentz factor",
  radial_momentum: "Radial momentum",
  ascending_node: "Ascending node",
  post_newtonian: "Post-Newtonian",
  effective_potential: "Effective potential",
  bowen_york: "Bowen–York",
  kerr_newman: "Kerr–Newman",
  many_holes: "Many-hole method",
  lapse_exponent: "Lapse exponent",
  epsilon: "Smoothing ε",
  "`from`": "Fit from t",
  "`to`": "Fit to t",
};
const MEMBER = new RegExp(`"?(?<!\\w)(${Object.keys(CAPTIONS).join("|")})(?!\\w)"?`, "g");

/** What needs more than a caption. @type {[RegExp, string][]} */
const REWRITES = [
  [/^[\w ]+; send the header "Authorization.*/, "this needs a valid token; use “Sign in” above"],
  [/^this needs a token with the role.*/, "your token does not allow this; sign in with another"],
  [/^no solution has this id.*/, "no solution has this id; the link may have been cut short"],
  [/^this solution was evicted[^;]*;[^;]*/, "this solution was deleted from the cache"],
  [/^this solution is pinned with its batch.*/, "this is pinned with its batch; unpin the batch"],
  [/^the body is larger than/, "this is larger than"],
  [/^track: (it|this) /, "the track "],
  [/^track: its /, "the track’s "],
  [/set `from` to (\S+),/, "start the fit at t = $1 (`from`),"],
  [/^to: give times with.*/, "`to` must be later than `from`"],
];

/** A last clause or sentence that gives advice on routes or on curl. */
const ADVICE_ON_CALLS = /[;.] (?:(?![;.] ).)*(?:\/v1\/|\bcurl\b).*$/;

/**
 * For a message about a user's file, whose names must stay as the file has them.
 * @param {string} text
 */
export const withoutCalls = (text) =>
  REWRITES.reduce((now, [pattern, words]) => now.replace(pattern, words), text).replace(
    ADVICE_ON_CALLS,
    "",
  );

/** @param {string} text */
const sentence = (text) =>
  text && `${text[0].toUpperCase()}${text.slice(1)}${/[.?]$/.test(text) ? "" : "."}`;

/** @param {string} text an error or a warning of the daemon's */
export const inPageWords = (text) =>
  sentence(
    withoutCalls(text)
      .replace(/^(from|to): /, "`$1`: ")
      .replace(/punctures\[(\d+)]\./g, "hole $1’s ")
      .replace(/punctures\[(\d+)]/g, "hole $1")
      .replace(/\borbit\.outer\.(?=[a-z])/g, "the outer orbit’s ")
      .replace(/\borbit\.outer\b/g, "the outer orbit")
      .replace(/\borbit\.(?=[a-z])/g, "the orbit’s ")
      .replace(/\bkerr_newman\.(?=[a-z])/g, "the hole’s ")
      .replace(MEMBER, (_, /** @type {keyof CAPTIONS} */ name) => `“${CAPTIONS[name]}”`),
  );
