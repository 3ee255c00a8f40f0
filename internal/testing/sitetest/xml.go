package sitetest

import (
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/testing/testenv"
)

// Validate fails the test unless a document is valid under one of the OAI and
// MODS schemas, such as "all.xsd".
func Validate(tb testing.TB, schema, document string) {
	tb.Helper()
	command := exec.CommandContext(tb.Context(), testenv.Tool(tb, "xmllint"),
		"--nonet", "--noout", "--schema", testenv.Shared(tb, "schemas/oai/"+schema), "-")
	command.Env = append(os.Environ(), "XML_CATALOG_FILES="+testenv.Shared(tb, "schemas/oai/catalog.xml"))
	command.Stdin = strings.NewReader(document)
	if report, err := command.CombinedOutput(); err != nil {
		tb.Errorf("xmllint: %v\n%s", err, report)
	}
}

// Harvest runs a real harvester on a loopback URL, and returns the identifiers
// of the records that it gets.
func Harvest(tb testing.TB, url string, options ...string) []string {
	tb.Helper()
	command := exec.CommandContext(tb.Context(), testenv.Tool(tb, "oai_pmh"), append(options, url)...)
	command.Env = append(os.Environ(), "no_proxy=127.0.0.1")
	var complaints strings.Builder
	command.Stderr = &complaints
	records, err := command.Output()
	if err != nil {
		tb.Fatalf("oai_pmh: %v\n%s", err, &complaints)
	}
	var identifiers []string
	for line := range strings.Lines(strings.ReplaceAll(string(records), "\f", "\n")) {
		if identifier, ok := strings.CutPrefix(line, "identifier: "); ok {
			identifiers = append(identifiers, strings.TrimSpace(identifier))
		}
	}
	return identifiers
}
