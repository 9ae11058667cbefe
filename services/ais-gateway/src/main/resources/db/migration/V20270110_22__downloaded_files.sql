-- How far a feed has come in the files that its bank connection has downloaded.
CREATE TABLE file_position (
    feed_id       text    NOT NULL,
    connection_id text    NOT NULL,
    number        bigint  NOT NULL,
    -- Whether the connection has brought this account's statement, and no file has been refused since.
    delivering    boolean NOT NULL,
    PRIMARY KEY (feed_id, connection_id)
);
CREATE INDEX feed_of_connection ON feed ((request ->> 'connection')) WHERE request ->> 'connection' IS NOT NULL;
