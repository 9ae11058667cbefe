package dev.girolane.ais.connector;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.Psu;
import dev.girolane.bank.berlin.AccountWire;
import dev.girolane.bank.berlin.CardWire;
import dev.girolane.psd2.connector.Connector;
import io.smallrye.mutiny.Uni;

/** The port for reading accounts under a consent. It answers in the types of the public API. */
public interface AccountConnector extends Connector {
    record Access(BankProfile bank, Psu psu, String consentId) {}

    Uni<AccountWire.Accounts> accounts(Access access, boolean withBalance);

    Uni<AccountWire.Account> account(Access access, String id, boolean withBalance);

    Uni<AccountWire.Balances> balances(Access access, String id);

    /** @param query the public API's parameters for a first page, or the query of the previous page's next link */
    Uni<AccountWire.Statement> transactions(Access access, String id, String query);

    Uni<AccountWire.OneEntry> transaction(Access access, String id, String transactionId);

    /** Lists the accounts of a holder who has logged in, at a bank that needs no consent for that. */
    Uni<AccountWire.Accounts> accountsOfLogin(BankProfile bank, Psu psu);

    Uni<CardWire.CardAccounts> cardAccounts(Access access);

    Uni<CardWire.OneCardAccount> cardAccount(Access access, String id);

    Uni<CardWire.CardBalances> cardBalances(Access access, String id);

    Uni<CardWire.CardStatement> cardTransactions(Access access, String id, String query);
}
