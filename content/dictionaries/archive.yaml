dictionary: archive
title: Describing the River Archive
description: >-
  How to fill in archive.csv. A thing that stands by itself takes one row. A set,
  such as a survey or a two-sided postcard, takes a row for the whole and a row
  for each item in it.
layout: mixed

fields:
  - name: title
    definition: The name by which readers will know the resource.
    required: true
    instructions:
      standalone:
        - Copy the title that is printed on the piece, and spell out its abbreviations.
        - If there is none, say what it shows and where, in under ten words.
      object: Name the set as a whole. Do not borrow the title of its first item.
      item:
        - Give a title that makes sense away from its set, since search shows items by themselves.
        - For a page, give its printed number, or say what it is.
    examples:
      standalone: [Chart of Wendmouth and the Outer Sands, Heron on Osier Marsh]
      object: [Three Ways over the Wend]
      item: [Alder Ferry at Sundown, Cover, Page 1]

  - name: creator
    definition: The person or body chiefly responsible for making the resource.
    required: [standalone, object]
    repeatable: true
    instructions:
      standalone, object: Use the name that the maker had at the time. For a postcard, this is its publisher.
      item: Repeat the maker even when it is that of the set. Leave it empty for a page.
    examples: [Wend Valley Field Club, Alder Ferry Press]

  - name: date
    definition: When the original was made, and not when it was scanned.
    required: [standalone, object]
    type: date
    instructions:
      all: Be as exact as the evidence allows. Put the year first, so that day and month cannot be confused.
      object: For a set that was gathered over time, give its first and last years.
    examples:
      standalone: [1887, "[1898?]", ca. 1908]
      object: [1910/1931]
      item: [1911-06-03, 1920s]
    notes: A postmark dates the message, not the picture. The two sides of one card may differ.

  - name: description
    definition: What the resource shows or says, for a reader who has not yet seen it.
    required: [standalone, object]
    instructions:
      standalone: Write one or two plain sentences. Start with what it is, then point out something worth a closer look.
      object: Say what holds the set together, and explain its order.
      item: Describe only this item. Quote a short message in full, so that it can be searched.
    examples:
      standalone: A grey heron waits among the reed mace under a low sun.

  - name: subject
    label: Subjects
    definition: What the resource is about.
    required: [standalone, object]
    repeatable: true
    instructions: Give two to four terms, parted by semicolons. Use the plural for things, and prefer a term that other records already have.
    examples: [Ferries; Boats; Working life]
    admin_notes: Subjects are a facet of the search page. Look there for near twins before adding a term.

  - name: place
    definition: The place on the river that the resource shows or concerns.
    maps_to: spatial
    repeatable: true
    instructions: Name the nearest lock, bridge, reach or village, as the survey map spells it.
    examples: [Heron Lock, Osier Marsh]

  - name: latitude
    definition: How far north the place is, for the map.
    type: number
    searchable: false
    instructions: Give decimal degrees to four places, and a longitude too.
    examples: [52.0316]

  - name: longitude
    definition: How far east the place is, for the map.
    type: number
    searchable: false
    instructions: Give decimal degrees to four places. The whole valley lies west of Greenwich, so the number starts with a minus.
    examples: [-2.6843]

  - name: type
    definition: The broad nature of the resource.
    required: [standalone, object]
    values: [Collection, Moving Image, Sound, Still Image, Text]
    instructions:
      standalone, item: Maps and charts are still images, however much lettering they carry.
      object: Use the type of its items if they share one, and Collection if they do not.
    notes: These are five of the DCMI types, which are defined at https://www.dublincore.org/specifications/dublin-core/dcmi-type-vocabulary/.

  - name: language
    definition: The language of any words in the resource.
    pattern: "[a-z]{2,3}"
    searchable: false
    instructions: Give the ISO 639 code of the original. Captions carry their own language in their file names.
    examples: [en]

  - name: rights
    definition: What readers may do with the resource.
    required: [standalone, object]
    type: uri
    searchable: false
    instructions:
      all: Copy one URI from https://rightsstatements.org or https://creativecommons.org.
      item: An item keeps its own statement, which may be stricter than that of its set. Pages follow their book.
    examples: [http://rightsstatements.org/vocab/NoC-US/1.0/, http://creativecommons.org/licenses/by/4.0/]
    admin_notes: Harvesters reject a record that has no statement. Run <code>gen check --dpla</code> before each release.
