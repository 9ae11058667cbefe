package dev.girolane.scheduler.schedule.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.SeriesId;
import dev.girolane.model.instruction.StandingOrders;
import dev.girolane.model.payment.FailureReason;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.model.schedule.CycleView;
import dev.girolane.model.schedule.RecurrenceView;
import dev.girolane.model.schedule.ScheduleId;
import dev.girolane.model.schedule.ScheduleView;
import dev.girolane.money.Bic;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Iban;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BankOrderRulesTest {
    private static final Instant NOW = Instant.parse("2027-04-30T09:00:00Z");

    private Schedule schedule = monthlyFrom("2027-05-01");

    @Test
    void theBankCountsFromTheDateThatNoHolidayHasMoved() {
        assertThat(schedule.place().nextDate()).hasToString("2027-05-03");
        assertThat(offer(null).firstDate()).hasToString("2027-05-01");
        assertThat(offer(null).count()).isEqualTo(12);
    }

    @Test
    void todaysCycleIsIncludedOnlyWhileItIsUnpaid() {
        ScheduleUpdate opened = ScheduleRules.open(monthlyFrom("2027-04-30"), NOW);
        schedule = opened.schedule();

        assertThat(offer(opened.cycle()))
                .extracting(order -> order.firstDate().toString(), StandingOrders.NewStandingOrder::count)
                .containsExactly("2027-04-30", 12);
        assertThat(offer(opened.cycle().becoming(CycleView.Status.PAID)))
                .extracting(order -> order.firstDate().toString(), StandingOrders.NewStandingOrder::count)
                .containsExactly("2027-05-30", 11);
    }

    @Test
    void thePageNamesTheSameFirstDayAsTheBankIsGivenAndMoneyOnItsWayIsNotTakenAgain() {
        ScheduleUpdate opened = ScheduleRules.open(monthlyFrom("2027-04-30"), NOW);
        schedule = opened.schedule();
        Cycle sent = opened.cycle().with(new Cycle.Heard(PaymentStatus.EXECUTED, 3));

        assertThat(BankOrderRules.datesOffered(schedule, opened.cycle(), NOW, 2))
                .hasToString("[2027-04-30, 2027-05-31]");
        assertThat(BankOrderRules.datesOffered(schedule, sent, NOW, 2)).hasToString("[2027-05-31, 2027-06-30]");
        assertThat(offer(sent).firstDate()).hasToString("2027-05-30");
    }

    @Test
    void anApprovedOrderCoversTheCyclesFromItsFirstDayUntilTheyArePastDue() {
        ScheduleUpdate earlier = ScheduleRules.open(monthlyFrom("2027-04-30"), NOW);
        schedule = earlier.schedule();
        StandingOrders.Held held = place("first");
        Cycle next = ScheduleRules.open(schedule, NOW).cycle().becoming(CycleView.Status.OPEN);
        assertThat(BankOrderRules.covers(schedule, next)).isFalse();

        schedule = BankOrderRules.hear(schedule, held, said(InstructionStatus.ACCEPTED))
                .schedule();
        assertThat(List.of(
                        earlier.cycle().becoming(CycleView.Status.OPEN),
                        next,
                        next.becoming(CycleView.Status.PAST_DUE)))
                .map(cycle -> BankOrderRules.covers(schedule, cycle))
                .containsExactly(false, true, false);
    }

    @Test
    void aRefusalIsKeptUntilTheNextOrderOrAChangeToTheSchedule() {
        StandingOrders.Held held = place("first");
        schedule = BankOrderRules.hear(schedule, held, said(InstructionStatus.FAILED))
                .schedule();
        assertThat(schedule.bankOrder().refusal()).isEqualTo(FailureReason.DECLINED);

        assertThat(ScheduleRules.pause(schedule).schedule().bankOrder().refusal())
                .isNull();
        place("second");
        assertThat(schedule.bankOrder().refusal()).isNull();
    }

    @Test
    void thereIsNoSecondOrderWhileTheFirstMayMoveMoney() {
        StandingOrders.Held first = place("first");
        for (InstructionStatus word : List.of(InstructionStatus.UNKNOWN, InstructionStatus.ACCEPTED)) {
            schedule = BankOrderRules.hear(schedule, first, said(word)).schedule();
            place("second");
            assertThat(schedule.bankOrder().held()).isEqualTo(first);
        }
        schedule = BankOrderRules.hear(schedule, first, said(InstructionStatus.ABANDONED))
                .schedule();

        StandingOrders.Held second = place("second");

        assertThat(BankOrderRules.hear(schedule, first, said(InstructionStatus.FAILED))
                        .schedule()
                        .bankOrder())
                .extracting(BankOrder::held, BankOrder::status)
                .containsExactly(second, ScheduleView.BankStatus.AWAITING_APPROVAL);
    }

    @Test
    void anOrderForTermsThatHaveChangedIsNotStored() {
        assertThat(BankOrderRules.place(schedule.revised(), schedule.state().version(), held("old"), NOW)
                        .schedule()
                        .bankOrder())
                .isNull();
    }

    @Test
    void anApprovalThatCrossesAPauseIsStillStopped() {
        place("first");
        BankOrder asked = schedule.bankOrder();

        Schedule after = BankOrderRules.follow(
                        ScheduleRules.pause(schedule).schedule(), asked, said(InstructionStatus.ACCEPTED), NOW)
                .schedule();

        assertThat(after.bankOrder().status()).isEqualTo(ScheduleView.BankStatus.STOPPING);
        assertThat(after.bankOrder().followAt()).isBefore(NOW);
    }

    @Test
    void aBankThatNeverAnswersIsAskedForADayAndThenTheCustomerIsTold() {
        place("first");
        Instant now = NOW;
        ScheduleUpdate step = ScheduleUpdate.quiet(schedule);
        while (step.schedule().bankOrder().followAt() != null) {
            BankOrder order = step.schedule().bankOrder();
            now = order.followAt().isAfter(now) ? order.followAt() : now;
            step = BankOrderRules.follow(step.schedule(), order, said(InstructionStatus.UNKNOWN), now);
        }

        assertThat(step.schedule().bankOrder().status()).isEqualTo(ScheduleView.BankStatus.NOT_STOPPED);
        assertThat(step.notice()).isEqualTo(ScheduleUpdate.Notice.STOP_STANDING_ORDER);
        assertThat(Duration.between(NOW, now).toHours()).isEqualTo(23);
    }

    private StandingOrders.NewStandingOrder offer(Cycle latest) {
        return BankOrderRules.offer(schedule, latest, NOW).orElseThrow();
    }

    private StandingOrders.Held held(String key) {
        return new StandingOrders.Held(new StandingOrders.Placed(key, new Bic("SANDDEFF"), offer(null)), key);
    }

    private StandingOrders.Held place(String key) {
        schedule = BankOrderRules.place(schedule, schedule.state().version(), held(key), NOW)
                .schedule();
        return held(key);
    }

    private static Schedule monthlyFrom(String start) {
        ScheduleTerms terms = new ScheduleTerms(
                new ScheduleTerms.Price(9900, Currency.getInstance("EUR"), BigDecimal.ZERO),
                new ScheduleTerms.Content(null, null, List.of(), Map.of(), null),
                new ScheduleTerms.Recipient(
                        new ScheduleView.Customer(null, null, null), ScheduleView.Delivery.NONE, "en"),
                new ScheduleTerms.Policy(12, 3, List.of(), null),
                ZoneId.of("UTC"),
                LocalDate.parse(start),
                new ScheduleView.StandingOrder(
                        SeriesId.next(NOW),
                        PaymentView.Transfer.to(
                                "Platform",
                                new Iban("DE89370400440532013000"),
                                null,
                                null,
                                CreditorReference.random(new Random(1)))));
        Schedule.Merchant merchant = new Schedule.Merchant(AccountId.next(NOW), "Shop", null, true);
        return ScheduleRules.create(
                        new Schedule.Header(ScheduleId.next(NOW), 1, Mode.SANDBOX, merchant, "", NOW),
                        terms,
                        new RecurrenceView(RecurrenceView.Unit.MONTH, 1, false, RecurrenceView.Calendar.TARGET))
                .schedule();
    }

    private static StandingOrders.StandingOrderState said(InstructionStatus status) {
        return new StandingOrders.StandingOrderState(
                status, status == InstructionStatus.FAILED ? FailureReason.DECLINED : null);
    }
}
