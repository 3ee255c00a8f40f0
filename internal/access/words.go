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

// opening matches what a text opens with, after any words such as "this item is".
func opening(pattern string) *regexp.Regexp {
	const preamble = `(this|the|is|are|please|item|material|record|file|content|access|available|viewable|viewing|currently|temporarily|partially|partly|for|in|on|to|at) `
	return regexp.MustCompile(`^(?:` + preamble + `)*(?:` + pattern + `)\b`)
}

const (
	// plainlyClosed can mean little else.
	plainlyClosed = `restricted|private|embargo(ed)?|confidential|suppress(ed)?|authenticated|withheld|no[nt] ?public|` +
		`restringid[oa]|confidencial|restreint|confidentiel|gesperrt|vertraulich|` + refusal + `|` + insidersOnly
	insidersOnly = `(staff|campus|internal|in ?house|on ?site|in library|library|reading room|members?)( use| access| viewing)? ?only`

	// refusal is an instruction, wherever it stands. A licence refuses to distribute, and never to publish here.
	refusal     = unpublished + `|(do ?not|dont) ?(share|distribute)`
	unpublished = `(do ?not|dont) ?(publish|post|display|upload|release|(put|make) (online|public))|keep (offline|off (the )?(web|website|site))|` +
		`not (to be published|for (the )?(publication|public|display|web|website|release))`

	// shut is what a restriction does to a record.
	shut = `restricted|embargoed|sealed|closed|withheld|suppressed`

	instruction = `(confidential|embargoed|` + insidersOnly + `)$|` + unpublished + `|restricted ?(access|` + refusal + `)|` +
		`(` + shut + `) (until|pending|per|(at|by) [a-z ]*request)[a-z ]*$|(restricted|embargoed|sealed) for \d+ years`

	// needsLeave is to see a thing, where leave to copy it is only a term of reuse.
	needsLeave = `(obtain|seek|request|needs?|requires?)( \w+){0,2} (permission|approval)( \w+){0,4} to (view|see|listen|consult)|` +
		`(permission|approval)( \w+){0,4} (required|needed) (to (view|see|listen|consult)|for viewing)|(access|viewing)( is)?( only)? (by|with|requires)( \w+)? (permission|approval)`

	// alsoClosed is closed where access is the subject. A railway can be closed, a valley hidden and a letter a draft.
	alsoClosed = `closed|sealed|hidden|(\w+ )?staff|(top )?secret|classified|internal|campus|institution|registered|draft|unpublished|lease`

	// closedTerms are those of OpenAIRE, Eprints and COAR.
	closedTerms = `(closed|restricted|embargoed) ?access|c 16 ec|c f 1 cf|c 14 cb`
)

var (
	openWord   = oneOf(`open|public`)
	openPolicy = oneOf(`(open|public) ?(access)?|unrestricted|no ?restrictions?`)
	closedWord = oneOf(plainlyClosed + `|` + alsoClosed)
	plainWord  = oneOf(plainlyClosed)
	closedTerm = oneOf(closedTerms)
	onlineWord = oneOf(`(available )?online|anyone|everyone|all( users)?|world(wide)?|public domain|unclassified`)

	// closedLabel is a class or a term of access rights.
	closedLabel = oneOf(`(` + plainlyClosed + `|` + alsoClosed + `) ?(access|resource)?|` + closedTerms)

	// dateStandIn is a visibility that stands for the date beside it.
	embargoWord, leaseWord = oneOf(`embargo`), oneOf(`lease`)

	yesWord = oneOf(`y(es)?|true|t|1|x|ok|okay|oui|ja|si`)
	noWord  = oneOf(`no?|false|f|0|non|nein`)
	noDate  = oneOf(`no?|false|0|none|n ?a|`)
)

// How a text says that its record is restricted.
var (
	// These are for a field about access. Past its opening, a clause may be about anything, so it must have no hedge.
	closedOpening = opening(plainlyClosed + `|closed|sealed|hidden|no (access$|(public|online|web) access)|not (open|available) (to the public|online)|` +
		`limited to staff|only (available |viewable )?(to staff|on ?site|on campus|in the reading room)`)
	openOpening = opening(`open|public(ly)?|unrestricted|free(ly)?|none|no( \w+){0,2} restrictions?`)
	limited     = holding(shut + `|confidential|limited to|log ?in|` + insidersOnly +
		`|(community|students|faculty|employees|affiliates|users|researchers|patrons) only`)
	hedge = holding(`no|not|non|never|without|may|was|were|formerly|previously|lifted|expired|originals?|physical|(re)?use|usage|reproduc\w+|copy\w*`)

	statusOpening = opening(plainlyClosed + `|hidden|(on|legal) hold|taken? ?down`)

	// These are for a clause of a note or of rights, where a bare "closed" or "private" tells of the thing
	// described. Among rights, a bare "restricted" and whatever may be done with leave are terms of reuse.
	noteClause   = opening(instruction + `|restricted$|` + refusal)
	rightsClause = opening(instruction)
	withLeave    = holding(needsLeave)
	licence      = holding(`without|unless`)
	plea         = regexp.MustCompile(`not (to be |to |be )(published|posted|made public|(put|post|make|publish)( \w+)? (online|public))`)
	history      = holding(`could|would|was|were`)
	quoting      = regexp.MustCompile(`\b(stamped|marked|reads|inscribed|inscription|headed)$`)

	// These are for any prose: "Ledger (restricted)", and "closed until" a day to come.
	warningLabel = exactly(`restricted|embargoed|` + unpublished + `|` + insidersOnly)
	shutUntil    = regexp.MustCompile(`\b(?:` + shut + `|embargo|restrictions?|not (?:open|available))(?: [a-z]+){0,5} (?:until|till|through)(?: \w+){0,3} \d{4}\b`)

	// innocent phrases hold a word of this vocabulary in another sense.
	innocent = holding(`private (schools?|collections?|study|press|use|law|life)|closed (captions?|captioning|stacks?)|administrative history|` +
		`public (domain|schools?|librar(y|ies)|works|health|art|transport\w*)|(previously|originally|self) published|published (in|by)|` +
		`(wheelchair|disabled|step free|vehicle|road) access|^on display|open to visitors`)

	// heldBack is an answer that gives no leave, under a heading that asks for it.
	heldBack = oneOf(`refused|denied|declined|withdrawn|pending|(on )?hold|skip|ask( \w+)*`)
	// The states of a record in a system that publishes some.
	draftState, publishedState = oneOf(`draft|unpublished|withdrawn|taken down|offline`), oneOf(`published|live|online`)
)

// securityHeading leaves out a bare "classification", which in a library is a call number.
const securityHeading = `(security|data|information) (classification|level|marking)|protective marking`

// The headings of fields that may restrict. Those of six letters are CONTENTdm's nicknames.
var (
	visibilityHeading = exactly(`(item|record|object|work)? ?vis[ia]?b[ia]?l+i?ty|visibi`)
	accessHeading     = holding(`access|restrictions?|restricted|permissions?|privacy|availability|visibility|confidentiality|sensitivity|` + securityHeading + `|acceso|acces|zugang|restri|permis`)
	levelHeading      = exactly(`(access|privacy)( (level|status|type|category|tier|rights))?|` + securityHeading)
	statusHeading     = exactly(`((publication|publish|publishing|record|item|web|workflow) ?)?status|audience`)
	noteHeading       = holding(`notes?|comments?|remarks?`)
	embargoHeading    = exactly(`embarg|(date ?)?embargo(ed)? ?(until|(ends?|release|expiration|expiry|lift)? ?(date)?)|(restricted|closed) ?until|` +
		`(` + refusal + `) (before|until)`)
	// A day to come under one of these is when a record opens, unless the heading says that something else ends then.
	closureHeading = holding(shut + `|restrictions?|closure|embargo|sperrfrist`)
	releaseHeading = holding(`avail(able|ability)|access(ible)?|opens?|opening|release|public|publish|online|live`)
	dayHeading     = holding(`date|day|year|from|after|before|on|when|^available$`)
	expiryHeading  = holding(`until|through|ends?|expir\w+|review(ed)?`)
	leaseHeading   = exactly(`lease ?(until|(end|expiration|expiry) ?date)`)
	datedHeading   = regexp.MustCompile(`(?i)embargo|lease`)
	staffHeading   = holding(`(staff|private|internal|admin(istrative|istration)?)(notes?|only)?`)

	// A yes under a closing flag, or a no under an opening one, keeps a record back.
	closingFlag = holding(`(is)?(restrict(ed|ions?)?|private|confidential|sensitive|suppress(ed)?|hidden|hide|embargo(ed)?|withh[oe]ld|closed|exclude|` +
		`pii|ferpa|hipaa|unpublished|nonpublic|donotpublish)|(remove|omit|keep|take) ?(from|off|out of|down)|` +
		`(permission|consent|clearance) (needed|required)|(needs?|requires?) (permission|consent|clearance)|(staff|internal|campus|reading room)( use)? only|internal|offline|restri|privat|suppre`)
	openingFlag = holding(`(is)?(public(ly)?|publish(ed|able|ing)?|visible|unrestricted)|for publication|online|display|show|web|website|release[d]?|` +
		`upload|cleared|shar(e|eable|able)|access|open|consent|permission`)
	// personFlag asks whether the field that it names may be seen, and not the record.
	personFlag = exactly(`(?:(?:show|display|hide) )?((?:\w+ )?(?:name|e ?mail))(?: visible| hidden)?`)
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
	privateName = regexp.MustCompile(`\b(` + refusal + `|restricted|confidential|embargoed|withheld|take ?downs?|no[nt] ?public|(staff|internal)( use)? only)\b|` +
		`\b(private|internal)$|^(private|internal|staff|hidden|secret)( (list|items|records|notes|data|sheet|tab|copy|files|info|materials?|use|\d+))*$`)
	mastersName    = holding(`masters?|preservation`)
	contactHeading = holding(`(tele)?phone|mobile|e ?mail|address|postcode|zip|donors?|patrons?|borrowers?|surname|(first|last) name|salary|amount`)
)

// privateMark is in the type or label of an element that is not for the public.
var privateMark = regexp.MustCompile(`private|admin|staff|internal|hidden|confidential|restricted|suppress|no[nt]public|not?display|notfor(display|public)|donotpublish`)

// plainly returns the words of a text without its innocent phrases.
func plainly(text string) string { return innocent.ReplaceAllString(spaced(text), "_") }

// says reports whether a pattern is in the words of a text. Innocent phrases are slow to find, so they are looked for last.
func says(pattern *regexp.Regexp, text string) bool {
	return pattern.MatchString(spaced(text)) && pattern.MatchString(plainly(text))
}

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
