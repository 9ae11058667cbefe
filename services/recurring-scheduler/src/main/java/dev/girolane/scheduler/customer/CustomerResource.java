package dev.girolane.scheduler.customer;

import dev.girolane.database.Database;
import dev.girolane.model.instruction.BankView;
import dev.girolane.model.schedule.CycleView;
import dev.girolane.model.schedule.ScheduleView;
import dev.girolane.money.Bic;
import dev.girolane.runtime.language.Phrasebook;
import dev.girolane.runtime.language.Words;
import dev.girolane.scheduler.billing.BillAgain;
import dev.girolane.scheduler.schedule.ChangeSchedules;
import dev.girolane.scheduler.schedule.Cycles;
import dev.girolane.scheduler.schedule.Schedules;
import dev.girolane.scheduler.schedule.message.Links;
import dev.girolane.scheduler.schedule.message.Wording;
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
import java.time.Clock;
import java.util.List;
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
    private static final int MOST_UNPAID_SHOWN = 200;
    private static final int MOST_EARLIER_SHOWN = 12;

    private final Schedules schedules;
    private final Cycles cycles;
    private final ChangeSchedules changes;
    private final BankOrders bankOrders;
    private final BillAgain billAgain;
    private final Links links;
    private final Database database;
    private final Clock clock;

    @CheckedTemplate(basePath = "")
    static final class Templates {
        private Templates() {}

        static native TemplateInstance schedule(CustomerPage page, List<BankView> banks, @Nullable String alert);

        static native TemplateInstance ending(CustomerPage page);
    }

    CustomerResource(
            Schedules schedules,
            Cycles cycles,
            ChangeSchedules changes,
            BankOrders bankOrders,
            BillAgain billAgain,
            Links links,
            Database database,
            Clock clock) {
        this.schedules = schedules;
        this.cycles = cycles;
        this.changes = changes;
        this.bankOrders = bankOrders;
        this.billAgain = billAgain;
        this.links = links;
        this.database = database;
        this.clock = clock;
    }

    @GET
    @Operation(hidden = true)
    public Uni<Response> show(@Context RoutingContext http, @RestPath String token) {
        return find(token).chain(bankOrders::refreshed).chain(schedule -> present(http, 200, schedule, token));
    }

    @POST
    @Path("/standing-order")
    @Operation(hidden = true)
    public Uni<Response> goToBank(
            @Context RoutingContext http, @RestPath String token, @RestForm @Nullable String bank, @Context Call call) {
        Bic chosen = Query.parse("bank", bank, Bic::new, "must be a BIC");
        if (chosen == null) {
            throw Problem.invalid("bank", "is required");
        }
        return find(token).chain(schedule -> {
            Phrasebook.handOn(http, new Wording(schedule).words());
            return bankOrders
                    .begin(schedule, chosen, call.clientAddress())
                    .map(approval -> Pages.redirect(303, approval.orElseGet(() -> URI.create("/schedules/" + token))))
                    .onFailure()
                    .recoverWithUni(failure -> find(token)
                            .chain(after ->
                                    present(http, Problems.of(failure, http).status(), after, token)));
        });
    }

    @POST
    @Path("/pay-again")
    @Operation(hidden = true)
    public Uni<Response> payAgain(@RestPath String token, @RestForm @Nullable String cycle) {
        if (cycle == null || !cycle.matches("[0-9]{1,9}")) {
            throw Problem.invalid("cycle", "must be a cycle's number");
        }
        return find(token)
                .chain(schedule -> billAgain
                        .cycle(schedule, Integer.parseInt(cycle))
                        .map(billed -> billed.status() == CycleView.Status.PENDING
                                ? "/schedules/" + token
                                : links.toPay(schedule, billed)))
                .map(next -> Pages.redirect(303, URI.create(next)));
    }

    @GET
    @Path("/end")
    @Operation(hidden = true)
    public Uni<Response> askBeforeEnding(@Context RoutingContext http, @RestPath String token) {
        return find(token)
                .chain(schedule -> page(http, schedule, token))
                .map(page -> page.mayEnd()
                        ? Pages.html(200, Templates.ending(page))
                        : Pages.redirect(303, URI.create(page.path())));
    }

    @POST
    @Operation(hidden = true)
    public Uni<Response> end(@Context RoutingContext http, @RestPath String token) {
        return database.transaction(transaction -> changes.toSchedule(
                        transaction,
                        Schedules.Key.ofToken(token),
                        schedule -> !schedule.customerMayEnd()
                                ? ScheduleUpdate.quiet(schedule)
                                : ScheduleRules.cancel(schedule, ScheduleView.Reason.CUSTOMER)))
                .chain(schedule -> present(http, 200, schedule, token));
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        Problem problem = Problems.of(failure, http);
        int status = problem.status();
        if (status >= 500) {
            return Problems.response(problem, http);
        }
        Words words = Wording.PHRASES.following(http);
        return Pages.html(
                status,
                Pages.message(
                        words.language(),
                        words.say("error"),
                        words.say(status == 404 ? "error.unknown" : "error.later")));
    }

    private Uni<Schedule> find(String token) {
        return schedules.get(database, Schedules.Key.ofToken(token));
    }

    /** @param status any other than 200 says that the bank could not be reached */
    private Uni<Response> present(RoutingContext http, int status, Schedule schedule, String token) {
        return bankOrders
                .banksFor(schedule)
                .chain(banks -> page(http, schedule, token)
                        .map(page -> Pages.html(
                                status,
                                Templates.schedule(
                                        page, banks, status == 200 ? page.alert() : page.say("refusal.bank_error")))));
    }

    private Uni<CustomerPage> page(RoutingContext http, Schedule schedule, String token) {
        return cycles.recent(database, schedule.id(), MOST_UNPAID_SHOWN, MOST_EARLIER_SHOWN)
                .map(recent -> new CustomerPage(schedule, recent, links, token, clock.instant()))
                .invoke(page -> Phrasebook.handOn(http, page.words()));
    }
}
