package deploy

import (
	"context"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/finding/report"
)

var (
	// localBaseURL is raised when the site that is deployed was built for localhost or a private network, so that for the public its manifests and records lead nowhere.
	localBaseURL = finding.Warning("local-base-url", "set base_url in site.yaml, build, and deploy again")

	// othersKeys is raised when a bucket holds works or images that gen did not put there, as after a copy by another tool. They are never removed.
	othersKeys = finding.Warning("others-keys", "if they are left from an earlier copy of the site, remove them yourself: they may since have been restricted")

	// noCORS is raised when a bucket does not say that viewers on other sites may read it.
	noCORS = finding.Notice("no-cors", "give the bucket, or the CDN before it, a rule that allows GET and HEAD from any origin with any header")
)

// Advice returns what a deploy leaves for its user to do, but for purging.
func (p *Plan) Advice(ctx context.Context, base address.Base) finding.List {
	var found finding.List
	if !base.Public() {
		found.Add(localBaseURL.At(finding.Place{}, "the site was built for %s", base))
	}
	strays := slices.DeleteFunc(slices.Clone(p.Others), func(path string) bool { return address.Holder(path) == "" })
	if len(strays) > 0 {
		found.Add(othersKeys.At(finding.Place{}, "among the site's own, the bucket holds %s that gen did not put there, such as %s",
			report.Count(len(strays), "key"), p.bucket.url(strays[0])))
	}
	if !p.bucket.allowsViewers(ctx) {
		found.Add(noCORS.At(finding.Place{}, "no CORS rule was found that lets IIIF viewers on other sites read %s", p.bucket))
	}
	return found
}

// Purge returns the paths on the site's host, some ending in "*", of what the
// plan withdraws and of the changed files that may have named it. It returns
// nothing if nothing is withdrawn: an index may lose a file to any edit.
func (p *Plan) Purge(base address.Base) []string {
	if !slices.ContainsFunc(p.Remove, func(path string) bool { return !strings.HasPrefix(path, address.Search) }) {
		return nil
	}
	stale := slices.Clone(p.Remove)
	for _, f := range p.Send {
		if f.Replaces && f.round() != stateRound {
			stale = append(stale, f.Path)
		}
	}
	var patterns []string
	for _, path := range stale {
		top, _, nested := strings.Cut(path, "/")
		switch holder := address.Holder(path); {
		case holder != "":
			patterns = append(patterns, base.Rooted(holder)+"*")
		case nested:
			patterns = append(patterns, base.Rooted(top+"/")+"*")
		case path == address.Index(address.Home):
			patterns = append(patterns, base.Rooted(address.Home), base.Rooted(path))
		default:
			patterns = append(patterns, base.Rooted(path))
		}
	}
	slices.Sort(patterns)
	return slices.Compact(patterns)
}
