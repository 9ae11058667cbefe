package dev.girolane.pis.payment;

import static java.util.Objects.requireNonNull;

import dev.girolane.bank.Malformed;
import dev.girolane.database.Database;
import dev.girolane.database.Row;
import dev.girolane.database.Statement;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.json.Json;
import dev.girolane.pis.connector.BankStatus;
import dev.girolane.pis.connector.PaymentConnector;
import dev.girolane.psd2.Tpp;
import dev.girolane.web.caller.Caller;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Stores the API's payments. */
@Singleton
final class ApiPayments {
    private static final String COLUMNS =
            "id, account_id, mode, fingerprint, terms::text, bank_id, page, authorisation_id, status, funds::text, basket_id";
    private static final String SELECT = "SELECT " + COLUMNS + " FROM payment";
    private final Database database;
    private final Clock clock;

    ApiPayments(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    Uni<Optional<ApiPayment>> findByRequestId(Tpp tpp) {
        return database.first(
                Statement.of(
                        SELECT + " WHERE account_id = ? AND mode = ? AND request_id = ?",
                        tpp.caller().accountId(),
                        tpp.caller().mode(),
                        tpp.requestId()),
                ApiPayments::read);
    }

    /** Stores a payment. A repeated request id returns the payment that the first request made. */
    Uni<ApiPayment> add(Tpp tpp, String fingerprint, ApiPayment.Initiation terms, @Nullable String quoteId) {
        return database.execute(Statement.of(
                        "INSERT INTO payment (id, account_id, mode, request_id, fingerprint, terms, quote_id, created_at) VALUES (?, ?, ?, ?, ?, ?::text::jsonb, ?, ?) ON CONFLICT DO NOTHING",
                        UUID.randomUUID().toString(),
                        tpp.caller().accountId(),
                        tpp.caller().mode(),
                        tpp.requestId(),
                        fingerprint,
                        Json.write(terms),
                        quoteId,
                        clock.instant()))
                .chain(() -> findByRequestId(tpp))
                .map(found ->
                        found.orElseThrow(() -> new Malformed("FX-Quote-Id", "has been used for another payment")));
    }

    /** Stores the bank's id. If a race made two payments at the bank, the first is kept and the other is never authorised. */
    Uni<ApiPayment> opened(String id, PaymentConnector.Opened opened) {
        return database.execute(Statement.of(
                        "UPDATE payment SET bank_id = ?, page = ?, authorisation_id = ? WHERE id = ? AND bank_id IS NULL",
                        opened.bankId(),
                        opened.page(),
                        opened.authorisationId(),
                        id))
                .chain(() -> get(id));
    }

    Uni<Integer> dropUnopened(String id) {
        return database.execute(Statement.of("DELETE FROM payment WHERE id = ? AND bank_id IS NULL", id));
    }

    /** Stores the bank's status, unless the stored one is final. */
    Uni<ApiPayment> withReport(String id, BankStatus reported) {
        return database.execute(Statement.of(
                        "UPDATE payment SET status = ?, funds = ? WHERE id = ? AND status NOT IN ('ACSC', 'ACCC', 'CANC', 'RJCT')",
                        requireNonNull(reported.code()).name(),
                        reported.fundsAvailable(),
                        id))
                .chain(() -> get(id));
    }

    Uni<ApiPayment> get(String id) {
        return find(id).map(found -> found.orElseThrow(() -> Tpp.unknown("payment")));
    }

    Uni<Optional<ApiPayment>> find(String id) {
        return database.first(Statement.of(SELECT + " WHERE id = ? AND bank_id IS NOT NULL", id), ApiPayments::read);
    }

    /** Returns the caller's payments in the order of their ids, and fails if any is unknown. */
    Uni<List<ApiPayment>> own(Caller caller, List<String> given) {
        String[] ids =
                given.stream().map(id -> Tpp.id("payment", String.valueOf(id))).toArray(String[]::new);
        return database.list(
                        Statement.of(
                                SELECT
                                        + " WHERE id = ANY (?) AND account_id = ? AND mode = ? AND bank_id IS NOT NULL ORDER BY array_position(?, id)",
                                ids,
                                caller.accountId(),
                                caller.mode(),
                                ids),
                        ApiPayments::read)
                .invoke(found -> {
                    if (found.size() != ids.length) {
                        throw Tpp.unknown("payment");
                    }
                });
    }

    private static ApiPayment read(Row row) {
        return new ApiPayment(
                row.text("id"),
                new AccountId(row.text("account_id")),
                row.mode(),
                row.text("fingerprint"),
                row.json("terms", ApiPayment.Initiation.class),
                row.optionalText("bank_id"),
                row.optional("page", URI::create),
                row.optionalText("authorisation_id"),
                BankStatus.read(row.text("status"), row.optional("funds", Boolean::valueOf)),
                row.optionalText("basket_id"));
    }

    /** Returns the caller's payment, if it is of the service and product that the request's path names. */
    Uni<ApiPayment> own(Caller caller, String service, String product, String id) {
        return own(caller, List.of(id))
                .map(found -> found.stream()
                        .filter(payment -> payment.terms().order().service().equals(service)
                                && payment.terms().product().equals(product))
                        .findFirst()
                        .orElseThrow(() -> Tpp.unknown("payment of this product")));
    }
}
