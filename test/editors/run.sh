#!/usr/bin/env bash
# Usage: run.sh [terminal] [vscode] [first-use] [names] [web] [docs-page]   Tests the built server and the packaged extension in real editors.
set -euo pipefail
cd "$(dirname "$0")/../.."

export SCHEMAWISE_EDITORS=${SCHEMAWISE_EDITORS:-${XDG_CACHE_HOME:-$HOME/.cache}/schemawise-editors}
[ $# -gt 0 ] || set -- terminal vscode first-use names web docs-page
bash test/editors/install.sh "$@"

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export SCHEMAWISE_VSIX=$scratch/schemawise.vsix
node scripts/package-extension.js "$SCHEMAWISE_VSIX" > "$scratch/package.log" 2>&1 || { cat "$scratch/package.log"; exit 1; }

isolate=(unshare --net)
[ "$(id -u)" = 0 ] || isolate+=(--map-root-user)
isolate+=(sh -c 'ip link set lo up && exec "$@"' sh)
if ! "${isolate[@]}" true 2> /dev/null; then
  echo 'This machine allows no network namespace, so only their settings keep the editors on loopback.' >&2
  isolate=(env)
fi

for suite in "$@"; do
  TMPDIR=$scratch "${isolate[@]}" node --test-reporter=spec "test/editors/$suite.js"
done
