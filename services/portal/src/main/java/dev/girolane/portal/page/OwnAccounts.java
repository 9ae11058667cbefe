package dev.girolane.portal.page;

import dev.girolane.model.feed.CollectionAccountStatus;
import dev.girolane.model.outbound.RefundView;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.NumberInput;
import dev.girolane.portal.api.Refused;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Named;
import java.io.UncheckedIOException;
import java.util.Currency;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The bank accounts that the merchant or reseller in hand is paid into, for templates as {@code cdi:ownAccounts}. They are asked for once in a request. */
@Named
@RequestScoped
public class OwnAccounts {
    private final Api api;
    private final Frame frame;
    private @Nullable List<Account> verified;
    private boolean unknown;

    public record Account(
            String id, @Nullable String accountId, CollectionAccountStatus status, Currency currency, boolean active) {}

    OwnAccounts(Api api, Frame frame) {
        this.api = api;
        this.frame = frame;
    }

    public List<Account> verified() {
        if (verified == null) {
            verified = frame.isOperator() ? List.of() : read();
        }
        return verified;
    }

    public boolean isAny() {
        return !verified().isEmpty();
    }

    public boolean isAnyActive() {
        return verified().stream().anyMatch(Account::active);
    }

    /** While the accounts cannot be read, the menu leads to their pages all the same. */
    public List<Menu.Group> menu() {
        boolean paidDirectly = isAny() || unknown;
        return frame.isCompany()
                ? CompanyMenu.of(frame.me().user(), paidDirectly)
                : Menu.of(frame.me().accountType(), paidDirectly);
    }

    /** The currency that a form starts with. */
    public String usualCurrency() {
        return verified().stream()
                .filter(Account::active)
                .map(account -> account.currency().getCurrencyCode())
                .findFirst()
                .orElse("EUR");
    }

    /** The currency that was typed into a filter, or else the usual one. */
    public Currency currencyOr(String typed) {
        return NumberInput.currency(typed.isEmpty() ? usualCurrency() : typed);
    }

    /** Whether a refund that has yet to leave waits for the user's own approval and signature, and not for the operator's. */
    public boolean pays(RefundView refund) {
        if (refund.waitingFor() == null || !isAny()) {
            return false;
        }
        return refund.paymentId() == null
                || holds(api.at("payments", refund.paymentId().value())
                        .get(PaymentView.class)
                        .collectionAccountId());
    }

    public boolean holds(@Nullable Object id) {
        return verified().stream().anyMatch(account -> account.id().equals(String.valueOf(id)));
    }

    /** What a refund waits for, and whom. */
    public String waiting(RefundView refund) {
        return pays(refund) ? Formats.waitingForOwner(refund.waitingFor()) : Formats.waiting(refund.waitingFor());
    }

    /** The operator's list also holds the operator's accounts while it works for a merchant. */
    private List<Account> read() {
        try {
            return api.at("collection-accounts").allAtOnce(Account.class).stream()
                    .filter(account -> frame.accountId().equals(account.accountId())
                            && account.status() == CollectionAccountStatus.VERIFIED)
                    .toList();
        } catch (Refused | UncheckedIOException away) {
            unknown = true;
            return List.of();
        }
    }
}
