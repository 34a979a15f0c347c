spring.main.banner-mode: "off"

# What GraphiQL and the start-up message offer while the development issuer is on.
baton.demo:
  query: "{ notes { nodes { text owner { name } } } }"
  users:
    - { sub: ada, name: Ada }
    - { sub: ben, name: Ben }
