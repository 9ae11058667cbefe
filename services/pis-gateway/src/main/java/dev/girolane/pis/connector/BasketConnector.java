package dev.girolane.pis.connector;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.Psu;
import dev.girolane.bank.connector.Connector;
import io.smallrye.mutiny.Uni;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** The port for grouping payments or transfers at one bank, so that one signature covers them. */
public interface BasketConnector extends Connector {
    /** Returns the bank's id for the basket. This moves no money. */
    Uni<String> createBasket(BankProfile bank, UUID requestId, Psu psu, List<String> bankIds);

    /** Releases a basket of transfers, as {@link TransferConnector#authorise} releases one. */
    Uni<Optional<URI>> authoriseBasket(BankProfile bank, String basketId, URI returnUrl);

    Uni<BankStatus> basketStatus(BankProfile bank, Psu psu, String basketId);

    Uni<?> deleteBasket(BankProfile bank, Psu psu, String basketId);

    /** Returns the resource by which the authorisation port knows the basket. */
    String basketResource(String basketId);
}
