package dev.girolane.orders.partner;

import dev.girolane.database.Row;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Transaction;
import dev.girolane.model.Mode;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.order.OrderId;
import dev.girolane.model.order.PartnerOrderView;
import dev.girolane.orders.catalogue.Entries;
import dev.girolane.orders.catalogue.EntryType;
import dev.girolane.orders.partner.rules.Customer;
import dev.girolane.orders.partner.rules.Offer;
import dev.girolane.orders.partner.rules.PartnerOrder;
import dev.girolane.orders.partner.rules.PartnerOrderBuilder;
import dev.girolane.orders.partner.rules.Quote;
import dev.girolane.orders.partner.rules.TaxNumber;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads sign-ups. An e-mail address or a tax number is one customer's in a mode, whichever reseller brought them. */
public final class PartnerOrders {
    static final String SELECT = """
            SELECT o.id, o.number, o.subscription_number, o.account_id, o.mode, o.customer_id, o.quote::text, o.notes::text, o.created_at, o.cancelled_at, o.cancel_reason, o.revisions,
                c.number AS customer_number, c.address_number, c.customer_details::text
            FROM partner_order o JOIN partner_customer c ON c.id = o.customer_id""";

    private PartnerOrders() {}

    public static Uni<Offer> offerTo(Caller reseller) {
        return Entries.termsOf(reseller)
                .chain(terms -> Entries.inUse(EntryType.PARTNER_PRODUCT, reseller.mode())
                        .map(products -> new Offer(terms, products)));
    }

    /** Whichever reseller's it is. */
    public static Uni<PartnerOrder> byNumber(Sql sql, Mode mode, long number) {
        return required(sql, inMode(mode).plus("AND o.number = ?", number));
    }

    public static Uni<Optional<PartnerOrder>> ofEmail(Sql sql, Mode mode, String email) {
        return sql.first(
                Statement.of(SELECT + " WHERE c.mode = ? AND c.customer_email = ?", mode, email), PartnerOrders::read);
    }

    public static Uni<Optional<PartnerOrder>> ofTaxNumber(Sql sql, Mode mode, TaxNumber number) {
        return sql.first(
                Statement.of(SELECT + " WHERE c.mode = ? AND c.tax_number = ?", mode, number.key()),
                PartnerOrders::read);
    }

    public static Uni<List<PartnerOrder>> slice(
            Sql sql, Caller caller, PartnerOrderView.@Nullable Status status, int limit, int offset) {
        return sql.list(
                visibleTo(caller, status).plus("ORDER BY o.id DESC LIMIT ? OFFSET ?", limit, offset),
                PartnerOrders::read);
    }

    public static Uni<Long> count(Sql sql, Caller caller, PartnerOrderView.@Nullable Status status) {
        return sql.one(
                Statement.of("SELECT count(*) FROM (")
                        .plus(visibleTo(caller, status))
                        .plus(") visible"),
                row -> row.number("count"));
    }

    static Uni<PartnerOrder> ofCustomer(Sql sql, String customer) {
        return required(sql, Statement.of(SELECT + " WHERE o.customer_id = ?", customer));
    }

    static Uni<PartnerOrder> lock(Transaction transaction, OrderId id) {
        return required(transaction, Statement.of(SELECT + " WHERE o.id = ? FOR NO KEY UPDATE OF o", id));
    }

    /** The operator is the seller, and sees every reseller's. */
    static Statement visibleTo(Caller caller, PartnerOrderView.@Nullable Status status) {
        return inMode(caller.mode())
                .plusIfGiven(
                        "AND o.account_id = ?",
                        caller.accountType() == AccountType.OPERATOR ? null : caller.accountId())
                .plusIfGiven(
                        "AND (o.cancelled_at IS NULL) = ?",
                        status == null ? null : status == PartnerOrderView.Status.COMPLETE);
    }

    static Uni<PartnerOrder> required(Sql sql, Statement select) {
        return sql.first(select, PartnerOrders::read).map(found -> found.orElseThrow(() -> Problem.notFound("order")));
    }

    static PartnerOrder read(Row row) {
        Instant cancelledAt = row.optionalInstant("cancelled_at");
        return PartnerOrderBuilder.partnerOrder()
                .id(new OrderId(row.text("id")))
                .numbers(new PartnerOrder.Numbers(
                        row.number("number"),
                        row.number("customer_number"),
                        row.number("address_number"),
                        row.number("subscription_number")))
                .reseller(new AccountId(row.text("account_id")))
                .mode(row.mode())
                .customerId(row.text("customer_id"))
                .customer(row.json("customer_details", Customer.class))
                .quote(row.json("quote", Quote.class))
                .notes(row.json("notes", PartnerOrder.Notes.class))
                .createdAt(row.instant("created_at"))
                .revisions(row.integer("revisions"))
                .cancellation(
                        cancelledAt == null
                                ? null
                                : new PartnerOrder.Cancellation(cancelledAt, row.optionalText("cancel_reason")))
                .build();
    }

    private static Statement inMode(Mode mode) {
        return Statement.of(SELECT + " WHERE o.mode = ?", mode);
    }
}
