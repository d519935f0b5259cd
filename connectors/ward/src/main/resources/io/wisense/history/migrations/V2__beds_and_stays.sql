-- The receiver that a bed's DEVICE_OFFLINE is about.
ALTER TABLE alerts ADD COLUMN receiver TEXT;

-- What a facility file says of a bed.
ALTER TABLE beds ADD COLUMN room TEXT;
ALTER TABLE beds ADD COLUMN time_zone TEXT;
ALTER TABLE beds ADD COLUMN night_hours TEXT;

ALTER TABLE stays ADD COLUMN moved_from TEXT;

ALTER TABLE actions ADD COLUMN stay_id TEXT;
ALTER TABLE actions ADD COLUMN replaces TEXT;
ALTER TABLE actions ADD COLUMN verdict TEXT;
ALTER TABLE actions ADD COLUMN since_ms BIGINT;

-- 0 until Kafka is told of it, for any database that is built from there.
ALTER TABLE erased_spans ADD COLUMN told INTEGER NOT NULL DEFAULT 0;

-- When a tombstone was last written.
ALTER TABLE progress ADD COLUMN withdrawn_ms BIGINT NOT NULL DEFAULT 0;

${keep_names_out_of_statistics}

-- The seconds around an alert about a person. They are null until they have been fetched from Kafka.
CREATE TABLE evidence (
  alert_id TEXT PRIMARY KEY,
  series_id INTEGER NOT NULL,
  written_ms BIGINT NOT NULL,
  seconds TEXT
);
CREATE INDEX evidence_by_series ON evidence (series_id, written_ms);
CREATE INDEX evidence_to_fetch ON evidence (written_ms) WHERE seconds IS NULL;

-- Users' queries rest on these views. A later release may add columns, and changes none.
CREATE VIEW wisense_minutes AS
SELECT device, ${utc}time_ms${as_time} AS time, time_ms,
  (SELECT MAX(id) FROM stays WHERE stays.device = series.device AND admitted_ms <= time_ms AND COALESCE(discharged_ms, time_ms + 1) > time_ms) AS stay_id,
  monitored_s, present_s, absent_s, motion_s, rate_s, median_rate_bpm, exits, rate_low_bpm, rate_high_bpm, muted
FROM series JOIN minutes ON series_id = series.id WHERE origin_ms = 0;

CREATE VIEW wisense_alerts AS
SELECT alerts.id, device, ${utc}raised_ms${as_time} AS time, raised_ms AS time_ms,
  (SELECT MAX(id) FROM stays WHERE stays.device = series.device AND admitted_ms <= raised_ms AND COALESCE(discharged_ms, raised_ms + 1) > raised_ms) AS stay_id,
  type, priority, cause, receiver, CASE WHEN priority = 'LOW' THEN 'SENSOR' ELSE 'PERSON' END AS about, rate_bpm,
  (cleared_ms - raised_ms) / 1000 AS lasted_s, reason,
  (SELECT user_name FROM actions WHERE alert_id = alerts.id AND kind = 'ACKNOWLEDGE' ORDER BY time_ms, id LIMIT 1) AS acknowledged_by,
  (SELECT (MIN(time_ms) - raised_ms) / 1000 FROM actions WHERE alert_id = alerts.id AND kind = 'ACKNOWLEDGE') AS acknowledged_after_s,
  (SELECT verdict FROM actions WHERE alert_id = alerts.id AND kind = 'VERDICT' ORDER BY time_ms DESC, id LIMIT 1) AS verdict
FROM series JOIN alerts ON series_id = series.id WHERE origin_ms = 0;

CREATE VIEW wisense_nights AS
SELECT device, night, stay_id, median_rate_bpm, baseline_bpm FROM stays JOIN nights ON stay_id = stays.id;

CREATE VIEW wisense_stays AS
SELECT id, device, label, patient_id, ${utc}admitted_ms${as_time} AS admitted, ${utc}discharged_ms${as_time} AS discharged, moved_from FROM stays;

CREATE VIEW wisense_beds AS
SELECT device, NULLIF(ward, '') AS ward, room FROM beds;
