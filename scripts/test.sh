#!/usr/bin/env bash
# Every check and test, or the stages named as arguments. All run, whichever fail.
set -uo pipefail
# shellcheck source=scripts/env.sh
source scripts/env.sh
# shellcheck source=scripts/tools.sh
source scripts/tools.sh

all_stages=(go cross race lint node)
stages=("$@")
((${#stages[@]})) || stages=("${all_stages[@]}")
for stage in "${stages[@]}"; do
	if [[ " quick ${all_stages[*]} " != *" $stage "* ]]; then
		echo "build.sh: unknown stage '$stage'; the stages are: quick ${all_stages[*]}" >&2
		exit 2
	fi
done

logs=$PWD/.cache/test
rm -rf "$logs"
mkdir -p "$logs"
touch "$logs/failed" "$logs/skipped" "$logs/totals"

# check NAME COMMAND... runs one check. Its output is printed in one piece, as checks overlap.
check() {
	local name=$1 log="$logs/${1// /-}.log" result=ok TIMEFORMAT='%0R s, CPU %0U + %0S s'
	shift
	if ! { time "$@" >"$log" 2>&1; } 2>"$log.time"; then
		result=FAILED
		echo "$name" >>"$logs/failed"
	fi
	echo "== $name: $result ($(<"$log.time"))" | cat - "$log"
}

# have TOOL CHECK tells whether a tool is on PATH, and otherwise records that the check is skipped.
have() {
	command -v "$1" >/dev/null && return
	echo "$2: $1 is not installed" >>"$logs/skipped"
	return 1
}

formatted() {
	local files
	files=$(gofmt -l cmd core internal render tools ui) || return
	[[ -z $files ]] || ! echo "gofmt would change: $files"
}

# go_test NAME ARGS... shows failures and one line a package, and counts results and skips.
go_test() {
	local name=$1
	shift
	go test -json -vet=off "$@" | "$bin/testreport" -name "$name" -skipped "$logs/skipped" -totals "$logs/totals"
}

node_test() {
	node --test --test-concurrency=2 --test-timeout=1200000 --test-reporter=spec --test-reporter-destination=stdout \
		--test-reporter=tap --test-reporter-destination="$logs/node.tap" e2e/*.test.js
	local status=$?
	sed -n 's/^ *ok [0-9]* - \(.*\) # SKIP/\1:/p' "$logs/node.tap" >>"$logs/skipped"
	grep -E '^# (tests|pass|fail|cancelled|skipped) ' "$logs/node.tap" >>"$logs/totals"
	return $status
}

# The packages behind the page. The rest never runs in a browser, and is slow to compile.
in_js() {
	local packages
	packages=$(GOOS=js GOARCH=wasm go list -deps -f '{{if .Module}}{{if .Module.Main}}{{.Dir}}{{end}}{{end}}' ./cmd/wasm ./cmd/worker ./cmd/reader) || return
	local flags IFS=$'\n'
	flags=$(tr '\n' ' ' <tools/site/inlining.txt) # as for the site, whose compiled packages then serve
	# shellcheck disable=SC2086 # one directory a line
	GOFLAGS="$GOFLAGS $flags" GOOS=js GOARCH=wasm "$@" $packages
}

# Some tests build a program and run it. Go's cache of results cannot see its sources change, so it is not used.
stage_go() {
	check "go test" go_test "go test" -count=1 ./...
}

# What a changed rule can break: the published and stored numbers, the invariants, and what the lessons say.
stage_quick() {
	local statistical='MortgageMarketAgrees|MortgagePresetsDo' # half a minute of long runs
	check gofmt formatted
	check "go test" go_test "go test" -skip "$statistical" ./core/... ./ui/internal/lesson ./ui/internal/app/... ./cmd/edem/internal/cli ./tools/layers
}

stage_race() {
	have "$(go env CC)" "race detector" || return 0
	# These are long, and shorter tests run the same concurrent code. The go stage checks their numbers.
	local long='IntervalsCover|ScoreIsUnbiased|SearchFinds|SearchMoves|TestChance|RareOutcome|UncertaintyOfAMean|PapersRegimes'
	long+='|FindsKnownShares|LooksLikeIntegers|TestPaper$'
	CGO_ENABLED=1 check "go test -race" go_test "go test -race" -race -skip "$long" \
		./core/experiment/... ./ui/internal/jobs/... ./cmd/edem/internal/cli
}

# Linux is built by the other stages. Nothing here is run, so it is not optimised, which halves the time.
stage_cross() {
	GOOS=windows GOARCH=amd64 check "build for Windows" go build -gcflags='all=-N -l -dwarf=false' -o /dev/null ./cmd/desktop ./cmd/edem/internal/{store,estimator}
	GOOS=darwin GOARCH=arm64 check "build for macOS" go build -gcflags='all=-N -l -dwarf=false' -o /dev/null ./cmd/desktop ./cmd/edem/internal/estimator
}

stage_lint() {
	check gofmt formatted
	if have shellcheck shellcheck; then
		check shellcheck shellcheck -x build.sh .ci/run scripts/*.sh
	fi
	if have mypy mypy; then
		check mypy mypy --strict --cache-dir .cache/mypy examples
	fi
	if have pyflakes3 pyflakes; then
		check pyflakes pyflakes3 examples
	fi
	if have npm "eslint and tsc"; then
		check eslint node_modules/.bin/eslint .
		check tsc node_modules/.bin/tsc
	fi
	check golangci-lint "$golangci_lint" run ./...
	check "golangci-lint for js" in_js "$golangci_lint" run
}

stage_node() {
	have npm "Node tests" || return 0
	check "node --test" node_test
}

wanted() { [[ " ${stages[*]} " == *" $1 "* ]]; }

run_stages() {
	local stage
	for stage; do
		if wanted "$stage"; then "stage_$stage"; fi
	done
}

summarise() {
	echo "== Summary ($SECONDS s)"
	cat "$logs/totals"
	sed 's/^/SKIPPED /' "$logs/skipped"
	sed 's/^/FAILED /' "$logs/failed"
	if [[ -s $logs/skipped && ${CI:-} == true ]]; then
		echo "FAILED because nothing may be skipped under CI=true"
		return 1
	fi
	[[ ! -s $logs/failed ]] && echo PASSED
}

if [[ ${stages[*]} == quick ]]; then
	check "compile testreport" compile tools/testreport
	run_stages quick
	summarise
	exit
fi

# Downloads wait on the network, so compile meanwhile.
check "system packages" obtain_system_tools &
system=$!
check "npm packages" obtain_npm_packages &
npm=$!
check "Go modules" go list -deps -test -f '{{""}}' ./... &
modules=$!
check "compile testreport" compile tools/testreport
if wanted lint; then
	check "obtain golangci-lint" obtain_golangci_lint &
fi
wait $system $npm $modules

# The later stages reuse what these two compile; run at once, each would compile it again.
if wanted go; then run_stages go; else run_stages quick; fi
if wanted node; then
	check "build the site" build_site
	check "build edem" go build -ldflags='-s -w' -o .cache/e2e/ ./cmd/edem # once, for every file of tests
fi
wait

# Tests in a browser spend much of their time waiting.
run_stages node &
(
	renice -n 10 -p $BASHPID >/dev/null
	run_stages lint cross race
) &
wait

summarise
