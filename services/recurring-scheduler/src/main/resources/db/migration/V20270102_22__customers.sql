ALTER TABLE schedule ADD customer_id text COLLATE "C";
CREATE INDEX schedule_of_customer ON schedule (customer_id, id) WHERE customer_id IS NOT NULL;

-- The merges that collections has announced. They are kept because their events may come in any order.
CREATE TABLE merged_customer (
    id          text COLLATE "C" PRIMARY KEY,
    merged_into text COLLATE "C" NOT NULL
);
