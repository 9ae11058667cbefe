package dev.girolane.portal.schedule;

import dev.girolane.model.schedule.CycleView;
import dev.girolane.model.schedule.ScheduleView;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Listing;
import dev.girolane.portal.page.Formats;
import dev.girolane.portal.page.Pages;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.LocalDate;
import java.util.Currency;
import java.util.Locale;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/portal/schedules")
public class ScheduleResource {
    private final Api api;
    private final Pages pages;
    private final Form form;
    private final Clock clock;

    record Recurrence(String unit, @Nullable Integer every) {}

    record NewSchedule(
            long amount,
            Currency currency,
            @Nullable String description,
            ScheduleView.Customer customer,
            Recurrence recurrence,
            String startDate,
            @Nullable Integer totalCycles) {}

    @CheckedTemplate(basePath = "schedule")
    static class Templates {
        static native TemplateInstance list(Listing<ScheduleView> page, LocalDate today);

        static native TemplateInstance one(ScheduleView schedule, Listing<CycleView> cycles);
    }

    ScheduleResource(Api api, Pages pages, Form form, Clock clock) {
        this.api = api;
        this.pages = pages;
        this.form = form;
        this.clock = clock;
    }

    @GET
    public Response list() {
        return pages.show(
                Templates.list(api.at("schedules").passing("status").page(ScheduleView.class), LocalDate.now(clock)));
    }

    @POST
    public Response create() {
        Currency currency = form.currency();
        ScheduleView schedule = api.at("schedules")
                .post(
                        new NewSchedule(
                                form.amount("amount", currency),
                                currency,
                                form.optional("description"),
                                new ScheduleView.Customer(form.text("name"), form.text("email"), null),
                                new Recurrence(form.text("unit"), form.number("every")),
                                form.text("start_date"),
                                form.number("total_cycles")),
                        ScheduleView.class);
        return pages.done(
                "/schedules/" + schedule.id(),
                "The schedule is made. The customer gets a payment link for each cycle.");
    }

    @GET
    @Path("/{id}")
    public Response show(@RestPath String id) {
        return pages.show(Templates.one(
                api.at("schedules", id).get(ScheduleView.class),
                api.at("schedules", id, "cycles").page(CycleView.class)));
    }

    @POST
    @Path("/{id}/{verb: pause|resume|cancel}")
    public Response change(@RestPath String id, @RestPath String verb) {
        ScheduleView schedule = api.at("schedules", id, verb).post(ScheduleView.class);
        return pages.done(
                "/schedules/" + id,
                "The schedule is " + Formats.words(schedule.status()).toLowerCase(Locale.ROOT) + ".");
    }

    @POST
    @Path("/{id}/advance")
    public Response advance(@RestPath String id) {
        api.at("sandbox", "schedules", id, "advance").post();
        return pages.done("/schedules/" + id, "The next cycle is billed.");
    }
}
