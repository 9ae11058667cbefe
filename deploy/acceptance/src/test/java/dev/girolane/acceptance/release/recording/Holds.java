package dev.girolane.acceptance.release.recording;

import dev.girolane.servers.Schemas;
import java.util.List;

/**
 * Keeps background workers from work that they would finish in milliseconds, so that the data is as a crash would leave it.
 * A hold is a trigger that makes the worker's statement find nothing. It writes no row, and is gone before the dump.
 */
final class Holds {
    static final String RELEASE_ALL = "DROP FUNCTION public.hold CASCADE";

    private final Stage stage;

    Holds(Stage stage) {
        this.stage = stage;
    }

    void jobs(String service, String... kinds) {
        for (String kind : List.of(kinds)) {
            hold(kind, "UPDATE", service, "job", "NEW.runs > OLD.runs AND NEW.kind = '" + kind + "'");
        }
    }

    /** For a job that is dropped as soon as the request that queued it has ended. */
    void endOfJobs(String service, String kind) {
        hold("end of " + kind, "DELETE", service, "job", "OLD.kind = '" + kind + "'");
    }

    /** For a table whose rows are deleted as soon as they have been dealt with. */
    void rows(String service, String table) {
        hold(table, "DELETE", service, table, "true");
    }

    void awaitJob(String service, String kind) {
        stage.awaitRow("SELECT FROM " + Schemas.roleOf(service) + ".job WHERE kind = '" + kind + "'");
    }

    private void hold(String name, String operation, String service, String table, String condition) {
        stage.execute("""
                CREATE OR REPLACE FUNCTION public.hold() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NULL; END';
                CREATE TRIGGER "%s" BEFORE %s ON %s.%s FOR EACH ROW WHEN (%s) EXECUTE FUNCTION public.hold()""".formatted(name, operation, Schemas.roleOf(service), table, condition));
    }
}
