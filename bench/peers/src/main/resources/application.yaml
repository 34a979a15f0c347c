spring:
  main.banner-mode: "off"
  data.mongodb.repositories.type: none
  graphql.schema.inspection.enabled: false
dgs:
  graphql.federation.enabled: false
  graphql.graphiql.enabled: false
  springgraphql.pagination.enabled: false
logging.level.org.mongodb.driver: warn
---
spring.config.activate.on-profile: dgs-plain
dgs.graphql.preparsedDocumentProvider.enabled: false
peers.cache-tokens: false
---
spring.config.activate.on-profile: dgs-tuned
dgs.graphql.preparsedDocumentProvider.enabled: true
peers.cache-tokens: true
---
spring.config.activate.on-profile: floor
peers.cache-tokens: true
