package dev.girolane.pis.fx;

import dev.girolane.bank.Psu;
import dev.girolane.bank.berlin.PaymentWire;
import dev.girolane.model.Mode;
import dev.girolane.money.Bic;
import io.smallrye.mutiny.Uni;
import java.util.Optional;

/** Someone who sells currency at a quoted rate. */
public interface FxProvider {
    /** @param seller the bank through which a payment with this quote must go */
    record Offer(Bic seller, PaymentWire.Quote quote) {}

    /** Nothing where it does not serve that mode. */
    Uni<Optional<Offer>> quote(Mode mode, Psu psu, PaymentWire.NewQuote request);
}
