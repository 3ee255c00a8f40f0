package main

import (
	"bufio"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"github.com/sammelband/sammelband/internal/testing/testenv"
)

// manual returns the README and the pages under docs, by name.
func manual(t *testing.T) map[string]string {
	module := os.DirFS(testenv.Root(t, "."))
	pages := map[string]string{}
	for _, pattern := range []string{"README.md", "docs/*.md", "docs/*/*.md"} {
		names, _ := fs.Glob(module, pattern) // the patterns are sound
		for _, name := range names {
			text, err := fs.ReadFile(module, name)
			if err != nil {
				t.Fatal(err)
			}
			pages[name] = string(text)
		}
	}
	return pages
}

var fencedBlock = regexp.MustCompile("(?ms)^```(\\w+) ?(.*?)\n(.*?)^```")

// The tutorial's blocks are commands to run, files to save, and lines that the
// last command printed.
func TestTutorial(t *testing.T) {
	dir, printed, commands := t.TempDir(), "", 0
	for _, block := range fencedBlock.FindAllStringSubmatch(manual(t)["docs/tutorial.md"], -1) {
		language, file, text := block[1], block[2], block[3]
		if file != "" {
			testenv.Write(t, filepath.Join(dir, file), text)
			continue
		}
		for line := range strings.Lines(text) {
			if language == "sh" {
				printed = runLine(t, dir, strings.Fields(line))
				commands++
			} else if !strings.Contains(filepath.ToSlash(printed), strings.TrimSpace(line)) {
				t.Errorf("the tutorial shows %q, and gen printed\n%s", line, printed)
			}
		}
	}
	if commands < 5 {
		t.Errorf("only %d commands were found", commands)
	}
}

// runLine runs a command that must succeed. A server is stopped once it serves.
func runLine(t *testing.T, dir string, args []string) string {
	t.Helper()
	command := exec.CommandContext(t.Context(), args[0], args[1:]...)
	command.Dir = dir
	if args[1] != "serve" {
		out, err := command.CombinedOutput()
		if err != nil {
			t.Fatalf("%v: %v\n%s", args, err, out)
		}
		return string(out)
	}
	command.Args = append(command.Args, "--addr", "127.0.0.1:0")
	messages, _ := command.StderrPipe() // it fails only once the command has started
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	defer func() { _, _ = command.Process.Kill(), command.Wait() }()
	for lines := bufio.NewScanner(messages); lines.Scan(); {
		if strings.HasPrefix(lines.Text(), "Serving at") {
			return lines.Text()
		}
	}
	t.Fatalf("%v did not serve", args)
	return ""
}

var commandLine = regexp.MustCompile("(?m)(?:^\\s*|`|&& |run: |bin/)gen ((?:init|build|check|serve|alma|export|version)\\b[^`#|>&\n]*)")

func TestManualUsesRealFlags(t *testing.T) {
	checked := 0
	for name, text := range manual(t) {
		for _, match := range commandLine.FindAllStringSubmatch(text, -1) {
			command, args, _ := rootCommand().Find(strings.Fields(match[1]))
			for _, arg := range args {
				if flag, long := strings.CutPrefix(arg, "--"); long && command.Flags().Lookup(flag) == nil {
					t.Errorf("%s: gen %s has no flag %s", name, command.Name(), arg)
				}
				checked++
			}
		}
	}
	if checked < 20 {
		t.Errorf("only %d arguments were found", checked)
	}
}

func TestReferenceHasEveryFlag(t *testing.T) {
	sections := strings.Split(manual(t)["docs/commands.md"], "\n## `gen ")
	for _, command := range rootCommand().Commands() {
		section := ""
		for _, s := range sections {
			if strings.HasPrefix(s, command.Name()) {
				section = s
			}
		}
		command.Flags().VisitAll(func(flag *pflag.Flag) {
			if !strings.Contains(section, "`--"+flag.Name) {
				t.Errorf("docs/commands.md lacks gen %s --%s", command.Name(), flag.Name)
			}
		})
	}
}

var (
	link    = regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]*))?\)`)
	heading = regexp.MustCompile(`(?m)^#+ (.*)`)
	code    = regexp.MustCompile("(?ms)^````.*?^````|^```.*?^```|`[^`\n]*`")
	unsaid  = regexp.MustCompile(`[^\w -]`)
)

func TestManualLinks(t *testing.T) {
	pages := manual(t)
	anchors := map[string]bool{}
	for name, text := range pages {
		for _, match := range heading.FindAllStringSubmatch(text, -1) {
			anchors[name+"#"+strings.ReplaceAll(unsaid.ReplaceAllString(strings.ToLower(match[1]), ""), " ", "-")] = true
		}
	}
	for name, text := range pages {
		for _, match := range link.FindAllStringSubmatch(code.ReplaceAllString(text, ""), -1) {
			target := name
			if match[1] != "" {
				target = path.Join(path.Dir(name), match[1])
			}
			if _, err := os.Stat(testenv.Root(t, target)); err != nil || match[2] != "" && !anchors[target+"#"+match[2]] {
				t.Errorf("%s: the link %s leads nowhere", name, match[0])
			}
		}
		if name != "README.md" && !strings.Contains(pages["README.md"], "("+name+")") {
			t.Errorf("the README does not list %s", name)
		}
	}
}
