# Sourced by .ci/run and .ci/full. It times their steps, and lists each step's seconds at the end.

steps=$(mktemp -d)
lane=
trap finish EXIT

# step NAME COMMAND...
step() {
  local start=$SECONDS
  echo "==== $1"
  "${@:2}"
  printf '%5d s  %s\n' $((SECONDS - start)) "$1" | tee -a "$steps/times"
}

# start_lane COMMAND...: runs it beside the steps that follow. Its output is held until join_lane, which fails if it did.
start_lane() {
  # Job control gives it a process group, so that all of it can be stopped.
  set -m
  "$@" </dev/null >"$steps/lane.log" 2>&1 &
  lane=$!
  set +m
}

join_lane() {
  local status=0
  wait "$lane" || status=$?
  lane=
  cat "$steps/lane.log"
  return "$status"
}

finish() {
  [ -z "$lane" ] || kill -- "-$lane" 2>/dev/null || true
  echo "==== Steps that passed"
  cat "$steps/times" 2>/dev/null || true
  printf '%5d s  in all\n' "$SECONDS"
  rm -r "$steps"
}
