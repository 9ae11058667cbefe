package dev.girolane.webhooks.endpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.girolane.web.problem.Problem;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RotationTest {
    @Test
    void theOverlapIsReadFromABodyAndNothingElseIsIgnored() {
        assertThat(Rotation.overlapIn("{\"overlap_seconds\":0}")).hasValue("0");
        assertThat(Stream.of(null, "", "{}").map(Rotation::overlapIn)).containsOnly(Optional.empty());
        assertThatThrownBy(() -> Rotation.overlapIn("{\"overlap\":0}")).isInstanceOf(Problem.class);
    }
}
