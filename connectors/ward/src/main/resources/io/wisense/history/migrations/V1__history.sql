-- For SQLite and PostgreSQL alike. Times are milliseconds since 1970.
-- A released migration never changes: add the next, and raise HistoryDatabase.VERSION.

-- One row. Every writing transaction locks it first.
CREATE TABLE progress (database_id TEXT NOT NULL, batches BIGINT NOT NULL, json_output INTEGER NOT NULL);
INSERT INTO progress VALUES ('${database_id}', 0, 0);

CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL);

-- A live device, with origin_ms 0, or one capture that was replayed under its name.
CREATE TABLE series (
  id INTEGER PRIMARY KEY,
  device TEXT NOT NULL,
  origin_ms BIGINT NOT NULL,
  first_ms BIGINT NOT NULL,
  last_ms BIGINT NOT NULL,
  stored_ms BIGINT NOT NULL,
  UNIQUE (device, origin_ms)
);

CREATE TABLE minutes (
  series_id INTEGER NOT NULL,
  time_ms BIGINT NOT NULL,
  seconds SMALLINT NOT NULL,
  monitored_s SMALLINT NOT NULL,
  present_s SMALLINT NOT NULL,
  absent_s SMALLINT NOT NULL,
  motion_s SMALLINT NOT NULL,
  rate_s SMALLINT NOT NULL,
  exits SMALLINT NOT NULL,
  rate_low_bpm SMALLINT NOT NULL,
  rate_high_bpm SMALLINT NOT NULL,
  median_rate_bpm DOUBLE PRECISION,
  muted TEXT,
  PRIMARY KEY (series_id, time_ms) ${minutes_in_the_key}
) ${stored_in_key_order};

${tune_minutes}

CREATE TABLE pauses (
  series_id INTEGER NOT NULL,
  time_ms BIGINT NOT NULL,
  length_s DOUBLE PRECISION NOT NULL,
  PRIMARY KEY (series_id, time_ms)
) ${stored_in_key_order};

CREATE TABLE alerts (
  id TEXT PRIMARY KEY,
  series_id INTEGER NOT NULL,
  type TEXT NOT NULL,
  priority TEXT NOT NULL,
  cause TEXT,
  rate_bpm DOUBLE PRECISION,
  raised_ms BIGINT NOT NULL,
  cleared_ms BIGINT,
  reason TEXT
);
CREATE INDEX alerts_by_end ON alerts (series_id, cleared_ms);

-- Another history on the same topics may have raised one. Then raised_here is 0.
CREATE TABLE advisories (
  id TEXT PRIMARY KEY,
  series_id INTEGER NOT NULL,
  type TEXT NOT NULL,
  pauses INTEGER,
  longest_pause_s DOUBLE PRECISION,
  rate_bpm DOUBLE PRECISION,
  baseline_bpm DOUBLE PRECISION,
  absent_min INTEGER,
  raised_ms BIGINT NOT NULL,
  cleared_ms BIGINT,
  reason TEXT,
  raised_here INTEGER NOT NULL
);
CREATE INDEX advisories_by_end ON advisories (series_id, cleared_ms);

CREATE TABLE beds (device TEXT PRIMARY KEY, ward TEXT NOT NULL);

-- The nights that ended by judged_until_ms are in the table of nights, and up to date.
CREATE TABLE stays (
  id TEXT PRIMARY KEY,
  device TEXT NOT NULL,
  label TEXT NOT NULL,
  patient_id TEXT,
  admitted_ms BIGINT NOT NULL,
  discharged_ms BIGINT,
  judged_until_ms BIGINT NOT NULL
);
CREATE INDEX stays_by_device ON stays (device);

-- Dates are in ISO 8601.
CREATE TABLE nights (
  stay_id TEXT NOT NULL,
  night TEXT NOT NULL,
  median_rate_bpm DOUBLE PRECISION,
  baseline_bpm DOUBLE PRECISION,
  nights_up INTEGER NOT NULL,
  raised_on TEXT,
  PRIMARY KEY (stay_id, night)
) ${stored_in_key_order};

CREATE TABLE actions (
  id TEXT PRIMARY KEY,
  device TEXT NOT NULL,
  time_ms BIGINT NOT NULL,
  kind TEXT NOT NULL,
  user_name TEXT NOT NULL,
  alert_id TEXT,
  alert_type TEXT,
  until_ms BIGINT,
  note TEXT
);
CREATE INDEX actions_by_time ON actions (device, time_ms);
CREATE INDEX actions_by_alert ON actions (alert_id);

-- What was erased, so that reading the topics again does not bring it back.
CREATE TABLE erased_spans (device TEXT NOT NULL, origin_ms BIGINT NOT NULL, from_ms BIGINT NOT NULL, to_ms BIGINT NOT NULL);
CREATE TABLE erased_ids (id TEXT PRIMARY KEY);

-- Records that wait to be written to Kafka. One without JSON is a tombstone.
CREATE TABLE outbox (position BIGINT PRIMARY KEY, topic TEXT NOT NULL, record_key TEXT NOT NULL, record_json TEXT);
