package dev.girolane.collections.compat.umbrella;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.books.payment.PaymentListener;
import dev.girolane.collections.books.payment.PaymentRepository;
import dev.girolane.collections.books.payment.PaymentViews;
import dev.girolane.collections.compat.Conversions;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.collections.core.payment.PaymentDetails;
import dev.girolane.collections.payin.challenge.Challenges;
import dev.girolane.collections.payin.payment.PaymentApi;
import dev.girolane.database.Database;
import dev.girolane.database.Row;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Outbox;
import dev.girolane.model.delivery.WebhookRequest;
import dev.girolane.model.id.EventId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.json.Json;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.page.Urls;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Clock;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Ties Umbrella's ids to payments, keeps each one's status in Umbrella's words, and writes the webhook. */
@Singleton
final class UmbrellaRequests implements PaymentApi, PaymentListener {
    static final String NAME = "umbrella";
    private static final String SELECT = "SELECT * FROM umbrella_request";

    private final Database database;
    private final PaymentRepository payments;
    private final PaymentViews views;
    private final Challenges challenges;
    private final Outbox outbox;
    private final Clock clock;

    /** @param fingerprint of the body, by which a repeat is known */
    record Request(
            String id, PaymentId payment, @Nullable String referenceId, String fingerprint, UmbrellaStatus status) {
        Request in(UmbrellaStatus next) {
            return new Request(id, payment, referenceId, fingerprint, next);
        }
    }

    UmbrellaRequests(
            Database database,
            PaymentRepository payments,
            PaymentViews views,
            Challenges challenges,
            Outbox outbox,
            Clock clock) {
        this.database = database;
        this.payments = payments;
        this.views = views;
        this.challenges = challenges;
        this.outbox = outbox;
        this.clock = clock;
    }

    static Statement insert(Caller caller, Request request) {
        return Statement.of(
                "INSERT INTO umbrella_request (id, payment_id, account_id, mode, reference_id, fingerprint) VALUES (?, ?, ?, ?, ?, ?)",
                request.id(),
                request.payment(),
                caller.accountId(),
                caller.mode(),
                request.referenceId(),
                request.fingerprint());
    }

    /** Umbrella's own examples put either id in either field. */
    Uni<Optional<Request>> named(Caller caller, String id) {
        return database.first(
                own(caller).plus("AND (id = ? OR reference_id = ?) ORDER BY id = ? DESC", id, id, id),
                UmbrellaRequests::read);
    }

    Uni<Optional<Request>> withFingerprint(Caller caller, String fingerprint) {
        return database.first(own(caller).plus("AND fingerprint = ?", fingerprint), UmbrellaRequests::read);
    }

    /** A challenge deposit's result takes the same scope as in Girolane's own API. */
    Uni<UmbrellaState> state(Caller caller, Request request) {
        return payments.get(database, request.payment())
                .invoke(payment -> {
                    if (payment.details().challenge()) {
                        caller.requireScope(Scope.VERIFICATIONS_READ);
                    }
                })
                .chain(payment -> state(database, request, payment));
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Uni<Optional<PaymentId>> resolve(String ownId) {
        return database.first(
                Statement.of(SELECT + " WHERE id = ?", ownId), row -> read(row).payment());
    }

    @Override
    public URI withReturnParameters(URI url, Payment payment) {
        return Urls.withParameter(
                Urls.withParameter(
                        url,
                        "requestId",
                        requireNonNull(payment.details().origin()).id()),
                "referenceId",
                requireNonNull(payment.terms().reference()));
    }

    @Override
    public Uni<Void> changed(Transaction transaction, Payment before, Payment after) {
        PaymentDetails.Origin origin = Conversions.originIn(NAME, after);
        return origin == null
                ? Steps.done()
                : transaction
                        .one(Statement.of(SELECT + " WHERE id = ?", origin.id()), UmbrellaRequests::read)
                        .chain(request -> {
                            UmbrellaStatus next = request.status().next(before, after);
                            return next == request.status()
                                    ? Steps.done()
                                    : advance(transaction, request.in(next), after);
                        });
    }

    private Uni<Void> advance(Transaction transaction, Request request, Payment payment) {
        return transaction
                .execute(Statement.of(
                        "UPDATE umbrella_request SET status = ? WHERE id = ?", request.status(), request.id()))
                .chain(() -> !request.status().isOutcome()
                        ? Steps.done()
                        : state(transaction, request, payment)
                                .map(state -> new WebhookRequest(
                                        EventId.next(clock.instant()),
                                        NAME,
                                        payment.details().challenge() ? "challenge_deposit.status" : "payment.status",
                                        Set.of(payment.mode()),
                                        Json.write(state)))
                                .chain(webhook -> outbox.publish(
                                        transaction,
                                        Conversions.webhook(
                                                payment, payment.terms().account(), webhook))));
    }

    private Uni<UmbrellaState> state(Sql sql, Request request, Payment payment) {
        return payment.details().challenge()
                ? challenges
                        .of(sql, payment)
                        .map(view -> UmbrellaState.ofChallenge(
                                request, view.checkoutUrl(), view.reference(), view.verdict()))
                : Steps.just(UmbrellaState.ofPayment(request, views.of(payment).checkoutUrl()));
    }

    private static Statement own(Caller caller) {
        return Statement.of(SELECT + " WHERE account_id = ? AND mode = ?", caller.accountId(), caller.mode());
    }

    private static Request read(Row row) {
        return new Request(
                row.text("id"),
                new PaymentId(row.text("payment_id")),
                row.optionalText("reference_id"),
                row.text("fingerprint"),
                row.constant("status", UmbrellaStatus.class));
    }
}
