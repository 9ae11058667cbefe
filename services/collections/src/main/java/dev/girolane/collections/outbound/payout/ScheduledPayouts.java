package dev.girolane.collections.outbound.payout;

import dev.girolane.collections.accounts.CachedTerms;
import dev.girolane.collections.accounts.TermsCache;
import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.books.ledger.Ledger;
import dev.girolane.collections.core.journal.Gate;
import dev.girolane.collections.core.ledger.Posting;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Workers;
import dev.girolane.model.Mode;
import dev.girolane.model.TraceParent;
import dev.girolane.model.account.AccountTerms;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.outbound.Destination;
import dev.girolane.web.problem.Problem;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Pays out each balance of the accounts whose day has come. A run that is repeated finds nothing left to pay. */
@Singleton
@Startup
final class ScheduledPayouts {
    private static final Logger LOG = Logger.getLogger(ScheduledPayouts.class);

    private static final int IN_A_PASS = 200;

    /** Few enough to leave most of the connections to requests. */
    private static final int AT_ONCE = 3;

    private static final Duration AFTER_FAILURE = Duration.ofSeconds(20);

    private final Database database;

    private final Ledger ledger;
    private final CollectionAccounts accounts;
    private final StartPayout starter;
    private final Clock clock;

    ScheduledPayouts(
            Database database,
            TermsCache termsCache,
            Ledger ledger,
            CollectionAccounts accounts,
            StartPayout starter,
            Workers workers,
            Clock clock) {
        this.database = database;

        this.ledger = ledger;
        this.accounts = accounts;
        this.starter = starter;
        this.clock = clock;
        workers.add(
                "the scheduled payouts",
                Duration.ofSeconds(5),
                () -> database.list(
                                Statement.of(
                                        "SELECT account_id FROM account_terms WHERE next_payout_at <= ? ORDER BY next_payout_at LIMIT ?",
                                        clock.instant(),
                                        IN_A_PASS),
                                row -> new AccountId(row.text("account_id")))
                        .call(due -> Multi.createFrom()
                                .iterable(due)
                                .onItem()
                                .transformToUni(account -> tryToPay(termsCache, account))
                                .merge(AT_ONCE)
                                .onItem()
                                .ignoreAsUni())
                        .map(due -> due.size() == IN_A_PASS));
    }

    /** One account's failure holds up no other. */
    private Uni<Integer> tryToPay(TermsCache termsCache, AccountId account) {
        return termsCache
                .fetch(account)
                .chain(terms -> payAll(account, terms))
                .onFailure()
                .invoke(failure -> LOG.warnf("The payout of %s will be tried again: %s", account, failure))
                .onFailure()
                .recoverWithUni(() -> setNext(account, clock.instant().plus(AFTER_FAILURE)));
    }

    private Uni<Integer> setNext(AccountId account, @Nullable Instant next) {
        return database.execute(
                Statement.of("UPDATE account_terms SET next_payout_at = ? WHERE account_id = ?", next, account));
    }

    private Uni<Integer> payAll(AccountId account, AccountTerms terms) {
        Optional<Instant> next = PayoutDays.nextAfter(terms.payoutSchedule(), clock.instant());
        return Steps.each(
                        next.isEmpty() ? List.<Mode>of() : List.of(Mode.values()),
                        mode -> ledger.balances(database, account, mode, null)
                                .chain(balances ->
                                        Steps.each(balances, balance -> pay(account, terms, mode, balance.currency()))))
                .chain(() -> setNext(account, next.orElse(null)));
    }

    private Uni<?> pay(AccountId account, AccountTerms terms, Mode mode, Currency currency) {
        Destination to = Gate.payoutAccount(terms, currency);
        return to == null || !Gate.mayBePaid(terms, mode)
                ? Steps.done()
                : accounts.requireDefault(mode, currency)
                        .chain(() -> database.transaction(transaction -> starter.start(
                                transaction,
                                new StartPayout.Request(
                                        new Posting.About(mode, account, null, null, TraceParent.start()),
                                        null,
                                        CachedTerms.of(terms).reserve(currency),
                                        to))))
                        .onFailure(Problem.class)
                        .recoverWithNull();
    }
}
