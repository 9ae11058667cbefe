package dev.girolane.collections.core.customer;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.Id;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Weighs the merchant's numbers that one credit quotes. A number that could be there by chance counts only with a second sign: the word
 * before it, the amount, or the payer.
 */
final class Quotes {
    private final Receivables known;
    private final AccountId owner;
    private final long amount;
    private final long tolerance;
    private final ToLongFunction<Item> wanted;
    private final Set<CustomerId> paidFor;
    private final String holder;
    private final List<Reading> readings;
    private final long wantedByAll;
    private final Set<Meaning> accepted = new LinkedHashSet<>();
    private boolean doubtful;

    /** What a reading may stand for: a payment, or else just a customer. */
    record Meaning(@Nullable Item payment, @Nullable Debtor debtor) {
        Id party() {
            return debtor != null ? debtor.id() : requireNonNull(payment).id();
        }
    }

    /** @param paidFor the customers whom the payer's account is known for */
    Quotes(
            BankEntry credit,
            Receivables known,
            AccountId owner,
            long tolerance,
            ToLongFunction<Item> wanted,
            Set<CustomerId> paidFor) {
        this.known = known;
        this.owner = owner;
        this.amount = credit.amount().minorUnits();
        this.tolerance = tolerance;
        this.wanted = wanted;
        this.paidFor = paidFor;
        this.holder = Names.key(requireNonNullElse(credit.counterpartyName(), ""));
        Set<String> sum = Stream.of(0, credit.amount().currency().getDefaultFractionDigits())
                .map(places -> BigDecimal.valueOf(amount, places).toBigInteger().toString())
                .collect(Collectors.toSet());
        this.readings = Receivables.texts(credit)
                .flatMap(text -> new Readings(text).among(known::knows, sum).stream())
                .toList();
        this.wantedByAll = readings.stream()
                .filter(reading -> reading.cue() != Cues.Cue.CUSTOMER && reading.form() != Reading.Form.DATE_OR_SUM)
                .flatMap(reading -> known.paymentsByKey().getOrDefault(reading.key(), List.of()).stream())
                .distinct()
                .mapToLong(wanted)
                .sum();
        readings.forEach(this::weigh);
    }

    Set<Meaning> accepted() {
        return accepted;
    }

    /** Whether the text seems to mean something that could not be made out, so that a person must look. */
    boolean isDoubtful() {
        return doubtful;
    }

    boolean isHolder(Debtor debtor) {
        return Names.isHeldBy(holder, debtor.nameKey());
    }

    /** Whether the amount is that of one of the customer's open payments, as it was billed or as it is now, or of all. */
    boolean isOwedBy(Debtor debtor) {
        return debtor.openItems().stream()
                        .anyMatch(item -> Spread.fits(wanted.applyAsLong(item), amount, tolerance)
                                || (item.amount() == amount && wanted.applyAsLong(item) > 0))
                || (debtor.complete()
                        && debtor.openItems().stream().mapToLong(wanted).sum() == amount);
    }

    private void weigh(Reading reading) {
        List<Meaning> all = meanings(reading);
        List<Meaning> left =
                all.stream().filter(meaning -> isCredible(reading, meaning)).toList();
        if (left.isEmpty()) {
            doubtful |= all.stream().anyMatch(meaning -> mayBeMeant(reading, meaning));
            return;
        }
        left = narrow(left, this::isPayers);
        left = narrow(
                left, meaning -> meaning.debtor() != null || wanted.applyAsLong(requireNonNull(meaning.payment())) > 0);
        if (left.stream().allMatch(meaning -> meaning.payment() != null)) {
            left = narrow(left, this::hasTheAmount);
        }
        // On a reseller's account, its merchants' numbers could be copied by the reseller or by each other.
        boolean contested = all.stream()
                .anyMatch(meaning -> meaning.payment() != null
                        && !meaning.payment().merchant().equals(owner));
        if (contested || parties(left) > 1) {
            doubtful = true;
        } else {
            accepted.addAll(left);
        }
    }

    private List<Meaning> meanings(Reading reading) {
        Stream<Meaning> payments = known.paymentsByKey().getOrDefault(reading.key(), List.of()).stream()
                .map(item -> new Meaning(item, known.debtor(item.customer())));
        Stream<Meaning> customers = known.customersByKey().getOrDefault(reading.key(), List.of()).stream()
                .flatMap(id -> Stream.ofNullable(known.debtor(id)))
                .map(debtor -> new Meaning(null, debtor));
        // With letters of its own, a number says what it is better than the word before it does.
        Cues.Cue cue = reading.form() == Reading.Form.DISTINCT ? Cues.Cue.NONE : reading.cue();
        return (cue == Cues.Cue.INVOICE
                        ? payments
                        : cue == Cues.Cue.CUSTOMER ? customers : Stream.concat(payments, customers))
                .toList();
    }

    private boolean isCredible(Reading reading, Meaning meaning) {
        boolean payers = isPayers(meaning);
        boolean sum = hasTheAmount(meaning);
        // One slip in a number makes it somebody else's, so paying for another takes the right amount too.
        boolean unchallenged = sum || paidFor.isEmpty();
        return switch (reading.form()) {
            case DISTINCT -> payers || unchallenged;
            case NUMBER ->
                payers || ((reading.isAnnounced() || reading.alone()) && unchallenged) || (sum && paidFor.isEmpty());
            case SHORT ->
                payers || (reading.isAnnounced() && unchallenged) || (reading.alone() && sum && paidFor.isEmpty());
            case SUSPECT -> payers || (reading.isAnnounced() && sum);
            case DATE_OR_SUM -> payers && sum;
        };
    }

    private boolean mayBeMeant(Reading reading, Meaning meaning) {
        return reading.form() == Reading.Form.DISTINCT
                || (reading.isAnnounced() && reading.form() != Reading.Form.DATE_OR_SUM)
                || (reading.form() == Reading.Form.NUMBER && (reading.alone() || hasTheAmount(meaning)))
                || (reading.alone() && hasTheAmount(meaning));
    }

    private boolean isPayers(Meaning meaning) {
        return meaning.debtor() != null && (paidFor.contains(meaning.debtor().id()) || isHolder(meaning.debtor()));
    }

    private boolean hasTheAmount(Meaning meaning) {
        if (meaning.payment() == null) {
            return isOwedBy(requireNonNull(meaning.debtor()));
        }
        long own = wanted.applyAsLong(meaning.payment());
        return own > 0
                && (Spread.fits(own, amount, tolerance)
                        || (readings.size() > 1 && Spread.fits(wantedByAll, amount, tolerance)));
    }

    private static List<Meaning> narrow(List<Meaning> meanings, Predicate<Meaning> better) {
        return parties(meanings) > 1 && meanings.stream().anyMatch(better)
                ? meanings.stream().filter(better).toList()
                : meanings;
    }

    static long parties(Collection<Meaning> meanings) {
        return meanings.stream().map(Meaning::party).distinct().count();
    }
}
