package dev.girolane.portal.start;

import static dev.girolane.portal.language.Phrases.say;

import dev.girolane.model.payment.PaymentView;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Refused;
import dev.girolane.portal.bank.CollectionAccount;
import dev.girolane.portal.page.Frame;
import dev.girolane.portal.page.Pages;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Currency;
import org.jspecify.annotations.Nullable;

@Path("/portal/start")
public class StartResource {
    private static final Duration TIME_TO_PAY = Duration.ofDays(30);

    private final Api api;
    private final Pages pages;
    private final Form form;
    private final Frame frame;
    private final Clock clock;

    /** How far the company has come in live mode, with its latest bank account and payment. */
    public record Progress(
            @Nullable CollectionAccount account, @Nullable PaymentView payment, boolean hasStatement) {}

    record NewAccount(
            String iban, Currency currency, String holder, String feed, long openingBalance, String openingDate) {}

    record NewPayment(
            long amount, Currency currency, @Nullable String description, long expiresIn) {}

    @CheckedTemplate(basePath = "start")
    static class Templates {
        static native TemplateInstance guide(Progress progress, LocalDate today);
    }

    StartResource(Api api, Pages pages, Form form, Frame frame, Clock clock) {
        this.api = api;
        this.pages = pages;
        this.form = form;
        this.frame = frame;
        this.clock = clock;
    }

    @GET
    public Response show() {
        requireCompany();
        Progress progress = new Progress(
                api.at("collection-accounts").latest(1, CollectionAccount.class).stream()
                        .findFirst()
                        .orElse(null),
                api.at("payments").latest(1, PaymentView.class).stream()
                        .findFirst()
                        .orElse(null),
                api.at("statements").hasAny());
        return pages.show(Templates.guide(progress, LocalDate.now(clock)));
    }

    @POST
    @Path("/account")
    public Response addAccount() {
        requireCompany();
        Currency currency = form.currency();
        api.at("collection-accounts")
                .post(new NewAccount(
                        form.text("iban"),
                        currency,
                        form.text("holder"),
                        "files",
                        form.amount("opening_balance", currency),
                        form.text("opening_date")));
        return pages.done("/start", say("account_added"));
    }

    @POST
    @Path("/payment")
    public Response askForPayment() {
        requireCompany();
        Currency currency = form.currency();
        api.at("payments")
                .post(new NewPayment(
                        form.amount("amount", currency),
                        currency,
                        form.optional("description"),
                        TIME_TO_PAY.toSeconds()));
        return pages.done("/start", say("start_payment_ready"));
    }

    private void requireCompany() {
        if (!frame.isCompany()) {
            throw Refused.notFound();
        }
    }
}
