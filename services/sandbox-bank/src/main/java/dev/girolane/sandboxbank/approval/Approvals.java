package dev.girolane.sandboxbank.approval;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.database.Database;
import dev.girolane.database.Row;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.database.Workers;
import dev.girolane.model.id.Ids;
import dev.girolane.model.json.Json;
import dev.girolane.money.Iban;
import dev.girolane.runtime.Digests;
import dev.girolane.sandboxbank.account.Account;
import dev.girolane.sandboxbank.consent.Consents;
import dev.girolane.sandboxbank.payment.BankPayment;
import dev.girolane.sandboxbank.payment.BankPayments;
import dev.girolane.sandboxbank.payment.Baskets;
import dev.girolane.web.problem.Problem;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Opens approvals and decides them. Each is decided once; any later decision changes nothing. */
@Singleton
@Startup
public final class Approvals {
    /** Long enough to see the QR code change. */
    private static final Duration SIGNS_AFTER = Duration.ofSeconds(4);

    private static final String COLUMNS = "id, token, session, subject, terms::text, status, method, started_at";
    private static final String SELECT = "SELECT " + COLUMNS + " FROM approval";

    private final Database database;
    private final BankPayments payments;
    private final Baskets baskets;
    private final Consents consents;
    private final Clock clock;

    Approvals(
            Database database,
            BankPayments payments,
            Baskets baskets,
            Consents consents,
            Clock clock,
            Workers workers) {
        this.database = database;
        this.payments = payments;
        this.baskets = baskets;
        this.consents = consents;
        this.clock = clock;
        workers.add("simulated signers", Duration.ofMillis(500), this::signOneThatIsDue);
    }

    /** A request id that was seen before gives the approval that it made then. */
    public Uni<Approval> open(String requestId, String subject, Approval.ApprovalRequest terms) {
        return database.one(
                Statement.of(
                                """
                INSERT INTO approval (id, request_id, token, session, subject, terms, status, started_at) VALUES (?, ?, ?, ?, ?, ?::text::jsonb, 'received', ?)
                ON CONFLICT (request_id) DO UPDATE SET request_id = excluded.request_id""",
                                UUID.randomUUID().toString(),
                                requestId,
                                UUID.randomUUID().toString(),
                                Ids.secret(),
                                subject,
                                Json.write(terms),
                                clock.instant())
                        .plus("RETURNING " + COLUMNS),
                this::read);
    }

    /** @param method absent for the bank's pages. In the app, a holder who was named signs by themselves, unless their id ends in 0000. */
    public Uni<Approval> start(Approval approval, @Nullable String method) {
        String signer = approval.terms().signer();
        Instant now = clock.instant();
        return database.execute(Statement.of(
                        "UPDATE approval SET status = 'started', method = ?, started_at = ?, signs_at = ? WHERE id = ? AND status = 'received'",
                        method,
                        now,
                        method != null && signer != null && !signer.endsWith("0000") ? now.plus(SIGNS_AFTER) : null,
                        approval.id()))
                .chain(() -> get(approval.id()));
    }

    public Uni<Approval> returningTo(Approval approval, URI url, @Nullable String challenge) {
        return database.execute(Statement.of(
                        "UPDATE approval SET terms = ?::text::jsonb WHERE id = ?",
                        Json.write(ApprovalRequestBuilder.from(approval.terms())
                                .returnUrl(url)
                                .challenge(challenge)
                                .build()),
                        approval.id()))
                .chain(() -> get(approval.id()));
    }

    public Uni<Approval> get(String id) {
        return one(Statement.of(SELECT + " WHERE id = ?", id));
    }

    public Uni<Approval> byToken(String token) {
        return one(Statement.of(SELECT + " WHERE token = ?", token));
    }

    /** The one that sent the holder back with this code. */
    public Uni<Approval> byCode(String code) {
        return one(Statement.of(
                SELECT
                        + " WHERE token = split_part(?, '.', 1) AND session = split_part(?, '.', 2) AND status = 'finalised'",
                code,
                code));
    }

    public Uni<List<Approval>> of(String subject) {
        return database.list(
                Statement.of(SELECT + " WHERE subject = ? ORDER BY started_at LIMIT 100", subject), this::read);
    }

    /** What it would sign; nothing for a consent, or for a basket that was deleted. */
    public Uni<List<BankPayment>> payments(Sql sql, Approval approval) {
        return switch (approval.terms().kind()) {
            case PAYMENT -> payments.all(sql, List.of(approval.subject()));
            case BASKET ->
                baskets.get(sql, approval.subject())
                        .chain(basket -> payments.all(sql, basket.cancelled() ? List.of() : basket.payments()));
            case CONSENT -> Steps.just(List.of());
            case CANCELLATION ->
                payments.all(sql, List.of(approval.subject()))
                        .map(all -> all.stream()
                                .filter(payment -> payment.state().isOpen())
                                .toList());
        };
    }

    /** For transfers that the bank sends on the operator's word alone. */
    public Uni<Approval> exemptIfAllowed(Approval approval) {
        return payments(database, approval)
                .chain(all -> !all.isEmpty() && all.stream().allMatch(BankPayment::unsigned)
                        ? sign(approval, account -> true, Approval.Status.EXEMPTED)
                        : Steps.just(approval));
    }

    Uni<Approval> sign(Approval approval, Predicate<Account> chosen) {
        if (approval.terms().code() != Approval.Code.CONFIRMATION) {
            return sign(approval, chosen, Approval.Status.FINALISED);
        }
        return payments(database, approval)
                .chain(all -> all.size() == 1 ? payments.debtors(database, all.get(0)) : Steps.just(List.<Account>of()))
                .chain(own -> database.execute(Statement.of(
                        "UPDATE approval SET status = 'unconfirmed', chosen_iban = ? WHERE id = ? AND status IN ('received', 'started')",
                        own.stream()
                                .filter(chosen)
                                .findFirst()
                                .map(Account::iban)
                                .orElse(null),
                        approval.id())))
                .chain(() -> get(approval.id()));
    }

    public Uni<Approval> confirm(Approval approval, String code) {
        if (approval.status() != Approval.Status.UNCONFIRMED || !Digests.same(approval.code(), code)) {
            throw new Problem(
                    400, "SCA_INVALID", "This is not the code of an approval that waits for its confirmation.");
        }
        return database.one(
                        Statement.of("SELECT chosen_iban FROM approval WHERE id = ?", approval.id()),
                        row -> Optional.ofNullable(row.optional("chosen_iban", Iban::new)))
                .chain(chosen -> sign(
                        approval,
                        account -> chosen.map(account.iban()::equals).orElse(account.kind() == Account.Kind.MAIN),
                        Approval.Status.FINALISED));
    }

    Uni<Approval> decline(Approval approval) {
        if (approval.terms().kind() == Approval.Kind.CANCELLATION) {
            return leave(approval);
        }
        return decide(
                approval,
                Approval.Status.FAILED,
                (transaction, payment) -> payments.endUnsigned(transaction, payment.id(), BankPayment.State.DECLINED),
                true);
    }

    /** The holder left without deciding, so what can be signed another time stays open. */
    Uni<Approval> leave(Approval approval) {
        boolean only = approval.terms().only();
        return decide(
                approval,
                Approval.Status.FAILED,
                (transaction, payment) -> only
                        ? payments.endUnsigned(transaction, payment.id(), BankPayment.State.CANCELLED)
                        : Steps.just(payment),
                only);
    }

    private Uni<Approval> sign(Approval approval, Predicate<Account> chosen, Approval.Status outcome) {
        if (approval.terms().kind() == Approval.Kind.CANCELLATION) {
            return decide(
                    approval, outcome, (transaction, payment) -> payments.cancel(transaction, payment.id()), false);
        }
        String signer = requireNonNullElse(approval.terms().signer(), approval.id());
        List<String> signed = new ArrayList<>();
        return decide(
                        approval,
                        outcome,
                        (transaction, payment) -> payments.sign(transaction, payment.id(), chosen, signer)
                                .invoke(() -> signed.add(payment.id())),
                        true)
                .call(() -> Steps.each(signed, payments::runIfDue));
    }

    private Uni<Approval> decide(
            Approval approval,
            Approval.Status outcome,
            BiFunction<Transaction, BankPayment, Uni<BankPayment>> step,
            boolean decidesConsent) {
        return database.transaction(transaction -> transaction
                .one(Statement.of(SELECT + " WHERE id = ? FOR UPDATE", approval.id()), this::read)
                .chain(locked -> locked.isOpen()
                        ? decide(transaction, locked, outcome, step, decidesConsent)
                        : Steps.just(locked)));
    }

    private Uni<Approval> decide(
            Transaction transaction,
            Approval locked,
            Approval.Status outcome,
            BiFunction<Transaction, BankPayment, Uni<BankPayment>> step,
            boolean decidesConsent) {
        boolean ofConsent = locked.terms().kind() == Approval.Kind.CONSENT;
        return payments(transaction, locked)
                .call(all -> Steps.each(all, payment -> step.apply(transaction, payment)))
                .call(() -> decidesConsent && ofConsent
                        ? consents.decide(transaction, locked.subject(), outcome != Approval.Status.FAILED)
                        : Steps.done())
                .map(all -> locked.in(all.isEmpty() && !ofConsent ? Approval.Status.FAILED : outcome))
                .call(decided -> transaction.execute(
                        Statement.of("UPDATE approval SET status = ? WHERE id = ?", decided.status(), locked.id())));
    }

    private Uni<Boolean> signOneThatIsDue() {
        return database.first(
                        Statement.of(
                                "UPDATE approval SET signs_at = NULL WHERE id = (SELECT id FROM approval WHERE status = 'started' AND signs_at <= ? LIMIT 1 FOR UPDATE SKIP LOCKED) RETURNING "
                                        + COLUMNS,
                                clock.instant()),
                        this::read)
                .chain(due -> due.map(approval -> sign(approval, account -> account.kind() == Account.Kind.MAIN)
                                .replaceWith(true))
                        .orElseGet(() -> Steps.just(false)));
    }

    private Uni<Approval> one(Statement select) {
        return database.first(select, this::read)
                .map(found -> found.orElseThrow(
                        () -> new Problem(404, "RESOURCE_UNKNOWN", "The bank knows no such approval.")));
    }

    private Approval read(Row row) {
        return new Approval(
                        row.text("id"),
                        row.text("token"),
                        row.text("session"),
                        row.text("subject"),
                        row.json("terms", Approval.ApprovalRequest.class),
                        row.constant("status", Approval.Status.class),
                        row.optionalText("method"),
                        row.instant("started_at"))
                .at(clock.instant());
    }
}
