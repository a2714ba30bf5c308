#!/usr/bin/env bash
# Rebuilds assets/vendor from npm. Only changing a version needs Node; building Fieldgate does not.
set -euo pipefail

packages=(graphiql@3.9.0 graphql@16 react@18.3.1 react-dom@18.3.1)

vendor="$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)/assets/vendor"
work="$(mktemp -d)"
trap 'rm -rf "$work"' EXIT
npm install --prefix "$work" --silent --ignore-scripts --no-audit "${packages[@]}"
cd "$work/node_modules"

store() { gzip -9 --no-name >"$vendor/$1.gz"; }
store react.js <react/umd/react.production.min.js
store react-dom.js <react-dom/umd/react-dom.production.min.js
store graphiql.js <graphiql/graphiql.min.js
# Inlined fonts are most of the stylesheet, and the system's do as well.
perl -0pe 's/\@font-face\s*\{[^}]*\}//g' graphiql/graphiql.min.css | store graphiql.css

# GraphiQL's bundle contains its dependencies, so their notices ship too.
{
  echo "Licences of ${packages[*]} and their dependencies."
  find . -type f -iname 'licen[cs]e*' -not -path './@types/*' | LC_ALL=C sort | while read -r licence; do
    printf '\n===== %s =====\n\n' "$(dirname "${licence#./}")"
    tr -d '\r' <"$licence"
  done
} >"$vendor/LICENSES.txt"
