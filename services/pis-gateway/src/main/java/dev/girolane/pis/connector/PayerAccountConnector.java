package dev.girolane.pis.connector;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.Psu;
import dev.girolane.bank.berlin.AccountWire;
import dev.girolane.bank.berlin.PaymentWire;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import dev.girolane.psd2.connector.Connector;
import io.smallrye.mutiny.Uni;
import java.util.List;

/** The port for what a bank tells about a payer's accounts without a consent. */
public interface PayerAccountConnector extends Connector {
    Uni<List<AccountWire.Account>> accounts(BankProfile bank, Psu psu);

    Uni<PaymentWire.Funds> confirmFunds(BankProfile bank, Psu psu, Iban account, Money amount);
}
