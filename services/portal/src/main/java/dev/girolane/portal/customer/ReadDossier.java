package dev.girolane.portal.customer;

import dev.girolane.model.payment.PaymentView;
import dev.girolane.model.schedule.ScheduleView;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Route;
import dev.girolane.portal.page.Frame;
import dev.girolane.portal.page.OwnAccounts;
import dev.girolane.portal.payment.OpenItem;
import dev.girolane.portal.payment.RefundSums;
import jakarta.inject.Singleton;
import java.util.Currency;
import java.util.List;

/** Gathers a customer's page. Each list is cut short, and links to the whole. */
@Singleton
final class ReadDossier {
    private static final int MOST_OPEN_ITEMS = 50;
    private static final int LATEST = 10;

    private final Api api;
    private final Frame frame;
    private final OwnAccounts ownAccounts;
    private final RefundSums refunds;

    record Balances(List<Dossier.Balance> data) {}

    ReadDossier(Api api, Frame frame, OwnAccounts ownAccounts, RefundSums refunds) {
        this.api = api;
        this.frame = frame;
        this.ownAccounts = ownAccounts;
        this.refunds = refunds;
    }

    Dossier of(Customer customer) {
        String id = customer.id();
        List<Dossier.Balance> balances =
                api.at("customers", id, "balances").get(Balances.class).data();
        Route.Slice<OpenItem> open = api.at("customers", id, "open-items").slice(MOST_OPEN_ITEMS, null, OpenItem.class);
        String asked = frame.query("currency");
        Currency currency = ownAccounts.currencyOr(asked);
        boolean payable =
                customer.isCurrent() && frame.isOpenForBusiness() && (!asked.isEmpty() || ownAccounts.isAnyActive());
        return new Dossier(
                balances,
                OpenItem.inOrder(api, open.data()),
                open.hasMore(),
                refunds.rows(api.at("payments").with("customer_id", id).latest(LATEST, PaymentView.class)),
                ownAccounts.isAny()
                        ? api.at("unmatched-entries")
                                .with("status", "assigned")
                                .with("customer_id", id)
                                .latest(LATEST, Dossier.Receipt.class)
                        : List.of(),
                frame.unlessAway(
                        () -> api.at("schedules").with("customer_id", id).latest(LATEST, ScheduleView.class),
                        List.of()),
                frame.may("mandates.read")
                        ? api.at("mandates")
                                .with("customer_id", id)
                                .with("status", "active")
                                .latest(LATEST, Dossier.Mandate.class)
                        : List.of(),
                api.at("customers", id, "known-accounts").all(Dossier.KnownAccount.class),
                currency,
                payable
                        ? api.at("customers", id, "transfer-details")
                                .with("currency", currency)
                                .get(PaymentView.Transfer.class)
                        : null);
    }
}
