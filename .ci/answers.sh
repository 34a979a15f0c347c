# Sourced by the CI scripts that start the examples or the starter project.

# The contract tests compare answers with each other, so one answer of each example is also spelled out.
declare -A expected=(
  [dashboard]='[{"login":"anvils"},{"login":"rockets"}]}},"organization":{"repository":{"commits":{"nodes":[{"message":"Use metres throughout","statusChecks":{"nodes":[{"name":"build","state":"PENDING"},{"name":"lint","state":"SUCCESS"}]},"content":{"text":"# Guidance, in metres"}}]'
  [library]='[{"title":"Chéri"},{"title":"The Stranger"}]},"authors":{"nodes":[{"name":"Ford Madox Ford","books":{"nodes":[{"title":"Romance","authors":[{"name":"Joseph Conrad"},{"name":"Ford Madox Ford"}]},{"title":"The Inheritors","authors":[{"name":"Joseph Conrad"},{"name":"Ford Madox Ford"}]}]'
  [fights]='{"outcome":"draw","purse":"5999.99","fighter":{"fullName":"Noor Halim"}}]}}]'
  [people]='{"name":"Minus","shy":true}]},"favouriteShops":[{"name":"Dog-Eared Books","branches":[{"town":"Hay-on-Wye"}]},{"name":"Crumb & Crust","branches":[{"town":"York"},{"town":"Bath"},{"town":"Leeds"}]}]'
  [conduit]='{"favorited":true,"favorites":{"totalCount":1},"author":{"username":"ada","following":true},"comments":{"nodes":[{"body":"Mine is a year old."}]}}'
  [shop]='[{"sku":"ANVIL","available":true},{"sku":"ROPE","available":false}]},"orders":{"nodes":[{"total":"9.00","lines":[{"name":"Rope","amount":"9.00"}]}]}'
  [listings]='{"title":"Attic over the bakery","price":153}'
  [bookings]='"arrival":"2027-03-01T15:00:00'
  [notes]='{"text":"Only Ada sees this.","owner":{"name":"Ada"}}'
)
