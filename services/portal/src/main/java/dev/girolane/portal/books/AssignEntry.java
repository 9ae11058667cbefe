package dev.girolane.portal.books;

import static dev.girolane.portal.language.Phrases.say;

import dev.girolane.model.outbound.OutboundStatus;
import dev.girolane.model.outbound.RefundView;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.page.Formats;
import dev.girolane.portal.page.OwnAccounts;
import dev.girolane.portal.page.Pages;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.Currency;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sends an assignment, and says what came of it. */
@Singleton
final class AssignEntry {
    private final Api api;
    private final Pages pages;
    private final Form form;

    record Part(String paymentId, long amount) {}

    /** @param customerId whose credit the remainder becomes. Without one it stays in suspense. */
    record Split(
            @Nullable List<Part> allocations,
            @Nullable String customerId,
            @Nullable String note) {}

    record Outcome(long amountOpen, long amountCredit, Currency currency, List<RefundView> refunds) {
        long sentBack() {
            return started().mapToLong(RefundView::amount).sum();
        }

        /** What the user might not expect. */
        Stream<String> more(Function<RefundView, String> waiting) {
            return Stream.of(
                            Stream.of(sentBack())
                                    .filter(back -> back > 0)
                                    .map(back -> say("excess_refunded", Formats.money(back, currency))),
                            hindrances(waiting),
                            Stream.of(amountCredit)
                                    .filter(kept -> kept > 0)
                                    .map(kept -> say("kept_as_credit", Formats.money(kept, currency))),
                            Stream.of(amountOpen)
                                    .filter(open -> open != 0)
                                    .map(open -> say("still_open", Formats.money(open, currency))))
                    .flatMap(Function.identity());
        }

        /** Why money that is to go back has not left. */
        Stream<String> hindrances(Function<RefundView, String> waiting) {
            return started()
                    .filter(refund -> refund.waitingFor() != null)
                    .map(waiting)
                    .distinct()
                    .map(what -> say("refund_has_not_left", what));
        }

        private Stream<RefundView> started() {
            return refunds.stream()
                    .filter(refund -> refund.status() == OutboundStatus.PENDING && refund.version() == 1);
        }
    }

    @CheckedTemplate(basePath = "books")
    static class Templates {
        static native TemplateInstance confirmRefund(long amount, Currency currency);
    }

    private final OwnAccounts ownAccounts;

    AssignEntry(Api api, Pages pages, Form form, OwnAccounts ownAccounts) {
        this.api = api;
        this.pages = pages;
        this.form = form;
        this.ownAccounts = ownAccounts;
    }

    /** An assignment can be undone, but not a refund that it causes, so the user is asked about that first. */
    Response to(String id, Record request) {
        if (pages.isPartial()) {
            Outcome preview = api.at("unmatched-entries", id, "assign")
                    .with("dry_run", true)
                    .post(request, Outcome.class);
            if (preview.sentBack() > 0 && !form.verbatim("agreed").equals(Long.toString(preview.sentBack()))) {
                return pages.show(Templates.confirmRefund(preview.sentBack(), preview.currency()));
            }
        }
        Outcome outcome = api.at("unmatched-entries", id, "assign").post(request, Outcome.class);
        return pages.doneInPlace(
                "/unmatched",
                Stream.concat(Stream.of(say("entry_assigned")), outcome.more(ownAccounts::waiting))
                        .collect(Collectors.joining(" ")));
    }
}
