# make site   builds bin/gen, and the sample collection into site/
# make test   runs the tests; those that need an absent tool skip; LONG=1 adds the long runs
# make lint   runs the linters; it needs npm and golangci-lint
# make bench  measures gen beside its peers; it needs hugo, vips, GNU parallel and npm's pagefind

GO ?= go
GEN := bin/gen$(shell $(GO) env GOEXE)
LIBRARIES := internal/theme/library/files
TESTFLAGS ?=
PACKAGES ?= ./...

.PHONY: site gen libraries tools test lint bench generate install clean

site: gen
	$(GEN) build content -o site

gen: libraries
	CGO_ENABLED=0 $(GO) build -o $(GEN) ./cmd/gen

install: libraries
	CGO_ENABLED=0 $(GO) install ./cmd/gen

# Without cgo, which only the race detector needs, tests link sooner and run what is shipped.
test: libraries
	CGO_ENABLED=$(if $(filter -race,$(TESTFLAGS)),1,0) GEN_TEST_LONG=$(LONG) $(GO) test $(TESTFLAGS) $(PACKAGES)

lint: tools
	CGO_ENABLED=0 $(GO) vet ./...
	CGO_ENABLED=0 golangci-lint run
	npx --no-install eslint .
	npx --no-install tsc -p .

# BENCH takes flags and names, as in: make bench BENCH="-runs 3 pages tiles"
bench: gen
	$(GO) run ./bench -gen $(GEN) $(BENCH)

# Rewrites the files that are made from the code.
generate:
	$(GO) test ./internal/testing/housekeeping ./internal/theme -run 'Findings|Words' -update

# Without npm or a network, gen still builds: its pages then use a CDN.
libraries:
	@{ command -v npm >/dev/null && $(MAKE) --no-print-directory -s $(LIBRARIES)/.fetched; } || test -e $(LIBRARIES)/.fetched || \
		echo "The browser libraries could not be fetched with npm; building without them." >&2

$(LIBRARIES)/.fetched: internal/theme/library/pins.txt package-lock.json
	test node_modules/.tools -nt package-lock.json || npm ci --omit=dev
	grep -v '^#' $< | while read -r name package version file integrity; do \
		cp "node_modules/$$package/$$file" "$(LIBRARIES)/$$name" || exit; \
	done
	touch $@

# The linters of our scripts, and what the browser tests check pages with.
tools: node_modules/.tools

node_modules/.tools: package-lock.json
	npm ci
	touch $@

clean:
	rm -rf bin dist node_modules $(LIBRARIES)/* $(LIBRARIES)/.fetched site/* site/.gen

-include make/*.mk
