package dev.girolane.web.paging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.girolane.web.problem.Problem;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PagingTest {
    private final Paging paging = new Paging();

    @Test
    void oneRowMoreThanTheLimitMeansThatThereIsMore() {
        paging.limit = "2";

        assertThat(paging.page(List.of("c", "b", "a"))).isEqualTo(new Page<>(List.of("c", "b"), true));
        assertThat(paging.page(List.of("b", "a"))).isEqualTo(new Page<>(List.of("b", "a"), false));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "201", "ten"})
    void aLimitOutOfRangeIsRefusedWithTheRange(String limit) {
        paging.limit = limit;

        assertThatThrownBy(paging::size)
                .isInstanceOfSatisfying(
                        Problem.class, problem -> assertThat(problem.detail()).contains("from 1 to 200"));
    }

    @Test
    void afterMustBeAnId() {
        paging.after = "2";

        assertThatThrownBy(paging::upperBound)
                .isInstanceOfSatisfying(
                        Problem.class, problem -> assertThat(problem.detail()).contains("id of the last object"));
    }
}
