package dev.girolane.collections.core.journal;

import dev.girolane.collections.core.customer.Debtor;
import dev.girolane.collections.core.customer.Item;
import dev.girolane.collections.core.customer.KnownAccounts;
import dev.girolane.collections.core.customer.Names;
import dev.girolane.collections.core.customer.Receivables;
import dev.girolane.collections.core.customer.ReferenceKeys;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.model.id.CustomerId;
import dev.girolane.money.CreditorReference;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;

/** A merchant's customers in memory, and what the database would find of them for any credit. */
final class Directory {
    private final Map<CustomerId, String> names = new LinkedHashMap<>();
    private final Map<CreditorReference, CustomerId> lasting = new HashMap<>();
    private final Set<Lessons.Lesson> lessons = new HashSet<>();

    /** Its id is its number. */
    CustomerId add(String number, String name) {
        names.put(new CustomerId(number), name);
        return new CustomerId(number);
    }

    String lastingReference(CustomerId customer, Random random) {
        CreditorReference reference = CreditorReference.random(random, CreditorReference.Use.STANDING);
        lasting.put(reference, customer);
        return reference.value();
    }

    void learn(Lessons more) {
        lessons.removeIf(lesson -> more.forgotten().contains(lesson.credit()));
        lessons.addAll(more.learnt());
    }

    Receivables receivables(Collection<Payment> payments) {
        List<Payment> owed = payments.stream()
                .filter(payment -> payment.terms().customerId() != null && payment.isOpenItem())
                .toList();
        return new Receivables(
                payments.stream()
                        .filter(payment -> payment.terms().customerId() != null)
                        .collect(Collectors.toMap(payment -> payment.terms().transferReference(), Item::of)),
                lasting,
                payments.stream()
                        .filter(payment -> payment.terms().reference() != null)
                        .collect(Collectors.groupingBy(
                                payment -> ReferenceKeys.of(payment.terms().reference()),
                                Collectors.mapping(Item::of, Collectors.toList()))),
                names.keySet().stream().collect(Collectors.groupingBy(id -> ReferenceKeys.of(id.value()))),
                names.keySet().stream()
                        .collect(Collectors.toMap(
                                id -> id,
                                id -> new Debtor(
                                        id,
                                        Names.key(names.get(id)),
                                        owed.stream()
                                                .filter(payment -> id.equals(
                                                        payment.terms().customerId()))
                                                .map(Item::of)
                                                .toList(),
                                        true))),
                lessons.stream()
                        .map(lesson -> new KnownAccounts.Link(lesson.iban().value(), lesson.customer(), 1, false))
                        .toList(),
                owed.stream()
                        .collect(Collectors.groupingBy(
                                payment -> payment.terms().amount().minorUnits(),
                                Collectors.mapping(payment -> payment.terms().customerId(), Collectors.toSet()))));
    }
}
