package dev.girolane.scheduler.instalment;

import dev.girolane.database.Database;
import dev.girolane.database.Failures;
import dev.girolane.model.id.Ids;
import dev.girolane.model.order.Instalments;
import dev.girolane.model.schedule.RecurrenceView;
import dev.girolane.model.schedule.ScheduleView;
import dev.girolane.model.service.InternalScope;
import dev.girolane.scheduler.schedule.ChangeSchedules;
import dev.girolane.scheduler.schedule.Merchants;
import dev.girolane.scheduler.schedule.Schedules;
import dev.girolane.scheduler.schedule.message.Links;
import dev.girolane.scheduler.schedule.rules.Schedule;
import dev.girolane.scheduler.schedule.rules.ScheduleRules;
import dev.girolane.scheduler.schedule.rules.ScheduleTerms;
import dev.girolane.web.caller.Internal;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.server.Cancellable;

@Path("/internal/instalments")
@Internal(InternalScope.INSTALMENTS)
@Consumes(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class InstalmentResource {
    private static final RecurrenceView MONTHLY = new RecurrenceView(RecurrenceView.Unit.MONTH, 1, false, null);
    private static final int DAYS_UNTIL_DUE = 14;

    private final Schedules schedules;
    private final Merchants merchants;
    private final ChangeSchedules changes;
    private final Links links;
    private final Database database;
    private final Clock clock;

    InstalmentResource(
            Schedules schedules,
            Merchants merchants,
            ChangeSchedules changes,
            Links links,
            Database database,
            Clock clock) {
        this.schedules = schedules;
        this.merchants = merchants;
        this.changes = changes;
        this.links = links;
        this.database = database;
        this.clock = clock;
    }

    /** A repeat meets the first schedule's id, and changes nothing. */
    @POST
    @Operation(hidden = true)
    public Uni<Void> startInstalments(Instalments request) {
        Instant now = clock.instant();
        String token = Ids.secret();
        Instalments.Creditor creditor = request.creditor();
        Schedule.Merchant merchant =
                new Schedule.Merchant(request.account(), creditor.name(), creditor.reseller(), true);
        return database.transaction(transaction -> transaction
                        .execute(merchants.introduce(merchant, creditor.kybStatus()))
                        .chain(() -> schedules.nextNumber(transaction))
                        .map(number -> new Schedule.Header(
                                request.id(),
                                number,
                                request.mode(),
                                merchant,
                                links.seal(token, request.account()),
                                now))
                        .chain(header -> changes.create(
                                transaction, ScheduleRules.create(header, terms(request, now), MONTHLY), token)))
                .replaceWithVoid()
                .onFailure(failure -> Failures.violates(failure, "schedule_pkey"))
                .recoverWithNull();
    }

    private static ScheduleTerms terms(Instalments request, Instant now) {
        ZoneId zone = ZoneId.of(request.timeZone());
        String order = request.order().value();
        return new ScheduleTerms(
                new ScheduleTerms.Price(
                        request.amount().minorUnits(), request.amount().currency(), BigDecimal.ZERO),
                new ScheduleTerms.Content(
                        order, request.description(), List.of(), Map.of("financed_order_id", order), null),
                new ScheduleTerms.Recipient(request.customer(), ScheduleView.Delivery.EMAIL, request.locale()),
                new ScheduleTerms.Policy(request.months(), DAYS_UNTIL_DUE, List.of(-1, 2), null, true),
                zone,
                LocalDate.ofInstant(now, zone).plusDays(1),
                null);
    }
}
