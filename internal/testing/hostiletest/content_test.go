package hostiletest

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"html"
	"maps"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/testing/sitetest"
)

const (
	// markup tries to end each context that text can stand in. If it gets out,
	// it leaves an element or attribute named pwn, and sets window.pwn.
	markup = `"'></script></title></textarea>]]>--><pwn pwn=1><img src=x onerror=pwn=1><script>pwn=1</script>" pwn="1' pwn='1`
	// text is a formula too, and holds what XML, JavaScript or a terminal cannot.
	text = "=1+1 marker " + markup + " \\ &lt;pwn&gt; {{.}} \x01\x1b[31m\u2028\uffff end"
	link = "javascript:pwn=1"
	// name is as bad as a file's name can be on every system.
	name = "=a' pwn='1 &lt;pwn&gt; #%0d%0a"

	script = `<script xmlns="http://www.w3.org/1999/xhtml">window.pwn=1</script>`
)

// downloads would each run a script if a browser took them for what they are.
func downloads() map[string]string {
	return map[string]string{
		"page.html":   "<!DOCTYPE html>" + script,
		"page.xhtml":  script,
		"drawing.svg": `<svg xmlns="http://www.w3.org/2000/svg" onload="window.pwn=1"/>`,
		"data.xml":    "<data>" + script + "</data>",
		"coded.xml":   strings.Replace(script, "xhtml", "&#120;html", 1),
		"data.rdf":    "<data>" + script + "</data>",
		"page.odd":    "<html>" + script,
	}
}

// id returns a hostile id whose slug starts with a word.
func id(word string) string { return word + `"'><pwn pwn=1>]]>` }

func quoted(s string) string {
	data, _ := json.Marshal(s)
	return strings.ReplaceAll(string(data), "\uffff", `\uffff`)
}

func sheet() string {
	rows := [][]string{{
		"id", "parent", "kind", "collection", "file", "captions", "ocr", "date", "latitude", "longitude",
		"title", "creator", "description", "subject", "place", "type", "language", "rights", "source", "relation", "note " + markup,
	}}
	add := func(word, parent, kind, collection, file, captions, ocr string) {
		rows = append(rows, []string{
			id(word), parent, kind, collection, file, captions, ocr, "1911", "52", "-3",
			text, text, text + " [a](" + link + `) <a href="` + link + `">a</a>`, text, text, text, text, link, link, "https://example.org/" + markup, "@SUM(1)",
		})
	}
	add("shelf", "", "collection", "", "", "", "")
	add("picture", "", "", id("shelf"), name+".png", "", "")
	add("book", "", "book", "implied "+markup, "", "", "")
	add("recto", id("book"), "page", "", "1.png", "", "1.hocr")
	add("verso", id("book"), "page", "", "2.png", "", "2.xml")
	add("set", "", "compound", id("shelf"), "", "", "")
	add("sound", id("set"), "", "", "sound.wav", name+".vtt", "")
	add("remote", id("set"), "", "", `https://example.org/"'><pwn>.pdf`, "", "")
	add("link", "", "", "", link, "", "")
	rows[len(rows)-1][7] = text
	for _, file := range slices.Sorted(maps.Keys(downloads())) {
		add("download-"+file, "", "", "", file, "", "")
	}
	var out strings.Builder
	_ = csv.NewWriter(&out).WriteAll(rows)
	return out.String()
}

// silence is a second of WAV.
func silence() string {
	return "RIFF\x64\x1f\x00\x00WAVEfmt \x10\x00\x00\x00\x01\x00\x01\x00\x40\x1f\x00\x00\x40\x1f\x00\x00\x01\x00\x08\x00data\x40\x1f\x00\x00" +
		strings.Repeat("\x80", 8000)
}

const settings = `title: TEXT
description: TEXT
provider: {name: TEXT}
collections: {SHELF: {title: TEXT, description: TEXT}}
map: {tiles: "/tiles/{z}/{x}/{y}.png", attribution: TEXT}
theme: {navigation: [{label: TEXT, link: search/}]}
sources: [{path: a.csv, dictionary: dictionary.yaml}]
`

const dictionary = `dictionary: terms
title: TEXT
description: TEXT
contact: TEXT
fields:
  - {name: title, definition: TEXT, instructions: TEXT, examples: [TEXT], notes: LINK}
  - {name: subject, label: TEXT, values: [TEXT]}
`

// The formats in which a value may carry markup or a link of its own.
const (
	mods = `<mods xmlns="http://www.loc.gov/mods/v3" xmlns:xlink="http://www.w3.org/1999/xlink">
		<titleInfo lang="ESCAPED"><title>ESCAPED</title></titleInfo><note displayLabel="ESCAPED">ESCAPED</note>
		<name valueURI="javascript:pwn=1"><namePart>A</namePart><role><roleTerm>ESCAPED</roleTerm></role></name>
		<accessCondition type="use and reproduction" xlink:href="javascript:pwn=1">A</accessCondition>
		<location><url>javascript:pwn=1</url></location>` + script + `</mods>`
	contentdm = `<metadata><record><title>ESCAPED</title><description>TWICE</description><cdmid>1</cdmid>
		<viewerURL>javascript:pwn=1</viewerURL><structure>javascript:pwn=1</structure></record></metadata>`
	turtle = `<https://example.org/graph> a <http://pcdm.org/models#Object>; <http://purl.org/dc/terms/title> TEXT;
		<http://purl.org/dc/terms/subject> <javascript:pwn=1>; <http://purl.org/dc/terms/rights> <javascript:pwn=1> .`
	xmlDictionary = `<migDataDictionary><cdmCode>paras</cdmCode><properties><property><uid>a</uid>
		<labels><platformIndependent>ESCAPED</platformIndependent></labels>
		<descriptions><definition><para>ESCAPED &lt;a href="javascript:pwn=1" onerror="pwn=1"&gt;a&lt;/a&gt;</para></definition></descriptions>
		</property></properties></migDataDictionary>`
)

func content() map[string]string {
	escaped := html.EscapeString(markup)
	fill := strings.NewReplacer("ESCAPED", escaped, "TWICE", html.EscapeString(escaped),
		"TEXT", quoted(text), "SHELF", quoted(id("shelf")), "LINK", quoted(`<a href="`+link+`">a</a>`)).Replace
	block := func(kind, option, word string) string {
		return fmt.Sprintf("```%s\n%s: %s\ncaption: %s\n```\n\n", kind, option, id(word), markup)
	}
	files := map[string]string{
		"a.csv": sheet(), "site.yaml": fill(settings), "dictionary.yaml": fill(dictionary),
		"object/MODS.xml": fill(mods), "letters.xml": fill(contentdm), "graph.ttl": fill(turtle), "paras.xml": fill(xmlDictionary),
		name + ".png": sitetest.PNG(60, 40, 0), "1.png": sitetest.PNG(60, 40, 1), "2.png": sitetest.PNG(60, 40, 2),
		"sound.wav":   silence(),
		name + ".vtt": "WEBVTT\n\n00:00.000 --> 00:01.000\n<v " + escaped + ">marker " + escaped + " <img src=x onerror=pwn=1>\n",
		"1.hocr": `<html><div class="ocr_page" title="bbox 0 0 60 40"><span class="ocr_line" title="bbox 0 0 60 9">` +
			`<span class="ocrx_word" title="bbox 0 0 60 9">marker ` + escaped + `</span></span></div>` + script,
		"2.xml": `<alto><Layout><Page WIDTH="60" HEIGHT="40"><TextLine><String HPOS="0" VPOS="0" WIDTH="60" HEIGHT="9" CONTENT="marker ` +
			escaped + `"/></TextLine></Page></Layout></alto>`,
		"docs/index.md": "# marker " + markup + "\n\n## " + text + "\n\n[a](" + link + ") ![a](" + link + ") <" + link + "> ![a](drawing.svg) [a](page.html)\n\n" +
			script + "\n\n" + block("work", "id", "picture") + block("work", "id", "set") + block("structure", "id", "book") +
			block("include", "manifest", "picture") + block("include", "oai", "picture"),
		"docs/drawing.svg": downloads()["drawing.svg"], "docs/page.html": downloads()["page.html"],
	}
	maps.Copy(files, downloads())
	return files
}
