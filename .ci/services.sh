# Sourced by .ci/run: what the tests need beyond Go.

as_root() { if [[ $EUID -eq 0 ]]; then "$@"; else sudo "$@"; fi; }

# PostgreSQL refuses to run as root.
unprivileged() { if [[ $EUID -eq 0 ]]; then (cd / && runuser -u postgres -- "$@"); else "$@"; fi; }

postgres_bin() { compgen -G '/usr/lib/postgresql/*/bin/initdb' | sort -V | tail -n 1 | xargs -r dirname; }

install_packages() {
  local missing=()
  [[ -n "$(postgres_bin)" ]] || missing+=(postgresql)
  [[ -x /usr/sbin/pgbouncer ]] || missing+=(pgbouncer)
  command -v node >/dev/null || missing+=(nodejs)
  command -v npm >/dev/null || missing+=(npm)
  command -v chromium >/dev/null || missing+=(chromium)
  command -v wrk >/dev/null || missing+=(wrk)
  command -v ps >/dev/null || missing+=(procps)
  command -v pdftotext >/dev/null || missing+=(poppler-utils)
  ((${#missing[@]})) || return 0
  run as_root apt-get update -qq
  run as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "${missing[@]}"
}

from_conda_forge() { run micromamba create -q -y -p "$1" --override-channels -c conda-forge "$2"; }

# The benchmark's peer needs a newer Node.js than Debian 12 has.
use_recent_node() {
  (($(node -p 'parseInt(process.versions.node)') >= 22)) && return
  local prefix="${XDG_CACHE_HOME:-$HOME/.cache}/fieldgate/nodejs-24"
  if [[ ! -x "$prefix/bin/node" ]]; then
    command -v micromamba >/dev/null || { echo "Put Node.js 22 or later on the PATH, or micromamba to fetch it." >&2; exit 1; }
    from_conda_forge "$prefix" nodejs=24
  fi
  PATH="$prefix/bin:$PATH"
}

# A scratch cluster on a free loopback port, removed when the script ends.
start_postgres() {
  local bin port
  bin="$(postgres_bin)"
  cluster="$(unprivileged mktemp -d /tmp/fieldgate-ci.XXXXXX)"
  trap 'unprivileged "$(postgres_bin)/pg_ctl" -D "$cluster/data" -m immediate stop >/dev/null || true; rm -rf "$cluster"' EXIT
  for port in {25432..25532}; do
    (exec 3<>"/dev/tcp/127.0.0.1/$port") 2>/dev/null || break
  done
  step "PostgreSQL on port $port"
  unprivileged "$bin/initdb" -D "$cluster/data" -A trust -U postgres -E UTF8 --locale=C.UTF-8 --no-sync >/dev/null
  unprivileged "$bin/pg_ctl" -D "$cluster/data" -l "$cluster/log" -w start -o "-p $port -k $cluster -c listen_addresses=127.0.0.1 \
    -c max_connections=400 -c fsync=off -c full_page_writes=off -c wal_level=minimal -c max_wal_senders=0" >/dev/null
  export FIELDGATE_TEST_POSTGRES="postgres://postgres@127.0.0.1:$port/postgres?sslmode=disable"
}
