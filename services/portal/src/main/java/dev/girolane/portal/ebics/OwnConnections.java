package dev.girolane.portal.ebics;

import static java.util.Objects.requireNonNull;

import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Refused;
import dev.girolane.portal.api.Route;
import dev.girolane.portal.page.Frame;
import jakarta.inject.Singleton;
import java.util.List;

/** The EBICS connections of the account in hand. */
@Singleton
final class OwnConnections {
    private final Api api;
    private final Frame frame;

    OwnConnections(Api api, Frame frame) {
        this.api = api;
        this.frame = frame;
    }

    /** A company's other bank connections are its installation's, but these belong with its bank accounts. */
    Route own(Route route) {
        return route.as(frame.isActing() ? frame.accountId() : null);
    }

    List<EbicsConnection> all() {
        return own(api.at("bank-connections")).all(EbicsConnection.class).stream()
                .filter(connection -> connection.ebics() != null)
                .toList();
    }

    EbicsConnection get(String id) {
        EbicsConnection connection = own(api.at("bank-connections", id)).get(EbicsConnection.class);
        if (connection.ebics() == null) {
            throw Refused.notFound();
        }
        return connection;
    }

    String userOf(String id) {
        return requireNonNull(get(id).ebics()).userId();
    }
}
