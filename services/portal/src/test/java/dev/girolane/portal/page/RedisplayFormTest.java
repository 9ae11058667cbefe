package dev.girolane.portal.page;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.portal.page.Mistake.Field;
import java.util.List;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;

class RedisplayFormTest {
    private static final String FORM = """
            <form id="%1$s" method="post" action="/portal/refunds">
              <input type="hidden" name="csrf" value="fresh"><input type="hidden" name="once" value="fresh">
              <input type="hidden" name="payment" value="%1$s"><input name="amount" value="45.00">
              <textarea name="reason"></textarea><input type="checkbox" name="tell" checked>
              <select name="kind"><option value="a" selected>A</option><option value="b">B</option></select>
              <div class="outcome"></div>
            </form>""";
    private static final String PAGE =
            "<main><div class=heading></div>" + FORM.formatted("pay_1") + FORM.formatted("pay_2") + "</main>";

    @Test
    void onlyTheFormThatWasSentIsFilledAndAllStaysText() {
        String markup = "\"></textarea><b>";
        Document page = refilled(
                markup,
                new Field("csrf", "old"),
                new Field("once", "first"),
                new Field("payment", "pay_2"),
                new Field("amount", markup),
                new Field("reason", markup),
                new Field("kind", "b"));

        assertThat(page.select("b, #pay_2 [checked], #pay_1 [role=alert]")).isEmpty();
        assertThat(page.select("#pay_2 [role=alert]").text()).isEqualTo(markup);
        assertThat(page.select("#pay_2 textarea").val()).isEqualTo(markup);
        assertThat(page.select("[name=amount]").eachAttr("value")).containsExactly("45.00", markup);
        assertThat(page.select("[name=once]").eachAttr("value")).containsExactly("fresh", "first");
        assertThat(page.select("[name=csrf]").eachAttr("value")).containsOnly("fresh");
        assertThat(page.select("[selected]").eachAttr("value")).containsExactly("a", "b");
    }

    @Test
    void aFiltersMistakeGoesToTheFilterAndNotToTheFormWithTheSameAction() {
        String filter =
                "<form class=filters action=/portal/refunds><input name=amount><div class=outcome></div></form></main>";
        Mistake mistake = Mistake.of(
                        "/portal",
                        "/portal/refunds",
                        "No.",
                        List.of(new Field("payment", "pay_1"), new Field("amount", "ten")))
                .asQuery();

        Document page = Jsoup.parse(RedisplayForm.of(PAGE.replace("</main>", filter), mistake));

        assertThat(page.select("form:has([role=alert])").eachAttr("class")).containsExactly("filters");
        assertThat(page.select("[name=amount]").eachAttr("value")).containsExactly("45.00", "45.00", "ten");
    }

    @Test
    void theRefusalIsShownEvenIfItsFormIsGone() {
        assertThat(refilled("Too late.", new Field("payment", "pay_3"))
                        .select("main > [role=alert]")
                        .text())
                .isEqualTo("Too late.");
    }

    @Test
    void secretsAndWhatNoCookieCanHoldAreLeftOut() {
        List<Field> typed = List.of(
                new Field("password", "p"),
                new Field("client_secret", "s"),
                new Field("tls_key", "k"),
                new Field("reason", "é".repeat(2_000)),
                new Field("name", "Bank"));

        assertThat(Mistake.of("/portal", "/portal/banks", "No.", typed).typed())
                .containsExactly(new Field("name", "Bank"));
    }

    private static Document refilled(String text, Field... typed) {
        return Jsoup.parse(RedisplayForm.of(PAGE, Mistake.of("/portal", "/portal/refunds", text, List.of(typed))));
    }
}
