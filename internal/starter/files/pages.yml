# Builds the site and publishes it on GitHub Pages.
#
# WARNING: anyone can read a public repository, and all of its history. That
# includes every restricted record, embargoed file and hidden field in content/,
# which gen keeps out of the site but cannot keep out of the repository, and the
# findings in this workflow's log. If you have any, use a private repository.
#
# To set up, in the repository's settings:
#   1. Under Pages, choose "GitHub Actions" as the source.
#   2. Put a copy of Sammelband's source in a GitHub repository of your own. Under
#      Secrets and variables, Actions, add the variable GEN_REPOSITORY with its
#      OWNER/NAME, and if you like GEN_REF with a tag or commit to stay on.
#   3. If that copy is private, add the secret GEN_TOKEN: a token that can read it.
name: Publish

on:
  push:
    branches: [main, master]
  schedule:
    - cron: "17 4 * * *" # each day, so that embargoes end and the cache is kept
  workflow_dispatch:

permissions:
  contents: read
  pages: write
  id-token: write

concurrency: pages

jobs:
  publish:
    runs-on: ubuntu-latest
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - name: Check the settings
        if: vars.GEN_REPOSITORY == ''
        run: |
          echo "::error::Set the variable GEN_REPOSITORY, as .github/workflows/pages.yml explains."
          exit 1
      - uses: actions/checkout@v5
        with:
          lfs: true
      - name: Fetch gen
        uses: actions/checkout@v5
        with:
          repository: ${{ vars.GEN_REPOSITORY }}
          ref: ${{ vars.GEN_REF }}
          token: ${{ secrets.GEN_TOKEN || github.token }}
          path: .sammelband
      - uses: actions/setup-go@v6
        with:
          go-version-file: .sammelband/go.mod
          cache-dependency-path: .sammelband/go.sum
      - name: Install gen
        run: |
          sudo apt-get update
          sudo apt-get install -y --no-install-recommends libturbojpeg libvips-tools ffmpeg
          make -C .sammelband install
      - name: Keep the tiles, and the datestamps in site/.gen
        uses: actions/cache@v4
        with:
          path: site
          key: site-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: site-
      - id: pages
        uses: actions/configure-pages@v5
      - run: gen build --base-url "$BASE_URL"
        env:
          BASE_URL: ${{ steps.pages.outputs.base_url }}
      - uses: actions/upload-pages-artifact@v5
        with:
          path: site
          include-hidden-files: true
      - id: deploy
        uses: actions/deploy-pages@v4
