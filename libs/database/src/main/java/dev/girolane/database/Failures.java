package dev.girolane.database;

import com.fasterxml.jackson.core.JacksonException;
import io.vertx.core.VertxException;
import io.vertx.core.impl.NoStackTraceThrowable;
import io.vertx.pgclient.PgException;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Objects;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;

/** Tells a failure that trying again can mend from one that it cannot. */
public final class Failures {
    private Failures() {}

    public static boolean violates(Throwable failure, String constraint) {
        return causes(failure)
                .anyMatch(cause -> cause instanceof PgException error
                        ? constraint.equals(error.getConstraint())
                        // Hibernate keeps only the state and the message.
                        : hasState(cause, "23")
                                && String.valueOf(cause.getMessage()).contains(constraint));
    }

    /** The database or another service cannot be reached, or is too busy. */
    public static boolean isOutage(Throwable failure) {
        return causes(failure)
                .anyMatch(cause -> hasState(cause, "08", "40", "53", "57", "58")
                        // The server has become a standby, has ended a stalled transaction, or has given up waiting for
                        // a lock.
                        || hasState(cause, "25006", "25P03", "55P03")
                        // The server is being restored, and does not have the role or the database yet.
                        || hasState(cause, "28", "3D000")
                        // A migration has changed the columns of a prepared statement, which is then prepared anew.
                        || hasState(cause, "0A000")
                        || (cause instanceof IOException && !(cause instanceof JacksonException))
                        // Postgres's own errors are of this class too, and only their state tells.
                        || (cause instanceof VertxException && !(cause instanceof PgException))
                        || cause instanceof NoStackTraceThrowable
                        || cause instanceof RejectedExecutionException
                        || cause instanceof TimeoutException
                        || cause instanceof io.smallrye.mutiny.TimeoutException
                        || cause instanceof io.netty.handler.timeout.TimeoutException);
    }

    static boolean isDeadlock(Throwable failure) {
        return causes(failure).anyMatch(cause -> hasState(cause, "40P01"));
    }

    /** The input is at fault, so it would fail every time. What is not known to be so is worth another try. */
    public static boolean isBadData(Throwable failure) {
        return !isOutage(failure)
                && causes(failure)
                        .anyMatch(cause -> hasState(cause, "22", "23", "54")
                                || cause instanceof IllegalArgumentException
                                || cause instanceof NullPointerException
                                || cause instanceof ArithmeticException);
    }

    private static boolean hasState(Throwable failure, String... classes) {
        String state = failure instanceof PgException error
                ? error.getSqlState()
                : failure instanceof SQLException error ? error.getSQLState() : null;
        return state != null && Stream.of(classes).anyMatch(state::startsWith);
    }

    private static Stream<Throwable> causes(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(10);
    }
}
