package dev.girolane.portal.ebics;

import static dev.girolane.portal.language.Phrases.say;
import static java.util.Objects.requireNonNull;

import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Listing;
import dev.girolane.portal.api.Refused;
import dev.girolane.portal.bank.BankResource;
import dev.girolane.portal.bank.CollectionAccount;
import dev.girolane.portal.bank.Connection;
import dev.girolane.portal.page.Frame;
import dev.girolane.portal.page.Pages;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/portal/ebics")
public class EbicsResource {
    private static final int SHOWN_FILES = 10;

    private final Api api;
    private final OwnConnections connections;
    private final Pages pages;
    private final Form form;
    private final Frame frame;
    private final Clock clock;

    record Contract(
            String hostId,
            String partnerId,
            String userId,
            @Nullable String country,
            @Nullable String signature) {}

    record NewConnection(String profile, String bic, String name, String url, Contract ebics) {}

    record Terms(
            String signature,
            @Nullable Integer sendIntervalSeconds,
            @Nullable Integer debitDaysAhead) {}

    record Settings(String name, String url, @Nullable Integer readIntervalSeconds, Terms ebics) {}

    record OrderName(
            @Nullable String orderType,
            @Nullable String fileFormat,
            @Nullable String service,
            @Nullable String scope,
            @Nullable String option,
            @Nullable String container,
            @Nullable String message,
            @Nullable String messageVersion) {}

    record Orders(Map<String, OrderName> orders) {}

    record Renaming(Orders ebics) {}

    record Switch(boolean enabled) {}

    record Days(@Nullable String from, @Nullable String to) {}

    record NewSandboxUser(boolean signsAlone) {}

    public record File(
            String id,
            String kind,
            @Nullable String statementId,
            @Nullable String problem,
            Instant createdAt) {}

    @CheckedTemplate(basePath = "ebics")
    static class Templates {
        static native TemplateInstance list(List<EbicsConnection> connections);

        static native TemplateInstance one(
                EbicsConnection bank,
                EbicsConnection.Details ebics,
                @Nullable SandboxUser sandbox,
                List<CollectionAccount> accounts,
                List<EbicsConnection.Account> unadded,
                List<File> files,
                Listing<BankResource.Exchange> exchanges,
                LocalDate today);
    }

    EbicsResource(Api api, OwnConnections connections, Pages pages, Form form, Frame frame, Clock clock) {
        this.api = api;
        this.connections = connections;
        this.pages = pages;
        this.form = form;
        this.frame = frame;
        this.clock = clock;
    }

    @GET
    public Response list() {
        return pages.show(Templates.list(connections.all()));
    }

    @POST
    public Response add() {
        return add(
                form.text("bic"),
                form.text("name"),
                form.text("url"),
                new Contract(
                        form.text("host_id"),
                        form.text("partner_id"),
                        form.text("user_id"),
                        form.optional("country"),
                        form.optional("signature")));
    }

    @POST
    @Path("/sandbox")
    public Response addTheSandboxBank() {
        SandboxUser user = api.at("sandbox", "ebics-users")
                .post(new NewSandboxUser(!form.isTicked("people_sign")), SandboxUser.class);
        return add(
                "SANDDEFF",
                say("sandbox_bank"),
                user.url(),
                new Contract(user.hostId(), user.partnerId(), user.userId(), null, null));
    }

    @GET
    @Path("/{id}")
    public Response show(@RestPath String id) {
        EbicsConnection bank = connections.get(id);
        EbicsConnection.Details ebics = requireNonNull(bank.ebics());
        List<CollectionAccount> owners = api.at("collection-accounts").all(CollectionAccount.class).stream()
                .filter(account -> Objects.equals(account.accountId(), bank.accountId()))
                .toList();
        List<String> reached =
                ebics.accounts().stream().map(EbicsConnection.Account::iban).toList();
        return pages.show(Templates.one(
                bank,
                ebics,
                sandboxSide(bank, ebics),
                owners.stream()
                        .filter(account -> reached.isEmpty()
                                || reached.contains(account.iban().value())
                                || id.equals(account.bankConnectionId()))
                        .toList(),
                ebics.accounts().stream()
                        .filter(known -> owners.stream()
                                .noneMatch(account -> account.iban().value().equals(known.iban())))
                        .limit(20)
                        .toList(),
                connections.own(api.at("bank-connections", id, "files")).latest(SHOWN_FILES, File.class),
                connections
                        .own(api.at("bank-connections", id, "exchanges"))
                        .passing("failed")
                        .page(BankResource.Exchange.class),
                LocalDate.now(clock)));
    }

    @GET
    @Path("/{id}/files/{file}")
    public Response download(@RestPath String id, @RestPath String file) {
        return pages.file(
                file,
                "application/octet-stream",
                connections.own(api.at("bank-connections", id, "files", file)).stream("application/octet-stream"));
    }

    @POST
    @Path("/{id}/fetch")
    public Response fetch(@RestPath String id) {
        connections
                .own(api.at("bank-connections", id, "fetch"))
                .post(new Days(form.optional("from"), form.optional("to")));
        return pages.done("/ebics/" + id, say("bank_being_asked"));
    }

    @POST
    @Path("/{id}/test")
    public Response test(@RestPath String id) {
        Connection.Test test =
                connections.own(api.at("bank-connections", id, "test")).post(Connection.Test.class);
        return pages.done(
                "/ebics/" + id,
                test.ok() ? say("ebics_tested", test.detail()) : say("ebics_test_failed", test.detail()));
    }

    @POST
    @Path("/{id}/settings")
    public Response changeSettings(@RestPath String id) {
        connections
                .own(api.at("bank-connections", id))
                .patch(new Settings(
                        form.text("name"),
                        form.text("url"),
                        form.number("read_interval_seconds"),
                        new Terms(
                                form.text("signature"),
                                form.number("send_interval_seconds"),
                                form.number("debit_days_ahead"))));
        return pages.done("/ebics/" + id, say("connection_changed"));
    }

    @POST
    @Path("/{id}/orders")
    public Response renameOrder(@RestPath String id) {
        OrderName name = new OrderName(
                form.optional("order_type"),
                form.optional("file_format"),
                form.optional("service"),
                form.optional("service_scope"),
                form.optional("option"),
                form.isTicked("zip") ? "ZIP" : null,
                form.optional("message_name"),
                form.optional("message_version"));
        connections
                .own(api.at("bank-connections", id))
                .patch(new Renaming(new Orders(Map.of(form.text("kind"), name))));
        return pages.done("/ebics/" + id, say("connection_changed"));
    }

    @POST
    @Path("/{id}/{verb: enable|disable}")
    public Response change(@RestPath String id, @RestPath String verb) {
        connections.own(api.at("bank-connections", id)).patch(new Switch(verb.equals("enable")));
        return pages.done(
                "/ebics/" + id, verb.equals("enable") ? say("connection_enabled") : say("connection_disabled"));
    }

    @POST
    @Path("/{id}/remove")
    public Response remove(@RestPath String id) {
        connections
                .own(api.at("bank-connections", id))
                .with("discard_files", form.isTicked("discard_files"))
                .delete();
        return pages.done("/ebics", say("connection_removed"));
    }

    private Response add(String bic, String name, String url, Contract contract) {
        EbicsConnection added = connections
                .own(api.at("bank-connections"))
                .post(new NewConnection("ebics", bic, name, url, contract), EbicsConnection.class);
        return pages.done("/ebics/" + added.id(), say("ebics_added"));
    }

    /** Whoever typed the ids by hand may have named a user that is not theirs. */
    private @Nullable SandboxUser sandboxSide(EbicsConnection bank, EbicsConnection.Details ebics) {
        if (!frame.isSandbox() || !bank.isAtSandboxBank()) {
            return null;
        }
        try {
            return api.at("sandbox", "ebics-users", ebics.userId()).get(SandboxUser.class);
        } catch (Refused unknown) {
            return null;
        }
    }
}
