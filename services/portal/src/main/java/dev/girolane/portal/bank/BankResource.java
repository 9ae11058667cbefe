package dev.girolane.portal.bank;

import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Listing;
import dev.girolane.portal.api.Refused;
import dev.girolane.portal.page.Pages;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/portal/banks")
public class BankResource {
    private final Api api;
    private final Pages pages;
    private final Form form;

    public record Health(String bic, String name, String status, long attempts, long executed, long errors) {
        public boolean isInTrouble() {
            return status.equals("degraded") || status.equals("failing");
        }
    }

    public record Connected(
            String id,
            String bic,
            String name,
            String profile,
            boolean enabled,
            List<String> missingCredentials,
            @Nullable Instant tlsCertificateExpiresAt,
            @Nullable Instant signingCertificateExpiresAt) {}

    record Credentials(
            @Nullable String token,
            @Nullable String clientId,
            @Nullable String clientSecret,
            @Nullable String tlsCertificate,
            @Nullable String tlsKey,
            @Nullable String signingCertificate,
            @Nullable String signingKey) {
        @Override
        public String toString() {
            return "Credentials[hidden]";
        }
    }

    record NewConnection(String bic, String name, String profile, String url, Credentials credentials) {}

    record Switch(boolean enabled) {}

    record Outcome(boolean ok, String detail) {}

    @CheckedTemplate(basePath = "bank")
    static class Templates {
        static native TemplateInstance banks(List<Health> health, Listing<Connected> page);
    }

    BankResource(Api api, Pages pages, Form form) {
        this.api = api;
        this.pages = pages;
        this.form = form;
    }

    @GET
    public Response list() {
        return pages.show(Templates.banks(
                api.at("bank-connections", "health").all(Health.class),
                api.at("bank-connections").page(Connected.class)));
    }

    @POST
    public Response connect() {
        api.at("bank-connections")
                .post(new NewConnection(
                        form.text("bic"),
                        form.text("name"),
                        form.text("profile"),
                        form.text("url"),
                        new Credentials(
                                form.optional("token"),
                                form.optional("client_id"),
                                form.optional("client_secret"),
                                form.optional("tls_certificate"),
                                form.optional("tls_key"),
                                form.optional("signing_certificate"),
                                form.optional("signing_key"))));
        return pages.done("/banks", "The bank is connected. Test it next.");
    }

    @POST
    @Path("/{id}/test")
    public Response test(@RestPath String id) {
        Outcome outcome = api.at("bank-connections", id, "test").post(Outcome.class);
        if (!outcome.ok()) {
            throw Refused.invalid(outcome.detail());
        }
        return pages.done("/banks", outcome.detail());
    }

    @POST
    @Path("/{id}/{verb: enable|disable}")
    public Response change(@RestPath String id, @RestPath String verb) {
        api.at("bank-connections", id).patch(new Switch(verb.equals("enable")));
        return pages.done("/banks", "The connection is " + verb + "d.");
    }
}
