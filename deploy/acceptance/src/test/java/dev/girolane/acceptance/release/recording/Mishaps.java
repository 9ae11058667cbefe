package dev.girolane.acceptance.release.recording;

import static dev.girolane.acceptance.release.Api.id;

import com.fasterxml.jackson.databind.JsonNode;

/** What only goes on record when something has gone wrong. */
final class Mishaps {
    private Mishaps() {}

    /** Does what the manual asks for after a restore. The hold stays on an account for which no statement ever comes. */
    static void restore(Stage stage) {
        String dormant = stage.fileFeed("CZK").accountId();
        stage.execute("UPDATE girolane_collections.known_database SET cluster = ''");
        stage.awaitRow("SELECT FROM girolane_collections.restore_hold HAVING array_agg(collection_account_id) = ARRAY['"
                + dormant + "']");
    }

    /** Has the database refuse one event for a moment, and answers the id of the dead letter that comes of it. */
    static String deadLetter(Stage stage, Till till) {
        String events = "ALTER TABLE girolane_webhooks_out.event ";
        JsonNode payment = till.ask("announced-by-a-dead-letter", 2_900);
        stage.execute(events + "ADD CONSTRAINT refused CHECK (type <> 'payment.cancelled' OR object_id <> '"
                + id(payment) + "') NOT VALID");
        till.api().post(Till.pathOf(payment) + "/cancel");
        JsonNode letter = stage.liveOperator.awaitListed(
                "/v1/dead-letters", one -> one.get("key").equals(payment.get("id")));
        stage.execute(events + "DROP CONSTRAINT refused");
        return id(letter);
    }
}
