package dev.girolane.scheduler.compat.dapit;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.girolane.model.json.Json;
import dev.girolane.model.schedule.ScheduleView;
import dev.girolane.money.Money;
import dev.girolane.scheduler.schedule.rules.Schedule;
import dev.girolane.scheduler.schedule.rules.ScheduleTerms;
import dev.girolane.web.idempotency.Answer;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.math.BigDecimal;
import java.net.URI;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** The bodies that Dapit's clients expect. */
final class DapitAnswers {
    private DapitAnswers() {}

    record Item(String name, int qty, BigDecimal price) {}

    @Builder(style = BuilderStyle.STAGED)
    record Shown(
            long scheduleId,
            DapitRequests.Status status,
            @Nullable String customerName,
            @Nullable String customerEmail,
            @Nullable String customerPhone,
            ScheduleView.Delivery deliveryMethod,
            BigDecimal amount,
            BigDecimal originalAmount,
            BigDecimal discountPercent,
            Currency currency,
            String frequency,
            List<Item> orderItems,
            @Nullable String orderDescription,
            @Nullable URI paymentUrl,
            LocalDate startDate,
            @Nullable LocalDate nextBillingDate,
            int totalCycles,
            int cyclesCompleted) {
        static Shown of(Schedule schedule) {
            ScheduleTerms terms = schedule.terms();
            ScheduleTerms.Price price = terms.price();
            ScheduleView.Customer customer = terms.recipient().customer();
            List<Item> items = terms.content().items().stream()
                    .map(item -> new Item(
                            item.name(), item.quantity(), new Money(item.unitAmount(), price.currency()).toDecimal()))
                    .toList();
            return ShownBuilder.shown()
                    .scheduleId(schedule.header().number())
                    .status(DapitRequests.Status.of(schedule.status()))
                    .deliveryMethod(terms.recipient().delivery())
                    .amount(price.due().toDecimal())
                    .originalAmount(new Money(price.amount(), price.currency()).toDecimal())
                    .discountPercent(price.discountPercent())
                    .currency(price.currency())
                    .frequency(DapitRequests.Frequency.nameOf(
                            schedule.place().rhythm().recurrence()))
                    .orderItems(items)
                    .startDate(terms.startDate())
                    .totalCycles(requireNonNullElse(terms.policy().totalCycles(), 0))
                    .cyclesCompleted(schedule.place().billed())
                    .customerName(customer.name())
                    .customerEmail(customer.email())
                    .customerPhone(customer.phone())
                    .orderDescription(terms.content().description())
                    .paymentUrl(terms.content().paymentUrl())
                    .nextBillingDate(schedule.isRunning() ? schedule.place().nextDate() : null)
                    .build();
        }

        @Override
        public String toString() {
            return "Shown[" + scheduleId + "]";
        }
    }

    record One(boolean success, @JsonUnwrapped Shown schedule) {}

    record Many(boolean success, List<Shown> schedules, long total) {}

    record Configured(boolean success, List<String> updated) {}

    record Refused(boolean success, String error) {}

    static Answer one(Schedule schedule) {
        return Answer.ok(new One(true, Shown.of(schedule))).withSecret();
    }

    static Response json(int status, Record body) {
        return Response.status(status)
                .type(MediaType.APPLICATION_JSON)
                .entity(Json.write(body))
                .build();
    }
}
