package dev.girolane.portal.schedule;

import static dev.girolane.portal.language.Phrases.say;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.model.account.AccountTerms;
import dev.girolane.model.account.AccountView;
import dev.girolane.model.schedule.CycleView;
import dev.girolane.model.schedule.ScheduleView;
import dev.girolane.money.Money;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Listing;
import dev.girolane.portal.export.Column;
import dev.girolane.portal.export.Exports;
import dev.girolane.portal.language.Display;
import dev.girolane.portal.page.CustomerChoice;
import dev.girolane.portal.page.Formats;
import dev.girolane.portal.page.Frame;
import dev.girolane.portal.page.Pages;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/portal/schedules")
public class ScheduleResource {
    private final Api api;
    private final Pages pages;
    private final Form form;
    private final Frame frame;
    private final Display display;
    private final Exports exports;
    private final CustomerChoice customers;

    record Recurrence(
            String unit,
            @Nullable Integer every,
            boolean endOfMonth,
            @Nullable String calendar) {}

    record Change(
            long amount,
            BigDecimal discountPercent,
            String description,
            Recurrence recurrence,
            @Nullable String nextDate,
            ScheduleView.Customer customer,
            String delivery,
            String locale) {}

    record NewSchedule(
            long amount,
            Currency currency,
            @Nullable String description,
            ScheduleView.@Nullable Customer customer,
            @Nullable String customerId,
            @Nullable Integer daysUntilDue,
            Recurrence recurrence,
            String startDate,
            String timeZone,
            @Nullable Integer totalCycles,
            boolean directDebit) {}

    record Collection(boolean directDebit) {}

    @CheckedTemplate(basePath = "schedule")
    static class Templates {
        static native TemplateInstance list(Listing<ScheduleView> page, boolean paysReseller);

        static native TemplateInstance one(ScheduleView schedule, Listing<CycleView> cycles);
    }

    ScheduleResource(
            Api api, Pages pages, Form form, Frame frame, Display display, Exports exports, CustomerChoice customers) {
        this.customers = customers;
        this.api = api;
        this.pages = pages;
        this.form = form;
        this.frame = frame;
        this.display = display;
        this.exports = exports;
    }

    @GET
    public Response list() {
        boolean paysReseller =
                api.at("accounts", frame.accountId()).get(AccountView.class).fundsDestination()
                        == AccountTerms.FundsDestination.RESELLER;
        return pages.show(Templates.list(
                api.at("schedules").passing("status", "customer_id").page(ScheduleView.class), paysReseller));
    }

    @GET
    @Path("/export.csv")
    public Response export() {
        return exports.of(
                "schedules",
                new Exports.Source<>(api.at("schedules").passing("status", "customer_id"), ScheduleView.class, "sch"),
                List.of(
                        new Column<>("id", ScheduleView::id),
                        new Column<>("created_at", ScheduleView::createdAt),
                        new Column<>("status", ScheduleView::status),
                        new Column<>("amount", schedule -> new Money(schedule.amountDue(), schedule.currency())),
                        new Column<>("currency", ScheduleView::currency),
                        new Column<>("recurrence", schedule -> Formats.recurrence(schedule.recurrence())),
                        new Column<>("next_date", ScheduleView::nextDate),
                        new Column<>(
                                "customer",
                                schedule -> schedule.customer() == null
                                        ? null
                                        : schedule.customer().name()),
                        new Column<>(
                                "email",
                                schedule -> schedule.customer() == null
                                        ? null
                                        : schedule.customer().email()),
                        new Column<>("description", ScheduleView::description)));
    }

    @POST
    public Response create() {
        Currency currency = form.currency();
        String customer = customers.optional();
        ScheduleView schedule = api.at("schedules")
                .post(
                        new NewSchedule(
                                form.amount("amount", currency),
                                currency,
                                form.optional("description"),
                                customer == null
                                        ? new ScheduleView.Customer(form.text("name"), form.text("email"), null)
                                        : null,
                                customer,
                                form.number("days_until_due"),
                                recurrence(),
                                form.text("start_date"),
                                display.zone().getId(),
                                form.number("total_cycles"),
                                form.isTicked("direct_debit")),
                        ScheduleView.class);
        return pages.done("/schedules/" + schedule.id(), say("schedule_made"));
    }

    @GET
    @Path("/{id}")
    public Response show(@RestPath String id) {
        return pages.show(Templates.one(
                api.at("schedules", id).get(ScheduleView.class),
                api.at("schedules", id, "cycles").page(CycleView.class)));
    }

    /** The date is sent only if it was changed, since the one that the page showed may have been billed meanwhile. */
    @POST
    @Path("/{id}")
    public Response save(@RestPath String id) {
        String next =
                form.verbatim("next_date").equals(form.verbatim("shown_date")) ? null : form.optional("next_date");
        api.at("schedules", id)
                .patch(new Change(
                        form.amount("amount", form.currency()),
                        requireNonNullElse(form.percent("discount_percent"), BigDecimal.ZERO),
                        form.verbatim("description").strip(),
                        recurrence(),
                        next,
                        new ScheduleView.Customer(
                                form.optional("name"), form.optional("email"), form.optional("phone")),
                        form.text("delivery"),
                        form.text("locale")));
        return pages.done("/schedules/" + id, say("schedule_saved"));
    }

    @POST
    @Path("/{id}/{verb: pause|resume|cancel}")
    public Response change(@RestPath String id, @RestPath String verb) {
        ScheduleView schedule = api.at("schedules", id, verb).post(ScheduleView.class);
        return pages.done("/schedules/" + id, say("schedule_is_now", Formats.term(schedule.status())));
    }

    @POST
    @Path("/{id}/collection")
    public Response changeCollection(@RestPath String id) {
        api.at("schedules", id).patch(new Collection(form.isTicked("direct_debit")));
        return pages.done("/schedules/" + id, say("schedule_saved"));
    }

    @POST
    @Path("/{id}/advance")
    public Response advance(@RestPath String id) {
        api.at("sandbox", "schedules", id, "advance").post();
        return pages.done("/schedules/" + id, say("cycle_billed"));
    }

    private Recurrence recurrence() {
        return new Recurrence(
                form.text("unit"), form.number("every"), form.isTicked("end_of_month"), form.optional("calendar"));
    }
}
