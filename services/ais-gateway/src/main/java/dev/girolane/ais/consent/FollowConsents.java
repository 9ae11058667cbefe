package dev.girolane.ais.consent;

import dev.girolane.ais.connector.AccountConnector;
import dev.girolane.ais.connector.ConsentConnector;
import dev.girolane.bank.BankProfile;
import dev.girolane.bank.BankRefusal;
import dev.girolane.bank.Banks;
import dev.girolane.bank.berlin.AccountWire;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Job;
import dev.girolane.messaging.JobQueue;
import dev.girolane.messaging.Jobs;
import dev.girolane.psd2.Tpp;
import dev.girolane.psd2.connector.Connectors;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Takes a consent through its life: asks the bank until it is signed, warns before it expires, and ends it at the bank when it ends here. */
@Singleton
@Startup
public final class FollowConsents {
    private static final Duration SIGNING_LIMIT = Duration.ofDays(1);
    private static final Duration WARNING = Duration.ofDays(7);
    private static final int MOST_TRIES_TO_DELETE = 10;

    private final Database database;
    private final Consents consents;
    private final Connectors connectors;
    private final Banks banks;
    private final Clock clock;
    private final JobQueue following;
    private final JobQueue deleting;

    FollowConsents(Database database, Consents consents, Connectors connectors, Banks banks, Clock clock, Jobs jobs) {
        this.database = database;
        this.consents = consents;
        this.connectors = connectors;
        this.banks = banks;
        this.clock = clock;
        this.following = jobs.queue("follow-consent", Duration.ofSeconds(30), this::follow);
        this.deleting = jobs.queue("delete-consent", Duration.ofSeconds(15), this::deleteAtBank);
    }

    Uni<Void> begin(Transaction transaction, Consent consent) {
        return following.schedule(transaction, consent::id, consent.mode(), Duration.ofSeconds(2));
    }

    /** Like {@link #refresh}, but the bank is not asked about a consent that is valid and has not expired. */
    public Uni<Consent> current(Consent known) {
        return known.status() == Consent.Status.VALID && clock.instant().isBefore(known.end())
                ? Steps.just(known)
                : refresh(known);
    }

    /** Asks the bank for the consent's status. If the bank gives none, the last known state is returned. */
    public Uni<Consent> refresh(Consent known) {
        if (known.status().isOver()) {
            return Steps.just(known);
        }
        if (!clock.instant().isBefore(known.end())) {
            return move(known, consent -> consent.in(Consent.Status.EXPIRED));
        }
        if (known.atBank() == null) {
            return Steps.just(known);
        }
        return Uni.createFrom()
                .deferred(() -> connector(known).status(bankOf(known), known.psu(), known.bankId()))
                .map(reported -> Consent.Status.read(reported).orElse(known.status()))
                .chain(status -> status == known.status()
                        ? Steps.just(known)
                        : status == Consent.Status.VALID ? validate(known) : move(known, consent -> consent.in(status)))
                .onFailure(BankRefusal::isOfBank)
                .recoverWithItem(known);
    }

    Uni<Consent> requireUnsigned(Consent known) {
        return refresh(known).invoke(now -> {
            if (!now.status().awaitsSignature()) {
                throw Tpp.statusInvalid("The consent is " + now.status().wire() + ", so there is nothing to sign.");
            }
        });
    }

    /** Ends a consent here at once, and queues its deletion at the bank. */
    Uni<Consent> end(Consent known, Consent.Status status) {
        return database.transaction(transaction -> end(transaction, known, status));
    }

    private Uni<Consent> end(Transaction transaction, Consent known, Consent.Status status) {
        return consents.change(transaction, known.id(), consent -> consent.in(status))
                .call(ended -> deleting.schedule(transaction, ended::id, ended.mode(), Duration.ZERO));
    }

    private Uni<Consent> validate(Consent known) {
        BankProfile bank = bankOf(known);
        return (known.namesOnlyCards()
                        ? Steps.just(new AccountWire.Accounts(List.of()))
                        : connectors
                                .of(AccountConnector.class, bank)
                                .accounts(new AccountConnector.Access(bank, known.psu(), known.bankId()), false))
                .map(listed -> listed.accounts().stream()
                        .filter(one -> one.resourceId() != null)
                        .map(one -> new Consent.CoveredAccount(one.resourceId(), one.iban(), one.bban()))
                        .toList())
                .chain(covered -> database.transaction(transaction -> markValid(transaction, known, covered)));
    }

    private Uni<Consent> markValid(Transaction transaction, Consent known, List<Consent.CoveredAccount> covered) {
        return consents.change(
                        transaction,
                        known.id(),
                        consent -> consent.covering(covered).in(Consent.Status.VALID))
                .call(after ->
                        after.status() == Consent.Status.VALID ? expireReplaced(transaction, after) : Steps.done());
    }

    private Uni<Void> expireReplaced(Transaction transaction, Consent valid) {
        return consents.replacedBy(transaction, valid)
                .chain(older -> Steps.each(older, old -> end(transaction, old, Consent.Status.EXPIRED)));
    }

    private Uni<Job.Next> follow(Job job) {
        return consents.find(job.subject())
                .chain(found -> found.map(known -> current(known).chain(this::step))
                        .orElseGet(() -> Steps.just(Job.Next.NEVER)));
    }

    private Uni<Job.Next> step(Consent consent) {
        Instant now = clock.instant();
        if (consent.status().isOver()) {
            return Steps.just(Job.Next.NEVER);
        }
        if (consent.status().awaitsSignature()) {
            Duration age = Duration.between(consent.createdAt(), now);
            return age.compareTo(SIGNING_LIMIT) > 0
                    ? end(consent, Consent.Status.REJECTED).replaceWith(Job.Next.NEVER)
                    : Steps.just(Job.Next.after(age.dividedBy(10).plusSeconds(2)));
        }
        Instant warnAt = consent.end().minus(WARNING);
        boolean toWarn = consent.terms().recurringIndicator() && !consent.warned();
        if (toWarn && now.isBefore(warnAt)) {
            return Steps.just(Job.Next.after(Duration.between(now, warnAt)));
        }
        return (toWarn ? move(consent, Consent::warnedOfExpiry) : Steps.just(consent))
                .replaceWith(Job.Next.after(Duration.between(now, consent.end())));
    }

    private Uni<Job.Next> deleteAtBank(Job job) {
        return consents.find(job.subject())
                .map(Optional::orElseThrow)
                .chain(consent -> consent.atBank() == null
                        ? Steps.done()
                        : connector(consent).delete(bankOf(consent), consent.psu(), consent.bankId()))
                .replaceWith(Job.Next.NEVER)
                .onFailure()
                .recoverWithItem(failure -> BankRefusal.isOfRequest(failure) || job.runs() >= MOST_TRIES_TO_DELETE
                        ? Job.Next.NEVER
                        : Job.Next.after(Duration.ofMinutes(1L << job.runs())));
    }

    private Uni<Consent> move(Consent known, UnaryOperator<Consent> rule) {
        return database.transaction(transaction -> consents.change(transaction, known.id(), rule));
    }

    private ConsentConnector connector(Consent consent) {
        return connectors.of(ConsentConnector.class, bankOf(consent));
    }

    private BankProfile bankOf(Consent consent) {
        return banks.require(consent.mode(), consent.bank());
    }
}
