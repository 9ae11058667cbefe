package dev.girolane.portal.log;

import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Listing;
import dev.girolane.portal.api.Me;
import dev.girolane.portal.page.Formats;
import dev.girolane.portal.page.Pages;
import dev.girolane.runtime.PortalClient;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/portal")
public class LogResource {
    private final Api api;
    private final Pages pages;

    public record Request(
            String id,
            String credential,
            String method,
            String path,
            int status,
            @Nullable String error,
            Instant createdAt) {
        public boolean isFromThePortal() {
            return credential.equals(PortalClient.ID);
        }
    }

    public record Author(
            @Nullable String credential,
            @Nullable String userId,
            @Nullable String ipAddress) {}

    public record Change(
            String field, @Nullable String from, @Nullable String to) {}

    public record AuditRow(
            String action, @Nullable String objectId, Author author, List<Change> changes, Instant createdAt) {}

    public record Audit(Listing<AuditRow> page, Map<String, String> emails) {
        /** Someone from another account, or who has been removed, is known by their id alone. */
        public String who(Author author) {
            return author.userId() == null
                    ? Formats.shortId(author.credential())
                    : emails.getOrDefault(author.userId(), Formats.shortId(author.userId()));
        }
    }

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

        static native TemplateInstance audit(Audit audit);

        static native TemplateInstance deadLetters(Listing<DeadLetter> page);
    }

    LogResource(Api api, Pages pages) {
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
        return pages.show(Templates.audit(new Audit(
                api.shared("audit-log").passing("action", "object_id").page(AuditRow.class),
                api.shared("users").all(Me.User.class).stream()
                        .collect(Collectors.toMap(Me.User::id, Me.User::email)))));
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
        return pages.done("/dead-letters", "The record is back on its topic.");
    }
}
