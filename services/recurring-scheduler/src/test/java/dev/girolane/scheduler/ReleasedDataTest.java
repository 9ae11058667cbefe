package dev.girolane.scheduler;

import static dev.girolane.testkit.released.Documents.in;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.model.CloudEvent;
import dev.girolane.scheduler.schedule.rules.BankOrder;
import dev.girolane.scheduler.schedule.rules.Cycle;
import dev.girolane.scheduler.schedule.rules.Schedule;
import dev.girolane.scheduler.schedule.rules.ScheduleTerms;
import dev.girolane.testkit.released.ReleasedSchema;
import org.junit.jupiter.api.Test;

class ReleasedDataTest {
    @Test
    void allThatTheLastReleaseStoredIsStillRead() throws Exception {
        ReleasedSchema schema = new ReleasedSchema("recurring-scheduler")
                .reads(
                        in("cycle.charge", Cycle.Charge.class),
                        in("cycle.progress", Cycle.Progress.class),
                        in("schedule.bank_order", BankOrder.class),
                        in("schedule.place", Schedule.Place.class),
                        in("schedule.state", Schedule.State.class),
                        in("schedule.terms", ScheduleTerms.class),
                        in("outbox.payload", CloudEvent.class))
                .passesOn("idempotency_key.body", "schedule.sealed_token")
                .neverFills("job");

        assertThat(schema.faults()).isEmpty();
    }
}
