package pull

import (
	"errors"
	"strings"

	"github.com/sammelband/sammelband/internal/source"
	"github.com/sammelband/sammelband/internal/standard/oai"
)

// pullRepository pulls a static repository, and the further files of one of ours.
func (p *puller) pullRepository(link string) {
	for links := []string{link}; len(links) > 0; links = links[1:] {
		first := p.visit("repository " + links[0])
		if !first {
			continue
		}
		r := request[*oai.Reply]{link: links[0], path: p.store.path(source.RepliesFolder, source.SavedName(links[0])+".xml"), parse: parseRepository}
		r.records = func(reply *oai.Reply) int { return len(reply.Records) }
		reply, ok, err := r.fetch(p)
		if err != nil {
			p.keepAll("%s could not be fetched: %v", r.link, err)
		}
		if !ok {
			continue
		}
		for _, record := range reply.Records {
			p.copySets(record.Files(nil), record.Datestamp)
		}
		for _, friend := range reply.Friends {
			if strings.HasPrefix(friend, strings.TrimSuffix(link, ".xml")+"-") {
				links = append(links, friend)
			}
		}
	}
	for _, path := range p.unlisted() {
		p.withdraw(path, false)
	}
}

// parseRepository refuses one that is empty, which would replace all that is held.
func parseRepository(data []byte) (*oai.Reply, error) {
	reply, err := parseOAI(data)
	if err == nil && len(reply.Records) == 0 {
		err = errors.New("it lists no records")
	}
	return reply, err
}
