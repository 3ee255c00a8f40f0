// Gen turns a library's exports and data dictionaries into a static digital
// collection. Run "gen help" for its commands.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"
)

// The exit statuses.
const (
	exitDone        = 0
	exitContent     = 1
	exitUsage       = 2
	exitInterrupted = 130
)

// errReported ends a command that has already printed the findings that fail it.
var errReported = errors.New("the content has errors")

// A failure is an error that is not the fault of the command line. Every other
// error that a command returns is.
type failure struct{ error }

func (f failure) Unwrap() error { return f.error }

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second Ctrl-C does not wait
	os.Exit(run(ctx, os.Args[1:], os.Stdout, os.Stderr))
}

func run(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	root := rootCommand()
	root.SetArgs(args)
	root.SetOut(stdout)
	root.SetErr(stderr)
	command, err := root.ExecuteContextC(ctx)
	switch {
	case err == nil:
		return exitDone
	case errors.Is(err, errReported):
		return exitContent
	case errors.Is(err, context.Canceled):
		fmt.Fprintln(stderr, "Interrupted.")
		return exitInterrupted
	case errors.As(err, new(failure)):
		fmt.Fprintln(stderr, "gen:", err)
		return exitContent
	}
	fmt.Fprintf(stderr, "gen: %v\nRun '%s --help' for usage.\n", err, command.CommandPath())
	return exitUsage
}

func rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "gen",
		Short: "Turn library exports into a static digital collection",
		Long: `Gen turns a library's exports and data dictionaries into a static digital
collection: web pages, IIIF manifests and tiles, PCDM and OAI records.

Exit status: 0 done, 1 errors in the content, 2 wrong usage.`,
		SilenceUsage:  true,
		SilenceErrors: true,
	}
	root.AddCommand(
		initCommand(),
		pullCommand(),
		buildCommand(),
		checkCommand(),
		serveCommand(),
		almaCommand(),
		exportCommand(),
		deployCommand(),
		versionCommand(),
	)
	addVersionFlag(root)
	return root
}

// atMost refuses surplus arguments, which are most often the rest of a name with spaces in it.
func atMost(n int) cobra.PositionalArgs {
	return func(_ *cobra.Command, args []string) error {
		if len(args) > n {
			return fmt.Errorf("%q is one argument too many; put quotes around a name that has spaces", args[n])
		}
		return nil
	}
}

// contentArgument returns the CONTENT of a command line.
func contentArgument(args []string) string {
	if len(args) == 0 {
		return "content"
	}
	return args[0]
}
