-- For wrk, with one thread: sends a file's calls in turn, each line a token, a tab and a body, and counts bad answers.
local calls, sent, threads = {}, 0, {}
bad, example = 0, ""

function setup(thread)
  table.insert(threads, thread)
end

function init(args)
  for line in io.lines(args[1]) do
    local token, body = line:match("^(.-)\t(.*)$")
    local headers = {
      ["Content-Type"] = "application/json",
      ["Accept"] = "application/json",
      ["Authorization"] = "Bearer " .. token,
    }
    table.insert(calls, wrk.format("POST", nil, headers, body))
  end
end

function request()
  sent = sent % #calls + 1
  return calls[sent]
end

-- Every measured call returns at least one post, so an answer with no title is wrong too.
function response(status, _, body)
  if status ~= 200 or body:find('"errors"', 1, true) or not body:find('"title"', 1, true) then
    bad = bad + 1
    example = status .. " " .. body:sub(1, 500)
  end
end

function done(summary, latency)
  local lost = summary.errors.connect + summary.errors.read + summary.errors.write + summary.errors.timeout
  io.write(string.format('{"requests": %d, "seconds": %f, "p99Ms": %f, "bad": %d, "lost": %d}\n%s\n',
    summary.requests, summary.duration / 1e6, latency:percentile(99) / 1e3,
    threads[1]:get("bad"), lost, threads[1]:get("example")))
end
