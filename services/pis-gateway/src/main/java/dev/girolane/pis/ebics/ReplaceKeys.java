package dev.girolane.pis.ebics;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.ebics.EbicsFailure;
import dev.girolane.ebics.Line;
import dev.girolane.ebics.UserKeys;
import dev.girolane.pis.ebics.EbicsConnection.Status;
import dev.girolane.web.problem.Problem;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Changes a connection's keys, or suspends them. */
@Singleton
final class ReplaceKeys {
    private final EbicsConnections connections;
    private final Lines lines;
    private final Sessions sessions;
    private final Clock clock;

    ReplaceKeys(EbicsConnections connections, Lines lines, Sessions sessions, Clock clock) {
        this.connections = connections;
        this.lines = lines;
        this.sessions = sessions;
        this.clock = clock;
    }

    /** Both sets are kept until the bank shows that it has the new one. Asking again sends that same set. */
    EbicsConnection change(EbicsConnection known) {
        JoinBank.requireAmong(known, "Only an active connection's keys can be changed.", Status.ACTIVE);
        Line line = lines.forRequest(known);
        UserKeys fresh = UserKeys.generate(known.contract().userId(), clock.instant());
        connections.change(
                known.id(),
                UnaryOperator.identity(),
                stored -> stored.map(
                        keys -> new EbicsConnections.Keys(keys.current(), requireNonNullElse(keys.next(), fresh))));
        UserKeys next =
                requireNonNull(connections.keys(known.id()).orElseThrow().next());
        if (next.equals(fresh) || !sessions.adoptIfKnown(known, line, next)) {
            sessions.run(known, line, session -> {
                session.changeKeys(next);
                return next;
            });
            sessions.adoptIfKnown(known, line, next);
        }
        return connections.find(known.id()).await().indefinitely().orElse(known);
    }

    /** Nothing is exchanged from now on, whatever the bank says. The keys are kept until it has agreed, so that it can be asked again. */
    EbicsConnection suspend(EbicsConnection known) {
        if (known.status() == Status.NEW) {
            throw Problem.conflict(
                    "wrong_step",
                    "The bank does not have this connection's keys, so Girolane cannot have it block the user. Call the bank.");
        }
        EbicsConnection stopped = connections.change(
                known.id(),
                now -> EbicsConnectionBuilder.from(now)
                        .status(Status.SUSPENDED)
                        .offeredKeys(null)
                        .build());
        if (stopped.bankKeys() != null && connections.keys(known.id()).isPresent()) {
            try {
                sessions.run(stopped, lines.forRequest(stopped), session -> {
                    session.suspend();
                    return stopped;
                });
            } catch (EbicsFailure failure) {
                throw Problem.conflict(
                        "bank_not_told",
                        "Girolane no longer uses these keys, but the bank has not confirmed that it has suspended them. Try again, or call the bank. "
                                + failure.words());
            }
        }
        EbicsConnection keyless = connections.change(
                known.id(),
                now -> {
                    JoinBank.requireAmong(now, "Somebody has just sent new keys.", Status.SUSPENDED);
                    return now;
                },
                old -> Optional.empty());
        if (keyless.bankKeys() == null) {
            throw Problem.conflict(
                    "bank_not_told",
                    "Girolane has deleted these keys. It cannot tell the bank before the bank's own keys are confirmed, so call the bank and have it reset the user.");
        }
        return keyless;
    }
}
