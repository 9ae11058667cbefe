package dev.girolane.collections.compat.dapit;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.girolane.collections.books.outbound.OutboundRepository;
import dev.girolane.collections.compat.Conversions;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.collections.outbound.refund.NewDestination;
import dev.girolane.collections.outbound.refund.NewRefund;
import dev.girolane.collections.outbound.refund.RequestRefund;
import dev.girolane.database.Database;
import dev.girolane.database.Row;
import dev.girolane.database.Statement;
import dev.girolane.model.id.OutboundId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.outbound.OutboundStatus;
import dev.girolane.model.outbound.WaitingFor;
import dev.girolane.money.CreditorReference;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.input.Query;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** Dapit's refunds take two steps, so one that it creates waits for its destination. */
@Singleton
final class RefundActions {
    private static final String FROM = """
            FROM outbound o JOIN dapit_session s USING (payment_id) LEFT JOIN dapit_refund r ON r.outbound_id = o.id
            WHERE s.account_id = ? AND s.mode = ?""";
    private static final String SELECT =
            "SELECT r.number, o.id, o.payment_id, s.reference " + FROM + " AND r.number IS NOT NULL";

    private final Database database;
    private final Sessions sessions;
    private final RequestRefund requester;
    private final OutboundRepository outbounds;

    /** @param referenceNumber what the payer's statement shows for the refund */
    @Builder(style = BuilderStyle.STAGED)
    public record DapitRefund(
            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Boolean success,

            long refundId,
            CreditorReference referenceNumber,
            String originalReference,
            BigDecimal amount,
            BigDecimal processingFee,
            Currency currency,
            OutboundStatus status,
            @Nullable WaitingFor waitingFor,
            @Nullable String reason,
            String createdAt) {}

    public record RefundList(boolean success, List<DapitRefund> refunds, long total, int limit, int offset) {}

    private record Numbered(long number, OutboundId id, PaymentId payment, String reference) {
        DapitRefund view(@Nullable Boolean success, Outbound refund) {
            return DapitRefundBuilder.dapitRefund()
                    .refundId(number)
                    .referenceNumber(refund.terms().reference())
                    .originalReference(reference)
                    .amount(refund.terms().amount().toDecimal())
                    .processingFee(refund.terms().fee().toDecimal())
                    .currency(Dapit.EUR)
                    .status(refund.status())
                    .createdAt(Dapit.time(refund.terms().createdAt()))
                    .success(success)
                    .waitingFor(refund.waitingFor())
                    .reason(refund.terms().note().reason())
                    .build();
        }
    }

    RefundActions(Database database, Sessions sessions, RequestRefund requester, OutboundRepository outbounds) {
        this.database = database;
        this.sessions = sessions;
        this.requester = requester;
        this.outbounds = outbounds;
    }

    Uni<Answer> create(Call call, DapitRequests.Refund request) {
        long amount = Conversions.money("amount", request.amount(), Dapit.EUR).minorUnits();
        return sessions.own(call.caller(), request.reference(), null)
                .chain(session -> requester
                        .withoutDestination(
                                call,
                                new NewRefund(session.payment().id(), amount, request.reason(), null, null, null, null),
                                (transaction, refund) -> transaction
                                        .one(
                                                Statement.of(
                                                        "INSERT INTO dapit_refund (outbound_id) VALUES (?) RETURNING number",
                                                        refund.id()),
                                                row -> row.number("number"))
                                        .map(number -> Answer.ok(new Numbered(
                                                        number,
                                                        refund.id(),
                                                        session.payment().id(),
                                                        session.reference())
                                                .view(true, refund))))
                        .onFailure(failure -> failure instanceof Problem problem
                                && !problem.errors().isEmpty())
                        .transform(failure -> Problem.invalid(
                                "amount", "is more than is left to refund of the money that has arrived")));
    }

    Uni<Answer> send(Call call, DapitRequests.Sending request) {
        return database.first(
                        own(SELECT, call.caller())
                                .plus("AND r.number = ?", request.refundId().longValueExact()),
                        RefundActions::read)
                .map(found -> found.orElseThrow(() -> new Problem(404, "not_found", "Refund not found")))
                .chain(numbered -> outbounds
                        .get(database, numbered.id())
                        .chain(known -> requester.direct(
                                call,
                                known,
                                new NewDestination(request.debtorName(), request.debtorIban(), null, null),
                                refund -> Answer.ok(numbered.view(true, refund)))));
    }

    Uni<RefundList> list(Caller caller, DapitRequests.Listing listing) {
        String reference = Conversions.firstGiven(listing.reference());
        Statement chosen = own(SELECT, caller)
                .plusIfGiven("AND o.status = ?", Query.constant("status", listing.status(), OutboundStatus.class))
                .plusIfGiven("AND upper(?) IN (s.reference, o.reference)", reference);
        return numberTheRest(caller)
                .chain(() -> database.list(
                        chosen.plus("ORDER BY o.id DESC LIMIT ? OFFSET ?", listing.size(), listing.skipped()),
                        RefundActions::read))
                .chain(this::views)
                .chain(page -> database.one(
                        Statement.of("SELECT count(*) AS total FROM (")
                                .plus(chosen)
                                .plus(") chosen"),
                        row -> new RefundList(true, page, row.number("total"), listing.size(), listing.skipped())));
    }

    /** The refund of an excess, or one made through another API, gets its number when it is first listed. */
    private Uni<Integer> numberTheRest(Caller caller) {
        return database.execute(own("INSERT INTO dapit_refund (outbound_id) SELECT o.id " + FROM, caller)
                .plus("AND r.number IS NULL ORDER BY o.id ON CONFLICT DO NOTHING"));
    }

    private Uni<List<DapitRefund>> views(List<Numbered> page) {
        return outbounds
                .ofPayments(database, page.stream().map(Numbered::payment).toList())
                .map(refunds -> refunds.stream().collect(Collectors.toMap(Outbound::id, Function.identity())))
                .map(byId -> page.stream()
                        .map(one -> one.view(null, requireNonNull(byId.get(one.id()))))
                        .toList());
    }

    private static Statement own(String sql, Caller caller) {
        return Statement.of(sql, caller.accountId(), caller.mode());
    }

    private static Numbered read(Row row) {
        return new Numbered(
                row.number("number"),
                new OutboundId(row.text("id")),
                new PaymentId(row.text("payment_id")),
                row.text("reference"));
    }
}
