ALTER TABLE endpoint
    -- Without a URL, an endpoint only holds the secret that signs callbacks.
    ALTER url DROP NOT NULL,
    ADD status                 text    NOT NULL DEFAULT 'active',
    ADD include_merchants      boolean NOT NULL DEFAULT false,
    ADD encrypted              boolean NOT NULL DEFAULT false,
    ADD sealed_previous_secret text,
    ADD previous_secret_until  timestamptz,
    ADD failing_since          timestamptz;
CREATE UNIQUE INDEX endpoint_for_callbacks ON endpoint (account_id, mode, format) WHERE url IS NULL;

ALTER TABLE delivery
    -- E-mail and SMS have no endpoint.
    ALTER endpoint_id DROP NOT NULL,
    ADD account_id   text COLLATE "C",
    ADD mode         text,
    -- Deliveries of one lane share a bound on attempts at once, and hold up no other lane.
    ADD lane         text COLLATE "C",
    ADD callback_url text,
    -- One JSON document for each attempt.
    ADD log          text[] NOT NULL DEFAULT '{}',
    SET (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 50000);
UPDATE delivery SET account_id = endpoint.account_id, mode = endpoint.mode, lane = endpoint.id
FROM endpoint WHERE endpoint.id = delivery.endpoint_id;
ALTER TABLE delivery ALTER account_id SET NOT NULL, ALTER mode SET NOT NULL, ALTER lane SET NOT NULL;

DROP INDEX delivery_due;
CREATE INDEX delivery_due ON delivery (lane, next_attempt_at) WHERE next_attempt_at IS NOT NULL;
CREATE INDEX delivery_of_account ON delivery (account_id, id);
CREATE INDEX delivery_of_object ON delivery (object_id, id);
CREATE INDEX delivery_created_at ON delivery USING brin (created_at);

CREATE TABLE event (
    id           text COLLATE "C" PRIMARY KEY,
    -- The id that receivers see. It differs when a compatible API wrote the body.
    public_id    text        NOT NULL,
    account_id   text COLLATE "C" NOT NULL,
    -- 'sandbox', 'live' or 'both'.
    modes        text        NOT NULL,
    format       text        NOT NULL,
    type         text        NOT NULL,
    object_id    text COLLATE "C" NOT NULL,
    callback_url text,
    endpoint_id  text,
    body         text        NOT NULL,
    created_at   timestamptz NOT NULL
);
CREATE INDEX event_of_account ON event (account_id, id);
CREATE INDEX event_of_object ON event (object_id, id);
CREATE INDEX event_created_at ON event USING brin (created_at);

-- Who else may hear of an account's events: a merchant's reseller, and for the platform's own events the operator.
CREATE TABLE account (
    id        text COLLATE "C" PRIMARY KEY,
    parent_id text COLLATE "C",
    version   bigint NOT NULL
);
CREATE INDEX account_of_parent ON account (parent_id);

CREATE TABLE sender (
    account_id      text COLLATE "C" NOT NULL,
    mode            text NOT NULL,
    channel         text NOT NULL,
    sealed_settings text NOT NULL,
    PRIMARY KEY (account_id, mode, channel)
);

CREATE TABLE dead_letter (
    id            text COLLATE "C" PRIMARY KEY,
    consumer      text        NOT NULL,
    sealed_letter text        NOT NULL,
    redriven_at   timestamptz,
    created_at    timestamptz NOT NULL
);
CREATE INDEX dead_letter_created_at ON dead_letter USING brin (created_at);
