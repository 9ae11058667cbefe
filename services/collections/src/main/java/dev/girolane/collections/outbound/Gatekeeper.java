package dev.girolane.collections.outbound;

import dev.girolane.collections.accounts.TermsCache;
import dev.girolane.collections.bank.account.BankCheck;
import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.bank.account.SendingStop;
import dev.girolane.collections.books.journal.SuspenseStore;
import dev.girolane.collections.books.ledger.Ledger;
import dev.girolane.collections.books.outbound.OutboundRepository;
import dev.girolane.collections.core.credit.Use;
import dev.girolane.collections.core.journal.Gate;
import dev.girolane.collections.core.journal.Journal;
import dev.girolane.collections.core.journal.Unmatched;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.collections.core.outbound.OutboundTerms;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.account.AccountTerms;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.money.Iban;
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
    private final TermsCache termsCache;
    private final CollectionAccounts accounts;
    private final BankCheck check;
    private final Ledger ledger;
    private final OutboundRepository outbounds;
    private final SuspenseStore suspense;

    /** What is learnt before the transaction. */
    record Conditions(CollectionAccount from, Map<AccountId, AccountTerms> terms, Optional<SendingStop> stop) {
        @Nullable
        AccountTerms termsOf(Outbound outbound) {
            return outbound.terms().source() == LedgerAccount.SUSPENSE
                    ? null
                    : terms.get(outbound.terms().account());
        }

        @Nullable
        Iban byFileFrom() {
            return from.feed() == CollectionAccount.Feed.FILES ? from.iban() : null;
        }

        Conditions unstopped() {
            return new Conditions(from, terms, Optional.empty());
        }
    }

    Gatekeeper(
            TermsCache termsCache,
            CollectionAccounts accounts,
            BankCheck check,
            Ledger ledger,
            OutboundRepository outbounds,
            SuspenseStore suspense) {
        this.outbounds = outbounds;
        this.suspense = suspense;
        this.termsCache = termsCache;
        this.accounts = accounts;
        this.check = check;
        this.ledger = ledger;
    }

    /** Gathers what the gate must know. It calls other services, so it must not run inside a transaction. */
    Uni<Conditions> conditions(CollectionAccountId from, List<Outbound> items) {
        Map<AccountId, AccountTerms> terms = new HashMap<>();
        List<AccountId> senders = items.stream()
                .map(Outbound::terms)
                .filter(one -> one.source() != LedgerAccount.SUSPENSE)
                .map(OutboundTerms::account)
                .distinct()
                .toList();
        return Steps.each(senders, account -> termsCache.fetch(account).invoke(own -> terms.put(account, own)))
                .chain(() -> check.stop(from))
                .chain(stop -> accounts.get(from).map(account -> new Conditions(account, terms, stop)));
    }

    /** For those that the journal holds, in their order. All must be from one collection account. */
    Uni<Map<Outbound, Gate.Verdict>> ask(
            Transaction transaction, Journal journal, List<Outbound> known, Conditions conditions) {
        Map<AccountId, Uni<Money>> balances = new HashMap<>();
        Map<Outbound, Gate.Verdict> verdicts = new LinkedHashMap<>();
        return openDebits(transaction, journal, known)
                .chain(debits -> Steps.each(known, one -> {
                    Outbound outbound = journal.outbound(one.id());
                    return circumstances(transaction, outbound, conditions, balances, debits)
                            .invoke(circumstances ->
                                    verdicts.put(outbound, Gate.check(journal, outbound, circumstances)));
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
                : suspense.openDebits(transaction, items.get(0).terms().collectionAccount(), credits);
    }

    private Uni<Gate.Circumstances> circumstances(
            Transaction transaction,
            Outbound outbound,
            Conditions conditions,
            Map<AccountId, Uni<Money>> balances,
            List<Unmatched> debits) {
        OutboundTerms terms = outbound.terms();
        Currency currency = terms.amount().currency();
        return balances.computeIfAbsent(
                        terms.account(),
                        account -> ledger.available(transaction, account, terms.mode(), currency)
                                .memoize()
                                .indefinitely())
                .chain(available -> refundFees(transaction, terms, available)
                        .chain(fees -> outbounds
                                .returnedLately(transaction, outbound)
                                .map(returned -> new Gate.Circumstances(
                                        conditions.termsOf(outbound),
                                        available,
                                        fees,
                                        conditions.stop().isPresent(),
                                        returned,
                                        debits,
                                        conditions.byFileFrom()))));
    }

    private Uni<Money> refundFees(Transaction transaction, OutboundTerms terms, Money available) {
        return available.isNegative()
                ? ledger.refundFeesSince(
                        transaction, terms.account(), terms.mode(), available.currency(), terms.createdAt())
                : Steps.just(Money.zero(available.currency()));
    }
}
