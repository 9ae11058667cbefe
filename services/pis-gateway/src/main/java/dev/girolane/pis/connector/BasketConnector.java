package dev.girolane.pis.connector;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.Psu;
import dev.girolane.psd2.connector.Connector;
import dev.girolane.psd2.connector.PendingApproval;
import dev.girolane.psd2.connector.ReturnUrl;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** The port for grouping payments or transfers at one bank, so that one signature covers them. */
public interface BasketConnector extends Connector {
    /** Returns the bank's id for the basket. This moves no money. */
    Uni<String> createBasket(BankProfile bank, UUID requestId, Psu psu, List<String> bankIds, ReturnUrl back);

    /** Releases a basket of transfers, as {@link TransferConnector#authorise} releases one. */
    Uni<Optional<PendingApproval>> authoriseBasket(BankProfile bank, Psu psu, String basketId, ReturnUrl back);

    Uni<BankStatus> basketStatus(BankProfile bank, Psu psu, String basketId);

    Uni<?> deleteBasket(BankProfile bank, Psu psu, String basketId);

    /** Returns the resource by which the authorisation port knows the basket. */
    String basketResource(String basketId);
}
