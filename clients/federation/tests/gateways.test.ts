import assert from "node:assert/strict";
import { after, before, describe, it } from "node:test";
import { setTimeout } from "node:timers/promises";
import { buildClientSchema, getIntrospectionQuery } from "graphql";
import { createClient } from "graphql-sse";
import { startApolloGateway } from "../graph/apollo.js";
import { startBaton } from "../graph/baton.js";
import { compose } from "../graph/compose.js";
import { startGuide } from "../graph/guide.js";
import { startHiveGateway } from "../graph/hive.js";
import { startIssuer } from "../graph/issuer.js";
import { send } from "../graph/send.js";
import { Servers } from "../graph/servers.js";
import { bookingId, listingId } from "./ids.js";

describe("two Baton subgraphs and one that is not", () => {
  const servers = new Servers();
  let issuer, supergraph;

  before(async () => {
    issuer = await servers.add(startIssuer());
    const subgraphs = [startBaton("listings", issuer), startBaton("bookings", issuer), startGuide(issuer)];
    supergraph = await compose(await Promise.all(subgraphs.map((subgraph) => servers.add(subgraph))));
  });
  after(() => servers.stop());

  for (const [name, start] of Object.entries({ Apollo: startApolloGateway, Hive: startHiveGateway })) {
    describe(`behind ${name} Gateway`, () => {
      let gateway;
      before(async () => {
        gateway = await servers.add(start(supergraph));
      });

      async function ask(user, query, variables, claims) {
        return send(gateway.url, user && (await issuer.token(user, claims)), query, variables);
      }

      async function data(...request) {
        const answer = await ask(...request);
        assert.deepEqual(answer.errors, undefined);
        return answer.data;
      }

      const problems = ({ errors }) => errors.map((error) => `${error.extensions.errorType}: ${error.message}`);

      it("follows references through all three", async () => {
        const { bookings } = await data(
          "gus",
          `{ bookings(first: 2) { nodes {
            nights guest { name }
            listing { title price(nights: 2, currency: GBP) host { name } city { name } reviews { stars } }
          } } }`,
        );
        const [guest, host] = [{ name: "Gus" }, { name: "Hana" }];
        assert.deepEqual(bookings.nodes, [
          {
            nights: 2,
            guest,
            listing: {
              title: "Attic over the bakery",
              price: 102,
              host,
              city: { name: "Lisbon" },
              reviews: [{ stars: 4 }],
            },
          },
          {
            nights: 3,
            guest,
            listing: {
              title: "Boat on the canal",
              price: 238,
              host,
              city: { name: "Amsterdam" },
              reviews: [{ stars: 5 }],
            },
          },
        ]);
      });

      it("gives each listing only the bookings that the caller may read", async () => {
        const query = "{ listings { nodes { slug viewerHasBooked bookings { totalCount } } } }";
        const seen = async (...caller) =>
          (await data(caller[0], query, {}, caller[1])).listings.nodes.map(
            (listing) => `${listing.slug} ${listing.bookings.totalCount} ${listing.viewerHasBooked}`,
          );
        assert.deepEqual(await seen("gus"), ["attic 2 true", "boat 1 true", "cottage 0 false"]);
        assert.deepEqual(await seen("iris"), ["attic 1 true", "boat 0 false", "cottage 0 false"]);
        assert.deepEqual(await seen("sam", { roles: ["support"] }), [
          "attic 3 false",
          "boat 1 false",
          "cottage 0 false",
        ]);
      });

      it("pages, orders and filters a connection on another subgraph's entity", async () => {
        const query = `query($id: ID!, $after: String) { node(id: $id) { ... on Listing {
          bookings(first: 1, after: $after, orderBy: ARRIVAL_DESC, filter: {arrival: {gte: "2027-04-01T00:00:00Z"}}) {
            nodes { id } pageInfo { hasNextPage endCursor }
          }
        } } }`;
        const page = async (after) =>
          (await data("sam", query, { id: listingId(1), after }, { roles: ["support"] })).node.bookings;
        const first = await page(null);
        const second = await page(first.pageInfo.endCursor);
        assert.deepEqual([first.nodes, first.pageInfo.hasNextPage], [[{ id: bookingId(4) }], true]);
        assert.deepEqual([second.nodes, second.pageInfo.hasNextPage], [[{ id: bookingId(3) }], false]);
      });

      it("adds a connection to an entity of the subgraph that is not Baton, with no token", async () => {
        const { cities } = await data(null, "{ cities { name listings { nodes { slug } } } }");
        assert.deepEqual(cities, [
          { name: "Amsterdam", listings: { nodes: [{ slug: "boat" }] } },
          { name: "Lisbon", listings: { nodes: [{ slug: "attic" }, { slug: "cottage" }] } },
        ]);
      });

      it("finds a listing by its further key, and goes on by its ID", async () => {
        const { myReviews } = await data("gus", "{ myReviews { listing { id bookings { totalCount } } } }");
        assert.deepEqual(myReviews, [
          { listing: { id: listingId(2), bookings: { totalCount: 1 } } },
          { listing: { id: listingId(1), bookings: { totalCount: 2 } } },
        ]);
      });

      it("hands a custom field what it @requires", async () => {
        const { listings } = await data(null, "{ listings { nodes { deposit } } }");
        assert.deepEqual(listings.nodes, [{ deposit: 50 }, { deposit: 100 }, { deposit: 200 }]);
      });

      it("gives the viewer of one subgraph their rows in another", async () => {
        const { viewer } = await data("iris", "{ viewer { name bookings { nodes { nights } } } }");
        assert.deepEqual(viewer, { name: "Iris", bookings: { nodes: [{ nights: 7 }, { nights: 4 }] } });
      });

      it("refetches every subgraph's types through node and nodes", async () => {
        const fields = "__typename id ... on Listing { slug } ... on Booking { nights } ... on Review { stars }";
        const rows = [
          { __typename: "Review", id: btoa("Review:2"), stars: 4 },
          { __typename: "Booking", id: bookingId(2), nights: 3 },
          { __typename: "Listing", id: listingId(3), slug: "cottage" },
        ];
        for (const row of rows) {
          assert.deepEqual(await data("gus", `query($id: ID!) { node(id: $id) { ${fields} } }`, row), { node: row });
        }
        const ids = rows.map((row) => row.id);
        assert.deepEqual(await data("gus", `query($ids: [ID!]!) { nodes(ids: $ids) { ${fields} } }`, { ids }), {
          nodes: rows,
        });
      });

      it("answers alike through node for another's booking and for none", async () => {
        const query = "query($id: ID!) { node(id: $id) { ... on Booking { nights } } }";
        const hidden = await ask("gus", query, { id: bookingId(3) });
        assert.deepEqual(hidden.data, { node: null });
        assert.deepEqual(hidden, await ask("gus", query, { id: bookingId(99) }));
        assert.deepEqual(await data("iris", query, { id: bookingId(3) }), { node: { nights: 7 } });
      });

      it("hides an unpublished listing behind a reference and behind its further key", async () => {
        const booked = await ask("iris", "{ bookings(last: 1) { nodes { listing { title } } } }");
        assert.deepEqual(booked.data.bookings.nodes, [{ listing: null }]);
        const query = `{ node(id: "${btoa("Review:3")}") { ... on Review { listing { title } } } }`;
        assert.deepEqual((await ask("iris", query)).data, { node: { listing: null } });
        assert.deepEqual(await data("hana", query), { node: { listing: { title: "Den, not ready yet" } } });
      });

      it("keeps a field's rule on an entity", async () => {
        const answer = await ask("gus", "{ bookings(first: 1) { nodes { listing { slug doorCode } } } }");
        assert.deepEqual(answer.data.bookings.nodes, [{ listing: { slug: "attic", doorCode: null } }]);
        assert.deepEqual(problems(answer), ["PERMISSION_DENIED: You may not read Listing.doorCode."]);
        assert.deepEqual(answer.errors[0].path, ["bookings", "nodes", 0, "listing", "doorCode"]);
      });

      it("passes on a missing token and a missing scope", async () => {
        const query = "{ listings(first: 1) { nodes { slug bookings { totalCount } } } }";
        const anonymous = await ask(null, query);
        assert.deepEqual(anonymous.data.listings.nodes, [{ slug: "attic", bookings: null }]);
        assert.deepEqual(problems(anonymous), ["UNAUTHENTICATED: Sign in: this needs a bearer token."]);
        const unscoped = await ask(
          "gus",
          `{ node(id: "${bookingId(1)}") { ... on Booking { nights } } }`,
          {},
          { scope: "" },
        );
        assert.deepEqual(unscoped.data, { node: null });
        assert.ok(problems(unscoped).includes("PERMISSION_DENIED: Reading Booking needs the scope 'bookings:read'."));
      });

      it("books a listing of another subgraph, and cancels it", async () => {
        const book = `mutation($listingId: ID!) {
          book(input: {listingId: $listingId, arrival: "2028-01-01T15:00:00Z", nights: 5}) {
            booking { id guest { name } listing { title bookings { totalCount } } }
          }
        }`;
        const { id, ...booking } = (await data("hana", book, { listingId: listingId(3) })).book.booking;
        const cancelled = await data("hana", "mutation($id: ID!) { cancelBooking(input: {id: $id}) { deletedId } }", {
          id,
        });
        assert.deepEqual(booking, {
          guest: { name: "Hana" },
          listing: { title: "Cottage by the tram", bookings: { totalCount: 1 } },
        });
        assert.deepEqual(cancelled, { cancelBooking: { deletedId: id } });
        assert.deepEqual(problems(await ask("hana", book, { listingId: bookingId(1) })), [
          `BAD_REQUEST: Listing is invalid: expected an ID of type Listing, but got one of type "Booking"`,
        ]);
      });

      // @apollo/gateway has no subscriptions.
      if (name === "Hive") {
        it("joins a subscription's events with the other subgraphs", { timeout: 120_000 }, async () => {
          const client = createClient({
            url: gateway.url,
            headers: { authorization: `Bearer ${await issuer.token("nia")}` },
          });
          const events = client.iterate({
            query: `subscription { booked(listingId: "${listingId(2)}") { nights listing { title city { name } } } }`,
          });
          const made = [];
          async function book(user, listing, nights) {
            const input = `{listingId: "${listingId(listing)}", arrival: "2028-01-01T15:00:00Z", nights: ${nights}}`;
            made.push([
              user,
              (await data(user, `mutation { book(input: ${input}) { booking { id } } }`)).book.booking.id,
            ]);
          }
          // Nothing tells a client when the gateway has subscribed, so this books until an event comes.
          const next = events.next();
          let event;
          while (!event) {
            await book("olu", 2, 1);
            await book("nia", 3, 2);
            await book("nia", 2, 3);
            event = await Promise.race([next, setTimeout(500)]);
          }
          await events.return();
          client.dispose();
          for (const [user, id] of made) {
            await data(user, `mutation { cancelBooking(input: {id: "${id}"}) { deletedId } }`);
          }
          assert.deepEqual(event.value, {
            data: { booked: { nights: 3, listing: { title: "Boat on the canal", city: { name: "Amsterdam" } } } },
          });
        });
      }

      it("shows clients one Relay schema, with no hidden field and no directive of Baton's", async () => {
        const schema = buildClientSchema(await data(null, getIntrospectionQuery()));
        const names = (items) => items.map((item) => item.name).sort();
        assert.deepEqual(names(schema.getPossibleTypes(schema.getType("Node"))), [
          "Booking",
          "Listing",
          "Review",
          "User",
        ]);
        assert.equal(schema.getType("Listing").getFields().nightlyEuros, undefined);
        assert.doesNotMatch(supergraph, /@(collection|connection|allow|remote|custom)\b/);
      });
    });
  }
});
