package dev.girolane.portal.books;

import static dev.girolane.portal.language.Phrases.say;

import dev.girolane.model.outbound.Destination;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Listing;
import dev.girolane.portal.bank.CollectionAccount;
import dev.girolane.portal.page.Pages;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/portal/batches")
public class BatchResource {
    private final Api api;
    private final Pages pages;
    private final Form form;

    public record Batch(
            String id,
            String status,
            String collectionAccountId,
            Currency currency,
            int count,
            long amount,
            @Nullable String filePath,
            @Nullable String approvalUrl,
            Instant createdAt,
            @Nullable Instant cancelledAt) {
        public @Nullable String approvalPage() {
            return CollectionAccount.webPage(approvalUrl);
        }
    }

    /** What a refund and a payout have in common. */
    public record Transfer(
            String id,
            String accountId,
            String status,
            @Nullable String waitingFor,
            long amount,
            Currency currency,
            @Nullable Destination destination,
            @Nullable String batchId) {
        public String kind() {
            return id.startsWith("po_") ? "payout" : "refund";
        }
    }

    record Items(List<Transfer> refunds, List<Transfer> payouts) {}

    record NewBatch(String collectionAccountId) {}

    record Report(List<String> failed) {}

    @CheckedTemplate(basePath = "books")
    static class Templates {
        static native TemplateInstance batches(
                List<Transfer> transfers, List<CollectionAccount> accounts, Listing<Batch> page);

        static native TemplateInstance batch(Batch batch, List<Transfer> transfers, boolean unsigned, long unproved);
    }

    BatchResource(Api api, Pages pages, Form form) {
        this.api = api;
        this.pages = pages;
        this.form = form;
    }

    @GET
    public Response list() {
        List<Transfer> waiting = Stream.of("refunds", "payouts")
                .flatMap(kind -> api.at(kind).with("waiting_for", "signature").all(Transfer.class).stream())
                .filter(transfer -> transfer.batchId() == null)
                .toList();
        List<CollectionAccount> accounts = CollectionAccount.all(api).stream()
                .filter(account -> waiting.stream()
                        .anyMatch(transfer -> transfer.currency().equals(account.currency())))
                .toList();
        return pages.show(
                Templates.batches(waiting, accounts, api.at("outbound-batches").page(Batch.class)));
    }

    @POST
    public Response gather() {
        Batch batch = api.at("outbound-batches").post(new NewBatch(form.text("account")), Batch.class);
        return pages.done("/batches/" + batch.id(), say("batch_ready"));
    }

    @GET
    @Path("/{id}")
    public Response show(@RestPath String id) {
        Items items = api.at("outbound-batches", id, "items").get(Items.class);
        List<Transfer> transfers = Stream.concat(items.refunds().stream(), items.payouts().stream())
                .toList();
        Batch batch = api.at("outbound-batches", id).get(Batch.class);
        boolean unsigned =
                transfers.stream().anyMatch(transfer -> transfer.status().matches("pending|sent"));
        return pages.show(Templates.batch(batch, transfers, unsigned, unsigned ? unproved(batch) : 0));
    }

    private long unproved(Batch batch) {
        return api.at("reconciliation").all(Reconciliation.class).stream()
                .filter(line -> line.collectionAccountId().equals(batch.collectionAccountId()))
                .mapToLong(Reconciliation::unproved)
                .sum();
    }

    @GET
    @Path("/{id}/file")
    public Response download(@RestPath String id) {
        return pages.file(
                id + ".xml",
                "application/xml",
                api.at("outbound-batches", id, "file").download("application/xml"));
    }

    @POST
    @Path("/{id}/authorise")
    public Response askAgain(@RestPath String id) {
        api.at("outbound-batches", id, "authorise").post();
        return pages.done("/batches/" + id, say("bank_asked_again"));
    }

    @POST
    @Path("/{id}/cancel")
    public Response cancel(@RestPath String id) {
        api.at("outbound-batches", id, "cancel").post();
        return pages.done("/batches/" + id, say("batch_cancelled"));
    }

    @POST
    @Path("/reports")
    public Response importStatusReport() {
        Report report = api.at("outbound-batches", "status-reports").upload(form.requiredFile("file"), Report.class);
        return pages.done("/batches", say("report_imported", report.failed().size()));
    }
}
