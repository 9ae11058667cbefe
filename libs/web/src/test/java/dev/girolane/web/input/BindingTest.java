package dev.girolane.web.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.girolane.runtime.ProblemBody;
import dev.girolane.runtime.ProblemBody.FieldError;
import dev.girolane.web.problem.Problem;
import jakarta.validation.Validation;
import jakarta.validation.Validator;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;
import java.util.List;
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

    private static Request bind(String body) {
        return new Binding(VALIDATOR)
                .bind(StrictJson.parse(body.replace('\'', '"').getBytes(UTF_8)), Request.class);
    }
}
