package dev.girolane.acceptance.banks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.acceptance.harness.Platform;

/** A fault at the sandbox bank, for the length of a block. */
public record Fault(String id) implements AutoCloseable {
    public static Fault of(String json) {
        return new Fault(Platform.operator()
                .post("/v1/sandbox/faults", json)
                .expect(201)
                .get("id")
                .asText());
    }

    /** Runs the steps while it lasts. */
    public void during(Runnable steps) {
        try (Fault lasting = this) {
            steps.run();
            assertThat(lasting.timesLeft()).as("the fault must have happened").isZero();
        }
    }

    int timesLeft() {
        return Platform.operator()
                .get("/v1/sandbox/faults")
                .expect(200)
                .get("data")
                .valueStream()
                .filter(fault -> fault.get("id").asText().equals(id))
                .findFirst()
                .orElseThrow()
                .get("times")
                .asInt();
    }

    @Override
    public void close() {
        assertThat(Platform.operator()
                        .send("DELETE", "/v1/sandbox/faults/" + id, null)
                        .status())
                .isEqualTo(204);
    }
}
