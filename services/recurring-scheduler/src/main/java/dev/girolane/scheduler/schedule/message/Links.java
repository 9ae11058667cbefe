package dev.girolane.scheduler.schedule.message;

import dev.girolane.model.id.AccountId;
import dev.girolane.runtime.Platform;
import dev.girolane.scheduler.schedule.rules.Cycle;
import dev.girolane.scheduler.schedule.rules.Schedule;
import dev.girolane.web.page.Urls;
import dev.girolane.web.secret.Vault;
import jakarta.inject.Singleton;
import java.net.URI;

@Singleton
public final class Links {
    private final String publicUrl;
    private final Vault vault;

    Links(Platform platform, Vault vault) {
        this.publicUrl = platform.publicUrl();
        this.vault = vault;
    }

    /** The token goes into every message, so a hash of it is not enough. */
    public String seal(String token, AccountId account) {
        return vault.seal(token, purpose(account));
    }

    public String customerPage(Schedule schedule) {
        Schedule.Header header = schedule.header();
        return publicUrl + "/schedules/"
                + vault.open(header.sealedToken(), purpose(header.merchant().id()));
    }

    /** The merchant's own page if it has one, and otherwise the checkout. */
    public String toPay(Schedule schedule, Cycle cycle) {
        Cycle.Page page = cycle.bill().page();
        URI own = page == null ? schedule.terms().content().paymentUrl() : page.own();
        return own == null
                ? cycle.bill().checkoutUrl()
                : Urls.withParameter(
                                Urls.withParameter(
                                        own,
                                        "reference",
                                        cycle.bill().reference().value()),
                                "token",
                                cycle.payment().value())
                        .toString();
    }

    private static String purpose(AccountId account) {
        return "schedule-token:" + account;
    }
}
