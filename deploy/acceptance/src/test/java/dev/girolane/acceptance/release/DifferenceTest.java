package dev.girolane.acceptance.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.model.json.Json;
import java.util.List;
import org.junit.jupiter.api.Test;

class DifferenceTest {
    @Test
    void newFieldsAndNewItemsAreNoDifference() {
        assertThat(between(
                        "{'data':[{'id':'pay_1','net':5}]}",
                        "{'data':[{'id':'pay_2'},{'id':'pay_1','net':5,'new':1}]}"))
                .isEmpty();
    }

    @Test
    void aChangedFieldAMissingFieldAndAMissingItemAreFound() {
        List<Difference> found = between(
                "{'data':[{'id':'pay_1','net':5,'payer':{'name':null}},{'id':'pay_2'}]}",
                "{'data':[{'id':'pay_1','net':4,'payer':{}}]}");

        assertThat(found)
                .extracting(change -> Api.id(change.object()) + change.field())
                .containsExactly("pay_1/net", "pay_1/payer/name", "pay_2");
    }

    @Test
    void anItemWithNoIdIsHeldAgainstTheOneMostLikeIt() {
        assertThat(between(
                        "{'data':[{'currency':'EUR','available':5}]}",
                        "{'data':[{'currency':'GBP','available':7},{'currency':'EUR','available':6}]}"))
                .extracting(Difference::field)
                .containsExactly("/available");
    }

    private static List<Difference> between(String released, String present) {
        return Difference.between(new Answer("merchant", "/v1/payments", false, json(released)), json(present));
    }

    private static JsonNode json(String text) {
        return Json.read(text.replace('\'', '"'), JsonNode.class);
    }
}
