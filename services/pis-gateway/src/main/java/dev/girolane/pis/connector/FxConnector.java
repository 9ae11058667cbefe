package dev.girolane.pis.connector;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.Psu;
import dev.girolane.bank.berlin.PaymentWire;
import dev.girolane.psd2.connector.Connector;
import io.smallrye.mutiny.Uni;

/** The port for buying currency at a quoted rate. */
public interface FxConnector extends Connector {
    Uni<PaymentWire.Quote> quote(BankProfile bank, Psu psu, PaymentWire.NewQuote request);
}
