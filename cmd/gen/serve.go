package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"os"
	"strconv"
	"syscall"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/finding/report"
	"github.com/sammelband/sammelband/internal/output"
	"github.com/sammelband/sammelband/internal/serve"
)

func serveCommand() *cobra.Command {
	var options build.Options
	var addr string
	var noWatch, poll bool
	command := &cobra.Command{
		Use:   "serve [CONTENT]",
		Short: "Build the site, preview it, and rebuild it as you edit",
		Long: `Serve builds the site and serves it until Ctrl-C. When the content changes, it
builds again and open pages reload. It also answers OAI-PMH at /oai and the
IIIF Image API under images/.

With --no-watch it builds once, or, where there is no content, serves the site as it is.`,
		Example: `  gen serve
  gen serve export.xml --addr 127.0.0.1:9000
  gen serve --no-watch -o /var/www/letters`,
		Args: atMost(1),
		RunE: func(command *cobra.Command, args []string) error {
			if err := completeOptions(&options, args); err != nil {
				return err
			}
			listener, err := listen(addr) // before a build that may take hours
			if err != nil {
				return err
			}
			defer listener.Close()
			if noWatch {
				return unlessStopped(serveOnly(command, options, listener, len(args) > 0))
			}
			return unlessStopped(preview(command, options, listener, poll))
		},
	}
	addSiteFlags(command, &options)
	command.Flags().StringVar(&addr, "addr", "127.0.0.1:8080", "the `HOST:PORT` to listen on; port 0 picks a free one")
	command.Flags().BoolVar(&noWatch, "no-watch", false, "do not rebuild or reload: a read-only service")
	command.Flags().BoolVar(&poll, "poll", false, pollUsage)
	command.MarkFlagsMutuallyExclusive("no-watch", "poll")
	cobra.CheckErr(command.RegisterFlagCompletionFunc("addr", cobra.NoFileCompletions))
	return command
}

func listen(addr string) (net.Listener, error) {
	const inUseOnWindows = syscall.Errno(10048)
	_, port, _ := net.SplitHostPort(addr)
	if _, err := strconv.ParseUint(port, 10, 16); err != nil {
		return nil, fmt.Errorf("--addr cannot be %q: give a host and a port, such as 127.0.0.1:8080", addr)
	}
	listener, err := net.Listen("tcp", addr)
	switch {
	case errors.Is(err, syscall.EADDRINUSE), errors.Is(err, inUseOnWindows):
		return nil, failure{fmt.Errorf("%s is already in use; stop the program that has it, or choose another port with --addr", addr)}
	case err != nil:
		return nil, failure{err}
	}
	return listener, nil
}

func preview(command *cobra.Command, options build.Options, listener net.Listener, poll bool) error {
	// A build that fails early never comes to judge the folder that would be served.
	if found := output.CheckOwner(options.Output); found.Failed() {
		report.Text(command.ErrOrStderr(), found, ".", report.Folded)
		return errReported
	}
	server := serve.New(options.Output, true)
	options.Draft = server.AnnounceDraft
	l := newWatchLoop(command.ErrOrStderr(), options, poll)
	defer l.Close()
	l.announce = func(result *build.Result) { server.Announce(result, build.Dir(options.Input)) }
	if err := l.build(command.Context()); err != nil {
		return err
	}
	printAddress(command, server, listener)
	group, ctx := errgroup.WithContext(command.Context())
	group.Go(func() error { return runServer(ctx, server, listener) })
	group.Go(func() error { return l.run(ctx) })
	return group.Wait()
}

// serveOnly serves a site as it is only if no content was named and none is to hand.
func serveOnly(command *cobra.Command, options build.Options, listener net.Listener, named bool) error {
	server := serve.New(options.Output, false)
	if _, err := os.Stat(options.Input); named || !errors.Is(err, fs.ErrNotExist) || !serve.Holds(options.Output) {
		result, err := buildOnce(command, options)
		if err != nil {
			return err
		} else if !result.Published {
			return errReported
		}
		server.Announce(result, build.Dir(options.Input))
	}
	printAddress(command, server, listener)
	return runServer(command.Context(), server, listener)
}

func printAddress(command *cobra.Command, server *serve.Server, listener net.Listener) {
	fmt.Fprintf(command.ErrOrStderr(), "Serving at %s\n", server.URL(listener.Addr()))
}

func runServer(ctx context.Context, server *serve.Server, listener net.Listener) error {
	if err := server.Serve(ctx, listener); err != nil {
		return failure{err}
	}
	return nil
}
