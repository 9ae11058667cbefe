package dev.girolane.acceptance.books;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.acceptance.deployment.Cluster;
import dev.girolane.acceptance.deployment.Replication;
import dev.girolane.acceptance.deployment.Tools;
import dev.girolane.acceptance.harness.Platform;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Runs the services behind PgBouncer, and replaces the primary in each way that starts a new timeline. */
class FailoverDrill {
    private static final List<String> SERVICES =
            List.of("gateway", "identity", "collections", "sandbox-bank", "pis-gateway", "ais-gateway");

    /** A hold in the sandbox ends with the next statement, so each is counted as it starts. */
    private static final String COUNT_HOLDS = """
            CREATE TABLE public.hold_seen (timeline text);
            CREATE FUNCTION public.see_hold() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER AS $$
                BEGIN INSERT INTO public.hold_seen SELECT timeline FROM girolane_collections.present_database; RETURN NULL; END $$;
            CREATE TRIGGER seen AFTER INSERT OR UPDATE OF noticed_at ON girolane_collections.restore_hold
                FOR EACH ROW EXECUTE FUNCTION public.see_hold()""";

    @Test
    void onlyASynchronousSwitchoverGoesWithoutAHold() throws Exception {
        Tools.find("pgbouncer");
        try (Cluster cluster = new Cluster("failover", "")) {
            cluster.servers.startEmpty();
            try (Replication postgres = cluster.servers.handOverPostgres()) {
                refusesWhatItCannotWorkWith(cluster, postgres);
                cluster.start(SERVICES);
                cluster.install();
                postgres.ask(COUNT_HOLDS);
                Shop shop = Shop.open();
                shop.paid(10_000, 10_000);
                String iban = shop.addPayoutAccount();

                Replication.Node synchronous = postgres.addStandby(true);
                awaitMark(postgres);
                postgres.promote(synchronous, "INT");
                assertThat(isHeld(postgres)).as("after a switchover").isFalse();
                payOut(shop, 1_000);

                Replication.Node asynchronous = postgres.addStandby(false);
                postgres.promote(asynchronous, "QUIT");
                assertThat(isHeld(postgres))
                        .as("after an asynchronous failover")
                        .isTrue();

                postgres.addStandby(true);
                Path backup = postgres.backUp();
                awaitMark(postgres);
                postgres.ask("SELECT pg_create_restore_point('chosen')");
                postgres.recover(backup, "chosen");
                assertThat(isHeld(postgres))
                        .as("after a recovery of a synchronous primary")
                        .isTrue();

                payOut(shop, 2_000);
                assertThat(shop.atBank(iban)).isEqualTo(3_000);
            }
        }
    }

    private static void refusesWhatItCannotWorkWith(Cluster cluster, Replication postgres) throws IOException {
        postgres.pool("transaction");
        assertThat(cluster.failedStart("sandbox-bank")).contains("pool_mode = session");
        postgres.pool("session");
        postgres.ask("REVOKE EXECUTE ON FUNCTION pg_current_wal_lsn() FROM PUBLIC");
        assertThat(cluster.failedStart("collections")).contains("collections needs pg_current_wal_lsn()");
        postgres.ask("GRANT EXECUTE ON FUNCTION pg_current_wal_lsn() TO girolane_collections");
    }

    private static void awaitMark(Replication postgres) {
        String now = postgres.ask("SELECT now()");
        Platform.eventually()
                .until(() -> postgres.ask(
                                "SELECT replicated_at > '" + now + "' FROM girolane_collections.known_database")
                        .equals("t"));
    }

    /** Waits until {@code collections} has noticed the new timeline. */
    private static boolean isHeld(Replication postgres) {
        Platform.eventually()
                .until(() -> postgres.ask(
                                "SELECT count(*) FROM girolane_collections.known_database JOIN girolane_collections.present_database USING (timeline)")
                        .equals("1"));
        return !postgres.ask(
                        "SELECT count(*) FROM public.hold_seen JOIN girolane_collections.present_database USING (timeline)")
                .equals("0");
    }

    private static void payOut(Shop shop, long amount) {
        shop.await(
                Cluster.persist(shop.api(), "/v1/payouts", "{\"currency\":\"EUR\",\"amount\":" + amount + "}")
                        .expect(201),
                "status",
                "completed");
    }
}
