package settings

import (
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/source/yamldoc"
)

// Theme adjusts the look of the pages.
type Theme struct{}

func (*Theme) check(*yamldoc.Document) finding.List { return nil }
