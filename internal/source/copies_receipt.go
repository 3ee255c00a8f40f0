package source

import (
	"encoding/json"
	"path"
	"path/filepath"
	"time"

	"github.com/sammelband/sammelband/internal/base/limit"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/folder"
)

// The entries of a folder that gen pull has filled, besides its [CopiesFolder].
const (
	ReceiptFile   = "pulled-from.json"
	RepliesFolder = "replies"
)

// A Receipt says where the replies in a folder came from, and how far the pull has come.
type Receipt struct {
	Address string `json:"address"`
	Set     string `json:"set,omitempty"`    // the OAI-PMH set or CONTENTdm collection, if only one
	Server  string `json:"server,omitempty"` // the CONTENTdm site

	Started time.Time `json:"started,omitzero"` // when a pull began that has not ended

	// Of an OAI-PMH endpoint, with times by its own clock:

	Format string `json:"format,omitempty"`
	Since  string `json:"since,omitempty"` // when the last whole harvest began
	Began  string `json:"began,omitempty"` // when the one did that is not yet whole
	Token  string `json:"token,omitempty"` // where that goes on
}

// receipt returns that of the folder which gen pull saved the document under, or nil.
func (d *Document) receipt() *folder.File {
	for dir := d.Dir; dir.Parent != nil; dir = dir.Parent {
		if path.Base(dir.Name) == RepliesFolder {
			return dir.Parent.Find(ReceiptFile).File // replies may be saved by hand
		}
	}
	return nil
}

// Server returns the server that settings name for a document, or else the one
// that it was pulled from, or "".
func (r *Reading) Server(doc *Document) string {
	file := doc.receipt()
	if file == nil || doc.Settings.Server != "" {
		return doc.Settings.Server
	}
	var receipt Receipt
	data, err := file.Read(limit.YAMLBytes)
	if err == nil {
		err = json.Unmarshal(data, &receipt)
	}
	if err != nil {
		r.Report(folder.Unreadable.At(file.Place(), "the file does not say where its folder was pulled from").Mend("pull into a new folder, and move %s there", CopiesFolder))
	}
	return receipt.Server
}

// PulledSource is [Reading.TreeSource] for saved replies: each folder that gen
// pull has filled is a source of its own, whose collection is named after it.
func (r *Reading) PulledSource(doc *Document) *catalog.Source {
	receipt := doc.receipt()
	if receipt == nil || doc.Settings.Path != "" && doc.Settings.Path != "." {
		return r.TreeSource(doc)
	}
	return r.source(doc, receipt.Dir.Name, filepath.Base(receipt.Dir.Path))
}
