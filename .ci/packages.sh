# shellcheck shell=sh
# Installs Debian packages. ./bootstrap and .ci/run both read this file.

say() {
    printf '%s\n' "$*" >&2
}

has() {
    command -v "$1" >/dev/null 2>&1
}

# The system's packages are for its own Python, which need not be the first in PATH. tests/run_python.py chooses alike.
has_module() {
    python=${PYTHON:-$(command -v /usr/bin/python3 || echo python3)}
    "$python" -c 'import importlib.util, sys; sys.exit(not importlib.util.find_spec(sys.argv[1]))' "$1" 2>/dev/null
}

# Takes words of the form PACKAGE=COMMAND, PACKAGE=LIBRARY.pc, PACKAGE=HEADER.h or PACKAGE=MODULE.py, and prints the
# packages whose part is not found.
missing_packages() {
    for need; do
        part=${need#*=}
        case $part in
        *.pc) has pkg-config && pkg-config --exists "${part%.pc}" ;;
        *.h) has cc && echo "#include <$part>" | cc -E - >/dev/null 2>&1 ;;
        *.py) has_module "${part%.py}" ;;
        *) has "$part" ;;
        esac || printf ' %s' "${need%%=*}"
    done
}

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# Takes the same words, and installs what is missing, or ends the script with a list of it.
ensure_packages() {
    missing=$(missing_packages "$@")
    [ -n "$missing" ] || return 0
    if ! has apt-get || { [ "$(id -u)" != 0 ] && ! has sudo; }; then
        say "Please install these packages (their names on Debian and Ubuntu), and run this again:"
        say "   $missing"
        exit 1
    fi
    say "Installing:$missing"
    as_root apt-get update -qq >&2 </dev/null || say "The package lists could not be updated; trying those at hand."
    # shellcheck disable=SC2086 # one word for each package
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends $missing >&2 </dev/null
}

cores() {
    getconf _NPROCESSORS_ONLN 2>/dev/null || echo 2
}
