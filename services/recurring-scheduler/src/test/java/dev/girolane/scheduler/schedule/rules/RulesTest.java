package dev.girolane.scheduler.schedule.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.girolane.model.Mode;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.model.schedule.Billing;
import dev.girolane.model.schedule.CycleView;
import dev.girolane.model.schedule.RecurrenceView;
import dev.girolane.model.schedule.RecurrenceView.Unit;
import dev.girolane.model.schedule.ScheduleId;
import dev.girolane.model.schedule.ScheduleView;
import dev.girolane.model.schedule.ScheduleView.Status;
import dev.girolane.money.CreditorReference;
import dev.girolane.scheduler.schedule.ScheduleChangeBuilder;
import dev.girolane.web.problem.Problem;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RulesTest {
    private static final Currency EUR = Currency.getInstance("EUR");
    private static final RecurrenceView MONTHLY = new RecurrenceView(Unit.MONTH, 1, false, null);
    private static final RecurrenceView DAILY = new RecurrenceView(Unit.DAY, 1, false, null);
    private static final Instant MADE = at("2026-12-01");

    private final List<String> events = new ArrayList<>();
    private final List<ScheduleUpdate.Notice> notices = new ArrayList<>();
    private Schedule schedule = create(MONTHLY, "2027-01-31", "UTC");
    private Cycle cycle;

    @ParameterizedTest
    @CsvSource({"9900, 5, 9405", "1, 50, 1", "999, 12.5, 874", "99999999999, 0.0001, 99999899999"})
    void aDiscountIsRoundedOnce(long amount, BigDecimal percent, long due) {
        assertThat(new ScheduleTerms.Price(amount, EUR, percent).due().minorUnits())
                .isEqualTo(due);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Europe/Helsinki",
                "America/Los_Angeles",
                "America/Santiago",
                "Australia/Lord_Howe",
                "Pacific/Kiritimati",
                "Pacific/Pago_Pago"
            })
    void eachDayOfAYearIsBilledOnceOnItsLocalDate(String zone) {
        schedule = create(DAILY, "2027-01-01", zone);
        List<LocalDate> billed = new ArrayList<>();
        for (Instant now = MADE; billed.size() < 365; now = now.plus(Duration.ofMinutes(30))) {
            while (!schedule.billAt().isAfter(now)) {
                take(List.of(ScheduleRules.open(schedule, now)));
                assertThat(now.atZone(ZoneId.of(zone)).toLocalDateTime())
                        .isEqualTo(cycle.charge().date().atTime(8, 0));
                billed.add(cycle.charge().date());
            }
        }

        assertThat(billed)
                .isEqualTo(LocalDate.of(2027, 1, 1)
                        .datesUntil(LocalDate.of(2028, 1, 1))
                        .toList());
    }

    @Test
    void anUnpaidCycleIsChasedBeforeAndAfterItsDueDate() {
        bill();
        List<Instant> woken = chaseToTheEnd();

        assertThat(cycle.bill().expiresAt()).isEqualTo(at("2027-02-28"));
        assertThat(woken).containsExactly(at("2027-02-02"), Instant.parse("2027-02-04T00:00:00Z"), at("2027-02-05"));
        assertThat(notices)
                .containsExactly(
                        ScheduleUpdate.Notice.BILL, ScheduleUpdate.Notice.REMINDER, ScheduleUpdate.Notice.OVERDUE);
        assertThat(events)
                .containsExactly(
                        "schedule.advanced",
                        "cycle.created",
                        "cycle.reminded",
                        "cycle.past_due",
                        "schedule.past_due",
                        "cycle.reminded");
    }

    @Test
    void aCycleThatTheBankRefusedIsStillChased() {
        bill();
        hear(PaymentStatus.FAILED, 2);
        chaseToTheEnd();

        assertThat(notices)
                .containsExactly(
                        ScheduleUpdate.Notice.BILL, ScheduleUpdate.Notice.REMINDER, ScheduleUpdate.Notice.OVERDUE);
    }

    @Test
    void payingStopsRemindersAndAnOlderEventChangesNothing() {
        bill();
        hear(PaymentStatus.SETTLED, 4);
        hear(PaymentStatus.PROCESSING, 2);
        take(CycleRules.chase(schedule, cycle, at("2027-02-10")));

        assertThat(cycle.status()).isEqualTo(CycleView.Status.PAID);
        assertThat(cycle.progress().wakeAt()).isNull();
        assertThat(notices).containsExactly(ScheduleUpdate.Notice.BILL);
    }

    @Test
    void aLatePaymentEndsPastDueAndAReversalBringsItBack() {
        bill();
        chaseToTheEnd();
        hear(PaymentStatus.SETTLED, 2);
        assertThat(schedule.status()).isEqualTo(Status.ACTIVE);

        hear(PaymentStatus.REVERSED, 3);
        assertThat(schedule.status()).isEqualTo(Status.PAST_DUE);
    }

    @Test
    void aReversedCycleGetsOneNewPaymentAndStaysPastDueUntilThatSettles() {
        bill();
        hear(PaymentStatus.SETTLED, 2);
        Instant now = at("2027-06-01");
        assertThat(CycleRules.billAgain(schedule, cycle, now)).isEmpty();
        hear(PaymentStatus.REVERSED, 3);
        Cycle reversed = cycle;
        events.clear();
        notices.clear();

        take(CycleRules.billAgain(schedule, cycle, now));
        take(CycleRules.billAgain(schedule, cycle, now));
        issue(now);

        assertThat(cycle.payment()).isNotEqualTo(reversed.payment());
        assertThat(cycle.bill().dueDate()).isEqualTo(reversed.bill().dueDate());
        assertThat(events).containsExactly("cycle.pending", "cycle.past_due");
        assertThat(notices).isEmpty();
        assertThat(schedule.status()).isEqualTo(Status.PAST_DUE);
        hear(PaymentStatus.SETTLED, 2);
        assertThat(schedule.status()).isEqualTo(Status.ACTIVE);
    }

    @Test
    void eachNewStatusOfThePaymentIsOneNewVersionAndOtherNewsIsNone() {
        bill();
        hear(PaymentStatus.PROCESSING, 2);
        hear(PaymentStatus.PROCESSING, 3);
        hear(PaymentStatus.SETTLED, 4);
        hear(PaymentStatus.SETTLED, 5);

        assertThat(events).containsExactly("schedule.advanced", "cycle.created", "cycle.updated", "cycle.paid");
        assertThat(cycle.progress().version()).isEqualTo(3);
    }

    /** The payment settles at version 2, is reversed at 3, is pending again at 4, and settles again at 5. */
    @ParameterizedTest
    @CsvSource({
        "234, OPEN",
        "243, OPEN",
        "324, OPEN",
        "342, OPEN",
        "423, OPEN",
        "432, OPEN",
        "2345, PAID",
        "2543, PAID",
        "2435, PAID",
        "3254, PAID",
        "5432, PAID"
    })
    void anUndoneAssignmentEndsAlikeInAnyOrder(String versions, CycleView.Status status) {
        List<PaymentStatus> history =
                List.of(PaymentStatus.SETTLED, PaymentStatus.REVERSED, PaymentStatus.PENDING, PaymentStatus.SETTLED);
        bill();

        versions.chars().map(Character::getNumericValue).forEach(version -> hear(history.get(version - 2), version));

        assertThat(cycle.status()).isEqualTo(status);
        assertThat(schedule.status()).isEqualTo(Status.ACTIVE);
        chaseToTheEnd();
        assertThat(schedule.state().unpaid()).isEqualTo(status == CycleView.Status.OPEN ? 1 : 0);
    }

    @Test
    void aPaidCycleWhosePaymentIsOpenAgainAfterItsDueDateIsPastDue() {
        bill();
        hear(PaymentStatus.SETTLED, 2);

        take(CycleRules.hear(schedule, cycle, new Cycle.Heard(PaymentStatus.PENDING, 4), at("2027-02-10")));

        assertThat(cycle.status()).isEqualTo(CycleView.Status.PAST_DUE);
        assertThat(schedule.state().unpaid()).isOne();
    }

    @Test
    void erasingTheCustomerOfAnEndedScheduleIsOneNewVersion() {
        take(List.of(ScheduleRules.cancel(schedule, ScheduleView.Reason.MERCHANT)));
        take(List.of(ScheduleRules.eraseCustomer(schedule)));
        take(List.of(ScheduleRules.eraseCustomer(schedule)));

        assertThat(events).containsExactly("schedule.cancelled", "schedule.updated");
        assertThat(schedule.state().version()).isEqualTo(3);
    }

    @Test
    void moneyOnItsWayIsNotPastDue() {
        bill();
        hear(PaymentStatus.EXECUTED, 3);
        take(CycleRules.chase(schedule, cycle, at("2027-02-06")));

        assertThat(cycle.status()).isEqualTo(CycleView.Status.OPEN);
        assertThat(notices).containsExactly(ScheduleUpdate.Notice.BILL);
    }

    @Test
    void aPaymentThatSettlesBeforeItIsRecordedIsNotAskedFor() {
        take(List.of(ScheduleRules.open(schedule, at("2027-01-31"))));
        hear(PaymentStatus.SETTLED, 2);
        issue(at("2027-01-31"));
        issue(at("2027-01-31"));

        assertThat(events).containsExactly("schedule.advanced", "cycle.created", "cycle.paid");
        assertThat(notices).isEmpty();
    }

    @Test
    void twoUnpaidCyclesPauseItAndResumingBillsNoneOfThePause() {
        for (int month = 0; month < 2; month++) {
            bill();
            chaseToTheEnd();
        }
        assertThat(schedule.state().reason()).isEqualTo(ScheduleView.Reason.UNPAID);
        assertThat(schedule.billAt()).isNull();

        schedule = ScheduleRules.resume(schedule, at("2027-06-10")).schedule();
        assertThat(schedule.state().unpaid()).isZero();
        assertThat(upcoming()).containsExactly("2027-06-30", "2027-07-31", "2027-08-31");
    }

    @Test
    void aCycleBilledLateStillLeavesTimeToPay() {
        take(List.of(ScheduleRules.open(schedule, at("2027-03-10"))));
        issue(at("2027-03-10"));

        assertThat(cycle.charge().date()).isEqualTo("2027-01-31");
        assertThat(cycle.bill().dueDate()).isEqualTo("2027-03-13");
        assertThat(cycle.bill().expiresAt()).isEqualTo(at("2027-03-17"));
    }

    @Test
    void aNewRecurrenceKeepsTheNextDateAndTheDayOfTheMonth() {
        bill();
        change(new RecurrenceView(Unit.MONTH, 3, false, null), null);

        assertThat(upcoming()).containsExactly("2027-02-28", "2027-05-31", "2027-08-31");
    }

    @Test
    void changingTheRecurrenceTwiceSkipsNoCycle() {
        change(new RecurrenceView(Unit.MONTH, 1, true, RecurrenceView.Calendar.TARGET), null);
        change(MONTHLY, null);

        assertThat(upcoming()).containsExactly("2027-01-31", "2027-02-28", "2027-03-31");
    }

    @Test
    void aNewNextDateMovesLaterOnesButCannotRepeatABilledDay() {
        bill();
        assertThatThrownBy(() -> change(null, LocalDate.of(2027, 1, 31))).isInstanceOf(Problem.class);

        change(null, LocalDate.of(2027, 2, 10));
        assertThat(upcoming()).containsExactly("2027-02-10", "2027-03-10", "2027-04-10");
    }

    @Test
    void aDebitedCycleOpensEarlyAndIsNeitherChasedNorLateWhileItsDebitIsOnItsWay() {
        billByDebit();

        assertThat(cycle.charge().createdAt()).isEqualTo(at("2027-01-16"));
        assertThat(notices).containsExactly(ScheduleUpdate.Notice.DEBIT_TERMS, ScheduleUpdate.Notice.DEBIT);
        take(CycleRules.chase(schedule, cycle, at("2027-02-05")));
        assertThat(cycle.status()).isEqualTo(CycleView.Status.OPEN);
        assertThat(cycle.progress().reminders().sent()).isZero();

        take(CycleRules.hear(schedule, cycle, new Cycle.Heard(PaymentStatus.FAILED, 3, 0, true), at("2027-02-05")));
        take(CycleRules.chase(schedule, cycle, cycle.progress().wakeAt()));
        assertThat(cycle.status()).isEqualTo(CycleView.Status.PAST_DUE);
    }

    @Test
    void aCycleWhoseDebitCameBackKeepsItsPayment() {
        billByDebit();
        take(CycleRules.hear(
                schedule, cycle, new Cycle.Heard(PaymentStatus.SETTLED, 3, 9_900, true), at("2027-02-01")));
        take(CycleRules.hear(schedule, cycle, new Cycle.Heard(PaymentStatus.REVERSED, 4, 0, false), at("2027-02-04")));

        assertThat(cycle.status()).isEqualTo(CycleView.Status.PAST_DUE);
        assertThat(CycleRules.billAgain(schedule, cycle, at("2027-02-05"))).isEmpty();
        take(CycleRules.hear(
                schedule, cycle, new Cycle.Heard(PaymentStatus.SETTLED, 6, 9_900, true), at("2027-02-19")));
        assertThat(cycle.status()).isEqualTo(CycleView.Status.PAID);
    }

    @Test
    void aChangedAmountIsAnnouncedToACustomerWhoIsDebited() {
        billByDebit();
        notices.clear();

        take(List.of(ScheduleChangeBuilder.scheduleChange()
                .description("Dues")
                .build()
                .applyTo(schedule, at("2027-01-20"))));
        take(List.of(
                ScheduleChangeBuilder.scheduleChange().amount(12_000L).build().applyTo(schedule, at("2027-01-20"))));

        assertThat(notices).containsExactly(ScheduleUpdate.Notice.DEBIT_TERMS);
        assertThat(schedule.terms().debit()).isNotNull();
    }

    private void billByDebit() {
        take(List.of(ScheduleRules.change(
                schedule, schedule.terms().collectedBy(new ScheduleTerms.DirectDebit(null, 14)), null, null, MADE)));
        Instant now = schedule.billAt();
        take(List.of(ScheduleRules.open(schedule, now)));
        take(CycleRules.issue(
                schedule,
                cycle,
                new Billing.Made(
                        cycle.payment(),
                        "https://pay.example",
                        CreditorReference.random(ThreadLocalRandom.current()),
                        at("2028-02-01"),
                        null,
                        LocalDate.of(2027, 2, 1)),
                now));
    }

    private List<String> upcoming() {
        return schedule.nextDates(3).stream().map(LocalDate::toString).toList();
    }

    private void change(RecurrenceView recurrence, LocalDate next) {
        schedule = ScheduleRules.change(schedule, schedule.terms(), recurrence, next, at("2027-01-31"))
                .schedule();
    }

    private void bill() {
        Instant now = schedule.billAt();
        take(List.of(ScheduleRules.open(schedule, now)));
        issue(now);
    }

    private void issue(Instant now) {
        take(CycleRules.issue(
                schedule,
                cycle,
                new Billing.Made(
                        cycle.payment(),
                        "https://pay.example",
                        CreditorReference.random(ThreadLocalRandom.current()),
                        CycleRules.expiry(cycle, now),
                        null),
                now));
    }

    private void hear(PaymentStatus status, long version) {
        take(CycleRules.hear(schedule, cycle, new Cycle.Heard(status, version), at("2027-02-01")));
    }

    private List<Instant> chaseToTheEnd() {
        List<Instant> woken = new ArrayList<>();
        while (cycle.progress().wakeAt() != null && woken.size() < 10) {
            woken.add(cycle.progress().wakeAt());
            take(CycleRules.chase(schedule, cycle, cycle.progress().wakeAt()));
        }
        return woken;
    }

    private void take(List<ScheduleUpdate> steps) {
        for (ScheduleUpdate step : steps) {
            schedule = step.schedule();
            cycle = step.cycle() == null ? cycle : step.cycle();
            Optional.ofNullable(step.event()).map(EventType::wireName).ifPresent(events::add);
            Optional.ofNullable(step.notice()).ifPresent(notices::add);
        }
    }

    private static Instant at(String day) {
        return Instant.parse(day + "T08:00:00Z");
    }

    private static Schedule create(RecurrenceView recurrence, String start, String zone) {
        ScheduleTerms terms = new ScheduleTerms(
                new ScheduleTerms.Price(9900, EUR, BigDecimal.ZERO),
                new ScheduleTerms.Content(null, null, List.of(), Map.of(), null),
                new ScheduleTerms.Recipient(
                        new ScheduleView.Customer(null, "a@shop.example", null), ScheduleView.Delivery.EMAIL, "en"),
                new ScheduleTerms.Policy(null, 3, List.of(-1, 2), 2),
                ZoneId.of(zone),
                LocalDate.parse(start),
                null);
        Schedule.Merchant merchant = new Schedule.Merchant(AccountId.next(MADE), "Shop", null, true);
        return ScheduleRules.create(
                        new Schedule.Header(ScheduleId.next(MADE), 1, Mode.SANDBOX, merchant, "", MADE),
                        terms,
                        recurrence)
                .schedule();
    }

    @Test
    void aPartPaymentLowersWhatIsOpenAndIsAnnouncedEachTime() {
        bill();
        events.clear();
        take(CycleRules.hear(
                schedule, cycle, new Cycle.Heard(PaymentStatus.PARTIALLY_PAID, 2, 5_000), at("2027-02-01")));
        take(CycleRules.hear(
                schedule, cycle, new Cycle.Heard(PaymentStatus.PARTIALLY_PAID, 3, 6_000), at("2027-02-01")));
        assertThat(cycle.open().minorUnits()).isEqualTo(3_900);
        assertThat(events).containsExactly("cycle.updated", "cycle.updated");

        hear(PaymentStatus.SETTLED, 4);
        assertThat(cycle.open().minorUnits()).isZero();
    }
}
