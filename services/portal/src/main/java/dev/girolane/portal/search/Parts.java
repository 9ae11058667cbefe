package dev.girolane.portal.search;

import dev.girolane.model.schedule.Billing;
import dev.girolane.model.schedule.ScheduleView;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Route;
import dev.girolane.portal.page.Frame;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the page of an object that has none of its own, and is shown as a part of another. */
@Singleton
final class Parts {
    /** A ledger entry's id is its transaction's, with the line in place of the last two characters. */
    private static final int SHARED_DIGITS = 29;

    private final Api api;
    private final Frame frame;

    record Payment(String id, Map<String, String> metadata) {}

    record Cycle(String scheduleId) {}

    record CycleEvent(Cycle data) {}

    record Entry(
            String id,
            String transactionId,
            @Nullable String paymentId,
            @Nullable String outboundId) {}

    Parts(Api api, Frame frame) {
        this.api = api;
        this.frame = frame;
    }

    Optional<String> pageOf(IdStart start) {
        return frame.unlessAway(
                () -> switch (start.prefix()) {
                    case "ins" -> paymentWith(start).map(payment -> "/portal/payments/" + payment.id());
                    case "ser" -> ofSeries(start);
                    case "cyc" -> ofCycle(start);
                    case "le", "ltx" -> ofLedgerEntry(start);
                    default -> Optional.<String>empty();
                },
                Optional.<String>empty());
    }

    private Optional<Payment> paymentWith(IdStart start) {
        return api.at("payments").with("search", start.text()).latest(1, Payment.class).stream()
                .findFirst();
    }

    /** A series that a program made has no schedule, and one that has not been billed yet has no payment. */
    private Optional<String> ofSeries(IdStart start) {
        return paymentWith(start)
                .map(payment -> Optional.ofNullable(payment.metadata().get(Billing.SCHEDULE_KEY))
                        .filter(id -> id.matches("sch_\\w+"))
                        .map(Parts::schedulePage)
                        .orElse("/portal/payments?search=" + start.text()))
                .or(() -> api.at("schedules").every(ScheduleView.class).stream()
                        .filter(schedule -> schedule.standingOrder() != null
                                && schedule.standingOrder().seriesId().value().startsWith(start.text()))
                        .findFirst()
                        .map(schedule -> schedulePage(schedule.id().value())));
    }

    /** Only its events say which schedule a cycle belongs to. */
    private Optional<String> ofCycle(IdStart start) {
        return api.at("events").with("object_id", start.text()).latest(1, CycleEvent.class).stream()
                .findFirst()
                .map(event -> schedulePage(event.data().scheduleId()));
    }

    /** The payment or the transfer is searched for in turn, since it may be in a merchant's account. */
    private Optional<String> ofLedgerEntry(IdStart start) {
        if (!start.isWhole()) {
            return Optional.empty();
        }
        String afterItsLastLine = "le_" + start.digits().substring(0, SHARED_DIGITS) + "99";
        return api.at("ledger-entries").slice(Route.LARGEST_PAGE, afterItsLastLine, Entry.class).data().stream()
                .filter(entry -> start.text().equals(entry.id()) || start.text().equals(entry.transactionId()))
                .findFirst()
                .map(entry -> Optional.ofNullable(entry.paymentId())
                        .or(() -> Optional.ofNullable(entry.outboundId()))
                        .map(id -> "/portal/search?q=" + id)
                        .orElse(frame.isOperator() ? "/portal/books" : "/portal/reports"));
    }

    private static String schedulePage(String id) {
        return "/portal/schedules/" + id;
    }
}
