package dev.girolane.identity.terms;

import dev.girolane.model.Mode;
import dev.girolane.model.PostalAddress;
import dev.girolane.model.account.AccountTerms;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.Ids;
import dev.girolane.money.Bic;
import dev.girolane.money.Iban;
import dev.girolane.web.input.NewAddress;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.time.Instant;
import java.util.Currency;
import java.util.Objects;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** Its details never change: new ones are a new row, so that a verification is always of what the operator saw. */
@Entity
public class PayoutAccount {
    @Id
    private String id;

    private String accountId;
    private String currency;
    private String iban;
    private @Nullable String bic;
    private String holder;

    @Embedded
    private @Nullable HolderAddress address;

    private Instant createdAt;
    private @Nullable Instant verifiedAt;

    @Schema(name = "PayoutAccountStatus")
    public enum Status {
        UNVERIFIED,
        VERIFIED
    }

    protected PayoutAccount() {}

    PayoutAccount(AccountId account, NewPayoutAccount request, Instant now) {
        this.id = Ids.next("pacc", now);
        this.accountId = account.value();
        this.currency = request.currency().getCurrencyCode();
        this.iban = request.iban().value();
        this.bic = Objects.toString(request.bic(), null);
        this.holder = request.holder().strip();
        PostalAddress given = NewAddress.toAddress(request.address());
        this.address = given == null ? null : new HolderAddress(given);
        this.createdAt = now;
    }

    void verify(Instant now) {
        verifiedAt = now;
    }

    PayoutAccountView view() {
        return view(Mode.LIVE);
    }

    /** Both modes share the account, but it is a real one, and a sandbox key is guarded less well. */
    PayoutAccountView view(Mode viewer) {
        return new PayoutAccountView(
                id,
                new AccountId(accountId),
                Currency.getInstance(currency),
                viewer == Mode.LIVE ? iban : new Iban(iban).masked(),
                bic == null ? null : new Bic(bic),
                holder,
                address == null ? null : address.toAddress(),
                verifiedAt == null ? Status.UNVERIFIED : Status.VERIFIED,
                createdAt,
                verifiedAt);
    }

    AccountTerms.PayoutAccount asTerm() {
        PayoutAccountView view = view();
        return new AccountTerms.PayoutAccount(
                view.currency(), new Iban(iban), view.bic(), holder, view.address(), verifiedAt != null);
    }
}
