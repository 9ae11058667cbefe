package dev.girolane.webhooks.message;

import static dev.girolane.testkit.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.model.Mode;
import dev.girolane.model.Topic;
import dev.girolane.model.delivery.MessageRequest;
import dev.girolane.model.delivery.MessageRequest.Sender;
import dev.girolane.model.id.Ids;
import dev.girolane.testkit.Tenant;
import dev.girolane.testkit.TestKafka;
import dev.girolane.webhooks.harness.MailServer;
import dev.girolane.webhooks.harness.ServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import jakarta.mail.BodyPart;
import jakarta.mail.Multipart;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@QuarkusTest
class EmailIT extends ServiceTest {
    @Inject
    MailServer mail;

    private final Tenant live = merchant.live();
    private final String payer = merchant.id() + "@payer.example";
    private final String login = merchant.id() + "@login.example";

    @Test
    void sendsThroughThePlatformAndThenForgetsTheText() throws Exception {
        send(Mode.LIVE, Sender.ACCOUNT, payer, "Påminnelse ☕", "Betala 45 €\n.\nQUIT\nTack");
        MimeMessage received = mail.await(payer);
        JsonNode message = afterAttempts(1);

        assertThat(received.getSubject()).isEqualTo("Påminnelse ☕");
        assertThat(received.getContent().toString().lines()).containsExactly("Betala 45 €", ".", "QUIT", "Tack");
        assertThat(received.getHeader("From")).containsExactly("Girolane <platform@girolane.example>");
        assertThat(received.getHeader("Message-ID"))
                .containsExactly("<" + message.get("id").asText() + "@girolane.example>");
        assertThat(message.get("status").asText()).isEqualTo("succeeded");
        assertThat(query("SELECT body FROM delivery WHERE account_id = ?", live.id()))
                .isEmpty();
        assertThat(get(live, "/v1/webhook-deliveries").get("data")).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(Sender.class)
    void carriesAnAttachmentUpToItsLimit(Sender sender) throws Exception {
        setOwnServer("s3cret", "none", "Shop");
        byte[] file = Ids.randomBytes(MessageRequest.MOST_ATTACHED_BYTES);
        MessageRequest.Attachment attachment = MessageRequest.Attachment.of("mandate.pdf", "application/pdf", file);
        TestKafka.send(
                Topic.MESSAGES,
                event(
                        Mode.LIVE,
                        "message.requested",
                        live.id(),
                        "mdt_1",
                        new MessageRequest(
                                MessageRequest.Channel.EMAIL, sender, payer, "Copy", "Attached", List.of(attachment))));

        BodyPart attached = ((Multipart) mail.await(payer).getContent()).getBodyPart(1);

        assertThat(attached.getFileName()).isEqualTo("mandate.pdf");
        assertThat(attached.getInputStream()).hasBinaryContent(file);
        assertThatThrownBy(() -> new MessageRequest(
                        MessageRequest.Channel.EMAIL,
                        sender,
                        payer,
                        "Copy",
                        "Attached",
                        List.of(attachment, attachment)))
                .isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void neverSendsASandboxMessage() {
        send(Mode.SANDBOX, Sender.PLATFORM, payer, "Sandbox", "Kept");
        send(Mode.LIVE, Sender.PLATFORM, "other-" + payer, "Live", "Sent");
        mail.await("other-" + payer);

        assertThat(get(merchant, "/v1/sandbox/messages").findValuesAsText("subject"))
                .containsExactly("Sandbox");
        assertThat(query("SELECT count(*) FROM delivery WHERE account_id = ?", live.id()))
                .isEqualTo("1");
        assertThat(mail.mailbox(payer)).isEmpty();
    }

    @Test
    void textFromUsersAddsNoHeader() throws Exception {
        setOwnServer("s3cret", "none", "Shop\\r\\nX-Added: 1 <thief@evil.example>, Co");
        send(Mode.LIVE, Sender.ACCOUNT, payer, "Hello\r\nBcc: thief@evil.example\n\nBody", "Cc: thief@evil.example");
        MimeMessage received = mail.await(payer);

        assertThat(Collections.list(received.getAllHeaders()))
                .extracting(header -> header.getName())
                .doesNotContain("Bcc", "Cc", "X-Added");
        assertThat(received.getSubject()).isEqualTo("Hello Bcc: thief@evil.example Body");
        assertThat(received.getFrom())
                .extracting(from -> ((InternetAddress) from).getAddress())
                .containsExactly("billing@shop.example");
        assertThat(mail.mailbox("thief@evil.example")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"a@shop.example\r\nRCPT TO:<b@shop.example>", "a@shop.example, b@shop.example", "nobody"})
    void givesUpAtOnceOnARecipientThatIsNotOneAddress(String to) {
        send(Mode.LIVE, Sender.PLATFORM, to, "Hello", "Text");
        JsonNode message = afterAttempts(1);
        assertThat(message.get("status").asText()).isEqualTo("failed");
        assertThat(message.at("/attempts/0/error").asText()).isEqualTo("The recipient is not an e-mail address.");
    }

    @Test
    void triesAgainOnceTheMerchantHasMendedItsPassword() throws Exception {
        assertThat(setOwnServer("wr0ng", "none", "Shop").toString()).doesNotContain("wr0ng");
        assertThat(query("SELECT sender::text FROM sender WHERE account_id = ?", live.id()))
                .doesNotContain("wr0ng");
        send(Mode.LIVE, Sender.ACCOUNT, payer, "Reminder", "t0k3n");
        assertThat(afterAttempts(1).at("/attempts/0/response_status").asInt()).isEqualTo(535);
        assertThat(query("SELECT body FROM delivery WHERE account_id = ?", live.id()))
                .doesNotContain("t0k3n");

        setOwnServer("s3cret", "none", "Shop");
        advance(Duration.ofMinutes(1));
        assertThat(mail.await(payer).getHeader("From")).containsExactly("Shop <billing@shop.example>");
    }

    @Test
    void thePlatformsOwnMailNeverGoesThroughAMerchantsServer() throws Exception {
        setOwnServer("s3cret", "none", "Shop");
        send(Mode.LIVE, Sender.PLATFORM, payer, "Reset", "Text");
        assertThat(mail.await(payer).getHeader("From")).containsExactly("Girolane <platform@girolane.example>");
        assertThat(expect(200, live.request().delete("/v1/message-senders/email"))
                        .get("email")
                        .isNull())
                .isTrue();
    }

    @Test
    void sendsNothingInTheClearWhenStartTlsIsAskedFor() throws Exception {
        setOwnServer("s3cret", "starttls", "Shop");
        send(Mode.LIVE, Sender.ACCOUNT, payer, "Reminder", "Text");
        assertThat(afterAttempts(1).get("status").asText()).isEqualTo("pending");
        assertThat(mail.mailbox(payer)).isEmpty();
    }

    @Test
    void aMerchantsServerPassesTheGuardWhenSavedAndWhenUsed() throws Exception {
        setOwnServer("s3cret", "none", "Shop");
        try (ServerSocket forbidden = listenWhereForbidden(mail.port())) {
            names.point(host(), forbidden.getInetAddress().getHostAddress());
            send(Mode.LIVE, Sender.ACCOUNT, payer, "Reminder", "Text");
            assertThat(afterAttempts(1).at("/attempts/0/error").asText()).contains("not a public one");
            assertThat(expect(
                                    422,
                                    with(
                                                    live,
                                                    "{'host':'" + host() + "','port':" + mail.port()
                                                            + ",'from':'a@shop.example'}")
                                            .put("/v1/message-senders/email"))
                            .findValuesAsText("field"))
                    .containsExactly("host");
            expect(200, live.request().delete("/v1/message-senders/email"));
        }
    }

    /** A name that only the stub resolver knows, so mail arrives only if the checked address is the one that is used. */
    private String host() {
        return merchant.id().value().substring(5) + ".smtp.test";
    }

    private JsonNode setOwnServer(String password, String security, String name) throws IOException {
        names.point(host(), "127.0.0.1");
        mail.addLogin(login, "s3cret");
        return expect(
                200,
                with(
                                live,
                                "{'host':'%s','port':%d,'security':'%s','username':'%s','password':'%s','from':'billing@shop.example','from_name':'%s'}"
                                        .formatted(host(), mail.port(), security, login, password, name))
                        .put("/v1/message-senders/email"));
    }

    private void send(Mode mode, Sender sender, String to, String subject, String text) {
        TestKafka.send(
                Topic.MESSAGES,
                event(
                        mode,
                        "message.requested",
                        live.id(),
                        "sch_1",
                        new MessageRequest(MessageRequest.Channel.EMAIL, sender, to, subject, text)));
    }

    private JsonNode afterAttempts(int count) {
        return eventually()
                .until(
                        () -> get(live, "/v1/messages").at("/data/0"),
                        message -> message.path("attempts").size() == count);
    }
}
