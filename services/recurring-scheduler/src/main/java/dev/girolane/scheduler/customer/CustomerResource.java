package dev.girolane.scheduler.customer;

import dev.girolane.database.Database;
import dev.girolane.model.instruction.BankView;
import dev.girolane.model.json.Json;
import dev.girolane.model.schedule.ScheduleView;
import dev.girolane.money.Bic;
import dev.girolane.runtime.language.Language;
import dev.girolane.scheduler.schedule.ChangeSchedules;
import dev.girolane.scheduler.schedule.Schedules;
import dev.girolane.scheduler.schedule.message.Wording;
import dev.girolane.scheduler.schedule.rules.BankOrder;
import dev.girolane.scheduler.schedule.rules.Schedule;
import dev.girolane.scheduler.schedule.rules.ScheduleRules;
import dev.girolane.scheduler.schedule.rules.ScheduleUpdate;
import dev.girolane.scheduler.standingorder.BankOrders;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Open;
import dev.girolane.web.input.Query;
import dev.girolane.web.page.Pages;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.problem.Problems;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

/** Opening the link changes nothing, because mail scanners open links too. */
@Path("/schedules/{token}")
@Open
@Cancellable(false)
public class CustomerResource {
    private final Schedules schedules;
    private final ChangeSchedules changes;
    private final BankOrders bankOrders;
    private final Database database;

    public record Sheet(
            String language,
            String title,
            List<String> lines,
            @Nullable Choice choice,
            @Nullable String button) {}

    public record Choice(String heading, String action, List<BankView> banks) {}

    @CheckedTemplate(basePath = "")
    static final class Templates {
        private Templates() {}

        static native TemplateInstance schedule(Sheet page);
    }

    CustomerResource(Schedules schedules, ChangeSchedules changes, BankOrders bankOrders, Database database) {
        this.bankOrders = bankOrders;
        this.schedules = schedules;
        this.changes = changes;
        this.database = database;
    }

    @GET
    @Operation(hidden = true)
    public Uni<Response> show(@RestPath String token) {
        return schedules
                .get(database, Schedules.Key.ofToken(token))
                .chain(bankOrders::refreshed)
                .chain(schedule -> bankOrders.banksFor(schedule).map(banks -> page(schedule, token, banks)));
    }

    @POST
    @Path("/standing-order")
    @Operation(hidden = true)
    public Uni<Response> goToBank(@RestPath String token, @RestForm @Nullable String bank, @Context Call call) {
        Bic chosen = Query.parse("bank", bank, Bic::new, "must be a BIC");
        if (chosen == null) {
            throw Problem.invalid("bank", "is required");
        }
        return schedules
                .get(database, Schedules.Key.ofToken(token))
                .chain(schedule -> bankOrders.begin(schedule, chosen, call.clientAddress()))
                .map(approval -> Pages.redirect(303, approval.orElseGet(() -> URI.create("/schedules/" + token))));
    }

    @POST
    @Operation(hidden = true)
    public Uni<Response> end(@RestPath String token) {
        return database.transaction(transaction -> changes.toSchedule(
                        transaction,
                        Schedules.Key.ofToken(token),
                        schedule -> !schedule.customerMayEnd()
                                ? ScheduleUpdate.quiet(schedule)
                                : ScheduleRules.cancel(schedule, ScheduleView.Reason.CUSTOMER)))
                .map(schedule -> page(schedule, token, List.of()));
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        int status = Problems.of(failure, http).status();
        String text = status == 404
                ? "This link is not known. Check that all of it was copied."
                : "Please go back, and try again in a moment.";
        return Pages.html(status, Pages.message(Language.EN, "This page cannot be shown", text));
    }

    private static Response page(Schedule schedule, String token, List<BankView> banks) {
        Wording wording = new Wording(schedule);
        ScheduleView.StandingOrder standingOrder = schedule.terms().standingOrder();
        List<String> lines = new ArrayList<>();
        Optional.ofNullable(schedule.terms().content().description()).ifPresent(lines::add);
        lines.add(wording.say(schedule.isRunning() ? "next" : schedule.hasEnded() ? "ended" : "paused"));
        if (standingOrder != null) {
            lines.addAll(standingOrder(schedule, standingOrder, wording));
        }
        Choice choice = banks.isEmpty()
                ? null
                : new Choice(wording.say("approve"), "/schedules/" + token + "/standing-order", banks);
        String button = schedule.customerMayEnd() ? wording.say("end") : null;
        return Pages.html(
                200, Templates.schedule(new Sheet(wording.language(), wording.say("title"), lines, choice, button)));
    }

    private static List<String> standingOrder(Schedule schedule, ScheduleView.StandingOrder order, Wording wording) {
        ScheduleView.BankStatus atBank =
                Optional.ofNullable(schedule.bankOrder()).map(BankOrder::status).orElse(null);
        if (atBank == ScheduleView.BankStatus.APPROVED || atBank == ScheduleView.BankStatus.STOPPING) {
            return List.of(wording.say(Json.name(atBank)));
        }
        if (schedule.isRunning()) {
            return wording.standingOrder(order.transfer());
        }
        return atBank == ScheduleView.BankStatus.ENDED ? List.of() : List.of(wording.say("stop_standing_order"));
    }
}
