package dev.girolane.collections.bankaccount;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.girolane.events.Mode;
import dev.girolane.events.id.CollectionAccountId;
import dev.girolane.money.Bic;
import dev.girolane.money.Iban;
import dev.girolane.web.caller.Caller;
import java.net.URI;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Currency;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** @param reading whether its bank lets us read it; until then {@code approvalUrl} may say where its holder allows that */
public record CollectionAccount(
        CollectionAccountId id,
        boolean sandbox,
        Iban iban,
        Currency currency,
        String holder,
        @Nullable Bic bic,
        Feed feed,
        long openingBalance,
        LocalDate openingDate,

        @JsonProperty("default")
        @Schema(name = "default", description = "Whether new payments in its currency go to it.")
        boolean isDefault,

        boolean reading,
        @Nullable URI approvalUrl,

        @Schema(
                description =
                        "The most that goes back to a payer unasked without the operator's approval, in minor units.")
        long autoReturnLimit,

        Instant createdAt) {

    static final long USUAL_AUTO_RETURN_LIMIT = 100_000;
    /** Where its statements come from. */
    public enum Feed {
        BANK,
        FILES
    }

    /** The approval link acts at the bank, so it is for those who may change the account. */
    CollectionAccount shownTo(Caller caller) {
        return caller.hasScope("collection_accounts.write")
                ? this
                : new CollectionAccount(
                        id,
                        sandbox,
                        iban,
                        currency,
                        holder,
                        bic,
                        feed,
                        openingBalance,
                        openingDate,
                        isDefault,
                        reading,
                        null,
                        autoReturnLimit,
                        createdAt);
    }

    public Mode mode() {
        return sandbox ? Mode.SANDBOX : Mode.LIVE;
    }
}
