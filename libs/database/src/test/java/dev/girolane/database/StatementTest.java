package dev.girolane.database;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class StatementTest {
    @Test
    void aConditionWithAnEmptyListIsLeftOutOfItsAlternatives() {
        Statement any = Statement.anyOf(
                Statement.in("id", List.of("a")),
                Statement.in("series_id", List.of()).plus("AND status = ?", "open"),
                Statement.in("payment_id", List.of("b", "c")));

        assertThat(any.numberedSql()).isEqualTo("( id = ANY ($1) OR payment_id = ANY ($2) )");
        assertThat(any.values()).containsExactly(new String[] {"a"}, new String[] {"b", "c"});
        assertThat(Statement.anyOf(Statement.in("id", List.of())).numberedSql()).isEqualTo("false");
    }
}
