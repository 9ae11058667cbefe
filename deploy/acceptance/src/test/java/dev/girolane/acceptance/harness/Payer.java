package dev.girolane.acceptance.harness;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A payer with no browser, who sends the forms that one would. */
public final class Payer {
    private Payer() {}

    /** Chooses the sandbox bank, and answers its approval page. */
    public static String goToBank(String payment) {
        return redirect(Client.anonymous().postForm("/checkout/" + payment + "/attempts", "bank=SANDDEFF"));
    }

    /** Approves from the first account, and answers where the bank sends the payer. It does not go there. */
    public static String approve(String approvalPage) {
        return approve(approvalPage, null);
    }

    public static String approve(String approvalPage, @Nullable String iban) {
        String form = Client.anonymous()
                .postForm(approvalPage + "/login", "username=sandbox&password=sandbox")
                .body();
        return redirect(Client.anonymous()
                .postForm(
                        approvalPage + "/decision",
                        "decision=approve&session=" + field(form, "session") + "&account="
                                + requireNonNullElse(iban, field(form, "account"))));
    }

    /** Leaves the bank without approving. */
    public static String backOut(String approvalPage) {
        return redirect(Client.anonymous().postForm(approvalPage + "/cancel", ""));
    }

    private static String field(String page, String name) {
        return Pattern.compile("name=\"" + name + "\" value=\"([^\"]+)\"")
                .matcher(page)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }

    private static String redirect(Reply reply) {
        assertThat(reply.status()).as(reply.body()).isEqualTo(303);
        return reply.header("Location");
    }
}
