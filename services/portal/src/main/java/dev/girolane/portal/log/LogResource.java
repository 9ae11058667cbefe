package dev.girolane.portal.log;

import static dev.girolane.portal.language.Phrases.say;

import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Listing;
import dev.girolane.portal.api.Route;
import dev.girolane.portal.export.Column;
import dev.girolane.portal.export.Exports;
import dev.girolane.portal.page.Formats;
import dev.girolane.portal.page.Names;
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

@Path("/portal")
public class LogResource {
    private final Api api;
    private final Pages pages;
    private final Exports exports;
    private final Names names;

    public record Request(
            String id,
            String credential,
            String method,
            String path,
            int status,
            @Nullable String error,
            Instant createdAt) {}

    public record Author(
            @Nullable String credential,
            @Nullable String accountId,
            @Nullable String userId,
            @Nullable String ipAddress) {}

    public record Change(
            String field, @Nullable String from, @Nullable String to) {}

    public record AuditRow(
            String id,
            String action,
            @Nullable String objectId,
            Author author,
            List<Change> changes,
            Instant createdAt) {}

    public record DeadLetter(
            String id,
            String consumer,
            String topic,
            @Nullable String value,
            String reason,
            @Nullable Instant redrivenAt,
            Instant createdAt) {}

    @CheckedTemplate(basePath = "log")
    static class Templates {
        static native TemplateInstance requests(Listing<Request> page);

        static native TemplateInstance audit(Listing<AuditRow> page);

        static native TemplateInstance deadLetters(Listing<DeadLetter> page);
    }

    LogResource(Api api, Pages pages, Exports exports, Names names) {
        this.exports = exports;
        this.names = names;
        this.api = api;
        this.pages = pages;
    }

    @GET
    @Path("/requests")
    public Response listFailedRequests() {
        return pages.show(Templates.requests(
                api.at("request-logs").passing("status", "request_id").page(Request.class)));
    }

    @GET
    @Path("/audit")
    public Response listDeeds() {
        return pages.show(Templates.audit(deeds().page(AuditRow.class)));
    }

    @GET
    @Path("/audit/export.csv")
    public Response exportDeeds() {
        return exports.of(
                "audit-log",
                new Exports.Source<>(deeds(), AuditRow.class, "aud"),
                List.of(
                        new Column<>("created_at", AuditRow::createdAt),
                        new Column<>("action", AuditRow::action),
                        new Column<>("object_id", AuditRow::objectId),
                        new Column<>(
                                "author",
                                row -> names.author(
                                        row.author().accountId(),
                                        row.author().userId(),
                                        row.author().credential())),
                        new Column<>("ip_address", row -> row.author().ipAddress()),
                        new Column<>(
                                "changes",
                                row -> Formats.joined(row.changes().stream()
                                        .map(change -> change.field() + ": " + Formats.text(change.from()) + " → "
                                                + Formats.text(change.to()))
                                        .toList()))));
    }

    @GET
    @Path("/dead-letters")
    public Response listDeadLetters() {
        return pages.show(Templates.deadLetters(api.shared("dead-letters").page(DeadLetter.class)));
    }

    @POST
    @Path("/dead-letters/{id}/redrive")
    public Response redrive(@RestPath String id) {
        api.shared("dead-letters", id, "redrive").post();
        return pages.done("/dead-letters", say("record_sent_again"));
    }

    private Route deeds() {
        return api.shared("audit-log").passing("action", "object_id");
    }
}
