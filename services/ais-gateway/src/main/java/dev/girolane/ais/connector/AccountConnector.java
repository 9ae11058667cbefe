package dev.girolane.ais.connector;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.Psu;
import dev.girolane.bank.berlin.AccountWire;
import dev.girolane.bank.connector.Connector;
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
}
