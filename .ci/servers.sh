# Sourced by the CI scripts that start a Baton server.

# serve LOG COMMAND...: starts it, waits until it is ready, and sets $server and $url.
serve() {
  local log=$1
  shift
  : >"$log"
  "$@" >>"$log" 2>&1 &
  server=$!
  local deadline=$((SECONDS + 180))
  until url=$(grep -om1 'http://localhost:[0-9]*/graphql' "$log"); do
    if ! kill -0 "$server" 2>/dev/null || [ "$SECONDS" -gt "$deadline" ]; then
      cat "$log" >&2
      return 1
    fi
    sleep 0.5
  done
}

# Stops the processes whose ids are in $server and $database.
stop_servers() {
  local id
  for id in ${server:-} ${database:-}; do
    { kill "$id" && wait "$id"; } 2>/dev/null || true
  done
  server= database=
}
server= database=
trap stop_servers EXIT

# welcome_query LOG TEXT: runs the curl line that the server printed. The answer must hold TEXT, and no error.
welcome_query() {
  local answer
  # A build tool passes the server's lines on one by one.
  grep -q '^  curl ' "$1" || sleep 3
  answer=$(bash -c "$(grep -m1 '^  curl ' "$1") -sS")
  if [[ $answer == *'"errors"'* || $answer != *"$2"* ]]; then
    printf 'Expected %s\nbut got  %s\n' "$2" "$answer" >&2
    return 1
  fi
}
