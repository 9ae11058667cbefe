-- How far a feed has come in the files that its bank connection has downloaded.
CREATE TABLE file_position (
    feed_id       text    NOT NULL,
    connection_id text    NOT NULL,
    number        bigint  NOT NULL,
    -- When the connection last brought this account's statement, unless a file has been refused since.
    delivered_at  timestamptz,
    PRIMARY KEY (feed_id, connection_id)
);
CREATE INDEX feed_of_connection ON feed ((request ->> 'connection')) WHERE request ->> 'connection' IS NOT NULL;
