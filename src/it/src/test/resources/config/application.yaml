# The generator's pagination library is on the test class path, but never on an application's.
spring.autoconfigure.exclude: com.netflix.graphql.dgs.pagination.DgsPaginationAutoConfiguration
logging.level.root: warn
