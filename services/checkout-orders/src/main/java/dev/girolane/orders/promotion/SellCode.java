package dev.girolane.orders.promotion;

import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.json.Json;
import dev.girolane.model.order.Bill;
import dev.girolane.model.order.OrderId;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.orders.payment.OrderPayment;
import dev.girolane.orders.payment.OrderPayments;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.idempotency.Answer;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Makes a code, its customer and the wish for its payment, all or none. */
@Singleton
public final class SellCode {
    private static final Duration TO_PAY = Duration.ofDays(7);

    private final Codes codes;
    private final OrderPayments payments;
    private final Clock clock;

    SellCode(Codes codes, OrderPayments payments, Clock clock) {
        this.codes = codes;
        this.payments = payments;
        this.clock = clock;
    }

    public Uni<Answer> sell(Call call, Uni<Sale> asked, BiFunction<Sale, Code, Answer> answer) {
        PaymentId payment = PaymentId.next(clock.instant());
        return payments.serve(
                call,
                payment,
                asked.invoke(Sale::check)
                        .call(sale -> payments.check(call.caller(), sale.bill().due(), "product_id")),
                (transaction, sale) -> store(transaction, call, sale, payment)
                        .map(code -> answer.apply(sale, code).withSecret()));
    }

    private Uni<Code> store(Transaction transaction, Call call, Sale sale, PaymentId payment) {
        Caller caller = call.caller();
        Bill bill = sale.bill();
        Instant now = clock.instant();
        OrderId id = OrderId.next("code", now);
        String channel = sale.scanner().fields().channel();
        Statement insert = Statement.of(
                        """
                INSERT INTO promotion_code (id, account_id, mode, code, status, version, promotion_id, scanner_id, location_id, bill, payment_id, created_at, expires_at, user_id, external_user_id)
                VALUES (?, ?, ?, ?, 'unpaid', 1, ?, ?, ?, ?::text::json, ?, ?, ?,""",
                        id,
                        caller.accountId(),
                        caller.mode(),
                        Code.random(),
                        sale.promotion().id(),
                        sale.scanner().id(),
                        sale.location().id(),
                        Json.write(bill),
                        bill.total() == 0 ? null : payment,
                        now,
                        now.plus(Code.LIFE))
                .plus(
                        "(SELECT id FROM promotion_customer WHERE account_id = ? AND mode = ? AND customer_email = ?),",
                        caller.accountId(),
                        caller.mode(),
                        sale.email())
                .plus(
                        "(SELECT id FROM promotion_customer WHERE account_id = ? AND mode = ? AND channel = ? AND customer_identifier = ?))",
                        caller.accountId(),
                        caller.mode(),
                        channel,
                        sale.identifier());
        OrderPayment charge = new OrderPayment(
                payment,
                caller.mode(),
                OrderPayment.Payee.of(caller),
                Codes.KIND,
                id,
                bill.due(),
                sale.promotion().fields().name(),
                new OrderPayment.CheckoutOptions(
                        bill.lines(),
                        sale.email() == null ? null : new PaymentView.Customer(null, sale.email()),
                        null,
                        null,
                        null));
        return introduce(transaction, caller, sale.email(), null, null)
                .chain(() -> introduce(transaction, caller, null, channel, sale.identifier()))
                .chain(() -> codes.write(transaction, insert, EventType.PROMOTION_CODE_CREATED, call.traceparent()))
                .chain(code -> bill.total() == 0
                        ? codes.setPaid(transaction, id, true, call.traceparent())
                        : payments.request(transaction, charge, TO_PAY).replaceWith(code));
    }

    private static Uni<Integer> introduce(
            Sql sql, Caller caller, @Nullable String email, @Nullable String channel, @Nullable String identifier) {
        return email == null && identifier == null
                ? Steps.just(0)
                : sql.execute(Statement.of(
                        "INSERT INTO promotion_customer (account_id, mode, customer_email, channel, customer_identifier) VALUES (?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
                        caller.accountId(),
                        caller.mode(),
                        email,
                        channel,
                        identifier));
    }
}
