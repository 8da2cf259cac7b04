site_name: coldframe
site_description: Cold-formed steel sheds, from a client's brief to a report and drawings
use_directory_urls: false  # so that the pages also open from a folder, though search needs a server
exclude_docs: |
  validation-results/
  *.py
theme:
  name: material
  font: false
  features: [navigation.tabs, navigation.sections, navigation.footer, content.code.copy, search.highlight]
plugins:  # not `offline`, which loads a script from another site into every page
  - search:
      separator: '[\s\-,:=\[\]()"]+|\.(?!\d)'
      fields: { title: { boost: 10 } }  # by default, one word in a heading outranks all the words in a text
hooks: [docs/set_symbols.py]
extra_css: [manual.css]
markdown_extensions:
  - tables
  - pymdownx.superfences
  - toc:
      permalink: true
      slugify: !!python/object/apply:pymdownx.slugs.slugify { kwds: { case: lower } }  # anchors as a git host makes them
validation:
  nav: { omitted_files: warn }
  links: { anchors: warn }
nav:
  - Home: index.md
  - Guide:
      - From brief to drawings:
          - guide/tutorial.md
          - guide/loads.md
          - guide/sizing.md
          - guide/building.md
          - guide/unverified.md
          - guide/report.md
          - guide/exports.md
          - guide/web.md
      - One part at a time:
          - guide/frames.md
          - guide/joints.md
          - guide/members.md
      - Research:
          - guide/simulate.md
          - guide/studies.md
          - guide/hysteresis.md
  - Reference:
      - The model file:
          - reference/model-files.md
          - reference/keys.md
          - reference/sections.md
          - reference/catalogues.md
      - Commands and results:
          - reference/commands.md
          - reference/python.md
          - reference/results.md
          - reference/design.md
          - reference/simulations.md
      - Other files:
          - reference/tables.md
          - reference/studies.md
          - reference/records.md
          - reference/solver-files.md
  - Theory:
      - Loads and buildings:
          - theory/load-codes.md
          - theory/combinations.md
          - theory/building.md
          - theory/purlins.md
          - theory/bracing.md
          - theory/bases.md
          - theory/footings.md
          - theory/search.md
      - Frames:
          - theory/frames.md
          - theory/lateral.md
          - theory/box-frames.md
      - Members:
          - theory/section-properties.md
          - theory/buckling.md
          - theory/standards.md
          - theory/eurocode.md
          - theory/crippling-and-screws.md
      - Joints:
          - theory/brackets.md
          - theory/reduced-moment.md
          - theory/bolts.md
          - theory/bearing.md
          - theory/pins.md
          - theory/side-plates.md
          - theory/gussets.md
          - theory/fit.md
      - Research tools:
          - theory/shell.md
          - theory/shell-rigs.md
          - theory/simulated-design.md
          - theory/lap-test.md
          - theory/calibration.md
          - theory/hysteresis.md
  - Validation:
      - validation.md
      - validation/design.md
      - validation/frames.md
      - validation/members.md
      - validation/purlins.md
      - validation/sections.md
      - validation/boxes-and-gussets.md
      - validation/brackets.md
      - validation/virtual-tests.md
      - validation/shell.md
      - validation/column-tests.md
      - validation/cyclic-tests.md
      - validation/hysteresis.md
      - validation/lap-test.md
      - validation/study-results.md
  - For developers: architecture.md
