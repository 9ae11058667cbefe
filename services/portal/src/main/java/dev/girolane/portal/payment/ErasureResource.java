package dev.girolane.portal.payment;

import static dev.girolane.portal.language.Phrases.say;

import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Refused;
import dev.girolane.portal.page.Pages;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

@Path("/portal/erasures")
public class ErasureResource {
    private final Api api;
    private final Pages pages;
    private final Form form;

    record NewErasure(
            @Nullable String email,
            @Nullable String iban,
            @Nullable List<String> paymentIds) {
        @Override
        public String toString() {
            return "NewErasure[hidden]";
        }
    }

    record Erasure(List<String> paymentIds, boolean hasMore) {}

    @CheckedTemplate(basePath = "payment")
    static class Templates {
        static native TemplateInstance erasure();
    }

    ErasureResource(Api api, Pages pages, Form form) {
        this.api = api;
        this.pages = pages;
        this.form = form;
    }

    @GET
    public Response show() {
        return pages.show(Templates.erasure());
    }

    @POST
    public Response erase() {
        if (Stream.of("email", "iban", "payment_ids").noneMatch(form::isTicked)) {
            throw Refused.because(422, "no_payer");
        }
        Erasure erasure = api.at("erasures")
                .post(
                        new NewErasure(
                                form.optional("email"),
                                form.optional("iban"),
                                form.isTicked("payment_ids") ? form.list("payment_ids") : null),
                        Erasure.class);
        String done = say("payer_erased", erasure.paymentIds().size());
        return pages.done("/erasures", erasure.hasMore() ? done + " " + say("more_to_erase") : done);
    }
}
