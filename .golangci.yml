version: "2"
linters:
  default: standard
  enable:
    - copyloopvar
    - errorlint
    - gocritic
    - lll
    - misspell
    - nolintlint
    - unconvert
    - usestdlibvars
  settings:
    gocritic:
      disable-all: true
      enabled-checks: [initClause, ruleguard]
      settings:
        ruleguard:
          failOn: all
          rules: ${base-path}/tools/lint/rules.go
    lll:
      line-length: 140
      tab-width: 4
  exclusions:
    rules:
      - path: ^tools/released/ # never edited
        linters: [gocritic, lll]
    presets:
      - std-error-handling
    paths:
      - node_modules
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
run:
  build-tags:
    - toy
  allow-parallel-runners: true
