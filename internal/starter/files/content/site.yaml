title: My Collection
description: A few made-up works, here to be replaced by your own.
language: en

# Large tiles make fewer files, which hosts count. Changing this later changes the pictures' addresses.
images:
  tile_size: 1024

# Where the site will be published. Manifests and records point there.
# base_url: https://example.org/collection

# provider:
#   name: Your library
#   url: https://example.org

# Choose the namespace before the first harvest: it is part of every identifier.
# oai:
#   namespace: example.org
#   admin_email: collections@example.org

# Columns that must appear nowhere in the site.
# fields:
#   hide: [donor]
