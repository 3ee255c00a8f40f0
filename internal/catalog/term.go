package catalog

import (
	"maps"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/base/spelling"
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

// terms gives for each term whether a cell of it is a list, and the other
// headings that catalogers give it, as keys.
var terms = map[Term]struct {
	list    bool
	aliases string
}{
	Contributor: {true, "contributors interviewer editor illustrator translator"},
	Coverage:    {true, ""},
	Creator:     {true, "creators author authors photographer artist cartographer composer interviewee maker"},
	Date:        {false, "dates year dateedtf edtf dateoriginal originaldate dateother"},
	Description: {false, "descriptions note notes caption"},
	Format:      {true, "formats mimetype"},
	Identifier:  {true, "identifiers localidentifier callnumber accessionnumber doi ark handle isbn issn"},
	Language:    {true, "languages"},
	Publisher:   {true, "publishers"},
	Relation:    {true, "related relatedurl findingaid"},
	Rights:      {false, "rightsstatement rightsuri copyright copyrightstatus standardizedrights rightsnotes"},
	SourceTerm:  {false, ""},
	Subject:     {true, "subjects keyword keywords topic topics tags people lcsh"},
	Title:       {false, "titles"},
	Type:        {true, "types genre resourcetype objecttype typeofresource"},

	Abstract:          {false, "summary"},
	AccessRights:      {false, "accessright"},
	Alternative:       {false, "alternativetitle alternatetitle alttitle othertitle"},
	Citation:          {false, "citation preferredcitation"},
	Created:           {false, "datecreated creationdate"},
	Extent:            {false, "dimensions physicaldescription"},
	HasPart:           {true, ""},
	IsPartOf:          {false, "partof series archivalcollection"},
	Issued:            {false, "dateissued datepublished publicationdate"},
	License:           {false, "licence"},
	Medium:            {true, "material materials"},
	Provenance:        {false, ""},
	RightsHolder:      {true, "copyrightholder"},
	Spatial:           {true, "place places location locations coveragespatial spatialcoverage geographicsubject basednear"},
	TableOfContents:   {false, "contents"},
	Temporal:          {true, "period timeperiod coveragetemporal temporalcoverage"},
	"audience":        {true, "intendedaudience"},
	"available":       {false, "dateavailable"},
	"conformsTo":      {true, ""},
	"dateAccepted":    {false, ""},
	"dateCopyrighted": {false, "copyrightdate"},
	"dateSubmitted":   {false, ""},
	"educationLevel":  {true, ""},
	"hasFormat":       {true, ""},
	"hasVersion":      {true, ""},
	"isFormatOf":      {true, ""},
	"isReferencedBy":  {true, ""},
	"isReplacedBy":    {true, ""},
	"isRequiredBy":    {true, ""},
	"isVersionOf":     {true, ""},
	"mediator":        {true, ""},
	"modified":        {false, "datemodified"},
	"references":      {true, ""},
	"replaces":        {true, ""},
	"requires":        {true, ""},
	"valid":           {false, ""},

	AltText:     {false, "imagealttext alt"},
	Coordinates: {false, "latlong latlon latlng geolocation"},
	Latitude:    {false, "lat"},
	Longitude:   {false, "lon lng long"},
	Provider:    {false, "repository institution dataprovider contributinginstitution holdinginstitution"},
	Transcript:  {false, "transcription fulltext"},
}

var termOfKey = func() map[string]Term {
	byKey := map[string]Term{}
	for term, about := range terms {
		byKey[spelling.Key(string(term))] = term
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
	return termOfKey[spelling.Key(localName(name))]
}

// Element returns the element of simple Dublin Core that t is or refines, or "".
func (t Term) Element() Term {
	switch t {
	case Contributor, Coverage, Creator, Date, Description, Format, Identifier, Language,
		Publisher, Relation, Rights, SourceTerm, Subject, Title, Type:
		return t
	case Spatial, Temporal:
		return Coverage
	case Created, Issued, "available", "dateAccepted", "dateCopyrighted", "dateSubmitted", "modified",
		"valid":
		return Date
	case Abstract, TableOfContents:
		return Description
	case Extent, Medium:
		return Format
	case Citation:
		return Identifier
	case HasPart, IsPartOf, "conformsTo", "hasFormat", "hasVersion", "isFormatOf", "isReferencedBy",
		"isReplacedBy", "isRequiredBy", "isVersionOf", "references", "replaces", "requires":
		return Relation
	case AccessRights, License:
		return Rights
	case Alternative:
		return Title
	}
	return ""
}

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
