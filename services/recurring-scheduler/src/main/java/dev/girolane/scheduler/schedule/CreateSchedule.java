package dev.girolane.scheduler.schedule;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.Mode;
import dev.girolane.model.account.KybStatus;
import dev.girolane.model.customer.CustomerDetails;
import dev.girolane.model.customer.CustomerDetailsBuilder;
import dev.girolane.model.customer.CustomerView;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.Ids;
import dev.girolane.model.id.SeriesId;
import dev.girolane.model.schedule.Billing;
import dev.girolane.model.schedule.RecurrenceView;
import dev.girolane.model.schedule.ScheduleId;
import dev.girolane.model.schedule.ScheduleView;
import dev.girolane.runtime.ProblemBody;
import dev.girolane.scheduler.schedule.message.Links;
import dev.girolane.scheduler.schedule.rules.Schedule;
import dev.girolane.scheduler.schedule.rules.ScheduleRules;
import dev.girolane.scheduler.schedule.rules.ScheduleTerms;
import dev.girolane.scheduler.schedule.rules.ScheduleUpdate;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.peer.CollectionsClient;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Currency;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.microprofile.rest.client.inject.RestClient;
import org.jspecify.annotations.Nullable;

/** Creates a schedule for either API. */
@Singleton
public final class CreateSchedule {
    private final CollectionsClient collections;
    private final Schedules schedules;
    private final Merchants merchants;
    private final ChangeSchedules changes;
    private final Links links;
    private final CustomerMerges merges;
    private final DirectDebits debits;
    private final Database database;
    private final Idempotency idempotency;
    private final Clock clock;

    /** A schedule that is to be stored. */
    public record Wanted(ScheduleTerms terms, RecurrenceView recurrence) {}

    CreateSchedule(
            @RestClient CollectionsClient collections,
            Schedules schedules,
            Merchants merchants,
            ChangeSchedules changes,
            Links links,
            CustomerMerges merges,
            DirectDebits debits,
            Database database,
            Idempotency idempotency,
            Clock clock) {
        this.collections = collections;
        this.schedules = schedules;
        this.merchants = merchants;
        this.changes = changes;
        this.links = links;
        this.merges = merges;
        this.debits = debits;
        this.database = database;
        this.idempotency = idempotency;
        this.clock = clock;
    }

    /** The call to {@code collections} comes first, so that the schedule and its idempotency key can be one transaction. */
    public Uni<Answer> create(Call call, NewSchedule request, Function<Schedule, Answer> answer) {
        return debits.check(call.caller(), request.directDebit(), request.mandateId())
                .chain(debit -> {
                    if (debit.isPresent()
                            && !request.currency().getCurrencyCode().equals("EUR")) {
                        throw Problem.invalid("currency", "must be EUR for a direct debit");
                    }
                    if (debit.isPresent() && requireNonNullElse(request.standingOrder(), false)) {
                        throw Problem.invalid(
                                "standing_order", "must be left out when cycles are collected by direct debit");
                    }
                    return create(
                            call,
                            request,
                            debit.map(one -> one.customerOr(request.customerId()))
                                    .orElse(request.customerId()),
                            debit.map(DirectDebits.Checked::debit).orElse(null),
                            answer);
                });
    }

    private Uni<Answer> create(
            Call call,
            NewSchedule request,
            @Nullable CustomerId customer,
            ScheduleTerms.@Nullable DirectDebit debit,
            Function<Schedule, Answer> answer) {
        Caller caller = call.caller();
        if (request.customer() == null && customer == null) {
            throw Problem.invalid(List.of(new ProblemBody.FieldError(
                    "customer", "is required, unless customer_id is given", ProblemBody.Fault.REQUIRED, null, null)));
        }
        requireApproved(caller);
        Instant now = clock.instant();
        RecurrenceView recurrence = request.recurrence().checked();
        ScheduleTerms asked = request.toTerms(CustomerDetails.NONE, now);
        SeriesId series = requireNonNullElse(request.standingOrder(), false) ? SeriesId.next(now) : null;
        return setUp(caller, request.currency(), series, customer).chain(readiness -> {
            ScheduleView.StandingOrder order = standingOrder(readiness, series);
            return idempotency.once(
                    call,
                    database,
                    transaction -> (customer == null
                                    ? Steps.just(asked)
                                    : ofCustomer(transaction, request, customerIn(readiness), now))
                            .chain(terms -> store(
                                    transaction,
                                    caller,
                                    List.of(new Wanted(terms.with(order).collectedBy(debit), recurrence)),
                                    now))
                            .map(made -> answer.apply(made.get(0))));
        });
    }

    /** Refuses a caller who can have no schedule in that currency. */
    public Uni<Void> requireBillable(Caller caller, Currency currency) {
        return setUp(caller, currency, null, null)
                .invoke(readiness -> standingOrder(readiness, null))
                .replaceWithVoid();
    }

    public static void requireApproved(Caller caller) {
        if (caller.mode() == Mode.LIVE && caller.kybStatus() != KybStatus.APPROVED) {
            throw Problem.forbidden(
                    "kyb_not_approved", "Live schedules need the account's KYB to be approved. The sandbox works now.");
        }
    }

    /** Gives the caller's customer with that id, or the one that it has been merged into. */
    Uni<CustomerId> requireCustomer(Caller caller, Currency currency, CustomerId id) {
        return setUp(caller, currency, null, id)
                .map(readiness -> customerIn(readiness).id());
    }

    private Uni<Billing.Readiness> setUp(
            Caller caller, Currency currency, @Nullable SeriesId series, @Nullable CustomerId customer) {
        return collections.setUp(new Billing.Setup(
                caller.accountId(), caller.mode(), currency, series, caller.resellerId() != null, customer));
    }

    private static CustomerView customerIn(Billing.Readiness readiness) {
        return Optional.ofNullable(readiness.customer())
                .orElseThrow(
                        () -> Problem.invalid("customer_id", "must be one of your customers that has not been erased"));
    }

    private Uni<ScheduleTerms> ofCustomer(
            Transaction transaction, NewSchedule request, CustomerView customer, Instant now) {
        CustomerDetails known = CustomerDetailsBuilder.customerDetails()
                .name(customer.name())
                .email(customer.email())
                .phone(customer.phone())
                .locale(customer.locale())
                .build();
        return merges.survivor(transaction, customer.accountId(), customer.id())
                .map(request.toTerms(known, now)::forCustomer);
    }

    private static ScheduleView.@Nullable StandingOrder standingOrder(
            Billing.Readiness readiness, @Nullable SeriesId series) {
        if (readiness.paysReseller()) {
            throw Problem.conflict(
                    Billing.PAYS_RESELLER,
                    "This account's money goes straight to its reseller, where no cycle could be seen to be paid.");
        }
        if (!readiness.currencyTaken()) {
            throw Problem.invalid("currency", "cannot be taken: the operator has no collection account in it");
        }
        return series == null ? null : new ScheduleView.StandingOrder(series, requireNonNull(readiness.transfer()));
    }

    public Uni<List<Schedule>> store(Transaction transaction, Caller caller, List<Wanted> all, Instant now) {
        Schedule.Merchant merchant =
                new Schedule.Merchant(caller.accountId(), caller.accountName(), caller.resellerId(), true);
        return transaction
                .execute(merchants.introduce(caller))
                .chain(() -> schedules.nextNumbers(transaction, all.size()))
                .chain(numbers -> {
                    List<ScheduleUpdate> firsts = new ArrayList<>();
                    Map<ScheduleId, String> tokens = new HashMap<>();
                    for (Wanted wanted : all) {
                        String token = Ids.secret();
                        Schedule.Header header = new Schedule.Header(
                                ScheduleId.next(now),
                                numbers.get(firsts.size()),
                                caller.mode(),
                                merchant,
                                links.seal(token, caller.accountId()),
                                now);
                        tokens.put(header.id(), token);
                        firsts.add(ScheduleRules.create(header, wanted.terms(), wanted.recurrence()));
                    }
                    return changes.create(transaction, firsts, tokens)
                            .replaceWith(firsts.stream()
                                    .map(ScheduleUpdate::schedule)
                                    .toList());
                });
    }
}
