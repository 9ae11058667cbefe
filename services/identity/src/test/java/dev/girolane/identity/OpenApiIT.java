package dev.girolane.identity;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(OwnKeys.class)
class OpenApiIT {
    @Test
    void eachRouteIsDescribedWithItsOwnBody() {
        JsonNode paths = Api.expect(200, given().get("/q/openapi?format=json")).get("paths");

        assertThat(paths.at("/~1v1~1accounts/post/requestBody").findValuesAsText("$ref"))
                .containsExactly("#/components/schemas/NewAccount");
        assertThat(paths.toString()).doesNotContain("RoutingContext");
    }
}
