package dev.girolane.collections.sending;

import dev.girolane.collections.bankaccount.BankCheck;
import dev.girolane.collections.bankaccount.Stop;
import dev.girolane.collections.books.SuspenseStore;
import dev.girolane.collections.books.rules.Gate;
import dev.girolane.collections.books.rules.Journal;
import dev.girolane.collections.books.rules.Unmatched;
import dev.girolane.collections.credit.rules.Use;
import dev.girolane.collections.ledger.Ledger;
import dev.girolane.collections.outbound.Outbounds;
import dev.girolane.collections.outbound.rules.Order;
import dev.girolane.collections.outbound.rules.Outbound;
import dev.girolane.collections.terms.Tariffs;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.events.account.AccountTerms;
import dev.girolane.events.id.AccountId;
import dev.girolane.events.id.CollectionAccountId;
import dev.girolane.events.ledger.LedgerAccount;
import dev.girolane.money.Money;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Currency;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Gathers what the {@link Gate} needs to know, and asks it. It waits for {@code identity}: no money leaves on old terms. */
@Singleton
final class Gatekeeper {
    private final Tariffs tariffs;
    private final BankCheck check;
    private final Ledger ledger;
    private final Outbounds outbounds;
    private final SuspenseStore suspense;

    /** What is learnt before the transaction. */
    record Standing(Map<AccountId, AccountTerms> terms, Optional<Stop> stop) {
        @Nullable
        AccountTerms termsOf(Outbound outbound) {
            return outbound.order().source() == LedgerAccount.SUSPENSE
                    ? null
                    : terms.get(outbound.order().account());
        }

        Standing unstopped() {
            return new Standing(terms, Optional.empty());
        }
    }

    Gatekeeper(Tariffs tariffs, BankCheck check, Ledger ledger, Outbounds outbounds, SuspenseStore suspense) {
        this.outbounds = outbounds;
        this.suspense = suspense;
        this.tariffs = tariffs;
        this.check = check;
        this.ledger = ledger;
    }

    /** Not for use inside a transaction. */
    Uni<Standing> standing(CollectionAccountId from, List<Outbound> items) {
        Map<AccountId, AccountTerms> terms = new HashMap<>();
        List<AccountId> senders = items.stream()
                .map(Outbound::order)
                .filter(order -> order.source() != LedgerAccount.SUSPENSE)
                .map(Order::account)
                .distinct()
                .toList();
        return Steps.each(senders, account -> tariffs.fetch(account).invoke(own -> terms.put(account, own)))
                .chain(() -> check.stop(from))
                .map(stop -> new Standing(terms, stop));
    }

    /** For those that the journal holds, in their order. All must be from one collection account. */
    Uni<Map<Outbound, Gate.Verdict>> ask(
            Transaction transaction, Journal journal, List<Outbound> known, Standing standing) {
        Map<AccountId, Uni<Money>> balances = new HashMap<>();
        Map<Outbound, Gate.Verdict> verdicts = new LinkedHashMap<>();
        return openDebits(transaction, journal, known)
                .chain(debits -> Steps.each(known, one -> {
                    Outbound outbound = journal.outbound(one.id());
                    return facts(transaction, outbound, standing, balances, debits)
                            .invoke(facts -> verdicts.put(outbound, Gate.check(journal, outbound, facts)));
                }))
                .replaceWith(verdicts);
    }

    private Uni<List<Unmatched>> openDebits(Transaction transaction, Journal journal, List<Outbound> items) {
        Set<Money> credits = items.stream()
                .flatMap(item -> journal.allocations().of(item.id(), Use.REFUND).stream())
                .map(part -> part.credit().amount())
                .collect(Collectors.toSet());
        return credits.isEmpty()
                ? Steps.just(List.of())
                : suspense.openDebits(transaction, items.get(0).order().collectionAccount(), credits);
    }

    private Uni<Gate.Facts> facts(
            Transaction transaction,
            Outbound outbound,
            Standing standing,
            Map<AccountId, Uni<Money>> balances,
            List<Unmatched> debits) {
        Order order = outbound.order();
        Currency currency = order.amount().currency();
        return balances.computeIfAbsent(
                        order.account(),
                        account -> ledger.available(transaction, account, order.mode(), currency)
                                .memoize()
                                .indefinitely())
                .chain(available -> refundFees(transaction, order, available)
                        .chain(fees -> outbounds
                                .returnedLately(transaction, outbound)
                                .map(returned -> new Gate.Facts(
                                        standing.termsOf(outbound),
                                        available,
                                        fees,
                                        standing.stop().isPresent(),
                                        returned,
                                        debits))));
    }

    private Uni<Money> refundFees(Transaction transaction, Order order, Money available) {
        return available.negated().isPositive()
                ? ledger.refundFeesSince(
                        transaction, order.account(), order.mode(), available.currency(), order.createdAt())
                : Steps.just(Money.zero(available.currency()));
    }
}
