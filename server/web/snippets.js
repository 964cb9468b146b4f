// The curl and Python calls that do what the page does.

import { queryString } from "./api.js";
import { storedToken } from "./token.js";

const base = () => new URL(".", location.href).href.replace(/\/$/, "");

/** @param {string} text */
const shellQuoted = (text) => `'${text.replaceAll("'", "'\\''")}'`;

/** The token itself stays out of anything that may be pasted somewhere. */
const curl = () =>
  `curl --fail-with-body${storedToken() ? ' -H "Authorization: Bearer $PUNCTURED_TOKEN"' : ""}`;

const client = () =>
  `import punctured\n\nclient = punctured.Client(${JSON.stringify(base())})${
    storedToken() ? "  # reads PUNCTURED_TOKEN" : ""
  }`;

/**
 * With a line for each member and each hole. It is Python too.
 * @param {SolveRequest} request
 */
function literal(request) {
  const members = Object.entries(request)
    .filter(([, value]) => value !== undefined)
    .map(
      ([name, value]) =>
        `  "${name}": ${
          name === "punctures" && Array.isArray(value)
            ? `[\n${value.map((hole) => `    ${JSON.stringify(hole)}`).join(",\n")}\n  ]`
            : JSON.stringify(value)
        }`,
    );
  return `{\n${members.join(",\n")}\n}`;
}

/** @param {SolveRequest} request */
export const solveCalls = (request) => ({
  curl: `${curl()} ${shellQuoted(`${base()}/v1/jobs?wait=300`)} --data-binary ${shellQuoted(
    literal(request),
  )}`,
  python: `${client()}\nsolution = client.solve(${literal(request)})`,
});

/** @param {unknown} value */
const pythonValue = (value) =>
  value === true ? "True" : JSON.stringify(value).replaceAll(",", ", ");

/** @param {string} id @param {Download} download */
export function downloadCalls(id, { route, name, format, options }) {
  const url = `${base()}/v1/solutions/${id}${route}${queryString({ ...options, format })}`;
  const keywords = Object.entries(options)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `,\n    ${key}=${pythonValue(value)}`);
  return {
    curl: `${curl()} -o ${name} ${shellQuoted(url)}`,
    python:
      `${client()}\nsolution = client.solution("${id}")\n` +
      `solution.download(\n    "${name}"${keywords.join("")})`,
  };
}
