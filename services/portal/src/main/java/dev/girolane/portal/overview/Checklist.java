package dev.girolane.portal.overview;

import dev.girolane.model.Mode;
import dev.girolane.model.account.AccountView;
import dev.girolane.model.account.KybStatus;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.page.Frame;

/** How far a new merchant has come. */
public record Checklist(
        boolean hasKey, boolean hasPayment, boolean hasEndpoint, boolean hasPayoutAccount, boolean approved) {
    static Checklist read(Api api, Frame frame, AccountView account) {
        String id = account.id().value();
        return new Checklist(
                api.shared("accounts", id, "api-keys").hasAny(),
                api.at("payments").in(Mode.SANDBOX).hasAny(),
                frame.unlessAway(() -> api.at("webhook-endpoints").hasAny(), false),
                api.shared("accounts", id, "payout-accounts").hasAny(),
                account.kybStatus() == KybStatus.APPROVED);
    }
}
