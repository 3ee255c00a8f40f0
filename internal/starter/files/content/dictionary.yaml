# A data dictionary says how to fill each column of the sheet. gen publishes it,
# checks records against it, and shows fields with its labels and in its order.
dictionary: works # the collection that it applies to, which is named after works.csv
title: Cataloging guide
description: How we describe what is in this collection.
layout: mixed # standalone items, compound objects and their items; or standalone, or compound

fields:
  - name: title
    definition: The name by which the resource is known.
    required: true
    instructions:
      all: Copy the title from the resource. If it has none, make up a short one.
      item: Tell this item from the others in its object.
    examples:
      standalone: High Street, looking north
      object: Letters from the front
      item: Page 1

  - name: creator
    definition: The person or body chiefly responsible for the resource.
    repeatable: true
    instructions: Put the family name first. Part several names with a semicolon.
    examples: [Town Camera Club]

  - name: date
    definition: When the original was made.
    instructions: Be as exact as you can, with the year first.
    examples: [1911-06-03, ca. 1910, 1920s, 1900/1910]

  - name: description
    definition: What the resource shows or says.
    instructions: Write a sentence or two for someone who cannot see it.

  - name: subject
    definition: What the resource is about.
    repeatable: true
    instructions: Reuse terms that other records have. Part them with a semicolon.
    examples: [Bridges; Railways]

  - name: place
    definition: The place that the resource shows or concerns.
    maps_to: spatial
    repeatable: true

  - name: rights
    definition: What readers may do with the resource.
    instructions: Copy a URI from https://rightsstatements.org or https://creativecommons.org.
    examples: [http://rightsstatements.org/vocab/CNE/1.0/]
