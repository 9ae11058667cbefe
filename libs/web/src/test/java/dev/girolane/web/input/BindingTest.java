package dev.girolane.web.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.girolane.runtime.ProblemBody;
import dev.girolane.runtime.ProblemBody.FieldError;
import dev.girolane.web.problem.Problem;
import jakarta.validation.Valid;
import jakarta.validation.Validation;
import jakarta.validation.Validator;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hibernate.validator.messageinterpolation.ParameterMessageInterpolator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BindingTest {
    private static final Validator VALIDATOR = Validation.byDefaultProvider()
            .configure()
            .messageInterpolator(new ParameterMessageInterpolator())
            .buildValidatorFactory()
            .getValidator();

    record Request(@NotNull @Positive Long amount, String payerName, List<Integer> parts) implements RequestBody {}

    @Test
    void aGoodBodyBecomesItsRecord() {
        assertThat(bind("{'amount':5,'payer_name':'Å','parts':[2,3]}")).isEqualTo(new Request(5L, "Å", List.of(2, 3)));
    }

    @Test
    void everyWrongFieldIsNamedAtOnce() {
        assertThatThrownBy(() -> bind("{'amount':0,'payer_name':7,'parts':[1,'2'],'amout':1}"))
                .isInstanceOfSatisfying(
                        Problem.class,
                        problem -> assertThat(problem.errors())
                                .extracting(FieldError::field)
                                .containsExactly("amount", "amout", "parts[1]", "payer_name"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"{'amount':1.5}", "{'amount':'5'}", "{'amount':99999999999999999999}", "{}"})
    void anAmountIsAWholeNumberOrNothing(String body) {
        assertThatThrownBy(() -> bind(body))
                .isInstanceOfSatisfying(
                        Problem.class,
                        problem -> assertThat(problem.errors())
                                .extracting(FieldError::field)
                                .containsExactly("amount"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"{'amount':1,'amount':2}", "{'amount':1} {}", "[]", "{'amount':"})
    void whatIsNotOneJsonObjectIsRefused(String body) {
        assertThatThrownBy(() -> bind(body))
                .isInstanceOfSatisfying(
                        Problem.class, problem -> assertThat(problem.code()).isEqualTo("invalid_json"));
    }

    @Test
    void aBrokenLimitComesWithItsCodeAndItsNumber() {
        assertThatThrownBy(() -> bind("{'amount':0}"))
                .isInstanceOfSatisfying(
                        Problem.class,
                        problem -> assertThat(problem.errors())
                                .extracting(FieldError::code, FieldError::min)
                                .containsExactly(tuple(ProblemBody.Fault.TOO_SMALL, 1L)));
    }

    @Test
    void textThatPostgresCannotStoreIsRefused() {
        assertThatThrownBy(() -> bind("{'amount':1,'payer_name':'a\\u0000'}"))
                .isInstanceOfSatisfying(
                        Problem.class,
                        problem -> assertThat(problem.errors())
                                .containsExactly(new FieldError("payer_name", Text.NOT_STORABLE)));
    }

    record Basket(
            @Size(min = 1, max = 2) List<@NotNull @Valid Request> orderLines,
            @Size(max = 1, message = "must have one key") Map<String, @NotNull String> notes)
            implements RequestBody {}

    @Test
    void aListOrMapThatIsTooLongIsRefusedWithoutALookAtItsElements() {
        assertThatThrownBy(() -> bind("{'order_lines':[{},{},7],'notes':{'a':null,'b':null}}", Basket.class))
                .isInstanceOfSatisfying(
                        Problem.class,
                        problem -> assertThat(problem.errors())
                                .containsExactly(
                                        new FieldError(
                                                "notes", "must have one key", ProblemBody.Fault.WRONG_LENGTH, 0L, 1L),
                                        new FieldError(
                                                "order_lines",
                                                "must have a length from 1 to 2",
                                                ProblemBody.Fault.WRONG_LENGTH,
                                                1L,
                                                2L)));
    }

    @Test
    void aListWithNoLimitOfItsOwnHasTheUsualOneAtAnyDepth() {
        String body = "{'order_lines':[{'amount':1,'parts':[%s1]}]}";
        assertThat(bind(body.formatted("1,".repeat(999)), Basket.class).orderLines())
                .hasSize(1);
        assertThatThrownBy(() -> bind(body.formatted("1,".repeat(1_000)), Basket.class))
                .isInstanceOfSatisfying(
                        Problem.class,
                        problem -> assertThat(problem.errors())
                                .extracting(FieldError::field)
                                .containsExactly("order_lines[0].parts"));
    }

    @Test
    void aBodyOfTooManyTokensIsNotParsed() {
        assertThatThrownBy(() -> bind("{'parts':[" + "{},".repeat(50_000) + "{}]}"))
                .isInstanceOfSatisfying(
                        Problem.class, problem -> assertThat(problem.detail()).contains("100,000"));
    }

    @Test
    void aLargeBodyIsReadAsStrictlyAsASmallOne() {
        String padding = " ".repeat(20_000);
        assertThat(bind("\uFEFF{'amount':5,'payer_name':'Å'}" + padding)).isEqualTo(new Request(5L, "Å", null));
        assertThat(StrictJson.parse(("{\"a\":1.10}" + padding).getBytes(UTF_8)).toString())
                .isEqualTo("{\"a\":1.10}");
        for (String wrong : List.of("{\"a\":1,\"a\":2}", "{} {}", "{\"a\":\"Å\"}")) {
            assertThatThrownBy(() -> StrictJson.parse((wrong + padding).getBytes(StandardCharsets.ISO_8859_1)))
                    .isInstanceOfSatisfying(
                            Problem.class, problem -> assertThat(problem.code()).isEqualTo("invalid_json"));
        }
    }

    record Bulk(@Size(max = 10_000) List<@NotNull @Valid Request> entries) implements RequestBody {}

    @Test
    void aLongListIsCheckedOnlyUntilFiftyErrorsAreKnown() {
        String right = "{'amount':1},".repeat(200);
        assertThat(bind("{'entries':[" + right + "{'amount':1}]}", Bulk.class).entries())
                .hasSize(201);
        assertThatThrownBy(() -> bind("{'entries':[" + right + "{},".repeat(9_000) + "{}]}", Bulk.class))
                .isInstanceOfSatisfying(
                        Problem.class,
                        problem -> assertThat(problem.errors())
                                .extracting(FieldError::field)
                                .containsExactlyElementsOf(IntStream.range(200, 250)
                                        .mapToObj(i -> "entries[" + i + "].amount")
                                        .toList()));
    }

    private static Request bind(String body) {
        return bind(body, Request.class);
    }

    private static <T extends RequestBody> T bind(String body, Class<T> type) {
        return new Binding(VALIDATOR)
                .bind(StrictJson.parse(body.replace('\'', '"').getBytes(UTF_8)), type);
    }
}
