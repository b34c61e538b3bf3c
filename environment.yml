# For conda and Binder. pyproject.toml lists the packages.
name: transport-tutor
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - pip
  - pip:
      - --editable .
