package dev.girolane.portal.payout;

import static dev.girolane.portal.language.Phrases.say;

import dev.girolane.model.payment.PaymentView;
import dev.girolane.money.Iban;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.NumberInput;
import dev.girolane.portal.page.Frame;
import dev.girolane.portal.page.Pages;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.Currency;
import org.jspecify.annotations.Nullable;

/** An account adds to its own balance by a transfer, so this page only says where to send one. */
@Path("/portal/payouts/top-up")
public class TopUpResource {
    private final Api api;
    private final Pages pages;
    private final Form form;
    private final Frame frame;

    record TestTransfer(long amount, Currency currency, Iban creditorIban, String remittance, String debtorName) {}

    @CheckedTemplate(basePath = "payout")
    static class Templates {
        static native TemplateInstance topUp(@Nullable Currency currency, PaymentView.@Nullable Transfer transfer);
    }

    TopUpResource(Api api, Pages pages, Form form, Frame frame) {
        this.api = api;
        this.pages = pages;
        this.form = form;
        this.frame = frame;
    }

    @GET
    public Response show() {
        Currency currency = frame.query("currency").isEmpty() ? null : NumberInput.currency(frame.query("currency"));
        return pages.show(Templates.topUp(currency, currency == null ? null : details(currency)));
    }

    @POST
    public Response sendTestTransfer() {
        Currency currency = form.currency();
        PaymentView.Transfer to = details(currency);
        api.at("sandbox", "transfers")
                .post(new TestTransfer(
                        form.amount("amount", currency),
                        currency,
                        to.iban(),
                        to.reference().value(),
                        "Top-up"));
        return pages.done("/payouts", say("test_transfer_sent"));
    }

    private PaymentView.Transfer details(Currency currency) {
        return api.at("top-up-details").with("currency", currency).get(PaymentView.Transfer.class);
    }
}
