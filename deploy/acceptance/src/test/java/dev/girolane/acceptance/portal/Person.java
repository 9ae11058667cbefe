package dev.girolane.acceptance.portal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Reply;
import java.net.URI;
import java.net.URLEncoder;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;

/** A user with a password. */
record Person(String email, String password) {
    private static final String PASSWORD = "a long enough password";

    static Person unknown() {
        return new Person(UUID.randomUUID().toString().substring(0, 8) + "@shop.example", PASSWORD);
    }

    /** Invited by the operator, and through the invitation with no browser. */
    static Person in(String account, String role) {
        Person person = unknown();
        Platform.liveOperator()
                .with("Girolane-Account", account)
                .post("/v1/users", "{\"email\":\"%s\",\"role\":\"%s\"}".formatted(person.email(), role))
                .expect(201);
        Reply done = Client.anonymous()
                .postForm(
                        "/connect/set-password",
                        URI.create(person.invitation(account)).getRawQuery() + "&password="
                                + URLEncoder.encode(PASSWORD, UTF_8));
        assertThat(done.status()).as(done.body()).isEqualTo(200);
        return person;
    }

    static Person ofTheOperator() {
        return in(Platform.credentials().at("/operator/id").asText(), "owner");
    }

    /** The link in the e-mail, which the launcher keeps instead of sending. */
    String invitation(String account) {
        return Platform.eventually()
                .until(
                        () -> Platform.liveOperator()
                                .with("Girolane-Account", account)
                                .get("/v1/sandbox/messages?limit=200")
                                .expect(200)
                                .get("data")
                                .valueStream()
                                .filter(message -> message.get("to").asText().equals(email))
                                .flatMap(message -> Pattern.compile("http\\S+/connect/set-password\\S+")
                                        .matcher(message.get("text").asText())
                                        .results())
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow()
                .group();
    }
}
