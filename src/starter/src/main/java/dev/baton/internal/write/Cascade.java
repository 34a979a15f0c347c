package dev.baton.internal.write;

import com.netflix.graphql.types.errors.ErrorType;
import dev.baton.error.ApiException;
import dev.baton.internal.model.Model;
import dev.baton.internal.model.ObjectType;
import dev.baton.internal.model.OnDelete;
import dev.baton.internal.model.Referrer;
import dev.baton.internal.store.Criteria;
import dev.baton.internal.store.Session;
import dev.baton.internal.store.Slice;
import dev.baton.internal.store.Transaction;
import dev.baton.internal.value.Comparisons;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.bson.BsonDocument;
import org.bson.BsonNull;
import org.bson.BsonValue;

/** Applies {@code @onDelete} to the rows that refer to deleted ones. It acts as the system, and runs no hooks. */
final class Cascade {
    private static final int MOST_IDS = 10_000;

    private final Model model;
    private final Map<String, List<Referrer>> referrers;

    /** Rows that have been deleted, and may still be referred to. */
    record DeletedRows(ObjectType type, List<BsonValue> ids) {}

    Cascade(Model model) {
        this.model = model;
        this.referrers = Referrer.all(model).stream()
                .filter(each -> model.type(each.target()).storage() != null)
                .collect(Collectors.groupingBy(each -> model.type(each.target()).collection()));
    }

    /**
     * Deletes or clears up to {@code most} of the referring rows, and says how many. Zero means that none is left.
     *
     * @param next told of rows with referrers of their own, just before they are deleted
     */
    int step(Transaction transaction, DeletedRows deleted, int most, Consumer<DeletedRows> next) {
        int done = 0;
        for (Referrer referrer : to(deleted.type())) {
            if (referrer.onDelete() == OnDelete.RESTRICT || done == most) {
                continue;
            }
            ObjectType type = referrer.type();
            Slice slice = referring(referrer, deleted.ids(), most - done);
            List<BsonDocument> rows = transaction
                    .session()
                    .read(
                            type.collection(),
                            transaction.undoes() || referrer.field().shape().list() ? slice : slice.only("_id"));
            done += rows.size();
            if (!rows.isEmpty() && referrer.onDelete() == OnDelete.SET_NULL) {
                ReferenceCleanup.clear(transaction, referrer, rows, deleted.ids());
            } else if (!rows.isEmpty()) {
                if (to(type).stream().anyMatch(further -> further.onDelete() != OnDelete.RESTRICT)) {
                    next.accept(new DeletedRows(type, ids(rows)));
                }
                transaction.delete(type.collection(), rows);
            }
        }
        return done;
    }

    /** Refuses a delete if a row that would outlive it has a {@code RESTRICT} reference to one that would not. */
    void requireUnrestricted(Session session, ObjectType type, List<BsonValue> ids) {
        List<Referrer> restrictions = reach(type).stream()
                .flatMap(each -> to(each).stream())
                .filter(referrer -> referrer.onDelete() == OnDelete.RESTRICT)
                .toList();
        Set<ObjectType> involved = new HashSet<>();
        restrictions.forEach(each -> {
            involved.add(each.type());
            involved.addAll(model.members(model.type(each.target())));
        });
        Map<String, Set<BsonValue>> doomed = new HashMap<>();
        collect(session, type, ids.stream().map(Comparisons::canonical).toList(), involved, doomed);
        for (Referrer restriction : restrictions) {
            Set<BsonValue> going = doomed.getOrDefault(restriction.type().collection(), Set.of());
            List<BsonValue> targets = List.copyOf(
                    doomed.getOrDefault(model.type(restriction.target()).collection(), Set.of()));
            if (!going.containsAll(referringIds(session, restriction, targets, going.size() + 1))) {
                throw new ApiException(
                        ErrorType.FAILED_PRECONDITION,
                        "This " + type.name() + " cannot be deleted while other rows depend on it.");
            }
        }
    }

    /** Gathers the ids of the rows that would go, following only the cascades that lead to an involved type. */
    private void collect(
            Session session,
            ObjectType type,
            List<BsonValue> ids,
            Set<ObjectType> involved,
            Map<String, Set<BsonValue>> doomed) {
        Deque<DeletedRows> work = new ArrayDeque<>(List.of(new DeletedRows(type, ids)));
        while (!work.isEmpty()) {
            DeletedRows deleted = work.remove();
            Set<BsonValue> known = doomed.computeIfAbsent(deleted.type().collection(), name -> new HashSet<>());
            List<BsonValue> fresh =
                    deleted.ids().stream().filter(each -> !known.contains(each)).toList();
            known.addAll(fresh);
            for (Referrer referrer : fresh.isEmpty() ? List.<Referrer>of() : to(deleted.type())) {
                if (referrer.onDelete() == OnDelete.CASCADE
                        && !Collections.disjoint(reach(referrer.type()), involved)) {
                    work.add(new DeletedRows(
                            referrer.type(), referringIds(session, referrer, fresh, Integer.MAX_VALUE)));
                }
            }
        }
    }

    /** The types that deleting a row of this one can delete rows of, itself included. */
    private Set<ObjectType> reach(ObjectType type) {
        Set<ObjectType> reached = new LinkedHashSet<>();
        Deque<ObjectType> work = new ArrayDeque<>(List.of(type));
        while (!work.isEmpty()) {
            ObjectType next = work.remove();
            if (reached.add(next)) {
                to(next).stream()
                        .filter(referrer -> referrer.onDelete() == OnDelete.CASCADE)
                        .forEach(referrer -> work.add(referrer.type()));
            }
        }
        return reached;
    }

    /** By collection, which is all that a job knows of its rows. No id is in two of its types. */
    private List<Referrer> to(ObjectType type) {
        return referrers.getOrDefault(type.collection(), List.of());
    }

    private static List<BsonValue> referringIds(Session session, Referrer referrer, List<BsonValue> targets, int most) {
        List<BsonValue> found = new ArrayList<>();
        for (int from = 0; from < targets.size(); from += MOST_IDS) {
            List<BsonValue> some = targets.subList(from, Math.min(targets.size(), from + MOST_IDS));
            found.addAll(ids(session.read(
                    referrer.type().collection(),
                    referring(referrer, some, most).only("_id"))));
        }
        return found;
    }

    private static Slice referring(Referrer referrer, List<BsonValue> targets, int most) {
        return Slice.of(Criteria.of(ReferenceCleanup.filter(referrer, targets)), most);
    }

    private static List<BsonValue> ids(List<BsonDocument> rows) {
        return rows.stream()
                .map(row -> Comparisons.canonical(row.get("_id", BsonNull.VALUE)))
                .toList();
    }
}
