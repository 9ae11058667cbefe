package dev.girolane.collections.compat.dapit;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.books.payment.PaymentRepository;
import dev.girolane.collections.compat.Conversions;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.collections.core.payment.PaymentDetails;
import dev.girolane.collections.payin.payment.PaymentApi;
import dev.girolane.database.Database;
import dev.girolane.database.Row;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.schedule.Billing;
import dev.girolane.money.CreditorReference;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Sessions as rows. A session's status is worked out in SQL, so that a list can be filtered by it. */
@Singleton
final class Sessions implements PaymentApi {
    private static final String FROM = """
            FROM (SELECT s.*, CASE
                    WHEN p.status = 'settled' AND p.amount_received > p.amount - p.amount_written_off THEN 'overpaid'
                    WHEN p.status = 'settled' THEN 'confirmed'
                    WHEN p.status IN ('expired', 'cancelled') THEN 'expired'
                    WHEN p.status = 'partially_paid' THEN 'partial'
                    WHEN p.status IN ('failed', 'reversed') OR s.polls > %d THEN 'failed'
                    WHEN s.polls IS NOT NULL THEN 'polling'
                    WHEN s.invoiced THEN 'invoiced'
                    ELSE 'pending' END AS status
                FROM dapit_session s JOIN payment p ON p.id = s.payment_id) session""".formatted(Dapit.MOST_POLLS);

    private final Database database;
    private final PaymentRepository payments;

    private record Stored(PaymentId payment, Function<Payment, Session> session) {}

    Sessions(Database database, PaymentRepository payments) {
        this.database = database;
        this.payments = payments;
    }

    static Statement insert(
            long number, PaymentDetails.Origin origin, Caller caller, PaymentId payment, @Nullable String callbackUrl) {
        return Statement.of(
                "INSERT INTO dapit_session (number, token, payment_id, account_id, mode, reference, callback_url) VALUES (?, ?, ?, ?, ?, ?, ?)",
                number,
                origin.id(),
                payment,
                caller.accountId(),
                caller.mode(),
                origin.payerReference(),
                Conversions.firstGiven(callbackUrl));
    }

    Uni<Long> nextNumber() {
        return database.one(
                Statement.of("SELECT nextval('dapit_session_number') AS number"), row -> row.number("number"));
    }

    Uni<Session> withToken(String token) {
        Statement where = Statement.of("WHERE token = ?", token);
        return list(where)
                .chain(found -> found.isEmpty() && token.startsWith("pay_")
                        ? adoptIfOfASchedule(token).chain(() -> list(where))
                        : Steps.just(found))
                .map(found -> first(found, "Session"));
    }

    /** A schedule's link to the merchant's own page has the payment's id as its token. That payment gets its session at the first call. */
    private Uni<Integer> adoptIfOfASchedule(String token) {
        return database.execute(Statement.of("""
                INSERT INTO dapit_session (number, token, payment_id, account_id, mode, reference)
                SELECT nextval('dapit_session_number'), id, id, account_id, mode, transfer_reference FROM payment p
                WHERE id = ? AND currency = 'EUR' AND details -> 'metadata' ->> ?::text IS NOT NULL
                  AND NOT EXISTS (SELECT FROM dapit_session WHERE payment_id = p.id)
                ON CONFLICT DO NOTHING""", token, Billing.SCHEDULE_KEY));
    }

    Uni<Session> ofPayment(PaymentId id) {
        return one(Statement.of("WHERE payment_id = ?", id), "Session");
    }

    Uni<Session> own(Caller caller, @Nullable String reference, @Nullable String token) {
        if (reference == null && token == null) {
            throw Problem.invalid("reference", "is required, unless there is a session_token");
        }
        return one(
                ownedBy(caller, null)
                        .plusIfGiven(
                                "AND reference = ?",
                                reference == null ? null : reference.strip().toUpperCase(Locale.ROOT))
                        .plusIfGiven("AND token = ?", token),
                "Transaction");
    }

    /** Newest first. */
    Uni<List<Session>> page(Caller caller, Session.@Nullable Status status, int limit, int offset) {
        return list(ownedBy(caller, status).plus("ORDER BY number DESC LIMIT ? OFFSET ?", limit, offset));
    }

    Uni<Long> count(Caller caller, Session.@Nullable Status status) {
        return database.one(
                Statement.of("SELECT count(*) AS total " + FROM).plus(ownedBy(caller, status)),
                row -> row.number("total"));
    }

    Uni<Session> invoice(Session session) {
        return session.invoiced() ? Steps.just(session) : update(session, Statement.of("invoiced = true"));
    }

    Uni<Session> startPolling(Session session) {
        return update(session, Statement.of("invoiced = true, polls = 0, known = shown"));
    }

    Uni<Session> countPoll(Session session) {
        return update(session, Statement.of("polls = least(coalesce(polls, 0), ?) + 1", Dapit.MOST_POLLS));
    }

    Uni<Session> noteShown(Session session) {
        return update(
                session,
                Statement.of("shown = ?", session.payment().funds().received().minorUnits()));
    }

    @Override
    public String name() {
        return Dapit.NAME;
    }

    @Override
    public Uni<Optional<PaymentId>> resolve(String ownId) {
        return database.first(
                Statement.of("SELECT payment_id FROM dapit_session WHERE token = ?", ownId),
                row -> new PaymentId(row.text("payment_id")));
    }

    /** A session has no return URL. */
    @Override
    public URI withReturnParameters(URI url, Payment payment) {
        return url;
    }

    @Override
    public Uni<Map<String, List<CreditorReference>>> referencesIn(Set<String> texts) {
        String[] named = texts.stream()
                .flatMap(text -> Dapit.referencesIn(text).stream())
                .distinct()
                .toArray(String[]::new);
        if (named.length == 0) {
            return Steps.just(Map.of());
        }
        return database.list(
                        Statement.of(
                                "SELECT s.reference, transfer_reference FROM dapit_session s JOIN payment p ON p.id = payment_id WHERE s.reference = ANY (?)",
                                (Object) named),
                        row -> Map.entry(row.text("reference"), new CreditorReference(row.text("transfer_reference"))))
                .map(rows -> rows.stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)))
                .map(known -> texts.stream()
                        .collect(Collectors.toMap(
                                Function.identity(),
                                text -> Dapit.referencesIn(text).stream()
                                        .map(known::get)
                                        .filter(Objects::nonNull)
                                        .toList())));
    }

    private Uni<Session> update(Session session, Statement columns) {
        return database.execute(Statement.of("UPDATE dapit_session SET")
                        .plus(columns)
                        .plus("WHERE number = ?", session.number()))
                .chain(() -> withToken(session.token()));
    }

    private Uni<Session> one(Statement where, String what) {
        return list(where).map(found -> first(found, what));
    }

    private static Session first(List<Session> found, String what) {
        return found.stream().findFirst().orElseThrow(() -> new Problem(404, "not_found", what + " not found"));
    }

    private Uni<List<Session>> list(Statement where) {
        return database.list(Statement.of("SELECT * " + FROM).plus(where), Sessions::read)
                .chain(rows -> payments.byId(
                                database, rows.stream().map(Stored::payment).toList())
                        .map(found -> rows.stream()
                                .map(row -> row.session().apply(requireNonNull(found.get(row.payment()))))
                                .toList()));
    }

    private static Statement ownedBy(Caller caller, Session.@Nullable Status status) {
        return Statement.of("WHERE account_id = ? AND mode = ?", caller.accountId(), caller.mode())
                .plusIfGiven("AND status = ?", status);
    }

    private static Stored read(Row row) {
        return new Stored(
                new PaymentId(row.text("payment_id")),
                payment -> new Session(
                        row.number("number"),
                        row.text("token"),
                        payment,
                        row.text("reference"),
                        row.optional("callback_url", URI::create),
                        row.flag("invoiced"),
                        requireNonNullElse(row.optionalInteger("polls"), 0),
                        row.number("known"),
                        row.constant("status", Session.Status.class)));
    }
}
