package rights

import (
	"slices"
	"strings"
)

const commonsRoot = "http://" + commonsHost + "/"

// The public domain tools of Creative Commons.
var (
	zero = Statement{
		URI: commonsRoot + "publicdomain/zero/1.0/", Name: "CC0 1.0 Universal", Short: "CC0 1.0", Family: PublicDomain,
		Use: "The rights holder has given up copyright; you may use this for any purpose without asking.",
	}
	mark = Statement{
		URI: commonsRoot + "publicdomain/mark/1.0/", Name: "Public Domain Mark 1.0", Short: "PDM 1.0", Family: PublicDomain,
		Use: "No copyright is known anywhere; you may use this for any purpose without asking.",
	}
	certification = Statement{
		URI: commonsRoot + "licenses/publicdomain/", Name: "Public Domain Dedication and Certification", Short: "CC PDDC", Family: PublicDomain,
		Use: "This was declared free of copyright under United States law; you may use it there for any purpose.",
	}
)

// A suite is one set of terms, with the versions in which it was issued.
type suite struct{ name, versions, use string }

const (
	everyVersion = "1.0 2.0 2.1 2.5 3.0 4.0"

	unchangedNonCommercial = "You may share this unchanged for non-commercial purposes, if you give credit."
)

// suites is keyed by the code in a licence's URI.
var suites = map[string]suite{
	"by":       {"Attribution", everyVersion, "You may share and adapt this for any purpose, if you give credit."},
	"by-sa":    {"Attribution-ShareAlike", everyVersion, "You may share and adapt this, if you give credit and license adaptations on the same terms."},
	"by-nd":    {"Attribution-NoDerivatives", everyVersion, "You may share this unchanged for any purpose, if you give credit."},
	"by-nc":    {"Attribution-NonCommercial", everyVersion, "You may share and adapt this for non-commercial purposes, if you give credit."},
	"by-nc-sa": {"Attribution-NonCommercial-ShareAlike", everyVersion, "You may share and adapt this non-commercially, if you give credit and license adaptations on the same terms."},
	"by-nc-nd": {"Attribution-NonCommercial-NoDerivatives", "2.0 2.1 2.5 3.0 4.0", unchangedNonCommercial},
	"by-nd-nc": {"Attribution-NoDerivatives-NonCommercial", "1.0 2.0", unchangedNonCommercial},

	// Retired, though still in force for what was published under them.
	"sa":           {"ShareAlike", "1.0 2.0", "You may share and adapt this, if you license adaptations on the same terms."},
	"nd":           {"NoDerivatives", "1.0 2.0", "You may share this unchanged for any purpose."},
	"nc":           {"NonCommercial", "1.0 2.0", "You may share and adapt this for non-commercial purposes."},
	"nc-sa":        {"NonCommercial-ShareAlike", "1.0 2.0", "You may share and adapt this non-commercially, if you license adaptations on the same terms."},
	"nd-nc":        {"NoDerivatives-NonCommercial", "1.0 2.0", "You may share this unchanged for non-commercial purposes."},
	"sampling":     {"Sampling", "1.0", "You may rework parts of this into something new, except advertising, if you give credit."},
	"sampling+":    {"Sampling Plus", "1.0", "You may rework parts of this, except for advertising, and share the whole non-commercially, if you give credit."},
	"nc-sampling+": {"NonCommercial Sampling Plus", "1.0", "You may rework parts of this and share the whole, non-commercially, if you give credit."},
	"devnations":   {"Developing Nations", "2.0", "You may share and adapt this in developing nations only, if you give credit."},
}

// ports lists the jurisdictions for which licences before 4.0 were adapted.
var ports = strings.Fields(`am ar at au az be bg br ca ch cl cn co cr cz de dk ec ee eg es fi fr ge gr gt hk hr hu ie igo il
	in it jp kr lu mk mt mx my nl no nz pe ph pl pr pt ro rs scotland se sg si th tw ug uk us ve vn za`)

// commonsAt returns the licence or tool at a path of Creative Commons.
func commonsAt(path []string) (Statement, bool) {
	switch strings.Join(path, "/") {
	case "publicdomain/zero/1.0":
		return zero, true
	case "publicdomain/mark/1.0":
		return mark, true
	case "licenses/publicdomain", "publicdomain/certification/1.0/us":
		return certification, true
	}
	if len(path) < 3 || path[0] != "licenses" {
		return Statement{}, false
	}
	return licence(path[1], path[2], strings.Join(path[3:], "/"))
}

// licence returns the licence with a code, version and port, all in lower case.
func licence(code, version, port string) (Statement, bool) {
	terms := suites[code]
	if !slices.Contains(strings.Fields(terms.versions), version) {
		return Statement{}, false
	}
	s := Statement{
		URI:    commonsRoot + "licenses/" + code + "/" + version + "/",
		Name:   "Creative Commons " + terms.name + " " + version,
		Short:  "CC " + strings.ToUpper(code) + " " + version,
		Use:    terms.use,
		Family: Licence,
	}
	switch {
	case port == "" && version == "4.0":
		s.Name += " International"
	case port == "" && version != "2.1": // which was issued only as ports
	case slices.Contains(ports, port) && version != "4.0":
		s.URI += port + "/"
		s.Name += " " + strings.ToUpper(port)
		s.Short += " " + strings.ToUpper(port)
	default:
		return Statement{}, false
	}
	return s, true
}
