package dev.girolane.webhooks.message;

import static dev.girolane.testkit.Eventually.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import dev.girolane.model.Mode;
import dev.girolane.model.Topic;
import dev.girolane.model.account.AccountStatus;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.account.KybStatus;
import dev.girolane.model.delivery.MessageRequest;
import dev.girolane.model.id.Ids;
import dev.girolane.model.json.Json;
import dev.girolane.servers.Home;
import dev.girolane.testkit.Tenant;
import dev.girolane.testkit.TestKafka;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.CallerBuilder;
import dev.girolane.webhooks.harness.Receiver;
import dev.girolane.webhooks.harness.Receiver.Received;
import dev.girolane.webhooks.harness.ServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@QuarkusTest
class SmsIT extends ServiceTest {
    private static final String TEXT = "Betala 45 € & tack: https://shop.example/?a=1&To=+1555";

    private final Tenant live = merchant.live();
    private final String sid = "AC" + HexFormat.of().formatHex(Ids.randomBytes(16));

    @Test
    void postsTheFormWithTheMerchantsCredentials() {
        Receiver.Listener twilio = setOwnAccount("+4790000000");
        send("+47 123 45 678");
        Received request = twilio.await(1).get(0);

        assertThat(form(request)).isEqualTo(Map.of("To", "+4712345678", "From", "+4790000000", "Body", TEXT));
        assertThat(request.header("Authorization"))
                .isEqualTo("Basic " + Base64.getEncoder().encodeToString((sid + ":t0k3n").getBytes(UTF_8)));
        assertThat(afterAttempt().get("status").asText()).isEqualTo("succeeded");
        assertThat(get(live, "/v1/message-senders").toString()).contains(sid).doesNotContain("t0k3n");
        assertThat(get(merchant, "/v1/message-senders").get("sms").isNull()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"+4790000000", "MG0123456789abcdef0123456789abcdef"})
    void theRequestIsValidByTwiliosOpenApiFile(String from) throws IOException {
        Path file = Home.FOLDER.resolveSibling("shared/specs/twilio/twilio-messages.openapi.json");
        if (!Files.exists(file)) {
            System.out.println("Skipped: this test needs " + file);
            Assumptions.abort("This test needs " + file);
        }
        Receiver.Listener twilio = setOwnAccount(from);
        send("+4712345678");
        Received request = twilio.await(1).get(0);

        JsonNode api = Json.read(Files.readString(file), JsonNode.class);
        JsonNode operation = api.get("paths")
                .get(request.path().replace(sid, "{AccountSid}"))
                .get(request.method().toLowerCase(Locale.ROOT));
        ObjectNode schema = (ObjectNode) operation
                .at("/requestBody/content")
                .get(request.header("Content-Type"))
                .get("schema");
        schema.put("additionalProperties", false).set("components", api.get("components"));
        assertThat(JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7)
                        .getSchema(schema)
                        .validate(Json.MAPPER.<JsonNode>valueToTree(form(request))))
                .isEmpty();
        assertThat(form(request)).containsEntry(from.startsWith("MG") ? "MessagingServiceSid" : "From", from);
        assertThat(sid).matches(operation.at("/parameters/0/schema/pattern").asText());
        assertThat(request.header("Authorization"))
                .startsWithIgnoringCase(api.at("/components/securitySchemes/accountSid_authToken/scheme")
                        .asText("missing"));
    }

    @ParameterizedTest
    @CsvSource({"400,failed", "401,pending", "429,pending", "503,pending"})
    void givesUpOnlyWhenTheMessageItselfIsRefused(int status, String becomes) {
        setOwnAccount("+4790000000").answer(status, "{\"code\":1}");
        send("+4712345678");
        assertThat(afterAttempt().get("status").asText()).isEqualTo(becomes);
    }

    @Test
    void doesNotAskTwilioAboutANumberWithNoCountryCode() {
        Receiver.Listener twilio = setOwnAccount("+4790000000");
        send("12345678");
        assertThat(afterAttempt().get("status").asText()).isEqualTo("failed");
        assertThat(twilio.received()).isEmpty();
    }

    @Test
    void aLiveMessageThatNothingCanSendIsKeptForTheOperatorsLiveCredentialAlone() {
        send("+4712345678");
        String path = "/v1/sandbox/messages";
        Tenant operator = Tenant.operator();
        Tenant reseller = Tenant.of(AccountType.RESELLER);
        JsonNode kept = eventually()
                .until(
                        () -> expect(
                                        200,
                                        live.request(AccountStatus.ACTIVE, operator)
                                                .get(path))
                                .at("/data/0"),
                        JsonNode::isObject);

        for (Tenant actor : Arrays.asList(null, reseller, operator)) {
            assertThat(expect(200, merchant.request(AccountStatus.ACTIVE, actor).get(path))
                            .get("data"))
                    .isEmpty();
        }
        expect(403, live.request().get(path));
        expect(403, live.request(AccountStatus.ACTIVE, reseller).get(path));
        expect(
                403,
                live.withScopes("*.read")
                        .request(AccountStatus.ACTIVE, operator)
                        .get(path));
        for (Caller.Provenance limited : List.of(
                new Caller.Provenance("user_1", null, true, null),
                new Caller.Provenance(null, clock.instant().plusSeconds(600), false, null))) {
            expect(
                    403,
                    Tenant.as(CallerBuilder.caller()
                                    .credential("key_test")
                                    .mode(live.mode())
                                    .scopes(operator.scopes())
                                    .accountId(operator.id())
                                    .accountType(operator.type())
                                    .accountNumber(1)
                                    .accountName("Operator")
                                    .accountStatus(AccountStatus.ACTIVE)
                                    .kybStatus(KybStatus.APPROVED)
                                    .everApproved(true)
                                    .provenance(limited)
                                    .build())
                            .get(path));
        }
        assertThat(kept.get("text").asText()).isEqualTo(TEXT);
        assertThat(kept.get("sandbox").asBoolean()).isFalse();
    }

    private Receiver.Listener setOwnAccount(String from) {
        expect(
                200,
                with(live, "{'account_sid':'%s','auth_token':'t0k3n','from':'%s'}".formatted(sid, from))
                        .put("/v1/message-senders/sms"));
        Receiver.Listener twilio = receiver.listen("/2010-04-01/Accounts/" + sid);
        twilio.answer(201, "{\"status\":\"queued\"}");
        return twilio;
    }

    private void send(String to) {
        TestKafka.send(
                Topic.MESSAGES,
                event(
                        Mode.LIVE,
                        "message.requested",
                        live.id(),
                        "sch_1",
                        new MessageRequest(MessageRequest.Channel.SMS, MessageRequest.Sender.ACCOUNT, to, null, TEXT)));
    }

    private JsonNode afterAttempt() {
        return eventually()
                .until(
                        () -> get(live, "/v1/messages").at("/data/0"),
                        message -> !message.path("attempts").isEmpty());
    }

    private static Map<String, String> form(Received request) {
        return Stream.of(request.body().split("&"))
                .map(field -> field.split("="))
                .collect(Collectors.toMap(field -> field[0], field -> URLDecoder.decode(field[1], UTF_8)));
    }
}
