package dev.girolane.collections.core.customer;

import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.id.CustomerId;
import dev.girolane.money.CreditorReference;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a run of credits may be about, as it was looked up for them. On the operator's account only the references are filled.
 *
 * @param byReference the payments with a customer whose transfer references are quoted
 * @param lasting the customers whose lasting references are quoted
 * @param paymentsByKey by the merchant's own reference, whether or not they are open
 * @param owing for each of the credits' amounts, up to two customers who have an open payment of it
 */
public record Receivables(
        Map<CreditorReference, Item> byReference,
        Map<CreditorReference, CustomerId> lasting,
        Map<String, List<Item>> paymentsByKey,
        Map<String, List<CustomerId>> customersByKey,
        Map<CustomerId, Debtor> debtors,
        List<KnownAccounts.Link> links,
        Map<Long, Set<CustomerId>> owing) {
    public static final Receivables NONE =
            new Receivables(Map.of(), Map.of(), Map.of(), Map.of(), Map.of(), List.of(), Map.of());

    /** The merchant's numbers that a credit may be quoting. */
    public static Stream<String> keysIn(BankEntry entry) {
        return texts(entry).flatMap(text -> new Readings(text).keys());
    }

    /** The end-to-end id is left out: the payer's bank or program makes it up, and any match with it would be chance. */
    static Stream<String> texts(BankEntry entry) {
        return Stream.of(entry.structuredReference(), entry.text()).filter(Objects::nonNull);
    }

    /** Every customer that a reference, a number or an account leads to. */
    public Set<CustomerId> customers() {
        Stream<Item> payments = Stream.concat(
                byReference.values().stream(), paymentsByKey.values().stream().flatMap(List::stream));
        return Stream.of(
                        payments.flatMap(item -> Stream.ofNullable(item.customer())),
                        lasting.values().stream(),
                        customersByKey.values().stream().flatMap(List::stream),
                        links.stream().map(KnownAccounts.Link::customer))
                .flatMap(Function.identity())
                .collect(Collectors.toSet());
    }

    public Receivables with(List<Debtor> found) {
        return new Receivables(
                byReference,
                lasting,
                paymentsByKey,
                customersByKey,
                found.stream().collect(Collectors.toMap(Debtor::id, Function.identity())),
                links,
                owing);
    }

    boolean knows(String key) {
        return paymentsByKey.containsKey(key) || customersByKey.containsKey(key);
    }

    /** Gives none for a customer who has been erased. */
    @Nullable
    Debtor debtor(@Nullable CustomerId id) {
        return id == null ? null : debtors.get(id);
    }
}
