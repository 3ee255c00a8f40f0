package address

import "regexp"

// version2 matches the ways in which image servers, and CONTENTdm, put the version in a path.
var version2 = regexp.MustCompile(`(?i)/(digital/iiif/|(iiif[/-]?|image/)v?2(\.\d)?/)`)

// ImageAPI2 reports whether an image service on another host is of version 2 of
// the Image API. Nothing is fetched, so one whose address does not say so is
// taken to be of version 3.
func ImageAPI2(service string) bool { return version2.MatchString(service) }
