package dev.girolane.portal.overview;

import dev.girolane.model.account.AccountView;
import dev.girolane.model.account.KybStatus;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.bank.Feed;
import dev.girolane.portal.developer.FirstRequest;
import dev.girolane.portal.language.Display;
import dev.girolane.portal.page.Frame;
import dev.girolane.portal.page.OwnAccounts;
import dev.girolane.portal.page.Pages;
import dev.girolane.portal.payment.PaymentRow;
import dev.girolane.portal.payment.RefundSums;
import dev.girolane.portal.report.Balance;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Path("/portal")
public class OverviewResource {
    private final Api api;
    private final Pages pages;
    private final Frame frame;
    private final Attention attention;
    private final FirstRequest firstRequest;
    private final RefundSums refunds;
    private final Display display;
    private final OwnAccounts ownAccounts;

    @CheckedTemplate(basePath = "overview")
    static class Templates {
        static native TemplateInstance business(
                int days,
                List<Chart> charts,
                List<Balance> balances,
                List<Attention.Tile> tiles,
                List<PaymentRow> latest,
                @Nullable Checklist checklist,
                @Nullable String command);

        static native TemplateInstance operator(List<Attention.Tile> tiles, List<Feed> unread);
    }

    OverviewResource(
            Api api,
            Pages pages,
            Frame frame,
            Attention attention,
            FirstRequest firstRequest,
            RefundSums refunds,
            Display display,
            OwnAccounts ownAccounts) {
        this.ownAccounts = ownAccounts;
        this.api = api;
        this.pages = pages;
        this.frame = frame;
        this.attention = attention;
        this.firstRequest = firstRequest;
        this.refunds = refunds;
        this.display = display;
    }

    @GET
    public Response show() {
        if (frame.isOperator()) {
            return pages.show(Templates.operator(attention.tiles(), attention.unreadDefaults()));
        }
        if (frame.isCompany() && !frame.isSandbox() && !api.at("payments").hasAny()) {
            return pages.go("/portal/start");
        }
        int days = frame.query("days").matches("7|90") ? Integer.parseInt(frame.query("days")) : 30;
        List<PaymentView> latest = api.at("payments").latest(5, PaymentView.class);
        AccountView account = api.at("accounts", frame.accountId()).get(AccountView.class);
        String command = firstRequest.withNewKey();
        boolean isNew = latest.isEmpty() || account.kybStatus() != KybStatus.APPROVED || command != null;
        List<Chart> charts = api
                .at("reports", "volume")
                .with("from", display.today().minusDays(days - 1))
                .with("time_zone", display.zone())
                .all(Chart.Volume.class)
                .stream()
                .map(Chart::of)
                .toList();
        return pages.show(Templates.business(
                days,
                charts,
                api.at("balances").all(Balance.class),
                ownAccounts.isAny()
                        ? attention.ofAnOwner().stream()
                                .filter(tile -> !tile.isClear())
                                .toList()
                        : List.of(),
                refunds.rows(latest),
                isNew && !frame.isReseller() && !frame.isCompany() ? Checklist.read(api, frame, account) : null,
                command));
    }
}
