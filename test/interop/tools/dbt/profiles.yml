orchard:
  target: test
  outputs:
    test:
      type: postgres
      host: 127.0.0.1
      port: "{{ env_var('PGPORT') | as_number }}"
      user: tester
      password: ''
      dbname: postgres
      schema: orchard
      threads: 4
