package build

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/sammelband/sammelband/internal/access"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/base/limit"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/project"
	"github.com/sammelband/sammelband/internal/settings"
	"github.com/sammelband/sammelband/internal/source"
)

func (c *Content) readSettings() finding.List {
	var data []byte
	if file := c.Folder.Root().Find(settings.FileName).File; file != nil {
		file.Claim()
		var err error
		if data, err = file.Read(limit.YAMLBytes); err != nil {
			return finding.List{folder.Unreadable.From(file.Place(), err)}
		}
	}
	if _, err := os.Lstat(filepath.Join(c.Folder.Path(), settings.FileName)); err == nil && data == nil {
		// Going on without them would publish the fields that they hide.
		return finding.List{folder.Unreadable.At(finding.Place{File: settings.FileName}, "the settings are not a file in the content folder")}
	}
	var found finding.List
	c.Settings, found = settings.Parse(data)
	c.settingsText, c.addressed = string(data), c.Settings.BaseURL != ""
	if found.Failed() {
		return found
	}
	found.Add(c.readProject()...)
	c.Rules = access.NewRules(c.Settings, time.Now())
	return slices.Concat(found, c.Rules.Check(), c.straySettings(data != nil))
}

// straySettings reports the files that are meant as settings and would not be
// read, since what they hide would then be published.
func (c *Content) straySettings(hasOwn bool) (found finding.List) {
	refuse := func(name string) {
		found.Add(settings.Invalid.At(finding.Place{File: name}, "settings are not read from this file").
			Mend("they belong in %s, at the top of the content folder", settings.FileName))
	}
	files := c.Folder.Root().Files()
	if c.only == nil {
		files, _ = c.sourceFiles()
	}
	for _, file := range files {
		if file.Claimed() || c.Settings.Source(file.Name).Format == source.NoFormat {
			continue
		}
		switch name := strings.ToLower(file.Base()); {
		case name == "site.yml", strings.HasPrefix(name, "site.y") && strings.Contains(name, "ml."), name == settings.FileName:
			refuse(file.Name)
		case hasOwn, name == project.ConfigName:
		case strings.HasPrefix(name, "site"), strings.Contains(name, ".yaml"), strings.Contains(name, ".yml"):
			if start, _ := file.Head(); settings.Resembles(start) {
				refuse(file.Name)
			}
		}
	}
	// A folder inside another's content has settings of its own, or needs that folder's.
	if !hasOwn || filepath.Base(c.Folder.Path()) == "content" {
		for _, name := range []string{"../" + settings.FileName, "../site.yml"} {
			if text, _ := os.ReadFile(filepath.Join(c.Folder.Path(), name)); settings.Resembles(text) {
				refuse(name)
			}
		}
	}
	return found
}

// complete fills in the settings, given the base URL of the command line or "".
func (c *Content) complete(baseURL string) {
	if baseURL != "" {
		c.Settings.BaseURL, c.addressed = baseURL, true
	}
	name := filepath.Base(c.Folder.Path())
	if c.only != nil {
		name = folder.Stem(c.only.Name)
	}
	if name == "content" {
		name = "Digital collections"
	}
	c.Settings.Complete(catalog.Label(name))
}

// settingsDigest sums up the settings, including those that were filled in.
func (c *Content) settingsDigest() digest.Sum {
	return digest.Of(c.settingsText, c.Settings.BaseURL, c.Settings.Title)
}
