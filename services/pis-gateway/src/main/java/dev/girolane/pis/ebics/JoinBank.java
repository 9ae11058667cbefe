package dev.girolane.pis.ebics;

import static java.util.Objects.requireNonNull;

import dev.girolane.ebics.BankKeys;
import dev.girolane.ebics.CustomerData;
import dev.girolane.ebics.EbicsFailure;
import dev.girolane.ebics.Joining;
import dev.girolane.ebics.Line;
import dev.girolane.ebics.ReturnCode;
import dev.girolane.ebics.UserKeys;
import dev.girolane.ebics.Version;
import dev.girolane.model.json.Json;
import dev.girolane.pis.ebics.EbicsConnection.Delivery;
import dev.girolane.pis.ebics.EbicsConnection.Status;
import dev.girolane.web.problem.Problem;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/** Takes a connection from nothing to active. Each step can be repeated, and goes on from where the last try ended. */
@Singleton
public final class JoinBank {
    private final EbicsConnections connections;
    private final Lines lines;
    private final Sessions sessions;
    private final FetchFiles fetcher;
    private final Clock clock;

    JoinBank(EbicsConnections connections, Lines lines, Sessions sessions, FetchFiles fetcher, Clock clock) {
        this.connections = connections;
        this.lines = lines;
        this.sessions = sessions;
        this.fetcher = fetcher;
        this.clock = clock;
    }

    /** HEV, INI and HIA. While the letters are awaited, it sends the same keys again to a bank that has reset the user. */
    EbicsConnection sendKeys(EbicsConnection known) {
        requireAmong(
                known,
                "The bank has this connection's keys. To replace them, change the keys.",
                Status.NEW,
                Status.SUSPENDED,
                Status.AWAITING_ACTIVATION);
        Line line = lines.forRequest(known);
        Version version = known.status() == Status.AWAITING_ACTIVATION
                ? requireNonNull(known.version())
                : chooseVersion(known, line);
        UserKeys fresh = UserKeys.generate(known.contract().userId(), clock.instant());
        if (known.status() == Status.SUSPENDED) {
            connections.change(
                    known.id(),
                    now -> {
                        requireAmong(now, "Somebody else has just sent keys.", Status.SUSPENDED);
                        return EbicsConnectionBuilder.from(now)
                                .status(Status.NEW)
                                .signatureKey(Delivery.NOT_SENT)
                                .otherKeys(Delivery.NOT_SENT)
                                .build();
                    },
                    old -> Optional.empty());
        }
        EbicsConnection keyed = connections.change(
                known.id(),
                now -> EbicsConnectionBuilder.from(now)
                        .version(version)
                        .hashesCertificates(version == Version.H005)
                        .build(),
                stored -> stored.or(() -> Optional.of(new EbicsConnections.Keys(fresh, null))));
        Joining joining = joining(keyed, line);
        send(
                keyed,
                keyed.signatureKey(),
                joining::sendSignatureKey,
                (now, sent) ->
                        EbicsConnectionBuilder.from(now).signatureKey(sent).build());
        send(
                keyed,
                keyed.otherKeys(),
                joining::sendOtherKeys,
                (now, sent) -> EbicsConnectionBuilder.from(now).otherKeys(sent).build());
        return connections.change(
                known.id(),
                now -> now.status() == Status.NEW
                        ? EbicsConnectionBuilder.from(now)
                                .status(Status.AWAITING_ACTIVATION)
                                .build()
                        : now);
    }

    /** HPB. An active connection goes on with the keys that it has until others are confirmed. */
    EbicsConnection fetchBankKeys(EbicsConnection known) {
        requireAmong(
                known,
                "Send this connection's keys first.",
                Status.AWAITING_ACTIVATION,
                Status.AWAITING_CONFIRMATION,
                Status.ACTIVE);
        BankKeys offered;
        try {
            offered = joining(known, lines.forRequest(known)).fetchBankKeys();
        } catch (EbicsFailure failure) {
            if (known.status() == Status.AWAITING_ACTIVATION
                    && failure.says(
                            ReturnCode.INVALID_USER_STATE,
                            ReturnCode.INVALID_USER_OR_USER_STATE,
                            ReturnCode.AUTHENTICATION_FAILED)) {
                throw Problem.conflict(
                        "not_activated",
                        "The bank has not activated this user yet. It does so once it has the signed letters. It answered "
                                + failure.code() + ".");
            }
            throw failure;
        }
        return connections.change(
                known.id(),
                now -> EbicsConnectionBuilder.from(now)
                        .offeredKeys(now.status() == Status.ACTIVE && offered.equals(now.bankKeys()) ? null : offered)
                        .status(
                                now.status() == Status.AWAITING_ACTIVATION
                                        ? Status.AWAITING_CONFIRMATION
                                        : now.status())
                        .build());
    }

    /** The connection is active even if the bank cannot say at once what it permits. */
    EbicsConnection confirm(EbicsConnection known, EbicsRequests.BankKeyHashes typed) {
        EbicsConnection active = connections.change(known.id(), now -> {
            requireAmong(now, "Fetch the bank's keys first.", Status.AWAITING_CONFIRMATION, Status.ACTIVE);
            BankKeys keys = requireNonNull(now.offeredKeys() != null ? now.offeredKeys() : now.bankKeys());
            typed.requireOf(keys);
            return EbicsConnectionBuilder.from(now)
                    .status(Status.ACTIVE)
                    .bankKeys(keys)
                    .offeredKeys(null)
                    .build();
        });
        try {
            active = readPermissions(active);
        } catch (EbicsFailure failure) {
            active = connections.change(
                    known.id(),
                    now -> now.with(reading -> ReadingBuilder.from(reading)
                            .lastError(failure.words())
                            .lastErrorAt(clock.instant())
                            .build()));
        }
        fetcher.soon(known.id(), null).await().indefinitely();
        return active;
    }

    /** HTD, which banks need not offer. Banks disagree on how EBICS 3.0 hashes their keys, and this is where the other way is tried. */
    public EbicsConnection readPermissions(EbicsConnection known) {
        Line line = lines.forRequest(known);
        try {
            return readPermissions(known, line);
        } catch (EbicsFailure failure) {
            if (!failure.says(ReturnCode.BANK_PUBKEY_UPDATE_REQUIRED)) {
                throw failure;
            }
            return readPermissions(
                    EbicsConnectionBuilder.from(known)
                            .hashesCertificates(!known.hashesCertificates())
                            .build(),
                    line);
        }
    }

    private EbicsConnection readPermissions(EbicsConnection tried, Line line) {
        Optional<CustomerData> found = sessions.run(tried, line, session -> {
            try {
                return session.customerData();
            } catch (EbicsFailure failure) {
                if (failure.refusesOrder()) {
                    return Optional.empty();
                }
                throw failure;
            }
        });
        return connections.change(
                tried.id(),
                now -> EbicsConnectionBuilder.from(now)
                        .customer(found.orElse(null))
                        .hashesCertificates(tried.hashesCertificates())
                        .build());
    }

    static void requireAmong(EbicsConnection connection, String otherwise, Status... allowed) {
        if (!List.of(allowed).contains(connection.status())) {
            throw Problem.conflict(
                    "wrong_step", "This connection's status is " + Json.name(connection.status()) + ". " + otherwise);
        }
    }

    private void send(
            EbicsConnection connection,
            Delivery before,
            Runnable request,
            BiFunction<EbicsConnection, Delivery, EbicsConnection> note) {
        if (before == Delivery.SENT && connection.status() == Status.NEW) {
            return;
        }
        connections.change(
                connection.id(), now -> note.apply(now, before == Delivery.SENT ? before : Delivery.PERHAPS_SENT));
        try {
            request.run();
        } catch (EbicsFailure failure) {
            if (before == Delivery.NOT_SENT
                    || !failure.says(ReturnCode.INVALID_USER_OR_USER_STATE, ReturnCode.INVALID_USER_STATE)) {
                if (failure.code() != null) {
                    connections.change(connection.id(), now -> note.apply(now, before));
                }
                throw failure;
            }
        }
        connections.change(connection.id(), now -> note.apply(now, Delivery.SENT));
    }

    private static Version chooseVersion(EbicsConnection connection, Line line) {
        Version wanted = connection.contract().version();
        List<Version> spoken;
        try {
            spoken = Joining.versions(line, connection.contract().hostId());
        } catch (EbicsFailure failure) {
            if (wanted == null) {
                throw failure;
            }
            // Naming a version is the way in at a bank that does not answer HEV.
            return wanted;
        }
        if (wanted != null) {
            if (!spoken.isEmpty() && !spoken.contains(wanted)) {
                throw new Problem(
                        422,
                        "bank_refused",
                        "This bank does not speak " + Json.name(wanted)
                                + ". Remove the connection, and add it again with no version.");
            }
            return wanted;
        }
        if (spoken.isEmpty()) {
            throw new Problem(422, "bank_refused", "This bank speaks neither EBICS 3.0 nor 2.5.");
        }
        return spoken.get(spoken.size() - 1);
    }

    private Joining joining(EbicsConnection connection, Line line) {
        return new Joining(
                line,
                connection.subscriber(),
                connections.keys(connection.id()).orElseThrow().current());
    }
}
