package dev.girolane.portal.books;

import static dev.girolane.portal.language.Phrases.say;

import dev.girolane.model.files.BankOrder;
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
import java.util.Comparator;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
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
            @Nullable String blockedBy,
            Instant createdAt,
            @Nullable Instant cancelledAt,
            @Nullable BankOrder bankOrder) {
        public boolean isAtTheBank() {
            return bankOrder != null && bankOrder.status().mayBeAtTheBank();
        }

        /** Whether a connection has its file, so that no person may upload it. */
        public boolean isTaken() {
            return isAtTheBank() || (bankOrder != null && !bankOrder.status().isFinal());
        }
        /** Whether some item has yet to be signed or debited. */
        public boolean isOpen() {
            return status.equals("pending") || status.equals("sent");
        }

        /** The API counts the items of a file as sent from when it is made. */
        public boolean isUndownloaded() {
            return filePath != null && status.equals("pending");
        }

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

    record Waiting(String collectionAccountId) {}

    record CancellationCheck(@Nullable String refusal) {}

    record NewBatch(String collectionAccountId) {}

    record Report(List<String> failed) {}

    @CheckedTemplate(basePath = "books")
    static class Templates {
        static native TemplateInstance batches(
                List<Transfer> transfers,
                List<CollectionAccount> accounts,
                List<Reconciliation> stopped,
                Listing<Batch> page);

        static native TemplateInstance batch(
                Batch batch, List<Transfer> transfers, BatchActions offered, long unproved, boolean linked);
    }

    BatchResource(Api api, Pages pages, Form form) {
        this.api = api;
        this.pages = pages;
        this.form = form;
    }

    /** A batch can be gathered from each account that has something waiting and may send. The one that has waited longest comes first. */
    @GET
    public Response list() {
        List<Transfer> waiting = Stream.of("refunds", "payouts")
                .flatMap(kind -> api.at(kind).with("waiting_for", "signature").all(Transfer.class).stream())
                .filter(transfer -> transfer.batchId() == null)
                .toList();
        List<String> ids = api.at("outbound-batches", "waiting").all(Waiting.class).stream()
                .map(Waiting::collectionAccountId)
                .toList();
        List<Reconciliation> stopped = ids.isEmpty()
                ? List.of()
                : api.at("reconciliation").all(Reconciliation.class).stream()
                        .filter(line -> line.sendingStopped() != null && ids.contains(line.collectionAccountId()))
                        .toList();
        List<CollectionAccount> accounts = CollectionAccount.all(api).stream()
                .filter(account -> ids.contains(account.id()))
                .filter(account -> stopped.stream()
                        .noneMatch(line -> line.collectionAccountId().equals(account.id())))
                .sorted(Comparator.comparingInt(account -> ids.indexOf(account.id())))
                .toList();
        return pages.show(Templates.batches(
                waiting, accounts, stopped, api.at("outbound-batches").page(Batch.class)));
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
        BatchActions offered = BatchActions.of(batch, () -> cancelRefusal(id));
        return pages.show(Templates.batch(
                batch,
                transfers,
                offered,
                batch.isOpen() ? unproved(batch) : 0,
                batch.isOpen()
                        && batch.filePath() != null
                        && CollectionAccount.isLinked(api, batch.collectionAccountId())));
    }

    private Optional<String> cancelRefusal(String id) {
        return Optional.ofNullable(api.at("outbound-batches", id, "cancellation-check")
                .get(CancellationCheck.class)
                .refusal());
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
                api.at("outbound-batches", id, "file").passing("copy").download("application/xml"));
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
        api.at("outbound-batches", id, "cancel")
                .with("not_at_bank", form.optional("not_at_bank"))
                .post();
        return pages.done("/batches/" + id, say("batch_cancelled"));
    }

    @POST
    @Path("/{id}/upload")
    public Response upload(@RestPath String id) {
        api.at("outbound-batches", id, "upload")
                .with("not_at_bank", form.optional("not_at_bank"))
                .post();
        return pages.done("/batches/" + id, say("batch_being_uploaded"));
    }

    @POST
    @Path("/reports")
    public Response importStatusReport() {
        Report report = api.at("outbound-batches", "status-reports").upload(form.requiredFile("file"), Report.class);
        return pages.done("/batches", say("report_imported", report.failed().size()));
    }
}
