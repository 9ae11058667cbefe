package dev.girolane.portal.page;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.portal.api.Refused;
import dev.girolane.portal.language.Phrases;
import dev.girolane.runtime.ProblemBody;
import dev.girolane.runtime.ProblemBody.Fault;
import dev.girolane.runtime.ProblemBody.FieldError;
import java.util.Currency;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RefusalsTest {
    private final Refusals english = in("en");

    @Test
    void aLimitIsGivenUnderItsLabelAndInTheUnitsOfTheForm() {
        Refused refusal = fromTheApi(
                422,
                "validation_failed",
                new FieldError("expires_in", "must be at most 34560000", Fault.TOO_LARGE, null, 34_560_000L),
                new FieldError("amount", "must not be more than the 4500", Fault.TOO_LARGE, null, 4_500L),
                new FieldError("customer.name", "must have a length", Fault.WRONG_LENGTH, 0L, 255L));

        assertThat(english.text(refusal))
                .isEqualTo(
                        "“Days to pay” must be at most 400. “Amount” must be at most €45.00. “Name” is too long: the limit is 255.");
        assertThat(in("de").text(refusal))
                .startsWith(
                        "„Zahlungsfrist in Tagen“ darf höchstens 400 betragen. „Betrag“ darf höchstens 45,00\u00a0€ betragen.");
    }

    @Test
    void aKnownCodeOrFieldIsWordedWhateverTheApiSays() {
        assertThat(english.text(fromTheApi(409, "sending_stopped")))
                .contains("Books against bank")
                .doesNotContain("/v1");
        assertThat(english.text(fromTheApi(
                        422, "validation_failed", new FieldError("beneficial_owners[1].date_of_birth", "See /v1"))))
                .isEqualTo("A date of birth must be within the last 130 years.");
    }

    @Test
    void whatIsNewerThanThePhrasesIsQuotedAndNotLost() {
        assertThat(english.text(fromTheApi(409, "newly_made"))).isEqualTo("That was refused. See /v1/reconciliation.");
        assertThat(english.text(fromTheApi(422, "validation_failed", new FieldError("new_field", "must be odd"))))
                .isEqualTo("“New field” cannot be used. It must be odd.");
    }

    @ParameterizedTest
    @EnumSource(Fault.class)
    void everyFaultOfTheApiHasWords(Fault fault) {
        assertThat(english.text(fromTheApi(422, "validation_failed", new FieldError("name", "is odd", fault, 1L, 2L))))
                .startsWith("“Name” ");
    }

    private static Refusals in(String language) {
        return new Refusals(Phrases.BOOK.forTag(language).orElseThrow(), Currency.getInstance("EUR"));
    }

    private static Refused fromTheApi(int status, String code, FieldError... errors) {
        return Refused.of(ProblemBody.of(status, code, "See /v1/reconciliation.", null, List.of(errors)));
    }
}
