-- For wrk: sends requests chosen at random from a file, and prints the figures as JSON.
-- Each line of the file is a path to GET, or a path, a space and a body to POST.

local requests = {}

function init(arguments)
  wrk.headers["Authorization"] = "Bearer " .. os.getenv("PUNCTURED_TOKEN")
  for line in io.lines(arguments[1]) do
    local path, body = line:match("^(%S+) (.+)$")
    requests[#requests + 1] = wrk.format(body and "POST" or "GET", path or line, nil, body)
  end
end

function request()
  return requests[math.random(#requests)]
end

function done(summary, latency)
  local errors = summary.errors
  io.write(string.format('{"rate": %f, "p50": %f, "p99": %f, "errors": %d}\n',
    1e6 * summary.requests / summary.duration, latency:percentile(50) / 1e3,
    latency:percentile(99) / 1e3,
    errors.connect + errors.read + errors.write + errors.status + errors.timeout))
end
