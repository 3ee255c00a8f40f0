package access

import (
	"regexp"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/base/memo"
	"github.com/sammelband/sammelband/internal/base/spelling"
)

// This file is the whole vocabulary of restriction. Every pattern is matched
// against a text's words, in lower case with single spaces between them.

func spaced(text string) string { return strings.Join(spelling.Words(text), " ") }

func exactly(pattern string) *regexp.Regexp { return regexp.MustCompile(`^(?:` + pattern + `)$`) }

// oneOf returns a test of whether a text is nothing but a word of a pattern. "Open?" is not "open".
// Every row asks about the same few words, so the answers are remembered.
func oneOf(pattern string) func(text string) bool {
	words := exactly(pattern)
	matches := memo.Of(func(text string) (bool, struct{}) {
		return !strings.Contains(text, "?") && words.MatchString(spaced(text)), struct{}{}
	})
	return func(text string) bool {
		is, _ := matches(text)
		return is
	}
}

func holding(pattern string) *regexp.Regexp { return regexp.MustCompile(`\b(?:` + pattern + `)\b`) }

const (
	// plainlyClosed can mean little else.
	plainlyClosed = `restricted|private|embargo(ed)?|confidential|suppress(ed)?|hidden|authenticated|withheld|no[nt] ?public|` +
		refusal + `|(staff|campus|internal|in ?house|on ?site|in library|library|reading room|members?)( use| access| viewing)? ?only`

	// refusal is an instruction, wherever it stands.
	refusal = `(do ?not|dont) ?(publish|post|display|share|upload|release|distribute|(put|make) (online|public))|` +
		`not (to be published|for (the )?(publication|public|display|web|website|release))`

	// alsoClosed is closed where access is the subject. A railway can be closed and a letter a draft.
	alsoClosed = `closed|sealed|staff|internal|campus|institution|registered|draft|unpublished|lease`

	// closedTerms are those of OpenAIRE, Eprints and COAR.
	closedTerms = `(closed|restricted|embargoed) ?access|c 16 ec|c f 1 cf|c 14 cb`
)

var (
	openWord   = oneOf(`open|public`)
	openPolicy = oneOf(`(open|public) ?(access)?|unrestricted|no ?restrictions?`)
	closedWord = oneOf(plainlyClosed + `|` + alsoClosed)
	plainWord  = oneOf(plainlyClosed)
	closedTerm = oneOf(closedTerms)

	// closedLabel is a class or a term of access rights.
	closedLabel = oneOf(`(` + plainlyClosed + `|` + alsoClosed + `) ?(access|resource)?|` + closedTerms)

	// dateStandIn is a visibility that stands for the date beside it.
	embargoWord, leaseWord = oneOf(`embargo`), oneOf(`lease`)

	yesWord = oneOf(`y(es)?|true|t|1|x|ok|okay|oui|ja|si`)
	noWord  = oneOf(`no?|false|f|0|non|nein`)
	noDate  = oneOf(`no?|false|0|none|n ?a|`)
)

// What a value in a field about access may open with.
const preamble = `^((this|the|is|are|item|material|record|file|content|access|available|viewable|viewing|currently|temporarily|partially|partly|for|in|on|to|at) )*`

var (
	closedOpening = regexp.MustCompile(preamble + `(` + plainlyClosed + `|closed|sealed|no (public |online |web )?access$|no (public|online|web) access|` +
		`not (open|available) (to the public|online)|(limited|restricted) to staff|only (available |viewable )?(to staff|on ?site|on campus|in the reading room))\b`)
	plainOpening = regexp.MustCompile(preamble + `(` + plainlyClosed + `)\b`)
	refuses      = regexp.MustCompile(`^(please )?(` + refusal + `)\b`)

	// innocent phrases hold a word of this vocabulary in another sense.
	innocent = holding(`private (schools?|collections?|study|press|use|law|life)|closed (captions?|captioning|stacks?)|administrative history|` +
		`public (domain|schools?|librar(y|ies)|works|health|art)|(previously|originally|self) published|published (in|by)|` +
		`(wheelchair|disabled|step free|vehicle|road) access`)

	// heldBack is an answer that gives no leave, under a heading that asks for it.
	heldBack = oneOf(`refused|denied|declined|withdrawn|pending|(on )?hold|ask( \w+)*`)
	// The states of a record in a system that publishes some.
	draftState, publishedState = oneOf(`draft|unpublished`), oneOf(`published`)
)

// The headings of fields that may restrict. Those of six letters are CONTENTdm's nicknames.
var (
	visibilityHeading = exactly(`(item|record|object|work)? ?vis[ia]?b[ia]?l+i?ty|visibi`)
	accessHeading     = holding(`access|restrictions?|restricted|permissions?|privacy|availability|visibility|confidentiality|sensitivity|restri|permis`)
	statusHeading     = exactly(`((publication|publish|publishing|record|item|web) ?)?status`)
	noteHeading       = holding(`notes?|comments?|remarks?`)
	embargoHeading    = exactly(`embarg|(date ?)?embargo(ed)? ?(until|(ends?|release|expiration|expiry|lift)? ?(date)?)|(restricted|closed) ?until|` +
		`(` + refusal + `) (before|until)`)
	leaseHeading = exactly(`lease ?(until|(end|expiration|expiry) ?date)`)
	datedHeading = regexp.MustCompile(`(?i)embargo|lease`)
	staffHeading = holding(`(staff|private|internal|admin(istrative|istration)?)(notes?|only)?`)

	// A yes under a closing flag, or a no under an opening one, keeps a record back.
	closingFlag = holding(`(is)?(restrict(ed|ions?)?|private|confidential|sensitive|suppress(ed)?|hidden|hide|embargo(ed)?|withh[oe]ld|closed|exclude|` +
		`unpublished|nonpublic|donotpublish)|(remove|omit|keep|take) ?(from|off|out of|down)|` +
		`(permission|consent|clearance) (needed|required)|(needs?|requires?) (permission|consent|clearance)|(staff|internal|campus|reading room)( use)? only|internal|offline|restri|privat|suppre`)
	openingFlag = holding(`(is)?(public(ly)?|publish(ed|able|ing)?|visible|unrestricted)|for publication|online|display|show|web|website|release[d]?|` +
		`cleared|shar(e|eable|able)|access|open|consent|permission`)
	// Under "Private" or "Hidden", a remark may be only a note for staff.
	reasonHeading = exactly(`restricted|suppress(ed)?`)
	negation      = holding(`no|not|non|dont|never`)
)

// The headings of columns that may link one row to another.
var (
	parentHeading   = holding(`parents?|part of|member of|child of|belongs to|contained in|compound|parentid`)
	childrenHeading = holding(`child|children|has parts?|parts|members|contains`)
	idHeading       = holding(`id|objectid|identifier`)
	crossReference  = holding(`see|related|relation|prev(ious)?|next|preced\w+|follow\w+|continue[sd]|replace[sd]|duplicate|copy of|version`)
)

// What tells a table that was never meant for the site.
var (
	// privateName is the name of a file or worksheet.
	privateName = regexp.MustCompile(`\b(` + refusal + `|restricted|confidential|embargoed|withheld|no[nt] ?public|(staff|internal)( use)? only)\b|` +
		`\b(private|internal)$|^(private|internal|staff|hidden|secret)( (list|items|records|notes|data|sheet|tab|copy|files|info|materials?|use|\d+))*$`)
	mastersName    = holding(`masters?|preservation`)
	contactHeading = holding(`(tele)?phone|mobile|e ?mail|address|postcode|zip|donors?|patrons?|borrowers?|surname|(first|last) name|salary|amount`)
)

// privateMark is in the type or label of an element that is not for the public.
var privateMark = regexp.MustCompile(`private|admin|staff|internal|hidden|confidential|restricted|suppress|no[nt]public|not?display|notfor(display|public)|donotpublish`)

// plainly returns the words of a text without its innocent phrases.
func plainly(text string) string { return innocent.ReplaceAllString(spaced(text), "_") }

// statements returns those of a list that is not empty.
func statements(list string) []string {
	if list == "" {
		return nil
	}
	parts := strings.Split(list, ";")
	for i := range parts {
		parts[i] = strings.TrimSpace(parts[i])
	}
	if kept := slices.DeleteFunc(parts, func(part string) bool { return part == "" }); len(kept) > 0 {
		return kept
	}
	return []string{list}
}
