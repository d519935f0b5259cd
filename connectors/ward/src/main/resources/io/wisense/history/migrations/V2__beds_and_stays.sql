-- The receiver that a bed's DEVICE_OFFLINE is about.
ALTER TABLE alerts ADD COLUMN receiver TEXT;

-- What a facility file says of a bed.
ALTER TABLE beds ADD COLUMN room TEXT;
ALTER TABLE beds ADD COLUMN time_zone TEXT;
ALTER TABLE beds ADD COLUMN night_hours TEXT;
