package settings

import (
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/source/yamldoc"
)

// Map adjusts the map.
type Map struct{}

func (*Map) check(*yamldoc.Document) finding.List { return nil }
