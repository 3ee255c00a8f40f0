// Package finding describes problems with content as data, so that every
// stage can report all that it sees and the command decides how to print it.
package finding

import (
	"errors"
	"fmt"
	"strconv"
)

// Severity says what a finding does to a build.
type Severity string

const (
	// SeverityNotice tells the user something and never fails a run.
	SeverityNotice Severity = "notice"
	// SeverityWarning leaves the build going, unless it is strict.
	SeverityWarning Severity = "warning"
	// SeverityError marks input that cannot be represented truthfully.
	SeverityError Severity = "error"
)

// A Place is where in the content something was read.
type Place struct {
	File string // slash-separated, from the content folder
	Line int    // from 1; 0 when the whole file is meant
}

// String gives the place as editors understand it: file:line.
func (p Place) String() string {
	if p.Line == 0 {
		return p.File
	}
	return p.File + ":" + strconv.Itoa(p.Line)
}

// A Rule is one kind of problem. Declare each as a documented package-level
// variable: the reference in docs/findings.md is made from those declarations.
type Rule struct {
	Severity Severity
	Code     string
	Remedy   string
}

// Error declares a rule whose findings stop a build.
func Error(code, remedy string) Rule { return Rule{SeverityError, code, remedy} }

// Warning declares a rule whose findings leave a build going.
func Warning(code, remedy string) Rule { return Rule{SeverityWarning, code, remedy} }

// Notice declares a rule whose findings only inform.
func Notice(code, remedy string) Rule { return Rule{SeverityNotice, code, remedy} }

// At returns a finding of the rule. The message says what is wrong, in lower
// case and with no full stop; quote the user's text with %q.
func (r Rule) At(place Place, format string, args ...any) Finding {
	return Finding{Rule: r, Place: place, Message: fmt.Sprintf(format, args...)}
}

// From returns the finding inside err if there is one, since it knows the
// cause and line best, and otherwise reports err under this rule.
func (r Rule) From(place Place, err error) Finding {
	if f, ok := errors.AsType[Finding](err); ok {
		return f
	}
	return r.At(place, "%v", err)
}

// Raised reports whether err is a finding of the rule.
func (r Rule) Raised(err error) bool {
	f, ok := errors.AsType[Finding](err)
	return ok && f.Code == r.Code
}

// A Finding is one problem at one place. It is an error too, so that a parser
// can return it where it has to give up.
type Finding struct {
	Rule
	Place
	Record  string // id of the record concerned, if any
	Field   string // name of the field concerned, if any
	Message string

	replaces string // the code of a vaguer finding at the same place
}

// For returns the finding, naming the record that it concerns.
func (f Finding) For(record string) Finding {
	f.Record = record
	return f
}

// In returns the finding, naming the field that it concerns.
func (f Finding) In(field string) Finding {
	f.Field = field
	return f
}

// Mend returns the finding with a remedy more exact than its rule's.
func (f Finding) Mend(format string, args ...any) Finding {
	f.Remedy = fmt.Sprintf(format, args...)
	return f
}

// Suggest returns the finding with a remedy that asks whether another name was
// meant, or as it is if that name is "".
func (f Finding) Suggest(meant string) Finding {
	if meant == "" {
		return f
	}
	return f.Mend("did you mean %q?", meant)
}

// InsteadOf returns the finding as one that explains any of a rule at the same
// place, which a sorted list then leaves out: one cause gives one finding.
func (f Finding) InsteadOf(vaguer Rule) Finding {
	f.replaces = vaguer.Code
	return f
}

// Advice says what is wrong and how to mend it.
func (f Finding) Advice() string {
	if f.Remedy == "" {
		return f.Message
	}
	return f.Message + "; " + f.Remedy
}

// String gives the finding as "file:line: severity code: advice".
func (f Finding) String() string {
	text := string(f.Severity) + " " + f.Code + ": " + f.Advice()
	if f.File == "" {
		return text
	}
	return f.Place.String() + ": " + text
}

func (f Finding) Error() string { return f.String() }
