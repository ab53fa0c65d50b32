site_name: cmze-trees
hooks: [mkdocs_hooks.py]
use_directory_urls: false
validation:
  omitted_files: warn
  anchors: warn
theme:
  name: material
  font: false
  features: [navigation.sections, content.code.copy]
markdown_extensions:
  - md_in_html
  - pymdownx.superfences
  - toc: {permalink: true, toc_depth: 3}
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [src]
          options:
            docstring_style: google
            heading_level: 3
            extensions: ["mkdocs_hooks.py:FenceExamples"]
            separate_signature: true
            show_bases: true
            show_root_full_path: false
            show_root_heading: true
            show_source: false
            merge_init_into_class: true
            filters: ["!^_"]
nav:
  - Home: index.md
  - gallery/index.md
  - Manual:
      - trees.md
      - equations.md
      - drawing.md
      - notations.md
      - checking.md
      - dyson-schwinger.md
      - dynamics.md
      - command-line.md
  - Course:
      - course/1-sprouting.md
      - course/2-words.md
      - course/3-kernel.md
      - course/4-dyson-schwinger.md
      - course/5-hopf.md
      - course/6-skeletons.md
  - Reference:
      - api.md
      - errata.md
      - limits.md
      - methods.md
      - performance.md
