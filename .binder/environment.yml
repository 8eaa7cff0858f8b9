# Binder adds a Jupyter of its own to this environment. postBuild then brings that to our versions.
channels:
  - conda-forge
dependencies:
  - python=3.12
  - openjdk=21
  - maven=3.9
