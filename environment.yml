# `conda env create` gives you Python, a JDK, Maven and JupyterLab, and ./morphogen then uses that JupyterLab.
name: morphogen
channels:
  - conda-forge
dependencies:
  - python=3.12
  - openjdk=21
  - maven=3.9
  - pip
  - pip:
      - -r lib/jupyter/src/main/resources/morphogen/cli/requirements.txt
