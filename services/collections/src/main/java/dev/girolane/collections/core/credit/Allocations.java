package dev.girolane.collections.core.credit;

import static java.util.Objects.requireNonNull;

import dev.girolane.model.id.Id;
import dev.girolane.model.id.OutboundId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.money.Money;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * The credits that one transaction has locked, with all their allocations. Money only ever moves from one place of a credit to
 * another, so a credit's allocations always add up to it. Lists have the oldest credit first, and leave out what is empty.
 */
public final class Allocations {
    private static final Comparator<CreditId> OLDEST_FIRST = Comparator.comparing(CreditId::value);

    private final Map<CreditId, Map<Place, Allocation>> byCredit = new LinkedHashMap<>();
    private final Map<Id, Set<CreditId>> byConcern = new HashMap<>();
    private final Set<Allocation> stored;
    private final Set<Credit> added = new LinkedHashSet<>();
    private final Set<Credit> moved = new LinkedHashSet<>();

    /** @param stored also the empty ones, which tell where a credit has been */
    public Allocations(Collection<Allocation> stored) {
        this.stored = Set.copyOf(stored);
        stored.forEach(this::put);
    }

    /** A new credit starts wholly in suspense. */
    public Allocation add(Credit credit) {
        added.add(credit);
        moved.add(credit);
        return put(new Allocation(credit, Place.SUSPENSE, credit.amount()));
    }

    /** Answers that money in its new place. */
    public Allocation move(Allocation part, Place to) {
        Credit credit = part.credit();
        Money left = at(credit, part.place()).amount().minus(part.amount());
        if (left.isNegative() || part.amount().isNegative()) {
            throw new IllegalStateException(credit.id() + " has no " + part.amount() + " in " + part.place());
        }
        if (part.amount().isPositive()) {
            put(part.part(left));
            put(new Allocation(credit, to, at(credit, to).amount().plus(part.amount())));
            moved.add(credit);
        }
        return new Allocation(credit, to, part.amount());
    }

    public Allocation at(Credit credit, Place place) {
        return places(credit.id())
                .getOrDefault(
                        place,
                        new Allocation(credit, place, Money.zero(credit.amount().currency())));
    }

    public Credit credit(CreditId id) {
        return places(id).values().iterator().next().credit();
    }

    public List<Credit> credits() {
        return byCredit.keySet().stream().map(this::credit).toList();
    }

    public List<Allocation> of(Credit credit) {
        return places(credit.id()).values().stream()
                .filter(allocation -> allocation.amount().isPositive())
                .toList();
    }

    public List<Allocation> of(PaymentId payment) {
        return concerning(payment)
                .filter(allocation -> payment.equals(allocation.place().payment()))
                .toList();
    }

    public List<Allocation> of(PaymentId payment, Use use) {
        return of(payment).stream().filter(one -> one.use() == use).toList();
    }

    public List<Allocation> of(OutboundId outbound, Use use) {
        return concerning(outbound)
                .filter(one -> one.use() == use && outbound.equals(one.place().outbound()))
                .toList();
    }

    /** The credits that have ever had a part in this payment, refund or payout. */
    public List<Credit> everIn(Id concern) {
        return byConcern.getOrDefault(concern, Set.of()).stream()
                .map(this::credit)
                .toList();
    }

    /** What the bank has not taken back of a credit. */
    public Money unreversed(Credit credit) {
        return Allocation.sum(
                of(credit).stream().filter(one -> one.use() != Use.REVERSED).toList(),
                credit.amount().currency());
    }

    /** See {@link Credit#awaited}. */
    public void awaitAgain(Credit credit) {
        Credit awaited = credit.awaitedAgain();
        places(credit.id()).replaceAll((place, part) -> new Allocation(awaited, place, part.amount()));
        moved.remove(credit);
        moved.add(awaited);
    }

    public Set<Credit> added() {
        return added;
    }

    /** The credits of which any part has moved. */
    public Set<Credit> moved() {
        return moved;
    }

    /** What has to be stored. The suspense that a new credit only passed through is not. */
    public List<Allocation> changed() {
        return moved.stream()
                .flatMap(credit -> places(credit.id()).values().stream())
                .filter(one -> !stored.contains(one))
                .filter(one -> !(one.amount().isZero() && one.use() == Use.SUSPENSE && added.contains(one.credit())))
                .toList();
    }

    private Stream<Allocation> concerning(Id concern) {
        return everIn(concern).stream().flatMap(credit -> of(credit).stream());
    }

    private Map<Place, Allocation> places(CreditId id) {
        return requireNonNull(byCredit.get(id), "the credit is not locked");
    }

    private Allocation put(Allocation allocation) {
        CreditId id = allocation.credit().id();
        Place place = allocation.place();
        byCredit.computeIfAbsent(id, none -> new LinkedHashMap<>()).put(place, allocation);
        Stream.<Id>concat(Stream.ofNullable(place.payment()), Stream.ofNullable(place.outbound()))
                .forEach(concern -> byConcern
                        .computeIfAbsent(concern, none -> new TreeSet<>(OLDEST_FIRST))
                        .add(id));
        return allocation;
    }
}
