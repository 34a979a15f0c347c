baton.demo:
  query: |
    {
      article(slug: "feeding-a-starter") {
        favorited
        favorites { totalCount }
        author { username following }
        comments { nodes { body } }
      }
    }
  users:
    - { sub: ben, name: Ben }
    - { sub: ada, name: Ada }
