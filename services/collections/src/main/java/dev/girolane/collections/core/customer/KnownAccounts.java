package dev.girolane.collections.core.customer;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.id.CustomerId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The bank accounts from which one merchant's customers are known to pay. It learns as a statement is matched. */
public final class KnownAccounts {
    /** An account that has paid for more customers than this is a payment provider's, and says nothing of who pays. */
    private static final int MOST_IN_A_HOUSEHOLD = 3;
    /** Up to then, an account in another name may be a friend's or a provider's. */
    private static final int MATCHES_FOR_TRUST = 3;

    private final Map<String, Map<CustomerId, Integer>> matches = new HashMap<>();

    /** @param stated whether the merchant has said so itself */
    public record Link(String iban, CustomerId customer, int matches, boolean stated) {
        @Override
        public String toString() {
            return "Link[" + customer + "]";
        }
    }

    public KnownAccounts(List<Link> links) {
        links.forEach(link -> add(link.iban(), link.customer(), link.stated() ? MATCHES_FOR_TRUST : link.matches()));
    }

    public static String ibanOf(BankEntry entry) {
        return ReferenceKeys.plain(requireNonNullElse(entry.counterpartyIban(), ""));
    }

    void learn(String iban, CustomerId customer) {
        if (!iban.isEmpty()) {
            add(iban, customer, 1);
        }
    }

    /** Those whom the account speaks for. */
    public Set<CustomerId> customersOf(String iban) {
        Set<CustomerId> all = matches.getOrDefault(iban, Map.of()).keySet();
        return all.size() > MOST_IN_A_HOUSEHOLD ? Set.of() : all;
    }

    /** Whether it has paid often for this customer, and no more than once for any other. */
    boolean onlyDidFavoursBesides(String iban, CustomerId customer) {
        return isTrusted(iban, customer)
                && matches.getOrDefault(iban, Map.of()).entrySet().stream()
                        .allMatch(one -> one.getKey().equals(customer) || one.getValue() == 1);
    }

    boolean isTrusted(String iban, CustomerId customer) {
        return matches.getOrDefault(iban, Map.of()).getOrDefault(customer, 0) >= MATCHES_FOR_TRUST;
    }

    private void add(String iban, CustomerId customer, int more) {
        matches.computeIfAbsent(iban, none -> new HashMap<>()).merge(customer, more, Integer::sum);
    }
}
