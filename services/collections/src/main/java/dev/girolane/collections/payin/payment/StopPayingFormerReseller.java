package dev.girolane.collections.payin.payment;

import dev.girolane.collections.accounts.CachedTerms;
import dev.girolane.collections.accounts.TermsCache;
import dev.girolane.collections.accounts.TermsListener;
import dev.girolane.collections.books.payment.ChangePayment;
import dev.girolane.collections.core.payment.Change;
import dev.girolane.collections.core.payment.MoneyRules;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Job;
import dev.girolane.messaging.Jobs;
import dev.girolane.messaging.NowAndLater;
import dev.girolane.model.account.AccountTerms;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.payment.PaymentStatus;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.List;

/** Cancels the open payments that would go straight to the bank account of a reseller which their merchant has left. */
@Singleton
@Startup
final class StopPayingFormerReseller {
    /** A token from before the move may still make such a payment for a minute. */
    private static final Duration LAST_LOOK = Duration.ofMinutes(2);

    private static final int AT_ONCE = 200;

    private static final String OPEN_AND_DIRECT = """
            FROM payment WHERE account_id = ? AND status <> 'settled' AND status IN ('pending', 'processing', 'failed') AND expires_at > ?
            AND collection_account_id = 'direct' AND details ->> 'reseller' IS NOT NULL AND (status <> 'failed' OR details -> 'origin' IS NULL)""";

    private final Database database;
    private final TermsCache termsCache;
    private final ChangePayment changer;
    private final Clock clock;

    /** Apart from the job, because the cache that tells it is one of the things that the job needs. */
    @Singleton
    static final class Trigger implements TermsListener {
        private final NowAndLater queue;

        Trigger(Jobs jobs) {
            this.queue = new NowAndLater(jobs, "stop-paying-former-reseller", LAST_LOOK);
        }

        @Override
        public Uni<Void> changed(Transaction transaction, AccountId account, CachedTerms terms, boolean newVersion) {
            return newVersion ? queue.schedule(transaction, account) : Steps.done();
        }
    }

    StopPayingFormerReseller(
            Database database, TermsCache termsCache, ChangePayment changer, Trigger trigger, Clock clock) {
        this.database = database;
        this.termsCache = termsCache;
        this.changer = changer;
        this.clock = clock;
        trigger.queue.runWith(job -> cancelSome(new AccountId(job.subject()))
                .map(cancelled -> cancelled == AT_ONCE ? Job.Next.after(Duration.ZERO) : Job.Next.NEVER));
    }

    private Uni<Integer> cancelSome(AccountId merchant) {
        Statement open = Statement.of(OPEN_AND_DIRECT, merchant, clock.instant());
        return database.execute(Statement.of("SELECT").plus(open).plus("LIMIT 1"))
                .chain(any ->
                        any == 0 ? Steps.just(0) : termsCache.fetch(merchant).chain(terms -> cancel(open, terms)));
    }

    /** Some compatible APIs pay straight into the merchant's own account, and those payments stay. */
    private Uni<Integer> cancel(Statement open, AccountTerms terms) {
        Statement select = Statement.of("SELECT id")
                .plus(open)
                .plus(
                        "AND details ->> 'reseller' IS DISTINCT FROM ? AND details #>> '{payee,iban}' <> ALL (?) LIMIT ?",
                        terms.account().resellerId(),
                        Statement.column(terms.payoutAccounts(), own -> own.iban()),
                        AT_ONCE);
        return database.list(select, row -> new ChangePayment.Ruling(new PaymentId(row.text("id")), this::cancelIfOpen))
                .call(rulings -> rulings.isEmpty()
                        ? Steps.done()
                        : database.transaction(transaction -> changer.applyAll(transaction, rulings)))
                .map(List::size);
    }

    private Change cancelIfOpen(Payment payment) {
        return payment.isPayable()
                        || (payment.status() == PaymentStatus.FAILED
                                && payment.details().origin() == null)
                ? MoneyRules.cancel(payment)
                : Change.quietly(payment);
    }
}
