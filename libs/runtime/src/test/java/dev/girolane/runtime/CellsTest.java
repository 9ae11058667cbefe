package dev.girolane.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CellsTest {
    @Test
    void aFormulaBehindAnySeparatorStaysText() {
        assertThat(Cells.asText("x,=1+1,")).isEqualTo("x,'=1+1,");
        assertThat(Cells.asText("=1; @SUM(A1)")).isEqualTo("'=1;' @SUM(A1)");
    }

    @Test
    void otherTextIsLeftAlone() {
        assertThat(Cells.asText("Tea, 2-3 cups; a=b")).isEqualTo("Tea, 2-3 cups; a=b");
    }
}
