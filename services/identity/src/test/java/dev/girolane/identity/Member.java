package dev.girolane.identity;

import static dev.girolane.testkit.Eventually.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.model.Mode;
import dev.girolane.model.Topic;
import dev.girolane.model.id.Ids;
import dev.girolane.testkit.TestKafka;
import io.restassured.response.Response;
import java.net.URLEncoder;
import java.util.Optional;

/** A user who has accepted an invitation. */
public record Member(String id, String email, String password) {

    public static String newAddress() {
        return Ids.secret().substring(0, 12) + "@shop.example";
    }

    /** Invited by the account's own key. */
    public static Member of(Business business, String role) {
        return invitedBy(business.live(), role);
    }

    /** Invited by the operator, and so in no need of confirming. */
    public static Member trusted(Business business, String role) {
        return invitedBy(Business.operator().live().actingFor(business.id()), role);
    }

    public static Member invitedBy(Api inviter, String role) {
        String email = newAddress();
        Member member = new Member(
                inviter.post("/v1/users", "{'email':'" + email + "','role':'" + role + "'}", 201)
                        .get("id")
                        .asText(),
                email,
                "café au lait " + email.substring(0, 6));
        assertThat(setPassword(ticketIn(mail(email, "invited")), member.password())
                        .statusCode())
                .isEqualTo(200);
        return member;
    }

    public static Response setPassword(String ticket, String password) {
        return App.form(
                "/connect/set-password", "ticket=" + ticket + "&password=" + URLEncoder.encode(password, UTF_8));
    }

    public static String ticketIn(String mail) {
        return App.find(mail, "ticket=(\\w+)");
    }

    /** The text of the first e-mail to the address that has the word in its subject. */
    public static String mail(String to, String word) {
        return eventually()
                .until(
                        () -> TestKafka.all(Topic.MESSAGES, Mode.LIVE).stream()
                                .map(event -> event.get("data"))
                                .filter(mail -> mail.get("to").asText().equals(to)
                                        && mail.get("subject").asText().contains(word))
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow()
                .get("text")
                .asText();
    }

    public Member with(String otherPassword) {
        return new Member(id, email, otherPassword);
    }
}
