package address

import "strconv"

// Where aggregators start to follow a site.
const (
	Changes        = "activity/all-changes.json"
	ResourceSync   = ".well-known/resourcesync"
	CapabilityList = "resourcesync/capabilitylist.xml"
	Deletions      = "data/deletions.json"
)

// ChangesPage returns the path of the nth page of changes, counting from 1.
func ChangesPage(n int) string { return "activity/page-" + strconv.Itoa(n) + ".json" }

// ResourceList returns the path of the nth ResourceSync list. The first is the one to start from.
func ResourceList(n int) string { return numberedXML("resourcesync/resourcelist", n) }

// ChangeList is [ResourceList] for ResourceSync's lists of changes.
func ChangeList(n int) string { return numberedXML("resourcesync/changelist", n) }
