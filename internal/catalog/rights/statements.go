package rights

import "strings"

// statements holds the twelve statements of RightsStatements.org.
var statements = []Statement{
	statement(InCopyright, "InC", "In Copyright",
		"You need the rights holder's permission for any use that copyright law does not already allow."),
	statement(InCopyright, "InC-OW-EU", "In Copyright - EU Orphan Work",
		"This is a recognised orphan work in the EU; you may use it only as copyright law allows."),
	statement(InCopyright, "InC-EDU", "In Copyright - Educational Use Permitted",
		"You may use this for teaching and learning; other uses may need the rights holder's permission."),
	statement(InCopyright, "InC-NC", "In Copyright - Non-Commercial Use Permitted",
		"You may use this non-commercially; other uses may need the rights holder's permission."),
	statement(InCopyright, "InC-RUU", "In Copyright - Rights-holder(s) Unlocatable or Unidentifiable",
		"No rights holder could be traced; you may use this only as copyright law allows."),
	statement(NoCopyright, "NoC-CR", "No Copyright - Contractual Restrictions",
		"Copyright does not apply, but a contract limits use; ask the institution for the terms."),
	statement(NoCopyright, "NoC-NC", "No Copyright - Non-Commercial Use Only",
		"You may copy and share this for non-commercial purposes, under the agreement by which it was digitised."),
	statement(NoCopyright, "NoC-OKLR", "No Copyright - Other Known Legal Restrictions",
		"Copyright does not apply, but other laws limit use; ask the institution which."),
	statement(NoCopyright, "NoC-US", "No Copyright - United States",
		"This is believed free to use in the United States; it may be in copyright elsewhere."),
	statement(Unknown, "CNE", "Copyright Not Evaluated",
		"Nobody has looked into the copyright; check it yourself before reuse."),
	statement(Unknown, "UND", "Copyright Undetermined",
		"The copyright was looked into and could not be settled; check it yourself before reuse."),
	statement(Unknown, "NKC", "No Known Copyright",
		"This is believed to be out of copyright, though that is not certain; reuse is at your own judgement."),
}

func statement(family Family, code, name, use string) Statement {
	return Statement{URI: "http://" + statementsHost + "/vocab/" + code + "/1.0/", Name: name, Short: code, Use: use, Family: family}
}

// statementAt returns the statement at a path of RightsStatements.org.
func statementAt(path []string) (Statement, bool) {
	if len(path) != 3 || path[0] != "vocab" && path[0] != "page" && path[0] != "data" || path[2] != "1.0" {
		return Statement{}, false
	}
	for _, s := range statements {
		if strings.EqualFold(s.Short, path[1]) {
			return s, true
		}
	}
	return Statement{}, false
}
