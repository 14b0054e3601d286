site_name: errorfloor
site_description: Find where an LDPC code fails
site_dir: build/site
# Links name their files, so the site also works when it is opened from a disk.
use_directory_urls: false

theme:
  name: readthedocs
  # This highlighter would come from another host, so Pygments colours the code at build time.
  highlightjs: false
  navigation_depth: 3
extra_css: [site.css]

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

markdown_extensions:
  - toc: {permalink: true, toc_depth: 3}
  - pymdownx.highlight: {noclasses: true}
  - pymdownx.superfences

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [python]
          options:
            # The sources and the core's stub are read as text, so nothing has to be compiled.
            allow_inspection: false
            docstring_style: numpy
            docstring_section_style: list
            docstring_options: {warn_missing_types: false}
            # These members serve the package's own commands and run files.
            filters:
              - "!^_"
              - "!^(facts|family_signature|from_candidate|graph|keeps_kinds_of_bits|pattern|replay)$"
            separate_signature: true
            line_length: 100
            show_root_heading: true
            show_source: false

nav:
  - index.md
  - Tasks:
      - check-floor.md
      - compare.md
      - embedding.md
  - The pseudo-codeword search:
      - paper.md
      - concepts.md
      - long-codes.md
  - Codes:
      - codes.md
      - formats.md
      - exact.md
      - repair.md
  - Decoders and error rates:
      - iterative.md
      - error-rates.md
      - low-rates.md
  - Results and long runs:
      - report.md
      - pictures.md
      - run-files.md
      - clusters.md
  - Reference:
      - commands.md
      - performance.md
      - architecture.md
  - Python:
      - api.md
      - reference/codes.md
      - reference/decoders.md
      - reference/searches.md
      - reference/exact.md
      - reference/rates.md
      - reference/studies.md
      - reference/pictures.md
      - reference/runs.md
