baton.demo:
  query: |
    {
      products { nodes { sku available } }
      orders { nodes { total lines { name amount } } }
    }
  users:
    - { sub: ben, name: Ben, claims: { tenant: acme } }
    - { sub: ada, name: Ada, roles: [staff], claims: { tenant: acme } }
    - { sub: cleo, name: Cleo, roles: [staff], claims: { tenant: globex } }
