package address

import "strconv"

// Where aggregators start to follow a site.
const (
	Changes        = "activity/all-changes.json"
	ResourceSync   = ".well-known/resourcesync"
	CapabilityList = "resourcesync/capabilitylist.xml"
)

// ChangesPage returns the path of the nth page of changes, counting from 1.
func ChangesPage(n int) string { return "activity/page-" + strconv.Itoa(n) + ".json" }

// ResourceList returns the path of the nth ResourceSync list. The first is the one to start from.
func ResourceList(n int) string { return numbered("resourcesync/resourcelist", n, ".xml") }
