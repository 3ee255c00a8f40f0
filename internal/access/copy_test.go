package access_test

import (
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
