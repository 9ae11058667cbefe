package dev.girolane.collections.core.customer;

import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.money.CreditorReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says whose money each credit of a run is, and which payments it pays. What it cannot tell beyond doubt, it leaves to a person. */
public final class Attribution {
    private final Receivables known;
    private final @Nullable AccountId owner;
    private final long tolerance;
    private final ToLongFunction<Item> wanted;
    private final KnownAccounts accounts;

    /**
     * @param owner of an own account. On the operator's, where tenants could claim each other's numbers, only references count.
     * @param wanted what a payment lacks by now
     */
    public Attribution(Receivables known, @Nullable AccountId owner, long tolerance, ToLongFunction<Item> wanted) {
        this.known = known;
        this.owner = owner;
        this.tolerance = tolerance;
        this.wanted = wanted;
        this.accounts = new KnownAccounts(known.links());
    }

    /** The payments that these credits will pay if nothing changes meanwhile, so that no others need be locked. */
    public static Set<PaymentId> foresee(
            Receivables known,
            @Nullable AccountId owner,
            long tolerance,
            List<BankEntry> credits,
            Function<BankEntry, Set<CreditorReference>> references) {
        Map<PaymentId, Long> paid = new HashMap<>();
        Attribution rehearsal =
                new Attribution(known, owner, tolerance, item -> item.wanted() - paid.getOrDefault(item.id(), 0L));
        for (BankEntry credit : credits) {
            List<CreditorReference> named =
                    references.apply(credit).stream().filter(rehearsal::knows).toList();
            (named.isEmpty()
                            ? rehearsal.byNumbersOrAccount(credit)
                            : rehearsal.byReferences(named, credit.amount().minorUnits()))
                    .ifPresent(match -> {
                        match.parts().forEach(part -> paid.merge(part.payment(), part.amount(), Long::sum));
                        Stream.ofNullable(match.customer()).forEach(customer -> rehearsal.learn(credit, customer));
                    });
        }
        return paid.keySet();
    }

    /** Whether the reference leads to a customer. */
    public boolean knows(CreditorReference reference) {
        return customerOf(reference) != null;
    }

    /** For references that all lead to one customer. */
    public Optional<Match> byReferences(List<CreditorReference> named, long amount) {
        Debtor debtor = customerOf(named.get(0));
        if (debtor == null || !named.stream().allMatch(reference -> debtor.equals(customerOf(reference)))) {
            return Optional.empty();
        }
        List<Item> payments = named.stream()
                .flatMap(reference -> Stream.ofNullable(known.byReference().get(reference)))
                .toList();
        return Optional.of(match(
                payments.isEmpty() ? MatchedBy.CUSTOMER_REFERENCE : MatchedBy.PAYMENT_REFERENCE,
                debtor,
                payments,
                amount));
    }

    /** For a credit with no reference of ours. */
    public Optional<Match> byNumbersOrAccount(BankEntry credit) {
        if (owner == null) {
            return Optional.empty();
        }
        long amount = credit.amount().minorUnits();
        String iban = KnownAccounts.ibanOf(credit);
        Quotes quotes = new Quotes(credit, known, owner, tolerance, wanted, accounts.customersOf(iban));
        if (quotes.accepted().isEmpty()) {
            return quotes.isDoubtful() ? Optional.empty() : byAccount(iban, amount, quotes);
        }
        List<Item> payments = quotes.accepted().stream()
                .flatMap(meaning -> Stream.ofNullable(meaning.payment()))
                .sorted(Item.OLDEST_FIRST)
                .toList();
        boolean exact = Spread.fits(payments.stream().mapToLong(wanted).sum(), amount, tolerance);
        if (!exact && (quotes.isDoubtful() || Quotes.parties(quotes.accepted()) > 1)) {
            return Optional.empty();
        }
        Debtor debtor = Quotes.parties(quotes.accepted()) > 1
                ? null
                : quotes.accepted().iterator().next().debtor();
        return Optional.of(match(
                        payments.isEmpty() ? MatchedBy.CUSTOMER_NUMBER : MatchedBy.MERCHANT_REFERENCE,
                        debtor,
                        payments,
                        amount))
                .filter(match -> debtor != null || !match.parts().isEmpty());
    }

    public void learn(BankEntry credit, CustomerId customer) {
        accounts.learn(KnownAccounts.ibanOf(credit), customer);
    }

    /** An account in another's name that has paid only once or twice counts only for an amount that nobody else owes. */
    private Optional<Match> byAccount(String iban, long amount, Quotes quotes) {
        Set<CustomerId> customers = accounts.customersOf(iban);
        return customers.stream()
                .flatMap(id -> Stream.ofNullable(known.debtor(id)))
                .filter(debtor -> customers.size() == 1
                        || (quotes.isHolder(debtor) && accounts.onlyDidFavoursBesides(iban, debtor.id())))
                .findFirst()
                .filter(quotes::isOwedBy)
                .filter(debtor -> quotes.isHolder(debtor)
                        || accounts.isTrusted(iban, debtor.id())
                        || customers.containsAll(known.owing().getOrDefault(amount, Set.of())))
                .map(debtor -> match(MatchedBy.KNOWN_ACCOUNT, debtor, List.of(), amount));
    }

    private Match match(MatchedBy reason, @Nullable Debtor debtor, List<Item> named, long amount) {
        return new Match(
                reason,
                debtor == null ? null : debtor.id(),
                Spread.over(named, debtor == null ? List.of() : debtor.openItems(), amount, tolerance, wanted));
    }

    private @Nullable Debtor customerOf(CreditorReference reference) {
        Item payment = known.byReference().get(reference);
        return known.debtor(
                payment != null ? payment.customer() : known.lasting().get(reference));
    }
}
