package dev.girolane.identity;

import static dev.girolane.testkit.Eventually.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.model.Mode;
import dev.girolane.model.Topic;
import dev.girolane.testkit.TestKafka;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An account of one test's own, with a key for each mode. */
public record Business(String id, Api sandbox, Api live) {
    private static @Nullable Business operator;

    public static synchronized Business operator() {
        if (operator == null) {
            JsonNode made = Api.expect(
                    200,
                    Api.asService("installer")
                            .body("{\"name\":\"Operator\",\"email\":\"root@operator.example\"}")
                            .post("/internal/operator"));
            operator = new Business(
                    made.get("id").asText(),
                    new Api(made.at("/sandbox_key/secret").asText()),
                    new Api(made.at("/live_key/secret").asText()));
        }
        return operator;
    }

    public static Business merchant() {
        return operator().open("merchant");
    }

    public Business open(String type) {
        String opened = live.post("/v1/accounts", "{'type':'" + type + "','name':'Harbour Coffee'}", 201)
                .get("id")
                .asText();
        return new Business(opened, key(opened, "sandbox"), key(opened, "live"));
    }

    public String path() {
        return "/v1/accounts/" + id;
    }

    public Business approved() {
        operator().live().patch(path(), "{'kyb_status':'approved'}", 200);
        return this;
    }

    public JsonNode terms() {
        return Api.internal("collections", "/internal/accounts/" + id + "/terms", 200);
    }

    /** What was published about the account, once there are this many events. */
    public List<JsonNode> events(int count) {
        return eventually()
                .until(() -> TestKafka.about(Topic.ACCOUNTS, Mode.LIVE, id), events -> events.size() >= count);
    }

    private Api key(String account, String mode) {
        return new Api(live.post("/v1/accounts/" + account + "/api-keys", "{'mode':'" + mode + "'}", 201)
                .get("secret")
                .asText());
    }
}
