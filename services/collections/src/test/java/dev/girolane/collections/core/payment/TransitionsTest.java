package dev.girolane.collections.core.payment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.model.catalogue.ObjectKind;
import dev.girolane.model.json.Json;
import dev.girolane.servers.Home;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TransitionsTest {
    @Test
    void theManualsDiagramIsTheTable() throws IOException {
        List<String> drawn = Files.readAllLines(Home.FOLDER.resolve("docs/payments.md")).stream()
                .map(String::strip)
                .filter(line -> line.contains(" --> "))
                .toList();

        assertThat(drawn)
                .containsExactlyElementsOf(Transitions.EDGES.stream()
                        .filter(edge -> edge.from() != edge.to())
                        .map(edge -> Json.name(edge.from()) + " --> " + Json.name(edge.to()))
                        .distinct()
                        .toList());
    }

    @Test
    void noTriggerLeadsTwoWays() {
        assertThat(Transitions.EDGES)
                .extracting(edge -> edge.from() + " " + edge.trigger())
                .doesNotHaveDuplicates();
    }

    @Test
    void everyEventIsInTheCatalogue() {
        assertThat(ObjectKind.PAYMENT.types())
                .containsAll(Stream.of(Transitions.Trigger.values())
                        .map(Transitions.Trigger::event)
                        .toList());
    }
}
