# shellcheck shell=bash
# Set-up shared by ./gauntlet, tests/run and the tools. Writes only to standard error.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

say() { printf 'gauntlet: %s\n' "$*" >&2; }

# Prints the packages of the named groups in tools/packages.txt.
packages_of() {
  local group
  for group; do
    awk -v group="$group" '$1 == group { for (i = 2; i <= NF; i++) print $i }' \
      "$root/tools/packages.txt"
  done
}

# Installs what is missing of the named groups. Elsewhere than on Debian and its relatives, CMake
# names the missing libraries.
install_packages() {
  local wanted missing tool as_root=()
  if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
    for tool in cmake ninja "${CXX:-c++}"; do
      command -v "$tool" >/dev/null && continue
      say "'$tool' is missing. Install your system's counterparts of these Debian packages:"
      say "  $(packages_of "$@" | tr '\n' ' ')"
      return 2
    done
    return 0
  fi

  mapfile -t wanted < <(packages_of "$@")
  mapfile -t missing < <(
    printf '%s\n' "${wanted[@]}" | grep -vxFf <(
      # shellcheck disable=SC2016 # the braces are dpkg-query's
      dpkg-query -W -f '${db:Status-Status} ${Package}\n' "${wanted[@]}" 2>/dev/null |
        awk '$1 == "installed" { print $2 }'
    )
  )
  ((${#missing[@]})) || return 0

  if [[ $(id -u) != 0 ]]; then
    if ! command -v sudo >/dev/null; then
      say "packages are missing, and there is no sudo. Ask an administrator to run:"
      say "  apt-get install ${missing[*]}"
      return 2
    fi
    as_root=(sudo)
  fi
  say "installing with ${as_root[*]:+sudo }apt-get: ${missing[*]}"
  {
    "${as_root[@]}" apt-get update -qq || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
      apt-get install -y -qq --no-install-recommends "${missing[@]}"
  } >&2 </dev/null || {
    say "could not install: ${missing[*]}"
    return 2
  }
}

# build FOLDER PRESET TARGET [CMAKE OPTION...]: configures if need be, and builds what is stale.
build() (
  local folder=$root/$1 preset=$2 target=$3 log
  shift 3
  mkdir -p "$folder"
  exec </dev/null >&2 9>"$folder/.lock"
  flock 9
  log=$folder/last-build.log
  if [[ ! -f $folder/build.ninja || $# -gt 0 ]] &&
    ! cmake -S "$root" --preset "$preset" "$@" >"$log" 2>&1; then
    cat "$log"
    say "cannot configure the build. tools/packages.txt lists what it needs."
    exit 2
  fi
  [[ -x $folder/gauntlet ]] || say "building; the first time takes a few minutes"
  # Ninja's default of two more jobs than cores only costs memory here.
  if [[ -t 2 && ! -x $folder/gauntlet ]]; then
    ninja -C "$folder" -j "$(nproc)" "$target" && exit
  else
    ninja -C "$folder" -j "$(nproc)" "$target" >"$log" 2>&1 && exit
    cat "$log"
  fi
  say "the build failed"
  exit 2
)
