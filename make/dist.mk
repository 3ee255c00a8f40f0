# make dist                       builds an archive for each system into dist/
# make dist TARGETS=linux-amd64   builds only those named

TARGETS ?= linux-amd64 linux-arm64 darwin-amd64 darwin-arm64 windows-amd64 windows-arm64
DIST ?= dist
DISTFLAGS ?= -trimpath -ldflags=-s
SHA256 = $(if $(shell command -v sha256sum),sha256sum,shasum -a 256)

.PHONY: dist

dist: $(TARGETS:%=dist-%)
	cd "$(DIST)" && $(SHA256) gen-*.* > SHA256SUMS

dist-%: folder = gen-$*
dist-%: libraries
	rm -rf "$(DIST)/$(folder)" "$(DIST)/$(folder)".*
	mkdir -p "$(DIST)/$(folder)"
	CGO_ENABLED=0 GOOS=$(firstword $(subst -, ,$*)) GOARCH=$(lastword $(subst -, ,$*)) \
		$(GO) build $(DISTFLAGS) -o "$(DIST)/$(folder)/" ./cmd/gen
	cp -R LICENSE $(wildcard README.md) docs "$(DIST)/$(folder)"
	cd "$(DIST)" && $(if $(filter windows-%,$*),zip -qr $(folder).zip,tar -czf $(folder).tar.gz) $(folder)
	rm -r "$(DIST)/$(folder)"
