package dev.girolane.database;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.pgclient.PgException;
import io.vertx.sqlclient.ClosedConnectionException;
import java.net.ConnectException;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.RejectedExecutionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FailuresTest {
    @ParameterizedTest
    @ValueSource(
            strings = {"08P01", "25006", "25P03", "28P01", "3D000", "53100", "53300", "55P03", "57P01", "57P03", "58030"
            })
    void aServerThatCannotServeNowIsAnOutageForStatementsAndForPanache(String state) {
        assertThat(Failures.isOutage(new PgException("no", "FATAL", state, null)))
                .isTrue();
        assertThat(Failures.isOutage(new IllegalStateException(new SQLException("no", state))))
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"22003", "23505", "25P02", "42601"})
    void aWrongStatementIsNoOutage(String state) {
        assertThat(Failures.isOutage(new PgException("no", "ERROR", state, null)))
                .isFalse();
    }

    @Test
    void everyKindOfTimeOutAndLostConnectionIsAnOutage() {
        assertThat(List.<Throwable>of(
                        ClosedConnectionException.INSTANCE,
                        new ConnectException(),
                        new RejectedExecutionException(),
                        new java.util.concurrent.TimeoutException(),
                        new io.smallrye.mutiny.TimeoutException(),
                        io.netty.handler.timeout.ReadTimeoutException.INSTANCE))
                .allMatch(failure -> Failures.isOutage(new CompletionException(failure)));
    }
}
