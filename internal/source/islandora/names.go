package islandora

import (
	"iter"
	"net/url"
	"path"
	"regexp"
	"slices"
	"strings"
)

// The datastreams that say what an object is. The last two are files of an
// export that are handled as if they were datastreams.
const (
	dsMODS      = "MODS"
	dsDC        = "DC"
	dsRelsExt   = "RELS-EXT"
	dsRelsInt   = "RELS-INT"
	dsPolicy    = "POLICY"
	dsRights    = "RIGHTSMETADATA" // what Hydra has in place of a policy
	dsFOXML     = "FOXML"
	dsStructure = "STRUCTURE"
)

var core = []string{dsMODS, dsDC, dsRelsExt, dsRelsInt, dsPolicy, dsFOXML, dsStructure}

// separators are what exports put between a PID and a datastream's id.
const separators = "_-. "

// stem returns a file's name without its extension. A number after the last
// dot is a version or a part of a PID, and stays.
func stem(name string) string {
	extension := path.Ext(name)
	if len(extension) > 7 || strings.Trim(extension, ".0123456789") == "" || strings.ContainsAny(extension, "_+%") {
		return name
	}
	return strings.TrimSuffix(name, extension)
}

// cutCore parts a file name that ends in a core datastream from the name of its
// owner. For any other, the owner is the whole stem and the id is "".
func cutCore(name string) (owner, id string) {
	name = stem(name)
	for _, id := range core {
		at := len(name) - len(id)
		if at < 0 || !strings.EqualFold(strings.ReplaceAll(name[at:], "_", "-"), id) {
			continue
		}
		if at == 0 || strings.IndexByte(separators+"+", name[at-1]) >= 0 {
			return strings.TrimRight(name[:at], separators+"+"), id
		}
	}
	return name, ""
}

// flattener writes as "_" all that exports put for a PID's colon. A Mac shows
// the colon as a slash, and Windows as a character of the private use area.
var flattener = strings.NewReplacer("info:fedora/", "", ":", "_", "+", "_", "/", "_", "\uf03a", "_", "\uf022", "_")

// flatten returns a PID or a file's stem in the form in which they are compared.
func flatten(name string) string { return flattener.Replace(unescape(name)) }

func unescape(name string) string {
	if plain, err := url.PathUnescape(name); err == nil {
		return plain
	}
	return name
}

// key is equal for a PID and the name that its files go by.
func key(name string) string { return strings.ToLower(flatten(name)) }

// splits yields each way to read a stem as an owner's key and a datastream,
// longest owner first, since one PID may be the start of another.
func splits(stem string) iter.Seq2[string, string] {
	flat := flatten(stem)
	return func(yield func(owner, rest string) bool) {
		for at := len(flat); at > 0; at = strings.LastIndexAny(flat[:at], separators) {
			if !yield(strings.ToLower(flat[:at]), strings.TrimLeft(flat[at:], separators)) {
				return
			}
		}
	}
}

// datastreamID reads "MODS", "MODS.3", or Fedora's own "MODS_MODS.3".
func datastreamID(name string) (id, version string) {
	id = strings.ToUpper(name)
	if number := path.Ext(id); len(number) > 1 && strings.Trim(number[1:], "0123456789") == "" {
		id = strings.TrimSuffix(id, number)
		if half := len(id) / 2; id == id[:half]+"_"+id[:half] {
			id = id[:half]
		}
		version = id + number
	}
	if hyphenated := strings.ReplaceAll(id, "_", "-"); slices.Contains(core, hyphenated) {
		id = hyphenated
	}
	return id, version
}

var capitals = regexp.MustCompile(`^[A-Z]{3}[A-Z0-9_.-]*$`)

// evidentDatastream reports whether a name is a known datastream's, or is
// written as their names are.
func evidentDatastream(name string) bool {
	id, _ := datastreamID(name)
	return slices.Contains(core, id) || known(id) || capitals.MatchString(name)
}

var pidForm = regexp.MustCompile(`^[A-Za-z0-9.-]+:[A-Za-z0-9.~_%-]+$`)

// cutURI returns the PID in a Fedora URI, and the datastream if it names one.
func cutURI(uri string) (pid, datastream string) {
	pid, datastream, _ = strings.Cut(strings.TrimPrefix(strings.TrimSpace(uri), "info:fedora/"), "/")
	if !strings.Contains(pid, ":") {
		pid = unescape(pid)
	}
	if !strings.HasPrefix(uri, "info:fedora/") && !pidForm.MatchString(pid) {
		return "", ""
	}
	return strings.Clone(pid), strings.Clone(strings.ToUpper(datastream))
}
