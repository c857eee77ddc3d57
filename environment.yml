# Everything that Paretio is built from, out of conda-forge and without root. docs/install.md has the commands.
name: paretio
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python>=3.11
  - pip
  - git
  - cxx-compiler
  - cmake>=3.22
  - ninja
  - bzip2
  - cli11
  - coin-or-clp
  - expat
  - fmt
  - gmp
  - highs=1.15
  - libhwy
  - liblapack
  - libutf8proc
  - minizip
  - nlohmann_json
  - zlib
