package dev.girolane.sandboxbank.berlin;

import dev.girolane.bank.berlin.AccountWire;
import dev.girolane.bank.berlin.CardAccountBuilder;
import dev.girolane.bank.berlin.CardTransactionBuilder;
import dev.girolane.bank.berlin.CardWire;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.database.Database;
import dev.girolane.money.Money;
import dev.girolane.sandboxbank.access.DialectFilter;
import dev.girolane.sandboxbank.account.Account;
import dev.girolane.sandboxbank.account.Accounts;
import dev.girolane.sandboxbank.account.Entry;
import dev.girolane.web.caller.Open;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.time.LocalDate;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

/** Shows each account as the account of a debit card. */
@Path(DialectFilter.BERLIN)
@Open
public class CardAccountResource {
    private final Protocol protocol;
    private final Database database;
    private final ConsentedAccounts consented;
    private final Accounts accounts;

    CardAccountResource(Protocol protocol, Database database, ConsentedAccounts consented, Accounts accounts) {
        this.protocol = protocol;
        this.database = database;
        this.consented = consented;
        this.accounts = accounts;
    }

    @GET
    @Path("/card-accounts")
    public Uni<Response> listCardAccounts(@Context RoutingContext http) {
        return consented
                .all(protocol.admitWithConsent(http))
                .map(all -> Protocol.answer(
                        http,
                        200,
                        new CardWire.CardAccounts(
                                all.stream().map(CardAccountResource::card).toList())));
    }

    @GET
    @Path("/card-accounts/{id}")
    public Uni<Response> readCardAccount(@Context RoutingContext http, @RestPath String id) {
        return consented
                .one(protocol.admitWithConsent(http), id)
                .map(account -> Protocol.answer(http, 200, new CardWire.OneCardAccount(card(account))));
    }

    @GET
    @Path("/card-accounts/{id}/balances")
    public Uni<Response> cardBalances(@Context RoutingContext http, @RestPath String id) {
        return consented
                .one(protocol.admitWithConsent(http), id)
                .map(account -> Protocol.answer(
                        http, 200, new CardWire.CardBalances(cardOf(account), false, balances(http, account))));
    }

    /** A card's transactions are its account's debits. */
    @GET
    @Path("/card-accounts/{id}/transactions")
    public Uni<Response> cardTransactions(
            @Context RoutingContext http, @RestPath String id, @RestQuery @Nullable String dateFrom) {
        LocalDate firstDay = Protocol.date("dateFrom", dateFrom);
        return consented
                .one(protocol.admitWithConsent(http), id)
                .chain(account -> accounts.entriesAfter(
                                database, account.iban(), 0, firstDay, null, InformationResource.PAGE)
                        .map(booked -> booked.stream()
                                .filter(entry -> entry.amount() < 0)
                                .map(entry -> cardTransaction(account, entry))
                                .toList())
                        .map(debits -> Protocol.answer(
                                http,
                                200,
                                new CardWire.CardStatement(
                                        cardOf(account), false, new CardWire.CardReport(debits, null, null)))));
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        return Protocol.refuse(failure, http);
    }

    private static CardWire.CardAccount card(Account account) {
        return CardAccountBuilder.cardAccount()
                .resourceId(ConsentedAccounts.resourceId(account))
                .maskedPan(account.maskedPan())
                .currency(account.balance().currency().getCurrencyCode())
                .name("Debit card")
                .ownerName(account.holder())
                .build();
    }

    private static Wire.AccountReference cardOf(Account account) {
        return Wire.AccountReference.ofCard(account.maskedPan(), null);
    }

    private static CardWire.CardTransaction cardTransaction(Account account, Entry entry) {
        return CardTransactionBuilder.cardTransaction()
                .transactionAmount(Wire.Amount.of(new Money(entry.amount(), entry.currency())))
                .cardTransactionId(Long.toString(entry.number()))
                .bookingDate(entry.bookingDate())
                .maskedPan(account.maskedPan())
                .transactionDetails(entry.counterpartyName())
                .build();
    }

    private List<AccountWire.Balance> balances(RoutingContext http, Account account) {
        return consented.balances(account, difference -> DialectFilter.differs(http, difference));
    }
}
