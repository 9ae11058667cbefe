package dev.girolane.pis.directory;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.model.json.Json;
import dev.girolane.pis.Fixtures;
import io.vertx.core.MultiMap;
import java.io.IOException;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ListingTest {
    @Test
    void aPageIsDescribedAsInOpenFinTechsExample() throws IOException {
        String reference = Fixtures.shared("reference/swiss-nextgen-and-openfintech.txt");
        // The example lacks its last brace.
        JsonNode example = Json.read(reference.replaceFirst("(?s).*```json(.*?)```.*", "$1}"), JsonNode.class);

        Listing.Many<String> page = new Listing<String>("{path}", Function.identity(), Map.of())
                .page(
                        IntStream.range(0, example.at("/meta/total").asInt())
                                .mapToObj(Integer::toString)
                                .toList(),
                        MultiMap.caseInsensitiveMultiMap()
                                .add("page[number]", "40")
                                .add("page[size]", "10"));

        JsonNode answer = Json.MAPPER.valueToTree(page);
        assertThat(answer.get("meta")).isEqualTo(example.get("meta"));
        assertThat(answer.get("links")).isEqualTo(example.get("links"));
    }
}
