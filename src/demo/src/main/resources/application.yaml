# Settings of the bundled API.
spring:
  application.name: baton
  main.banner-mode: "off"
  data.mongodb.repositories.type: none

management.endpoints.web.exposure.include: health, prometheus
baton.observability.tracing-on-demand: true

baton.demo:
  query: |
    {
      viewer { name }
      posts(first: 3) {
        totalCount
        nodes { title author { name } channel { name } }
      }
    }
  users:
    - { sub: ada, name: Ada, email: ada@example.com, roles: [admin] }
    - { sub: ben, name: Ben, email: ben@example.com }
    - { sub: cleo, name: Cleo, email: cleo@example.com }
    - { sub: dev, name: Dev, email: dev@example.com }
