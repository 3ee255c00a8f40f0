title: River Archive
description: >-
  Maps, postcards, print and voices from the valley of the Wend. This is a
  made-up sample: the river, its places and everything shown here are invented.
base_url: http://localhost:8080
language: en
provider:
  name: River Archive
  logo: logo.svg
oai:
  namespace: example.org
  admin_email: archive@example.org
fields:
  hide: [donor]
sources:
  - path: archive.csv
    dictionary: dictionaries/archive.yaml
