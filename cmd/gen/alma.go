package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/sammelband/sammelband/internal/base/limit"
	"github.com/sammelband/sammelband/internal/encoding/table"
	"github.com/sammelband/sammelband/internal/finding/report"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/standard/alma"
)

func almaCommand() *cobra.Command {
	var out string
	var keepColumns bool
	command := &cobra.Command{
		Use:   "alma FILE",
		Short: "Apply the compound rules to an Alma Digital sheet",
		Long: `Link each parent row to the child rows directly under it, as Alma Digital needs:
fill in group_id, the parent's table of contents and type, and each child's
label and note. Everything else in the file stays as it was.

A parent with fewer than two children is marked in mms_id. The sheet is still
written, and the exit status is 1.`,
		Example: `  gen alma values.csv -o ready.csv
  gen alma values.csv --keep-columns > ready.csv`,
		Args: atMost(1),
		RunE: func(command *cobra.Command, args []string) error {
			if len(args) == 0 {
				return errors.New("name the sheet to process")
			}
			return processAlma(command, args[0], out, keepColumns)
		},
	}
	command.Flags().StringVarP(&out, "output", "o", "", "write to `FILE` instead of standard output")
	command.Flags().BoolVar(&keepColumns, "keep-columns", false, "add no column, and fill only those that the sheet has")
	return command
}

func processAlma(command *cobra.Command, in, out string, keepColumns bool) error {
	log := command.ErrOrStderr()
	data, err := readSheet(in)
	if err != nil {
		return failure{err}
	}
	workbook := bytes.HasPrefix(data, []byte("PK\x03\x04"))
	if !workbook && strings.EqualFold(filepath.Ext(out), ".xlsx") {
		return fmt.Errorf("%s is not a workbook, so -o cannot name one", in)
	}
	doc, found := table.Open(filepath.Base(in), data, alma.Relationship)
	if doc == nil {
		report.Text(log, found, filepath.Dir(in), report.Unfolded)
		return errReported
	}
	groups, processing := alma.Process(doc, keepColumns)
	found.Add(processing...)
	data, err = sheetBytes(doc, workbook && strings.EqualFold(filepath.Ext(out), ".csv"))
	if err != nil {
		return failure{err}
	}
	if out == "" || out == "-" {
		_, err = command.OutOrStdout().Write(data)
	} else {
		err = replaceFile(out, data)
	}
	if err != nil {
		return failure{err}
	}
	sound := logGroups(log, in, doc.Table(), groups)
	report.Text(log, found, filepath.Dir(in), report.Unfolded)
	if doc.Recoded() {
		fmt.Fprintln(log, "The sheet is written as UTF-8, since its own encoding cannot hold the new text.")
	}
	fmt.Fprintf(log, "Processed %d of %s: %s.\n", sound, report.Count(len(groups), "group"), report.Tally(found))
	if found.Failed() {
		return errReported
	}
	return nil
}

// readSheet reads one byte more than a table may have, so that the table's reader can say so.
func readSheet(name string) ([]byte, error) {
	file, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(io.LimitReader(file, limit.MetadataBytes+1))
}

// sheetBytes returns the sheet in its own form, or the table of a workbook as CSV.
func sheetBytes(doc *table.Document, asCSV bool) ([]byte, error) {
	if !asCSV {
		return doc.Bytes()
	}
	rows := [][]string{doc.Table().Header}
	for _, row := range doc.Table().Rows {
		rows = append(rows, row.Cells)
	}
	var csv bytes.Buffer
	err := table.Write(&csv, rows, false)
	return csv.Bytes(), err
}

// logGroups names each group that was processed, and returns how many were.
func logGroups(w io.Writer, name string, t *table.Table, groups []alma.Group) (sound int) {
	id := t.Column(alma.ID)
	for _, group := range groups {
		if group.Sound() {
			parent := t.Rows[group.Parent]
			fmt.Fprintf(w, "%s:%d: the group %q has %d children\n", name, parent.Line, parent.Cell(id), len(group.Children))
			sound++
		}
	}
	return sound
}

// replaceFile writes a file whole or not at all. One that is there already keeps
// its permissions, and a link to it stays a link.
func replaceFile(name string, data []byte) error {
	mode := os.FileMode(0o644)
	if info, err := os.Stat(name); err == nil {
		if !info.Mode().IsRegular() {
			return os.WriteFile(name, data, mode)
		}
		name, err = folder.Resolve(name)
		if err != nil {
			return err
		}
		mode = info.Mode().Perm()
	}
	draft, err := os.CreateTemp(filepath.Dir(name), ".gen-alma-*")
	if err != nil {
		return fmt.Errorf("%s cannot be written: %w", name, errors.Unwrap(err))
	}
	defer os.Remove(draft.Name())
	_, err = draft.Write(data)
	if err := errors.Join(err, draft.Chmod(mode), draft.Sync(), draft.Close()); err != nil {
		return err
	}
	return os.Rename(draft.Name(), name)
}
