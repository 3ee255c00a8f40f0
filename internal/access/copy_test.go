package access_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/access"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/settings"
)

func TestAFileSetKeepsALabelThatTellsNothing(t *testing.T) {
	for _, c := range []struct{ label, visibility, want string }{
		{"Images of the weir", "", "Images of the weir"},
		{"Master-7.TIF and its copy", "", ""},
		{"Images of the weir", "restricted", ""},
	} {
		full := link(t, "id,file,preservation_file\na,copy.jpg,master_7.tif")
		set := full.Works[0].FileSets[0]
		set.Label, set.Files[1].Access = c.label, &catalog.Access{Visibility: c.visibility}
		public, _, _ := access.NewRules(&settings.Settings{}, now).Withhold(full)
		expect(t, []string{public.Works()[0].FileSets[0].Label}, c.want)
	}
}

func TestAPublicFileHasOnlyTheFieldsThatMayBeKnown(t *testing.T) {
	full := link(t, "id,file\na,a.jpg")
	file := full.Works[0].FileSets[0].Files[0]
	file.Access, file.EditTrace().Upstream = &catalog.Access{Visibility: "open"}, []string{"https://example.org/staff/a.jpg"}
	public, _, _ := access.NewRules(&settings.Settings{}, now).Withhold(full)
	if got := public.Works()[0].FileSets[0].Files[0]; got.Access != nil || got.Trace().Upstream != nil {
		t.Errorf("the public file has %v and %v", got.Access, got.Trace())
	}
	// A new field is public as well, unless it goes into the trace.
	var fields []string
	for field := range reflect.TypeFor[catalog.File]().Fields() {
		fields = append(fields, field.Name)
	}
	expect(t, fields, strings.Fields(`Name Label Path Data URL Service Uses Unopened MediaType Language
		Access Origin trace Width Height Duration Address Size SHA256`)...)
}
