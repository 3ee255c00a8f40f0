package almasheet_test

import (
	"testing"

	"github.com/sammelband/sammelband/internal/testing/sourcetest"
)

func TestALoneGroupThatIsNearlyARestrictedOne(t *testing.T) {
	for name, c := range map[string]struct{ rows, public, codes string }{
		"its id":         {",diary-1,Staff only\ndiary1,a,\n", "", "alma-mistyped-group"},
		"its group":      {"alb7,alb7,Staff only\nalb7,a,\nalb7,b,\nabl7,c,\n", "", "alma-mistyped-group"},
		"the next group": {"g12,a,Staff only\ng13,b,\ng21,c,\n", "b record, c record", ""},
	} {
		full, found := read(t, "group_id,originating_system_id,rep_access_rights\n"+c.rows)
		sourcetest.Same(t, name, sourcetest.Outline(sourcetest.Public(full)), c.public)
		sourcetest.Same(t, name, found.Codes(), c.codes)
	}
}
