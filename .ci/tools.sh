# Sourced by the CI scripts. Each function makes sure that one tool is there.

# The builds are short, so the optimising compiler would only take a core from them.
export MAVEN_OPTS="${MAVEN_OPTS:--XX:TieredStopAtLevel=1 -XX:+UseSerialGC}"

# need_command COMMAND PACKAGE
need_command() {
  command -v "$1" >/dev/null || install_package "$2"
}

install_package() {
  local as_root=()
  [ "$(id -u)" = 0 ] || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "$1" >&2
}

# need_conda PACKAGE VERSION COMMAND: prints the path of that command in conda-forge's build of the package.
need_conda() {
  local folder="$PWD/.cache/$1-$2"
  if ! "$folder/bin/$3" --version >/dev/null 2>&1; then
    if ! command -v micromamba >/dev/null; then
      echo "$1 $2 is missing. Install micromamba, which then fetches it from conda-forge." >&2
      return 1
    fi
    rm -rf "$folder"
    micromamba create --quiet --yes --prefix "$folder" --override-channels -c conda-forge "$1=$2" >&2 || return
  fi
  echo "$folder/bin/$3"
}

# Prints $MONGOD, or else the path of a mongod of the oldest series that Baton supports. Debian packages none.
need_mongod() {
  if [ -n "${MONGOD:-}" ]; then echo "$MONGOD"; else need_conda mongodb 6.0.16 mongod; fi
}

# need_packages FOLDER: installs the npm packages of its lockfile, unless they are there already.
need_packages() {
  if [ ! "$1/node_modules/.package-lock.json" -nt "$1/package-lock.json" ]; then
    npm ci --prefix "$1" --no-audit --no-fund --loglevel=error
  fi
}

# without_baton FOLDER: prints a local repository there with all that is downloaded already, but no Baton, so that a
# project must bring its own.
without_baton() {
  local downloads=$HOME/.m2/repository entry
  mkdir -p "$1/repository/dev"
  for entry in "$downloads"/* "$downloads"/dev/*; do
    [[ $entry == "$downloads"/dev || $entry == "$downloads"/dev/baton || ! -e $entry ]] ||
      [ -e "$1/repository/${entry#"$downloads"/}" ] || ln -s "$entry" "$1/repository/${entry#"$downloads"/}"
  done
  echo "$1/repository"
}

baton_version() {
  sed -n 's/^-Drevision=//p' .mvn/maven.config
}
