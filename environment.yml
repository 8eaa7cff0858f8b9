# The one list of Python packages: ./morphogen installs those under "pip" into its private environment.
# With conda, `conda env create` also gives you Python, a JDK and Maven.
name: morphogen
channels:
  - conda-forge
dependencies:
  - python=3.12
  - openjdk=21
  - maven=3.9
  - pip
  - pip:
      - anywidget==0.11.0
      - ipywidgets==8.1.9
      - jupyter-client==8.10.0
      - jupyter-server==2.21.3
      - jupyterlab==4.6.6
      - latex2mathml==3.81.1
      - mistune==3.4.0
      - nbclient==0.11.0
      - nbconvert==7.17.2
      - nbformat==5.11.1
