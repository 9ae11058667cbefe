package dev.girolane.portal.debit;

import static dev.girolane.portal.language.Phrases.say;

import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Listing;
import dev.girolane.portal.bank.CollectionAccount;
import dev.girolane.portal.page.Frame;
import dev.girolane.portal.page.Pages;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/portal/debits/batches")
public class DebitBatchResource {
    private final Api api;
    private final Pages pages;
    private final Form form;
    private final Frame frame;

    /** A credit in suspense that could be the batch's money. */
    public record Credit(
            String id,
            LocalDate bookingDate,
            long amount,
            String remittance,
            @Nullable String counterpartyIban) {}

    record NewBatch(
            String collectionAccountId,
            String scheme,
            @Nullable String until) {}

    record Reject(String paymentId, @Nullable String reasonCode) {}

    record NamedCredit(String entryId) {}

    record Report(String batchId, List<String> failed, long refusedWhole) {}

    record Submission(boolean collectNow) {}

    @CheckedTemplate(basePath = "debit")
    static class Templates {
        static native TemplateInstance batch(
                DebitBatch batch, Listing<DebitBatch.Item> items, List<Credit> credits, boolean linked);
    }

    DebitBatchResource(Api api, Pages pages, Form form, Frame frame) {
        this.api = api;
        this.pages = pages;
        this.form = form;
        this.frame = frame;
    }

    @POST
    public Response gather() {
        DebitBatch batch = api.at("debit-batches")
                .post(
                        new NewBatch(form.text("account"), form.text("scheme"), form.optional("until")),
                        DebitBatch.class);
        return pages.done(
                "/debits/batches/" + batch.id(),
                batch.filePath() == null ? say("debit_batch_gathering") : say("debit_batch_ready"));
    }

    @GET
    @Path("/{id}")
    public Response show(@RestPath String id) {
        DebitBatch batch = api.at("debit-batches", id).get(DebitBatch.class);
        return pages.show(Templates.batch(
                batch,
                api.at("debit-batches", id, "items").passing("status").page(DebitBatch.Item.class),
                creditsFor(batch),
                batch.isOpen() && CollectionAccount.isLinked(api, batch.collectionAccountId())));
    }

    @GET
    @Path("/{id}/file")
    public Response download(@RestPath String id) {
        return pages.file(
                id + ".xml",
                "application/xml",
                api.at("debit-batches", id, "file").passing("copy").stream("application/xml"));
    }

    @POST
    @Path("/{id}/cancel")
    public Response cancel(@RestPath String id) {
        api.at("debit-batches", id, "cancel")
                .with("not_at_bank", form.optional("not_at_bank"))
                .post();
        return pages.done("/debits/batches/" + id, say("debit_batch_cancelled"));
    }

    @POST
    @Path("/{id}/upload")
    public Response upload(@RestPath String id) {
        api.at("debit-batches", id, "upload")
                .with("not_at_bank", form.optional("not_at_bank"))
                .post();
        return pages.done("/debits/batches/" + id, say("batch_being_uploaded"));
    }

    @POST
    @Path("/{id}/rejects")
    public Response reject(@RestPath String id) {
        String code = form.optional("reason_code");
        api.at("debit-batches", id, "rejects")
                .post(new Reject(form.text("payment"), code == null ? null : code.toUpperCase(Locale.ROOT)));
        return pages.done("/debits/batches/" + id, say("debit_marked_rejected"));
    }

    @POST
    @Path("/{id}/undo-reject")
    public Response undoReject(@RestPath String id) {
        api.at("debit-batches", id, "rejects", form.text("payment"), "undo").post();
        return pages.done("/debits/batches/" + id, say("debit_awaited_again"));
    }

    @POST
    @Path("/{id}/credits")
    public Response assignCredit(@RestPath String id) {
        api.at("debit-batches", id, "credits").post(new NamedCredit(form.text("entry")));
        return pages.done("/debits/batches/" + id, say("debit_credit_assigned"));
    }

    @POST
    @Path("/{id}/submit")
    public Response playTheBank(@RestPath String id) {
        api.at("sandbox", "debit-batches", id, "submit").post(new Submission(true));
        return pages.done("/debits/batches/" + id, say("sandbox_bank_has_the_file"));
    }

    @POST
    @Path("/reports")
    public Response importStatusReport() {
        Report report = api.at("debit-batches", "status-reports").upload(form.requiredFile("file"), Report.class);
        return pages.done(
                "/debits/batches/" + report.batchId(),
                say("debit_report_imported", report.failed().size() + report.refusedWhole()));
    }

    private List<Credit> creditsFor(DebitBatch batch) {
        return !batch.isOpen() || !frame.may("unmatched_entries.write")
                ? List.of()
                : api
                        .at("unmatched-entries")
                        .with("collection_account_id", batch.collectionAccountId())
                        .all(Credit.class)
                        .stream()
                        .filter(entry -> entry.amount() > 0
                                && entry.amount() <= batch.amount()
                                && entry.counterpartyIban() == null)
                        .limit(5)
                        .toList();
    }
}
