package dev.girolane.portal.bank;

import static dev.girolane.portal.language.Phrases.say;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.girolane.model.id.BankConnectionId;
import dev.girolane.model.json.Json;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Flaw;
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
import java.util.Optional;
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

    public record Exchange(
            Instant createdAt,
            String method,
            String path,
            @Nullable String requestId,
            @Nullable Integer status,
            @Nullable String code,
            @Nullable String explanation) {}

    record Credentials(
            @Nullable String token,
            @Nullable String clientId,
            @Nullable String clientSecret,
            @Nullable String tlsCertificate,
            @Nullable String tlsKey,
            @Nullable String signingCertificate,
            @Nullable String signingKey,
            @Nullable String trustedCertificate) {
        @Override
        public String toString() {
            return "Credentials[hidden]";
        }
    }

    record NewConnection(String bic, String name, String profile, String url, Credentials credentials) {}

    record Switch(boolean enabled) {}

    record Payer(@Nullable String debtorIban, @Nullable String psuId) {}

    record Settings(String name, String url, @Nullable Integer readIntervalSeconds, Connection.Habits overrides) {}

    record TypedOverrides(ObjectNode overrides) {}

    @CheckedTemplate(basePath = "bank")
    static class Templates {
        static native TemplateInstance banks(List<Health> health, Listing<Connection> page);

        static native TemplateInstance bank(Connection bank, Listing<Exchange> exchanges);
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
                api.at("bank-connections").page(Connection.class)));
    }

    @POST
    public Response connect() {
        Connection added = api.at("bank-connections")
                .post(
                        new NewConnection(
                                form.text("bic"),
                                form.text("name"),
                                form.text("profile"),
                                form.text("url"),
                                credentials()),
                        Connection.class);
        return pages.done("/banks/" + added.id(), say("bank_connected"));
    }

    @GET
    @Path("/{id}")
    public Response show(@RestPath String id) {
        if (BankConnectionId.fits(id)) {
            return pages.go("/portal/ebics/" + id);
        }
        return pages.show(Templates.bank(
                api.at("bank-connections", id).get(Connection.class),
                api.at("bank-connections", id, "exchanges").passing("failed").page(Exchange.class)));
    }

    @POST
    @Path("/{id}/test")
    public Response test(@RestPath String id) {
        Connection.Test test = api.at("bank-connections", id, "test")
                .post(new Payer(form.optional("debtor_iban"), form.optional("psu_id")), Connection.Test.class);
        return pages.done(
                "/banks/" + id,
                !test.ok() ? say("test_failed") : test.complete() ? say("test_passed") : say("test_incomplete"));
    }

    @POST
    @Path("/{id}/credentials")
    public Response loadCredentials(@RestPath String id) {
        api.at("bank-connections", id, "credentials").patch(credentials());
        return pages.done("/banks/" + id, say("credentials_loaded"));
    }

    @POST
    @Path("/{id}/settings")
    public Response changeSettings(@RestPath String id) {
        Connection.Habits habits = new Connection.Habits(
                form.text("approval"),
                form.isTicked("mutual_tls"),
                form.isTicked("signing"),
                form.isTicked("psu_id_required"),
                form.isTicked("omit_debtor"),
                form.text("transactions_format"));
        api.at("bank-connections", id)
                .patch(new Settings(form.text("name"), form.text("url"), form.number("read_interval_seconds"), habits));
        return pages.done("/banks/" + id, say("connection_changed"));
    }

    /** The text is all of them, so one that has been deleted from it is sent as null. */
    @POST
    @Path("/{id}/overrides")
    public Response replaceOverrides(@RestPath String id) {
        ObjectNode typed;
        try {
            typed = Json.read(form.text("overrides"), ObjectNode.class);
        } catch (IllegalArgumentException notAnObject) {
            throw Refused.field("overrides", Flaw.Kind.INVALID);
        }
        Optional.ofNullable(api.at("bank-connections", id).get(Connection.class).overrides())
                .ifPresent(old -> old.fieldNames().forEachRemaining(name -> typed.putIfAbsent(name, typed.nullNode())));
        api.at("bank-connections", id).patch(new TypedOverrides(typed));
        return pages.done("/banks/" + id, say("overrides_changed"));
    }

    @POST
    @Path("/{id}/{verb: enable|disable}")
    public Response change(@RestPath String id, @RestPath String verb) {
        api.at("bank-connections", id).patch(new Switch(verb.equals("enable")));
        return pages.done(
                "/banks/" + id, verb.equals("enable") ? say("connection_enabled") : say("connection_disabled"));
    }

    @POST
    @Path("/{id}/remove")
    public Response remove(@RestPath String id) {
        api.at("bank-connections", id).delete();
        return pages.done("/banks", say("connection_removed"));
    }

    private Credentials credentials() {
        return new Credentials(
                form.optional("token"),
                form.optional("client_id"),
                form.optional("client_secret"),
                form.optional("tls_certificate"),
                form.optional("tls_key"),
                form.optional("signing_certificate"),
                form.optional("signing_key"),
                form.optional("trusted_certificate"));
    }
}
