package dev.girolane.ais.consent;

import static java.util.Objects.requireNonNull;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.BankRefusal;
import dev.girolane.bank.BankUnavailable;
import dev.girolane.bank.Banks;
import dev.girolane.bank.berlin.AccountWire;
import dev.girolane.bank.berlin.BerlinClient;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Job;
import dev.girolane.messaging.JobQueue;
import dev.girolane.messaging.Jobs;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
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
    private final BerlinClient client;
    private final Banks banks;
    private final Clock clock;
    private final JobQueue following;
    private final JobQueue deleting;

    FollowConsents(Database database, Consents consents, BerlinClient client, Banks banks, Clock clock, Jobs jobs) {
        this.database = database;
        this.consents = consents;
        this.client = client;
        this.banks = banks;
        this.clock = clock;
        this.following = jobs.queue("follow-consent", Duration.ofSeconds(30), this::follow);
        this.deleting = jobs.queue("delete-consent", Duration.ofSeconds(15), this::deleteAtBank);
    }

    Uni<Void> begin(Transaction transaction, Consent consent) {
        return following.schedule(transaction, consent::id, Duration.ofSeconds(2));
    }

    /** Without asking the bank about one that is valid. */
    public Uni<Consent> current(Consent known) {
        return known.status() == Consent.Status.VALID && clock.instant().isBefore(known.end())
                ? Steps.just(known)
                : refresh(known);
    }

    /** The last known state serves while the bank gives none. */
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
                .deferred(() -> client.get(
                        bankOf(known),
                        known.bankPath() + "/status",
                        known.psu().headers(),
                        AccountWire.ConsentStatus.class))
                .map(answer -> Consent.Status.read(answer.consentStatus()).orElse(known.status()))
                .chain(status -> status == known.status()
                        ? Steps.just(known)
                        : status == Consent.Status.VALID ? validate(known) : move(known, consent -> consent.in(status)))
                .onFailure(failure -> failure instanceof BankRefusal || failure instanceof BankUnavailable)
                .recoverWithItem(known);
    }

    /** It is unusable at once; the bank is told afterwards. */
    Uni<Consent> end(Consent known, Consent.Status status) {
        return database.transaction(transaction -> end(transaction, known, status));
    }

    private Uni<Consent> end(Transaction transaction, Consent known, Consent.Status status) {
        return consents.change(transaction, known.id(), consent -> consent.in(status))
                .call(ended -> deleting.schedule(transaction, ended::id, Duration.ZERO));
    }

    private Uni<Consent> validate(Consent known) {
        Map<String, String> headers = known.psu().headers();
        headers.put("Consent-ID", requireNonNull(known.atBank()).id());
        return client.get(bankOf(known), "/v1/accounts", headers, AccountWire.Accounts.class)
                .map(listed -> listed.accounts().stream()
                        .filter(one -> one.resourceId() != null)
                        .map(one -> new Consent.Covered(one.resourceId(), one.iban(), one.bban()))
                        .toList())
                .chain(covered -> database.transaction(transaction -> consents.change(
                                transaction,
                                known.id(),
                                consent -> consent.covering(covered).in(Consent.Status.VALID))
                        .call(valid -> valid.status() != Consent.Status.VALID
                                ? Steps.done()
                                : consents.replacedBy(transaction, valid)
                                        .chain(older -> Steps.each(
                                                older, old -> end(transaction, old, Consent.Status.EXPIRED))))));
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
                        : client.delete(
                                bankOf(consent),
                                consent.bankPath(),
                                consent.psu().headers()))
                .replaceWith(Job.Next.NEVER)
                .onFailure()
                .recoverWithItem(failure -> BankRefusal.isOfRequest(failure) || job.runs() >= MOST_TRIES_TO_DELETE
                        ? Job.Next.NEVER
                        : Job.Next.after(Duration.ofMinutes(1L << job.runs())));
    }

    private Uni<Consent> move(Consent known, UnaryOperator<Consent> rule) {
        return database.transaction(transaction -> consents.change(transaction, known.id(), rule));
    }

    private BankProfile bankOf(Consent consent) {
        return banks.require(consent.mode(), consent.bank());
    }
}
