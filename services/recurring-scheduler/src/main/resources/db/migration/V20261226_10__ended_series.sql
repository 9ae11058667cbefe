-- Whether collections has been told that the schedule's payment series has ended.
ALTER TABLE schedule ADD COLUMN series_ended boolean NOT NULL DEFAULT false;
CREATE INDEX schedule_with_series_to_end ON schedule (id)
    WHERE status IN ('cancelled', 'completed') AND NOT series_ended AND terms #>> '{standing_order,series_id}' IS NOT NULL;
