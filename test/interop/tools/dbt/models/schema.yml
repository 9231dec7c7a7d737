sources:
  - name: field
    tables:
      - name: picks
models:
  - name: picked
    description: Each day's picking
    columns:
      - name: id
        description: The pick
        data_tests: [unique, not_null]
  - name: totals
    description: By fruit
