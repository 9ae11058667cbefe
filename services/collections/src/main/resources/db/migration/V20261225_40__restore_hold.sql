-- A dump restored anywhere gives another cluster or another table id; a recovery from the log gives another timeline.
CREATE TABLE known_database (
    only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row),
    cluster  text NOT NULL,
    timeline text NOT NULL
);

CREATE VIEW present_database AS
SELECT system_identifier || '/' || 'known_database'::regclass::oid AS cluster,
       left(pg_walfile_name(pg_current_wal_lsn()), 8) AS timeline
FROM pg_control_system();

INSERT INTO known_database (cluster, timeline) SELECT cluster, timeline FROM present_database;

-- Nothing is sent from an account while it has a row here.
CREATE TABLE restore_hold (
    collection_account_id text COLLATE "C" PRIMARY KEY REFERENCES collection_account,
    noticed_at            timestamptz NOT NULL,
    statement_read        boolean     NOT NULL DEFAULT false
);
