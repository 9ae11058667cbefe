package dev.girolane.pis.payment;

import static java.util.Objects.requireNonNull;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.BankUnavailable;
import dev.girolane.bank.Banks;
import dev.girolane.bank.Dialect;
import dev.girolane.bank.Malformed;
import dev.girolane.bank.Psu;
import dev.girolane.bank.berlin.BerlinJson;
import dev.girolane.bank.berlin.PaymentWire;
import dev.girolane.bank.http.BankRequest;
import dev.girolane.database.Database;
import dev.girolane.database.Row;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.money.Bic;
import dev.girolane.pis.connector.BankStatus;
import dev.girolane.pis.connector.BasketConnector;
import dev.girolane.pis.connector.ReturnPages;
import dev.girolane.psd2.Redirects;
import dev.girolane.psd2.Tpp;
import dev.girolane.psd2.connector.Connectors;
import dev.girolane.runtime.Platform;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;

/** Groups payments at one bank, so that one signature covers them. A payment is in one basket at most. */
@Singleton
final class SigningBaskets {
    static final int MOST_PAYMENTS = 100;
    private final Database database;
    private final ApiPayments payments;
    private final FollowPayments follower;
    private final Connectors connectors;
    private final Banks banks;
    private final ReturnPages pages;
    private final Platform platform;

    record Basket(
            String id,
            AccountId account,
            Mode mode,
            Bic bank,
            String bankId,
            List<String> payments,
            boolean cancelled,
            Redirects redirects) {
        String path() {
            return ApiPayment.BASE + "/signing-baskets/" + id;
        }
    }

    SigningBaskets(
            Database database,
            ApiPayments payments,
            FollowPayments follower,
            Connectors connectors,
            Banks banks,
            ReturnPages pages,
            Platform platform) {
        this.pages = pages;
        this.platform = platform;
        this.database = database;
        this.payments = payments;
        this.follower = follower;
        this.connectors = connectors;
        this.banks = banks;
    }

    static List<String> ids(String body) {
        PaymentWire.NewBasket basket = BerlinJson.readRequest(body, PaymentWire.NewBasket.class);
        List<String> ids = Malformed.required("paymentIds", basket.paymentIds()).stream()
                .map(id -> String.valueOf(id).toLowerCase(Locale.ROOT))
                .toList();
        Malformed.unless(
                !ids.isEmpty() && ids.size() <= MOST_PAYMENTS && Set.copyOf(ids).size() == ids.size(),
                "paymentIds",
                "must have from 1 to " + MOST_PAYMENTS + " ids, each once");
        return ids;
    }

    Uni<Basket> create(Tpp tpp, List<String> ids) {
        BankProfile bank = tpp.bank(banks);
        Products.require(bank, Dialect.Feature.BASKETS, "signing baskets");
        return findByRequestId(database, tpp)
                .chain(known -> known.map(Steps::just).orElseGet(() -> open(tpp, bank, ids)))
                .invoke(basket -> Tpp.requireSameRequest(basket.payments(), ids));
    }

    Uni<Optional<Basket>> find(String id) {
        return database.first(Statement.of("SELECT * FROM basket WHERE id = ?", id), SigningBaskets::read);
    }

    Uni<Basket> own(Caller caller, String id) {
        return find(Tpp.id("basket", id))
                .map(found -> found.filter(
                                basket -> basket.account().equals(caller.accountId()) && basket.mode() == caller.mode())
                        .orElseThrow(() -> Tpp.unknown("basket")));
    }

    Uni<BankStatus> status(Basket basket, Psu psu) {
        if (basket.cancelled()) {
            return Steps.just(BankStatus.of(BankStatus.Code.CANC));
        }
        BankProfile bank = banks.require(basket.mode(), basket.bank());
        return connector(bank)
                .basketStatus(bank, psu, basket.bankId())
                .onFailure()
                .recoverWithItem(BankStatus.UNKNOWN)
                .chain(reported -> reported.code() == BankStatus.Code.RJCT || reported.code() == BankStatus.Code.CANC
                        ? unlessAnyIsMade(basket, reported, psu)
                        : Steps.just(reported));
    }

    /** A bank may call a basket rejected for one of its payments. A caller who then sent all of it again would pay the others twice. */
    private Uni<BankStatus> unlessAnyIsMade(Basket basket, BankStatus reported, Psu psu) {
        return Steps.collect(basket.payments(), id -> payments.get(id).chain(payment -> follower.refresh(payment, psu)))
                .map(all ->
                        all.stream().map(payment -> payment.reported().status()).collect(Collectors.toSet()))
                .map(statuses ->
                        statuses.contains(InstructionStatus.EXECUTED) || statuses.contains(InstructionStatus.ACCEPTED)
                                ? BankStatus.of(BankStatus.Code.ACTC)
                                : statuses.contains(InstructionStatus.UNKNOWN) ? BankStatus.UNKNOWN : reported);
    }

    Uni<Void> requireUnsigned(Tpp tpp, Basket basket) {
        if (basket.cancelled()) {
            throw Tpp.statusInvalid("The basket has been deleted.");
        }
        return payments.own(tpp.caller(), basket.payments())
                .chain(all -> Steps.each(all, payment -> follower.requireUnsigned(payment, tpp.psu())));
    }

    /** Deletes an unsigned basket. Its payments stay, unsigned, and may join another. */
    Uni<?> delete(Basket basket, Psu psu) {
        if (basket.cancelled()) {
            return Steps.done();
        }
        BankProfile bank = banks.require(basket.mode(), basket.bank());
        return status(basket, psu)
                .invoke(reported -> {
                    if (reported.code() == null) {
                        throw new BankUnavailable(basket.bank(), "gave no status");
                    }
                    if (reported.code() != BankStatus.Code.RCVD && reported.code() != BankStatus.Code.CANC) {
                        throw new Problem(
                                405,
                                "CANCELLATION_INVALID",
                                "The basket has been signed. Cancel its payments instead.");
                    }
                })
                .chain(() -> connector(bank).deleteBasket(bank, psu, basket.bankId()))
                .chain(() -> database.execute(Statement.together(List.of(
                        Statement.of(
                                "UPDATE payment SET basket_id = NULL WHERE id = ANY (?) AND basket_id = ?",
                                basket.payments().toArray(String[]::new),
                                basket.id()),
                        Statement.of("UPDATE basket SET cancelled = true WHERE id = ?", basket.id())))));
    }

    private Uni<Basket> open(Tpp tpp, BankProfile bank, List<String> ids) {
        Redirects redirects = tpp.redirects(platform);
        UUID requestId = BankRequest.idOf(tpp.caller().accountId() + tpp.requestId() + ids);
        return payments.own(tpp.caller(), ids)
                .invoke(all -> Malformed.unless(
                        all.stream().allMatch(payment -> payment.terms().bank().equals(bank.bic())),
                        "paymentIds",
                        "must all be payments at the bank in X-BicFi"))
                .call(all -> Steps.each(all, payment -> follower.requireUnsigned(payment, tpp.psu())))
                .map(all -> all.stream()
                        .map(payment -> requireNonNull(payment.bankId()))
                        .toList())
                .chain(bankIds -> connector(bank).createBasket(bank, requestId, tpp.psu(), bankIds, pages.ofApi(null)))
                .chain(bankId -> database.transaction(
                        transaction -> store(transaction, tpp, bank, bankId, ids.toArray(String[]::new), redirects)));
    }

    BasketConnector connector(BankProfile bank) {
        return connectors.of(BasketConnector.class, bank);
    }

    private static Uni<Basket> store(
            Transaction transaction, Tpp tpp, BankProfile bank, String bankId, String[] ids, Redirects redirects) {
        String id = UUID.randomUUID().toString();
        String sql =
                "INSERT INTO basket (id, account_id, mode, request_id, bank, bank_id, payments, redirect_uri, nok_redirect_uri) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING";
        Caller caller = tpp.caller();
        return transaction
                .execute(Statement.of(
                        sql,
                        id,
                        caller.accountId(),
                        caller.mode(),
                        tpp.requestId(),
                        bank.bic(),
                        bankId,
                        ids,
                        redirects.ok(),
                        redirects.nok()))
                .call(added -> added == 0 ? Steps.done() : claimPayments(transaction, id, ids))
                .chain(() -> findByRequestId(transaction, tpp))
                .map(Optional::orElseThrow);
    }

    private static Uni<Integer> claimPayments(Transaction transaction, String basketId, String[] ids) {
        String sql = "UPDATE payment SET basket_id = ? WHERE id = ANY (?) AND basket_id IS NULL";
        return transaction.execute(Statement.of(sql, basketId, ids)).invoke(joined -> {
            if (joined != ids.length) {
                throw new Problem(
                        409,
                        "REFERENCE_STATUS_INVALID",
                        "One of the payments is in another basket. Delete that basket first.");
            }
        });
    }

    private static Uni<Optional<Basket>> findByRequestId(Sql sql, Tpp tpp) {
        return sql.first(
                Statement.of(
                        "SELECT * FROM basket WHERE account_id = ? AND mode = ? AND request_id = ?",
                        tpp.caller().accountId(),
                        tpp.caller().mode(),
                        tpp.requestId()),
                SigningBaskets::read);
    }

    private static Basket read(Row row) {
        return new Basket(
                row.text("id"),
                new AccountId(row.text("account_id")),
                row.mode(),
                new Bic(row.text("bank")),
                row.text("bank_id"),
                row.texts("payments"),
                row.flag("cancelled"),
                new Redirects(
                        row.optional("redirect_uri", URI::create), row.optional("nok_redirect_uri", URI::create)));
    }
}
