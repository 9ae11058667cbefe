package dev.girolane.pis.ebics;

import static java.util.Objects.requireNonNull;

import dev.girolane.ebics.EbicsFailure;
import dev.girolane.ebics.Joining;
import dev.girolane.ebics.Line;
import dev.girolane.ebics.ReturnCode;
import dev.girolane.ebics.Session;
import dev.girolane.ebics.UserKeys;
import dev.girolane.web.problem.Problem;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.UnaryOperator;

/** Speaks to the bank with the keys that it knows. */
@Singleton
final class Sessions {
    private final EbicsConnections connections;

    interface Work<T> {
        T in(Session session) throws IOException;
    }

    Sessions(EbicsConnections connections) {
        this.connections = connections;
    }

    /** If a change of keys got no answer, the old keys are used until the bank refuses them. It has then carried out nothing, so the work can begin again. */
    <T> T run(EbicsConnection connection, Line line, Work<T> work) {
        EbicsConnections.Keys keys = connections
                .keys(connection.id())
                .orElseThrow(() -> Problem.conflict("not_joined", "This connection has no keys."));
        try {
            return run(connection, line, keys.current(), work);
        } catch (EbicsFailure failure) {
            if (keys.next() == null
                    || !failure.says(ReturnCode.AUTHENTICATION_FAILED)
                    || !adoptIfKnown(connection, line, keys.next())) {
                throw failure;
            }
            return run(connection, line, keys.next(), work);
        }
    }

    /** The bank shows that it has new keys by encrypting its own for them. HPB serves for that, because every user may ask it. */
    boolean adoptIfKnown(EbicsConnection connection, Line line, UserKeys next) {
        try {
            new Joining(line, connection.subscriber(), next).fetchBankKeys();
        } catch (EbicsFailure notYet) {
            return false;
        }
        connections.change(
                connection.id(),
                UnaryOperator.identity(),
                stored -> stored.map(keys -> next.equals(keys.next()) ? new EbicsConnections.Keys(next, null) : keys));
        return true;
    }

    static Problem problem(EbicsFailure failure) {
        return failure.code() == null
                ? new Problem(422, "bank_unreachable", failure.words())
                : new Problem(422, "bank_refused", failure.words());
    }

    private static <T> T run(EbicsConnection connection, Line line, UserKeys keys, Work<T> work) {
        try {
            return work.in(new Session(line, connection.subscriber(), keys, requireNonNull(connection.bankKeys())));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
