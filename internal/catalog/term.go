package catalog

import (
	"maps"
	"slices"
	"strings"
)

// A Term is the meaning of a property: the local name of a DCMI term, or one of
// a few meanings that DCMI lacks.
type Term string

// The fifteen elements of simple Dublin Core.
const (
	Contributor Term = "contributor"
	Coverage    Term = "coverage"
	Creator     Term = "creator"
	Date        Term = "date"
	Description Term = "description"
	Format      Term = "format"
	Identifier  Term = "identifier"
	Language    Term = "language"
	Publisher   Term = "publisher"
	Relation    Term = "relation"
	Rights      Term = "rights"
	SourceTerm  Term = "source"
	Subject     Term = "subject"
	Title       Term = "title"
	Type        Term = "type"
)

// The refinements that rules and readers refer to; [TermNamed] knows the rest.
const (
	Abstract        Term = "abstract"
	AccessRights    Term = "accessRights"
	Alternative     Term = "alternative"
	Citation        Term = "bibliographicCitation"
	Created         Term = "created"
	Extent          Term = "extent"
	HasPart         Term = "hasPart"
	IsPartOf        Term = "isPartOf"
	Issued          Term = "issued"
	License         Term = "license"
	Medium          Term = "medium"
	Provenance      Term = "provenance"
	RightsHolder    Term = "rightsHolder"
	Spatial         Term = "spatial"
	TableOfContents Term = "tableOfContents"
	Temporal        Term = "temporal"
)

// Meanings outside Dublin Core.
const (
	AltText     Term = "altText"     // describes a picture to those who cannot see it
	Coordinates Term = "coordinates" // latitude and longitude in one value
	Latitude    Term = "latitude"
	Longitude   Term = "longitude"
	Provider    Term = "provider"   // the institution that holds the original
	Transcript  Term = "transcript" // the full text, shown beside the item and not among its fields
)

// terms gives for each term the element that it refines, whether a cell of it
// is a list, and the other headings that catalogers give it, as keys.
var terms = map[Term]struct {
	element Term
	list    bool
	aliases string
}{
	Contributor: {Contributor, true, "contributors interviewer editor illustrator translator"},
	Coverage:    {Coverage, true, ""},
	Creator:     {Creator, true, "creators author authors photographer artist cartographer composer interviewee maker"},
	Date:        {Date, false, "dates year dateedtf edtf dateoriginal originaldate dateother"},
	Description: {Description, false, "descriptions note notes caption"},
	Format:      {Format, true, "formats mimetype"},
	Identifier:  {Identifier, true, "identifiers localidentifier callnumber accessionnumber doi ark handle isbn issn"},
	Language:    {Language, true, "languages"},
	Publisher:   {Publisher, true, "publishers"},
	Relation:    {Relation, true, "related relatedurl findingaid"},
	Rights:      {Rights, false, "rightsstatement rightsuri copyright copyrightstatus standardizedrights rightsnotes"},
	SourceTerm:  {SourceTerm, false, ""},
	Subject:     {Subject, true, "subjects keyword keywords topic topics tags people lcsh"},
	Title:       {Title, false, "titles"},
	Type:        {Type, true, "types genre resourcetype objecttype typeofresource"},

	Abstract:          {Description, false, "summary"},
	AccessRights:      {Rights, false, "accessright"},
	Alternative:       {Title, false, "alternativetitle alternatetitle alttitle othertitle"},
	Citation:          {Identifier, false, "citation preferredcitation"},
	Created:           {Date, false, "datecreated creationdate"},
	Extent:            {Format, false, "dimensions physicaldescription"},
	HasPart:           {Relation, true, ""},
	IsPartOf:          {Relation, false, "partof series archivalcollection"},
	Issued:            {Date, false, "dateissued datepublished publicationdate"},
	License:           {Rights, false, "licence"},
	Medium:            {Format, true, "material materials"},
	Provenance:        {"", false, ""},
	RightsHolder:      {"", true, "copyrightholder"},
	Spatial:           {Coverage, true, "place places location locations coveragespatial spatialcoverage geographicsubject basednear"},
	TableOfContents:   {Description, false, "contents"},
	Temporal:          {Coverage, true, "period timeperiod coveragetemporal temporalcoverage"},
	"audience":        {"", true, "intendedaudience"},
	"available":       {Date, false, "dateavailable"},
	"conformsTo":      {Relation, true, ""},
	"dateAccepted":    {Date, false, ""},
	"dateCopyrighted": {Date, false, "copyrightdate"},
	"dateSubmitted":   {Date, false, ""},
	"educationLevel":  {"", true, ""},
	"hasFormat":       {Relation, true, ""},
	"hasVersion":      {Relation, true, ""},
	"isFormatOf":      {Relation, true, ""},
	"isReferencedBy":  {Relation, true, ""},
	"isReplacedBy":    {Relation, true, ""},
	"isRequiredBy":    {Relation, true, ""},
	"isVersionOf":     {Relation, true, ""},
	"mediator":        {"", true, ""},
	"modified":        {Date, false, "datemodified"},
	"references":      {Relation, true, ""},
	"replaces":        {Relation, true, ""},
	"requires":        {Relation, true, ""},
	"valid":           {Date, false, ""},

	AltText:     {"", false, "imagealttext alt"},
	Coordinates: {"", false, "latlong latlon latlng geolocation"},
	Latitude:    {"", false, "lat"},
	Longitude:   {"", false, "lon lng long"},
	Provider:    {"", false, "repository institution dataprovider contributinginstitution holdinginstitution"},
	Transcript:  {"", false, "transcription fulltext"},
}

var termOfKey = func() map[string]Term {
	byKey := map[string]Term{}
	for term, about := range terms {
		byKey[Key(string(term))] = term
		for alias := range strings.FieldsSeq(about.aliases) {
			byKey[alias] = term
		}
	}
	return byKey
}()

// Terms returns every term, sorted.
func Terms() []Term { return slices.Sorted(maps.Keys(terms)) }

// TermNamed returns the term that a heading, an element's name or a DCMI URI
// stands for, or "".
func TermNamed(name string) Term {
	if strings.Contains(name, "://purl.org/dc/") {
		name = name[strings.LastIndexByte(name, '/')+1:]
	}
	return termOfKey[Key(localName(name))]
}

// Element returns the element of simple Dublin Core that t is or refines, or "".
func (t Term) Element() Term { return terms[t].element }

// Repeatable reports whether a cell of this term is usually a list.
func (t Term) Repeatable() bool { return terms[t].list }

// DCMI reports whether the term is one of DCMI's.
func (t Term) DCMI() bool {
	switch t {
	case "", AltText, Coordinates, Latitude, Longitude, Provider, Transcript:
		return false
	}
	return true
}
