package leaktest

// A format is a way of writing an archive, with what it can express.
type format struct {
	name  string
	write func(*archive) files

	recordBars, fileBars []bar
	roles                []role
	collections          int // how many to describe

	barsEachFile     bool // else one bar covers all the files of a record
	passesBarsDown   bool // and those of its members that have none
	sharedParts      bool
	booksInCompounds bool
	numbered         bool // its ids are numbers, and so cannot be markers
	transcripts      bool // it has a field for them
}

var formats = []*format{
	{
		name: "sheet", write: writeSheet, collections: 3, passesBarsDown: true, sharedParts: true, booksInCompounds: true, transcripts: true,
		recordBars: []bar{open, private, garbled, embargoed, embargoOver, leased, leaseOver},
		fileBars:   []bar{open, private, garbled},
		roles:      []role{picture, thumbnail, sound, captions, ocr, download, master},
	},
	islandora("islandora folders", writeObjectFolders),
	islandora("islandora flat", writeFlatFiles),
	islandora("foxml", writeFOXML, inactive),
	{
		name: "contentdm table", write: writeCONTENTdmTable, numbered: true, transcripts: true,
		recordBars: []bar{open, private, garbled, embargoed, embargoOver, denied},
		roles:      []role{picture, sound, download, master},
	},
	{
		name: "contentdm server", write: writeCONTENTdmServer, numbered: true, transcripts: true,
		recordBars: []bar{denied, private},
		roles:      []role{picture, sound, download, master},
	},
	{
		name: "contentdm xml", write: writeCONTENTdmXML, numbered: true, transcripts: true,
		recordBars: []bar{open, private, garbled, embargoed, embargoOver, denied},
		roles:      []role{picture, sound, download, master},
	},
	alma("alma unprocessed", writeUnprocessedAlma),
	alma("alma processed", writeProcessedAlma),
	{
		name: "bulkrax", write: writeBulkrax, collections: 3, sharedParts: true, booksInCompounds: true, barsEachFile: true, transcripts: true,
		recordBars: []bar{open, private, garbled, embargoed, embargoOver, leased, leaseOver, denied},
		fileBars:   []bar{open, private, embargoed, leaseOver, denied},
		roles:      []role{picture, thumbnail, sound, captions, ocr, download, master, deed},
	},
	{
		name: "pcdm", write: writePCDM, collections: 3, sharedParts: true, booksInCompounds: true, barsEachFile: true,
		recordBars: []bar{open, private, garbled, embargoed, embargoOver, leased, leaseOver, denied, lostPolicy},
		fileBars:   []bar{open, private, embargoed, leaseOver, denied},
		roles:      []role{picture, thumbnail, sound, captions, ocr, download, master, deed},
	},
}

func islandora(name string, write func(*archive) files, more ...bar) *format {
	return &format{
		name: name, write: write, collections: 3, sharedParts: true, booksInCompounds: true, barsEachFile: true,
		recordBars: append([]bar{denied, private, embargoed, embargoOver, lostPolicy}, more...),
		fileBars:   append([]bar{denied, private, embargoed, embargoOver}, more...),
		roles:      []role{picture, thumbnail, sound, captions, ocr, master, deed},
	}
}

func alma(name string, write func(*archive) files) *format {
	return &format{
		name: name, write: write, sharedParts: true, transcripts: true,
		recordBars: []bar{private, denied, embargoed, embargoOver, leased, leaseOver, inactive},
		fileBars:   []bar{open, private},
		roles:      []role{picture, sound, captions, ocr, download, master},
	}
}
